"""Steps for rows that hold no figures: titles among the rows, and a header that comes again."""

import re
from dataclasses import replace
from itertools import pairwise

from gearcat.pipeline.base.notation import ON_REQUEST, is_blank, parse_label
from gearcat.pipeline.transform.recipe.base import Indexes, Regex
from gearcat.pipeline.transform.recipe.sheet import Row, Sheet, Slot, row_words
from gearcat.pipeline.transform.recipe.steps import Accounted, Step

FIGURE = re.compile(r"[^\w(]*\d[\d\W]*")
MAX_TITLE_CELLS = 3


def count_figures(row: Row) -> int:
    """How many of its cells hold nothing but numbers, or a dash in their place."""
    texts = (slot.words for slot in row if slot.own)
    return sum(bool(FIGURE.fullmatch(t) or is_blank(t) or ON_REQUEST.search(t)) for t in texts)


def _is_written_across(row: Row) -> bool:
    """Whether words run from its first columns over three or more."""
    worded = [c for c, slot in enumerate(row) if slot.own and not count_figures([slot])]
    if not worded or worded[-1] > 1 or (row[0].own and worded[0] > 0):
        return False
    return any(c + 2 < len(row) and row[c + 2].place == row[c].place for c in worded)


def _is_fine(row: Row) -> bool:
    """Whether it heads the first columns one by one, so that nothing below can head them all."""
    return len(row) > 2 and row[2].own and not count_figures(row)


class Titles(Step):
    """Take out the rows that are titles or notes. The rows below remember them for `titles`."""

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        counts = [count_figures(row) for row in sheet]
        filled = [r for r, row in enumerate(sheet) if sum(slot.own for slot in row) > 1]
        runs = (r for r, below in pairwise(filled) if min(counts[r], counts[below]) > 1)
        body = next(runs, len(sheet))
        corner = (sheet[filled[0]][0].words.casefold() if filled else "") or "-"
        titles: tuple[Slot, ...] = ()
        kept: Sheet = []
        for r, row in enumerate(sheet):
            cells = [slot for slot in row if slot.own]
            across = _is_written_across(row) and (r > body or any(map(_is_fine, kept)))
            if across or (cells and self._is_title(row, counts[r], corner, in_body=r > body)):
                accounted.update(slot.place for slot in row)
                lone = len(cells) == 1
                titles = (replace(cells[0], text=row_words(row), from_left=not lone), *titles)
            elif cells:
                kept.append([slot.under(titles) for slot in row] if titles else row)
        return [kept or sheet]

    def _is_title(self, row: Row, figures: int, corner: str, in_body: bool) -> bool:
        cells = [c for c, slot in enumerate(row) if slot.own]
        if len(cells) == 1:
            merged = any(slot.from_left and slot.place == row[cells[0]].place for slot in row)
            if figures:
                return merged and not cells[0] and parse_label(row[0].words) is not None
            # In the header, a cell that starts further right heads only some of the columns.
            return (len(row) > 2 or merged) and (in_body or not cells[0])
        few = len(cells) <= min(MAX_TITLE_CELLS, len(row) // 2)
        # A header that comes again has no value in it, or begins as the first one does.
        valued = len(cells) == 2 or any(map(str.isdigit, row_words(row)))
        return in_body and few and valued and not figures and row[0].words.casefold() != corner


class Sections(Step):
    """Start another table at each row that matches `start`. `take` keeps some, counted from 1."""

    start: Regex
    take: Indexes = ()

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        parts: list[Sheet] = [[]]
        has_figures = False
        for row in sheet:
            if has_figures and self.start.search(row_words(row)):
                parts.append([])
                has_figures = False
            elif parts[-1]:
                has_figures = has_figures or count_figures(row) > 1
            parts[-1].append(row)
        return [part for n, part in enumerate(parts, 1) if not self.take or n in self.take]
