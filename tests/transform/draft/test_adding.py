"""`add` for a catalog that has no recipe."""

import shlex

import pytest
from click.testing import CliRunner

import gearcat
from gearcat.cli import cli
from gearcat.editions.account import account
from tests.transform.draft.invented import LANGUAGES, matrix, text
from tests.transform.draft.test_ratings import sizes_over_pairs

RATINGS = matrix("Series KX, output power in kW")
NOTHING_SURE = text("Paints", ("Colour", "Layers", "Hours"), ("Blue", 2, 12), ("Red", 3, 18))


@pytest.fixture
def empty(tmp_path):
    return gearcat.init(tmp_path / "work", empty=True)


def saved(folder, name, source):
    (folder / name).write_text(source, encoding="utf-8")
    return folder / name


def test_a_drafted_catalog_sizes_a_drive_and_fits_once_it_is_confirmed(empty, tmp_path):
    words = LANGUAGES["French"]
    source = "".join(text(*table, decimal=",") for table in sizes_over_pairs(words))
    source += text("Puissance thermique en kW", ("Taille", "PG"), (30, 2), (40, 3), (50, 9))
    assert empty.add(saved(tmp_path, "kx.txt", source), "kx", "first").drafted
    duty = {"input_rpm": 1400, "ratio": 25, "application_factor": 1.25}
    assert empty.select(torque_nm=340, **duty).candidates[0].verdict == "consult"
    empty.confirm_recipe("kx")
    answers = [empty.select(torque_nm=nm, **duty).candidates[0] for nm in (340, 700)]
    # 340 Nm · 1.25 is too much for size 30. 700 Nm at 56 rpm is 4.1 kW, too hot for size 40.
    assert [(a.size, a.verdict) for a in answers] == [("40", "fits"), ("40", "needs_cooling")]


@pytest.mark.parametrize("source", [NOTHING_SURE, "Only words.\n"], ids=["unsure", "no table"])
def test_a_source_of_which_nothing_is_drafted_is_filed_and_stops_no_build(
    empty, tmp_path, caplog, source
):
    added = empty.add(saved(tmp_path, "paints.txt", source), "paints", "first")
    assert "No table could be drafted" in caplog.text
    assert (empty.path / "raw/paints/first/paints.txt").read_text() == source
    assert ("# Left out at line 3" in added.drafted.read_text()) == (source == NOTHING_SURE)
    empty.add(saved(tmp_path, "kx.txt", RATINGS), "kx", "first")
    assert {e.catalog: e.figures for e in empty.build()} == {"kx": 24, "paints": 0}
    assert empty.select(power_kw=3, ratio=25, application_factor=1).candidates[0].size == "40"


def test_a_source_that_was_dropped_into_raw_gets_its_draft(empty):
    folder = empty.path / "raw/kx/first"
    folder.mkdir(parents=True)
    assert empty.add(saved(folder, "kx.txt", RATINGS), "kx", "first").drafted
    assert [edition.figures for edition in empty.summary()] == [24]


def run(workspace, *words):
    done = CliRunner().invoke(cli, ["-C", str(workspace.path), *map(str, words)])
    assert done.exit_code == 0, done.output
    return done


def add(workspace, source):
    file = saved(workspace.path.parent, "kx.txt", source)
    return run(workspace, "add", file, "--catalog", "kx", "--edition", "1")


def test_add_ends_with_an_account_whose_steps_work(empty):
    lines = add(empty, RATINGS + NOTHING_SURE).stderr.splitlines()
    told = account(empty, "kx")
    assert lines[-len(told) :] == told
    assert told[:3] == [
        "Loaded 24 gear unit ratings, of 1 series:",
        "  KX: sizes 30, 40, 50",
        "Left out 1 of 2 tables:",
    ]
    assert told[3].startswith("  line ")
    assert "no entry" not in told[3]
    confirm, serve, select = (shlex.split(line, comments=True)[1:] for line in told[5:])
    assert (confirm, serve) == (["recipe", "confirm", "kx"], ["serve"])
    empty.confirm_recipe("kx")
    assert "KX" in run(empty, *select).stdout
    assert "recipe confirm" not in "".join(account(empty, "kx"))


@pytest.mark.parametrize("source", [NOTHING_SURE, "Only words.\n"], ids=["unsure", "no table"])
def test_add_says_first_that_it_loaded_nothing(empty, source):
    done = add(empty, source)
    assert done.stdout == ""
    assert done.stderr.startswith("No ")
    assert "No figure was loaded from kx.txt" in done.stderr
    assert "Added" not in done.stderr


def test_an_answer_names_a_thermal_table_that_was_not_loaded(empty):
    thermal = text("Thermal power in kW", ("Housing", "A", "B"), ("open", 2, 3), ("shut", 1, 2))
    add(empty, RATINGS + thermal)
    left_out = empty.query("select topic from source_tables where outcome <> 'loaded'")
    assert left_out.rows == [("thermal",)]
    duty = ("--power-kw", 3, "--ratio", 25, "--application-factor", 1)
    assert "thermal ratings (line" in " ".join(run(empty, "select", *duty).stdout.split())
