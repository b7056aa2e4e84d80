"""Tables that no network of rules encloses."""

from itertools import pairwise

from pipeline.grid import Box
from pipeline.pdf.alignment import grid_of
from pipeline.pdf.evidence import is_unruled_table
from pipeline.pdf.ladders import find_ladders
from pipeline.pdf.native import Floats
from pipeline.pdf.patches import Draft, overlap, within
from pipeline.pdf.phrases import (
    Line,
    Phrase,
    bounds,
    line_y,
    outside,
    type_size,
)
from pipeline.pdf.prose import find_paragraphs
from pipeline.pdf.regions import find_regions, has_full_rule
from pipeline.pdf.rulings import Segment

RULE_REACH_EM = 2.0


def unruled_drafts(
    phrases: list[Phrase], level: list[Segment], figures: Floats, walls: list[Box]
) -> list[Draft]:
    """The tables among loose phrases. No table runs across one of the `walls`."""
    if not phrases:
        return []
    drafts = _by_alignment(phrases, level, figures, walls)
    framed: list[Draft] = []
    for area, lines in find_ladders(phrases, level):
        if any(overlap(area, box) for box in walls + [draft.box for draft in framed]):
            continue
        if within(figures, area).sum() > len(lines):
            continue
        rivals = [draft.box for draft in drafts if overlap(area, draft.box)]
        if _is_misread(area, rivals, lines[0][0].size) and (draft := _table(lines, level, figures)):
            framed.append(draft)
    if not framed:
        return drafts
    rest = outside(phrases, [draft.box for draft in framed])
    return framed + _by_alignment(rest, level, figures, walls + [draft.box for draft in framed])


def _by_alignment(
    phrases: list[Phrase], level: list[Segment], figures: Floats, walls: list[Box]
) -> list[Draft]:
    running = find_paragraphs(phrases)
    obstacles = walls + [(p.left, p.top, p.right, p.bottom) for p in running]
    regions = find_regions([p for p in phrases if p not in running], level, obstacles)
    return [draft for lines in regions if (draft := _table(lines, level, figures))]


def _is_misread(ladder: Box, found: list[Box], em: float) -> bool:
    """Whether alignment alone missed a ladder's table, broke it up, or joined other text to it."""
    left, top, right, bottom = ladder
    reach = RULE_REACH_EM * em
    if any(max(top - box[1], box[3] - bottom) > 2 * reach for box in found):
        return False
    if len(found) != 1:
        return True
    x0, y0, x1, y1 = found[0]
    return max(left - x0, x1 - right) > 2 * reach or max(y0 - top, bottom - y1) > reach


def _table(lines: list[Line], level: list[Segment], figures: Floats) -> Draft | None:
    phrases = [phrase for line in lines for phrase in line]
    left, top, right, bottom = bounds(phrases)
    em = type_size(phrases)
    top, bottom = top - RULE_REACH_EM * em, bottom + RULE_REACH_EM * em
    rules = [r for r in level if top < r.at < bottom and r.start < right and r.end > left]
    ys = [top, *map(line_y, lines), bottom]
    ruled = [has_full_rule(rules, a, b, left, right) for a, b in pairwise(ys)]
    draft = grid_of(lines, rules, ruled, em)
    return draft if draft and is_unruled_table(draft, sum(ruled), figures, em) else None
