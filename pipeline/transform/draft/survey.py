"""What can be seen in a table before anything is known of it: header, body and columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from gearcat.pipeline.base.notation import is_blank, parse_label
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.mending import mending_steps, panels
from gearcat.pipeline.transform.draft.patterns import phrase, ratio_in
from gearcat.pipeline.transform.draft.plan import Spec, UnsureError, entry_of
from gearcat.pipeline.transform.draft.rows import (
    band_of,
    body_start,
    is_banner,
    is_code_row,
    is_number,
    note_of,
)
from gearcat.pipeline.transform.recipe.apply import stepped
from gearcat.pipeline.transform.recipe.header import column_titles, title_words
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.sheet import Sheet, Slot, row_words

TITLE_LETTERS = 120
"""A longer line above a table is prose, and says nothing sure of it."""


@dataclass(frozen=True)
class Column:
    index: int
    title: list[Slot]
    """Its header cells, less the rows that are a title for the whole table."""
    matched: str
    """The text that a recipe's `header` pattern is held against."""
    cells: list[Slot]
    decimal: str
    numbered: bool
    """Whether the last row of the header is mostly numbers."""

    @cached_property
    def titles(self) -> list[str]:
        """The texts of its header cells, lowest first."""
        return list(dict.fromkeys(slot.words for slot in reversed(self.title) if slot.text))

    @cached_property
    def words(self) -> str:
        return " ".join(reversed(self.titles))

    @cached_property
    def role(self) -> str:
        """What the lowest header cell that says anything says. `rpm` alone defers to the rest."""
        roles = [role for role in map(vocabulary.role_of, self.titles) if role] or [""]
        if self.numbered and len({*roles[:2]} & {"size", "ratio", "input_rpm"}) == 2:
            # In a corner, the lower word names the numbers beside it.
            return roles[1]
        if roles[0] == "speed":
            return next((role for role in roles if role.endswith("_rpm")), "speed")
        if roles[0] == "ratio" and vocabulary.role_of(self.words) in ("actual_ratio", "other"):
            return vocabulary.role_of(self.words)
        if roles[0] in ("power", "torque") and roles[1:2] == ["other"]:
            return "other"
        return roles[0]

    @cached_property
    def texts(self) -> list[str]:
        return [slot.words for slot in self.cells if slot.own and not is_blank(slot.words)]

    @cached_property
    def numbers(self) -> list[float | None]:
        """One for each row. An empty cell has the number above it, as a label would."""
        numbers: list[float | None] = []
        for slot in self.cells:
            own = slot.text or not numbers
            numbers.append(self._number(slot.words) if own else numbers[-1])
        return numbers

    def _number(self, text: str) -> float | None:
        lettered = self.role != "ratio" and re.match(r"[^\W\d_]", text)
        return None if lettered else ratio_in(text.partition(";")[0], self.decimal)

    def share(self, pattern: str) -> float:
        return sum(bool(re.fullmatch(pattern, t)) for t in self.texts) / max(len(self.texts), 1)

    @cached_property
    def numeric(self) -> bool:
        count = sum(bool(parse_label(t, self.decimal) or self._number(t)) for t in self.texts)
        return bool(self.texts) and count >= 0.6 * len(self.texts)


@dataclass(frozen=True)
class Source:
    """What holds for all of a catalog's tables."""

    grids: Sequence[Grid]
    decimal: str
    units: dict[str, str]
    """The usual units of power and torque."""


@dataclass(frozen=True)
class Survey:
    source: Source
    grid: Grid
    captions: list[str]
    steps: list[Spec]
    header: Sheet
    columns: list[Column]
    """Those with something under the header."""
    vacant: list[Column]
    title_rows: list[int]
    """The header row of each cell of a column's title."""
    banners: list[str]
    """The header rows that are one cell, lowest first."""
    bands: dict[str, str]
    """The fields that rows among the figures give, and their patterns."""
    notes: list[str]
    """Rows of words among the figures."""
    body_codes: bool
    """Whether rows of sizes stand among the figures."""

    @property
    def decimal(self) -> str:
        return self.source.decimal

    @property
    def about(self) -> list[str]:
        """What is said of the whole table, nearest first."""
        return [*self.banners, *self.captions[:5]]

    @property
    def titles(self) -> list[str]:
        return [text for text in (*self.banners, *self.captions[:2]) if len(text) <= TITLE_LETTERS]

    def says(self, words: re.Pattern[str]) -> bool:
        return any(map(words.search, (*map(row_words, self.header), *self.captions[:2])))

    def without_notes(self) -> list[Spec]:
        """Its steps, and one that drops the rows of words."""
        pattern = "|".join(dict.fromkeys(map(phrase, self.notes)))
        return [*self.steps, {"op": "drop_rows", "pattern": pattern}] if pattern else self.steps


def survey(source: Source, grid: Grid, sheet: Sheet, captions: list[str], turned: bool) -> Survey:
    decimal = source.decimal
    steps = [{"op": "transpose"}] if turned else mending_steps(sheet, decimal)
    sheet = after(steps, sheet)
    start = body_start(sheet, decimal)
    if step := panels(sheet[:start]):
        steps.append(step)
        sheet = after([step], sheet)
        start = body_start(sheet, decimal)
    header, rest = sheet[:start], sheet[start:]
    # Under a header row of sizes, a lone size is one more for its column and not for all.
    rows = [row for row in rest if not (any(map(is_code_row, header)) and is_code_row(row))]
    body = [row for row in rows if not (note_of(row, decimal) or band_of(row, decimal))]
    banners = [r for r in range(len(header)) if is_banner(sheet, r)]
    title_rows = [r for r in range(len(header)) if r not in banners]
    titles = column_titles([header[r] for r in title_rows], len(sheet[0]))
    numbered = sum(is_number(slot, decimal) for slot in header[-1]) > len(sheet[0]) / 2
    columns = [
        Column(c, titles[c], title_words(whole), [row[c] for row in body], decimal, numbered)
        for c, whole in enumerate(column_titles(header, len(sheet[0])))
    ]
    if sum(bool(column.texts) for column in columns) < 2:
        raise UnsureError("it has one column")
    return Survey(
        source,
        grid,
        captions,
        steps,
        header,
        columns=[column for column in columns if column.texts],
        vacant=[column for column in columns if not column.texts],
        title_rows=title_rows,
        banners=[row_words(header[r]) for r in reversed(banners)],
        bands=dict(filter(None, (band_of(row, decimal) for row in rows))),
        notes=[text for row in rest if (text := note_of(row, decimal))],
        body_codes=len(rows) < len(rest),
    )


def after(steps: list[Spec], sheet: Sheet) -> Sheet:
    return stepped(sheet, entry_of({"name": "any", "steps": steps}), set())[0]
