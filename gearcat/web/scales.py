"""From figures to places in a drawing."""

import math
from collections.abc import Iterable
from typing import NamedTuple


class Scale(NamedTuple):
    """
    >>> Scale(1, 100, 0, 200, logarithmic=True)(10), Scale(0, 4, 100, 0)(1)
    (100.0, 75.0)
    """

    low: float
    high: float
    start_px: float
    end_px: float
    logarithmic: bool = False

    def __call__(self, value: float) -> float:
        stretch = math.log10 if self.logarithmic else float
        span = stretch(self.high) - stretch(self.low)
        share = (stretch(value) - stretch(self.low)) / span if span else 0.5
        return round(self.start_px + share * (self.end_px - self.start_px), 1)

    def ticks(self, digits: Iterable[int] = (1,)) -> list[float]:
        """
        >>> Scale(0.4, 30, 0, 1, logarithmic=True).ticks((1, 2, 5))
        [0.5, 1.0, 2.0, 5.0, 10.0, 20.0]
        """
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)) + 1)
        values = (float(f"{digit}e{power}") for digit in digits for power in powers)
        return sorted(value for value in values if self.low <= value <= self.high)
