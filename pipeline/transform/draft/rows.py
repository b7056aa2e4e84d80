"""Telling a table's rows apart: header, figures, bands and notes."""

import re
from itertools import pairwise

from gearcat.pipeline.base.notation import is_blank, parse_label
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import IN_TEXT, UNIT_CODE
from gearcat.pipeline.transform.draft.plan import UnsureError
from gearcat.pipeline.transform.recipe.header import MAX_HEADER_ROWS
from gearcat.pipeline.transform.recipe.sheet import Row, Sheet, Slot

NOTE_LETTERS = 8
HEADLINE_TORQUE = re.compile(r"\d[\d .,]*(?:k?Nm|lb.?in|Н.?м)")
"""A size's top torque, which many catalogs print at the end of its title."""
AXIS_ROLES = ("ratio", "size", "speed", "input_rpm", "output_rpm")


def is_number(slot: Slot, decimal: str) -> bool:
    return slot.own and parse_label(slot.words, decimal) is not None


def is_banner(sheet: Sheet, r: int) -> bool:
    """A row of one cell, which is a title for the whole table and not for a column."""
    own = [c for c, slot in enumerate(sheet[r]) if slot.own]
    if len(own) == 2 and not r and HEADLINE_TORQUE.fullmatch(sheet[r][own[1]].words):
        own.pop()
    if len(own) != 1 or r + 1 == len(sheet):
        return len(own) == 1
    slot, below = sheet[r][own[0]], sheet[r + 1]
    lettered = sum(cell.words[:1].isalpha() for cell in below) > len(below) / 2
    corner = own == [0] and not below[0].own and vocabulary.role_of(slot.words) == "size"
    return not below[own[0]].from_above and not (corner and lettered and len(slot.words) < 30)


def words_row(row: Row, decimal: str) -> str:
    """The text of a row that is mostly one cell of words."""
    cells = [slot for slot in row if slot.own]
    spanning = [a for a, b in pairwise(row) if a.own and b.from_left]
    alone = cells if len(cells) == 1 else spanning
    few = sum(is_number(slot, decimal) for slot in cells) <= len(row) / 3
    return alone[0].words if few and len(alone) == 1 and len(cells) <= 3 else ""


def note_of(row: Row, decimal: str) -> str:
    """Words among the figures that name no quantity and give no number."""
    text = words_row(row, decimal)
    plain = not re.search(r"\d", text) and not vocabulary.quantities_in(text)
    return text if plain and len(text) >= NOTE_LETTERS and not vocabulary.SIZE.search(text) else ""


def band_of(row: Row, decimal: str) -> tuple[str, str] | None:
    """The field that a row gives to the rows below it, and the pattern that reads it."""
    text = words_row(row, decimal)
    for field, patterns in IN_TEXT.items():
        for pattern in patterns:
            if re.search(pattern, text, re.I) and not is_output_speed(field, pattern, text):
                return field, pattern
    return None


def is_output_speed(field: str, pattern: str, text: str) -> bool:
    """Whether a speed that was taken for the input's follows words that say otherwise."""
    found = re.search(pattern, text, re.I)
    if field != "input_rpm" or not found:
        return False
    before = re.split(r"[,;]", text[: found.start(field)])[-1]
    shaft_speed = vocabulary.SPEED.search(before) and vocabulary.OUTPUT.search(before)
    return bool(shaft_speed and not vocabulary.INPUT.search(before))


def is_code_row(row: Row) -> bool:
    cells = [slot.words for slot in row if slot.own]
    return bool(cells) and not row[0].own and all(re.fullmatch(UNIT_CODE, text) for text in cells)


def body_start(sheet: Sheet, decimal: str) -> int:
    """The first row of figures, or the band above it."""
    start = _first_figures(sheet, decimal)
    for r in range(start - 1, 0, -1):
        if all(is_banner(sheet, above) for above in range(r)):
            break
        if band_of(sheet[r], decimal) or _is_heading(sheet, r):
            start = r
        elif not note_of(sheet[r], decimal):
            break
    return start


def _is_heading(sheet: Sheet, r: int) -> bool:
    text = sheet[r][0].words if sheet[r][0].own and is_banner(sheet, r) else ""
    return bool(text) and not vocabulary.role_of(text) and not re.search(r"\d", text)


def _first_figures(sheet: Sheet, decimal: str) -> int:
    """The first row that starts with a label, and not a header's word, and goes on in numbers."""
    for r, row in enumerate(sheet[:MAX_HEADER_ROWS]):
        cells = [slot for slot in row if slot.own]
        if len(cells) < 2 or not (row[0].own or row[1].own):
            continue
        if all(is_banner(sheet, above) for above in range(r)):
            continue
        first = cells[0].words
        if vocabulary.role_of(first) in AXIS_ROLES and not re.search(r"\d\d|[ =]\d$", first):
            continue
        numbers = sum(is_number(slot, decimal) or is_blank(slot.words) for slot in cells[1:])
        if 2 * numbers >= len(cells) - 1 and (row[0].own or not any(b[0].own for b in sheet[r:])):
            return r
    raise UnsureError("no rows of figures under a header were found")
