"""What a catalog of any shape offers: gear units by ratio, and gearmotors by output speed."""

import math

from gearcat.selection.answer import ROUNDING
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import (
    Unit,
    is_on_speed,
    is_wanted,
    ladders,
    ladders_of,
    size_order,
    window,
)
from gearcat.selection.errors import NotServed
from gearcat.selection.speeds import SLIP, rated_at, rated_speeds
from gearcat.selection.working import Working

RATIO_DECIMALS = 1


def offered(work: Working) -> list[list[Unit]]:
    """A ladder for each series."""
    near = window(work.duty)
    by_speeds = _by_speeds(work.catalog, near.slowest_rpm, near.fastest_rpm)
    found = ladders_of(work.duty, (unit for unit in by_speeds if not unit.output_rpm))
    gearmotors = [
        u
        for u in by_speeds
        if u.output_rpm and near.slowest_rpm <= u.output_rpm <= near.fastest_rpm
    ]
    found += _gearmotor_ladders(work, gearmotors)
    try:
        found += ladders(work.catalog, work.duty)
    except NotServed:
        if not found and not any(is_wanted(work.duty, u) for u in _by_speeds(work.catalog)):
            raise
    if not found:
        raise NotServed(
            f"it has no unit for an output speed of {number(work.duty.output_rpm)} rpm."
        )
    return [_by_capacity(work, ladder) for ladder in found]


def ratings_of(work: Working, unit: Unit, name: str, basis: str = "mechanical") -> list[Figure]:
    """The unit's powers or torques. Where a speed has several, the lowest comes last and counts."""
    key = unit._replace(ratio=0) if unit.output_rpm else unit
    return work.catalog.kept(_ratings, key, name, basis)


def may_carry(work: Working, required_nm: float, unit: Unit) -> bool:
    """Whether it is strong enough at any speed, or has no sure torque to tell by."""
    torques = ratings_of(work, unit, "torque")
    enough_nm = required_nm * (1 - ROUNDING)
    return not torques or any(f.doubtful or (f.value or 0) >= enough_nm for f in torques)


def rating(
    work: Working, unit: Unit, figures: list[Figure], symbol: str, label: str
) -> Value | None:
    """The rating at the duty's input speed, if the catalog prints one of this kind."""
    if not figures:
        return None
    if unit.output_rpm:
        work.assume("a gearmotor brings its own motor, so input_rpm plays no part")
        return work.read(figures[-1], symbol, label)
    figures = [_with_input_speed(figure, unit) for figure in figures]
    speeds = [figure.input_rpm for figure in figures if figure.input_rpm]
    if not speeds:
        say = work.assume if figures[-1].name == "torque" else work.consult
        say(f"the catalog gives no input speed for the {label}, which is taken as printed")
        return work.read(figures[-1], symbol, label)
    # A ratio that is rated only at the top speed may run as slowly as any that the catalog rates.
    slowest = min(*speeds, work.catalog.kept(rated_speeds)[0] or math.inf) * (1 - SLIP)
    fastest = work.catalog.parameter("max_input_rpm", max(speeds) / (1 - SLIP))
    return rated_at(work, figures, symbol, label, allowed_rpm=(slowest, fastest))


def _ratings(catalog: Catalog, unit: Unit, name: str, basis: str) -> list[Figure]:
    speeds = dict.fromkeys((None, unit.output_rpm))
    figures = [f for rpm in speeds for f in catalog.kept(_without_ratio, rpm).get(unit, [])]
    figures = figures or catalog.figures(
        "ratings", ratio=unit.ratio, series=unit.series, size=unit.size, variant=unit.variant
    )
    own = (f for f in figures if f.name == name and (f.basis or "mechanical") == basis)
    return sorted(own, key=lambda figure: -(figure.value or 0))


def _with_input_speed(figure: Figure, unit: Unit) -> Figure:
    if figure.input_rpm or not figure.output_rpm:
        return figure
    return figure._replace(input_rpm=figure.output_rpm * unit.ratio)


def _by_speeds(
    catalog: Catalog, slowest_rpm: float = 0, fastest_rpm: float = math.inf
) -> list[Unit]:
    """At least those units without a ratio whose output speed is in the range."""
    speeds = (None, *catalog.output_speeds(slowest_rpm, fastest_rpm))
    return list({unit: None for rpm in speeds for unit in catalog.kept(_without_ratio, rpm)})


def _without_ratio(catalog: Catalog, rpm: float | None) -> dict[Unit, list[Figure]]:
    """Ratings that name no ratio. It follows from both speeds, and a gearmotor needs none."""
    units: dict[Unit, list[Figure]] = {}
    for f in catalog.without_ratio(rpm):
        if not (f.series and f.size and f.output_rpm and f.output_rpm > 0):
            continue
        motor = f.field("motor") or (f.field("motor_kw") and f"{f.field('motor_kw')} kW")
        if f.input_rpm and not motor:
            ratio = round(f.input_rpm / f.output_rpm, RATIO_DECIMALS)
            unit = Unit(f.series, f.size, ratio, f.variant)
        else:
            variant = " ".join(filter(None, (f.variant, motor))) or None
            unit = Unit(f.series, f.size, 0, variant, output_rpm=f.output_rpm)
        units.setdefault(unit, []).append(f)
    return units


def _gearmotor_ladders(work: Working, gearmotors: list[Unit]) -> list[list[Unit]]:
    """Each size at its speed nearest to the duty's, with its motors from weak to strong."""
    duty = work.duty
    sizes: dict[tuple[str, str], list[Unit]] = {}
    for unit in gearmotors:
        geared = unit._replace(ratio=duty.input_rpm / (unit.output_rpm or 1))
        if is_on_speed(duty, geared) and is_wanted(duty, unit):
            sizes.setdefault((unit.series, unit.size), []).append(geared)
    series: dict[str, list[Unit]] = {}
    for name, size in sorted(sizes, key=lambda key: size_order(key[1])):
        units = sizes[name, size]
        nearest = min(units, key=lambda unit: abs(math.log(unit.ratio / duty.ratio)))
        motors = [unit for unit in units if unit.ratio == nearest.ratio]
        series.setdefault(name, []).extend(sorted(motors, key=lambda unit: _capacity(work, unit)))
    return list(series.values())


def _by_capacity(work: Working, ladder: list[Unit]) -> list[Unit]:
    """Names such as S, M and L do not say which size is the larger. The ratings do."""
    numbered = all(size_order(unit.size)[0] for unit in ladder)
    return ladder if numbered else sorted(ladder, key=lambda unit: _capacity(work, unit))


def _capacity(work: Working, unit: Unit) -> float:
    figures = ratings_of(work, unit, "torque") or ratings_of(work, unit, "power")
    return max((figure.value or 0 for figure in figures), default=0)


def of_series(figures: list[Figure], unit: Unit) -> list[Figure]:
    """Those of the unit's series, or of none."""
    return [figure for figure in figures if figure.series in (unit.series, None)]
