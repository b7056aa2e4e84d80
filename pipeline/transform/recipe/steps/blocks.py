"""A step for a label that is printed once for a block of rows, anywhere in the block."""

import re
from dataclasses import replace
from itertools import pairwise

from gearcat.pipeline.base.notation import parse_label, parse_number
from gearcat.pipeline.transform.recipe.base import Regex
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet
from gearcat.pipeline.transform.recipe.steps import Accounted, Step


class Blocks(Step):
    """Give each row the label of its block, from `column`. Cells unlike `pattern` are no labels.

    Labels stand at the top of their blocks if the first one does, unless each is midway down a
    run of the column `by`. Otherwise a block ends where the numbers of `by` start again, or else
    as far below its label as it began above.
    """

    column: int
    by: int | None = None
    header_rows: int = 0
    pattern: Regex | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        for column in (self.column, self.by or 0):
            if not 0 <= column < len(sheet[0]):
                raise ShapeError(f"there is no column {column}")
        body = range(self.header_rows, len(sheet))
        rows, restarts = self._runs(sheet)
        cells = [r for r in body if sheet[r][self.column].own]
        if not rows or len(cells) >= len(rows):
            return [sheet]
        labels = self._labels(sheet, cells)
        at_top = not labels or (labels[0] <= rows[0] and not self.is_centred(sheet))
        starts = labels if at_top else _starts(labels, rows, restarts)
        new = [list(row) for row in sheet]
        for r in body:
            accounted.add(sheet[r][self.column].place)
            new[r][self.column] = sheet[r][self.column].emptied()
        for label, (start, stop) in zip(labels, pairwise([*starts, len(sheet)]), strict=True):
            for r in range(start, stop):
                new[r][self.column] = replace(sheet[label][self.column], from_above=r > start)
        return [new]

    def is_centred(self, sheet: Sheet) -> bool:
        """Whether the numbers of `by` start again for each label, which stands midway down them."""
        rows, restarts = self._runs(sheet)
        body = range(self.header_rows, len(sheet))
        labels = self._labels(sheet, [r for r in body if sheet[r][self.column].own])
        between = (any(a < r <= b for r in restarts) for a, b in pairwise(labels))
        if not 1 < len(labels) >= len(restarts) or not rows or not all(between):
            return False
        blocks = pairwise([*_starts(labels, rows, restarts), rows[-1] + 1])
        spans = [[r for r in rows if start <= r < stop] for start, stop in blocks]
        return all(
            own and abs(2 * label - own[0] - own[-1]) <= 1
            for label, own in zip(labels, spans, strict=True)
        )

    def _runs(self, sheet: Sheet) -> tuple[list[int], list[int]]:
        """The rows that have a number in `by`, and those among them where it starts again."""
        body = range(self.header_rows, len(sheet))
        numbers = {r: r if self.by is None else _number(sheet[r][self.by].words) for r in body}
        rows = [r for r in body if numbers[r] is not None]
        return rows, _restarts(rows, [numbers[r] or 0 for r in rows])

    def _labels(self, sheet: Sheet, cells: list[int]) -> list[int]:
        """A name right under another of the same size is the same unit in another build."""
        texts = {r: sheet[r][self.column].words for r in cells}
        sizes = {
            r: re.findall(r"\d+", text)
            for r, text in texts.items()
            if not self.pattern or self.pattern.fullmatch(text)
        }
        return [r for r in sizes if sizes.get(r - 1) != sizes[r]]


def _number(text: str) -> float | None:
    number = parse_number(parse_label(text) or "") or parse_number(text.rpartition(":")[2])
    return number.value if number else None


def _restarts(rows: list[int], numbers: list[float]) -> list[int]:
    """The rows at which the numbers go against their usual way."""
    moves = [after - before for before, after in pairwise(numbers)]
    way = 1 if sum(move > 0 for move in moves) >= sum(move < 0 for move in moves) else -1
    return [r for r, move in zip(rows[1:], moves, strict=True) if move * way <= 0]


def _starts(labels: list[int], rows: list[int], restarts: list[int]) -> list[int]:
    starts = [rows[0]]
    for above, below in pairwise(labels):
        mirrored = 2 * above - starts[-1] + 1
        between = [r for r in restarts if above < r <= below]
        if not between and not above < mirrored <= below:
            raise ShapeError("it is not clear where one block of rows ends and the next begins")
        starts.append(min(between, key=lambda r: abs(r - mirrored), default=mirrored))
    return starts
