"""Rows into XLSX files. Text stays text, and never becomes a formula."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

Row = Sequence[Any]
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
WIDTH_SAMPLE_ROWS = 200
COLUMN_WIDTHS = (8, 60)


def xlsx_bytes(sheets: Mapping[str, Sequence[Row]], header_row: int = 0) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = f"A{header_row + 2}"
        for column, width in enumerate(_widths(rows[header_row:][:WIDTH_SAMPLE_ROWS]), start=1):
            sheet.column_dimensions[get_column_letter(column)].width = width
        for place, row in enumerate(rows):
            cells = list(row)
            for column, value in enumerate(cells):
                if isinstance(value, str):
                    cell = cells[column] = WriteOnlyCell(sheet, NOT_IN_XML.sub(" ", value))
                    cell.data_type = "s"
                    if place == header_row:
                        cell.font = bold
            sheet.append(cells)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _widths(rows: Sequence[Row]) -> list[int]:
    narrowest, widest = COLUMN_WIDTHS
    widths = [narrowest] * max(map(len, rows), default=0)
    for row in rows:
        for column, value in enumerate(row):
            widths[column] = min(widest, max(widths[column], len(str(value or "")) + 2))
    return widths
