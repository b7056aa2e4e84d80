"""The tables on a sheet: blocks of cells between blank rows and columns, under their titles."""

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby
from operator import attrgetter

from gearcat.pipeline.extract.pdf.tables.headers import count_header_rows
from gearcat.pipeline.extract.text.limits import CONTEXT_LINES, Allowance
from gearcat.pipeline.model.grid import Cell, Table

Block = list[Cell]
"""In reading order, with the rows and columns of the sheet."""

FIGURE = re.compile(r"[-+−(]?\d[\d .,:/'’%)]*|[-–—/]+")
WIDEST_SPACER = 1
"""More blank rows or columns than this always part two tables."""
SAMPLE_ROWS = 20
MAX_CUTS = 8
"""How deep blocks are parted, by rows and by columns in turn."""


def sheet_tables(cells: list[Cell], allowance: Allowance, title: str = "") -> list[Table]:
    """The sheet's `title` opens the context of each table."""
    tables = []
    lines: deque[str] = deque(maxlen=CONTEXT_LINES - 1)
    for block in _blocks(sorted(cells, key=attrgetter("row", "col")), MAX_CUTS):
        above, body, below = _peeled(_rows(block))
        lines.extend(map(_words, above))
        if body:
            context = (title, *lines) if title else tuple(lines)
            table = _table([cell for row in body for cell in row], allowance)
            tables.append(replace(table, caption=context[-1] if context else "", context=context))
            lines.clear()
        lines.extend(map(_words, below))
    return tables


def _blocks(cells: Block, cuts: int) -> Iterator[Block]:
    for band in _parted(cells, "row"):
        parts = _parted(band, "col")
        if len(parts) == 1 or not cuts:
            yield band
        else:
            for part in parts:
                yield from _blocks(part, cuts - 1)


def _parted(cells: Block, way: str) -> list[Block]:
    """Cut at the blank rows or columns, but for those that only space out one table."""
    start, span = attrgetter(way), attrgetter(f"{way}span")
    if way == "col":
        # A title across the sheet must not tie together the tables that stand under it.
        above, body, below = _peeled(_rows(cells))
        if body and any(row[0].colspan > 1 for row in (*above, *below)):
            inner = _parted([cell for row in body for cell in row], way)
            inner[0][:0] = [cell for row in above for cell in row]
            inner[-1] += [cell for row in below for cell in row]
            return inner
    runs: list[tuple[int, Block]] = []
    end = -WIDEST_SPACER - 2
    for cell in sorted(cells, key=start):
        if start(cell) > end:
            runs.append((start(cell) - end, []))
        runs[-1][1].append(cell)
        end = max(end, start(cell) + span(cell))
    parts: list[Block] = []
    first: Block = []
    goes_on = _goes_on_below if way == "row" else _goes_on_beside
    for gap, run in runs:
        run.sort(key=attrgetter("row", "col"))
        if gap <= WIDEST_SPACER and goes_on(first, run):
            parts[-1] += run
            first = first if _has_figures(first) else parts[-1][:]
        else:
            parts.append(run[:])
            first = run
    return [sorted(part, key=attrgetter("row", "col")) for part in parts]


def _goes_on_below(upper: Block, lower: Block) -> bool:
    """Rows of figures with no header of their own belong under the header before them."""
    above, below = ([row for row in _rows(side) if len(row) > 1] for side in (upper, lower))
    if not above or not below or not _holds_figures(first := below[0]):
        return False
    (left, right), (start, end) = (_reach(list(chain(*side))) for side in (above, below))
    if end != right or start < left - 1 or all(cell.bold for cell in first):
        return False
    body = [row for row in above if _holds_figures(row)]
    if not body:
        return True
    # A header of sizes or speeds is figures too, but is not filled as the rows above it are.
    is_titled = lower[0].row < first[0].row
    if first[0].text == above[0][0].text or (is_titled and first[0].col > start):
        return False
    return any(_filling(first) <= _filling(row) for row in body[-SAMPLE_ROWS:] + body[:1])


def _filling(row: Block) -> set[tuple[int, bool]]:
    return {(cell.col, _is_figure(cell)) for cell in row}


def _goes_on_beside(left: Block, right: Block) -> bool:
    """Columns of figures on the same rows, with no labels of their own."""
    left_rows, right_rows = ({c.row for c in side if _is_figure(c)} for side in (left, right))
    edges = [_first_column(side) for side in (left, right)]
    if not right_rows or min(right_rows) < left[0].row or max(right_rows) > left[-1].row:
        return False
    words = [{cell.text for cell in edge if not _is_figure(cell)} for edge in edges]
    is_lone = _reach(left)[1] - _reach(left)[0] == 1
    repeats = not words[0].isdisjoint(words[1])
    level = is_lone or 2 * len(right_rows) > len(left_rows)
    return level and not repeats and _holds_figures(edges[1])


def _peeled(rows: list[Block]) -> tuple[list[Block], list[Block], list[Block]]:
    """The titles, the table's own rows, and the notes. With no table, all rows are titles."""
    wide = [at for at, row in enumerate(rows) if len(row) > 1]
    if not wide:
        return rows, [], []
    left, right = _reach([cell for at in wide for cell in rows[at]])
    first, end = 0, len(rows)
    while first < wide[0] and _is_title(rows[first][0], left, right):
        first += 1
    while end - 1 > wide[-1] and _is_note(rows[end - 1][0], left):
        end -= 1
    return (rows[:first], rows[first:end], rows[end:]) if end - first > 1 else (rows, [], [])


def _is_title(cell: Cell, left: int, right: int) -> bool:
    """A cell above some of the columns heads those alone."""
    return (cell.col <= left and cell.rowspan == 1) or cell.colspan >= right - left


def _is_note(cell: Cell, left: int) -> bool:
    return cell.col <= left and not _is_figure(cell)


def _table(cells: Block, allowance: Allowance) -> Table:
    """Rows and columns in which no cell starts are left out."""
    rows, cols = (sorted({getattr(cell, way) for cell in cells}) for way in ("row", "col"))
    allowance.take(len(rows), len(cols), cells[0].line or 0)
    placed: Block = []
    covered: dict[int, int] = {}
    for cell in cells:
        row, down = _among(rows, cell.row, cell.rowspan)
        col, across = _among(cols, cell.col, cell.colspan)
        # Some programs keep a value under a merged cell, where nobody sees it.
        if covered.get(col, 0) <= row:
            covered.update(dict.fromkeys(range(col, col + across), row + down))
            placed.append(replace(cell, row=row, col=col, rowspan=down, colspan=across))
    return Table(tuple(placed), line=cells[0].line, header_rows=_header_rows(placed))


def _header_rows(cells: Block) -> int:
    """People put a few key figures in the row above the headings."""
    top, *rest = _rows(cells)
    if rest and _holds_figures(top) and len(rest[0]) > 1 and not any(map(_is_figure, rest[0])):
        return 1 + count_header_rows([replace(c, row=c.row - 1) for row in rest for c in row])
    return count_header_rows(cells)


def _among(kept: list[int], start: int, span: int) -> tuple[int, int]:
    first = bisect_left(kept, start)
    return first, bisect_left(kept, start + span) - first


def _rows(cells: Block) -> list[Block]:
    return [list(row) for _, row in groupby(cells, attrgetter("row"))]


def _first_column(cells: Block) -> Block:
    left = _reach(cells)[0]
    return [cell for cell in cells if cell.col == left]


def _reach(cells: Block) -> tuple[int, int]:
    return min(cell.col for cell in cells), max(cell.col + cell.colspan for cell in cells)


def _words(row: Block) -> str:
    return " ".join(" ".join([*cell.text.split(), *cell.marks]) for cell in row)


def _is_figure(cell: Cell) -> bool:
    return FIGURE.fullmatch(cell.text) is not None


def _holds_figures(cells: Block) -> bool:
    return 2 * sum(map(_is_figure, cells)) >= len(cells)


def _has_figures(cells: Block) -> bool:
    return any(len(row) > 1 and _holds_figures(row) for row in _rows(cells))
