"""What can be seen in a table before anything is known of it: header, body and columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

from pipeline.draft import vocabulary
from pipeline.notation import is_blank, label_bounds, parse_label
from pipeline.recipe.header import MAX_HEADER_ROWS, column_titles
from pipeline.recipe.matching import Grid
from pipeline.recipe.sheet import Row, Sheet, Slot, row_words
from pipeline.recipe.steps import make_step

UNIT_CODE = r"[^\W\d_]{1,5}[ .:-]?\d[\w.,/-]*"
"""A size that starts with letters, such as `C307` or `RX 67`."""
SIZE_CODE = r"(?-i:(?:[A-ZА-Я]{1,5}[ .:-]?)?\d+(?:[.,]\d+)?[A-Z]{0,2}(?:/[A-Z]*\d+)*)"
STACKED_CODES = r"(?-i:[A-Z]+\d+(?: [A-Z]+\d+)+)"
FUSED_NUMBERS = r"\d+(?: \d{1,2}){4,}|\d{3,}(?: \d{3,}){4,}"
SIZE_IN_TEXT = (
    rf"(?:{vocabulary.SIZE_WORD})[ :：]*(?P<size>{SIZE_CODE})(?![\w.,]| ?[-–…] ?\d| to )",
    r"(?<![\w-])(?-i:(?P<series>\d?[A-ZА-Я]{1,5}(?:\d[A-ZА-Я]?(?=-))?)"
    r"[ -](?P<size>\d+(?:,\d)?))(?:$| (?![-–…\d]))",
)
RPM = r"(?:r\.?p\.?m|min ?-1|1/min|r/min|tr/min|giri|об/мин|转)"
SPEED_IN_TEXT = (
    r"n ?1 ?N? ?= ?(?P<input_rpm>\d ?\d{2,3})(?!\d)",
    rf"(?<![\d.,])(?P<input_rpm>\d{{2,4}}) ?{RPM}",
)
NOTE_LETTERS = 8


class UnsureError(Exception):
    """Why a table is left out of the draft."""


@dataclass(frozen=True)
class Column:
    index: int
    title: list[Slot]
    """Its header cells, less the rows that are a title for the whole table."""
    cells: list[Slot]
    decimal: str

    @cached_property
    def words(self) -> str:
        return " ".join(dict.fromkeys(slot.words for slot in self.title if slot.text))

    @cached_property
    def role(self) -> str:
        """What the lowest header cell that says anything says. `rpm` alone defers to the rest."""
        roles = (vocabulary.role_of(slot.words) for slot in reversed(self.title))
        role = next(filter(None, roles), "")
        if role == "speed" and (whole := vocabulary.role_of(self.words)).endswith("_rpm"):
            return whole
        if role == "ratio" and vocabulary.role_of(self.words) in ("actual_ratio", "other"):
            return vocabulary.role_of(self.words)
        return role

    @cached_property
    def texts(self) -> list[str]:
        return [slot.words for slot in self.cells if slot.own and not is_blank(slot.words)]

    @cached_property
    def numbers(self) -> list[float | None]:
        """One for each row. An empty cell has the number above it, as a label would."""
        numbers: list[float | None] = []
        for slot in self.cells:
            numbers.append(
                number_in(slot.words, self.decimal) if slot.text or not numbers else numbers[-1]
            )
        return numbers

    def share(self, pattern: str | re.Pattern[str]) -> float:
        return sum(bool(re.fullmatch(pattern, t)) for t in self.texts) / max(len(self.texts), 1)

    @cached_property
    def numeric(self) -> bool:
        count = sum(parse_label(text, self.decimal) is not None for text in self.texts)
        return bool(self.texts) and count >= 0.6 * len(self.texts)


@dataclass(frozen=True)
class Survey:
    grid: Grid
    header: Sheet
    columns: list[Column]
    banners: list[str]
    """The header rows that are one cell, lowest first."""
    body_codes: bool
    """Whether rows of sizes stand among the figures."""
    bands: dict[str, dict[str, Any]]
    """The rows among the figures that give a size or an input speed."""
    steps: list[dict[str, Any]]
    captions: list[str]
    decimal: str

    @property
    def about(self) -> list[str]:
        """What is said of the whole table, nearest first."""
        return [*self.banners, *self.captions[:5]]

    def says(self, words: re.Pattern[str]) -> bool:
        return any(map(words.search, (*map(row_words, self.header), *self.grid.context[:2])))


def number_in(text: str, decimal: str) -> float | None:
    low, high = label_bounds(parse_label(text, decimal) or "")
    return low if low == high else None


def survey(grid: Grid, sheet: Sheet, captions: list[str], decimal: str) -> Survey:
    steps = _mending_steps(sheet, decimal)
    for step in steps:
        sheet = make_step(step).apply(sheet, set())[0]
    start = _body_start(sheet, decimal)
    for r in range(start - 1, 0, -1):
        if _band_of(sheet[r], decimal):
            start = r
        elif not _note_of(sheet[r], decimal):
            break
    header = sheet[:start]
    notes = {phrase(text): None for row in sheet[1:] if (text := _note_of(row, decimal))}
    bands = dict(filter(None, (_band_of(row, decimal) for row in sheet[start:])))
    if any(_note_of(row, decimal) for row in sheet[start:]):
        steps.append({"op": "drop_rows", "pattern": "|".join(notes)})
        header = [row for r, row in enumerate(header) if not r or not _note_of(row, decimal)]
    rows = [r for r in sheet[start:] if not (_note_of(r, decimal) or _band_of(r, decimal))]
    banners = [r for r, row in enumerate(header) if sum(slot.own for slot in row) == 1]
    titles = column_titles([row for r, row in enumerate(header) if r not in banners], len(sheet[0]))
    body = [row for row in rows if not _is_code_row(row)]
    columns = [Column(c, t, [row[c] for row in body], decimal) for c, t in enumerate(titles)]
    return Survey(
        grid,
        header,
        [column for column in columns if column.texts],
        [row_words(header[r]) for r in reversed(banners)],
        len(body) < len(rows),
        bands,
        steps,
        captions,
        decimal,
    )


def _is_number(slot: Slot, decimal: str) -> bool:
    return slot.own and parse_label(slot.words, decimal) is not None


def _words_row(row: Row, decimal: str) -> str:
    """The text of a row that is mostly one cell of words."""
    cells = [slot for slot in row if slot.own]
    spanning = [a for a, b in pairwise(row) if a.own and b.from_left]
    alone = cells if len(cells) == 1 else spanning
    few = sum(_is_number(slot, decimal) for slot in cells) <= len(row) / 3
    return alone[0].words if few and len(alone) == 1 and len(cells) <= 3 else ""


def _note_of(row: Row, decimal: str) -> str:
    """Words among the figures that name no quantity and give no number."""
    text = _words_row(row, decimal)
    plain = not re.search(r"\d", text) and not vocabulary.quantities_in(text)
    return text if plain and len(text) >= NOTE_LETTERS and not vocabulary.SIZE.search(text) else ""


def _band_of(row: Row, decimal: str) -> tuple[str, dict[str, Any]] | None:
    text = _words_row(row, decimal)
    for field, patterns in (("input_rpm", SPEED_IN_TEXT), ("size", SIZE_IN_TEXT)):
        for pattern in patterns:
            if re.search(pattern, text, re.I):
                return field, {"pattern": f".*?{pattern}.*"}
    return None


def _is_code_row(row: Row) -> bool:
    cells = [slot.words for slot in row if slot.own]
    return bool(cells) and not row[0].own and all(re.fullmatch(UNIT_CODE, text) for text in cells)


def _body_start(sheet: Sheet, decimal: str) -> int:
    """The first row that starts with a label, and not a header's word, and goes on in numbers."""
    for r, row in enumerate(sheet[:MAX_HEADER_ROWS]):
        cells = [slot for slot in row if slot.own]
        if not r or len(cells) < 2 or not (row[0].own or row[1].own):
            continue
        first = cells[0].words
        named = vocabulary.role_of(first) in ("ratio", "size", "speed", "input_rpm", "output_rpm")
        if named and not re.search(r"\d\d", first):
            continue
        numbers = sum(_is_number(slot, decimal) or is_blank(slot.words) for slot in cells[1:])
        if 2 * numbers >= len(cells) - 1 and (row[0].own or not any(b[0].own for b in sheet[r:])):
            return r
    raise UnsureError("no rows of figures under a header were found")


def _mending_steps(sheet: Sheet, decimal: str) -> list[dict[str, Any]]:
    steps: list[dict[str, Any]] = []
    top = [slot for row in sheet[:MAX_HEADER_ROWS] for slot in row if slot.own]
    if any(re.fullmatch(FUSED_NUMBERS, slot.words) for slot in top) and _spreads(sheet):
        steps.append({"op": "spread", "pattern": FUSED_NUMBERS, "align": "right"})
    if any(slot.rule_above for row in sheet for slot in row) and any(
        re.fullmatch(STACKED_CODES, slot.words) for slot in top
    ):
        steps.append({"op": "divide", "pattern": STACKED_CODES})
    if stop := _second_header(sheet, decimal):
        steps.insert(0, {"op": "rows", "stop": "^" + phrase(stop)})
    return steps


def _spreads(sheet: Sheet) -> bool:
    """Numbers that fill a row's only cell are a header that has lost its columns."""
    rows = ([slot for slot in row if slot.own] for row in sheet[:MAX_HEADER_ROWS])
    return any(len(cells) == 1 and re.fullmatch(FUSED_NUMBERS, cells[0].words) for cells in rows)


def _second_header(sheet: Sheet, decimal: str) -> str:
    """The row at which another table starts, with no gap before it."""
    figures = 0
    for r, row in enumerate(sheet):
        numbers = sum(_is_number(slot, decimal) for slot in row)
        text = row_words(row)
        if figures > 2 and not numbers and row[0].own and vocabulary.role_of(text):
            if _band_of(row, decimal):
                continue
            is_new = all(not row_words(above).startswith(text[:30]) for above in sheet[1:r])
            return text if is_new else ""
        figures += numbers > 1
    return ""


def phrase(text: str, length: int = 40) -> str:
    """A pattern for the first words of a text, as plain as it can be written.

    >>> phrase("Input speed (rpm)")
    'Input speed \\\\(rpm\\\\)'
    """
    cut = text if len(text) <= length else text[:length].rpartition(" ")[0] or text[:length]
    return re.sub(r"([.^$*+?{}\[\]\\|()])", r"\\\1", cut).replace("'", ".")


def decimal_mark(grids: Sequence[Grid]) -> str:
    """The mark that is followed by other than three digits more often."""
    text = " ".join(line for grid in grids for line in grid.lines)
    counts = {mark: len(re.findall(rf"\d[{mark}](?:\d\d?|\d{{4,}})\b", text)) for mark in ".,"}
    return "," if counts[","] > counts["."] else "."
