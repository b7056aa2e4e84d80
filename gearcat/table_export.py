"""Tables as text for a terminal, and as JSON, CSV and XLSX."""

import csv
import io
import json
import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pipeline.documents import PageFailure
from pipeline.errors import InputError
from pipeline.files import write_atomic
from pipeline.grid import Cell, Table
from pipeline.ocr import is_doubtful

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

FORMATS = ("text", "json", "csv", "xlsx")
SUFFIX_FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx"}
WIDEST_COLUMN = 40
GUTTER = "  "

CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
HARMLESS_SIGNED = re.compile(r"[-+][-\d.,% ]*")
PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,8})(?:\.(\d{1,6}))?", re.ASCII)
MAYBE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def export_tables(
    tables: Sequence[Table], failures: Sequence[PageFailure], path: Path, format: str | None = None
) -> list[Path]:
    """Write the tables to a file, or as one CSV file each into a folder. Returns the files."""
    format = format_for(path, format)
    if format == "csv" and _is_folder(path):
        files = {
            path / f"{_name(table, number)}.csv": _csv(table).encode("utf-8-sig")
            for number, table in enumerate(tables, start=1)
        }
    elif format == "xlsx":
        files = {path: _xlsx(tables, failures)}
    else:
        # Excel takes a CSV file for UTF-8 only if it has the byte-order mark.
        encoding = "utf-8-sig" if format == "csv" else "utf-8"
        files = {path: "".join(printed(tables, failures, format)).encode(encoding)}
    for file, data in files.items():
        write_atomic(file, data)
    return list(files)


def format_for(path: Path, format: str | None) -> str:
    """The format that was asked for, or else the one that the path's suffix names."""
    format = format or ("csv" if _is_folder(path) else SUFFIX_FORMATS.get(path.suffix.lower()))
    if format not in FORMATS:
        raise InputError(f"{path}: cannot tell the format. End it in {', '.join(SUFFIX_FORMATS)}.")
    if format != "csv" and path.is_dir():
        raise InputError(f"{path}: this is a folder. Name a file.")
    return format


def printed(tables: Sequence[Table], failures: Sequence[PageFailure], format: str) -> Iterator[str]:
    """The output as text, JSON or CSV, a table at a time, so that it is never held whole."""
    if format == "json":
        yield '{"tables": ['
        for index, table in enumerate(tables):
            text = json.dumps(table_json(table), ensure_ascii=False)
            yield (",\n" if index else "\n") + CONTROL.sub(lambda m: f"\\u{ord(m[0]):04x}", text)
        yield f'\n], "failures": {json.dumps([asdict(failure) for failure in failures])}}}\n'
        return
    for index, table in enumerate(tables):
        yield "\n" * bool(index) + (_csv(table) if format == "csv" else _text(table, index + 1))


def table_json(table: Table) -> dict[str, Any]:
    return replace(table, cells=()).to_json() | {"cells": list(map(_cell_json, table.cells))}


def _cell_json(cell: Cell) -> dict[str, Any]:
    """Spans and marks are always there, so that a script need not know their defaults."""
    data: dict[str, Any] = {
        "row": cell.row,
        "col": cell.col,
        "rowspan": cell.rowspan,
        "colspan": cell.colspan,
        "text": cell.text,
        "marks": cell.marks,
    }
    if cell.confidence is not None:
        data["confidence"] = cell.confidence
    for name in ("line", "box", "bold", "rule_above"):
        if value := getattr(cell, name):
            data[name] = value
    return data


def _is_folder(path: Path) -> bool:
    return path.is_dir() or not path.suffix


def _name(table: Table, number: int) -> str:
    where = f"page-{table.page}" if table.page else f"line-{table.line}"
    return f"table-{number:03}-{where}"


def _clean(text: str) -> str:
    return CONTROL.sub("\ufffd", text)


def _with_marks(cell: Cell) -> str:
    """Brackets keep a mark from being read as a digit of the value."""
    return _clean(" ".join([cell.text, *(f"[{mark}]" for mark in cell.marks)]).strip())


def _csv(table: Table) -> str:
    rows = table.rows()
    for cell in table.cells:
        text = _with_marks(cell)
        is_formula = text.startswith(("=", "+", "-", "@")) and not HARMLESS_SIGNED.fullmatch(text)
        rows[cell.row][cell.col] = "'" * is_formula + text
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def _text(table: Table, number: int) -> str:
    where = f"page {table.page}" if table.page else f"line {table.line}"
    goes_on = f", goes on from table {number - 1}" if table.continues else ""
    title = f"Table {number}, {where}, {table.n_rows} × {table.n_cols}{goes_on}"
    lines = [_clean(f"{title}: {table.caption}" if table.caption else title)]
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
                    line += " " * (starts[cell.col] - _width(line)) + folded[cell][depth]
            lines.append(line)
    if any(map(is_doubtful, table.cells)):
        lines.append("(?) OCR is unsure of this cell.")
    return "\n".join(lines) + "\n"


def _folded(cell: Cell) -> list[str]:
    text = _with_marks(cell) + " (?)" * is_doubtful(cell)
    width = WIDEST_COLUMN * cell.colspan
    return [part for line in text.split("\n") for part in textwrap.wrap(line, width)]


def _column_starts(folded: dict[Cell, list[str]], count: int) -> list[int]:
    starts = [0] * (count + 1)
    for cell in sorted(folded, key=lambda cell: cell.col + cell.colspan):
        end = starts[cell.col] + max(map(_width, folded[cell]), default=0) + len(GUTTER)
        for col in range(cell.col + cell.colspan, count + 1):
            starts[col] = max(starts[col], end)
    return starts


def _width(text: str) -> int:
    """Columns of a terminal, where an ideograph takes two."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def _xlsx(tables: Sequence[Table], failures: Sequence[PageFailure]) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    for number, table in enumerate(tables, start=1):
        _fill_sheet(book.create_sheet(_name(table, number)), table)
    if failures or not tables:
        notes = [f"Page {failure.page}: {failure.message}" for failure in failures]
        cells = (Cell(row, 0, note) for row, note in enumerate(notes or ["No table was found."]))
        _fill_sheet(book.create_sheet("not read"), Table(tuple(cells)))
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _fill_sheet(sheet: "Worksheet", table: Table) -> None:
    from openpyxl.comments import Comment
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    bold, centred = Font(bold=True), Alignment("center", "center", wrap_text=True)
    widths = [6] * table.n_cols
    for cell in table.cells:
        row, col, text = cell.row + 1, cell.col + 1, _clean(cell.text)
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
        notes += ["OCR is unsure of this cell."] * is_doubtful(cell)
        if notes:
            target.comment = Comment(_clean("\n".join(notes)), "gearcat")
        if cell.rowspan * cell.colspan > 1:
            sheet.merge_cells(None, row, col, cell.row + cell.rowspan, cell.col + cell.colspan)
        if cell.colspan == 1:
            widths[cell.col] = max(widths[cell.col], *map(_width, text.split("\n")))
    for col, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(col)].width = min(width, WIDEST_COLUMN) + 2
