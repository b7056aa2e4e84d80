"""Folders and files in raw/ that are removed, renamed, copied or misplaced."""

import shutil

import pytest

import gearcat
from gearcat.pipeline.store.editions import record_order
from tests.invented import HEADER, REPAIR, catalog, edit, put, source

REPAIRED = "select edition, torque_nm, status from ratings where size = '3' and ratio = 16"
ORDER = "select edition from editions_all where catalog = 'acme' order by position"


@pytest.fixture(scope="module")
def two_editions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("two")
    workspace = catalog(folder / "work")
    workspace.add(put(folder / "new.txt", source(top=420)), "acme", 2027)
    return workspace


@pytest.fixture
def workspace(two_editions, tmp_path):
    return gearcat.Workspace(shutil.copytree(two_editions.path, tmp_path / "work"))


@pytest.fixture
def raw(workspace):
    return workspace.path / "raw" / "acme"


def built(workspace, query):
    workspace.build()
    return workspace.query(query).rows


def order(workspace):
    return [name for (name,) in built(workspace, ORDER)]


def test_a_carried_correction_outlives_the_edition_that_made_it(workspace, raw, tmp_path):
    before = workspace.query("from cells").rows
    shutil.rmtree(raw / "2025")
    assert built(workspace, "from cells") == before
    workspace.add(put(tmp_path / "next.txt", source(top=440)), "acme", 2029, build=False)
    shutil.rmtree(raw / "2027")
    shutil.rmtree(workspace.path / ".gearcat")
    assert built(workspace, REPAIRED) == [("2029", 200, "corrected")]


def test_a_carried_correction_outlives_the_file_that_had_it(workspace, raw):
    (raw / "2025/corrections.csv").unlink()
    workspace.build()
    put(raw / "2025/corrections.csv", HEADER)
    assert built(workspace, REPAIRED) == [("2027", 200, "corrected")]


@pytest.mark.parametrize("name", ["2025", "renamed"])
def test_a_carried_correction_follows_its_original(workspace, raw, caplog, name):
    old = (raw / "2025").rename(raw / name)
    workspace.build()
    edit(old / "corrections.csv", ",200,", ",210,")
    assert built(workspace, REPAIRED) == [("2027", 210, "corrected")]
    assert "has lost" not in caplog.text
    put(old / "corrections.csv", HEADER)
    assert built(workspace, REPAIRED) == [("2027", 2000, "suspect")]
    assert "2025's corrections.csv has lost that line".replace("2025", name) in caplog.text


def test_a_correction_whose_original_is_gone_is_undone_in_its_copy(workspace, raw):
    shutil.rmtree(raw / "2025")
    workspace.build()
    (raw / "2027/corrections-carried.csv").unlink()
    assert built(workspace, REPAIRED) == [("2027", 2000, "suspect")]


def test_the_later_of_two_corrections_holds_whichever_edition_goes(workspace, raw, tmp_path):
    put(raw / "2027/corrections.csv", HEADER + REPAIR.replace(",200,", ",210,"))
    workspace.add(put(tmp_path / "next.txt", source(top=440)), "acme", 2029)
    for gone in ("2027", "2025"):
        shutil.rmtree(raw / gone)
        assert built(workspace, REPAIRED) == [("2029", 210, "corrected")]


def test_a_correction_that_does_not_apply_for_a_while_is_kept(workspace, raw):
    shutil.rmtree(raw / "2025")
    edit(raw / "recipe.toml", '"torques"', '"output torques"')
    assert built(workspace, REPAIRED) == [("2027", 2000, "suspect")]
    edit(raw / "recipe.toml", '"output torques"', '"torques"')
    assert built(workspace, REPAIRED) == [("2027", 200, "corrected")]


def test_a_renamed_edition_keeps_its_place(workspace, raw, caplog):
    put(raw / "editions.toml", "# Ours.\n" + (raw / "editions.toml").read_text())
    (raw / "2025").rename(raw / "zz old")
    assert order(workspace) == ["zz old", "2027"]
    assert "acme/2025 is now called zz old" in caplog.text
    assert (raw / "editions.toml").read_text().startswith("# Ours.\n")
    assert workspace.query("select count(*) from carried_corrections").rows == [(1,)]
    assert not (workspace.path / "validated/acme/2025").exists()


def test_a_box_that_was_drawn_in_an_edition_follows_its_new_name(workspace, raw):
    boxes = '[[regions]] # Ours.\nedition = "{}"\npage = 1\n\n[[regions]]\nedition = "2027"\n'
    put(raw / "recipe.toml", boxes.format("2025"))
    (raw / "2025").rename(raw / "old")
    record_order(workspace.path, "acme")
    assert (raw / "recipe.toml").read_text() == boxes.format("old")


def test_a_finding_of_an_edition_that_was_renamed_since_is_not_decided(workspace, raw):
    (raw / "2027").rename(raw / "new")
    with pytest.raises(gearcat.InputError, match="renamed or removed"):
        workspace.correct(workspace.findings().id[0], 205, reason="The maker says so.")
    assert not (raw / "2027").exists()


def test_editions_that_swap_names_are_known_by_their_content(workspace, raw):
    for old, new in (("2025", "x"), ("2027", "2025"), ("x", "2027")):
        (raw / old).rename(raw / new)
    assert built(workspace, "select edition, max(torque_nm) from ratings group by 1") == [
        ("2025", 420)
    ]


def test_a_replaced_source_keeps_its_editions_place(workspace, raw):
    put(raw / "2025/tables.txt", source(top=410))
    assert order(workspace) == ["2025", "2027"]


def test_a_copy_of_an_old_editions_folder_is_not_the_newest(workspace, raw, caplog):
    shutil.copytree(raw / "2025", raw / "2025 - Copy")
    assert order(workspace) == ["2025", "2025 - Copy", "2027"]
    assert "so it is not the newest" in caplog.text


@pytest.mark.parametrize(
    ("name", "top"),
    [
        ("new - Copy.txt", 420),
        ("backup of it.txt", 420),
        ("new (1).txt", 420),
        ("new - Kopie (2).txt", 999),
        ("new copy.txt", 999),
        ("new (laptop's conflicted copy 2027-01-05).txt", 999),
    ],
)
def test_a_copy_of_a_source_does_not_double_the_edition(workspace, raw, caplog, name, top):
    put(raw / "2027" / name, source(top=top))
    assert built(workspace, "select count(*), max(torque_nm) from ratings") == [(20, 420)]
    assert f"{name} is not read, since it is a copy of new.txt" in caplog.text


@pytest.mark.parametrize(
    ("path", "home"),
    [
        ("raw/2029.pdf", "raw/ID/EDITION/"),
        ("raw/acme/2029.txt", "raw/acme/EDITION/"),
        ("raw/unknown/2029.txt", "raw/unknown/EDITION/"),
        ("raw/acme/2029/unzipped/page.png", "raw/acme/2029/."),
    ],
)
def test_a_misplaced_source_is_named_with_where_it_belongs(workspace, raw, caplog, path, home):
    put(workspace.path / path, source(top=440))
    put(raw / "README.md", "Our notes.")
    assert order(workspace) == ["2025", "2027"]
    (said,) = caplog.messages
    assert said.startswith(path.removesuffix("page.png"))
    assert home in said


def test_a_misplaced_source_that_has_been_added_is_said_to_be_filed(workspace, raw, caplog):
    workspace.add(put(raw / "next.txt", source(top=440)), "acme", 2029)
    assert "next.txt is filed as raw/acme/2029/next.txt" in caplog.text


@pytest.mark.parametrize("only", [None, "acme"])
@pytest.mark.parametrize("name", ["added", "acme - Copy"])
def test_a_broken_new_catalog_stops_no_other(workspace, raw, only, name):
    put(raw.with_name(name) / "2025" / "tables.txt", source())
    put(raw / "2027/new.txt", source(top=430))
    with pytest.raises(gearcat.InputError, match=rf"{name}.*The other catalogs are loaded"):
        workspace.build(only)
    assert workspace.query("select max(torque_nm) from ratings").rows == [(430,)]


@pytest.mark.parametrize("lost", ["nothing", ".gearcat", "validated", "catalog.duckdb"])
def test_a_catalog_that_breaks_keeps_its_last_good_data(workspace, raw, lost):
    before = workspace.query("from cells_all").rows
    edit(raw / "2027/new.txt", "420", "430")
    edit(raw / "recipe.toml", "[[table]]", "[[table]")
    catalog(workspace.path, "other")
    path = workspace.path / lost
    path.unlink() if path.is_file() else shutil.rmtree(path, ignore_errors=True)
    with pytest.raises(gearcat.InputError, match=r"not valid TOML.*Its last good data stays"):
        workspace.build("other")
    assert workspace.query("from cells_all where catalog = 'acme'").rows == before
    assert workspace.query("select count(*) from ratings where catalog = 'other'").rows == [(20,)]
    assert len(workspace.behind()) == 1
    edit(raw / "recipe.toml", "[[table]\n", "[[table]]\n")
    assert built(workspace, "select max(torque_nm) from ratings") == [(430,)]
    assert workspace.behind() == []


def test_a_decision_is_recorded_and_loaded_beside_a_broken_catalog(workspace, raw, caplog):
    put(raw.with_name("added") / "2025" / "tables.txt", source())
    (finding,) = workspace.findings(state="corrected").id
    workspace.correct(finding, 205, reason="The maker says so.")
    assert workspace.query(REPAIRED).rows == [("2027", 205, "corrected")]
    assert "recipe.toml is missing" in caplog.text
