"""A plant's drive list in CSV or XLSX: finding its header, and a duty in each row."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.spreadsheets import xlsx_sheets
from pipeline.files import read_text
from selection.duty import Duty
from selection.errors import DutyError
from selection.keys import key_name
from selection.method import duty_keys

MAX_ROWS = 20_000
MAX_LIST_BYTES = 20_000_000
HEADER_SEARCH_ROWS = 30
MISSPELT = 0.85
"""A heading this much like a key is taken for a slip, since ignoring it could undersize."""
HEADING_UNIT = re.compile(r"(.*?)[\s_,]*(?:[(\[](.*)[)\]]|[\s_,](\S+))")
OTHER_HEADINGS = {
    "input_speed": "input_rpm",
    "motor_speed": "input_rpm",
    "output_speed": "output_rpm",
    "absorbed_power": "power_kw",
    "output_torque": "torque_nm",
    "motor_power": "motor_kw",
    "ambient_temperature": "ambient_c",
    "service_factor": "application_factor",
    "driven_machine": "application",
    "ambient_temp": "ambient_c",
    "temperature": "ambient_c",
    "hours": "hours_per_day",
    "h/day": "hours_per_day",
    "starts": "starts_per_hour",
    "starts/h": "starts_per_hour",
    "starting_torque": "start_torque_nm",
    "hours/day": "hours_per_day",
    "starts/hour": "starts_per_hour",
}
UNIT_SUFFIX = re.compile(r"_(?:kw|nm|c|pct|m|mm|n|kn|h)$")


class Column(NamedTuple):
    key: str
    unit: str = ""
    """Named in the heading, for the cells that name none."""


@dataclass(slots=True)
class DriveList:
    path: Path
    rows: list[list[Any]]
    """The whole sheet, with its title and empty rows."""
    header: int
    columns: dict[int, Column]
    delimiter: str = ","
    decimal: str | None = None

    @property
    def unread(self) -> list[str]:
        """The headings that are no duty key. Their columns are only copied."""
        headings = enumerate(self.rows[self.header])
        return [
            str(text) for place, text in headings if _filled(text) and place not in self.columns
        ]

    def numbers(self) -> Iterator[int]:
        """The rows that hold a duty, counted from 1 as a spreadsheet does."""
        for number, row in enumerate(self.rows[self.header + 1 :], start=self.header + 2):
            if any(map(_filled, row)) and row != self.rows[self.header]:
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
        (sum(_column(cell) is not None for cell in row), place, mark, rows)
        for mark, rows in readings
        for place, row in enumerate(rows[:HEADER_SEARCH_ROWS])
    ]
    known, header, delimiter, rows = max(headers, key=lambda h: h[0], default=(0, 0, "", []))
    if not known:
        raise DutyError(f"{path}: no row names duty keys. Head the columns power_kw, ratio, ...")
    found = DriveList(path, rows, header, _columns(path, rows[header]), delimiter)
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


def _column(heading: Any) -> Column | None:
    """
    >>> _column(" Power KW"), _column("Power (hp)"), _column("Tag")
    (Column(key='power_kw', unit=''), Column(key='power_kw', unit='hp'), None)
    """
    keys, text = duty_keys(), str(heading or "").strip()[:100]
    snake = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", "_", text)
    names = {UNIT_SUFFIX.sub("", name): name for name in keys} | OTHER_HEADINGS
    names |= {name: name for name in (*keys, "format")}
    if name := names.get(key_name(text)) or names.get(key_name(snake)):
        return Column(name)
    parts = HEADING_UNIT.fullmatch(text)
    name = names.get(key_name(parts[1]), "") if parts else ""
    if not parts or name not in keys:
        return None
    unit = parts[2] or parts[3] or ""
    return Column(name, unit) if keys[name].takes(unit) else None


def _columns(path: Path, headings: Sequence[Any]) -> dict[int, Column]:
    columns = {place: column for place, text in enumerate(headings) if (column := _column(text))}
    names = [column.key for column in columns.values()]
    for name in names:
        if names.count(name) > 1:
            raise DutyError(f"{path}: two columns give {name}. Keep one.")
    for place, text in enumerate(headings):
        close = get_close_matches(key_name(str(text)), duty_keys().keys() - names, 1, MISSPELT)
        if close and place not in columns:
            raise DutyError(f"{path}: unknown column {text!r}. Did you mean {close[0]}?")
    return columns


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
