def test_a_correction_that_breaks_a_rule_gives_no_fits_until_it_is_accepted(small_workspace):
    corrections = small_workspace.path / "raw/premium-planetary/undated/corrections.csv"
    with corrections.open("a", encoding="utf-8") as file:
        file.write(
            "power ratings,series=P4L; size=20; ratio=250; input_rpm=1500,36,correct,63,x,\n"
        )
    small_workspace.build()
    duty = {"power_kw": 40, "ratio": 250, "application_factor": 1.25, "site": "outdoors"}
    unit = {"series": "P4L", "size": "20"}
    assert small_workspace.select(duty, **unit).best.verdict == "consult"

    findings = small_workspace.findings()
    (doubtful,) = findings[findings["rule"] == "doubtful_correction"]["id"]
    small_workspace.accept(doubtful, reason="The maker confirms it.")
    assert small_workspace.select(duty, **unit).best.verdict != "consult"
