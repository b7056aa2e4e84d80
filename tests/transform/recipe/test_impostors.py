"""A table that an entry finds, and that is in another unit or is something else, is not loaded."""

import pytest

from tests.transform.recipe.sample import entry, read, values

RATINGS = r"""
[[table]]
name = "ratings"
kind = "ratings"
header = ['Ratio', 'n1']
section = 'Type (?P<series>\w+)'
labels = ["ratio", "input_rpm", "output_rpm"]
across = [{ field = "size", pattern = '\d+' }]
set = { name = "torque" }
"""
HEAD = "Ratio|n1|n2|Torque|\n|||10|20\n"
BODY = "5|1500|300|100|200\n|1000|200|110|220\n|750|150|120|240\n"
OTHER = "5|1500|300|300|600\n|1000|200|330|660\n|750|150|360|720\n"
SLOW = "10|1500|150|130|260\n"


def refusals(applied):
    return [doubt.message for doubt in applied.doubts if doubt.rule == "table_changed"]


@pytest.mark.parametrize("unit", ["kNm", "[daN m]", "lb-in", "Nm x 1000", "(10³ Nm)", "kgf·m"])
def test_another_unit_in_the_header_or_the_caption(unit):
    in_header = f"Type A\n{HEAD.replace('Torque', f'Torque {unit}')}{BODY}"
    for text in (in_header, f"Type A, torques {unit}\n{HEAD}{BODY}"):
        applied = read(text, RATINGS)
        assert not applied.figures
        assert "where the recipe reads Nm" in refusals(applied)[0]


def test_the_nearest_unit_counts_and_a_motor_is_no_unit():
    recipe = entry('labels = ["motor"]\nset = { name = "x", unit = "kW" }')
    assert not refusals(read("Also in hp\nMotor|Power kW\n7.5 hp|5.5\n", recipe))
    assert refusals(read("Powers in kW\nMotor|Power hp\n5.5 kW|7.5\n", recipe))


@pytest.mark.parametrize(("ours", "printed"), [("mm", "inch"), ("kg", "lbs"), ("N", "kN")])
def test_lengths_masses_and_forces(ours, printed):
    recipe = entry(f'labels = ["size"]\nheader_rows = 1\nset = {{ name = "x", unit = "{ours}" }}')
    assert read(f"Size|X ({ours})\n10|4\n", recipe).figures
    assert refusals(read(f"Size|X ({printed})\n10|4\n", recipe))


def test_a_recipe_can_overrule_a_misprinted_unit():
    text = f"Type A\n{HEAD.replace('Torque', 'Torque kNm')}{BODY}"
    assert read(text, RATINGS.replace("'n1'", "'kNm'")).figures[0].value == 100


def test_a_table_whose_title_is_reworded_does_not_join_the_series_before():
    applied = read(f"Type A\n{HEAD}{BODY}\nSeries B\n{HEAD}{OTHER}", RATINGS)
    assert [figure.value for figure in applied.figures] == [100, 200, 110, 220, 120, 240]
    assert "no title of its own" in refusals(applied)[0]


@pytest.mark.parametrize("caption", ["", "(continued)\n", "Fortsetzung\n"])
def test_a_continued_table_keeps_its_caption(caption):
    text = f"Type A\n{HEAD}{BODY}\n{caption}{HEAD}{SLOW}"
    applied = read(text, RATINGS.replace("section", "caption"))
    assert values(applied.figures, "series", "size", "ratio")["A 20 10"] == 260


def test_a_title_inside_a_table_is_not_dropped_with_its_row():
    recipe = RATINGS + "steps = [{ op = 'drop_rows', pattern = '^Type' }]"
    assert not read(f"Type A\n{HEAD}{BODY}Type B||||\n{SLOW}", recipe).figures


def test_speed_columns_that_have_changed_places():
    body = "5|300|1500|100|200\n|200|1000|110|220\n|150|750|120|240\n"
    assert "output speed" in refusals(read(f"Type A\n{HEAD}{body}", RATINGS))[0]


def test_a_list_on_its_side():
    text = "Size|1|2|3|4|5|6\nWeight|10|20|30|40|50|60\n"
    assert not read(text, entry('labels = ["size"]')).figures


def test_ratios_read_with_the_wrong_decimal_mark():
    recipe = entry('labels = ["ratio"]\nset = { series = "A", size = "1" }', "ratios")
    assert "decimal mark" in refusals(read("Ratio|Actual\n63|64,000\n71|70,768\n", recipe))[0]


def test_a_copy_of_nothing_is_reported():
    copy = RATINGS.replace('name = "ratings"', 'name = "excerpt"\ncopy_of = "ratings"')
    recipe = RATINGS.replace("'n1'", "'Torque'") + copy.replace("'n1'", "'Part'")
    text = f"Type A\n{HEAD}{SLOW}\nType A\n{HEAD.replace('Torque', 'Part')}{BODY}"
    assert "not in 'ratings'" in refusals(read(text, recipe))[0]


def test_columns_named_by_position_notice_a_lost_one():
    keys = """header_rows = 0
labels = ["size"]
steps = [{ op = "columns", stop = 4 }]
across = [{ field = "name", values = ["a", "b"] }]
columns = [{ at = -1, set = { name = "weight" } }]
set = { series = "A" }"""
    assert len(read("10|1|2|3|note\n", entry(keys)).figures) == 3
    assert not read("10|2|3||note\n", entry(keys)).figures


def test_a_table_that_no_entry_finds_names_the_nearest():
    applied = read(f"Type A\n{HEAD}{BODY}\nType B\n{HEAD.replace('n1', 'rpm')}{OTHER}", RATINGS)
    assert "nearest to 'ratings', but lacks 'n1'" in applied.doubts[0].message


def test_a_misspelt_title_in_the_header_is_no_other_table():
    head = HEAD.replace("\n", "\nType 4||||\n", 1)
    assert len(read(f"Type A\n{head}{BODY}", RATINGS).figures) == 6
