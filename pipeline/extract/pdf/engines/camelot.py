"""Tables as camelot reads them, in the one table model."""

import io
import warnings
from typing import Any

import pypdfium2

from gearcat.pipeline.model.grid import Box, Cell, Table


def camelot_tables(page: pypdfium2.PdfPage, page_number: int) -> list[Table]:
    """One page's tables by camelot's hybrid parser, with rules taken from the PDF's own paths."""
    # Imported here because it takes about a second.
    import camelot

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # It warns of every page that has no table.
        found = camelot.read_pdf(_alone(page, page_number), flavor="hybrid", engine="vector")
    tables = (_table(table, page_number, *page.get_size()) for table in found)
    return [table for table in tables if table]


def _alone(page: pypdfium2.PdfPage, page_number: int) -> bytes:
    """The page as a file of its own, which has no lock, and whose paper is its crop box."""
    with pypdfium2.PdfDocument.new() as pdf:
        pdf.import_pages(page.pdf, [page_number - 1])
        pdf[0].set_mediabox(*page.get_bbox())
        pdf.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _table(found: Any, page_number: int, width: float, height: float) -> Table | None:
    """The rows and columns that are on the page. camelot reads those beyond its edge too."""
    top = float(found.pdf_size[1])
    if abs(top - height) > 1:
        width, height = height, width  # It has turned the page to set the text upright.
    rows = [
        line for line in found.cells if line and 0 < top - (line[0].y1 + line[0].y2) / 2 < height
    ]
    rows = [[cell for cell in line if 0 < (cell.x1 + cell.x2) / 2 < width] for line in rows]
    cells = tuple(
        Cell(row, col, cell.text.strip(), box=_box(cell, cell, top))
        for row, line in enumerate(rows)
        for col, cell in enumerate(line)
    )
    return Table(cells, page_number, box=_box(rows[0][0], rows[-1][-1], top)) if cells else None


def _box(first: Any, last: Any, page_height: float) -> Box:
    """camelot measures up from the foot of the page."""
    top, bottom = page_height - float(first.y2), page_height - float(last.y1)
    return float(first.x1), top, float(last.x2), bottom
