"""0 against O, and 1 against I. The network goes by the neighbours, and in a code they mislead."""

import re
from dataclasses import dataclass, field, replace
from statistics import median

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, heights, widths
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.shapes import NUMBER

# Widths are in heights of the glyph.
WIDEST_ZERO = 0.78
WIDEST_BAR = 0.3

NARROWER = 0.92
"""A zero against the capital before it. An O is as wide as any."""
BAR_SHARE = 0.65
"""A bar against the page's usual 1."""
FEWEST_ONES = 3

CAPITAL_AND_O = re.compile(r"(?<![A-Za-z])[A-Z]O(?![A-Za-z])")
L_BEFORE_CAPITALS = re.compile(r"(?<![^\W\d])l(?=[A-Z]{2})")


def starts_with_bar(marks: Boxes) -> bool:
    first = marks[[marks[:, 0].argmin()]]
    return bool(widths(first)[0] < WIDEST_BAR * heights(first)[0])


@dataclass(slots=True)
class LookAlikes:
    ones: list[float] = field(default_factory=list)
    """The widths of the 1s in the numbers so far. In some type a 1 is a plain bar too."""

    def settled(self, spelling: Spelling, marks: Boxes) -> Spelling:
        text = list(L_BEFORE_CAPITALS.sub("I", spelling.text))
        shapes = widths(marks) / heights(marks)
        if NUMBER.fullmatch(spelling.text.replace(" ", "")):
            if text[0] == "1":
                self.ones.append(float(shapes[0]))
            return spelling
        if text[:1] == ["1"] and self._is_bar(shapes[0]) and "".join(text[1:2]).isdigit():
            text[0] = "I"
        for found in CAPITAL_AND_O.finditer(spelling.text):
            at = found.end() - 1
            own = int(np.abs((marks[:, 0] + marks[:, 2]) / 2 - spelling.places[at]).argmin())
            if own and shapes[own] < min(WIDEST_ZERO, NARROWER * shapes[own - 1]):
                text[at] = "0"
        return replace(spelling, text="".join(text))

    def _is_bar(self, shape: float) -> bool:
        return len(self.ones) >= FEWEST_ONES and shape < min(
            WIDEST_BAR, BAR_SHARE * median(self.ones)
        )
