"""Steps that put together an entry of a list which was split over two rows."""

from dataclasses import replace

from gearcat.pipeline.transform.recipe.base import Regex
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, Slot, row_words
from gearcat.pipeline.transform.recipe.steps import Accounted, Step


class Lift(Step):
    """Move a value that fell into a row of its own back up, into `column` of the row above.

    The row's one cell matches `pattern`. It stays where it is if the place above is taken.
    """

    pattern: Regex
    column: int = -1

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        if not -len(sheet[0]) <= self.column < len(sheet[0]):
            raise ShapeError(f"there is no column {self.column}")
        new: Sheet = []
        for row in sheet:
            cells = [slot for slot in row if slot.own]
            fallen = len(cells) == 1 and self.pattern.fullmatch(cells[0].words)
            if fallen and new and not new[-1][self.column].own:
                new[-1][self.column] = cells[0]
            else:
                new.append(list(row))
        return [new]


class RunOn(Step):
    """Join each row that matches `pattern` with the next, where its words run on."""

    pattern: Regex

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        new: Sheet = []
        unfinished = False
        for row in sheet:
            if unfinished:
                accounted.update(slot.place for slot in row)
                new[-1] = [_joined(*pair) for pair in zip(new[-1], row, strict=True)]
            else:
                new.append(row)
            unfinished = self.pattern.search(row_words(row)) is not None
        return [new]


def _joined(upper: Slot, lower: Slot) -> Slot:
    if not (upper.own and lower.own):
        return lower if lower.own else upper
    return replace(upper, text=f"{upper.text} {lower.text}", marks=upper.marks + lower.marks)
