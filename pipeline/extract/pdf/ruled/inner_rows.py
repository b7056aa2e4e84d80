"""Ruled boxes that stack several printed rows."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.lines import Strip, carries_on
from gearcat.pipeline.extract.pdf.alignment.row_groups import centred_groups
from gearcat.pipeline.extract.pdf.alignment.rows import group_rows
from gearcat.pipeline.extract.pdf.alignment.tolerances import LEADING_EM
from gearcat.pipeline.extract.pdf.alignment.wrapped_rows import tied_lines
from gearcat.pipeline.extract.pdf.ruled.tolerances import (
    ALIGNED_EM,
    BLANK_LINE_EM,
    FEWEST_LISTED,
    LONGEST_LABEL_LINES,
)
from gearcat.pipeline.extract.pdf.words.cells import Patch, boundaries
from gearcat.pipeline.extract.pdf.words.phrases import BULLETS, Line, group_lines, line_y
from gearcat.pipeline.extract.pdf.words.tolerances import SLIVER_EM


def part_stacks(patches: list[Patch], em: float) -> list[Patch]:
    """One row for each record in a band of boxes, then the same for boxes that span rows."""
    patches = _without_highlights(patches)
    bands: defaultdict[tuple[float, float], list[Patch]] = defaultdict(list)
    for patch in patches:
        bands[patch.box[1], patch.box[3]].append(patch)
    ys = boundaries([p for p in patches if p.phrases or p.box[2] - p.box[0] > SLIVER_EM * em], 1)
    patches = []
    for (top, bottom), band in bands.items():
        single = bisect_left(ys, bottom) - bisect_left(ys, top) == 1
        stacked = len(band) > 1 and any(len(patch.phrases) > 1 for patch in band)
        is_body = bottom - top > (ys[-1] - ys[0]) / 3 and top > ys[0]
        patches += _part_band(band, em, is_body) if single and stacked else band
    ys = boundaries(patches, 1)
    return [piece for patch in patches for piece in _part_spanning(patch, ys)]


def _without_highlights(patches: list[Patch]) -> list[Patch]:
    """Shading behind a text may stop short of the foot of its cell. No row begins there."""
    filled = [patch for patch in patches if patch.phrases]
    tops = {patch.box[1] for patch in filled}
    for patch in [p for p in filled if p.box[3] not in tops and not p.phrases[0].is_figure]:
        left, top, right, y = patch.box
        taller = [p.box[3] for p in filled if p.box[1] == top and p.box[3] > y]
        if not taller or len(patch.phrases) < 2:
            continue
        under = [
            p
            for p in patches
            if y <= p.box[1] < min(taller) and p.box[0] < right and p.box[2] > left
        ]
        if not any(other.phrases or other.box[3] > min(taller) for other in under):
            patch.box = left, top, right, min(taller)
            patches = [other for other in patches if other not in under]
    return patches


def cut_down(patch: Patch, cuts: list[float]) -> list[Patch]:
    left, top, right, bottom = patch.box
    cuts = [y for y in cuts if top < y < bottom]
    pieces = [Patch((left, a, right, b)) for a, b in pairwise([top, *cuts, bottom])]
    for phrase in patch.phrases:
        pieces[bisect_left(cuts, phrase.y)].phrases.append(phrase)
    return pieces


def _part_band(band: list[Patch], em: float, is_body: bool) -> list[Patch]:
    band = [p for p in band if p.phrases or p.box[2] - p.box[0] > SLIVER_EM * em]
    band.sort(key=lambda patch: patch.box[0])
    stacks = [group_lines(patch.phrases) for patch in band]
    listing = [col for col, lines in enumerate(stacks) if _lists_figures(lines)]
    widths = {col: patch.box[2] - patch.box[0] - em for col, patch in enumerate(band)}
    if not listing and not (is_body and (_lists_records(stacks) or _is_spaced(band, widths, em))):
        cuts = _paragraph_cuts(stacks, em)
        return [piece for patch in band for piece in cut_down(patch, cuts)] if cuts else band
    strips = _strips(band)
    if sum(len(strip.cells) > 1 for strip in strips) < 2:
        return band
    rows = group_rows(strips, widths, em)
    cuts = [(above[-1].y + below[0].y) / 2 for above, below in pairwise(rows)]
    pieces = []
    for col, (patch, lines) in enumerate(zip(band, stacks, strict=True)):
        whole = _is_one_label(lines, strips, col < min(listing, default=0), em)
        pieces += [patch] if whole else cut_down(patch, cuts)
    return pieces


def _lists_figures(lines: list[Line]) -> bool:
    if len(lines) < 2:
        return False
    figures = sum(all(p.is_figure for p in line) and line[0].text[0] not in "([" for line in lines)
    runs_on = any(len(line[-1].text) > 1 and line[-1].text[-1] in "-–/" for line in lines[:-1])
    return figures >= 2 and 2 * figures > len(lines) and not runs_on


def _lists_records(stacks: list[list[Line]]) -> bool:
    """Whether the first box and another hold one item a line, and not wrapped sentences."""
    lists = [
        len(lines) >= FEWEST_LISTED
        and 3 * sum(line[0].text[0].islower() or line[0].text[0] in BULLETS for line in lines)
        < len(lines)
        for lines in stacks
    ]
    return lists[0] and sum(lists) >= 2


def _is_spaced(band: list[Patch], widths: dict[int, float], em: float) -> bool:
    """Whether spacing parts the band into rows that each have a label and something beside it."""
    strips = _strips(band)
    tied = tied_lines(strips, widths, em)
    if not tied and any(b.y - a.y <= LEADING_EM * em for a, b in pairwise(strips)):
        return False
    rows = group_rows(strips, widths, em)
    columns = [{col for strip in row for col in strip.cells} for row in rows]
    return len(rows) > 1 and all(0 in own and len(own) > 1 for own in columns)


def _paragraph_cuts(stacks: list[list[Line]], em: float) -> list[float]:
    """Blank lines right across the band, under which a new label and its texts start level."""
    if len(stacks[0]) < 2 or max(map(len, stacks)) < FEWEST_LISTED:
        return []
    ys = sorted(line_y(line) for lines in stacks for line in lines)
    cuts = []
    for above, below in pairwise(ys):
        if below - above > BLANK_LINE_EM * em:
            starts = [
                any(
                    abs(line_y(line) - below) < ALIGNED_EM * em and not line[0].text[0].islower()
                    for line in lines
                )
                for lines in stacks
            ]
            if starts[0] and 3 * sum(starts) > 2 * len(stacks):
                cuts.append((above + below) / 2)
    return cuts


def _strips(band: list[Patch]) -> list[Strip]:
    column = {phrase: col for col, patch in enumerate(band) for phrase in patch.phrases}
    strips = []
    for line in group_lines(column):
        strips.append(Strip(line_y(line), {}))
        for phrase in line:
            strips[-1].cells.setdefault(column[phrase], []).append(phrase)
    return strips


def _is_one_label(lines: list[Line], strips: list[Strip], is_stub: bool, em: float) -> bool:
    """Whether a box's text holds for all the rows beside it.

    A lone figure among the values holds only for the line that it is printed on.
    """
    if not lines or not all(carries_on(lines[0], line) for line in lines[1:]):
        return False
    if is_stub:
        return len(lines) <= LONGEST_LABEL_LINES
    y = line_y(lines[0])
    on_a_row = any(
        abs(s.y - y) < ALIGNED_EM * em and len(s.cells) > 1 and s.has_figures for s in strips
    )
    return not on_a_row and abs(y - (strips[0].y + strips[-1].y) / 2) < em


def _part_spanning(patch: Patch, ys: list[float]) -> list[Patch]:
    """Part a box that spans rows, if its lines stand in them one by one."""
    if len(patch.phrases) < 2:
        return [patch]
    inner = ys[bisect_right(ys, patch.box[1]) : bisect_left(ys, patch.box[3])]
    lines = group_lines(patch.phrases)
    if len(inner) >= len(lines) and (
        cuts := _group_cuts(lines, [patch.box[1], *inner, patch.box[3]])
    ):
        return cut_down(patch, cuts)
    if not inner or any(abs(p.y - y) < p.size / 4 for p in patch.phrases for y in inner):
        return [patch]
    used, rows = len({bisect_left(inner, line_y(line)) for line in lines}), len(inner) + 1
    if _lists_figures(lines):
        apart = used == len(lines) and 2 * used >= rows
    else:
        wrapped = sum(carries_on(above, below) for above, below in pairwise(lines))
        apart = used >= max(3, 0.8 * rows, 0.7 * len(lines)) and 3 * wrapped < len(lines)
        apart |= not wrapped and _is_one_a_row(lines, [patch.box[1], *inner, patch.box[3]])
    return cut_down(patch, inner) if apart else [patch]


def _is_one_a_row(lines: list[Line], ys: list[float]) -> bool:
    """Whether each row has a line in its middle, further from the next than a label's lines are."""
    middles, em = [(a + b) / 2 for a, b in pairwise(ys)], lines[0][0].size
    return (
        len(lines) == len(middles)
        and all(abs(line_y(a) - y) < ALIGNED_EM * em for a, y in zip(lines, middles, strict=True))
        and all(line_y(b) - line_y(a) > LEADING_EM * em for a, b in pairwise(lines))
    )


def _group_cuts(lines: list[Line], ys: list[float]) -> list[float]:
    """Where the groups of rows meet, if a box holds labels that are each centred on one."""
    labels, em = [line_y(line) for line in lines], lines[0][0].size
    if any(b - a < BLANK_LINE_EM * em for a, b in pairwise(labels)):
        return []
    groups = centred_groups(labels, [(a + b) / 2 for a, b in pairwise(ys)], em)
    return [ys[first] for first, _ in groups[1:]]
