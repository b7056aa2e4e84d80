"""A drive list goes in, and the same list comes out with the answers."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from gearcat.output.csv_rows import csv_bytes
from gearcat.output.spreadsheets import xlsx_bytes
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.selection.answer import Answer
from gearcat.selection.answer_json import plain
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.sizing.cores import cores_for, shared_out
from gearcat.sizing.drive_lists import DriveList, read_list
from gearcat.sizing.duty_files import located
from gearcat.sizing.enquiries import Enquiry, enquiry
from gearcat.sizing.lists.cells import RowCells
from gearcat.sizing.lists.columns import Column, heading_id
from gearcat.sizing.lists.saved_columns import saved_columns
from gearcat.sizing.select import Shortlisted, close_database
from gearcat.sizing.sheets import calculation_sheets
from gearcat.sizing.verdicts import ANSWER_COLUMNS, answer_cells

Kept = TypeVar("Kept")
ROWS_AT_ONCE = 1000
"""So many rows are shortlisted in one query."""
ANSWERS_AT_ONCE = 100
"""So many answers are held at a time, however long the list."""


class AnsweredRow(NamedTuple):
    number: int
    """Counted from 1, as a spreadsheet shows it."""
    keys: dict[str, Any]
    answer: Answer | None
    error: str | None
    tag: str = ""
    quantity: int | None = None
    """None where the list does not say."""
    remarks: str = ""
    copied: Mapping[str, Any] = {}
    """The cells of the columns that give no key, by heading."""

    @property
    def name(self) -> str:
        return self.tag or str(self.keys.get("name", ""))

    def to_dict(self) -> dict[str, Any]:
        own: dict[str, Any] = {
            "row": self.number,
            "tag": self.tag or None,
            "quantity": self.quantity,
        }
        own |= {"remarks": self.remarks or None, "copied": _plain(self.copied)}
        if self.answer:
            return own | self.answer.to_dict()
        unanswered = {"duty": _plain(self.keys), "candidates": [], "rejected": [], "left_out": []}
        return own | unanswered | {"closest": None, "error": self.error}


@dataclass(frozen=True, slots=True)
class AnsweredList:
    source: DriveList
    rows: list[AnsweredRow]
    root: Path = Path()

    @property
    def columns(self) -> list[Column]:
        """Which column was taken for which key."""
        return shown_columns(self.source)

    @property
    def unread(self) -> list[str]:
        """The headings of the columns that were only copied."""
        return [text for text in self.source.unread if text not in ANSWER_COLUMNS]

    @property
    def notices(self) -> list[str]:
        """What was left out of the file, in sentences."""
        return notices(self.source)

    def table(self) -> list[list[Any]]:
        """The list as it was, with the best candidate beside each row in place of any earlier."""
        return list_table(self.source, {row.number: row_cells(row) for row in self.rows})

    def write(self, path: str | os.PathLike[str]) -> None:
        """As XLSX, or as CSV with the list's own separator and decimal mark."""
        write_list(Path(path), self.source, self.table())

    def xlsx(self) -> bytes:
        return xlsx_bytes({"Answers": self.table()}, self.source.header)

    def sheets(self, every: bool = False) -> str:
        """The HTML of a calculation sheet for each row's best candidate, or for every one."""
        return calculation_sheets(self.rows, every)

    def enquiry(self, every: bool = False) -> Enquiry:
        """To the maker of each row's best unit, or with `every`, to each maker that has one."""
        return enquiry(self.root, self.rows, every)


def select_list(
    root: Path,
    path: str | os.PathLike[str],
    /,
    columns: Mapping[str, str] | None = None,
    worksheet: str | None = None,
    **keys: object,
) -> AnsweredList:
    """Answer each row of a CSV or XLSX file. A bad row gets its error, and stops no other.

    `columns` says what headings mean, and goes over the workspace's saved mapping.
    """
    source = open_list(root, path, columns, worksheet)
    require_columns([source], columns or {})
    return AnsweredList(source, list(answer_rows(root, source, keys, lambda row: row)), root)


def open_list(
    root: Path,
    path: str | os.PathLike[str],
    columns: Mapping[str, str] | None = None,
    worksheet: str | None = None,
) -> DriveList:
    return read_list(located(root, path), {**saved_columns(root), **(columns or {})}, worksheet)


def require_columns(sources: Iterable[DriveList], headings: Iterable[str]) -> None:
    have = [column.label for source in sources for column in source.columns]
    for heading in headings:
        if heading_id(heading) not in map(heading_id, have):
            raise DutyError(f"there is no column {heading!r}. The list has: {'; '.join(have)}.")


def answer_rows(
    root: Path,
    source: DriveList,
    over: Mapping[str, object],
    keep: Callable[[AnsweredRow], Kept],
    every_core: bool = False,
) -> Iterator[Kept]:
    """What `keep` makes of each row. With `every_core` it may run in another process."""
    numbers = source.numbers()
    while batch := {number: source.cells(number) for number in islice(numbers, ROWS_AT_ONCE)}:
        cores = cores_for(len(batch)) if every_core else 1
        answered = _Batch(root, source, batch, over)
        if cores > 1:
            close_database(root)
        yield from shared_out(partial(answered.each, keep), list(batch), cores)


def shown_columns(source: DriveList) -> list[Column]:
    return [column for column in source.columns if column.heading not in ANSWER_COLUMNS]


def notices(source: DriveList) -> list[str]:
    said = []
    if skipped := source.skipped:
        rows = ", ".join(map(str, skipped[:20])) + ", ..." * (len(skipped) > 20)
        said.append(f"Taken for headings, totals, notes or deleted drives: row {rows}.")
    if others := ", ".join(map(repr, source.other_sheets)):
        said.append(f"Only the sheet {source.sheet.title!r} is read. {others} may hold drives too.")
    return said


def row_cells(row: AnsweredRow) -> list[Any]:
    return answer_cells(row.answer, row.error, row.quantity)


def list_table(source: DriveList, answers: Mapping[int, list[Any]]) -> list[list[Any]]:
    """`answers` are the cells under ANSWER_COLUMNS, by row number."""
    earlier = {column.place for column in source.columns if column.heading in ANSWER_COLUMNS}
    kept = [place for place in range(len(source.head.titles)) if place not in earlier]
    kept += [column.place for column in source.columns if column.place >= len(source.head.titles)]
    added = {source.header + 1: list(ANSWER_COLUMNS), **answers}
    return [
        [row[c] if c < len(row) else None for c in kept] + added[n] if n in added else written
        for n, (row, written) in enumerate(zip(source.rows, source.sheet.written, strict=False), 1)
    ]


def write_list(path: Path, source: DriveList, table: list[list[Any]]) -> None:
    require_other_file(path, source)
    decimal = "," if source.decimal == "," else "."
    write_table(path, table, source.header, source.delimiter, decimal)


def require_other_file(path: Path, source: DriveList) -> None:
    if path.exists() and path.samefile(source.path):
        raise InputError(f"{path} is the list itself. Write the answers to another file.")


def write_table(
    path: Path, rows: list[list[Any]], header: int = 0, delimiter: str = ",", decimal: str = "."
) -> None:
    if path.suffix.lower() == ".xlsx":
        write_atomic(path, xlsx_bytes({"Answers": rows}, header))
    elif path.suffix.lower() in (".csv", ".tsv"):
        write_atomic(path, csv_bytes(rows, "\t" if path.suffix == ".tsv" else delimiter, decimal))
    else:
        raise InputError(f"{path}: cannot tell the format. End it in .csv or .xlsx.")


class _Batch:
    """Rows that are shortlisted together."""

    def __init__(
        self,
        root: Path,
        source: DriveList,
        rows: Mapping[int, RowCells],
        over: Mapping[str, object],
    ) -> None:
        self._rows = rows
        self._errors: dict[int, str] = {}
        duties: dict[int, Duty] = {}
        for number, cells in rows.items():
            try:
                duties[number] = source.duty(cells, over)
            except DutyError as error:
                doubts = [] if cells.errors else cells.doubts
                self._errors[number] = " ".join([str(error), *doubts])
        self._shortlisted = Shortlisted(root, duties)

    def each(self, keep: Callable[[AnsweredRow], Kept], numbers: Sequence[int]) -> Iterator[Kept]:
        for start in range(0, len(numbers), ANSWERS_AT_ONCE):
            some = numbers[start : start + ANSWERS_AT_ONCE]
            answers = self._shortlisted.answers([n for n in some if n not in self._errors])
            for number in some:
                cells, problem = self._rows[number], self._errors.get(number)
                problem = problem or answers[number].error
                answer = None if problem else answers[number]
                beside = cells.tag, cells.quantity, cells.remarks, cells.copied
                yield keep(AnsweredRow(number, cells.keys, answer, problem, *beside))


def _plain(cells: Mapping[str, Any]) -> dict[str, Any]:
    """A workbook's cell may hold a date."""
    return {k: plain(v) if isinstance(v, int | float | str) else str(v) for k, v in cells.items()}
