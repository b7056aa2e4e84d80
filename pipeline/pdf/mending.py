"""Rows and columns that the text shows inside ruled boxes."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from pipeline.pdf.columns import find_columns, gutters
from pipeline.pdf.patches import Patch, boundaries
from pipeline.pdf.phrases import BULLETS, Line, Phrase, group_lines, line_y
from pipeline.pdf.rows import Strip, carries_on, group_rows

ALIGNED_EM = 0.35
GUTTER_EM = 0.6
SHARED_COLUMN_SHARE = 0.5
"""A ruled column holds several if this share of its lines have figures side by side."""


def mend(patches: list[Patch], em: float) -> list[Patch]:
    """Part the boxes that hold several columns, then those that stack several rows."""
    xs = sorted({*boundaries(patches, 0), *(hidden := _hidden_columns(patches, em))})
    patches = [piece for patch in patches for piece in _part_across(patch, xs, hidden)]
    bands: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for patch in patches:
        bands[patch.box[1], patch.box[3]].append(patch)
    ys = boundaries(patches, 1)
    patches = []
    for (top, bottom), band in bands.items():
        single = bisect_left(ys, bottom) - bisect_left(ys, top) == 1
        is_body = bottom - top > (ys[-1] - ys[0]) / 2
        patches += _part_band(band, em, is_body) if single else band
    ys = boundaries(patches, 1)
    return [piece for patch in patches for piece in _part_down(patch, ys)]


def _hidden_columns(patches: list[Patch], em: float) -> set[float]:
    stacks: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for patch in patches:
        if patch.phrases:
            stacks[patch.box[0], patch.box[2]].append(patch)
    xs = boundaries(patches, 0)
    hidden: set[float] = set()
    for (left, right), stack in stacks.items():
        if bisect_left(xs, right) - bisect_left(xs, left) > 1 or all(
            len(patch.phrases) < 2 for patch in stack
        ):
            continue
        lines = [line for patch in stack for line in group_lines(patch.phrases)]
        shared = sum(_has_figure_apart(line, em) for line in lines)
        if shared >= max(3, SHARED_COLUMN_SHARE * len(lines)):
            hidden.update(x for x in gutters(find_columns(lines)) if left < x < right)
    return hidden


def _has_figure_apart(line: Line, em: float) -> bool:
    return any(
        b.is_figure
        and a.text not in BULLETS
        and a.text not in "$€£"
        and b.left - a.right > (0.3 if a.is_figure else GUTTER_EM) * em
        for a, b in pairwise(line)
    )


def _part_across(patch: Patch, xs: list[float], hidden: set[float]) -> list[Patch]:
    """Part a box that spans columns, if its phrases stand in them one by one."""
    left, top, right, bottom = patch.box
    inner = xs[bisect_right(xs, left) : bisect_left(xs, right)]
    if not inner:
        return [patch]
    phrases = patch.phrases
    cuts = [
        x for x in inner if not any(p.left + p.size / 4 < x < p.right - p.size / 4 for p in phrases)
    ]
    used = {bisect_left(cuts, phrase.x) for phrase in phrases}
    figures = sum(phrase.is_figure for phrase in phrases)
    if hidden.issuperset(inner):
        apart = len(used) > 1 or not phrases or (figures == len(phrases) and cuts == inner)
    else:
        apart = len(used) > 1 and (
            2 * figures >= len(phrases) or len(used) > max(len(inner), 2) * 0.75 + 1
        )
    if not apart:
        return [patch]
    pieces = [Patch((a, top, b, bottom)) for a, b in pairwise([left, *cuts, right])]
    for phrase in phrases:
        pieces[bisect_left(cuts, phrase.x)].phrases.append(phrase)
    return pieces


def _part_band(band: list[Patch], em: float, is_body: bool) -> list[Patch]:
    """Make a row of each record that a band of boxes stacks."""
    if len(band) < 2 or all(len(patch.phrases) < 2 for patch in band):
        return band
    band.sort(key=lambda patch: patch.box[0])
    stacks = [group_lines(patch.phrases) for patch in band]
    listing = [col for col, lines in enumerate(stacks) if _lists_figures(lines)]
    if not listing and not (is_body and _lists_records(stacks)):
        return band
    strips = _strips(band)
    if sum(len(strip.cells) > 1 for strip in strips) < 2:
        return band
    widths = {col: patch.box[2] - patch.box[0] - em for col, patch in enumerate(band)}
    rows = group_rows(strips, widths, em)
    if len(rows) < 2:
        return band
    cuts = [(above[-1].y + below[0].y) / 2 for above, below in pairwise(rows)]
    first_list = min(listing, default=0)
    pieces = []
    for col, (patch, lines) in enumerate(zip(band, stacks, strict=True)):
        if _is_one_label(lines, rows, col < first_list, em):
            pieces.append(patch)
        else:
            pieces += _cut_down(patch, cuts)
    return pieces


def _lists_figures(lines: list[Line]) -> bool:
    figures = sum(all(p.is_figure for p in line) and line[0].text[0] not in "([" for line in lines)
    runs_on = any(len(line[-1].text) > 1 and line[-1].text[-1] in "-–/" for line in lines[:-1])
    return figures >= 2 and 2 * figures > len(lines) and not runs_on


def _lists_records(stacks: list[list[Line]]) -> bool:
    """Whether boxes of text hold one item a line, and not wrapped sentences."""
    lists = [
        lines
        for lines in stacks
        if len(lines) >= 4 and 3 * sum(line[0].text[:1].islower() for line in lines) < len(lines)
    ]
    return len(lists) >= 2


def _strips(band: list[Patch]) -> list[Strip]:
    column = {phrase: col for col, patch in enumerate(band) for phrase in patch.phrases}
    strips = []
    for line in group_lines(column):
        strips.append(Strip(line_y(line), {}))
        for phrase in line:
            strips[-1].cells.setdefault(column[phrase], []).append(phrase)
    return strips


def _is_one_label(lines: list[Line], rows: list[list[Strip]], is_stub: bool, em: float) -> bool:
    """Whether a box's text holds for all the rows beside it.

    A lone figure among the values holds only for the line that it is printed on.
    """
    if not lines or not all(carries_on(lines[0], line) for line in lines[1:]):
        return False
    if is_stub:
        return len(lines) < 4
    y = line_y(lines[0])
    on_a_row = any(
        abs(strip.y - y) < ALIGNED_EM * em and len(strip.cells) > 1
        for row in rows
        for strip in row
        if strip.has_figures
    )
    middle = (rows[0][0].y + rows[-1][-1].y) / 2
    return not on_a_row and abs(y - middle) < em


def _cut_down(patch: Patch, cuts: list[float]) -> list[Patch]:
    left, top, right, bottom = patch.box
    pieces = [Patch((left, a, right, b)) for a, b in pairwise([top, *cuts, bottom])]
    for phrase in patch.phrases:
        pieces[bisect_left(cuts, phrase.y)].phrases.append(phrase)
    return pieces


def _part_down(patch: Patch, ys: list[float]) -> list[Patch]:
    """Part a box that spans rows, if its lines stand in them one by one."""
    if len(patch.phrases) < 2:
        return [patch]
    inner = ys[bisect_right(ys, patch.box[1]) : bisect_left(ys, patch.box[3])]
    if not inner:
        return [patch]
    lines = group_lines(patch.phrases)
    if len(lines) < 2 or any(_straddles(phrase, inner) for phrase in patch.phrases):
        return [patch]
    used = [bisect_left(inner, line_y(line)) for line in lines]
    if _lists_figures(lines):
        apart = len(set(used)) == len(lines)
    else:
        wrapped = sum(carries_on(above, below) for above, below in pairwise(lines))
        apart = len(set(used)) >= max(
            3, 0.8 * len(inner) + 0.5, 0.7 * len(lines)
        ) and 3 * wrapped < len(lines)
    return _cut_down(patch, inner) if apart else [patch]


def _straddles(phrase: Phrase, ys: list[float]) -> bool:
    return any(abs(phrase.y - y) < phrase.size / 4 for y in ys)
