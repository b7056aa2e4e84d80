"""Ink apart from paper: dark on light, light on dark, over shading and through noise."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, heights

STROKE_GLYPHS = 0.8
"""In glyph heights, like the next. Whatever is thicker than this is shading."""
SURROUND_GLYPHS = 2.4
PASSES = 2
"""Type beside a dark band drags the median across its edge, and less so with each pass."""
MARGIN_GLYPHS = 1.2
ALONG_ROW_GLYPHS = 16
SAME_SHADE = 24
HALO_PX = 1.6
FAINTEST_INK = 40
"""Grey levels, like the next two."""
ROUGH_INK = 28
GRAINY = 1.5
INK_SHARE = 0.45
"""Of the strongest contrast nearby."""
ROUGH_WINDOW_PX = 31
SMALLEST_MARK_PX = 4


@dataclass(slots=True)
class Layers:
    paper: Pixels
    """The page with its text and thin rules taken out."""
    contrast: Pixels
    """How far each pixel stands out from the paper."""
    glow: Pixels
    """How much lighter each pixel is than the paper all around."""
    grain: float
    """How far noise alone stands out."""

    def transposed(self) -> "Layers":
        paper, contrast, glow = map(cv2.transpose, (self.paper, self.contrast, self.glow))
        return Layers(paper, contrast, glow, self.grain)


def block(width: float, height: float) -> Pixels:
    """A kernel with odd sides, so that it moves nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def components(mask: Pixels) -> tuple[Pixels, Boxes, Pixels]:
    """The connected marks: a map of their labels from 1, their boxes and their areas."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8), connectivity=8)
    corners = stats[1:, :2]
    return labels, np.hstack([corners, corners + stats[1:, 2:4]]), stats[1:, 4]


def rough_ink(gray: Pixels) -> Pixels:
    """Dark strokes, found before the size of the type is known. A negative is turned over."""
    if np.median(gray[::8, ::8]) < 100:
        gray = cv2.bitwise_not(gray)
    gray = denoised(gray)
    side = max(ROUGH_WINDOW_PX, min(gray.shape) // 60) | 1
    darker = cv2.subtract(cv2.blur(gray, (side, side)), gray)
    strongest = cv2.dilate(darker, block(7, 7))
    return np.asarray((darker > ROUGH_INK) & (darker > strongest // 3))


def rough_marks(ink: Pixels) -> Boxes:
    boxes = components(ink)[1]
    return np.asarray(
        boxes[np.maximum(heights(boxes), boxes[:, 2] - boxes[:, 0]) >= SMALLEST_MARK_PX]
    )


def denoised(gray: Pixels) -> Pixels:
    sample = gray[::7].astype(np.int16)
    # Noise is clipped on white paper, so the median step would miss it.
    grain = np.percentile(np.abs(sample[:, 3:] - sample[:, :-3]), 65) if gray.shape[1] > 3 else 0
    return cv2.GaussianBlur(gray, (0, 0), 0.8) if grain > 2 * GRAINY else gray


def separate(gray: Pixels, glyph: float) -> Layers:
    gray = denoised(gray)
    light = _without_dark_strokes(gray, glyph)
    dark = cv2.bitwise_not(_without_dark_strokes(cv2.bitwise_not(gray), glyph))
    paper = gray
    for _ in range(PASSES):
        usual = _median(paper, SURROUND_GLYPHS * glyph)
        # Blurred and crowded type darkens the median, so a tie goes to dark on light.
        is_light = cv2.absdiff(light, usual) // 2 <= cv2.absdiff(dark, usual)
        paper = np.where(is_light, light, dark)
    paper = np.where(_is_margin(gray, cv2.absdiff(light, dark), glyph), gray, paper)
    contrast = cv2.absdiff(gray, paper)
    floor, high = np.percentile(contrast[::5, ::5], [35, 60])
    glow = cv2.min(cv2.subtract(gray, usual), cv2.subtract(gray, dark))
    contrast = cv2.subtract(contrast, np.full_like(contrast, floor))
    return Layers(paper, contrast, glow, float(high - floor))


def _without_dark_strokes(gray: Pixels, glyph: float) -> Pixels:
    """Compression and sharpening put a bright halo around type, which a blur cancels."""
    side = STROKE_GLYPHS * glyph
    sharp = cv2.morphologyEx(gray, cv2.MORPH_CLOSE, block(side, side))
    soft = cv2.dilate(cv2.GaussianBlur(gray, (0, 0), HALO_PX), block(side + 6, side + 6))
    return cv2.min(sharp, cv2.erode(soft, block(side, side)))


def _is_margin(gray: Pixels, doubt: Pixels, glyph: float) -> Pixels:
    """The strip between a line of type and the edge of a band, which looks like a stroke.

    It has the shade of the plain paper further along its row.
    """
    plain = doubt < SAME_SHADE
    run, row = block(MARGIN_GLYPHS * glyph, 1), block(ALONG_ROW_GLYPHS * glyph, 1)
    lightest = cv2.dilate(gray * plain, row)
    darkest = cv2.erode(np.where(plain, gray, 255), row)
    alike = cv2.min(cv2.absdiff(gray, lightest), cv2.absdiff(gray, darkest)) < SAME_SHADE
    strips = alike & (lightest >= darkest) & (doubt > 2 * FAINTEST_INK)
    even = cv2.morphologyEx(gray, cv2.MORPH_GRADIENT, run) < SAME_SHADE
    return np.asarray(strips & (cv2.dilate(even.astype(np.uint8), run) > 0))


def _median(gray: Pixels, side: float) -> Pixels:
    half = cv2.medianBlur(np.ascontiguousarray(gray[::2, ::2]), int(side / 2) | 1)
    return cv2.resize(half, gray.shape[::-1])


def ink_of(contrast: Pixels, grain: float, glyph: float) -> Pixels:
    strongest = cv2.dilate(contrast, block(glyph / 2, glyph / 2))
    enough = cv2.convertScaleAbs(strongest, alpha=INK_SHARE)
    return np.asarray((contrast > enough) & (strongest > FAINTEST_INK + 3 * grain))
