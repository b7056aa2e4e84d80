"""`add` for a catalog that has no recipe."""

import pytest

import gearcat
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


def test_a_drafted_catalog_sizes_a_drive_at_once(empty, tmp_path):
    words = LANGUAGES["French"]
    source = "".join(text(*table, decimal=",") for table in sizes_over_pairs(words))
    source += text("Puissance thermique en kW", ("Taille", "PG"), (30, 2), (40, 3), (50, 9))
    assert empty.add(saved(tmp_path, "kx.txt", source), "kx", "first").drafted
    duty = {"input_rpm": 1400, "ratio": 25, "application_factor": 1.25}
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
    assert ("# Unsure at line 3 (Paints)" in added.drafted.read_text()) == (source == NOTHING_SURE)
    empty.add(saved(tmp_path, "kx.txt", RATINGS), "kx", "first")
    assert {e.catalog: e.figures for e in empty.build()} == {"kx": 24, "paints": 0}
    assert empty.select(power_kw=3, ratio=25, application_factor=1).candidates[0].size == "40"


def test_a_source_that_was_dropped_into_raw_gets_its_draft(empty):
    folder = empty.path / "raw/kx/first"
    folder.mkdir(parents=True)
    assert empty.add(saved(folder, "kx.txt", RATINGS), "kx", "first").drafted
    assert [edition.figures for edition in empty.summary()] == [24]
