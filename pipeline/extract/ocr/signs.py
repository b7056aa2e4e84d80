"""Signs that the network confuses, settled by the shape of their ink."""

import re
from dataclasses import replace
from itertools import groupby

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Pixels,
    bounds,
    grown,
    heights,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.pieces import text_height
from gearcat.pipeline.extract.ocr.tolerances import (
    EN_DASH,
    LARGEST_POINT,
    ROUND_WIDTHS,
    SEEN,
    SLASH_SHARE,
    SURE,
    THICKEST_DASH,
    TILDE_WAVE,
    TILDE_WIDTHS,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile

ROUND = re.compile(r"(?<![\d.,A-Z])[0O](?![.,a-z])|ø(?![a-z])")
TIMES = re.compile(r"(?<=\d)x(?= )")
ANY_TIMES = re.compile(r"(?<=\d)[x×]")
POINTS = re.compile("[.…]+(?: [.…]+)*")


def with_signs(spelling: Spelling, marks: Boxes, contrast: Pixels, glyph: float) -> Spelling:
    text, height = list(spelling.text), text_height(marks, glyph)
    middles = (marks[:, 0] + marks[:, 2]) / 2

    def ink_at(index: int) -> Pixels:
        return contrast[window(marks[np.abs(middles - spelling.places[index]).argmin()].tolist())]

    flat = marks[(heights(marks) < THICKEST_DASH * glyph) & (widths(marks) > heights(marks))]
    if len(flat) and widths(flat).max() < EN_DASH * glyph:
        text = ["-" if char == "–" else char for char in text]
    for found in ROUND.finditer(spelling.text):
        if _is_slashed(ink_at(found.start()), height):
            text[found.start()] = "Ø"
    for at in (found.start() for found in TIMES.finditer(spelling.text)):
        rows, cols = ink_at(at).shape
        if cols >= rows - (spelling.scores[at] < SURE):  # The letter is taller than wide.
            text[at] = "×"
    if text[-1:] == ["-"] and _is_wavy(ink_at(-1), height):
        text[-1] = "~"
    # After a digit, the letter and the sign mean the same.
    scores = list(spelling.scores)
    for at in (found.start() for found in ANY_TIMES.finditer(spelling.text)):
        scores[at] = min(1, 2 * scores[at])
    signed = replace(spelling, text="".join(text), scores=tuple(scores))
    return _with_ellipses(signed, marks, height)


def _is_slashed(ink: Pixels, height: float) -> bool:
    """A diameter sign has ink in its middle, where a zero has none."""
    rows, cols = ink.shape
    if rows < 0.85 * height or not ROUND_WIDTHS[0] * rows < cols < ROUND_WIDTHS[1] * rows:
        return False
    middle = ink[rows // 2 - 1 : rows // 2 + 2, (cols - 1) // 2 : cols // 2 + 1]
    return bool(middle.max() > SLASH_SHARE * quantile(ink, 0.9))


def _is_wavy(ink: Pixels, height: float) -> bool:
    """A tilde's left half lies higher than its right."""
    rows, cols = ink.shape
    if rows > 0.45 * height or not TILDE_WIDTHS[0] * height < cols < TILDE_WIDTHS[1] * height:
        return False
    left, right = (
        np.average(np.arange(rows), weights=half.sum(axis=1) + 1e-6)
        for half in (ink[:, cols // 6 : cols // 2], ink[:, -(cols // 2) : cols - cols // 6])
    )
    return bool(right - left > TILDE_WAVE * height)


def _with_ellipses(spelling: Spelling, marks: Boxes, height: float) -> Spelling:
    """The network cannot count a row of points, and the ink can."""
    is_point = np.maximum(widths(marks), heights(marks)) < LARGEST_POINT * height
    for points, indexes in groupby(range(len(marks)), is_point.__getitem__):
        if not points or len(row := marks[list(indexes)]) < 3:
            continue
        left, _, right, _ = grown(bounds(row), 0.3 * height, 0)
        for found in POINTS.finditer(text := spelling.text):
            start, end = found.span()
            if spelling.places[start] < right and spelling.places[end - 1] > left:
                spelling = Spelling(
                    text[:start] + "." * len(row) + text[end:],
                    (*spelling.scores[:start], *[SEEN] * len(row), *spelling.scores[end:]),
                    (*spelling.places[:start], *(row[:, 0] + 1).tolist(), *spelling.places[end:]),
                )
                break
    return spelling
