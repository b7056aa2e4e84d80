"""A plant's drive list in CSV or XLSX: its columns, and a duty in each row that holds a drive."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.sizing.lists.cells import RowCells
from gearcat.sizing.lists.columns import Column, heading_id, read_columns
from gearcat.sizing.lists.header import HEADER_SEARCH_ROWS, Header, find_header
from gearcat.sizing.lists.headings import is_heading, key_of
from gearcat.sizing.lists.notes import is_total, read_notes, starts_notes
from gearcat.sizing.lists.row_duty import row_duty, settle
from gearcat.sizing.lists.vocabulary import is_filled, mark_of, text_of
from gearcat.sizing.lists.worksheets import Row, Worksheet, read_worksheets
from gearcat.sizing.verdicts import ANSWER_COLUMNS

MAX_ROWS = 20_000
TAG = re.compile(r"(?=.*\d)(?=.*[^\W\d])[\w./=+-]{2,24}")
SURE_MARK = re.compile(r"(?<![.,])([.,])(?:\d\d?|\d{4,})(?![\d,]|\.\d)|(?<![\d.,])0([.,])\d")
MAX_SECTION_CELLS = 2


@dataclass(slots=True)
class DriveList:
    path: Path
    sheet: Worksheet
    head: Header
    columns: list[Column]
    """In the list's order, with those that were not understood."""
    decimal: str | None = None
    drives: dict[int, RowCells] = field(default_factory=dict)
    """By row number, what the titles, notes and section heading say of that drive."""
    skipped: list[int] = field(default_factory=list)
    """The filled rows under the header that hold no drive."""
    other_sheets: list[str] = field(default_factory=list)
    """Further sheets of the workbook that hold drives."""

    @property
    def rows(self) -> list[Row]:
        """The whole sheet, with its title and empty rows."""
        return self.sheet.rows

    @property
    def header(self) -> int:
        return self.head.main

    @property
    def delimiter(self) -> str:
        return self.sheet.delimiter or ","

    @property
    def unread(self) -> list[str]:
        """The headings whose columns give nothing, and are only copied."""
        return [column.label for column in self.columns if column.key in (None, "ignore")]

    def numbers(self) -> Iterator[int]:
        """The rows that hold a drive, counted from 1 as a spreadsheet does."""
        return iter(self.drives)

    def cells(self, number: int) -> RowCells:
        row, cells, said = self.rows[number - 1], RowCells(self.decimal), self.drives[number]
        for column in self.columns:
            if column.place < len(row):
                cells.read(column, row[column.place])
        if self.sheet.delimiter and any(map(is_filled, row[len(self.head.titles) :])):
            cells.errors = [
                "it has more cells than the header. Put quotes around a value that holds "
                f"{self.delimiter!r}, or give the column a heading."
            ]
        for name in [name for name in said.keys if name not in cells.keys]:
            cells.keys[name] = said.keys[name]
            key = key_of(name)
            value = f"{text_of(said.keys[name])} {key.unit if key else ''}".strip()
            cells.notes.append(f"{name} = {value} (from the list's notes)")
        cells.doubts += said.doubts
        settle(cells)
        return cells

    def duty(self, cells: RowCells, over: Mapping[str, object]) -> Duty:
        own_keys = {column.key for column in self.columns if column.is_own_key}
        return row_duty(cells, over, strict={"power_kw", "torque_nm"} <= own_keys)


def read_list(
    path: Path, mapping: Mapping[str, str] | None = None, worksheet: str | None = None
) -> DriveList:
    """`mapping` says what headings mean. Of a workbook, the sheet with the most keys is read."""
    given = {heading_id(heading): meaning for heading, meaning in (mapping or {}).items()}
    given |= dict.fromkeys(ANSWER_COLUMNS, "ignore")
    sheets = read_worksheets(
        path, lambda text: heading_id(text) in given or is_heading(text), MAX_ROWS + 100
    )
    if worksheet:
        titles = ", ".join(repr(sheet.title) for sheet in sheets if sheet.title) or "none"
        if not (sheets := [s for s in sheets if s.title.casefold() == worksheet.casefold()]):
            raise DutyError(f"{path} has no sheet {worksheet!r}. Its sheets are: {titles}.")
    try:
        lists = [found for sheet in sheets if (found := _as_list(path, sheet, given))]
    except DutyError as error:
        raise DutyError(f"{path}: {error}") from None
    if not lists:
        raise DutyError(
            f"{path}: no row names duty keys in the first {HEADER_SEARCH_ROWS}. Head the columns "
            "like 'Power (kW)' and 'Output speed', or name yours with --column 'Heading=ratio'."
        )
    found = max(lists, key=lambda one: (bool(one.drives), len(_numeric(one))))
    if len(found.rows) - found.head.rows.stop > MAX_ROWS:
        raise DutyError(f"{path} has more than {MAX_ROWS} rows. Split it.")
    if not found.drives:
        raise DutyError(f"{path} has a header and no duties.")
    others = (one for one in lists if one is not found and one.drives and len(_numeric(one)) > 1)
    found.other_sheets = [one.sheet.title for one in others]
    return found


def _as_list(path: Path, sheet: Worksheet, given: Mapping[str, str]) -> DriveList | None:
    while sheet.rows and not any(map(is_filled, sheet.rows[-1])):
        sheet.rows.pop()
    if not (head := find_header(sheet, lambda text: heading_id(text) in given)):
        return None
    below = sheet.rows[head.rows.stop :]
    found = DriveList(path, sheet, head, read_columns(head.titles, below, given))
    if all(column.key in (None, "ignore") for column in found.columns):
        return None
    found.decimal = _decimal_mark(found)
    _sort_rows(found)
    return found


def _numeric(found: DriveList) -> list[int]:
    keys = ((column.place, key_of(column.key or "")) for column in found.columns)
    return [place for place, key in keys if key and (key.numeric or key.name == "phases")]


def _sort_rows(found: DriveList) -> None:
    """Titles and the notes at the end speak of every drive, and a section heading of its own."""
    head, sheet, numeric = found.head, found.sheet, _numeric(found)
    speeds = [column.place for column in found.columns if column.key in ("output_rpm", "ratio")]
    repeated = [sheet.rows[place] for place in head.rows]
    sections: dict[int, tuple[int, ...]] = {}
    section: list[int] = []
    pending: list[int] = []
    above: Row = []
    in_notes = False
    for place in range(head.rows.stop, len(sheet.rows)):
        row, written = sheet.rows[place], sheet.written[place]
        if not any(map(is_filled, written)) or row in repeated:
            continue
        if place in sheet.struck_out or (is_total(row) and not _filled_at(written, speeds)):
            found.skipped.append(place + 1)
        elif _has_figures(row, written, numeric) or (not in_notes and _is_named(written)):
            in_notes = False
            section, pending = pending or section, []
            sections[place + 1] = tuple(section)
            row[:] = above = [_undittoed(cell, above, c) for c, cell in enumerate(row)]
        else:
            found.skipped.append(place + 1)
            pending.append(place + 1)
            in_notes = in_notes or starts_notes(row)
    general = [*range(1, head.rows.start + 1), *pending]
    said = {
        own: read_notes(((n, sheet.written[n - 1]) for n in (*general, *own)), found.decimal)
        for own in set(sections.values())
    }
    found.drives = {number: said[own] for number, own in sections.items()}


def _has_figures(row: Row, written: Row, numeric: list[int]) -> bool:
    """A heading that is merged across the columns is none, nor a note's `Label: | 45`."""
    texts = [text_of(cell) for cell in written if is_filled(cell)]
    figures = _filled_at(row, numeric)
    if len(texts) == 1 and not re.fullmatch(r"[-+]?\d[\d.,]*", texts[0]):
        figures = [text for text in figures if text != texts[0]]
    return len(figures) > texts[0].endswith(":")


def _filled_at(row: Row, places: list[int]) -> list[str]:
    return [text_of(row[place]) for place in places if place < len(row) and is_filled(row[place])]


def _is_named(written: Row) -> bool:
    """A drive that lacks its figures must be reported, and not passed over as a heading."""
    texts = [text_of(cell) for cell in written if is_filled(cell)]
    numbered = len(texts) > 1 and texts[0].isdigit() and not texts[1].isupper()
    many = len(texts) > MAX_SECTION_CELLS and not texts[0].endswith(":")
    return many or numbered or bool(TAG.fullmatch(texts[0]))


def _undittoed(cell: Any, above: Row, place: int) -> Any:
    return above[place] if place < len(above) and mark_of(cell) == "ditto" else cell


def _decimal_mark(found: DriveList) -> str | None:
    """The mark of the numbers that leave no doubt. With semicolons and no such number, `?`."""
    numeric = _numeric(found)
    texts = {row[c] for row in found.rows[found.head.rows.stop :] for c in numeric if c < len(row)}
    sure = (SURE_MARK.search(text) for text in texts if isinstance(text, str))
    marks = {mark[1] or mark[2] for mark in sure if mark}
    if len(marks) == 1:
        return str(marks.pop())
    return "?" if marks or found.delimiter == ";" else None
