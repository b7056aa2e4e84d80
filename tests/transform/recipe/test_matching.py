"""A recipe finds its tables by their words, and says so when it cannot."""

from dataclasses import replace

import pytest

from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from tests.transform.recipe.sample import (
    FAST,
    HEAD,
    POWER,
    RECIPE,
    SLOW,
    WEIGHTS,
    entry,
    read,
    tables,
    values,
)

RATINGS = {
    **{"5 1500 10": 12, "5 1500 20": 24, "5 1500 30": 48},
    **{"5 1000 10": 8, "5 1000 20": 16, "5 1000 30": 32},
    **{"10 1500 10": 6, "10 1500 20": 12, "10 1500 30": 24, "10 1000 10": 4, "10 1000 20": 8},
}
LEFT = "Ratio|n1|Power in kW\n||10\n5|1500|12\n|1000|8\n10|1500|6\n|1000|4\n"
RIGHT = "20|30\n24|48\n16|32\n12|24\n8|-\n"
BESIDE = RECIPE.replace("labels", 'join = "beside"\nlabels', 1)


def ratings(applied):
    figures = [figure for figure in applied.figures if figure.kind == "ratings"]
    assert {figure.fields["series"] for figure in figures} <= {"A2"}
    return values(figures, "ratio", "input_rpm", "size")


def doubts(applied):
    return {(doubt.rule, doubt.table) for doubt in applied.doubts}


@pytest.mark.parametrize(
    "text",
    [
        POWER + WEIGHTS,
        "\n" * 90 + WEIGHTS + "A new foreword.\n" + POWER,
        POWER.replace("Power in kW", "POWER  in **kW**") + WEIGHTS,
        f"Type A2\n{HEAD}{SLOW}{FAST}\n{WEIGHTS}",
        f"Type A2\n{HEAD}{FAST}\n{SLOW}\n{WEIGHTS}",
        f"Type A2\n{HEAD}{FAST}\n{HEAD}{SLOW}\n{WEIGHTS}",
        f"Type A2\n{HEAD}{FAST}{HEAD}{SLOW}\n{WEIGHTS}",
        f"Type A2\n{HEAD}{FAST}\n{WEIGHTS}Type A2, continued\n{HEAD}{SLOW}",
        f"Type A2\n{LEFT}\nType A2\nRatio|n1|Power in kW|\n||30|20\n5|1500|48|24\n|1000|32|16\n"
        f"10|1500|24|12\n|1000|-|8\n\n{WEIGHTS}",
    ],
    ids=[
        *("as it was", "moved", "restyled", "rows reordered", "split bare", "split with header"),
        *("header again inside", "split apart", "split by size"),
    ],
)
def test_another_layout_gives_the_same_figures(text):
    applied = read(text)
    assert (ratings(applied), doubts(applied)) == (RATINGS, set())


def test_a_caption_parts_two_tables_with_no_blank_line_between():
    applied = read(f"Type A2\n{HEAD}{FAST}Type A3\n{HEAD}{SLOW}")
    assert set(values(applied.figures, "series", "ratio")) == {"A2 5", "A3 10"}


def test_a_figure_keeps_its_line():
    lines = {f.key: f.place.line for f in read(POWER + WEIGHTS).figures if f.table == "weights"}
    assert lines == {
        "name=weight; size=10": 11,
        "name=weight; size=20": 12,
        "name=weight; size=30": 13,
    }


def test_a_vanished_table_is_named_with_the_nearest():
    applied = read(WEIGHTS + POWER.replace("Power in kW", "Power in hp"))
    assert not ratings(applied)
    assert doubts(applied) == {("table_missing", "power ratings"), ("table_unaccounted", "")}
    (missing,) = (doubt for doubt in applied.doubts if doubt.rule == "table_missing")
    assert "Power in hp" in missing.message
    assert "line 8" in missing.message


@pytest.mark.parametrize(
    "changed",
    [
        "Ratio|n1|Power in kW||\n||small|medium|large\n" + FAST,
        "Power in kW|Ratio|\nSize|5|10\nA|12|6\nB|24|12\n",
        HEAD + "5|1500|12/14|24/28|48/56\n10|1500|6|12/14|24/28\n",
        "Ratio|Power in kW||\n|10|20|30\n5|12|24|48\n10|6|12|24\n",
        HEAD + FAST + HEAD.replace("10|20|30", "40|50|60") + SLOW,
        "Ratio|n1|Power in kW||\n||a|b|c\n5|1500|12||\n",
        HEAD + FAST + "Type A3||||\n" + HEAD + SLOW,
    ],
    ids=[
        "no sizes",
        "turned",
        "two figures a cell",
        "a column gone",
        "two headers",
        "few figures",
        "two types",
    ],
)
def test_a_table_of_another_shape_is_named_and_not_loaded(changed):
    applied = read(f"Type A2\n{changed}\n{WEIGHTS}")
    assert (ratings(applied), doubts(applied)) == ({}, {("table_changed", "power ratings")})


def test_a_new_column_is_not_taken_for_a_size():
    text = "Type A2\nRatio|n1|n2|Power in kW||\n|||10|20|30\n5|1500|300|12|24|48\n\n"
    applied = read(text + WEIGHTS)
    assert [ratings(applied)[f"5 1500 {size}"] for size in (10, 20, 30)] == [12, 24, 48]
    assert doubts(applied) == {("unreadable_label", "")}


def test_facing_pages_are_read_as_one_table():
    applied = read(
        f"Type A2\n{LEFT}\n{RIGHT.replace('20|30', 'kW|kW' + chr(10) + '20|30')}\n{WEIGHTS}", BESIDE
    )
    assert (ratings(applied), doubts(applied)) == (RATINGS, set())


def test_a_reader_may_say_that_a_table_goes_on_beside():
    left, right, weights = tables(f"Type A2\n{LEFT}\nkW|kW\n{RIGHT}\n{WEIGHTS}")
    applied = apply_recipe(
        parse_recipe(RECIPE), [left, replace(right, continues="beside"), weights]
    )
    assert (ratings(applied), doubts(applied)) == (RATINGS, set())


def test_facing_pages_that_have_lost_a_row_are_not_loaded():
    applied = read(
        f"Type A2\n{LEFT}\nkW|kW\n{RIGHT.replace('16|32' + chr(10), '')}\n{WEIGHTS}", BESIDE
    )
    assert not ratings(applied)
    assert ("table_changed", "power ratings") in doubts(applied)


@pytest.mark.parametrize(
    ("keys", "found"),
    [
        ("contains = '^20 '", [2]),
        ("caption = 'Cast'", [1]),
        ("section = 'Cast'", [1, 2]),
        ("unless = 'Cast'", [2]),
        ("occurrence = 2", [2]),
        ("width = 3", []),
    ],
)
def test_each_way_to_find_a_table(keys, found):
    text = "Cast iron\nSize|kg\n10|1\n\nWith fan\nSize|kg\n20|2\n"
    assert [f.value for f in read(text, entry(f'labels = ["size"]\n{keys}')).figures] == found


def test_every_table_is_accounted_for():
    skip = '[[table]]\nname = "offices"\nheader = "Town"\nskip = "addresses"'
    applied = read(f"{POWER}Offices\nTown|Phone\n\nOils\nGrade|Maker\n", RECIPE + skip)
    assert [account.outcome for account in applied.accounts] == ["loaded", "skipped", "unaccounted"]
    assert doubts(applied) == {("table_unaccounted", ""), ("table_missing", "weights")}


def test_an_optional_table_may_be_missing():
    assert not read(POWER, RECIPE + "optional = true").doubts


def test_figures_that_no_entry_reads_are_reported():
    recipe = entry('labels = ["size"]\nsteps = [{ op = "columns", stop = 2 }]')
    assert doubts(read("Size|kg|litres\n10|35|2\n", recipe)) == {("cells_unread", "t")}
