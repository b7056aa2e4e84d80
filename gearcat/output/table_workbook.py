"""Printed tables as a workbook, with their merged cells."""

import io
import re
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from gearcat.output.rows import columns_taken
from gearcat.output.table_text import WIDEST_COLUMN, clean, table_name
from gearcat.pipeline.extract.documents.document import PageFailure
from gearcat.pipeline.extract.ocr import is_doubtful
from gearcat.pipeline.model.grid import Cell, Table

PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,8})(?:\.(\d{1,6}))?", re.ASCII)
MAYBE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def workbook(tables: Sequence[Table], failures: Sequence[PageFailure]) -> bytes:

    book = Workbook()
    book.remove(book.worksheets[0])
    for number, table in enumerate(tables, start=1):
        _fill_sheet(book.create_sheet(table_name(table, number)), table)
    if failures or not tables:
        notes = [f"Page {failure.page}: {failure.message}" for failure in failures]
        cells = (Cell(row, 0, note) for row, note in enumerate(notes or ["No table was found."]))
        _fill_sheet(book.create_sheet("not read"), Table(tuple(cells)))
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _fill_sheet(sheet: Worksheet, table: Table) -> None:

    bold, centred = Font(bold=True), Alignment("center", "center", wrap_text=True)
    widths = [6] * table.n_cols
    for cell in table.cells:
        row, col, text = cell.row + 1, cell.col + 1, clean(cell.text)
        target = sheet.cell(row, col)
        # 1.500 may be one and a half or fifteen hundred, so it stays as it was printed.
        if (number := PLAIN_NUMBER.fullmatch(text)) and not MAYBE_THOUSANDS.fullmatch(text):
            target.value = float(text) if number[1] else int(text)
            target.number_format = f"0.{'0' * len(number[1])}" if number[1] else "0"
        elif text:
            target.value = text
            target.data_type, target.number_format = "s", "@"  # Never a formula.
        target.alignment = centred
        if cell.bold or cell.row < table.header_rows:
            target.font = bold
        notes = [f"Footnote {mark}" for mark in cell.marks]
        notes += ["The reading of this cell is in doubt."] * is_doubtful(cell)
        if notes:
            target.comment = Comment(clean("\n".join(notes)), "gearcat")
        if cell.rowspan * cell.colspan > 1:
            sheet.merge_cells(None, row, col, cell.row + cell.rowspan, cell.col + cell.colspan)
        if cell.colspan == 1:
            widths[cell.col] = max(widths[cell.col], *map(columns_taken, text.split("\n")))
    for col, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(col)].width = min(width, WIDEST_COLUMN) + 2
