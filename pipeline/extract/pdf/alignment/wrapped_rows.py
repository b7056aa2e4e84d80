"""Rows of wrapped cells, told apart by spacing: a cell's lines are closer than the table's rows."""

from collections import defaultdict
from itertools import pairwise
from statistics import median

from gearcat.pipeline.extract.pdf.alignment.lines import Strip, carries_on, is_full
from gearcat.pipeline.extract.pdf.alignment.tolerances import (
    LEADING_EM,
    LEAST_LEADING_EM,
    LEAST_PADDING_EM,
    WRAPPED_SHARE,
)
from gearcat.pipeline.extract.pdf.words.phrases import Line


def tied_lines(strips: list[Strip], widths: dict[int, float], em: float) -> list[bool] | None:
    """For each line, whether a wrapped cell ties it to the line before.

    None where the spacing does not tell, as when rows are set as close as the lines of a cell.
    """
    stacks: defaultdict[int, list[tuple[int, Line]]] = defaultdict(list)
    for index, strip in enumerate(strips):
        for col, line in strip.cells.items():
            stacks[col].append((index, line))
    pairs = [
        (b[0].y - a[0].y, upper, lower, a, b, col)
        for col, stack in stacks.items()
        for (upper, a), (lower, b) in pairwise(stack)
    ]
    wrapping = [
        step
        for step, _, _, a, b, col in pairs
        if LEAST_LEADING_EM * em < step <= LEADING_EM * em and _may_wrap(a, b, widths[col])
    ]
    if not wrapping:
        return None
    limit = min(median(wrapping), min(wrapping) + LEAST_PADDING_EM * em) + LEAST_PADDING_EM * em
    close = [pair for pair in pairs if pair[0] < limit]
    if any(_are_values(a, b) for *_, a, b, _ in close):
        return None
    if sum(_may_wrap(a, b, widths[col]) for *_, a, b, col in close) < WRAPPED_SHARE * len(close):
        return None
    tied = [False] * len(strips)
    for _, upper, lower, *_ in close:
        tied[upper + 1 : lower + 1] = [True] * (lower - upper)
    # A row has one label, so the next begins a row however close the text beside it runs on.
    for (upper, a), (lower, b) in pairwise(stacks[0]):
        if b[0].y - a[0].y >= limit and all(tied[upper + 1 : lower + 1]):
            tied[lower] = False
    return tied if tied.count(False) > 1 else None


def _may_wrap(above: Line, below: Line, width: float) -> bool:
    if above[0].is_figure and below[0].is_figure:
        return False
    return carries_on(above, below) or below[0].text[0].islower() or is_full(above, below[0], width)


def _are_values(above: Line, below: Line) -> bool:
    return above[0].is_figure and below[0].is_figure and below[0].text[0] not in "(["
