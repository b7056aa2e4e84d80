"""A printed table as text for a terminal."""

import re
import textwrap

from gearcat.output.rows import columns_taken
from gearcat.pipeline.extract.ocr import is_doubtful
from gearcat.pipeline.model.grid import Cell, Table

WIDEST_COLUMN = 40
GUTTER = "  "
CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def table_name(table: Table, number: int) -> str:
    return f"table-{number:03}-{_place(table).replace(',', '').replace(' ', '-')}"


def _place(table: Table) -> str:
    if table.page and table.line:
        return f"sheet {table.page}, row {table.line}"
    return f"page {table.page}" if table.page else f"line {table.line}"


def clean(text: str) -> str:
    return CONTROL.sub("\ufffd", text)


def with_marks(cell: Cell) -> str:
    """Brackets keep a mark from being read as a digit of the value."""
    return clean(" ".join([cell.text, *(f"[{mark}]" for mark in cell.marks)]).strip())


def table_text(table: Table, number: int) -> str:
    goes_on = f", goes on from table {number - 1}" if table.continues else ""
    title = f"Table {number}, {_place(table)}, {table.n_rows} × {table.n_cols}{goes_on}"
    lines = [clean(f"{title}: {table.caption}" if table.caption else title)]
    folded = {cell: _folded(cell) for cell in table.cells}
    starts = _column_starts(folded, table.n_cols)
    rows: list[list[Cell]] = [[] for _ in range(table.n_rows)]
    for cell in sorted(table.cells, key=lambda cell: cell.col):
        rows[cell.row].append(cell)
    for index, cells in enumerate(rows):
        if index in (0, table.header_rows):
            lines.append("─" * (starts[-1] - len(GUTTER)))
        for depth in range(max((len(folded[cell]) for cell in cells), default=0)):
            line = ""
            for cell in cells:
                if depth < len(folded[cell]):
                    line += " " * (starts[cell.col] - columns_taken(line)) + folded[cell][depth]
            lines.append(line)
    if any(map(is_doubtful, table.cells)):
        lines.append("(?) The reading of this cell is in doubt.")
    return "\n".join(lines) + "\n"


def _folded(cell: Cell) -> list[str]:
    text = with_marks(cell) + " (?)" * is_doubtful(cell)
    width = WIDEST_COLUMN * cell.colspan
    return [part for line in text.split("\n") for part in textwrap.wrap(line, width)]


def _column_starts(folded: dict[Cell, list[str]], count: int) -> list[int]:
    starts = [0] * (count + 1)
    for cell in sorted(folded, key=lambda cell: cell.col + cell.colspan):
        end = starts[cell.col] + max(map(columns_taken, folded[cell]), default=0) + len(GUTTER)
        for col in range(cell.col + cell.colspan, count + 1):
            starts[col] = max(starts[col], end)
    return starts
