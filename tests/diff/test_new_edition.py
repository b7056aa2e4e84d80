"""A second edition of a bundled catalog, with known changes."""

import csv
import io
import json
import shutil

import pytest

import gearcat

CATALOG = "premium-planetary"
INSTALLED = """name,series,size,power_kw,input_rpm,ratio,application_factor
<b>kiln</b>,P3L,20,50,1500,112,1.5
crusher,P4L,41,80,1500,400,1.5
"""


def next_edition(text):
    """P3L 20 at ratio 112 loses a tenth, P2L loses ratio 16, and the maker mends the 0.84."""
    lines = text.split("\n")
    for n, start, factor in ((574, "112\t1500", 0.88), (575, "\t1000", 0.88), (576, "\t750", 0.88)):
        assert lines[n - 1].startswith(start)
        cells = lines[n - 1].split("\t")
        cells[3] = f"{float(cells[3]) * factor:.1f}".replace(".", ",")
        lines[n - 1] = "\t".join(cells)
    lines[301] = lines[301].replace("0.84", "0.64")
    del lines[513:516]
    return "\n" * 40 + "\n".join(lines)


@pytest.fixture(scope="module")
def both(tmp_path_factory, cli):
    folder = tmp_path_factory.mktemp("editions")
    made = gearcat.init(folder / "work")
    for other in (made.path / "raw").iterdir():
        if other.name != CATALOG:
            shutil.rmtree(other)
    (made.path / "duties" / "plant.csv").write_text(INSTALLED)
    old = (made.path / "raw" / CATALOG / "undated" / "tables.txt").read_text("utf-8")
    (folder / "new.txt").write_text(next_edition(old), "utf-8")
    # It sorts before "undated", and is the newer all the same.
    done = cli(
        "-C", made.path, "add", folder / "new.txt", "--catalog", CATALOG, "--edition", "2027"
    )
    assert done.returncode == 0, done.stderr
    assert "1 fixed by the maker" in done.stderr
    return made


def test_the_added_edition_is_the_newest_and_the_old_one_stays(both):
    assert both.query("select distinct edition from ratings").rows == [("2027",)]
    counts = both.query("select edition, count(*) from ratings_all group by all order by all")
    assert counts.rows == [("2027", 1512 - 3 * 14), ("undated", 1512)]
    duty = both.path / "duties" / "premium-planetary-1.toml"
    assert both.select(duty, edition="undated").best.size == "20"
    assert both.select(duty).best.size == "22"


def test_the_diff_has_the_changes_and_no_others(both, cli):
    done = cli("-C", both.path, "diff", CATALOG, "undated", "2027", "--format", "json")
    diff = json.loads(done.stdout)
    assert sorted((c["old"], c["new"]) for c in diff["changed"])[-1] == (82.5, 72.6)
    assert [(c["table"], c["lowered"]) for c in diff["changed"]] == [("power ratings", True)] * 3
    assert diff["added"] == diff["warnings"] == []
    assert {(c["fields"]["series"], c["fields"]["ratio"]) for c in diff["removed"]} == {
        ("P2L", "16")
    }
    assert all("old" in item and "new" not in item for item in diff["removed"])
    assert diff["range_withdrawn"] == [{"what": "ratio", "name": "16", "series": "P2L"}]


def test_the_report_says_which_correction_the_maker_has_made(both):
    outcomes = {item.printed: item.outcome for item in both.diff(CATALOG).corrections}
    assert (outcomes["0.84"], outcomes["2.0"]) == ("fixed", "carried")


def test_the_diff_names_the_duties_that_it_touches(both):
    installed, saved = both.diff(CATALOG).duties
    assert installed.overloaded and "kiln" in installed.duty
    assert (saved.duty, saved.old.size, saved.new.size) == ("premium-planetary-1", "20", "22")


def test_the_diff_as_text_csv_and_html(both, cli):
    def printed(form):
        return cli("-C", both.path, "diff", CATALOG, "--format", form).stdout

    text, page = printed("text"), printed("html")
    assert "82.5 → 72.6" in text and "NO LONGER CARRIES" in text
    assert max(map(len, text.splitlines())) <= 80
    rows = list(csv.DictReader(io.StringIO(printed("csv"))))
    assert [row["change"] for row in rows] == ["changed"] * 3 + ["removed"] * 42
    assert "&lt;b&gt;kiln" in page and "<b>" not in page and "http" not in page


def test_the_same_file_twice_changes_nothing_and_another_is_refused(both, tmp_path):
    def state():
        return {p: p.stat().st_mtime_ns for p in both.path.glob("[!.]*/**/*") if p.is_file()}

    before, same = state(), both.path.parent / "new.txt"
    assert not both.add(same, CATALOG, "2027").new
    assert both.add(same, CATALOG, "2028").edition == "2027"
    (tmp_path / "other.txt").write_text(same.read_text("utf-8") + "\n", "utf-8")
    with pytest.raises(gearcat.InputError, match="another edition name"):
        both.add(tmp_path / "other.txt", CATALOG, "2027")
    assert state() == before


def test_recipe_check_shows_the_reading_and_a_lost_table(both, tmp_path, cli):
    ratings = next(t for t in both.check_recipe(CATALOG).tables if t.name == "power ratings")
    assert (ratings.kinds, ratings.labels["series"]) == ({"ratings": 1470}, ["P2L", "P3L", "P4L"])
    text = (both.path.parent / "new.txt").read_text("utf-8")
    (tmp_path / "lost.txt").write_text(text.replace("Air Velocity", "Wind"), "utf-8")
    command = "recipe", "check", CATALOG, "--file", tmp_path / "lost.txt", "--strict"
    done = cli("-C", both.path, *command)
    recipe = (both.path / "raw" / CATALOG / "recipe.toml").read_text("utf-8").split("\n")
    line = recipe.index('name = "thermal ratings"')
    assert done.returncode == 1
    assert f"PROBLEM (recipe.toml, line {line}): The table 'thermal ratings'" in done.stdout
