"""Tables that go on overleaf or on the facing page."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from gearcat.pipeline.extract.pdf.tables.tolerances import (
    FEWEST_FACING_ROWS,
    MOST_LINES_ABOVE,
    SAME_PLACE_SHARE,
)
from gearcat.pipeline.extract.pdf.words.phrases import FIGURE
from gearcat.pipeline.extract.pdf.words.prose import CAPTION
from gearcat.pipeline.model.grid import Cell, Table

CONTINUED = ("continued", "cont.", "contd", "cont'd", "fortsetzung", "suite", "продолжение", "续")


def link_tables(tables: list[Table]) -> list[Table]:
    """A document's tables with `continues` set, and a continuation's columns as in its start."""
    linked = tables[:1]
    start = tables[0] if tables else None
    for table in tables[1:]:
        before = linked[-1]
        way = _way(start or before, before, table)
        if way == "below" and table.n_cols < before.n_cols:
            table = _in_columns_of(before, table) or table
        if way == "below" and _header(table) != _header(start or before):
            table = replace(table, header_rows=0)
        linked.append(replace(table, continues=way))
        start = start if way else table
    return linked


def _way(start: Table, before: Table, table: Table) -> Literal["", "below", "beside"]:
    if before.page is None or table.page != before.page + 1 or not (before.box and table.box):
        return ""
    if _faces(before, table) and not (
        before.continues == "beside" and _header(table)[:1] == _header(start)[:1]
    ):
        return "beside"
    fewer = before.n_cols - table.n_cols
    if fewer < 0 or (fewer and not _in_columns_of(before, table)):
        return ""
    if (header := _header(table)) and header == _header(start):
        return "below" if _same_title(start, table) else ""
    headless = not table.header_rows or (not _has_figures(table) and not _is_bold(table))
    if headless and len(table.context) <= MOST_LINES_ABOVE and not CAPTION.match(table.caption):
        return "below" if fewer or _same_columns(before, table) else ""
    return ""


def _header(table: Table) -> list[str]:
    return ["".join(c.text.split()) for c in table.cells if c.row < table.header_rows and c.text]


def _has_figures(table: Table) -> bool:
    return any(FIGURE.fullmatch(cell.text) for cell in table.cells if cell.col)


def _is_bold(table: Table) -> bool:
    return all(cell.bold for cell in table.cells if cell.row == 0 and cell.text)


def _same_title(start: Table, table: Table) -> bool:
    """A repeated header under a title of its own begins a new table."""
    if any(
        word in line.lower() for line in (table.caption, *table.context[-3:]) for word in CONTINUED
    ):
        return True
    return set(table.context) <= set(start.context) and table.caption in (
        "",
        start.caption,
        *start.context,
    )


def _edges(table: Table, axis: int) -> dict[int, float]:
    """Where most cells of each column (axis 0) or row (axis 1) begin, from the table's edge."""
    origin = table.box[axis] if table.box else 0
    seen = Counter(
        ((c.col, c.row)[axis], round(c.box[axis] - origin)) for c in table.cells if c.box
    )
    return {number: place for (number, place), _ in reversed(seen.most_common())}


def _extent(table: Table, axis: int) -> float:
    return table.box[axis + 2] - table.box[axis] if table.box else 0


def _faces(left: Table, right: Table) -> bool:
    """Whether the second table has the rows of the first at their heights, less their labels."""
    reach = SAME_PLACE_SHARE * _extent(left, 1)
    if not (left.box and right.box) or abs(left.box[1] - right.box[1]) > reach:
        return False
    if (rows := left.n_rows) != right.n_rows or rows - left.header_rows < FEWEST_FACING_ROWS:
        return False
    stubs = [[c.text for c in t.cells if c.col == 0 and c.text] for t in (left, right)]
    if not all(stubs) or not right.header_rows or _header(left) == _header(right):
        return False
    tops, others = _edges(left, 1), _edges(right, 1)
    if any(abs(y - others.get(row, y)) > reach for row, y in tops.items()):
        return False
    if stubs[0] == stubs[1]:
        return _same_title(left, right)
    values = [text for text in stubs[1][right.header_rows :] if FIGURE.fullmatch(text)]
    return (
        stubs[0][0] != stubs[1][0]
        and 2 * len(values) > len(stubs[1]) - right.header_rows
        and not CAPTION.match(right.caption)
    )


def _same_columns(before: Table, table: Table) -> bool:
    reach = 3 * SAME_PLACE_SHARE * _extent(before, 0)
    old, new = _edges(before, 0), _edges(table, 0)
    return all(abs(x - old.get(col, x)) <= reach for col, x in new.items())


def _in_columns_of(before: Table, table: Table) -> Table | None:
    """The table in the columns of the one before, where some of those are empty on its page."""
    bounds: dict[int, tuple[float, float]] = {}
    for cell in before.cells:
        if cell.box and cell.colspan == 1:
            bounds[cell.col] = cell.box[0], cell.box[2]
    places: dict[int, int] = {}
    for cell in table.cells:
        if cell.box and cell.colspan == 1 and cell.col not in places and bounds:
            left, _, right, _ = cell.box
            places[cell.col] = max(
                bounds,
                key=lambda col: (
                    (min(right, bounds[col][1]) - max(left, bounds[col][0]))
                    / (bounds[col][1] - bounds[col][0])
                ),
            )
    order = [places.get(col, -1) for col in range(table.n_cols)]
    if min(order) < 0 or any(a >= b for a, b in pairwise(order)) or 2 * len(order) <= before.n_cols:
        return None
    cells = [_moved(cell, order) for cell in table.cells]
    # Without a cell in them, empty columns at the right would not count.
    cells += [Cell(0, col, "") for col in range(order[-1] + 1, before.n_cols)]
    return replace(table, cells=tuple(sorted(cells, key=lambda cell: (cell.row, cell.col))))


def _moved(cell: Cell, order: list[int]) -> Cell:
    first, last = order[cell.col], order[cell.col + cell.colspan - 1]
    return replace(cell, col=first, colspan=last - first + 1)
