"""The steps that a table needs before its header and rows can be told."""

import re
from collections import Counter

from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import phrase
from gearcat.pipeline.transform.draft.plan import Spec
from gearcat.pipeline.transform.draft.rows import AXIS_ROLES, band_of, is_banner, is_number
from gearcat.pipeline.transform.recipe.header import MAX_HEADER_ROWS
from gearcat.pipeline.transform.recipe.sheet import Sheet, row_words

STACKED_CODES = r"(?-i:[A-Z]+\d+(?: [A-Z]+\d+)+)"
STACKED_FIGURES = re.compile(r"[\d.,* -]+(?:\n[\d.,* -]+){1,20}")
FUSED_NUMBERS = r"\d+(?: \d{1,2}){4,}|\d{3,}(?: \d{3,}){4,}"


def mending_steps(sheet: Sheet, decimal: str) -> list[Spec]:
    steps: list[Spec] = []
    if stop := _second_header(sheet, decimal):
        steps.append({"op": "rows", "stop": "^" + phrase(stop) + "(?: |$)" * (len(stop) < 4)})
    top = [[slot.words for slot in row if slot.own] for row in sheet[:MAX_HEADER_ROWS]]
    # Numbers that fill a row's only cell are a header that has lost its columns.
    if any(len(row) == 1 and re.fullmatch(FUSED_NUMBERS, row[0]) for row in top):
        steps.append({"op": "spread", "pattern": FUSED_NUMBERS, "align": "right"})
    stacked = any(re.fullmatch(STACKED_CODES, text) for row in top for text in row)
    if stacked and any(slot.rule_above for row in sheet for slot in row):
        steps.append({"op": "divide", "pattern": STACKED_CODES})
    if count := _stacked_figures(sheet):
        steps.append({"op": "unstack", "count": count, "separator": r"\n"})
    return steps


def _stacked_figures(sheet: Sheet) -> int:
    """How many lines of figures most cells hold, where a rule is drawn only between groups."""
    cells = [slot.text for row in sheet for slot in row if slot.own]
    counts = Counter(text.count("\n") + 1 for text in cells if STACKED_FIGURES.fullmatch(text))
    count, times = max(counts.items(), key=lambda item: item[1], default=(0, 0))
    return count if times > len(cells) / 3 else 0


def panels(header: Sheet) -> Spec:
    """The step for one list that runs on in panels with the same header, if it does."""
    rows = {r: [s.words for s in row] for r, row in enumerate(header) if not is_banner(header, r)}
    whole = len(header[0]) if header else 0
    for width in (width for width in range(2, whole // 2 + 1) if whole % width == 0):
        alike = [r for r, row in rows.items() if row[width:] == row[:-width]]
        end = max(alike, default=-1) + 1
        # Under the header, each panel may start with a heading of its own.
        headings = all(not any(row[1:width]) for r, row in rows.items() if r >= end)
        # Above them may stand a title in pieces, but no row that tells the panels apart.
        titled = all(
            not r and vocabulary.FACTOR.search(" ".join(rows[r]))
            for r in rows
            if r < end and r not in alike
        )
        if headings and titled and any(rows[r][0] not in ("", rows[r][1]) for r in alike):
            return {"op": "panels", "width": width, "header_rows": end}
    return {}


def _second_header(sheet: Sheet, decimal: str) -> str:
    """The row at which another table starts, with no gap before it."""
    figures = 0
    for r, row in enumerate(sheet):
        numbers = sum(is_number(slot, decimal) for slot in row)
        text = row_words(row)
        if figures > 1 and row[0].own and vocabulary.role_of(row[0].words) in AXIS_ROLES:
            # A header that comes again may have other sizes, which are numbers too.
            above = (earlier[0].words for earlier in sheet[:2])
            if row[0].words in above and not band_of(row, decimal):
                return row[0].words
        if figures > 2 and not numbers and row[0].own and vocabulary.role_of(text):
            if band_of(row, decimal):
                continue
            is_new = all(row_words(above) != text for above in sheet[:r])
            return text if is_new else ""
        figures += numbers > 1
    return ""
