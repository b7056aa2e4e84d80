"""What a script that was written from the manual can count on."""

import csv
import io
import json
import shlex

import pandas as pd
import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli

DUTY = {"power_kw": 50, "ratio": 112, "application_factor": 1.5, "catalog": "premium-planetary"}


def run(workspace, *arguments):
    return CliRunner().invoke(cli, ["-C", str(workspace.path), *arguments], terminal_width=78)


def csv_rows(done):
    return list(csv.DictReader(io.StringIO(done.stdout)))


def test_no_help_text_is_cut_off(workspace):
    listed = run(workspace, "--help").stdout.partition("Commands:")[2]
    assert "select" in listed and "..." not in listed


def test_every_stage_takes_strict_and_prints_only_data(small_workspace):
    assert run(small_workspace, "extract", "--strict").exit_code == 0
    for command in ("validate", "load", "build", "summary"):
        done = run(small_workspace, command, "--strict", "--format", "json")
        (record,) = json.loads(done.stdout)
        assert (done.exit_code, record["catalog"]) == (1, "premium-planetary")
        done = run(small_workspace, command, "--format", "csv")
        assert done.exit_code == 0
        assert csv_rows(done) == [{name: str(value) for name, value in record.items()}]


def test_the_saved_duties_as_csv(workspace):
    rows = {row["duty"]: row for row in csv_rows(run(workspace, "duties", "--format", "csv"))}
    first = rows["premium-planetary-1"]
    assert (first["selected_size"], first["verdict"]) == ("20", "needs_cooling")


@pytest.mark.parametrize(
    ("expression", "as_json", "as_csv"),
    [
        ("timestamp '2020-01-02 03:04:05'", "2020-01-02T03:04:05", "2020-01-02 03:04:05"),
        ("1.25", 1.25, "1.25"),
        ("12345678901234567891::decimal(38)", 12345678901234567891, "12345678901234567891"),
        ("1e300", 1e300, "1e+300"),
        ("'nan'::double", None, ""),
        ("true", True, "true"),
        ("['a', 'b']", ["a", "b"], "a; b"),
    ],
)
def test_the_types_of_a_query(workspace, expression, as_json, as_csv):
    query = f"-- a comment, a = b\nselect {expression} as x"
    assert json.loads(run(workspace, "sql", query, "--format", "json").stdout) == [{"x": as_json}]
    assert csv_rows(run(workspace, "sql", query, "--format", "csv")) == [{"x": as_csv}]


def test_a_frame_has_numbers_and_its_values_serve_as_parameters(workspace):
    frame = workspace.sql("select 1.5 as a, null::double as b, 2 as c, [1.5] as d")
    assert frame.dtypes.tolist() == ["float64", "float64", "int64", "object"]
    assert workspace.query("select ? + 1", [frame.c[0]]).rows == [(3,)]


def test_a_duty_file_is_found_in_the_workspace(workspace, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "P3L 20" in run(workspace, "select", "duties/premium-planetary-1.toml").stdout
    assert workspace.select(duty="duties/premium-planetary-1.toml").best.size == "20"


def test_a_frame_of_duties(workspace):
    duties = [DUTY, DUTY | {"ambient_c": 20}]
    from_frame, from_list = map(workspace.select_each, (pd.DataFrame(duties), duties))
    assert [one.to_dict() for one in from_frame] == [one.to_dict() for one in from_list]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda workspace: workspace.select([DUTY]), "select_each"),
        (lambda workspace: workspace.select_each(DUTY), "list of duties"),
        (lambda workspace: workspace.findings(state="Open"), "open, corrected"),
    ],
)
def test_a_slip_in_a_call_is_explained(workspace, call, words):
    with pytest.raises((gearcat.InputError, gearcat.DutyError), match=words):
        call(workspace)


def test_each_step_towards_a_database_names_the_next(tmp_path):
    workspace = gearcat.Workspace(tmp_path / "мой цех")
    assert "gearcat init" in run(workspace, "findings").stderr
    gearcat.init(workspace.path, empty=True)
    assert "gearcat build" in run(workspace, "findings").stderr
    done = run(workspace, "build", "--format", "json")
    assert (done.exit_code, done.stdout) == (0, "[]\n")
    assert "gearcat add" in done.stderr
    done = run(workspace, "select", "--power-kw", "5", "--ratio", "20")
    assert done.exit_code == 1 and "gearcat add" in done.stderr


def test_an_edition_may_be_named_by_a_number(workspace):
    assert set(workspace.findings(edition=2006).catalog) == {"flender-planurex2"}
    assert workspace.diff("flender-planurex2", 2006, 2006).changed == []


def test_a_path_that_cannot_be_written(workspace, tmp_path):
    (tmp_path / "file").touch()
    done = run(workspace, "export", str(tmp_path / "file" / "out"))
    assert done.exit_code == 2 and "Check the path" in done.stderr


def test_a_correction_that_the_rules_doubt_is_said_to_be_doubted(small_workspace, caplog):
    small_workspace.build()
    (finding,) = small_workspace.findings().query("line == 302").id
    small_workspace.correct(finding, 64, reason="a slip")
    assert "Check the correction" in caplog.text
    caplog.clear()
    small_workspace.correct(finding, 0.64 + 1e-16, reason="6 read as 8")
    assert not caplog.text


def test_the_command_that_add_suggests_can_be_pasted(small_workspace, tmp_path):
    (source,) = small_workspace.path.glob("raw/premium-planetary/undated/*.txt")
    newer = tmp_path / "новый файл.txt"
    newer.write_text(source.read_text("utf-8").replace("82.5", "80.5"), "utf-8")
    named = ("--catalog", "premium-planetary", "--edition", "2027 осень")
    suggested = run(small_workspace, "add", str(newer), *named).stderr.partition("See: gearcat")[2]
    assert "80.5" in run(small_workspace, *shlex.split(suggested)).stdout
