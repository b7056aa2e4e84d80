import pytest

from gearcat.pipeline.extract.text import text_tables
from gearcat.pipeline.transform.recipe.sheet import ShapeError, to_sheet
from gearcat.pipeline.transform.recipe.steps import make_step


def counted(text, **settings):
    sheet = to_sheet(text_tables(text)[0], 0)
    (new,) = make_step({"op": "count_out", **settings}).apply(sheet, set())
    return [[slot.text for slot in row] for row in new]


def test_a_run_is_written_out_in_its_column_only():
    assert counted("31 - 33\t1 - 3\n34\t5") == [["31, 32, 33", "1 - 3"], ["34", "5"]]


@pytest.mark.parametrize("label", ["33 - 31", "1 - 5000", "1.5 - 3", "A - C"])
def test_what_is_no_short_run_stays(label):
    assert counted(f"{label}\t5") == [[label, "5"]]


def test_a_missing_column_is_a_change_of_shape():
    with pytest.raises(ShapeError, match="no column 2"):
        counted("1\t2", column=2)
