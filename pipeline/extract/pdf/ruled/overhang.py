"""The parts of a table that lie outside its rules: a header, last rows, or the rows' labels."""

from bisect import bisect_left, bisect_right
from itertools import pairwise

from gearcat.pipeline.extract.pdf.ruled.tolerances import (
    COLUMNS_SHARE,
    FEWEST_LABELS,
    LABEL_REACH_EM,
    LABELLED_SHARE,
    MARGIN_EM,
    OVERHANG_STEP_EM,
    REACH_EM,
)
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, boundaries
from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase, group_lines, line_y, type_size
from gearcat.pipeline.extract.pdf.words.prose import is_aside, is_long
from gearcat.pipeline.model.grid import Box


def take_overhang(draft: Draft, loose: list[Phrase]) -> list[Phrase]:
    """Add to the draft the loose phrases that line up with its grid, and return the others."""
    em = type_size([phrase for patch in draft.patches for phrase in patch.phrases])
    box = draft.box
    for find in (_labels, _header, _last_rows):
        if not (patches := find(draft, box, loose, em)):
            continue
        taken = {phrase for patch in patches for phrase in patch.phrases}
        draft.patches += patches
        box = draft.box
        loose = [phrase for phrase in loose if phrase not in taken]
    return loose


def _labels(draft: Draft, box: Box, loose: list[Phrase], em: float) -> list[Patch]:
    """One label to the left of nearly every row, where the first ruled column holds figures."""
    left, top, _, bottom = box
    beside = [
        p
        for p in loose
        if top < p.y < bottom and left - LABEL_REACH_EM * em < p.right < left + em / 2
    ]
    firsts = [p.phrases[0] for p in draft.patches if p.box[0] == left and p.phrases]
    if len(beside) < FEWEST_LABELS or 2 * sum(p.is_figure for p in firsts) < len(firsts):
        return []
    ys = boundaries(draft.patches, 1)
    start = min(phrase.left for phrase in beside) - MARGIN_EM * em
    patches = [Patch((start, a, left, b)) for a, b in pairwise(ys)]
    for phrase in beside:
        patches[bisect_left(ys, phrase.y) - 1].phrases.append(phrase)
    level = sum(any(abs(p.y - first.y) < em / 8 for first in firsts) for p in beside)
    single = sum(len(patch.phrases) == 1 for patch in patches)
    prose = 2 * sum(map(is_long, beside)) > len(beside)
    return (
        patches
        if min(level, single) >= LABELLED_SHARE * max(len(patches), len(beside)) and not prose
        else []
    )


def _header(draft: Draft, box: Box, loose: list[Phrase], em: float) -> list[Patch]:
    left, top, right, _ = box
    first_row = [p.phrases[0] for p in draft.patches if p.box[1] == top and p.phrases]
    if 2 * sum(phrase.is_figure for phrase in first_row) < len(first_row):
        return []
    xs = boundaries(draft.patches, 0)
    lines = group_lines(p for p in loose if p.y < top and p.right > left and p.left < right)[::-1]
    if not lines or top - line_y(lines[0]) > REACH_EM * em or not _fills_columns(lines[0], xs):
        return []
    phrases = list(lines[0])
    for below, line in pairwise(lines):
        if line_y(below) - line_y(line) > REACH_EM * em or not _keeps_to_columns(line, xs):
            break
        phrases += line
    return _row(phrases, xs, min(phrase.top for phrase in phrases) - MARGIN_EM * em, top)


def _last_rows(draft: Draft, box: Box, loose: list[Phrase], em: float) -> list[Patch]:
    left, _, right, edge = box
    xs = boundaries(draft.patches, 0)
    patches: list[Patch] = []
    for line in group_lines(p for p in loose if p.y > edge and p.right > left and p.left < right):
        near = line_y(line) - edge < (OVERHANG_STEP_EM if patches else REACH_EM) * em
        if not (near and _fills_columns(line, xs) and any(p.is_figure for p in line[1:])):
            break
        bottom = max(phrase.bottom for phrase in line)
        patches += _row(line, xs, edge, bottom)
        edge = bottom
    return patches


def _keeps_to_columns(line: Line, xs: list[float]) -> bool:
    return not is_aside(line) and all(
        0 < bisect_right(xs, p.left + p.size / 2) == bisect_left(xs, p.right - p.size / 2) < len(xs)
        or (p.right - p.left <= p.size and xs[0] < p.x < xs[-1])
        for p in line
    )


def _fills_columns(line: Line, xs: list[float]) -> bool:
    used = len({bisect_left(xs, phrase.x) for phrase in line})
    return used == len(line) >= max(2, COLUMNS_SHARE * (len(xs) - 1)) and _keeps_to_columns(
        line, xs
    )


def _row(phrases: list[Phrase], xs: list[float], top: float, bottom: float) -> list[Patch]:
    patches = [Patch((a, top, b, bottom)) for a, b in pairwise(xs)]
    for phrase in phrases:
        patches[bisect_left(xs, phrase.x) - 1].phrases.append(phrase)
    return patches
