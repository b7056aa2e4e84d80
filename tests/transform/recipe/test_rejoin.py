import pytest

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.sheet import ShapeError, to_sheet
from gearcat.pipeline.transform.recipe.steps import make_step


def stepped(text, **step):
    (sheet,) = make_step(step).apply(to_sheet(text_tables(text)[0], 0), set())
    return sheet


def words(sheet):
    return [[slot.text for slot in row] for row in sheet]


def test_a_fallen_value_goes_back_beside_its_label_and_keeps_its_line():
    sheet = stepped("fan\t\nB\t\npump\tA", op="lift", pattern="[AB]")
    assert words(sheet) == [["fan", "B"], ["pump", "A"]]
    assert sheet[0][1].place.line == 2


def test_a_fallen_value_never_replaces_one():
    sheet = stepped("fan\tA\nB\t", op="lift", pattern="[AB]")
    assert words(sheet) == [["fan", "A"], ["B", ""]]


def test_lift_refuses_a_column_that_is_not_there():
    with pytest.raises(ShapeError, match="no column 5"):
        stepped("fan\tA", op="lift", pattern="A", column=5)


def test_a_label_runs_on_over_several_rows():
    sheet = stepped("saws and\t\ndrills and\t\nlathes*\tB\nfans\tA", op="run_on", pattern="and$")
    assert words(sheet) == [["saws and drills and lathes", "B"], ["fans", "A"]]
    assert sheet[0][0].marks == ("*",)
