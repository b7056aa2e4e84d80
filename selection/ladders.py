"""From the shortlist to ladders: each series from small to large, each size at one ratio."""

import math
from collections.abc import Callable, Iterable
from typing import Any

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import number
from gearcat.selection.catalog.units import Listed, Unit, same_label, same_series, size_order
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import NotServed, UnknownUnit
from gearcat.selection.mechanics import ROUNDING
from gearcat.selection.working import Working

CLEARLY_NEARER_PCT = 5
"""Makers choose by the nominal ratio. Another is taken where it runs this much nearer the speed."""
BOUND_SLACK = 0.998
"""Speeds this alike count as the same, so a rating may pass its bound by as much."""


def speed_error_pct(duty: Duty, unit: Unit) -> float:
    return ((unit.own_rpm or duty.input_rpm / unit.actual_ratio) / duty.output_rpm - 1) * 100


def is_on_speed(duty: Duty, unit: Unit) -> bool:
    """With the allowance for rounding that the check has, so that the two always agree."""
    return abs(speed_error_pct(duty, unit)) <= duty.speed_tolerance_pct * (1 + ROUNDING)


def by_name(unit: Unit) -> Any:
    return size_order(unit.size)


def by_strength(unit: Unit) -> Any:
    return unit.size_nm, size_order(unit.size)


def shortlisted(work: Working, *kinds: str) -> list[list[Unit]]:
    """The units of each series that the duty's `series` and `size` allow."""
    found = [units for units in work.shortlist if units[0].kind in kinds]
    if work.duty.named_unit:
        found = [[unit for unit in units if is_wanted(work.duty, unit)] for units in found]
    return [units for units in found if units]


def ladders(work: Working, *kinds: str) -> list[list[Unit]]:
    """A ladder for each series, in the order of the sizes' names."""
    if found := [ladder_of(work.duty, units) for units in shortlisted(work, *kinds)]:
        return found
    raise no_ratio(work.duty, ratios_offered(work.catalog, work.duty))


def ladder_of(
    duty: Duty, units: Iterable[Unit], order: Callable[[Unit], Any] = by_name
) -> list[Unit]:
    """Each size once, at the ratio that suits the duty best."""
    sizes: dict[str, Unit] = {}
    for unit in units:
        other = sizes.get(unit.size)
        sizes[unit.size] = unit if other is None else _nearer(duty, other, unit)
    return sorted(sizes.values(), key=order)


def _nearer(duty: Duty, one: Unit, other: Unit) -> Unit:
    wanted = duty.ratio
    if abs(math.log(other.ratio / wanted)) < abs(math.log(one.ratio / wanted)):
        one, other = other, one
    off = abs(speed_error_pct(duty, one))
    if off <= CLEARLY_NEARER_PCT and off <= duty.speed_tolerance_pct:
        return one
    other_off = abs(speed_error_pct(duty, other))
    if other_off < off and off > duty.speed_tolerance_pct * (1 + ROUNDING):
        return other
    as_asked = one.ratio == duty.given.get("ratio")
    return other if other_off + CLEARLY_NEARER_PCT < off and not as_asked else one


def worth_trying(duty: Duty, ladder: list[Unit], required_nm: float) -> list[Unit]:
    """Save time on the small sizes that plainly fail. The last of them stays, to be explained."""
    start = 0
    for place, unit in enumerate(ladder):
        # A rated power holds at the unit's nominal speed, and the duty's may be lower.
        rpm = unit.own_rpm or duty.input_rpm / unit.ratio
        credit = max(1, rpm / duty.output_rpm) if unit.by_power else 1
        if not unit.bound_nm * credit < required_nm * BOUND_SLACK:
            break
        if is_on_speed(duty, unit):
            start = place
    return ladder[start:]


def is_wanted(duty: Duty, unit: Unit | Listed) -> bool:
    """Whether the duty's `series` and `size` allow it."""
    series, size = duty.given.get("series"), duty.given.get("size")
    if series and not same_series(series, unit.series):
        return False
    return not size or same_label(size, unit.size) or same_label(size, unit.series + unit.size)


def ratios_offered(catalog: Catalog, duty: Duty) -> list[float]:
    """The nominal ratios of the series and size that the duty allows."""
    if not duty.named_unit:
        return catalog.kept(_ratios)
    return [r for listed in catalog.outline() if is_wanted(duty, listed) for r in listed.ratios]


def no_ratio(duty: Duty, offered: Iterable[float], *hints: str) -> NotServed:
    """Why no unit suits, given the ratios of the series and size that the duty allows."""
    wanted = duty.ratio
    nearest = min(offered, key=lambda ratio: max(ratio / wanted, wanted / ratio), default=None)
    if nearest is None:
        named = duty.named_unit
        return UnknownUnit(f"it has no {named}.") if named else NotServed("it has no ratings.")
    reason = (
        f"it has no ratio within {number(duty.speed_tolerance_pct)} % of {number(wanted)}. "
        f"The nearest is {number(nearest)}."
    )
    return NotServed(" ".join([reason, *hints]))


def _ratios(catalog: Catalog) -> list[float]:
    return sorted({ratio for listed in catalog.outline() for ratio in listed.ratios})
