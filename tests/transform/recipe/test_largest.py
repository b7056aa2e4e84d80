import pytest

from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.recipe.steps import make_step


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        ("1.5/2.0", "2.0"),
        ("7,5 / 10 / 5,5", "10"),
        ("3", "3"),
        ("1.5/2.?", "1.5/2.?"),
        ("kW/hp", "kW/hp"),
    ],
)
def test_largest_keeps_one_number_of_a_list(text, kept):
    [[[slot]]] = make_step({"op": "largest"}).apply([[Slot(text, Place(0, 0, 0))]], set())
    assert slot.text == kept
