"""`gearcat select` and `gearcat replacements`, as a user meets them."""

import json
import os
import subprocess
import sys

import pytest

CONVEYOR = {"power_kw": 30, "input_rpm": 1450, "output_rpm": 13, "application": "belt conveyor"}
FLAGS = [word for k, v in CONVEYOR.items() for word in (f"--{k.replace('_', '-')}", str(v))]


def test_the_json_keeps_the_contract(run, agitator):
    result = run("select", agitator, "--format", "json")
    (answer,) = json.loads(result.stdout)
    best = answer["candidates"][0]
    assert result.exit_code == 0 and answer["duty"]["power_kw"] == 50
    named = [best[key] for key in ("catalog", "series", "size", "ratio", "verdict")]
    assert named == ["premium-planetary", "P3L", "20", 112, "needs_cooling"]
    power = {"name": "power", "required": 75, "available": 82.5, "unit": "kW", "ok": True}
    assert power.items() <= best["checks"][0].items()
    assert (best["motor_kw"], best["oil_l"], best["output_shaft_mm"]) == (55, 15, 160)
    assert "prime_mover = electric (default)" in best["assumptions"]
    assert best["without_cooling"]["size"] == "28"


def test_the_text_shows_the_working_as_the_catalog_does(run, workspace):
    text = run("select", workspace.path / "duties" / "premium-planetary-2.toml").stdout
    assert "P4L 41, ratio 400: fits" in text
    assert "P2 · f1 · f2 = 80 · 1.7 · 1 = 136 kW" in text
    assert "P4L 38 (next smaller) fails on power: 136 kW > 117 kW." in text


def test_the_text_keeps_to_80_columns(run, workspace):
    texts = [run("select", *FLAGS, "--all"), run("select", *(workspace.path / "duties").iterdir())]
    assert max(len(line) for result in texts for line in result.stdout.splitlines()) <= 80


def test_far_oversized_units_do_not_crowd_the_text(run):
    # The smallest P2L carries 289 kW at this ratio.
    small = ("select", "--power-kw", 4, "--ratio", 30)
    ranking, named = run(*small).stdout.split("Far oversized")
    assert "U 500" in ranking and "P2L 20" not in ranking and "P2L 20" in named
    assert "P2L 20, ratio 31.5: consult" in run(*small, "--all").stdout
    (answer,) = json.loads(run(*small, "--format", "json").stdout)
    assert "P2L 20" in [found["label"] for found in answer["candidates"]]
    assert "P2L 20, ratio 31.5: consult" in run(*small, "--catalog", "premium-planetary").stdout


def test_every_catalog_answers_or_says_why_not(workspace):
    answer = workspace.select(CONVEYOR)
    seen = {found.catalog for found in answer.candidates + answer.rejected}
    assert len({found.catalog for found in answer.candidates}) >= 3
    assert seen | dict(answer.left_out).keys() == {e.catalog for e in workspace.summary()}
    verdicts = [("fits", "needs_cooling", "consult").index(c.verdict) for c in answer.candidates]
    assert verdicts == sorted(verdicts)


def test_a_unit_that_is_off_the_speed_is_rejected(workspace, agitator):
    # P3L 20 at ratio 112 gives 13.58 rpm, which is 1.3 % above the 13.4 wanted.
    assert workspace.select(agitator, size="20", speed_tolerance_pct=2).best
    assert not workspace.select(agitator, size="20", speed_tolerance_pct=1).best


def test_when_nothing_fits_the_closest_is_named(run):
    result = run("select", "--power-kw", 5000, "--output-rpm", 2, "--application-factor", 1)
    assert result.exit_code == 1
    assert (
        "Closest is P4L 76" in result.stdout
        and "fails on power: 5000 kW >" in result.stdout.replace("\n", " ")
    )


@pytest.mark.parametrize(
    "unit", [{"size": "22"}, {"size": "P3L 22"}, {"series": "p3la", "size": 22}]
)
def test_a_named_unit_is_checked_and_no_other(workspace, agitator, unit):
    assert [found.label for found in workspace.select(agitator, **unit).candidates] == ["P3L 22"]
    overloaded = workspace.select(agitator, power_kw=100, **unit)
    assert not overloaded.candidates
    assert (overloaded.closest.label, overloaded.closest.check("power").required) == ("P3L 22", 150)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "no such file"),
        ("power = 50\nratio = 20", "unknown key 'power'. Did you mean power_kw?"),
        ("power_kw = -50\nratio = 20", "power_kw: -50 kW is too low"),
        ("power_kw = 1,500\nratio = 20", "thousands or decimals"),
        ("format = 2\npower_kw = 50\nratio = 20", "format 2"),
        ("power_kw = [50", "not valid TOML"),
        ("power_kw = 5\nratio = 20\ncatalog = 'acme'", "'acme' is not in the database"),
        ("power_kw = 5\nratio = 20\nseries = 'P9'", "has no P9. The series are"),
        ("power_kw = 5\nratio = 112\nseries = 'P3L'\nsize = 21", "The sizes are 20, 22, 24"),
    ],
)
def test_a_bad_duty_gets_one_message_and_status_2(run, tmp_path, text, message):
    duty = tmp_path / "my duty.toml"
    if text:
        duty.write_text(text)
    result = run("select", duty)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert str(duty) in result.stderr and message in result.stderr


def test_a_duty_s_text_cannot_drive_the_terminal(run, agitator):
    result = run("select", agitator, "--name", "a\x1b]0;b\x07c")
    assert result.stdout.startswith("a ]0;b c\n")


def test_a_pipe_with_a_code_page_gets_utf_8(cli, workspace, agitator):
    windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    assert "75 kW ≤ PN" in cli("-C", workspace.path, "select", agitator, env=windows).stdout


@pytest.mark.parametrize("words", [["select", *FLAGS], ["sql", "from ratings limit 1"]])
def test_no_heavy_library_is_imported(workspace, words):
    command = [sys.executable, "-X", "importtime", "-m", "gearcat", "-C", workspace.path, *words]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip().split(".")[0] for line in log.splitlines()}
    heavy = {"pandas", "pandera", "numpy", "pdfplumber", "pdfminer", "pypdfium2", "camelot"}
    assert "duckdb" in imported and not imported & heavy


def test_replacements_are_at_least_as_strong_and_give_the_differences(workspace):
    result = workspace.replacements("P3L", "20", ratio=112)
    flender = next(one for one in result.found if one.unit.series == "P2S")
    # The nominal torques are 57 and 60 kNm, and both output shafts are of 160 mm.
    assert (result.original.rated_torque_nm, flender.unit.size) == (57_000, "12")
    assert flender.torque_difference_pct == pytest.approx(100 * 3 / 57)
    assert flender.output_shaft_difference_mm == 0
    assert all(one.torque_difference_pct >= 0 for one in result.found)
    assert all(one.unit.catalog != "premium-planetary" for one in result.found)


def test_the_replacements_command(run):
    result = run("replacements", "U", "700", "--ratio", 30, "--format", "json")
    record = json.loads(result.stdout)
    assert record["original"]["rated_torque_nm"] == 2610
    assert [one["series"] for one in record["replacements"]] == ["GHC"]
    assert "GHC 160" in run("replacements", "U", "700", "--ratio", 30).stdout
    wrong = run("replacements", "P3L", "20", "--ratio", 5)
    assert wrong.exit_code == 2 and "no ratio within" in wrong.stderr
