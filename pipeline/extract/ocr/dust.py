"""Dust among the marks of a line. The network would read it as a point, a colon or an accent."""

from statistics import median

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Flags,
    Pixels,
    bounds,
    grown,
    heights,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.pieces import Piece, text_height
from gearcat.pipeline.extract.ocr.tolerances import (
    FEWEST_DOTS,
    LARGEST_DOT,
    LARGEST_SPECK,
    LIGHT_SHARE,
    ON_THE_LINE,
    PALE_SHARE,
    UMLAUT_REACH,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile


def usual_dot(pieces: list[Piece], contrast: Pixels, glyph: float) -> float:
    """The weight of the page's points and of the dots on its letters. 0 if it has too few."""
    weights = [
        weight
        for piece in pieces
        for weight in _dots(piece.marks, contrast, glyph, LARGEST_DOT)[2].tolist()
    ]
    return median(weights) if len(weights) >= FEWEST_DOTS else 0


def specks(marks: Boxes, contrast: Pixels, glyph: float, dot: float) -> Flags:
    """The marks that are too pale or too light for type, whose usual dot weighs `dot`."""
    small, strengths, weights = _dots(marks, contrast, glyph, LARGEST_SPECK)
    found = np.zeros(len(marks), bool)
    found[small] = (strengths < PALE_SHARE) | (weights < LIGHT_SHARE * dot)
    if found.any():
        # Two that stand side by side are an umlaut.
        apart = np.abs(marks[small, None, :2] - marks[small, :2]) / glyph
        found[small] &= (apart <= UMLAUT_REACH).all(axis=2).sum(axis=1) < 2
    return found


def may_be_points(marks: Boxes, dust: Flags, glyph: float) -> Flags:
    """The specks that lie on the line between two glyphs."""
    left, _, right, _ = bounds(marks[~dust])
    on_line = np.abs(marks[:, 3] - quantile(marks[~dust, 3])) < ON_THE_LINE * glyph
    return np.asarray(dust & on_line & (marks[:, 0] > left) & (marks[:, 2] < right))


def _dots(
    marks: Boxes, contrast: Pixels, glyph: float, largest: float
) -> tuple[Pixels, Pixels, Pixels]:
    """Which marks are small, and their peak and their sum of ink against the type beside them."""
    small = np.maximum(widths(marks), heights(marks)) <= largest * glyph
    if small.all() or not small.any():
        return np.zeros(0, int), np.zeros(0), np.zeros(0)
    full = median(float(contrast[window(mark)].max(initial=1)) for mark in marks[~small].tolist())
    inks = [contrast[window(grown(mark, 1, 1))] for mark in marks[small].tolist()]
    peaks = np.array([contrast[window(mark)].max(initial=0) for mark in marks[small].tolist()])
    weights = np.array([ink.sum() for ink in inks]) / text_height(marks, glyph) ** 2
    return np.flatnonzero(small), peaks / full, weights / full
