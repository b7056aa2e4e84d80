"""Rows into and out of XLSX files. Text stays text, and never becomes a formula."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.workbooks import opened_workbook

Row = Sequence[Any]
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
MAX_COLUMNS = 500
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


def xlsx_sheets(path: Path, max_rows: int, max_bytes: int) -> list[list[list[Any]]]:
    """Each visible sheet's first rows, the active sheet first."""
    if not path.is_file():
        raise InputError(f"{path}: no such file. Check the path.")
    if path.stat().st_size > max_bytes:
        raise InputError(f"{path} is larger than {max_bytes / 1e6:g} MB. Is it the right file?")
    with (
        opened_workbook(path, data_only=True) as values,
        opened_workbook(path, data_only=False) as formulas,
    ):
        shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        shown.sort(key=lambda sheet: sheet is not values.active)
        return [list(islice(_rows(s, formulas[s.title]), max_rows)) for s in shown]


def _rows(values: Any, formulas: Any) -> Iterator[list[Any]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()
    for cells, written in zip(
        values.iter_rows(), formulas.iter_rows(values_only=True), strict=True
    ):
        yield [_value(*pair) for pair in zip(cells[:MAX_COLUMNS], written, strict=False)]


def _value(cell: Any, written: Any) -> Any:
    """A formula that was never worked out must not pass for an empty cell, nor 60 % for 0.6."""
    if cell.value is None:
        return None if written is None or cell.data_type == "str" else str(written)
    if cell.data_type == "n" and "%" in re.sub(r'".*?"|\\.', "", cell.number_format or ""):
        return f"{cell.value * 100:.10g} %"
    return cell.value


def _widths(rows: Sequence[Row]) -> list[int]:
    narrowest, widest = COLUMN_WIDTHS
    widths = [narrowest] * max(map(len, rows), default=0)
    for row in rows:
        for column, value in enumerate(row):
            widths[column] = min(widest, max(widths[column], len(str(value or "")) + 2))
    return widths
