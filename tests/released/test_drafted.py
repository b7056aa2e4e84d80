"""A workspace as the first release left it: a drafted recipe, and two corrections carried over.

Never edit the folder. Its catalog prints 250 and 480 Nm at every ratio but the two corrected.
"""

import gzip
import shutil
from pathlib import Path

import pytest

import gearcat

SAMPLE = Path(__file__).parent / "format-1-drafted"
CORRECTED = """select printed, value, reason from cells where status = 'corrected' order by line"""
BOTH = [
    ("2500", 250, "The power beside it gives 250, as at every other ratio. (model-labelled)"),
    ("4B0", 480, "8 was read as B. (model-labelled)"),
]


@pytest.fixture
def released(tmp_path):
    folder = shutil.copytree(SAMPLE, tmp_path / "work")
    database = gzip.decompress((folder / "catalog.duckdb.gz").read_bytes())
    (folder / "catalog.duckdb").write_bytes(database)
    return gearcat.Workspace(folder)


def remove(path):
    path.unlink() if path.is_file() else shutil.rmtree(path, ignore_errors=True)


def test_it_opens_as_it_is_stored(released):
    assert released.query(CORRECTED).rows == BOTH
    assert released.behind() == []
    (status,) = released.status()
    assert (status.editions, status.drafted, status.confirmed) == (["2024", "2026"], True, False)
    assert (status.tables_not_loaded, status.unconfirmed_tables) == (1, 1)
    # 300 Nm · 1.25 is more than Q20's 250.
    assert released.duties()[0].answer.best.size == "Q30"


@pytest.mark.parametrize("command", ["build", "load"])
def test_a_build_keeps_every_figure_and_all_that_the_user_wrote(released, command):
    figures = "select edition, cell_id, key, value, unit, status from cells_all order by all"
    carried = "from carried_corrections_all order by all"
    before = [released.query(query).rows for query in (figures, carried)]
    getattr(released, command)()
    assert [released.query(query).rows for query in (figures, carried)] == before
    for name in ("recipe.toml", "2024/corrections.csv", "2024/q-2024.txt", "2026/q-2026.txt"):
        path = Path("raw", "invented-q", name)
        assert (released.path / path).read_bytes() == (SAMPLE / path).read_bytes()
    remove(released.path / "raw/invented-q/2024")
    released.build()
    assert released.query(CORRECTED).rows == BOTH


@pytest.mark.parametrize("lost", ["nothing", "validated", "catalog.duckdb"])
def test_the_old_edition_may_be_removed_before_the_first_build(released, lost):
    remove(released.path / lost)
    remove(released.path / "raw/invented-q/2024")
    released.build()
    assert released.query(CORRECTED).rows == BOTH


@pytest.mark.parametrize("lost", ["validated", "catalog.duckdb"])
def test_the_old_edition_may_be_renamed_before_the_first_build(released, lost):
    remove(released.path / lost)
    (released.path / "raw/invented-q/2024").rename(released.path / "raw/invented-q/old")
    assert [edition.edition for edition in released.build()] == ["old", "2026"]
    assert released.query("select count(*) from carried_corrections").rows == [(2,)]


@pytest.mark.parametrize("lost", ["validated", "catalog.duckdb"])
def test_if_it_is_broken_at_the_first_build_its_data_stays(released, lost):
    remove(released.path / lost)
    remove(released.path / "raw/invented-q/recipe.toml")
    with pytest.raises(gearcat.InputError, match="Its last good data stays"):
        released.build()
    assert released.query(CORRECTED).rows == BOTH


def test_its_draft_is_confirmed_for_both_editions(released):
    confirmed = "select confirmed from source_tables_all where outcome = 'loaded'"
    released.build()
    assert released.query(confirmed).rows == [(False,), (False,)]
    released.confirm_recipe("invented-q")
    assert released.query(confirmed).rows == [(True,), (True,)]


@pytest.mark.parametrize("own_rule", ["", "report:\n\techo ours\n"])
def test_its_makefile_is_renewed_unless_the_user_has_changed_it(released, own_rule):
    makefile = released.path / "Makefile"
    makefile.write_bytes(makefile.read_bytes() + own_rule.encode())
    released.load()
    text = makefile.read_text(encoding="utf-8")
    assert ("status --fingerprint" in text) == (not own_rule)
    assert own_rule in text
    assert "python3 -m gearcat" in text
