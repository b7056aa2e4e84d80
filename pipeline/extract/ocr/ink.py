"""Ink apart from paper: dark on light, light on dark, over shading and through noise."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, heights, window
from gearcat.pipeline.extract.ocr.tolerances import (
    ALONG_ROW_GLYPHS,
    BLUR_SAMPLES,
    DENOISE_PX,
    FAINTEST_INK,
    GRAINY,
    HALO_PX,
    INK_SHARE,
    MARGIN_GLYPHS,
    PASSES,
    ROUGH_INK,
    ROUGH_WINDOW_PX,
    SAME_SHADE,
    SMALLEST_MARK_PX,
    STROKE_GLYPHS,
    SURROUND_GLYPHS,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile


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
    mask = np.ascontiguousarray(mask).astype(bool, copy=False)
    count, labels = cv2.connectedComponents(mask.view(np.uint8), connectivity=8)
    # OpenCV's own statistics visit every pixel of the paper, and take four times as long.
    rows, starts, ends = runs(mask)
    own = labels[rows, starts].astype(np.intp) - 1
    boxes = np.zeros((4, count - 1), np.intp)
    boxes[:2] = max(mask.shape)
    for side, values in enumerate((starts, rows, ends, rows + 1)):
        (np.minimum if side < 2 else np.maximum).at(boxes[side], own, values)
    return labels, boxes.T, np.bincount(own, ends - starts, count - 1)


def runs(mask: Pixels) -> tuple[Pixels, Pixels, Pixels]:
    """The level runs of a mask: the row, the start and the end of each."""
    height, width = mask.shape
    flat = np.zeros(height * (width + 1) + 1, bool)
    flat[1:].reshape(height, width + 1)[:, :width] = mask
    rows, cols = np.divmod(np.flatnonzero(flat[1:] != flat[:-1]), width + 1)
    return rows[::2], cols[::2], cols[1::2]


def rough_ink(gray: Pixels) -> Pixels:
    """Dark strokes, found before the size of the type is known. A negative is turned over."""
    if quantile(gray[::8, ::8]) < 100:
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
    grain = quantile(np.abs(sample[:, 3:] - sample[:, :-3]), 0.65) if gray.shape[1] > 3 else 0
    return cv2.GaussianBlur(gray, (0, 0), DENOISE_PX) if grain > 2 * GRAINY else gray


def separate(gray: Pixels, glyph: float) -> Layers:
    gray = denoised(gray)
    light = _without_dark_strokes(gray, glyph)
    dark = cv2.bitwise_not(_without_dark_strokes(cv2.bitwise_not(gray), glyph))
    paper = gray
    for _ in range(PASSES):
        usual = _median(paper, SURROUND_GLYPHS * glyph)
        # Blurred and crowded type darkens the median, so a tie goes to dark on light.
        is_light = cv2.absdiff(light, usual) // 2 <= cv2.absdiff(dark, usual)
        paper = _chosen(is_light, light, dark)
    paper = _chosen(_is_margin(gray, cv2.absdiff(light, dark), glyph), gray, paper)
    contrast = _chosen(is_light, cv2.subtract(paper, gray), cv2.subtract(gray, paper))
    floor, high = np.percentile(cv2.absdiff(gray[::5, ::5], paper[::5, ::5]), [35, 60])
    glow = cv2.subtract(gray, cv2.max(usual, dark))
    contrast = cv2.subtract(contrast, np.full_like(contrast, floor))
    return Layers(paper, contrast, glow, float(high - floor))


def _chosen(mask: Pixels, inside: Pixels, outside: Pixels) -> Pixels:
    """`np.where`, ten times as fast."""
    return cv2.copyTo(inside, mask.view(np.uint8), outside.copy())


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
    lightest = cv2.dilate(gray * plain.view(np.uint8), row)
    darkest = cv2.erode(_chosen(plain, gray, np.full_like(gray, 255)), row)
    alike = cv2.min(cv2.absdiff(gray, lightest), cv2.absdiff(gray, darkest)) < SAME_SHADE
    strips = alike & (lightest >= darkest) & (doubt > 2 * FAINTEST_INK)
    even = cv2.morphologyEx(gray, cv2.MORPH_GRADIENT, run) < SAME_SHADE
    return np.asarray(strips & (cv2.dilate(even.view(np.uint8), run) > 0))


def _median(gray: Pixels, side: float) -> Pixels:
    sample = cv2.medianBlur(np.ascontiguousarray(gray[1::3, 1::3]), int(side / 3) | 1)
    return cv2.resize(sample, gray.shape[::-1])


def ink_of(contrast: Pixels, grain: float, glyph: float) -> Pixels:
    strongest = cv2.dilate(contrast, block(glyph / 2, glyph / 2))
    enough = cv2.convertScaleAbs(strongest, alpha=INK_SHARE)
    return np.asarray((contrast > enough) & (strongest > FAINTEST_INK + 3 * grain))


def blur_of(contrast: Pixels, text: Boxes, glyph: float) -> float:
    """How wide the edges of the type are, in glyph heights. Bold and light type measure alike."""
    slopes = bends = 1e-9
    for box in text[:: max(1, len(text) // BLUR_SAMPLES)].tolist():
        ink = contrast[window(box)].astype(np.float32)
        slopes += float(np.square(np.diff(ink, axis=1)).sum())
        bends += float(np.square(np.diff(ink, 2, axis=1)).sum())
    return float((slopes / bends) ** 0.5 / glyph)
