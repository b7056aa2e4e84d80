"""Level rules that are drawn as dashes or dots. The plumb ones are those of the transpose."""

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, as_boxes, grown, heights, overlapping, widths
from gearcat.pipeline.extract.ocr.tolerances import (
    DASH_GAP,
    DASHES_IN_LINE,
    DASHES_IN_STEP,
    HIDDEN,
    LEADER_REACH,
    LEAST_INKED_SHARE,
    LETTER_HEIGHTS,
    LONGEST_DASH,
    SHORTEST_RULE,
    THICKEST_RULE_DASH,
)
from gearcat.pipeline.extract.pdf.rulings.networks import join


def dashed_lines(marks: Boxes, glyph: float) -> Boxes:
    """The boxes of such rules among the marks of a page."""
    high, wide = heights(marks) / glyph, widths(marks) / glyph
    dashes = marks[(high < THICKEST_RULE_DASH) & (wide < LONGEST_DASH) & (wide >= 0.9 * high)]
    letters = marks[(high > LETTER_HEIGHTS[0]) & (high < LETTER_HEIGHTS[1]) & (wide > 0.2)]
    middles = (dashes[:, 1] + dashes[:, 3]) / 2
    rows = np.column_stack([middles, dashes[:, 0], dashes[:, 2]])
    lines = []
    for at, start, end in join(rows, DASHES_IN_LINE * glyph, HIDDEN * glyph).tolist():
        if end - start < SHORTEST_RULE * glyph:
            continue
        own = dashes[overlapping(dashes, (start, at, end, at))]
        if _keeps_step(own, end - start, glyph) and not _leads(letters, at, start, end, glyph):
            half = float(np.median(heights(own))) / 2
            lines.append((start, at - half, end, at + half))
    return as_boxes(lines)


def _keeps_step(dashes: Boxes, length: float, glyph: float) -> bool:
    """The points of a row of figures line up too, and so do the dashes of empty cells."""
    dashes = dashes[np.argsort(dashes[:, 0])]
    breaks = np.flatnonzero(dashes[1:, 0] - dashes[:-1, 2] > DASH_GAP * glyph)
    longest = np.diff(np.r_[-1, breaks, len(dashes) - 1]).max()
    return bool(longest >= DASHES_IN_STEP and widths(dashes).sum() > LEAST_INKED_SHARE * length)


def _leads(letters: Boxes, at: float, start: float, end: float, glyph: float) -> bool:
    """Whether it runs from a label to its figure, on their own line."""
    reach = LEADER_REACH * glyph
    ends = (start - reach, at, start, at), (end, at, end + reach, at)
    return all(overlapping(letters, grown(box, 0, 1)).any() for box in ends)
