"""The picture of one piece of text, as the network is shown it."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, bounds, grown, overlapping, window
from gearcat.pipeline.extract.ocr.ink import components
from gearcat.pipeline.extract.ocr.tolerances import FAINTEST_INK, INK_SHARE, LEAST_GHOST, MARGINS
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.model.grid import Box


@dataclass(slots=True)
class Crops:
    gray: Pixels
    contrast: Pixels
    glyph: float

    def picture(
        self, box: Box, margins: tuple[float, float] = MARGINS, turn: int = 0, plain: bool = False
    ) -> Pixels:
        """The box alone, black on white, with clean margins."""
        area = window(grown(box, 1, 1))
        ink = self._on_plain_paper(area) if plain else self.contrast[area]
        return self.framed(np.rot90(ink, turn // 90), margins)

    def framed(self, ink: Pixels, margins: tuple[float, float] = MARGINS) -> Pixels:
        full = max(quantile(ink, 0.98), FAINTEST_INK)
        x, y = (round(margin * len(ink)) for margin in margins)
        y = max(y, round((self.glyph - len(ink)) / 2))
        scaled = cv2.convertScaleAbs(ink, alpha=255 / full)
        return np.asarray(255 - cv2.copyMakeBorder(scaled, y, y, x, x, cv2.BORDER_CONSTANT))

    def erase(self, marks: Boxes) -> None:
        for mark in marks.tolist():
            self.contrast[window(grown(mark, 1, 1))] = 0

    def without_ghosts(self, marks: Boxes) -> Boxes:
        """Between dark bands, paper may pass for light ink and hide a point. Take that out."""
        area = window(grown(bounds(marks), 1, 1))
        contrast, plain = self.contrast[area], self._on_plain_paper(area)
        least = INK_SHARE * quantile(plain, 0.95)
        if ((contrast > least) & (plain < least / 2)).sum() < LEAST_GHOST * self.glyph**2:
            return marks
        contrast[:] = plain
        found = components(plain > least)[1] + [area[1].start, area[0].start] * 2
        own = [box for box in found.tolist() if overlapping(marks, box).any()]
        return np.array(own, float) if own else marks

    def _on_plain_paper(self, area: tuple[slice, slice]) -> Pixels:
        """The ink, taking the paper for one shade."""
        gray, contrast = self.gray[area].astype(np.float32), self.contrast[area]
        darker = quantile(gray[contrast <= quantile(contrast)]) - gray
        return np.asarray((darker if darker.mean() > 0 else -darker).clip(0))
