"""The calculation sheet: one HTML file that needs nothing else, and prints on A4."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.selection.answer import Answer, Candidate

if TYPE_CHECKING:
    from gearcat.sizing.answered_lists import AnsweredRow

Sheet = tuple[Answer, Candidate | None, "AnsweredRow | None"]


def calculation_sheet(answer: Answer, candidate: Candidate | None = None) -> str:
    """The HTML for one candidate: the best, unless another is named. Without any, the closest."""
    return _render([(answer, candidate or answer.best or answer.closest, None)])


def calculation_sheets(drives: "Iterable[Answer | AnsweredRow]", every: bool = False) -> str:
    """A sheet for the best candidate of each answer, or for every one, each from a new page."""
    sheets: list[Sheet] = []
    for drive in drives:
        answer, row = (drive, None) if isinstance(drive, Answer) else (drive.answer, drive)
        if answer:
            shown: list[Candidate | None] = [*answer.candidates[: None if every else 1]]
            sheets += [(answer, found, row) for found in shown or [answer.closest]]
    return _render(sheets)


def write_sheet(path: Path, drives: "Iterable[Answer | AnsweredRow]", every: bool = False) -> None:
    if path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{path}: the calculation sheet is HTML. End its name in .html.")
    write_atomic(path, calculation_sheets(drives, every).encode())


def _render(sheets: list[Sheet]) -> str:
    from gearcat.output.html import templates
    from gearcat.sizing import duty_words

    template = templates().get_template("calculation_sheet.html")
    return template.render(sheets=sheets, words=duty_words)
