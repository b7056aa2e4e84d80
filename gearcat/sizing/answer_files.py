"""The files that `select` writes, gathered while the answers stream past."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from gearcat.pipeline.base.errors import InputError
from gearcat.selection.answer import Answer
from gearcat.sizing.verdicts import ANSWER_COLUMNS, answer_cells, candidate_cells

if TYPE_CHECKING:
    from gearcat.sizing.answered_lists import AnsweredRow
    from gearcat.sizing.drive_lists import DriveList


class Item(NamedTuple):
    """A duty's answer, on its own or as a row of a list."""

    name: str
    answer: Answer | None
    row: "AnsweredRow | None" = None


class Part(NamedTuple):
    """What the files keep of an item."""

    rows: list[list[Any]]
    item: Item | None


@dataclass(slots=True)
class AnswerFiles:
    output: Path | None
    sheet: Path | None
    enquiry: Path | None
    every: bool
    """Every candidate, and not only the best."""
    only_list: "DriveList | None"
    """The list, where it is all that was asked. It then comes out as it went in."""
    keeps_table: bool
    _rows: list[list[Any]] = field(default_factory=list)
    _items: list[Item] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.output or self.sheet or self.enquiry)

    def require_writable(self, sources: Sequence[Path]) -> None:
        """Before the work, which may be long."""
        for path, suffixes in (
            (self.output, (".csv", ".xlsx", ".tsv")),
            (self.sheet, (".html", ".htm")),
            (self.enquiry, (".xlsx", ".html", ".htm")),
        ):
            if path and path.suffix.lower() not in suffixes:
                endings = " or ".join(s for s in suffixes if s not in (".tsv", ".htm"))
                raise InputError(f"{path}: cannot tell the format. End its name in {endings}.")
            if path and path.exists() and any(map(path.samefile, sources)):
                raise InputError(f"{path} is the list itself. Write the answers to another file.")
        paths = [path.resolve() for path in (self.output, self.sheet, self.enquiry) if path]
        if len(set(paths)) < len(paths):
            raise InputError("--output, --sheet and --enquiry each need a file of their own.")

    @property
    def keeps_answers(self) -> bool:
        return bool(self.sheet or self.enquiry)

    def part(self, item: Item) -> Part:
        name, answer, row = item
        rows = []
        if self.keeps_table:
            error, quantity = (row.error, row.quantity) if row else (None, None)
            found = answer.candidates if answer and not self.only_list else []
            cells = [candidate_cells(one, quantity) for one in found]
            lead = row.number if row and self.only_list else name
            rows = [[lead, *own] for own in cells or [answer_cells(answer, error, quantity)]]
        if not self.keeps_answers:
            return Part(rows, None)
        if answer and not self.every:
            answer = replace(answer, candidates=answer.candidates[:1], rejected=[], too_small=[])
        return Part(rows, Item(name, answer, row and row._replace(answer=answer)))

    def add(self, part: Part) -> None:
        self._rows += part.rows
        if part.item:
            self._items.append(part.item)

    def table(self) -> list[list[Any]]:
        if not self.only_list:
            return [["duty", *ANSWER_COLUMNS], *self._rows]
        from gearcat.sizing.answered_lists import list_table

        return list_table(self.only_list, {number: cells for number, *cells in self._rows})

    def write(self, root: Path) -> None:
        from gearcat.sizing.answered_lists import write_list, write_table
        from gearcat.sizing.enquiries import enquiry
        from gearcat.sizing.sheets import write_sheet

        drives = [item.row or item.answer for item in self._items]
        if self.sheet:
            write_sheet(self.sheet, filter(None, drives), self.every)
        if self.enquiry:
            enquiry(root, filter(None, drives), self.every).write(self.enquiry)
        if self.output and self.only_list:
            write_list(self.output, self.only_list, self.table())
        elif self.output:
            write_table(self.output, self.table())
