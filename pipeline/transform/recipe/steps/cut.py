"""Steps that take a part of a table."""

from itertools import pairwise

from pydantic import PositiveInt

from gearcat.pipeline.transform.recipe.base import Indexes, Regex
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, row_words
from gearcat.pipeline.transform.recipe.steps import Accounted, Step


class Rows(Step):
    """Keep the rows from the first that matches `start` to the one before `stop`.

    `keep_header` rows from the top stay as well. The other rows are left for other entries,
    unless `drop_rest` says that they hold no data.
    """

    start: Regex | None = None
    stop: Regex | None = None
    keep_header: int = 0
    drop_rest: bool = False

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        texts = [row_words(row) for row in sheet]
        if self.drop_rest:
            accounted.update(slot.place for row in sheet for slot in row)
        first = 0
        if self.start:
            first = next((r for r, text in enumerate(texts) if self.start.search(text)), -1)
            if first < 0:
                raise ShapeError(f"no row matches {self.start.pattern!r}")
        stops = (
            r for r in range(first + 1, len(sheet)) if self.stop and self.stop.search(texts[r])
        )
        return [sheet[: min(self.keep_header, first)] + sheet[first : next(stops, len(sheet))]]


class Columns(Step):
    """Keep the columns from `start` to the one before `stop`, and leave the rest for others."""

    start: int = 0
    stop: int | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        return [[row[self.start : self.stop] for row in sheet]]


class DropRows(Step):
    """Leave out the rows that match `pattern`, or stand `at` these positions. They hold no data."""

    pattern: Regex | None = None
    at: Indexes = ()

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        kept = []
        for r, row in enumerate(sheet):
            listed = r in self.at or r - len(sheet) in self.at
            if listed or (self.pattern and self.pattern.search(row_words(row))):
                accounted.update(slot.place for slot in row)
            else:
                kept.append(row)
        return [kept]


class Panels(Step):
    """Part panels that stand side by side: at each column that matches `start`, or by `width`.

    With `header_rows`, they are one list that runs on: each goes under the one before, less
    its header.
    """

    start: Regex | None = None
    width: PositiveInt | None = None
    header_rows: int | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        edges = [*self._starts(sheet), len(sheet[0])]
        panels = [[row[left:right] for row in sheet] for left, right in pairwise(edges)]
        if self.header_rows is None:
            return panels
        for panel in panels[1:]:
            accounted.update(slot.place for row in panel[: self.header_rows] for slot in row)
        return [panels[0] + [row for panel in panels[1:] for row in panel[self.header_rows :]]]

    def _starts(self, sheet: Sheet) -> list[int]:
        if self.width:
            return list(range(0, len(sheet[0]), self.width))
        for row in sheet:
            if starts := [
                c
                for c, slot in enumerate(row)
                if slot.own and self.start and self.start.search(slot.words)
            ]:
                return starts
        raise ShapeError("no cell starts a panel")
