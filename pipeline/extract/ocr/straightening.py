"""A picture set level and upright, at the size of type that the later steps are made for."""

from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, transposed
from gearcat.pipeline.extract.ocr.ink import rough_ink, rough_marks
from gearcat.pipeline.extract.ocr.lettering import glyph_height, letters, runs_down
from gearcat.pipeline.extract.ocr.tolerances import (
    ALIASING_SCALE,
    COARSE_DEGREES,
    FEWEST_LETTERS,
    FINE_DEGREES,
    GLYPH_RANGE_PX,
    LEAST_SKEW_DEGREES,
    MOST_PIXELS,
    MOST_SKEW_DEGREES,
    SAMPLED_POINTS,
)


@dataclass(slots=True)
class Sheet:
    gray: Pixels
    matrix: Pixels
    """3 × 3, from the pixels of the picture as it was given to these."""
    glyph: float
    """The height of a digit, in pixels."""

    def upside_down(self) -> Self:
        height, width = self.gray.shape[:2]
        turn = np.array([[-1, 0, width], [0, -1, height], [0, 0, 1]])
        return type(self)(cv2.rotate(self.gray, cv2.ROTATE_180), turn @ self.matrix, self.glyph)


def straightened(gray: Pixels) -> Sheet | None:
    """The picture with its lines of text level, though perhaps upside down. None if it has none."""
    ink = rough_ink(gray)
    marks, matrix = rough_marks(ink), np.eye(3)
    if runs_down(marks):
        height = len(gray)
        gray, ink = cv2.rotate(gray, cv2.ROTATE_90_CLOCKWISE), np.rot90(ink, -1)
        marks = transposed(marks)
        marks[:, [0, 2]] = height - marks[:, [2, 0]]
        matrix = np.array([[0.0, -1, height], [1, 0, 0], [0, 0, 1]])
    found = letters(marks)
    if len(found) < FEWEST_LETTERS:
        return None
    glyph, degrees = glyph_height(found), skew_degrees(ink, found)
    scale = min(np.clip(glyph, *GLYPH_RANGE_PX) / glyph, (MOST_PIXELS / ink.size) ** 0.5)
    if scale != 1:
        method = cv2.INTER_AREA if scale < ALIASING_SCALE else cv2.INTER_CUBIC
        gray = cv2.resize(gray, None, fx=scale, fy=scale, interpolation=method)
    sheet = Sheet(gray, np.diag([scale, scale, 1]) @ matrix, float(glyph * scale))
    return _levelled(sheet, degrees) if abs(degrees) >= LEAST_SKEW_DEGREES else sheet


def skew_degrees(ink: Pixels, found: Boxes) -> float:
    """The slope at which the ink piles up most sharply into lines.

    The letters alone choose it roughly, since a scanner's own borders are level on any page.
    """
    lettering = np.zeros(ink.shape, bool)
    for left, top, right, bottom in found.tolist():
        lettering[top:bottom, left:right] = True
    rough = _sharpest(ink & lettering, 0, MOST_SKEW_DEGREES, COARSE_DEGREES)
    return _sharpest(ink, rough, 1.5 * COARSE_DEGREES, FINE_DEGREES)


def _sharpest(ink: Pixels, around: float, reach: float, step: float) -> float:
    places = np.flatnonzero(ink)
    random = np.random.default_rng(0)
    if len(places) > SAMPLED_POINTS:
        places = random.choice(places, SAMPLED_POINTS, replace=False)
    rows, x = np.divmod(places, ink.shape[1])
    y = rows + random.random(len(rows))  # Whole pixels would favour no slope at all.

    def sharpness(degrees: float) -> float:
        level = y - x * np.tan(np.radians(degrees))
        return float(np.square(np.bincount((level - level.min()).astype(int)), dtype=float).sum())

    return float(max(around + np.arange(-reach, reach + step / 2, step), key=sharpness))


def _levelled(sheet: Sheet, degrees: float) -> Sheet:
    height, width = sheet.gray.shape[:2]
    turn = cv2.getRotationMatrix2D((0, 0), degrees, 1)
    corners = turn @ [[0, width, 0, width], [0, 0, height, height], [1, 1, 1, 1]]
    turn[:, 2] -= corners.min(axis=1)
    size = np.ceil(np.ptp(corners, axis=1)).astype(int).tolist()
    paper = [float(np.median(sheet.gray[::16, ::16]))]
    gray = cv2.warpAffine(sheet.gray, turn, size, flags=cv2.INTER_CUBIC, borderValue=paper)
    return Sheet(gray, np.vstack([turn, [0, 0, 1]]) @ sheet.matrix, sheet.glyph)
