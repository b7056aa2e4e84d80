"""The rows of a drive list that are no drives: titles, section headings, totals and notes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from gearcat.sizing.lists.cells import RowCells, warning_in
from gearcat.sizing.lists.columns import Column
from gearcat.sizing.lists.headings import ideas_of, read_heading
from gearcat.sizing.lists.vocabulary import cell_words, is_filled, text_of

SITE_KEYS = (
    *("ambient_c", "ambient_min_c", "altitude_m", "frequency_hz", "hours_per_day"),
    *("starts_per_hour", "min_service_factor", "application_factor", "installed_service_factor"),
)
"""What a list states once for all its drives."""
STATEMENT = re.compile(r"(?:\d+[.)] )?(.*?[^\W\d][.)\]]?) ?(?:[:=] ?| )([-+−~≤≥<>]? ?\d.*?)\.?")
MAX_NOTE_LETTERS = 500


def is_total(row: Sequence[Any]) -> bool:
    return cell_words("rows").meanings(_lead(row))[:1] == ["total"]


def starts_notes(row: Sequence[Any]) -> bool:
    return "remarks" in ideas_of(_lead(row).partition(":")[0])


def read_notes(rows: Iterable[tuple[int, Sequence[Any]]], decimal: str | None) -> RowCells:
    """What these rows, each with its number, say about the drives."""
    said = RowCells(decimal)
    for number, row in rows:
        cells = list(dict.fromkeys(text_of(c)[:MAX_NOTE_LETTERS] for c in row if is_filled(c)))
        for text in _sentences(cells):
            if not _read_statement(said, text, number) and warning_in(text):
                said.doubts.append(f"Row {number} says {text!r}, which may bear on the size.")
    return said


def _lead(row: Sequence[Any]) -> str:
    return next((text_of(cell)[:40] for cell in row if is_filled(cell)), "")


def _sentences(cells: list[str]) -> Iterator[str]:
    """A number belongs to the label on its left, and a bare unit to the number."""
    text = cells[0] if cells else ""
    for before, cell in pairwise(cells):
        follows = re.match(r"[-+−]?\d", cell) or (before[-1].isdigit() and len(cell) <= 5)
        text += f" {cell}" if follows else f"; {cell}"
    return filter(None, (part.strip() for part in re.split(r"; |, (?=[^\W\d])| - |\|", text)))


def _read_statement(said: RowCells, text: str, number: int) -> bool:
    """Such as `Ambient temperature: 45 °C`."""
    found = STATEMENT.fullmatch(text)
    heading = read_heading(found[1].rpartition(":")[2].strip()) if found else None
    if not found or not heading or heading.keys[0] not in SITE_KEYS:
        return False
    own = RowCells(said.decimal)
    own.read(Column(0, found[1], heading.keys[0], heading.unit), found[2])
    if own.errors:
        said.doubts.append(f"Row {number} says {text!r}, which was not understood.")
        return True
    for name, value in own.keys.items():
        said.give(name, value)
    said.doubts += own.doubts
    return True
