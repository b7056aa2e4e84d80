"""Teaching over HTTP, on tables whose headings no drafter knows."""

import html
import re
import tomllib
from urllib.parse import parse_qsl, urlsplit

import pytest

import gearcat
from tests.web.conftest import ESCAPED, MARKUP, end_of_rebuild, ended, serving, words

RECIPE = "# Kept by hand\nformat = 1\ndrafted = true\n"
UNITS = """Zorg {size}
Vel\tBru\tKor\tMun
10\t140\t{0}\t{1}
20\t70\t{0}\t{2}
40\t35\t{0}\t{3}
"""
SMALL = UNITS.format(65, 10, 5, 2.5, size=30)
LARGE = UNITS.format(130, 20, 10, 5, size=40)
AGENTS = f"Agents {ESCAPED}\nTown\tTelephone {ESCAPED}\nNorthtown\t12\nSouthtown\t34\n"
AS_UNITS = {
    "size": "30 in",
    "ratio": "'Vel'",
    "output_rpm": "'Bru'",
    "torque": "'Kor'",
    "power": "'Mun'",
}


class Teacher:
    """Does what the page's script does."""

    def __init__(self, site, workspace):
        self.site, self.workspace = site, workspace
        self.recipe = workspace.path / "raw" / "zorg" / "recipe.toml"

    def open(self, table):
        self.page = self.site.get(f"/teach/zorg?table={table}")
        return self

    @property
    def state(self):
        address = html.unescape(re.search(r'data-address="([^"]*)"', self.page.text)[1])
        return dict(parse_qsl(urlsplit(address).query))

    def say(self, verb, what="", value=""):
        asked = self.state | {"verb": verb, "what": what, "value": value, "part": 1}
        self.page = self.site.get("/teach/zorg", params=asked)
        assert self.page.status_code == 200
        return self

    def point(self, **roles):
        for role, text in roles.items():
            spots = re.findall(r'data-spot="(\w+)" data-words="([^"]*)"', self.page.text)
            named = [name for name, said in spots if text in html.unescape(said)]
            assert named, (text, spots)
            self.say("role", named[0], role)
        return self

    def post(self, action):
        self.page = self.site.post(f"/teach/zorg/{action}", data=self.state)
        end_of_rebuild()
        return words(self.page)

    def rows(self, query):
        return self.workspace.query(query).rows


@pytest.fixture
def teacher(tmp_path, request):
    workspace = gearcat.init(tmp_path / "work", empty=True)
    folder = workspace.path / "raw" / "zorg" / "1"
    folder.mkdir(parents=True)
    text = getattr(request, "param", f"{AGENTS}\n{SMALL}\n{LARGE}")
    (folder / "tables.txt").write_text(text, encoding="utf-8")
    (folder.parent / "recipe.toml").write_text(RECIPE, encoding="utf-8")
    workspace.build()
    with serving(workspace) as site:
        yield Teacher(site, workspace)


def printing(*texts):
    return pytest.mark.parametrize("teacher", ["\n".join(texts)], indirect=True, ids=[""])


def test_one_lesson_reads_its_layout_and_the_next_edition(teacher, tmp_path):
    """65 daNm at 140 rpm is 9.5 kW, against 10 kW at the input."""
    first = teacher.site.get("/teach/zorg")
    assert "One of 2 tables of this layout" in words(first) and MARKUP not in first.text
    teacher.open(1).point(**AS_UNITS).say("unit", "power", "kW").say("unit", "torque", "Nm")
    assert "agrees with power in 0 of 3 rows" in words(teacher.page)
    teacher.say("unit", "torque", "daNm").say("type", "input_rpm", "1400").say(
        "type", "series", "Z"
    )
    assert "agrees with power in 3 of 3 rows, at an efficiency of about 95 %" in words(teacher.page)
    assert teacher.recipe.read_text("utf-8") == RECIPE
    assert "12 figures from 2 tables" in teacher.post("save")
    query = (
        "select series, size, input_rpm, torque_nm, power_kw from ratings "
        "where ratio = 20 order by size"
    )
    assert teacher.rows(query) == [("Z", "30", 1400, 650, 5), ("Z", "40", 1400, 1300, 10)]
    assert teacher.recipe.read_text("utf-8").startswith(RECIPE)

    assert "zorg is confirmed" in teacher.post("confirm")
    assert teacher.workspace.status()[-1].confirmed
    (tmp_path / "2.txt").write_text(UNITS.format(260, 40, 20, 10, size=50) + "\n" + SMALL)
    teacher.workspace.add(tmp_path / "2.txt", "zorg", "2")
    assert teacher.rows(query)[1] == ("Z", "50", 1400, 2600, 20)


def test_a_second_lesson_changes_one_thing_and_undo_takes_each_back(teacher):
    teacher.open(1).point(**AS_UNITS).say("unit", "torque", "daNm")
    teacher.say("type", "series", "Z").post("save")
    taught = teacher.recipe.read_text("utf-8")
    teacher.open(2).say("alone", value="true").say("type", "series", "Y").post("save")
    query = "select distinct series, size, torque_nm from ratings order by size"
    assert teacher.rows(query) == [("Z", "30", 650), ("Y", "40", 1300)]
    teacher.post("undo")
    assert teacher.recipe.read_text("utf-8") == taught
    fewer = teacher.open(2).point(**{"": "'Mun'"}).page
    assert "reads 6 figures from this table now, and this reads 3" in words(fewer)
    teacher.open(2).say("type", "series", "X").post("save")
    assert len(tomllib.loads(teacher.recipe.read_text("utf-8"))["table"]) == 1
    assert teacher.rows(query) == [("X", "30", 650), ("X", "40", 1300)]
    teacher.post("undo"), teacher.post("undo")
    assert (teacher.recipe.read_text("utf-8"), teacher.rows(query)) == (RECIPE, [])
    assert "nothing to undo" in teacher.post("undo")


def test_a_table_that_is_not_needed_is_accounted_for(teacher):
    assert "1 table marked as not needed" in teacher.open(0).post("skip")
    outcomes = teacher.rows("select outcome from source_tables order by grid")
    assert outcomes == [("skipped",), ("unaccounted",), ("unaccounted",)]
    assert MARKUP not in teacher.open(0).page.text


def test_a_typed_size_holds_for_its_own_table_only(teacher):
    teacher.open(1).point(ratio="'Vel'", torque="'Kor'").say("type", "size", "Q 7")
    assert "from 1 table." in teacher.post("save")
    assert teacher.rows("select distinct series, size, torque_nm from ratings") == [("Q", "7", 65)]


def test_a_lesson_that_reads_nothing_or_makes_no_sense_writes_nothing(teacher):
    assert "Nothing is saved" in teacher.open(1).point(ratio="'Vel'").post("save")
    teacher.point(torque="'Kor'", size="30 in")
    for speed in ("fast", "1,400", "-5"):
        assert "no plain number" in words(teacher.say("type", "input_rpm", speed).page)
    assert "cannot hold" in words(teacher.say("type", "series", "{size}").page)
    for lesson in ("{", '{"roles": {"a": "kind"}}', '{"header_rows": 99}'):
        assert teacher.site.get("/teach/zorg", params={"lesson": lesson}).status_code == 404
    for path in ("zorg?table=9", "%2e%2e", "zorg/page/1", "zorg/page/1?file=../recipe.toml"):
        assert teacher.site.get(f"/teach/{path}").status_code == 404, path
    assert teacher.recipe.read_text("utf-8") == RECIPE


def test_a_recipe_that_was_thrown_away_is_written_anew(teacher):
    teacher.recipe.unlink()
    teacher.open(1).point(**AS_UNITS).post("save")
    assert teacher.rows("select count(*) from ratings") == [(6,)]


ACROSS = "Vel\t30\t40\t50\n10\t{}\t{}\t{}\n20\t{}\t{}\t{}\n"


@printing(
    f"Korvum\n{ACROSS.format(61, 122, 244, 63, 126, 252)}", f"Munta\n{ACROSS.format(*range(1, 7))}"
)
def test_the_same_headings_under_another_caption_are_another_layout(teacher):
    teacher.open(0).point(ratio="'Vel'", size="row 30 40 50", torque="column '30'").post("save")
    query = "select torque_nm from ratings where size = '40' order by ratio"
    assert teacher.rows(query) == [(122,), (126,)]


@printing("Plix\nTyp\t30\t30\t40\t40\nVel\t10\t20\t10\t20\nKor\t61\t63\t122\t126\n")
def test_a_table_with_a_quantity_in_each_row(teacher):
    teacher.open(0).say("turn", value="rows").say("header", value="1")
    teacher.point(size="'Typ'", ratio="'Vel'", torque="'Kor'").post("save")
    assert teacher.rows("select torque_nm from ratings where size = '40' and ratio = 20") == [
        (126,)
    ]


@printing(
    "Plix\nTyp\tBru\tKor\tSif\nMunta 1.5 zz\t\t\t\nA 30\t140\t97\t2.1\nA 30\t70\t194\t1.1\n"
    "Munta 3 zz\t\t\t\nA 40\t140\t195\t2.2\nA 40\t70\t390\t1.2\n"
)
def test_a_band_gives_the_motors_power(teacher):
    teacher.open(0).point(size="'Typ'", output_rpm="'Bru'", torque="'Kor'", service_factor="'Sif'")
    teacher.point(motor_kw="1.5 in").post("save")
    query = "select size, motor_kw, torque_nm, service_factor from gearmotors where output_rpm = 70"
    assert sorted(teacher.rows(query)) == [("30", 1.5, 194, 1.1), ("40", 3, 390, 1.2)]


@printing(
    "Plix\nTyp\t20\t30\t40\nA 30\t12\t10\t8.5\nA 40\t24\t20\t17\n",
    "Quor\nHoz\tuniform\tmoderate\theavy\n3\t0.8\t1.0\t1.5\n10\t1.0\t1.25\t1.75\n24\t1.25\t1.5\t2.0\n",
    "Wub\nTyp\tA\tB\nA 30\t4\t5.5\nA 40\t6\t7.5\n",
)
def test_thermal_factor_and_dimension_tables(teacher):
    teacher.open(0).point(size="'Typ'", ambient_c="row 20 30 40", thermal_power="column '20'").post(
        "save"
    )
    query = "select power_kw from thermal_ratings where size = '40' and ambient_c = 30"
    assert teacher.rows(query) == [(20,)]
    teacher.open(1).point(factor="'uniform'", hours_per_day="'Hoz'").post("save")
    query = "select value from cells where kind = 'factors' and key like '%=heavy%hours_per_day=10'"
    assert teacher.rows(query) == [(1.75,)]
    teacher.open(2).point(size="'Typ'", dimension="'A'").say("unit", "dimension", "inch").post(
        "save"
    )
    query = "select value from cells where kind = 'dimensions' and name = 'B' and size = '40'"
    assert teacher.rows(query) == [(pytest.approx(190.5),)]


def test_a_hand_written_recipe_is_drawn_from_its_figures(invented_site):
    page = invented_site.get("/teach/invented-gears")
    assert "This recipe is no draft" in words(page)
    tables = re.findall(r'class="layout read" href="([^"]*)"', page.text)
    texts = [invented_site.get(address).text for address in tables]
    assert len(texts) >= 5 and all('class="mark role' in text for text in texts)
    picture = html.unescape(re.search(r'<image href="([^"]*)"', page.text)[1])
    assert invented_site.get(picture).content.startswith(b"\x89PNG")


@printing(SMALL.replace("Kor", "Kor daNm"))
def test_an_edition_in_another_unit_is_taught_and_the_older_one_stays_read(teacher):
    roles = AS_UNITS | {"torque": "'Kor"}
    teacher.open(0).point(**roles).post("save")
    text = UNITS.format(640, 10, 5, 2.5, size=30).replace("Kor", "Kor Nm").encode()
    form = {"catalog": "zorg", "edition": "2"}
    refused = ended(
        teacher.site, teacher.site.post("/add", data=form, files={"file": ("2.txt", text)})
    )
    assert "Keep it" in words(refused)
    sent = teacher.site.post("/add", data=form | {"keep": "on"}, files={"file": ("2.txt", text)})
    assert "Filed zorg/2, with no rating read yet" in words(ended(teacher.site, sent))
    assert "does not read this table" in words(teacher.open(0).page)
    teacher.point(**roles).post("save")
    query = "select edition, torque_nm from ratings_all where ratio = 10 order by edition"
    assert teacher.rows(query) == [("1", 650), ("2", 640)]


def test_figures_that_no_lesson_can_name_are_drawn_too(site, workspace):
    query = "select min(grid) from cells where name = 'starting_efficiency'"
    ((grid,),) = workspace.query(query).rows
    assert "starting_efficiency" in site.get(f"/teach/premium-worm?table={grid}").text
