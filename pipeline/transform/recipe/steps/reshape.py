"""Steps that move cells about, or give a cell's parts a place each."""

import re
from dataclasses import replace
from typing import Literal

from pydantic import Field

from gearcat.pipeline.base.notation import split_marks
from gearcat.pipeline.transform.recipe.base import Fields, Indexes, Regex
from gearcat.pipeline.transform.recipe.patterns import Pattern
from gearcat.pipeline.transform.recipe.sheet import Row, ShapeError, Sheet, Slot, row_words
from gearcat.pipeline.transform.recipe.steps import Accounted, Step
from gearcat.pipeline.transform.recipe.steps.titles import count_figures


def _parts(slot: Slot, separator: Pattern) -> list[Slot]:
    pieces = [split_marks(piece.strip()) for piece in separator.split(slot.text) if piece]
    return [replace(slot, text=text, marks=marks or slot.marks) for text, marks in pieces]


class Transpose(Step):
    """Swap rows and columns. Titles that stood among the rows become the header's first row."""

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        over = [next((t for t in row[0].titles if t.own), row[0].emptied()) for row in sheet]
        if len({title.text for title in over}) > 1:
            sheet = [
                [replace(title, from_above=bool(r) and title is over[r - 1]), *row]
                for r, (title, row) in enumerate(zip(over, sheet, strict=True))
            ]
        return [
            [
                [replace(s, from_above=s.from_left, from_left=s.from_above) for s in column]
                for column in zip(*sheet, strict=True)
            ]
        ]


class Unstack(Step):
    """Make `count` rows of a row whose cells, from column `start` on, hold that many values.

    A cell with another number of values stays whole in the first row. Without `count`, each row
    goes by its own cells.
    """

    count: int | None = Field(None, ge=2, le=100)
    start: int = 0
    separator: Regex = Pattern(r"\s+")
    rows: Regex | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        return [[new for row in sheet for new in self._unstack(row)]]

    def _unstack(self, row: Row) -> list[Row]:
        if self.rows and not self.rows.search(row_words(row)):
            return [row]
        stacks = [
            _parts(slot, self.separator) if c >= self.start else [] for c, slot in enumerate(row)
        ]
        counts = [len(stack) for stack in stacks if stack and count_figures(stack) == len(stack)]
        count = self.count or max(counts, key=lambda n: (counts.count(n), n), default=1)
        if count == 1:
            return [row]
        full = [stack for stack in stacks if len(stack) == count]
        if not any(re.search(r"\d", part.text) for stack in full for part in stack):
            return [row]
        return [
            [
                stack[n] if len(stack) == count else slot.emptied() if n else slot
                for slot, stack in zip(row, stacks, strict=True)
            ]
            for n in range(count)
        ]


class Pairs(Step):
    """Make two columns, under one header, of each in which most cells match `pattern`.

    Its two groups are the two figures, as in `69 (8)`. It may have `\\n` for a cell's line break.
    """

    pattern: Regex

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        if self.pattern.groups != 2:
            raise ShapeError("the pattern of the step pairs needs two groups")
        new: Sheet = [[] for _ in sheet]
        for column in zip(*sheet, strict=True):
            match = self.pattern.fullmatch
            hits = [match(s.words) or ("\n" in s.text and match(s.text)) for s in column]
            figures = sum(slot.own and slot.words[:1].isdigit() for slot in column)
            paired = 2 * sum(map(bool, hits)) > figures
            for row, slot, hit in zip(new, column, hits, strict=True):
                if hit and paired:
                    row += [replace(slot, text=hit[1]), replace(slot, text=hit[2])]
                else:
                    row += [slot, replace(slot, from_left=True)] if paired else [slot]
        return [new]


class Spread(Step):
    """Spread a cell that matches `pattern` over columns, one value each.

    The values start in its own column, or with `align = "right"` end in the last.
    """

    pattern: Regex
    separator: Regex = Pattern(r"\s+")
    align: Literal["left", "right"] = "left"

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        return [[self._spread(row) for row in sheet]]

    def _spread(self, row: Row) -> Row:
        new = list(row)
        for c, slot in enumerate(row):
            if slot.own and self.pattern.fullmatch(slot.words):
                parts = _parts(slot, self.separator)
                first = c if self.align == "left" else len(row) - len(parts)
                new[c] = slot.emptied()
                room = new[max(first, 0) : first + len(parts)]
                if len(room) < len(parts) or any(other.own for other in room):
                    raise ShapeError(f"there is no room to spread {slot.words!r}")
                new[first : first + len(parts)] = parts
        return new


class Fill(Step):
    """Repeat a figure into the empty cells below it or to its right, which it was merged over."""

    direction: Literal["down", "right"] = "down"
    columns: Indexes = ()
    rows: Regex | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        new = [list(row) for row in sheet]
        down = self.direction == "down"
        for r, row in enumerate(new):
            if self.rows and not self.rows.search(row_words(row)):
                continue
            for c, slot in enumerate(row):
                chosen = not self.columns or c in self.columns or c - len(row) in self.columns
                if chosen and not (slot.text or slot.marks) and (r if down else c):
                    source = new[r - 1][c] if down else row[c - 1]
                    row[c] = replace(source, from_above=down, from_left=not down)
        return [new]


class Cycle(Step):
    """Give rows their fields in turn, starting again at each row whose `column` is filled.

    This reads blocks of unlabelled rows, such as power, torque, thermal power, thermal torque.
    A longer block takes the last of `set` again, and is found as a repeated key.
    """

    set: tuple[Fields, ...] = Field(min_length=1)
    column: int = 0

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        if not -len(sheet[0]) <= self.column < len(sheet[0]):
            raise ShapeError(f"there is no column {self.column}")
        new, turn = [], -1
        for row in sheet:
            turn = 0 if row[self.column].own else min(turn + 1, len(self.set) - 1)
            new.append([replace(slot, fields=slot.fields | self.set[turn]) for slot in row])
        return [new]


class Pack(Step):
    """Close the gaps in rows that OCR has pulled apart, from column `start` on."""

    align: Literal["left", "right"] = "right"
    start: int = 0
    rows: Regex | None = None

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        return [[self._pack(row) for row in sheet]]

    def _pack(self, row: Row) -> Row:
        if self.rows and not self.rows.search(row_words(row)):
            return row
        filled = [slot for slot in row[self.start :] if slot.own]
        gaps = [slot.emptied() for slot in row[self.start :] if not slot.own]
        return row[: self.start] + (filled + gaps if self.align == "left" else gaps + filled)


class Deal(Step):
    """Deal out the labels that one cell holds to the rows below it that have numbers.

    The cell matches `pattern`, and `separator` parts it. With `heading`, its first part gets a
    row of its own.
    """

    pattern: Regex
    separator: Regex
    heading: bool = False

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        new: Sheet = []
        waiting: list[Slot] = []
        column = 0
        for row in map(list, sheet):
            for c, slot in enumerate(row):
                if slot.own and self.pattern.search(slot.words):
                    waiting, column, row[c] = _parts(slot, self.separator), c, slot.emptied()
                    if self.heading and waiting:
                        new.append([other.emptied() for other in row])
                        new[-1][c] = waiting.pop(0)
            if waiting and not row[column].own and re.search(r"\d", row_words(row)):
                row[column] = waiting.pop(0)
            new.append(row)
        return [new]
