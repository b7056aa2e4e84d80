"""A unit's rating under the duty's conditions: its life, class, mains frequency and speed."""

import math
import re

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, label_bounds, number
from gearcat.selection.catalog.properties import properties_of
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.model import USUAL_HZ, Duty
from gearcat.selection.speeds import MOST_SLIP, SLIP, rated_at, rated_speeds
from gearcat.selection.working import Working

CLASS_NUMBER = re.compile(r"[ML] ?(\d)")
MOTOR_RPM = (450, 4000)
SIXTY_HZ_RPM = (1200, 1800, 3600)


def figures_of(catalog: Catalog, unit: Unit, name: str, basis: str = "mechanical") -> list[Figure]:
    """Its powers or torques. Where a speed has several, the lowest comes last and counts."""
    return catalog.kept(_figures, unit).get((name, basis), [])


def under_conditions(work: Working, figures: list[Figure]) -> list[Figure]:
    """Of parallel columns, those that hold for the duty. Where it is silent, the hardest."""
    keys = " ".join([figure.key for figure in figures])
    for field in ("life_h", "fem_class", "load_spectrum"):
        if f"{field}=" in keys:
            figures = _at_least(work, figures, field)
    return _at_frequency(work, figures) if "frequency_hz=" in keys else figures


def rating(
    work: Working, unit: Unit, figures: list[Figure], symbol: str, label: str
) -> Value | None:
    """The rating at the duty's input speed, if the catalog prints one of this kind."""
    if not figures:
        return None
    figures = under_conditions(work, figures)
    if unit.own_rpm:
        return work.read(figures[-1], symbol, label)
    speeds = [figure.input_rpm for figure in figures if figure.input_rpm]
    implied = not any(figure.field("input_rpm") for figure in figures)
    if not speeds or (implied and not work.catalog.kept(_has_motor_speeds, unit.series)):
        return _without_speed(work, unit, figures[-1], symbol, label)
    # A ratio that is rated only at the top speed may run as slowly as any that the catalog rates.
    slowest = min(*speeds, work.catalog.kept(rated_speeds)[0] or math.inf) * (1 - SLIP)
    slowest = work.catalog.parameter("min_input_rpm", slowest)
    fastest = max(max(speeds) / (1 - MOST_SLIP), _allowed_rpm(work.catalog, unit))
    return rated_at(work, figures, symbol, label, allowed_rpm=(slowest, fastest))


def mains_hz(duty: Duty) -> float:
    """As given, or as the input speed betrays it."""
    rpm = duty.input_rpm
    sixty = any(
        synchronous * (1 - MOST_SLIP / 2) <= rpm <= synchronous for synchronous in SIXTY_HZ_RPM
    )
    return duty.number("frequency_hz") or (60 if sixty else USUAL_HZ)


def _has_motor_speeds(catalog: Catalog, series: str) -> bool:
    """Whether output speed times ratio is a motor's speed throughout, and not a count of turns."""
    sizes = [size for size in catalog.outline() if size.series == series]
    speeds = [rpm for size in sizes for rpm in (size.slowest_rpm, size.fastest_rpm) if rpm]
    return all(MOTOR_RPM[0] <= rpm <= MOTOR_RPM[1] for rpm in speeds)


def _allowed_rpm(catalog: Catalog, unit: Unit) -> float:
    """The fastest that the maker lets it run. Above its ratings, their power is kept."""
    limits = catalog.kept(properties_of, "nominal_input_speed", unit) or catalog.kept(
        properties_of, "max_input_speed", unit
    )
    return min((f.value or 0 for f in limits), default=catalog.parameter("max_input_rpm", 0))


def _without_speed(work: Working, unit: Unit, figure: Figure, symbol: str, label: str) -> Value:
    """A torque alone may be what a handwheel or an actuator gives for a few turns."""
    catalog = work.catalog
    if figure.name == "torque" and catalog.kept(properties_of, "nominal_input_speed", unit):
        return work.read(figure, symbol, label)  # `limits` holds the duty against that speed.
    rpm, share = (
        catalog.parameter(name, 0) for name in ("rated_input_rpm", "rated_duty_cycle_pct")
    )
    if not (rpm and share):
        work.continuous = False
        work.consult(
            f"The catalog gives no input speed for the {label}, so it is no continuous rating. If "
            "it is one, state the recipe's parameters rated_input_rpm and rated_duty_cycle_pct."
        )
        return work.read(figure, symbol, label)
    if share < 100 and work.given("duty_cycle_pct") > share:
        work.continuous = False
        reason = f"The ratings hold for a duty cycle of up to {number(share)} %."
        work.cannot_check("duty_cycle_pct", reason)
    if figure.name == "torque" and work.duty.input_rpm <= rpm:
        return work.read(figure, symbol, label)
    return rated_at(work, [figure._replace(input_rpm=rpm)], symbol, label, allowed_rpm=(0, rpm))


def _figures(catalog: Catalog, unit: Unit) -> dict[tuple[str, str], list[Figure]]:
    if unit.own_rpm:
        near = [f for f in catalog.at_speed(unit.own_rpm) if (f.ratio or 0) == unit.ratio]
    else:
        near = [
            *catalog.figures(unit.kind, ratio=unit.ratio),
            *(f for f in catalog.figures(unit.kind, ratio=None) if _spans(f, unit.ratio)),
        ]
    found: dict[tuple[str, str], list[Figure]] = {}
    for f in sorted((f for f in near if f.size == unit.size), key=lambda f: -(f.value or 0)):
        if (f.kind, f.series, f.variant) == (unit.kind, unit.series, unit.variant):
            motor = f.field("motor"), (f.bounds("motor_kw") or (None,))[0]
            if motor == (unit.motor, unit.motor_kw) or not (unit.motor or unit.motor_kw):
                found.setdefault((f.name, f.basis or "mechanical"), []).append(f)
    return found


def _spans(figure: Figure, ratio: float) -> bool:
    ends = figure.bounds("ratio")
    return ends is not None and ends[0] <= ratio <= ends[1]


def _at_least(work: Working, figures: list[Figure], field: str) -> list[Figure]:
    """The column for the least life or class that is at least the duty's."""
    grades = {label: _grade(label) for figure in figures if (label := figure.field(field))}
    wanted = work.duty.given.get(field)
    hardest = max(grades, key=grades.__getitem__)
    enough = [label for label in grades if wanted and grades[label] >= _grade(str(wanted))]
    column = min(enough, key=grades.__getitem__, default=hardest)
    work.details[field] = grades[column] if field == "life_h" else column
    if wanted is None:
        work.assume(f"the rating is that for {field} = {column}, the hardest that is printed")
    elif not enough or not math.isfinite(grades[column]):
        work.cannot_check(field, f"{field} is beyond the ratings, which end at {hardest}.")
    work.covers(field)
    return [figure for figure in figures if figure.field(field) == column]


def _grade(label: str) -> float:
    """
    >>> _grade("10000"), _grade("M5 (T5-L2)"), _grade("heavy")
    (10000.0, 5.0, -inf)
    """
    if found := CLASS_NUMBER.match(label):
        return float(found[1])
    low, high = label_bounds(label) or (-math.inf, -math.inf)
    return high if math.isfinite(high) else low


def _at_frequency(work: Working, figures: list[Figure]) -> list[Figure]:
    hz = mains_hz(work.duty)
    own = [f for f in figures if (e := f.bounds("frequency_hz") or (hz, hz))[0] <= hz <= e[1]]
    if "frequency_hz" not in work.duty.given:
        work.assume(f"frequency_hz = {number(hz)} Hz")
    work.covers("frequency_hz")
    if not own:
        work.cannot_check("frequency_hz", f"The catalog does not rate it for {number(hz)} Hz.")
    return own or figures
