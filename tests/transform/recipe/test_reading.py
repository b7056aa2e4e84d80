"""From cells to figures: labels, values and units."""

from dataclasses import replace

import pytest

from gearcat.pipeline.transform.derive import derived
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.recipe.sample import entry, read, tables, values

BY_SIZE = 'labels = [{ field = "size", pattern = "\\\\d+" }]\n'


def figure(cell, keys="", top=""):
    return read(
        f"Size|x\n10|{cell}\n", entry(f"{BY_SIZE}header_rows = 1\n{keys}", top=top)
    ).figures[0]


@pytest.mark.parametrize(
    ("unit", "value", "standard"),
    [
        ("hp", 7.457, "kW"),
        ("daNm", 100, "Nm"),
        ("kN.m", 10_000, "Nm"),
        ("kgf·m", 98.07, "Nm"),
        ("lbf in", 1.130, "Nm"),
        ("lb-ft", 13.56, "Nm"),
        ("inch", 254, "mm"),
    ],
)
def test_a_unit_is_converted_and_the_printed_figure_kept(unit, value, standard):
    one = figure("10.0", f'set = {{ name = "x", unit = "{unit}" }}')
    assert one.value == pytest.approx(value, rel=5e-4)
    assert (one.unit, one.printed, one.printed_unit) == (standard, "10.0", unit)


def test_a_rating_in_no_unit_of_power_is_not_loaded():
    keys = 'set = { name = "power", series = "A", power_at = "input", unit = "Nm" }'
    applied = read("Size|x\n10|5\n", entry(BY_SIZE + keys, "ratings"))
    assert not applied.figures
    assert "no unit of power" in applied.doubts[0].message


@pytest.mark.parametrize(
    ("cell", "value", "status"),
    [
        ("56 600", 56600, "printed"),
        ("3,7", 3.7, "printed"),
        ("1,500", 1500, "printed"),
        ("750<sup>1)</sup>", 750, "printed"),
        ("–", None, "absent"),
        ("On request", None, "on_request"),
        ("*", None, "on_request"),
        *((cell, None, "unreadable") for cell in ("1O5", "???", "12 34", "12<br>345", "1.2.3")),
        *((cell, None, "unreadable") for cell in ("750^1", "750¹", "75<sub>0</sub>", "1½")),
    ],
)
def test_a_cell_gives_its_value_or_none(cell, value, status):
    assert (figure(cell).value, figure(cell).status) == (value, status)


def test_the_decimal_mark_is_the_recipes_until_the_source_shows_its_own():
    assert figure("6,350", top='decimal = ","').value == 6.35
    text = "Size|i\n10|6,350\n" + "".join(f"{size}|{size},5\n" for size in range(11, 16))
    assert read(text, entry(BY_SIZE)).figures[0].value == 6.35
    assert read(text, entry(BY_SIZE + 'decimal = "."')).figures[0].value == 6350


def test_a_mark_is_noted_on_its_figure():
    one = figure("1450*", top='marks = { "*" = "forced_lubrication" }')
    assert (one.value, one.printed, one.notes) == (1450, "1450*", ("forced_lubrication",))


def test_a_toleranced_dimension_keeps_its_words():
    one = figure("Ø 60 m6", 'type = "any"')
    assert (one.value, one.text) == (60, "Ø 60 m6")


@pytest.mark.parametrize(
    ("text", "keys", "fields", "expected"),
    [
        (
            "Size|x\n19/20|5\n",
            'labels = [{ field = "size", pattern = "[0-9]+", split = "/" }]',
            ["size"],
            {"19": 5, "20": 5},
        ),
        (
            "Driver|f\nElectric motor|1\n",
            'labels = [{ field = "prime_mover", map = { motor = "electric" } }]',
            ["prime_mover"],
            {"electric": 1},
        ),
        (
            "kg|Model\n35|A2-10\n",
            "labels = [{ header = 'Model', pattern = '(?P<series>A2)-(?P<size>10)' }]",
            ["series", "size"],
            {"A2 10": 35},
        ),
        (
            "Load|up to 3 h|3 - 10|> 10\nheavy|1.5|1.75|2\n",
            'labels = ["load_class"]\nacross = ["hours_per_day"]\nheader_rows = 1',
            ["hours_per_day"],
            {"..3": 1.5, "3..10": 1.75, "10..": 2},
        ),
        (
            "10|1|9|2\n",
            'labels = ["size"]\nacross = [{ field = "ratio", values = [5, "", 8] }]',
            ["ratio"],
            {"5": 1, "8": 2},
        ),
        (
            "Size|x\nType A|\n10|1\nType B|\n10|2\n",
            BY_SIZE + "bands = [{ field = 'series', pattern = 'Type (.)' }]",
            ["series", "size"],
            {"A 10": 1, "B 10": 2},
        ),
        (
            "Size|x\n10|1.0 (1.2)\n",
            BY_SIZE + "parts = [{ pattern = '^(\\S+)', set = { item = 'few' } },"
            "{ pattern = '\\((.+)\\)', set = { item = 'many' } }]",
            ["item"],
            {"few": 1, "many": 1.2},
        ),
        (
            "Size|Oil|Page\n10|2|77\n",
            BY_SIZE + "columns = [{ header = 'Oil', set = { name = 'oil' } }, { skip = true }]",
            ["name"],
            {"oil": 2},
        ),
        (
            "Size|2\n10|5\n",
            BY_SIZE + 'header_rows = 1\nacross = ["_n"]\nset = { name = "x", series = "P{_n}L" }',
            ["series"],
            {"P2L": 5},
        ),
        (
            "For A/B\nSize|x\n10|5\n",
            BY_SIZE
            + "caption = 'For (?P<series>.+)'\ncaught = [{ field = 'series', split = '/' }]",
            ["series"],
            {"A": 5, "B": 5},
        ),
    ],
    ids="split map groups ranges values bands parts columns template caught".split(),  # noqa: SIM905
)
def test_labels(text, keys, fields, expected):
    applied = read(text, entry(keys))
    assert (values(applied.figures, *fields), applied.doubts) == (expected, [])


def test_a_misread_label_keeps_its_figures_apart_and_in_doubt():
    applied = read("Size|x\n10|1\n2O|2\n30|3\n", entry(BY_SIZE))
    assert values(applied.figures, "size") == {"10": 1, "2O": 2, "30": 3}
    assert [(d.rule, d.figures) for d in applied.doubts] == [
        ("unreadable_label", (applied.figures[1].id,))
    ]


def test_an_unsure_part_of_a_label_puts_the_label_in_doubt():
    keys = """labels = [{ pattern = '(?P<_frame>.+)' }]\nset = { name = "x", size = "C{_frame}" }"""
    (table,) = tables("Frame|x\n10|1\n20|2\n")
    cells = tuple(replace(c, confidence=0.5 if c.text == "20" else 1) for c in table.cells)
    applied = apply_recipe(parse_recipe(entry(keys)), [replace(table, cells=cells)])
    assert values(applied.figures, "size") == {"C10": 1, "C20": 2}
    assert [(d.rule, d.field, d.figures) for d in applied.doubts] == [
        ("low_confidence", "size", (applied.figures[1].id,))
    ]


def test_a_derived_figure_never_replaces_a_printed_one():
    recipe = entry('labels = ["size", "input_rpm"]') + (
        '\n[[derive]]\ntable = "t"\nwhere = { input_rpm = 1500 }\nset = { input_rpm = 750 }\n'
        'multiply = 0.5\nreason = "Power goes with speed."'
    )
    printed = read("Size|n1|kW\n10|1500|12\n|750|7\n20|1500|24\n", recipe).figures
    (new,) = derived(printed, parse_recipe(recipe).derive)
    assert (new.key, new.value, new.status) == ("name=x; size=20; input_rpm=750", 12, "derived")
