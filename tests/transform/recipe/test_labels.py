"""Labels in titles, in groups of columns and in a unit's name, and figures that carry a unit."""

import pytest

from tests.transform.recipe.sample import entry, read, values

SERIES = r"""titles = [{ field = "series", pattern = 'Type (\w+)'%s }]"""
BY_RATIO = 'labels = ["ratio"]\n'
TORQUE = 'set = { name = "torque", unit = "Nm" }\n'


def outcomes(applied):
    return [account.outcome for account in applied.accounts]


def test_a_title_among_the_rows_holds_down_to_the_next_and_beats_the_caption():
    text = "Type A\ni|n|T\n5|1|10\n6|1|11\nType B||\n5|1|20\nType C||\n5|1|30\n"
    keys = 'steps = [{ op = "titles" }]\nlabels = ["ratio", ""]\n' + SERIES % ""
    found = values(read(text, entry(keys)).figures, "series", "ratio")
    assert found == {"A 5": 10, "A 6": 11, "B 5": 20, "C 5": 30}


@pytest.mark.parametrize(
    ("look", "series"),
    [("", "H"), (', look = "caption"', "C"), (', look = "earlier"', "E"), (', look = "rows"', "-")],
)
def test_a_title_is_sought_where_look_says(look, series):
    text = "Type E\na|b\n1|2\n\nType C\nType H|T\n5|10\n"
    figures = read(text, entry(BY_RATIO + SERIES % look)).figures
    assert values(figures[-1:], "series") == {series: 10}


def test_any_other_label_beats_a_title():
    keys = 'header_rows = 1\nlabels = ["series"]\n' + SERIES % ""
    assert values(read("Type A\nSeries|T\nB|10\n", entry(keys)).figures, "series") == {"B": 10}


@pytest.mark.parametrize("where", ["grouped = [1, 3]", "grouped = true, header = 'n2'"])
def test_a_grouped_label_serves_the_columns_of_its_group(where):
    text = "i|n1 = 1400||n1 = 900|\n|n2|T|n2|T\n10|140|50|90|60\n"
    keys = f"""header_rows = 2
labels = ["ratio", {{ field = "output_rpm", {where} }}]
across = [{{ field = "input_rpm", pattern = 'n1 = (\\d+)' }}]"""
    figures = read(text, entry(keys)).figures
    assert values(figures, "input_rpm", "output_rpm") == {"1400 140": 50, "900 90": 60}


def test_turn_tells_apart_the_columns_under_one_header_cell():
    keys = """columns = [
  { turn = 1, set = { name = "power" } },
  { turn = 2, set = { name = "torque" } },
]"""
    figures = read("i|A||B|\n5|1|10|2|20\n", entry(BY_RATIO + keys)).figures
    named = [(figure.fields["name"], figure.value) for figure in figures]
    assert named == [("power", 1), ("torque", 10), ("power", 2), ("torque", 20)]


def test_each_gives_a_figure_for_every_label():
    keys = BY_RATIO + "columns = [{ each = { input_rpm = [1400, 900] } }]"
    figures = read("i|T\n5|10\n", entry(keys)).figures
    assert values(figures, "ratio", "input_rpm") == {"5 1400": 10, "5 900": 10}


def test_only_overrule_unit_reads_a_column_against_its_printed_unit():
    text, keys = "i|T in kNm\n5|120\n", TORQUE + BY_RATIO
    assert outcomes(read(text, entry(keys))) == ["changed"]
    overruled = read(text, entry(keys + "columns = [{ at = 1, overrule_unit = true }]"))
    assert values(overruled.figures, "ratio") == {"5": 120}


def test_a_label_in_another_unit_is_converted_and_may_be_a_fraction():
    keys = 'labels = [{ field = "motor_kw", unit = "hp" }]'
    figures = read("hp|T\n1/2|10\n1 1/2|20\n10|30\n", entry(keys)).figures
    kw = [float(figure.fields["motor_kw"]) for figure in figures]
    assert kw == pytest.approx([0.37285, 1.11855, 7.457], rel=0.001)


@pytest.mark.parametrize(
    ("name", "series", "size"),
    [
        ("KX 50", "KX", "50"),
        ("AB 1KS 63", "AB 1KS", "63"),
        ("KX88-V3.2", "KX", "88-V3.2"),
        ("KXP 71 KX 050", "KXP", "71 KX 050"),
    ],
)
def test_a_units_name_gives_its_series_and_size(name, series, size):
    (figure,) = read(f"Type|T\n{name}|10\n", entry('labels = ["unit_name"]')).figures
    assert [figure.fields[f] for f in ("unit_name", "series", "size")] == [name, series, size]


def test_a_size_that_is_given_beats_the_one_in_the_name():
    (figure,) = read("Type|Size|T\nKX 50|7|10\n", entry('labels = ["unit_name", "size"]')).figures
    assert figure.fields["size"] == "7"


@pytest.mark.parametrize(
    ("cell", "unit", "value"),
    [
        ("12 Nm", "Nm", 12),
        ("12N·m", "Nm", 12),
        ("1.5 kNm", "kNm", 1500),
        ("100 kgf.cm", "kgf·cm", pytest.approx(9.80665, rel=1e-4)),
        ("12 kW", "Nm", None),
        ("12 Nm at most", "Nm", None),
        ("12\N{NO-BREAK SPACE}apples", "Nm", None),
    ],
)
def test_a_cell_may_repeat_the_unit_that_the_recipe_expects(cell, unit, value):
    keys = f'set = {{ name = "torque", unit = "{unit}" }}\nheader_rows = 1\n' + BY_RATIO
    (figure,) = read(f"i|T\n5|{cell}\n", entry(keys)).figures
    assert (figure.value, figure.status == "unreadable") == (value, value is None)


def test_a_cell_in_another_unit_of_the_same_quantity_is_not_read():
    text = "i|T\n5|900 Nm\n10|1.2 kNm\n"
    figures = read(text, entry(TORQUE + "header_rows = 1\n" + BY_RATIO)).figures
    assert [(f.value, f.status) for f in figures] == [(900, "printed"), (None, "unreadable")]
