"""A plant's drive list in CSV or XLSX: finding its header, and a duty in each row."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from gearcat.output.spreadsheets import xlsx_sheets
from gearcat.pipeline.base.files import read_text
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.method import duty_keys
from gearcat.sizing.list_headings import Column, column_of, columns_of, with_units

MAX_ROWS = 20_000
MAX_LIST_BYTES = 20_000_000
HEADER_SEARCH_ROWS = 30
TOTAL = re.compile(r"(?:grand |sub)?totals?:?|sum(?:me)?:?", re.I)


@dataclass(slots=True)
class DriveList:
    path: Path
    rows: list[list[Any]]
    """The whole sheet, with its title and empty rows."""
    header: int
    columns: dict[int, Column]
    delimiter: str = ","
    decimal: str | None = None
    has_units_row: bool = False

    @property
    def unread(self) -> list[str]:
        """The headings that are no duty key. Their columns are only copied."""
        headings = enumerate(self.rows[self.header])
        return [
            str(text) for place, text in headings if _filled(text) and place not in self.columns
        ]

    def numbers(self) -> Iterator[int]:
        """The rows that hold a duty, counted from 1 as a spreadsheet does."""
        first = self.header + 1 + self.has_units_row
        for number, row in enumerate(self.rows[first:], start=first + 1):
            lead = next((str(cell).strip() for cell in row if _filled(cell)), None)
            if lead and not TOTAL.fullmatch(lead) and row != self.rows[self.header]:
                yield number

    def keys(self, number: int) -> dict[str, Any]:
        cells = {c: v for c, v in enumerate(self.rows[number - 1]) if _filled(v)}
        return {
            column.key: _with_unit(cells[place], column.unit, self.decimal)
            for place, column in self.columns.items()
            if place in cells
        }

    def duty(self, number: int, over: Mapping[str, object]) -> Duty:
        if any(map(_filled, self.rows[number - 1][len(self.rows[self.header]) :])):
            raise DutyError(
                "it has more cells than the header. Put quotes around a value that holds "
                f"{self.delimiter!r}, or give the column a heading."
            )
        return Duty.of(self.keys(number), self.decimal, over)


def read_list(path: Path) -> DriveList:
    most = MAX_ROWS + HEADER_SEARCH_ROWS + 1
    if path.suffix.lower().startswith(".xls"):
        readings = [(",", rows) for rows in xlsx_sheets(path, most, MAX_LIST_BYTES)]
    else:
        text = read_text(path, MAX_LIST_BYTES)
        readings = [(mark, _csv_rows(path, text, mark, most)) for mark in ",;\t|"]
    headers = [
        (sum(column_of(cell) is not None for cell in row), place, mark, rows)
        for mark, rows in readings
        for place, row in enumerate(rows[:HEADER_SEARCH_ROWS])
    ]
    known, header, delimiter, rows = max(headers, key=lambda h: h[0], default=(0, 0, "", []))
    if not known:
        raise DutyError(f"{path}: no row names duty keys. Head the columns power_kw, ratio, ...")
    found = DriveList(path, rows, header, columns_of(path, rows[header]), delimiter)
    if rows[header + 1 :] and (columns := with_units(found.columns, rows[header + 1])):
        found.columns, found.has_units_row = columns, True
    if any(map(_filled, (cell for row in rows[header + 1 + MAX_ROWS :] for cell in row))):
        raise DutyError(f"{path} has more than {MAX_ROWS} rows. Split it.")
    if not any(found.numbers()):
        raise DutyError(f"{path} has a header and no duties.")
    found.decimal = _decimal_mark(found)
    return found


def _csv_rows(path: Path, text: str, delimiter: str, most: int) -> list[list[Any]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return list(islice(reader, most))
    except csv.Error as error:
        raise DutyError(f"{path}, line {reader.line_num}: {error}. Is a quote left open?") from None


def _filled(cell: Any) -> bool:
    return cell is not None and str(cell).strip() not in ("", "-", "–", "—")


def _with_unit(cell: Any, unit: str, decimal: str | None) -> Any:
    if not unit or not re.fullmatch(r"[-+−\d\s.,'’e]+", str(cell)):
        return cell
    # The exponent keeps 1.125 from looking like a thousand and more.
    return f"{cell.strip()} {unit}" if isinstance(cell, str) else f"{cell:.15e} {unit}"


def _decimal_mark(found: DriveList) -> str | None:
    """The mark of the numbers that leave no doubt. With semicolons and no such number, `?`."""
    keys = duty_keys()
    numeric = [c for c, (name, _) in found.columns.items() if name in keys and keys[name].numeric]
    texts = (row[c] for row in found.rows[found.header + 1 :] for c in numeric if c < len(row))
    marks = {
        sure[1]
        for text in texts
        if isinstance(text, str) and (sure := re.search(r"([.,])(?:\d\d?|\d{4,})(?![\d.,])", text))
    }
    if len(marks) == 1:
        return str(marks.pop())
    return "?" if marks or found.delimiter == ";" else None
