"""The gear units that a catalog offers for a duty's speeds, from small to large."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from gearcat.selection.answer import ROUNDING
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, number
from gearcat.selection.catalog.store import Listed, Window
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import NotServed, UnknownUnit

NOMINAL_SLACK = 1.12
"""How far an actual ratio may lie from its nominal one, so how much wider to look."""


class Unit(NamedTuple):
    series: str
    size: str
    ratio: float
    """Nominal."""
    variant: str | None = None
    actual: Figure | None = None
    """The actual ratio, where the catalog prints one."""
    output_rpm: float | None = None
    """Of a gearmotor listed by speed. Its `ratio` is only what the duty's input would need."""
    designation: str | None = None

    @property
    def actual_ratio(self) -> float:
        """The nominal ratio stands in for an actual one that is absent or in doubt."""
        figure = self.actual
        return figure.value if figure and figure.value and not figure.doubtful else self.ratio


def speed_error_pct(duty: Duty, unit: Unit) -> float:
    return (duty.input_rpm / duty.output_rpm / unit.actual_ratio - 1) * 100


def is_on_speed(duty: Duty, unit: Unit) -> bool:
    """With the allowance for rounding that the check has, so that the two always agree."""
    tolerance = duty.speed_tolerance_pct
    return abs(speed_error_pct(duty, unit)) <= tolerance + tolerance * ROUNDING


def ladders(catalog: Catalog, duty: Duty, kind: str = "ratings") -> list[list[Unit]]:
    """`ladders_of` the units that have figures of a kind: ratings, life_ratings or ratios."""
    ratios = ratios_near(catalog, duty, kind)
    found = ladders_of(duty, (u for r in ratios for u in catalog.kept(_units_at, r, kind)))
    if not found:
        raise no_ratio(duty, ratios_offered(catalog, duty, kind))
    return found


def ratios_near(catalog: Catalog, duty: Duty, *kinds: str) -> list[float]:
    """The nominal ratios that may suit the duty, among those with figures of these kinds."""
    ratios, (low, high) = catalog.kept(_ratios, kinds), ratio_window(duty)
    return ratios[bisect_left(ratios, low) : bisect_right(ratios, high)]


def ratios_offered(catalog: Catalog, duty: Duty, *kinds: str) -> list[float]:
    """The nominal ratios of the series and size that the duty allows."""
    if not duty.text("series") and not duty.text("size"):
        return catalog.kept(_ratios, kinds)
    sizes = (listed for kind in kinds for listed in catalog.outline(kind))
    return sorted({r for listed in sizes if is_wanted(duty, listed) for r in listed.ratios})


def ladders_of(duty: Duty, units: Iterable[Unit]) -> list[list[Unit]]:
    """A list for each series and variant that the duty allows, with each size once, small first.

    A size comes with its nearest nominal ratio that keeps the output speed within the tolerance.
    If it has none, it comes with a near one and will fail the speed check.
    """
    low, high = ratio_window(duty)
    near = [unit for unit in units if low <= unit.ratio <= high]
    if duty.text("series") or duty.text("size"):
        near = [unit for unit in near if is_wanted(duty, unit)]
    distance = {ratio: abs(math.log(ratio / duty.ratio)) for ratio in {u.ratio for u in near}}
    series: dict[tuple[str, str | None], dict[str, Unit]] = {}
    settled = set()
    for unit in sorted(near, key=lambda unit: distance[unit.ratio]):
        key = unit.series, unit.variant, unit.size
        if key not in settled:
            sizes = series.setdefault(key[:2], {})
            sizes.setdefault(unit.size, unit)
            if is_on_speed(duty, unit):
                sizes[unit.size] = unit
                settled.add(key)
    return [[sizes[size] for size in sorted(sizes, key=size_order)] for sizes in series.values()]


def ratio_window(duty: Duty) -> tuple[float, float]:
    """The nominal ratios whose actual ratio may suit the duty."""
    exact, tolerance = duty.input_rpm / duty.output_rpm, duty.speed_tolerance_pct / 100
    return exact / (1 + tolerance) / NOMINAL_SLACK, exact / (1 - tolerance) * NOMINAL_SLACK


def window(duty: Duty) -> Window:
    low, high = ratio_window(duty)
    return Window(low, high, duty.input_rpm / high, duty.input_rpm / low)


def is_wanted(duty: Duty, unit: Unit | Listed) -> bool:
    """Whether the duty's `series` and `size` allow it."""
    series, size = duty.given.get("series"), duty.given.get("size")
    if series and not same_series(series, unit.series):
        return False
    return not size or same_label(size, unit.size) or same_label(size, unit.series + unit.size)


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


def no_ratio(duty: Duty, offered: Iterable[float], *hints: str) -> NotServed:
    """Why no unit suits, given the ratios of the series and size that the duty allows."""
    nearest = min(offered, key=lambda ratio: abs(math.log(ratio / duty.ratio)), default=None)
    if nearest is None:
        named = duty.named_unit
        return UnknownUnit(f"it has no {named}.") if named else NotServed("it has no ratings.")
    reason = (
        f"it has no ratio within {number(duty.speed_tolerance_pct)} % of {number(duty.ratio)}. "
        f"The nearest is {number(nearest)}."
    )
    return NotServed(" ".join([reason, *hints]))


def unit_of(catalog: Catalog, series: str, size: str, ratio: float, variant: str | None) -> Unit:
    """The unit with its actual ratio."""
    printed = catalog.figures("ratios", series=series, size=size, ratio=ratio)
    own = [f for f in printed if f.variant == variant] or [f for f in printed if not f.variant]
    return Unit(series, size, ratio, variant, own[0] if own else None)


def _units_at(catalog: Catalog, ratio: float, kind: str) -> list[Unit]:
    keys = dict.fromkeys((f.series, f.size, f.variant) for f in catalog.figures(kind, ratio=ratio))
    return [unit_of(catalog, s, size, ratio, variant) for s, size, variant in keys if s and size]


def _ratios(catalog: Catalog, kinds: tuple[str, ...]) -> list[float]:
    return sorted({r for kind in kinds for listed in catalog.outline(kind) for r in listed.ratios})
