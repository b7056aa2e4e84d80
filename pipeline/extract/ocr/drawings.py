"""Drawings in a picture. Their straight lines would otherwise pass for the rules of a table."""

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Pixels,
    as_boxes,
    centred_in,
    heights,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.ink import block, components
from gearcat.pipeline.extract.ocr.tolerances import (
    CROWDED_RULES,
    ENOUGH_SCRAPS,
    INSIDE_SHARE,
    SHORT_RULE,
    SMALLEST_DRAWING,
    SMALLEST_SCRAP,
    TALLEST_LINE,
    TEXT_SHARE,
)
from gearcat.pipeline.extract.pdf.content import Rule
from gearcat.pipeline.model.grid import Box


def without_drawings(
    rules: list[Rule], scraps: Boxes, text: Boxes, glyph: float
) -> tuple[list[Rule], list[Box]]:
    """The rules that are no part of a drawing, and the boxes of what is drawn.

    `scraps` are the ink that is neither text nor rule: curves, hatching and arrowheads.
    """
    lines = as_boxes([rule.box for rule in rules])
    scraps = scraps[np.minimum(widths(scraps), heights(scraps)) > SMALLEST_SCRAP * glyph / 2]
    scraps = scraps[np.maximum(widths(scraps), heights(scraps)) > SMALLEST_SCRAP * glyph]
    if not len(scraps):
        return rules, []
    text = text[heights(text) < TALLEST_LINE * glyph]
    drawn = _drawing_map(lines / glyph, scraps / glyph, text / glyph)

    def is_drawn(box: Box) -> bool:
        return bool(drawn[_cells(box, glyph)].mean() > INSIDE_SHARE)

    figures = [rule.box for rule in rules if is_drawn(rule.box)]
    figures += [tuple(box) for box in scraps.tolist() if is_drawn(box) or _is_large(box, glyph)]
    return [rule for rule in rules if not is_drawn(rule.box)], figures


def _is_large(box: Box, glyph: float) -> bool:
    return min(box[2] - box[0], box[3] - box[1]) > 1.5 * glyph


def _cells(box: Box, unit: float = 1) -> tuple[slice, slice]:
    left, top, right, bottom = (int(side / unit) for side in box)
    return window((left, top, right + 1, bottom + 1))


def _drawing_map(lines: Boxes, scraps: Boxes, text: Boxes) -> Pixels:
    """Wide patches of scraps and crowded lines with little text, at one pixel a glyph height."""
    width, height = np.vstack([lines, scraps])[:, 2:].max(axis=0).astype(int) + 2
    busy = np.zeros((height, width), np.uint8)
    compact = scraps[np.maximum(widths(scraps), heights(scraps)) < SHORT_RULE]
    for box in np.vstack([compact, _crowded(lines)]).tolist():
        busy[_cells(box)] = 1
    labels, boxes, areas = components(cv2.morphologyEx(busy, cv2.MORPH_CLOSE, block(5, 5)))
    drawn = np.zeros_like(busy)
    for index in np.flatnonzero(np.minimum(widths(boxes), heights(boxes)) >= SMALLEST_DRAWING):
        box = boxes[index].tolist()
        inside = text[centred_in(text, box)]
        x, y = ((inside[:, :2] + inside[:, 2:]) / 2).astype(int).T
        lettered = (widths(inside) * heights(inside))[labels[y, x] == index + 1].sum()
        sureness = min(1, centred_in(scraps, box).sum() / ENOUGH_SCRAPS)
        if lettered < sureness * TEXT_SHARE * areas[index]:
            drawn[labels == index + 1] = 1
    return cv2.dilate(drawn, block(3, 3))


def _crowded(lines: Boxes) -> Boxes:
    short = lines[widths(lines) + heights(lines) < SHORT_RULE]
    crowded = np.zeros(len(short), bool)
    for along, across in ((0, 1), (1, 0)):
        own = np.flatnonzero(short[:, along + 2] > short[:, along])
        at, start, end = short[own, across], short[own, along], short[own, along + 2]
        apart = np.abs(at[:, None] - at)
        shared = np.minimum(end[:, None], end) - np.maximum(start[:, None], start)
        crowded[own] = ((apart > 0) & (apart < CROWDED_RULES) & (shared > 1)).any(axis=1)
    return np.asarray(short[crowded])
