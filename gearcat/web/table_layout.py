"""A printed table as the rows of an HTML one: every place filled, no merged cell repeated."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gearcat import PrintedTable
from gearcat.pipeline.model.grid import Cell, Table
from gearcat.web.site import Record
from gearcat.web.wording import replacement

MAX_HEAD_ROWS = 5
"""The head stays in view while the body scrolls, so it must leave room."""


class Shown(NamedTuple):
    cell: Cell
    figures: Sequence[Record]

    @property
    def corrected_to(self) -> str:
        """Only where the whole cell is one figure, or more would be struck out than is wrong."""
        whole = (figure for figure in self.figures if (figure["printed"] or "") == self.cell.text)
        values = set(map(replacement, whole))
        return values.pop() if len(values) == 1 else ""


class Layout(NamedTuple):
    head: list[list[Shown]]
    body: list[list[Shown]]
    word_columns: set[int]
    """These are set to the left, and columns of numbers to the right."""


def lay_out(printed: PrintedTable) -> Layout:
    rows = [
        [Shown(cell, printed.figures.get((cell.row, cell.col), ())) for cell in row]
        for row in _rows(printed.table)
    ]
    head = _head_rows(printed)
    return Layout(rows[:head], rows[head:], _word_columns(printed.table, head))


def _head_rows(printed: PrintedTable) -> int:
    """The rows above the first figure, as far as no merged cell runs on into the body."""
    table = printed.table
    first = min((row for row, _ in printed.figures), default=table.header_rows)
    crossed = {row for cell in table.cells for row in range(cell.row + 1, cell.row + cell.rowspan)}
    return max(set(range(min(first, MAX_HEAD_ROWS) + 1)) - crossed)


def _word_columns(table: Table, head: int) -> set[int]:
    votes = Counter[int]()
    for cell in table.cells:
        if cell.row >= head and cell.colspan == 1:
            letters, digits = (sum(map(test, cell.text)) for test in (str.isalpha, str.isdigit))
            votes[cell.col] += (letters > digits) - (letters < digits)
    return {col for col, lead in votes.items() if lead > 0}


def _rows(table: Table) -> Iterator[list[Cell]]:
    starts = {(cell.row, cell.col): cell for cell in table.cells}
    covered = {place for cell in table.cells for place in _places(cell)} - starts.keys()
    width = table.n_cols
    for row in range(table.n_rows):
        places = ((row, col) for col in range(width) if (row, col) not in covered)
        yield [starts.get(place) or Cell(*place, "") for place in places]


def _places(cell: Cell) -> Iterator[tuple[int, int]]:
    for row in range(cell.row, cell.row + cell.rowspan):
        yield from ((row, col) for col in range(cell.col, cell.col + cell.colspan))
