"""The digits of one page, learnt from the network's sure readings and then known by their shape.

A page sets a thousand figures in ten glyphs, and a comparison costs a fiftieth of a reading.
Whatever is not plainly a known digit goes to the network. Each page has its own book, so that its
result does not depend on which pages were read before.
"""

import re
import string
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, bounds, grown, window
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.shapes import separator
from gearcat.pipeline.extract.ocr.tolerances import (
    DIGIT_GAP,
    DIGIT_HEIGHTS,
    DIGIT_PITCH,
    DIGIT_SLACK,
    FEWEST_DIGITS,
    LARGEST_SEPARATOR,
    SAME_SHAPE,
    SEEN,
    STRAY_INK_SHARE,
    WIDEST_DIGIT,
    WITNESSES,
)
from gearcat.pipeline.model.grid import Box

PATCH_PX = (20, 26)
PATCH_GLYPH_PX = 18
PATCH_BLUR_PX = 1.0
MOST_SAMPLES = 600
COMPARED_SAMPLES = 6
FIGURE = re.compile(r"\d+(?: \d+)*(?:[.,]\d+)?")
CODE = re.compile(r"[A-HJ-NP-Z]+\d+")
"""With no I or O, which may look just like a digit."""
GROUP_AHEAD = re.compile(r"\d{3}(?!\d)")


@dataclass(slots=True)
class Figure:
    """Ink that is laid out as a number is."""

    layout: str
    """With 0 for each digit, and its points, commas and wide gaps."""
    places: list[float]
    shapes: Pixels
    """A row for each digit."""


class GlyphBook:
    def __init__(self, contrast: Pixels, glyph: float) -> None:
        self.contrast, self.glyph = contrast, glyph
        self.shapes = np.zeros((MOST_SAMPLES, PATCH_PX[0] * PATCH_PX[1]), np.float32)
        self.energies = np.zeros(MOST_SAMPLES, np.float32)
        self.characters: list[str] = []
        self.sources: list[int] = []
        """Which reading each sample is from."""
        self.tolerances = np.zeros(MOST_SAMPLES, np.float32)

    def figure(self, marks: Boxes) -> Figure | None:
        """None unless the marks, sorted from the left, are all the ink and could be a number."""
        parts = _digits_and_points(marks.tolist(), self.glyph)
        if not parts or self._has_stray_ink(marks):
            return None
        digits, points = parts
        height = digits[0][3] - digits[0][1]
        cells = [cell for mark in digits for cell in self._parted(mark, height)]
        signs = [(box, "0") for box in cells]
        signs += [(box, separator(box, np.array(digits), self.contrast, height)) for box in points]
        signs.sort(key=lambda sign: sign[0][0] + sign[0][2])
        layout, places = signs[0][1] or "?", [(cells[0][0] + cells[0][2]) / 2]
        for (before, last), (box, sign) in pairwise(signs):
            if last == sign and box[0] - before[2] > DIGIT_GAP * height:
                layout, places = layout + " ", [*places, box[0]]
            layout, places = layout + (sign or "?"), [*places, (box[0] + box[2]) / 2]
        # Any other gap may be where a point has faded.
        gaps_group = all(GROUP_AHEAD.match(rest) for rest in layout.split(" ")[1:])
        if not (FIGURE.fullmatch(layout) and gaps_group):
            return None
        return Figure(layout, places, np.array([self._shape(cell) for cell in cells]))

    def read(self, figure: Figure) -> Spelling | None:
        """None unless every glyph is known, and they make a number or a code such as E1."""
        if len(set(self.characters) & set(string.digits)) < FEWEST_DIGITS:
            return None
        known = list(map(self._character, figure.shapes, self._nearest_first(figure.shapes)))
        text = figure.layout.replace("0", "{}").format(*known)
        if not (all(known) and (FIGURE.fullmatch(text) or CODE.fullmatch(text))):
            return None
        return Spelling(text, (SEEN,) * len(text), tuple(figure.places))

    def learn(self, figure: Figure, text: str) -> None:
        """Take in a sure reading, if it has a character for each mark."""
        if re.sub("[0-9A-Z]", "0", text.replace(" ", "")) != figure.layout.replace(" ", ""):
            return
        source = len(self.characters)
        for shape, character in zip(figure.shapes, filter(str.isalnum, text), strict=True):
            count = len(self.characters)
            rivals = [index for index in range(count) if self.characters[index] != character]
            # Where two characters look alike on this page, shapes must agree that much better.
            halves = self._unlikeness(shape, rivals) / 2
            self.tolerances[rivals] = np.minimum(self.tolerances[rivals], halves)
            if count < MOST_SAMPLES and not self._character(
                shape, self._nearest_first(shape[None])[0]
            ):
                self.shapes[count], self.energies[count] = shape, shape @ shape
                self.tolerances[count] = halves.min(initial=SAME_SHAPE)
                self.characters.append(character)
                self.sources.append(source)

    def _nearest_first(self, shapes: Pixels) -> Pixels:
        count = len(self.characters)
        distances = self.energies[:count] - 2 * shapes @ self.shapes[:count].T
        return np.argsort(distances, axis=1)[:, :COMPARED_SAMPLES]

    def _character(self, shape: Pixels, near: Pixels) -> str:
        """What separate readings took this shape for, or nothing.

        No tolerance reaches past halfway to another character, so the samples that match agree.
        """
        alike = near[self._unlikeness(shape, near) < self.tolerances[near]].tolist()
        is_known = len({self.sources[index] for index in alike}) >= WITNESSES
        return str(self.characters[alike[0]]) if is_known else ""

    def _unlikeness(self, shape: Pixels, samples: Pixels | list[int]) -> Pixels:
        """The largest difference at any spot. A mean would hide the stroke that makes a 3 an 8."""
        return np.asarray(np.abs(self.shapes[samples] - shape).max(axis=1))

    def _shape(self, box: Box) -> Pixels:
        """The ink about its centre of gravity, in units of its own strength."""
        ink = self.contrast[window(grown(box, 1, 1))].astype(np.float32)
        ink = np.maximum(ink - 0.1 * ink.max(), 1e-3)
        moments, scale = cv2.moments(ink), PATCH_GLYPH_PX / self.glyph
        x, y = (scale * moments[name] / moments["m00"] for name in ("m10", "m01"))
        move = np.array([[scale, 0, PATCH_PX[0] / 2 - x], [0, scale, PATCH_PX[1] / 2 - y]])
        patch = cv2.GaussianBlur(cv2.warpAffine(ink, move, PATCH_PX), (5, 5), PATCH_BLUR_PX).ravel()
        return np.asarray(patch / np.sqrt((patch * patch) @ patch / patch.sum()))

    def _parted(self, mark: Box, height: float) -> list[Box]:
        """Digits that touch, cut where the ink is thinnest. A wrong cut matches nothing."""
        left, top, right, bottom = mark
        if right - left <= WIDEST_DIGIT * height:
            return [mark]
        count = max(2, round((right - left) / (DIGIT_PITCH * height)))
        ink, reach = self.contrast[window(mark)].sum(axis=0), max(1, round(DIGIT_SLACK * height))
        starts = (round(len(ink) * part / count) - reach for part in range(1, count))
        cuts = [left + at + int(ink[at : at + 2 * reach + 1].argmin()) for at in starts]
        sides = zip([left, *(cut + 1 for cut in cuts)], [*cuts, right], strict=True)
        return [(start, top, end, bottom) for start, end in sides]

    def _has_stray_ink(self, marks: Boxes) -> bool:
        """A pale point, colon or minus is in no mark, yet changes the figure."""
        rows, cols = window(grown(bounds(marks), 0, DIGIT_SLACK * self.glyph))
        ink = self.contrast[rows, cols].copy()
        full = ink.max()
        for left, top, right, bottom in (marks - [cols.start, rows.start] * 2).tolist():
            ink[window((left - 2, top - 2, right + 2, bottom + 2))] = 0
        return bool(ink.max() > STRAY_INK_SHARE * full)


def _digits_and_points(marks: list[Box], glyph: float) -> tuple[list[Box], list[Box]] | None:
    """None if any mark is neither, or if the digits are not of one height on one line."""
    _, head, _, foot = marks[0]
    height = foot - head
    if not DIGIT_HEIGHTS[0] < height / glyph < DIGIT_HEIGHTS[1]:
        return None
    digits, points = [], []
    for mark in marks:
        left, top, right, bottom = mark
        is_small = max(right - left, foot - top, bottom - top) < LARGEST_SEPARATOR * height
        if max(abs(top - head), abs(bottom - foot)) <= DIGIT_SLACK * height:
            digits.append(mark)
        elif is_small and bottom > foot - DIGIT_SLACK * height:
            points.append(mark)
        else:
            return None
    return digits, points
