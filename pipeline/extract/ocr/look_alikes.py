"""0 against O, and 1 against I. The network goes by the neighbours, and in a code they mislead."""

import re
from dataclasses import dataclass, field, replace
from statistics import median

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, heights, widths
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.shapes import NUMBER
from gearcat.pipeline.extract.ocr.tolerances import (
    BAR_SHARE,
    FEWEST_ONES,
    NARROWER,
    SEEN,
    TALLEST_SMALL_LETTER,
    WIDEST_BAR,
    WIDEST_ZERO,
)
from gearcat.pipeline.model.grid import Box

LITRES = re.compile(r"(?<=\[)[1Il](?=[\]/])")
ONE_SHAPE = tuple("CSUVWXZ")
LONE_LETTER = re.compile(r"[A-Z]\d?")
CAPITAL_AND_O = re.compile(r"(?<![A-Za-z])[A-Z][O0](?![A-Za-z])")
L_BEFORE_CAPITALS = re.compile(r"(?<![^\W\d])l(?=[A-Z]{2})")


def starts_with_bar(marks: Boxes) -> bool:
    first = marks[[marks[:, 0].argmin()]]
    return bool(widths(first)[0] < WIDEST_BAR * heights(first)[0])


@dataclass(slots=True)
class LookAlikes:
    glyph: float
    ones: list[float] = field(default_factory=list)
    """The widths of the 1s in the numbers so far. In some type a 1 is a plain bar too."""

    def settled(self, spelling: Spelling, marks: Boxes) -> Spelling:
        text = list(L_BEFORE_CAPITALS.sub("I", spelling.text))
        scores, shapes = list(spelling.scores), widths(marks) / heights(marks)
        if NUMBER.fullmatch(spelling.text.replace(" ", "")):
            if text[0] == "1":
                self.ones.append(float(shapes[0]))
            return spelling
        if text[:1] == ["1"] and self._is_bar(shapes[0]) and "".join(text[1:2]).isdigit():
            text[0] = "I"
        if text[:1] == ["I"] and self._is_bar(shapes[0]):
            scores[0] = max(scores[0], SEEN)
        for found in CAPITAL_AND_O.finditer(spelling.text):
            at = found.end() - 1
            own = int(np.abs((marks[:, 0] + marks[:, 2]) / 2 - spelling.places[at]).argmin())
            if own and shapes[own] < min(WIDEST_ZERO, NARROWER * shapes[own - 1]):
                text[at], scores[at] = "0", max(scores[at], SEEN)
        for at in (found.start() for found in LITRES.finditer(spelling.text)):
            own = int(np.abs((marks[:, 0] + marks[:, 2]) / 2 - spelling.places[at]).argmin())
            if self._is_bar(shapes[own]):
                text[at], scores[at] = "l", max(scores[at], SEEN)
        if spelling.text[:1] in ONE_SHAPE and LONE_LETTER.fullmatch(spelling.text):
            text[0] = self._in_its_case(text[0], marks[0].tolist())
        return replace(spelling, text="".join(text), scores=tuple(scores))

    def _in_its_case(self, letter: str, mark: Box) -> str:
        """c and C differ only in size, which the network cannot see in a picture of one letter."""
        is_small = mark[3] - mark[1] < TALLEST_SMALL_LETTER * self.glyph
        return letter.lower() if is_small else letter

    def _is_bar(self, shape: float) -> bool:
        return len(self.ones) >= FEWEST_ONES and shape < min(
            WIDEST_BAR, BAR_SHARE * median(self.ones)
        )
