"""A step for labels that stand for a run of whole numbers."""

import re
from dataclasses import replace

from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, Slot
from gearcat.pipeline.transform.recipe.steps import Accounted, Step

RUN = re.compile(r"(\d{1,6}) ?[-–] ?(\d{1,6})")
MAX_RUN = 100


class CountOut(Step):
    """Write a run in `column`, such as `31 - 33`, as `31, 32, 33`, which a label can `split`."""

    column: int = 0

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        if not -len(sheet[0]) <= self.column < len(sheet[0]):
            raise ShapeError(f"there is no column {self.column}")
        new = [list(row) for row in sheet]
        for row in new:
            row[self.column] = _counted_out(row[self.column])
        return [new]


def _counted_out(slot: Slot) -> Slot:
    found = RUN.fullmatch(slot.words)
    if not found:
        return slot
    numbers = range(int(found[1]), int(found[2]) + 1)
    if not 1 < len(numbers) <= MAX_RUN:
        return slot
    return replace(slot, text=", ".join(map(str, numbers)))
