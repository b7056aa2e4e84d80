"""What every unit is held against, whatever its method: build, weight, service factor, motor."""

import math

from gearcat.selection.builds import TRAITS
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.fittings import choices, fittings
from gearcat.selection.ladders import speed_error_pct
from gearcat.selection.mechanics import ROUNDING
from gearcat.selection.working import Working


def check_common(work: Working, unit: Unit) -> None:
    given = work.duty.given
    for trait in TRAITS:
        if trait in given and getattr(work.catalog.build(unit.series, unit.size), trait):
            work.covers(trait)
        elif trait in given:
            reason = f"{trait} = {given[trait]} is not checked: the catalog does not say."
            work.cannot_check(trait, reason)
    if not unit.own_rpm and unit.kind != "gearmotors":
        work.covers("frequency_hz")  # It reaches a free input shaft only as input_rpm.
    if "min_service_factor" in given and work.rated_torque_nm is not None:
        _check_service_factor(work, unit)
    if "max_weight_kg" in given and not work.failed:
        _check_weight(work, unit)
    if "motor_kw" in given and not work.duty.load_is_motor:
        _check_motor(work, unit)


def check_speed(work: Working, unit: Unit) -> None:
    off = round(abs(speed_error_pct(work.duty, unit)), 9)  # so that a true 0 does not show as 1e-14
    speed: tuple[float, ...] = (unit.own_rpm,) if unit.own_rpm else ()
    speed = speed or (work.input_speed, work.catalog.kept(_actual_ratio, unit))
    template = "|{} / {} − 1| · 100" if unit.own_rpm else "|{} / {} / {} − 1| · 100"
    inputs = (*speed, work.output_speed)
    error = Value(off, "Δn", "error of the output speed", "%", template, inputs)
    work.check("speed", error, Value(work.duty.speed_tolerance_pct, unit="%"))


def _actual_ratio(catalog: Catalog, unit: Unit) -> Value:
    """Another series' figure may be the one in use, where a method says that they are one unit."""
    printed = catalog.figures("ratios", ratio=unit.ratio, size=unit.size)
    own = [f for f in printed if f.series == unit.series and f.variant in (unit.variant, None)]
    used = [f for f in own or printed if f.value == unit.actual_ratio != unit.ratio] or own
    return Value(unit.actual_ratio, "i", "actual ratio", cells=tuple(used[:1]))


def _check_service_factor(work: Working, unit: Unit) -> None:
    least, load = work.given("min_service_factor", "fmin"), Value(work.load_nm, "T2")
    needed = Value(least * load, "", "least rated torque", "Nm", "{} · {}", (load, least))
    # It rests on whatever the rating does.
    cells = tuple(f for check in work.checks[:1] for f in check.available.figures)
    rated = Value(work.rated_torque_nm, "T2N", "rated torque", "Nm", cells=cells)
    work.check("min_service_factor", needed, rated)


def _check_weight(work: Working, unit: Unit) -> None:
    chosen = choices(work.catalog, work.duty, unit, work.motor_kw)
    if figures := work.catalog.kept(fittings, unit, chosen).weights:
        total = sum(math.nan if figure.value is None else figure.value for figure in figures)
        weight = work.add(Value(total, "m", "weight", "kg", cells=figures))
        work.check("weight", weight, work.given("max_weight_kg", "mmax"))


def _check_motor(work: Working, unit: Unit) -> None:
    """A duty that contradicts itself never fits."""
    motor, absorbed = work.duty.number("motor_kw") or 0, work.running_power(unit)
    if absorbed > motor * (1 + ROUNDING):
        work.consult(
            f"The motor of {number(motor)} kW is weaker than the {absorbed.text} that are absorbed."
        )
