"""A drive list goes in, and the same list comes out with the answers."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.output.csv_rows import csv_bytes
from gearcat.output.spreadsheets import xlsx_bytes
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.selection.answer import Answer
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector
from gearcat.sizing.drive_lists import DriveList, read_list
from gearcat.sizing.duty_files import located
from gearcat.sizing.select import with_selector
from gearcat.sizing.verdicts import ANSWER_COLUMNS, answer_cells


class AnsweredRow(NamedTuple):
    number: int
    """Counted from 1, as a spreadsheet shows it."""
    keys: dict[str, Any]
    answer: Answer | None
    error: str | None

    def to_dict(self) -> dict[str, Any]:
        if self.answer:
            return {"row": self.number} | self.answer.to_dict()
        unanswered = {"duty": self.keys, "candidates": [], "rejected": [], "left_out": []}
        return {"row": self.number, **unanswered, "closest": None, "error": self.error}


@dataclass(frozen=True, slots=True)
class AnsweredList:
    source: DriveList
    rows: list[AnsweredRow]

    @property
    def unread(self) -> list[str]:
        """The headings of the columns that were only copied."""
        return [text for text in self.source.unread if text not in ANSWER_COLUMNS]

    def table(self) -> list[list[Any]]:
        """The list as it was, with the best candidate beside each row in place of any earlier."""
        rows, header = self.source.rows, self.source.header
        kept = [c for c, text in enumerate(rows[header]) if text not in ANSWER_COLUMNS]
        added = {header + 1: list(ANSWER_COLUMNS)}
        added |= {row.number: answer_cells(row.answer, row.error) for row in self.rows}
        return [
            [row[c] if c < len(row) else None for c in kept] + added[n] if n in added else row
            for n, row in enumerate(rows, start=1)
        ]

    def write(self, path: str | os.PathLike[str]) -> None:
        """As XLSX, or as CSV with the list's own separator and decimal mark."""
        source, path = self.source, Path(path)
        if path.exists() and path.samefile(source.path):
            raise InputError(f"{path} is the list itself. Write the answers to another file.")
        decimal = "," if source.decimal == "," else "."
        write_table(path, self.table(), source.header, source.delimiter, decimal)


def select_list(root: Path, path: str | os.PathLike[str], **keys: object) -> AnsweredList:
    """Answer each row of a CSV or XLSX file. A bad row gets its error, and stops no other."""
    source = read_list(located(root, path))

    def answer_all(selector: Selector) -> list[AnsweredRow]:
        return [_answer(selector, source, number, keys) for number in source.numbers()]

    return AnsweredList(source, with_selector(root, answer_all))


def write_table(
    path: Path, rows: list[list[Any]], header: int = 0, delimiter: str = ",", decimal: str = "."
) -> None:
    if path.suffix.lower() == ".xlsx":
        write_atomic(path, xlsx_bytes({"Answers": rows}, header))
    elif path.suffix.lower() in (".csv", ".tsv"):
        write_atomic(path, csv_bytes(rows, "\t" if path.suffix == ".tsv" else delimiter, decimal))
    else:
        raise InputError(f"{path}: cannot tell the format. End it in .csv or .xlsx.")


def _answer(
    selector: Selector, source: DriveList, number: int, over: Mapping[str, object]
) -> AnsweredRow:
    keys = source.keys(number)
    try:
        return AnsweredRow(number, keys, selector.select(source.duty(number, over)), None)
    except DutyError as error:
        return AnsweredRow(number, keys, None, str(error))
