"""Whether what stands on the same lines is one table, or a table with something beside it."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.columns import Column, find_columns
from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    FAR_EM,
    RULE_REACH_EM,
    SAME_BASELINE_EM,
    SIDE_SHARE,
)
from gearcat.pipeline.extract.pdf.words.phrases import Line, bounds, type_size
from gearcat.pipeline.extract.pdf.words.prose import is_long


def find_divide(lines: list[Line], level: list[Segment]) -> float | None:
    """The place of a gutter across which neither the rules nor the baselines run."""
    phrases = [phrase for line in lines for phrase in line]
    _, top, _, bottom = bounds(phrases)
    em = type_size(phrases)
    reach = RULE_REACH_EM * em
    rules = [rule for rule in level if top - reach < rule.at < bottom + reach]
    columns = find_columns(lines)
    gaps = sorted(enumerate(pairwise(columns), 1), key=lambda gap: gap[1][0].right - gap[1][1].left)
    for index, (a, b) in gaps:
        x = (a.right + b.left) / 2
        if b.left - a.right < em or any(
            r.start < a.right - em / 2 and r.end > b.left + em / 2 for r in rules
        ):
            continue
        ruled = [_is_ruled(side, rules) for side in (columns[:index], columns[index:])]
        shared, fewer, more = _shared_lines(lines, x, em)
        # A column of labels may be centred on its rows, and so off their baselines.
        lone_column = index in (1, len(columns) - 1) and b.left - a.right < FAR_EM * em
        if all(ruled) and _is_stub(b, lines):
            return x
        if index == 1 and lone_column and _holds_group_labels(a, lines):
            continue
        if any(ruled) and not all(ruled) and shared < (0.5 if ruled[0] else 0.3) * more:
            return x
        if shared < fewer / 2 and not lone_column and fewer > 2:
            return x
    return None


def _is_ruled(side: list[Column], rules: list[Segment]) -> bool:
    left, right = side[0].left, side[-1].right
    across = sum(
        min(right, r.end) - max(left, r.start) > SIDE_SHARE * (right - left) for r in rules
    )
    return len(side) > 1 and across > 1


def _shared_lines(lines: list[Line], x: float, em: float) -> tuple[int, int, int]:
    """How many baselines both sides have, and how many the shorter and the longer side has."""
    shared = lefts = rights = 0
    for line in lines:
        before, after = [p.y for p in line if p.x < x], [p.y for p in line if p.x >= x]
        lefts, rights = lefts + bool(before), rights + bool(after)
        if before and after:
            shared += (
                abs(sum(before) / len(before) - sum(after) / len(after)) < SAME_BASELINE_EM * em
            )
    return shared, min(lefts, rights), max(lefts, rights)


def _is_stub(column: Column, lines: list[Line]) -> bool:
    """Whether a column holds labels, or has the heading of the first column again."""
    own = [p for line in lines for p in line if column.left <= p.x <= column.right]
    repeats = any(own[0].text == line[0].text and own[0] is not line[0] for line in lines[:3])
    return repeats or 2 * sum(phrase.is_figure for phrase in own) < len(own)


def _holds_group_labels(column: Column, lines: list[Line]) -> bool:
    """Whether a column has its heading in the table's header, and short labels under it."""
    first = min(column.lines)
    short = not any(is_long(lines[number][0]) for number in column.lines)
    return first < 2 and len(lines[first]) > 2 and len(column.lines) > 2 and short
