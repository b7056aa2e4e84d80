"""Whether a draft is a table, and no chart, drawing, title block, list or prose."""

import re
from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.tables.tolerances import (
    ALIGNED_EM,
    CURVE_EM,
    FEW_ROWS,
    FEWEST_TITLE_FIELDS,
    FULL_FILL,
    LEAST_ALIGNED_SHARE,
    LEAST_RULED_FILL,
    LEAST_UNRULED_FILL,
    LONE_ROW_FIGURES,
    MOST_FUSED_SHARE,
    MOST_OVERFLOWING_SHARE,
    NUMERIC_SHARE,
    SPARSE_FILL,
)
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, boundaries, within
from gearcat.pipeline.extract.pdf.words.phrases import BULLETS, IDEOGRAPH, Phrase, group_lines
from gearcat.pipeline.extract.pdf.words.prose import is_long, is_marker
from gearcat.pipeline.extract.pdf.words.tolerances import SPACE_EM
from gearcat.pipeline.model.grid import enclosing

TITLE_BLOCK = re.compile(
    r"drawn|checked|approved|scale|sheet|dwg|drawing n|gezeichnet|geprüft|ma(?:ß|ss)stab|blatt"
    r"|разраб|пров\.|масштаб|лист|设计|审核|比例",
    re.IGNORECASE,
)


def is_ruled_table(draft: Draft, figures: Floats, em: float) -> bool:
    """Text must stand side by side and one above another, each piece in a box of its own."""
    filled = [patch for patch in draft.patches if patch.phrases]
    rows, cols = (Counter([patch.box[side] for patch in filled]) for side in (1, 0))
    if len(rows) < 2 or sum(count > 1 for count in cols.values()) < 2:
        return False
    if sum(count > 1 for count in rows.values()) < 2 and max(rows.values()) < 3:
        return False
    boxes, least = [patch.box for patch in draft.patches], 0.7 * em
    roomy = len([box for box in boxes if box[2] - box[0] > least and box[3] - box[1] > least])
    fill = len(filled) / max(roomy, 1)
    if fill < LEAST_RULED_FILL or _is_fused(filled, em) or _is_title_block(filled):
        return False
    if sum(map(_overflows, filled)) > MOST_OVERFLOWING_SHARE * len(filled):
        return False
    if _is_plot(filled, figures, fill, em):
        return False
    return fill >= SPARSE_FILL or _has_head_and_spine(filled)


def is_lone_row(draft: Draft, figures: Floats) -> bool:
    """The last row of a table may stand alone overleaf."""
    filled = [patch for patch in draft.patches if patch.phrases]
    values = sum(len(patch.phrases) == 1 and patch.phrases[0].is_figure for patch in filled)
    return (
        len({patch.box[1] for patch in filled}) == 1
        and values >= max(LONE_ROW_FIGURES, len(draft.patches) / 2)
        and not within(figures, draft.box).any()
    )


def is_unruled_table(draft: Draft, rules: int, figures: Floats, em: float) -> bool:
    """Enough full rows must stand in line. The fewer the rules and figures, the more it takes.

    `rules` counts those that run right across. A caption that says "Table" is worth two.
    """
    left, top, _, _ = draft.box
    top = top if draft.header_bottom is None else draft.header_bottom
    headed = draft.header_bottom is not None
    body = [patch for patch in draft.patches if patch.box[1] >= top]
    filled = [patch for patch in body if patch.phrases]
    width = len(boundaries(draft.patches, 0)) - 1
    rows = headed + sum(count > 1 for count in Counter(p.box[1] for p in filled).values())
    values = [patch.phrases[0] for patch in filled if patch.box[0] > left]
    numeric = sum(phrase.is_figure for phrase in values) >= NUMERIC_SHARE * len(values) > 0
    if (
        rows < _rows_needed(width, rules, numeric) - (numeric and headed and _is_exact(draft, em))
        or rows < 2
    ):
        return False
    fill = len(filled) / len(body)
    if fill < LEAST_UNRULED_FILL / (1 + (rules > 1)) or (
        fill < SPARSE_FILL and not headed and rules < 2
    ):
        return False
    if _aligned_share(filled, em) < LEAST_ALIGNED_SHARE or _is_plot(filled, figures, fill, em):
        return False
    if (
        rows < FEW_ROWS
        and rules < 3
        and (_is_in_drawing(draft, figures, em) or _is_close_set(filled, em))
    ):
        return False
    if numeric:
        return (headed and rules > 0) or not _is_contents(filled)
    least = SPARSE_FILL if rules < 2 else 0
    scattered = fill < (FULL_FILL if _is_in_drawing(draft, figures, em) else least)
    return not scattered and _is_table_of_words(filled, width, rules)


def _is_close_set(filled: list[Patch], em: float) -> bool:
    """Whether the cells are only the groups of digits in a line, as in telephone numbers."""
    lines = group_lines(phrase for patch in filled for phrase in patch.phrases)
    gaps = [b.left - a.right for line in lines for a, b in pairwise(line)]
    return 2 * sum(gap < SPACE_EM * em for gap in gaps) > len(gaps)


def _is_exact(draft: Draft, em: float) -> bool:
    """Whether every cell has its left, middle or right just where its heading has."""
    stacks = defaultdict(list)
    for patch in (patch for patch in draft.patches if patch.phrases):
        first = patch.phrases[0]
        stacks[patch.box[0]].append((first.left, first.x, first.right))
    left, top, _, _ = draft.box
    headed = any(p.phrases and p.box[1] == top and p.box[0] > left for p in draft.patches)
    return headed and all(
        np.ptp(stack, axis=0).min() < ALIGNED_EM * em / 2 for stack in stacks.values()
    )


def _rows_needed(width: int, rules: int, numeric: bool) -> int:
    if numeric:
        return 2 if rules > 1 or width > 3 else 3 if width > 2 else 4
    return 3 if rules > 1 or width > 2 else 6


def _is_table_of_words(filled: list[Patch], width: int, rules: int) -> bool:
    firsts = [patch.phrases[0] for patch in filled]
    items = sum(is_marker(phrase) or phrase.text[0] in BULLETS for phrase in firsts)
    worded = {patch.box[0] for patch in filled if not is_marker(patch.phrases[0])}
    if len(worded) < 2 or (rules < 2 and 4 * items > len(filled)) or _is_translation(filled):
        return False
    most_long = 0.7 if rules > 2 else 0.4 if rules > 1 or width > 2 else 0.1
    return sum(map(is_long, firsts)) < most_long * len(filled)


def _is_fused(filled: list[Patch], em: float) -> bool:
    """Whether the rules miss so many columns that white space is the better guide."""
    lines = [line for p in filled if len(p.phrases) > 2 for line in group_lines(p.phrases)]
    fused = sum(len(line) for line in lines if _is_row_of_figures(line, em))
    count = len(lines) + sum(len(patch.phrases) <= 2 for patch in filled) if fused else 0
    return fused > MOST_FUSED_SHARE * (count + fused)


def _is_row_of_figures(line: list[Phrase], em: float) -> bool:
    return (
        len(line) > 2
        and sum(b.is_figure and b.left - a.right > em / 2 for a, b in pairwise(line)) > 1
    )


def _overflows(patch: Patch) -> bool:
    left, top, right, bottom = patch.box
    for p in patch.phrases:
        if left - p.left > p.size or p.right - right > p.size:
            return True
        if top - p.top > p.size / 3 or p.bottom - bottom > p.size / 3:
            return True
    return False


def _is_title_block(filled: list[Patch]) -> bool:
    starts = [phrase.text for patch in filled for phrase in patch.phrases if not phrase.is_figure]
    fields = {match[0].lower() for text in starts if (match := TITLE_BLOCK.match(text))}
    return len(fields) >= FEWEST_TITLE_FIELDS and 10 * len(fields) > len(filled)


def _has_head_and_spine(filled: list[Patch]) -> bool:
    """However sparse, a table has a full row near its top and one column that is mostly filled."""
    left, top, right, bottom = enclosing(patch.box for patch in filled)
    widths: defaultdict[float, float] = defaultdict(float)
    heights: defaultdict[float, float] = defaultdict(float)
    for x0, y0, x1, y1 in (patch.box for patch in filled):
        widths[y0] += x1 - x0
        heights[x0] += y1 - y0
    head = max(widths[y] for y in sorted(widths)[: 2 if len(widths) < 8 else 4])
    return head >= 0.5 * (right - left) and max(heights.values()) >= 0.5 * (bottom - top)


def _is_plot(filled: list[Patch], figures: Floats, fill: float, em: float) -> bool:
    """Whether curves run across sparse text, or across the rows and columns of any."""
    if not len(figures):
        return False
    box = enclosing([patch.box for patch in filled])
    drawn = figures[within(figures, box)]
    sides = drawn[:, 2:] - drawn[:, :2]
    curves = int((sides.max(axis=1, initial=0) > CURVE_EM * em).sum())
    if fill < SPARSE_FILL and (10 * curves >= len(filled) or len(drawn) > 2 * len(filled)):
        return True
    lines = (sides[:, 0] > 0.6 * (box[2] - box[0])) & (sides[:, 1] < box[3] - box[1] - em)
    if fill < FULL_FILL and lines.any():
        return True
    sweeping = int((sides > (box[2] - box[0]) / 4).all(axis=1).sum())
    return sweeping > 1 and len(filled) < 4 * FEW_ROWS


def _is_in_drawing(draft: Draft, figures: Floats, em: float) -> bool:
    left, top, right, bottom = draft.box
    reach = CURVE_EM * em
    return (
        int(within(figures, (left - reach, top - reach, right + reach, bottom + reach)).sum())
        >= FEW_ROWS
    )


def _aligned_share(filled: list[Patch], em: float) -> float:
    """The share of cells with an edge, middle or decimal mark in line with another's."""
    if len({patch.box[1] for patch in filled}) < 2:
        return 1.0
    stacks = defaultdict(list)
    for patch in filled:
        first = patch.phrases[0]
        places = first.left, first.x, first.right, patch.phrases[-1].right, _decimal_x(first)
        stacks[patch.box[0]].append(places)
    aligned = 0
    for stack in stacks.values():
        order = (marks := np.array(stack)).argsort(axis=0)
        marks.sort(axis=0)
        close = marks[1:] - marks[:-1] < ALIGNED_EM * em
        aligned += len({*order[1:][close].tolist(), *order[:-1][close].tolist()})
    return aligned / len(filled)


def _decimal_x(phrase: Phrase) -> float:
    at = max(phrase.text.rfind("."), phrase.text.rfind(","))
    return (
        phrase.left + (phrase.right - phrase.left) * at / len(phrase.text)
        if at >= 0
        else phrase.right
    )


def _is_contents(filled: list[Patch]) -> bool:
    """A list of titles with rising page numbers."""
    stacks = defaultdict(list)
    for patch in sorted(filled, key=lambda patch: patch.box[:2]):
        stacks[patch.box[0]].append(patch.phrases[0].text)
    *_, titles, pages = stacks.values()
    if len(stacks) > 4 or not all(page.isdecimal() and len(page) < 4 for page in pages):
        return False
    rising = all(int(a) <= int(b) for a, b in pairwise(pages))
    return rising and len(pages) > 3 and 2 * sum(len(title) > 12 for title in titles) > len(titles)


def _is_translation(filled: list[Patch]) -> bool:
    """Ideographs on the left and letters on the right, with no figures, say one thing twice."""
    left = min(patch.box[0] for patch in filled)
    ideographic = [bool(IDEOGRAPH.search(patch.phrases[0].text)) for patch in filled]
    sorted_so = sum(own == (p.box[0] == left) for own, p in zip(ideographic, filled, strict=True))
    return any(ideographic) and sorted_so > 0.75 * len(filled)
