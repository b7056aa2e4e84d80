"""Signs that the network confuses, settled by the shape of their ink."""

import re
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, heights, quantile, widths, window
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.pieces import THICKEST_DASH, text_height
from gearcat.pipeline.extract.ocr.shapes import EN_DASH

# Lengths are in glyph heights.
ROUND_WIDTHS = (0.55, 1.1)
TILDE_WIDTHS = (0.5, 0.9)
TILDE_WAVE = 0.025
LARGEST_POINT = 0.25

SLASH_SHARE = 0.65
"""Of the strength of the ring."""
SURE_X = 0.96

ROUND = re.compile(r"(?<![\d.,A-Z])[0O](?![.,a-z])|ø(?![a-z])")
TIMES = re.compile(r"(?<=\d)x(?= )")
ELLIPSIS = re.compile(r"(?<!\.)\.\.(?!\.)")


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
        if cols >= rows - 1 and spelling.scores[at] < SURE_X:  # The letter is taller than wide.
            text[at] = "×"
    if text[-1:] == ["-"] and _is_wavy(ink_at(-1), height):
        text[-1] = "~"
    signed = replace(spelling, text="".join(text))
    found_dots = ELLIPSIS.search(signed.text)
    return (
        _doubled(signed, found_dots.start())
        if found_dots and _has_ellipsis(marks, height)
        else signed
    )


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


def _has_ellipsis(marks: Boxes, height: float) -> bool:
    points = np.maximum(widths(marks), heights(marks)) < LARGEST_POINT * height
    return bool((points[:-2] & points[1:-1] & points[2:]).any())


def _doubled(spelling: Spelling, at: int) -> Spelling:
    text, scores, places = spelling.text, spelling.scores, spelling.places
    return Spelling(
        text[: at + 1] + text[at:], scores[: at + 1] + scores[at:], places[: at + 1] + places[at:]
    )
