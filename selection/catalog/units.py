"""A gear unit as the shortlist gives it, how it is built, and the names that it goes by."""

import re
from functools import lru_cache
from typing import NamedTuple


class Unit(NamedTuple):
    """A size at one ratio, or a gearmotor at one speed."""

    series: str
    size: str
    ratio: float
    """Nominal. 0 for a gearmotor that is listed without one."""
    variant: str | None = None
    actual_ratio: float = 0
    """The nominal ratio stands in for an actual one that is absent or in doubt."""
    kind: str = "ratings"
    """Where its figures are: `ratings`, `life_ratings`, `gearmotors`, or a matrix of `models`."""
    own_rpm: float | None = None
    """The output speed of a unit that brings its motor."""
    motor: str | None = None
    motor_kw: float | None = None
    top_ratio: float | None = None
    """Where one rating holds for a range of ratios, its upper end."""
    size_nm: float = 0
    """Orders the sizes of a series by strength."""
    bound_nm: float = float("inf")
    """No rating of it at the duty's input speed is higher. Infinite where one is in doubt."""
    by_power: bool = False
    """It has no printed torque."""
    slowest_rpm: float | None = None
    fastest_rpm: float | None = None
    printed_name: str | None = None
    name: str | None = None
    """The maker's name for it, where a method knows better than its series and size."""

    def output_rpm(self, input_rpm: float) -> float:
        return self.own_rpm or input_rpm / self.actual_ratio


class Listed(NamedTuple):
    """A size, with the nominal ratios and the input speeds at which it is rated."""

    series: str
    size: str
    variant: str | None
    ratios: list[float]
    slowest_rpm: float | None
    fastest_rpm: float | None
    has_actual_ratios: bool
    size_nm: float


class Build(NamedTuple):
    """What the recipe says of a unit. Where it is made in several ways, spaces part them."""

    model: str | None = None
    gear_type: str | None = None
    arrangement: str | None = None
    output_shaft: str | None = None
    fixing: str | None = None
    designation: str | None = None


@lru_cache(maxsize=4096)
def same_series(written: str, printed: str) -> bool:
    """A type may be written with its mounting letter.

    >>> same_series("P3LA", "P3L"), same_series("P2S.", "P2S"), same_series("MR", "M")
    (True, True, False)
    """
    mounted = len(printed) > 2 and printed[-1].isalpha() and not written[-1].isdigit()
    return same_label(written, printed) or (mounted and same_label(written[:-1], printed))


@lru_cache(maxsize=4096)
def same_label(written: str, printed: str) -> bool:
    """
    >>> same_label("p3l", "P3L"), same_label("30a", "030A"), same_label("2", "20")
    (True, True, False)
    """
    one, other = (text.replace(" ", "").lstrip("0").casefold() for text in (written, printed))
    return one == other


@lru_cache(maxsize=4096)
def size_order(size: str) -> tuple[tuple[float, ...], str]:
    """
    >>> sorted(["1000", "112", "030A", "C307"], key=size_order)
    ['030A', '112', 'C307', '1000']
    """
    numbers = re.findall(r"\d+(?:[.,]\d+)?", size)
    return tuple(float(text.replace(",", ".")) for text in numbers), size
