"""Where a page has a chart, whose grid lines and labels would otherwise pass for a table."""

import re
from collections import defaultdict
from itertools import pairwise

from gearcat.pipeline.extract.pdf.content import WHITE, Fill, PageContent, Word
from gearcat.pipeline.extract.pdf.tables.tolerances import (
    AXIS_REACH_EM,
    DENSE_FILL,
    EVEN_SHARE,
    FEWEST_BARS,
    FEWEST_TICKS,
)
from gearcat.pipeline.extract.pdf.words.cells import Draft, within, word_boxes
from gearcat.pipeline.model.grid import Box, enclosing

ZERO = re.compile(r"[$€£]?0(?:[.,]0+)?%?")
TICK = re.compile(r"[$€£]?(\d{1,3}(?:,\d{3})+|\d+(?:[.,]\d+)?)%?")


def find_charts(content: PageContent) -> list[Box]:
    """The bars of bar charts, and the strip along each numbered axis."""
    zones = _bars(content.fills, content.words)
    for zero in (
        word for word in content.words if "0" in word.text[:2] and ZERO.fullmatch(word.text)
    ):
        zones += _axes(zero, content.words)
    return zones


def is_chart(draft: Draft, zones: list[Box]) -> bool:
    """Whether the draft lies mostly level with a chart, and is too thin to be a table anyway."""
    if not zones:
        return False
    left, top, right, bottom = draft.box
    if not any(
        zone[0] < right
        and left < zone[2]
        and 2 * (min(bottom, zone[3]) - max(top, zone[1])) > bottom - top
        for zone in zones
    ):
        return False
    filled = [patch for patch in draft.patches if patch.phrases]
    cols, rows = (len({patch.box[axis] for patch in filled}) for axis in (0, 1))
    return min(cols, rows) < 3 or (len(filled) < DENSE_FILL * cols * rows and not _is_headed(draft))


def _is_headed(draft: Draft) -> bool:
    top = draft.box[1]
    first = [patch for patch in draft.patches if patch.box[1] == top]
    worded = sum(not patch.phrases[0].is_figure for patch in first if patch.phrases)
    return worded >= max(2, DENSE_FILL * len(first))


def _axes(zero: Word, words: list[Word]) -> list[Box]:
    left, top, right, bottom = zero.box
    reach, slack = AXIS_REACH_EM * zero.size, zero.size / 3
    above = [
        w
        for w in words
        if w.box[3] < top + slack
        and (abs(w.box[2] - right) < slack or abs(w.box[0] - left) < slack)
    ]
    after = [w for w in words if abs(w.box[1] - top) < slack and w.box[0] > right]
    zones = []
    if ticks := _ticks(zero, sorted(above, key=lambda word: -word.box[1]), 1):
        zones.append((left - reach, ticks[-1].box[1] - slack, right + reach, bottom + reach / 2))
    if ticks := _ticks(zero, sorted(after, key=lambda word: word.box[0]), 0):
        x0, _, x1, _ = enclosing(word.box for word in ticks)
        zones.append((x0, top - (x1 - x0), x1, bottom))
    return zones


def _ticks(zero: Word, others: list[Word], axis: int) -> list[Word]:
    """The labels that rise from nought by equal steps at equal distances, if there are enough."""
    ticks, steps = [zero], []
    for word in others:
        match = TICK.fullmatch(word.text)
        if not match:
            continue
        value = float(re.sub(r",(?=\d{3}\b)", "", match[1]).replace(",", "."))
        distance = abs(sum(word.box[axis::2]) - sum(zero.box[axis::2])) / 2
        steps.append((value / len(ticks), distance / len(ticks)))
        if not value or any(
            abs(a - b) > EVEN_SHARE * a / len(ticks)
            for a, b in zip(steps[0], steps[-1], strict=True)
        ):
            break
        ticks.append(word)
    return ticks if len(ticks) >= FEWEST_TICKS else []


def _bars(fills: list[Fill], words: list[Word]) -> list[Box]:
    """Rectangles of one breadth and many lengths that stand apart on one base, with little text."""
    groups: defaultdict[tuple[int, int, int], list[Box]] = defaultdict(list)
    for left, top, right, bottom in (fill.box for fill in fills if fill.colour != WHITE):
        if min(right - left, bottom - top) > 3:
            groups[0, round(bottom), round(right - left)].append((left, top, right, bottom))
            groups[1, round(left), round(bottom - top)].append((left, top, right, bottom))
    zones = []
    for (axis, _, _), bars in groups.items():
        lengths = {round(bar[3 - axis] - bar[1 - axis]) for bar in bars}
        if len(lengths) < max(FEWEST_BARS, len(bars) / 2):
            continue
        ordered = sorted(bars, key=lambda bar: bar[axis])
        apart = any(b[axis] - a[axis + 2] > 2 for a, b in pairwise(ordered))
        boxes = word_boxes(words)
        if apart and sum(int(within(boxes, bar).sum()) for bar in bars) <= len(bars):
            zones.append(enclosing(bars))
    return zones
