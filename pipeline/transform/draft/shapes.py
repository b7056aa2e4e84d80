"""The steps that bring a table into one shape: a header, and under it a column a quantity."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from gearcat.pipeline.base.notation import is_blank
from gearcat.pipeline.transform.draft.cells import Spec, value_in
from gearcat.pipeline.transform.recipe.apply import stepped
from gearcat.pipeline.transform.recipe.sheet import Row, Sheet
from gearcat.pipeline.transform.recipe.steps import make_step
from gearcat.pipeline.transform.recipe.steps.titles import count_figures
from gearcat.pipeline.transform.words.meaning import LABELS, meaning_of
from gearcat.pipeline.transform.words.mentions import literal

STACKED_CODES = r"(?-i:[A-Z]+\d+(?: [A-Z]+\d+)+)"
UNIT_CODE = r"[A-ZА-Я]+ ?\d[\w/.-]*"
STACKED_FIGURES = re.compile(r"[\d.,* –—-]+(?:\n[\d.,* –—-]+){1,60}")
FUSED_NUMBERS = r"\d+(?: \d{1,2}){4,}|\d{3,}(?: \d{3,}){4,}"
PAIRS = (r"([\d.,]+(?: \d{3})*) ?[(\[]([\d., ]+)[)\]]", r"([\d.,]+|-) ?/ ?(?!1$)([\d.,]+|-)")
TWO_LINES = r"(\d[\d., ]*)\n(\d[\d., ]*)"
MAX_HEADER_ROWS = 9
MAX_AXES = 3
MIN_PANEL_WIDTH = 2


class Shape(NamedTuple):
    steps: list[Spec]
    sheets: list[Sheet]

    @property
    def transposed(self) -> bool:
        return {"op": "transpose"} in self.steps

    def then(self, step: Spec | None) -> "Shape":
        if not step:
            return self
        sheets = [new for old in self.sheets for new in stepped(old, [make_step(step)], set())]
        return Shape([*self.steps, step], sheets)


def shapes_of(sheet: Sheet) -> Iterator[Shape]:
    """As printed, and then on its side."""
    shape = Shape([], [sheet])
    if two_lines := _two_lines(sheet):
        yield shape.then(two_lines).then({"op": "titles"})
    for find in (_spread, _divide, _unstack):
        shape = shape.then(find(shape.sheets[0]))
    whole = shape
    shape = shape.then(_panels(shape.sheets[0]))
    shape = shape if renames_columns(shape.sheets[0]) else shape.then({"op": "titles"})
    upright = shape.then(_sections(shape.sheets, any_header=True))
    yield upright.then(_pairs(upright.sheets[0]))
    shape = whole.then({"op": "titles"})
    shape = shape.then(_sections(shape.sheets, any_header=False))
    for column in range(min(MAX_AXES, len(shape.sheets[0][0]))):
        shape = shape.then(_midway(shape.sheets[0], column))
    turned = shape.then({"op": "transpose"})
    yield turned.then(_pairs(turned.sheets[0]))


def renames_columns(sheet: Sheet) -> bool:
    """Whether units' names stand among the rows, each under another unit's name in the header."""
    named = [
        {c for c, slot in enumerate(row) if slot.own}
        for row in sheet
        if not row[0].own and all(re.fullmatch(UNIT_CODE, s.words) for s in row if s.own)
    ]
    first, *later = [columns for columns in named if columns] or [set()]
    return len(first) > 1 and bool(later) and all(columns <= first for columns in later)


def _spread(sheet: Sheet) -> Spec | None:
    """Numbers that fill a row's only cell are a header that has lost its columns."""
    top = ([slot.words for slot in row if slot.own] for row in sheet[:MAX_HEADER_ROWS])
    if any(len(row) == 1 and re.fullmatch(FUSED_NUMBERS, row[0]) for row in top):
        return {"op": "spread", "pattern": FUSED_NUMBERS, "align": "right"}
    return None


def _divide(sheet: Sheet) -> Spec | None:
    top = (slot.words for row in sheet[:MAX_HEADER_ROWS] for slot in row)
    coloured = any(slot.rule_above for row in sheet for slot in row)
    if coloured and any(re.fullmatch(STACKED_CODES, text) for text in top):
        return {"op": "divide", "pattern": STACKED_CODES}
    return None


def _unstack(sheet: Sheet) -> Spec | None:
    """Where a rule is drawn only between groups, most cells hold several lines of figures."""
    cells = [slot.text for row in sheet for slot in row if slot.own and slot.text[:1].isdigit()]
    if sum(bool(STACKED_FIGURES.fullmatch(text)) for text in cells) > len(cells) / 3:
        return {"op": "unstack", "separator": r"\n"}
    # OCR text has no lines in a cell, and a run of as many numbers in each shows them.
    runs = Counter(
        len(text.split()) for text in cells if (value := value_in(text, ".")) and value.form == " "
    )
    count, times = max(runs.items(), key=lambda item: item[1], default=(0, 0))
    return {"op": "unstack", "count": count} if times > max(len(cells) / 2, 5) else None


def _two_lines(sheet: Sheet) -> Spec | None:
    """One figure over another in each cell, as a power over its torque, beside one-line labels."""
    rows = [row for row in sheet if row[0].own and row[0].text[:1].isdigit()]
    cells = [slot.text for row in rows for slot in row[1:] if slot.own]
    stacked = sum(bool(re.fullmatch(TWO_LINES, text)) for text in cells) > len(cells) / 2
    heads = [row for row in sheet[:MAX_HEADER_ROWS] if not row[0].text[:1].isdigit()]
    speeds = {
        c for row in heads for c, s in enumerate(row) if meaning_of(s.words).quantity == "speed"
    }
    single = not any("\n" in row[c].text for row in rows for c in {0, *speeds})
    return {"op": "pairs", "pattern": TWO_LINES} if stacked and single else None


def _midway(sheet: Sheet, column: int) -> Spec | None:
    """A label in the middle of each of its blocks, beside headings that come round again."""
    cells = [
        r for r, row in enumerate(sheet) if row[column].own and re.search(r"\d", row[column].text)
    ]
    steps = {below - above for above, below in pairwise(cells)}
    if (
        len(steps) != 1
        or (period := steps.pop()) < 3
        or not 0 < (below := len(sheet) - 1 - cells[-1]) < period - 1
    ):
        return None
    top = cells[0] - (period - 1 - below)
    if top < 0 or any(row[column].from_above for row in sheet[cells[0] :]):
        return None
    return {"op": "blocks", "column": column, "header_rows": top}


def _pairs(sheet: Sheet) -> Spec | None:
    for pattern in PAIRS:
        for column in zip(*sheet, strict=True):
            hits = [slot for slot in column if slot.own and re.fullmatch(pattern, slot.words)]
            figures = sum(slot.own and slot.words[:1].isdigit() for slot in column)
            if len(hits) > max(1, figures / 2) and not all(s.words[:2] == "1/" for s in hits):
                said = (meaning_of(slot.words).quantity for slot in column[:MAX_HEADER_ROWS])
                if (
                    next(filter(None, said), "") not in ("ratio", "size", "motor")
                    or "(" in pattern[2:]
                ):
                    return {"op": "pairs", "pattern": pattern}
    return None


@lru_cache(maxsize=16384)
def masked(text: str) -> str:
    """A heading without its numbers, but with the digits of its symbols."""
    return re.sub(r"(?<![^\W\d_])\d[\d.,]*|(?<=[^\W\d_])\d\d+|\s", "", text.casefold())


def _panels(sheet: Sheet) -> Spec | None:
    """A header that repeats from the first column to the last."""
    rows = [row for row in sheet[:MAX_HEADER_ROWS] if sum(slot.own for slot in row) > 1]
    header = rows[: next((r for r, row in enumerate(rows) if count_figures(row) > 1), len(rows))]
    whole = len(sheet[0])
    for width in range(MIN_PANEL_WIDTH, whole // 2 + 2):
        for row in header:
            texts = [masked(slot.words) for slot in row]
            # A gap between the panels leaves the last one a column short.
            texts += [""] if whole % width and not texts[width - 1] else []
            fits = len(texts) % width == 0 and len(texts) > width
            if fits and len(set(texts[:width]) - {""}) > 1 and texts[width:] == texts[:-width]:
                return {"op": "panels", "width": width}
    return None


def _sections(sheets: Sequence[Sheet], any_header: bool) -> Spec | None:
    """The header again, or with `any_header` another one."""
    starts = []
    for sheet in sheets:
        first = next((slot.words for slot in sheet[0] if slot.own), "")
        for above, row in pairwise(sheet):
            cells = [slot.words for slot in row if slot.own]
            if count_figures(above) > 1 and cells and not value_in(cells[0], "."):
                again = cells[0].casefold() == first.casefold() and row[0].own == sheet[0][0].own
                if (again and (count_figures(row) < 2 or meaning_of(first).quantity in LABELS)) or (
                    any_header and row[0].own and _is_header(row) and _in_body(above, sheet)
                ):
                    starts.append(cells[0])
    patterns = dict.fromkeys(re.sub(r"\d+", r"\\d+", literal(text[:40])) for text in starts)
    return {"op": "sections", "start": f"^(?:{'|'.join(patterns)})"} if patterns else None


def _is_header(row: Row) -> bool:
    named = {meaning_of(slot.words).quantity for slot in row if slot.own} - {""}
    return not count_figures(row) and len(named) > 1 and bool(named & set(LABELS))


def _in_body(row: Row, sheet: Sheet) -> bool:
    before = sheet[: next(r for r, other in enumerate(sheet) if other is row)]
    return sum(count_figures(other) > 1 for other in before) > 1


def depths_of(sheet: Sheet, decimal: str) -> list[int]:
    """How many rows the header may have. A row of sizes or ratios looks like a row of figures."""
    kinds = [[_kind(slot.words, decimal) if slot.text else "" for slot in row] for row in sheet]
    counts = [
        sum(k == "number" and s.own for k, s in zip(*pair, strict=True))
        for pair in zip(kinds, sheet, strict=True)
    ]
    top = range(min(len(sheet) - 1, MAX_HEADER_ROWS))
    lower = zip(*kinds[len(sheet) // 2 :], strict=True)
    numeric = [
        c
        for c, own in enumerate(lower)
        if 2 * own.count("number") > len(own) - own.count("") - own.count("dash")
    ]
    first = 0
    for r in top:
        own = [kinds[r][c] for c in numeric if sheet[r][c].own or sheet[r][c].from_left]
        wordy = own.count("number") + own.count("dash") < own.count("word") + own.count("code")
        # Rows of sizes or ratios may stand above the last row of words, but no long run of them.
        if wordy or not counts[r]:
            first = r + 1
        elif r >= first + MAX_AXES or not _heads(kinds, sheet, r):
            break
    depths = [first]
    while depths[-1] in top and len(depths) <= MAX_AXES and _heads(kinds, sheet, depths[-1]):
        depths.append(depths[-1] + 1)
    return depths[::-1]


def _heads(kinds: list[list[str]], sheet: Sheet, r: int) -> bool:
    """Whether a row differs from those below in a column of labels."""
    for c, (kind, slot) in enumerate(zip(kinds[r], sheet[r], strict=True)):
        below = Counter(row[c] for row in kinds[r + 1 :] if row[c] not in ("", "dash"))
        usual = below.most_common(1)[0][0] if below else kind
        if kind == usual == "number":
            return slot.from_above
        ends_span = slot.from_above and sheet[r + 1][c].own
        names_row = kind == "word" and slot.own and meaning_of(slot.words).quantity in LABELS
        if below and (kind != usual or names_row or (ends_span and kind == "word")):
            return True
    return False


def _kind(text: str, decimal: str) -> str:
    if value_in(text, decimal):
        return "number"
    return "dash" if is_blank(text) else "code" if re.search(r"\d", text) else "word"
