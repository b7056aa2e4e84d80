"""Straight level marks in a picture. The plumb ones are those of its transpose."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Flags, Pixels, heights, widths
from gearcat.pipeline.extract.ocr.ink import Layers, block, components
from gearcat.pipeline.extract.ocr.tolerances import (
    BREAK,
    FAINT,
    FAINTEST_GAP,
    FAINTEST_RULE,
    FAINTEST_STEP,
    MOST_SLOPE,
    RUN,
    TALLEST_BRACKET,
    TALLEST_GLYPH,
    THICKEST,
    WIDEST_WORD,
)


@dataclass(slots=True)
class Strokes:
    boxes: Boxes
    faint: Flags
    pixels: Pixels
    """Their places in the flattened picture."""
    owners: Pixels
    """The index of the box of each of those."""


def glyph_mask(labels: Pixels, boxes: Boxes, glyph: float) -> Pixels:
    wide, high = widths(boxes) / glyph, heights(boxes) / glyph
    is_bar = ((wide < THICKEST) & (high > TALLEST_BRACKET)) | ((high < THICKEST) & (wide > RUN))
    is_glyph = (high < TALLEST_BRACKET) | ((high < TALLEST_GLYPH) & (wide < TALLEST_GLYPH))
    mask = labels > 0
    pixels = np.flatnonzero(mask)
    mask.ravel()[pixels] = (is_glyph & ~is_bar & (wide < WIDEST_WORD))[labels.ravel()[pixels] - 1]
    return np.asarray(mask)


def thin_lines(layers: Layers, glyphs: Pixels, glyph: float) -> Strokes:
    """Lines that are darker or lighter than the paper, down to the white gaps in a pale tint."""
    along = cv2.blur(layers.contrast, (5, 1))
    # Only a ridge counts, and not the blur beside a line of text.
    mask = _is_ridge(along, 5, 0.5) & (along > FAINTEST_RULE + 2 * layers.grain)
    glow = cv2.blur(layers.glow, (int(glyph) | 1, 1))
    gaps = _is_ridge(glow, 7, 0.6) & (glow > FAINTEST_GAP + 0.7 * layers.grain)
    gaps &= cv2.dilate(along, block(1, 5)) < FAINT
    return _strokes((mask | gaps) & ~glyphs, along, glyph)


def shading_edges(layers: Layers, glyph: float) -> Strokes:
    paper = cv2.blur(layers.paper, (5, 1))
    step = np.zeros_like(paper)
    if len(paper) > 4:
        step[2:-2] = cv2.absdiff(paper[4:], paper[:-4])
    mask = _is_ridge(step, 7, 0.7) & (step > FAINTEST_STEP + 2 * layers.grain)
    return _strokes(mask, step, glyph)


def _is_ridge(strength: Pixels, reach_px: int, share: float) -> Pixels:
    highest = cv2.dilate(strength, block(1, reach_px))
    return np.asarray(strength > cv2.convertScaleAbs(highest, alpha=share))


def _strokes(mask: Pixels, strength: Pixels, glyph: float) -> Strokes:
    long = cv2.morphologyEx(mask.view(np.uint8), cv2.MORPH_OPEN, block(RUN * glyph, 1))
    long = cv2.morphologyEx(long, cv2.MORPH_CLOSE, block(2 * BREAK * glyph, 1)).view(bool)
    labels, boxes, areas = components(long)
    pixels = np.flatnonzero(long)
    own = labels.ravel()[pixels] - 1
    faint = np.bincount(own, strength.ravel()[pixels], len(boxes)) < FAINT * areas
    # A line that is thickened here and there by what touches it keeps its own middle.
    middles = np.bincount(own, pixels // mask.shape[1] + 0.5, len(boxes)) / areas
    thickness = areas / widths(boxes)
    is_straight = heights(boxes) < 2 * THICKEST * glyph + MOST_SLOPE * widths(boxes)
    lines = np.column_stack(
        [boxes[:, 0], middles - thickness / 2, boxes[:, 2], middles + thickness / 2]
    )
    lines[~is_straight | (thickness > 1.5 * THICKEST * glyph), 2] = -1
    return Strokes(lines, faint, pixels, own)
