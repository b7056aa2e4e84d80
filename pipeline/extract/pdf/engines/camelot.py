"""Tables as camelot reads them, in the one table model."""

import warnings
from pathlib import Path
from typing import Any

from gearcat.pipeline.model.grid import Box, Cell, Table


def camelot_tables(path: Path | str, page_number: int, password: str | None = None) -> list[Table]:
    """One page's tables by camelot's hybrid parser, with rules taken from the PDF's own paths."""
    # Imported here because it takes about a second.
    import camelot

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # It warns of every page that has no table.
        found = camelot.read_pdf(
            str(path), pages=str(page_number), password=password, flavor="hybrid", engine="vector"
        )
    return [_table(table, page_number) for table in found if table.cells and table.cells[0]]


def _table(found: Any, page_number: int) -> Table:
    height = float(found.pdf_size[1])
    cells = tuple(
        Cell(row, col, cell.text.strip(), box=_box(cell, cell, height))
        for row, line in enumerate(found.cells)
        for col, cell in enumerate(line)
    )
    return Table(cells, page_number, box=_box(found.cells[0][0], found.cells[-1][-1], height))


def _box(first: Any, last: Any, page_height: float) -> Box:
    """camelot measures up from the foot of the page."""
    top, bottom = page_height - float(first.y2), page_height - float(last.y1)
    return float(first.x1), top, float(last.x2), bottom
