"""The rows of a drive list's file, CSV or XLSX."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.csv_files import read_csv
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.workbooks import opened_workbook

MAX_LIST_BYTES = 20_000_000
MAX_COLUMNS = 500
Row = list[Any]


@dataclass(slots=True)
class Worksheet:
    title: str
    written: list[Row]
    """A merged cell stands in its first place only."""
    rows: list[Row]
    """A merged cell stands in each of its places."""
    delimiter: str | None = None
    """None for a workbook."""
    struck_out: frozenset[int] = frozenset()
    """The rows, counted from 0, whose every cell is struck through."""


def read_worksheets(path: Path, is_heading: Callable[[str], bool], most: int) -> list[Worksheet]:
    """The visible sheets, the active one first, each up to the first filled row past `most`."""
    if not path.suffix.lower().startswith(".xls"):
        file = read_csv(path, is_heading, str(path))
        rows: list[Row] = [list(cells) for _, cells in file.numbered_rows()] if file else []
        return [Worksheet("", rows, rows, file.delimiter if file else ",")]
    if not path.is_file():
        raise InputError(f"{path}: no such file. Check the path.")
    if path.stat().st_size > MAX_LIST_BYTES:
        raise InputError(
            f"{path} is larger than {MAX_LIST_BYTES / 1e6:g} MB. Is it the right file?"
        )
    with opened_workbook(path, data_only=True) as book:
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        shown.sort(key=lambda sheet: sheet is not book.active)
        return [_worksheet(sheet, most) for sheet in shown]


def _worksheet(sheet: Any, most: int) -> Worksheet:
    from openpyxl.cell.read_only import ReadOnlyCell

    from gearcat.pipeline.extract.sheets.workbook import SheetParser

    book, struck_out = sheet.parent, set()
    written: list[Row] = []
    with sheet._get_source() as source:
        parser = SheetParser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
        for number, stored in parser.parse():
            cells = [ReadOnlyCell(sheet, **c) for c in stored if c["value"] is not None]
            values = {cell.column: _value(cell) for cell in cells if cell.column <= MAX_COLUMNS}
            if not values:
                continue
            written += [[] for _ in range(min(number - 1, most) - len(written))]
            if all(cell.font.strike for cell in cells):
                struck_out.add(len(written))
            written.append([values.get(column) for column in range(1, max(values) + 1)])
            if len(written) > most:
                break
    merges = parser.merged_cells.mergeCell if parser.merged_cells else ()
    return Worksheet(sheet.title, written, _unmerged(written, merges), None, frozenset(struck_out))


def _value(cell: Any) -> Any:
    """What is shown as 60 % must not pass for 0.6."""
    if cell.data_type == "n" and "%" in re.sub(r'".*?"|\\.', "", cell.number_format or ""):
        return f"{cell.value * 100:.10g} %"
    return re.sub(r"_x000[Dd]_", "", cell.value) if isinstance(cell.value, str) else cell.value


def _unmerged(written: list[Row], merges: Any) -> list[Row]:
    rows = [list(row) for row in written]
    for merge in merges:
        covered, left = rows[merge.min_row - 1 : merge.max_row], merge.min_col - 1
        if covered and left < len(covered[0]):
            value, right = covered[0][left], min(merge.max_col, MAX_COLUMNS)
            for row in covered:
                row += [None] * (right - len(row))
                row[left:right] = [value] * (right - left)
    return rows
