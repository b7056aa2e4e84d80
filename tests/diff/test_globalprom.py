"""Two real editions of one price list. August has a new layout, more sizes and one correction."""

CATALOG = "globalprom-3mp"


def test_the_diff_has_the_one_corrected_torque_and_the_new_sizes(pdf_workspace):
    diff = pdf_workspace.diff(CATALOG, "2018-07", "2018-08")
    assert [(c.old.value, c.new.value, c.cell.fields["size"]) for c in diff.changed] == [
        (11500, 280, "40")
    ]
    assert diff.removed == diff.range_withdrawn == diff.warnings == []
    sizes = {(m.series, m.name) for m in diff.range_added if m.what == "size"}
    assert ("3МП", "63") in sizes
    assert {(c.cell.fields["series"], c.cell.fields["size"]) for c in diff.added} == sizes


def test_julys_misprint_is_a_finding(pdf_workspace):
    found = pdf_workspace.findings(CATALOG, edition="2018-07")
    torques = found[found["key"].str.startswith("name=torque")]
    assert torques[["page", "printed", "state"]].values.tolist() == [[4, "11500", "open"]]
