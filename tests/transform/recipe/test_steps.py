"""Each step on a sheet written as `a|b/c|d`, with `/` between the rows."""

from dataclasses import replace

import pytest

from gearcat.pipeline.transform.recipe.sheet import ShapeError, to_sheet
from gearcat.pipeline.transform.recipe.steps import make_step
from tests.transform.recipe.sample import tables

BLOCKS = {"op": "blocks", "column": 0, "by": 1}
PAIRS = {"op": "pairs", "pattern": r"(\d+) \((\d+)\)"}


def sheet_of(text):
    return to_sheet(tables(text.replace("/", "\n"))[0], 0)


def written(sheets):
    return ["/".join("|".join(slot.text for slot in row) for row in sheet) for sheet in sheets]


@pytest.mark.parametrize(
    ("step", "before", "after"),
    [
        ({"op": "rows", "start": "b", "stop": "d"}, "a|1/b|2/c|3/d|4", ["b|2/c|3"]),
        ({"op": "rows", "start": "c", "keep_header": 1}, "a|1/b|2/c|3", ["a|1/c|3"]),
        ({"op": "columns", "start": 1, "stop": -1}, "a|b|c/1|2|3", ["b/2"]),
        ({"op": "drop_rows", "pattern": "^note", "at": -1}, "a|1/note|2/c|3", ["a|1"]),
        ({"op": "panels", "start": "i"}, "i|x|i|x/1|2|3|4", ["i|x/1|2", "i|x/3|4"]),
        ({"op": "panels", "width": 2, "header_rows": 1}, "i|x|i|x/1|2|3|4", ["i|x/1|2/3|4"]),
        ({"op": "transpose"}, "a|b|c/1|2|3", ["a|1/b|2/c|3"]),
        ({"op": "unstack", "count": 2}, "n|x/5|15 10/8|7 6 5", ["n|x/5|15/|10/8|7 6 5"]),
        ({"op": "unstack"}, "a|1 2|3 4/b|5|6", ["a|1|3/|2|4/b|5|6"]),
        ({"op": "unstack"}, "a|1 2 3|4 5 6/b c|7|8", ["a|1|4/|2|5/|3|6/b c|7|8"]),
        ({"op": "titles"}, "Type A||/i|P|T/5|1|2/Type B||/5|3|4", ["i|P|T/5|1|2/5|3|4"]),
        ({"op": "sections", "start": "^i"}, "i|P/5|1/i|T/5|2", ["i|P/5|1", "i|T/5|2"]),
        ({"op": "sections", "start": "^i", "take": 2}, "i|P/5|1/i|T/5|2", ["i|T/5|2"]),
        (BLOCKS, "A1|5/|10/A2|5/|10", ["A1|5/A1|10/A2|5/A2|10"]),
        (BLOCKS, "|5/A1|10/|20/|5/A2|10", ["A1|5/A1|10/A1|20/A2|5/A2|10"]),
        (BLOCKS, "|5/A1|6/|7/|8/A2|9/|10", ["A1|5/A1|6/A1|7/A2|8/A2|9/A2|10"]),
        (BLOCKS | {"pattern": r"A\d"}, "A1|5/foot|10/A2|5/|10", ["A1|5/A1|10/A2|5/A2|10"]),
        (PAIRS, "i|T/5|69 (8)/7|70 (9)", ["i|T|T/5|69|8/7|70|9"]),
        ({"op": "spread", "pattern": r"\d \d"}, "x|y|z/a|1 2|", ["x|y|z/a|1|2"]),
        ({"op": "fill"}, "a|1/b|/c|2", ["a|1/b|1/c|2"]),
        ({"op": "fill", "direction": "right", "rows": "a"}, "a|1|/b||2", ["a|1|1/b||2"]),
        ({"op": "pack", "start": 1}, "a|1||2/b|3|4|", ["a||1|2/b||3|4"]),
        ({"op": "deal", "pattern": ",", "separator": ","}, "a,b|1/|2", ["a|1/b|2"]),
    ],
    ids=lambda value: value["op"] if isinstance(value, dict) else "",
)
def test_a_step_reshapes_a_sheet(step, before, after):
    assert written(make_step(step).apply(sheet_of(before), set())) == after


@pytest.mark.parametrize(
    ("step", "text", "problem"),
    [
        ({"op": "rows", "start": "z"}, "a|1", "no row matches 'z'"),
        ({"op": "panels", "start": "z"}, "a|1", "no cell starts a panel"),
        ({"op": "spread", "pattern": r"\d \d"}, "1 2|3", "no room to spread"),
        (BLOCKS | {"by": 2}, "a|1", "no column 2"),
        (BLOCKS, "|1/|2/|3/A1|4/A2|5/|6", "where one block of rows ends"),
        ({"op": "pairs", "pattern": r"(\d)"}, "a|1", "needs two groups"),
        ({"op": "cycle", "set": [{}], "column": 2}, "a|1", "no column 2"),
        ({"op": "divide", "pattern": "A B"}, "i|A B/5|1", "where B starts"),
    ],
)
def test_a_step_refuses_a_sheet_that_it_does_not_fit(step, text, problem):
    with pytest.raises(ShapeError, match=problem):
        make_step(step).apply(sheet_of(text), set())


def test_a_moved_cell_remembers_its_place():
    (sheet,) = make_step({"op": "transpose"}).apply(sheet_of("a|b/1|2"), set())
    assert (sheet[0][1].text, sheet[0][1].place.line) == ("1", 2)


def test_cycle_names_the_rows_of_each_block_in_turn():
    step = make_step({"op": "cycle", "set": [{"name": "power"}, {"name": "torque"}]})
    (sheet,) = step.apply(sheet_of("5|1/|2/10|3/|4"), set())
    assert [row[1].fields["name"] for row in sheet] == ["power", "torque"] * 2


def test_divide_starts_the_second_label_at_the_coloured_rule():
    sheet = sheet_of("i|A B/5|1/10|2")
    sheet[2][1] = replace(sheet[2][1], rule_above="#ff0000")
    divided = make_step({"op": "divide", "pattern": "A B"}).apply(sheet, set())
    assert written(divided) == ["i|A/5|1/|B/10|2"]
