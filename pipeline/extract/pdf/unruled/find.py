"""Tables that no network of rules encloses."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.tables.is_table import is_unruled_table
from gearcat.pipeline.extract.pdf.unruled.drawing_labels import without_lettering
from gearcat.pipeline.extract.pdf.unruled.grid import grid_of
from gearcat.pipeline.extract.pdf.unruled.level_rules import find_ladders
from gearcat.pipeline.extract.pdf.unruled.loose_text import has_full_rule
from gearcat.pipeline.extract.pdf.unruled.regions import find_regions
from gearcat.pipeline.extract.pdf.unruled.tolerances import CAPTION_REACH_EM, RULE_REACH_EM
from gearcat.pipeline.extract.pdf.words.cells import Draft, boundaries, overlap, within
from gearcat.pipeline.extract.pdf.words.phrases import (
    Line,
    Phrase,
    bounds,
    group_lines,
    line_y,
    outside,
    type_size,
)
from gearcat.pipeline.extract.pdf.words.prose import TABLE_CAPTION, find_paragraphs, is_long
from gearcat.pipeline.extract.pdf.words.ticks import count_ticks_as_figures
from gearcat.pipeline.model.grid import Box


def unruled_drafts(
    phrases: list[Phrase], level: list[Segment], figures: Floats, walls: list[Box]
) -> list[Draft]:
    """The tables among loose phrases. No table runs across one of the `walls`."""
    if phrases:
        phrases = without_lettering(phrases, figures, type_size(phrases))
    if not phrases:
        return []
    count_ticks_as_figures(phrases)
    drafts = _by_alignment(phrases, level, figures, walls)
    framed: list[Draft] = []
    for area, lines in find_ladders(phrases, level):
        if any(overlap(area, box) for box in walls + [draft.box for draft in framed]):
            continue
        if within(figures, area).sum() > len(lines):
            continue
        rivals = [draft for draft in drafts if overlap(area, draft.box)]
        if not _is_misread(area, rivals, lines[0][0].size):
            continue
        draft = _table(lines, level, figures, _captions(phrases))
        # Two tables between rules of one length would lose columns if read as one.
        if draft and (len(rivals) < 2 or _width(draft) >= max(map(_width, rivals))):
            framed.append(draft)
    if not framed:
        return drafts
    rest = outside(phrases, [draft.box for draft in framed])
    return framed + _by_alignment(rest, level, figures, walls + [draft.box for draft in framed])


def _by_alignment(
    phrases: list[Phrase], level: list[Segment], figures: Floats, walls: list[Box]
) -> list[Draft]:
    captions = _captions(phrases)
    running = find_paragraphs(phrases)
    obstacles = walls + [(p.left, p.top, p.right, p.bottom) for p in running]
    regions = find_regions([p for p in phrases if p not in running], level, obstacles)
    whole = (_with_long_cells(lines, running) for lines in regions)
    return [draft for lines in whole if (draft := _table(lines, level, figures, captions))]


def _captions(phrases: list[Phrase]) -> list[Phrase]:
    return [p for p in phrases if not p.is_figure and TABLE_CAPTION.match(p.text)]


def _with_long_cells(lines: list[Line], running: set[Phrase]) -> list[Line]:
    """What was set aside as a paragraph is a cell after all if the table surrounds it."""
    phrases = [phrase for line in lines for phrase in line]
    left, top, right, bottom = bounds(phrases)
    cells = [p for p in running if top < p.y < bottom and left < p.x and p.right < right + p.size]
    return group_lines(phrases + sorted(cells, key=lambda p: p.left)) if cells else lines


def _width(draft: Draft) -> int:
    return len(boundaries(draft.patches, 0)) - 1


def _is_misread(ladder: Box, found: list[Draft], em: float) -> bool:
    """Whether alignment alone missed a ladder's table, broke it up, or joined other text to it."""
    left, top, right, bottom = ladder
    reach = RULE_REACH_EM * em
    if any(max(top - draft.box[1], draft.box[3] - bottom) > 2 * reach for draft in found):
        return False
    if len(found) != 1:
        widths = set(map(_width, found))
        return len(widths) < 2 or any(draft.header_bottom is None for draft in found)
    x0, y0, x1, y1 = found[0].box
    # Rules often stop short of a column of labels that each hold for several rows.
    beside = [patch for patch in found[0].patches if patch.phrases and patch.phrases[0].x < left]
    if len({patch.box[0] for patch in beside}) == 1 and not any(
        is_long(patch.phrases[0]) for patch in beside
    ):
        return False
    return max(left - x0, x1 - right) > 2 * reach or max(y0 - top, bottom - y1) > reach / 4


def _table(
    lines: list[Line], level: list[Segment], figures: Floats, captions: list[Phrase]
) -> Draft | None:
    phrases = [phrase for line in lines for phrase in line]
    left, top, right, bottom = bounds(phrases)
    em = type_size(phrases)
    top, bottom = top - RULE_REACH_EM * em, bottom + RULE_REACH_EM * em
    rules = [r for r in level if top < r.at < bottom and r.start < right and r.end > left]
    ys = [top, *map(line_y, lines), bottom]
    ruled = [has_full_rule(rules, a, b, left, right) for a, b in pairwise(ys)]
    draft = grid_of(lines, rules, ruled, em)
    captioned = any(
        top - CAPTION_REACH_EM * em < p.y < ys[1] and p.left < right and p.right > left
        for p in captions
    )
    signs = sum(ruled) + 2 * captioned
    return draft if draft and is_unruled_table(draft, signs, figures, em) else None
