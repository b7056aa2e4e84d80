"""The small units with a motor flange, which the catalog lists by motor power and ratio."""

import re

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit, size_order
from gearcat.selection.duty.model import Duty
from gearcat.selection.mechanics import IEC_MOTORS_KW, shaft_torque_nm
from gearcat.selection.methods.helical.service import service_factor
from gearcat.selection.methods.helical.torques import check_start, check_torque
from gearcat.selection.motors import suggest_motor
from gearcat.selection.speeds import SLIP, rated_at
from gearcat.selection.working import Working

KW_PER_HP = 0.7457
SAME_MOTOR = 0.02
"""A motor's names in kW and in hp differ by up to this share, as 2.2 kW and 3 hp do."""
SERVICE_KEYS = frozenset(
    {"application", "load_class", "application_factor", "hours_per_day", "starts_per_hour"}
)


def takes_a_motor(catalog: Catalog, unit: Unit) -> bool:
    return (
        unit.kind == "models" or unit.series in catalog.parameters.get("motor_series", "").split()
    )


def largest_motor(catalog: Catalog, unit: Unit) -> Figure | None:
    return catalog.kept(_largest_motors, unit.ratio).get((unit.series, unit.size))


def _largest_motors(catalog: Catalog, ratio: float) -> dict[tuple[str, str], Figure]:
    """That of each unit, from the ratio lists and from the matrix of models."""
    found = {
        (series, f.size): f
        for series in catalog.parameters.get("motor_series", "").split()
        for f in catalog.figures("ratings", ratio=ratio, series=series)
        if f.size
    }
    cells = [
        f._replace(size=f.text, value=float(motor[1]), unit="kW")
        for f in catalog.figures("properties", name="model", ratio=ratio)
        if (motor := re.fullmatch(r"(\d+(?:\.\d+)?) kW", f.field("motor") or ""))
    ]
    largest: dict[str, str] = {}
    for cell in sorted(cells, key=lambda figure: figure.value or 0):
        if not (cell.series and cell.size and cell.size.isdigit()):
            continue
        # A smaller model for a larger motor can only be a misprint.
        if size_order(cell.size) >= size_order(largest.get(cell.series, cell.size)):
            largest[cell.series] = cell.size
            found[cell.series, cell.size] = cell
    return found


def prepare(start: Working) -> tuple[Working, Value]:
    """What all sizes share, and the power that their largest motor must have."""
    work, duty = start.fork(), start.duty
    if duty.text("prime_mover") not in (None, "electric"):
        reason = "This series is listed for flange-mounted electric motors only."
        work.cannot_check("prime_mover", reason)
    work.caveat("The catalog gives this series no thermal rating, so heat is not checked.")
    suggest_motor(work)
    power = work.power
    if _asks_the_lists(duty):
        work.assume(
            "no service factor, as in the catalog's list of motors: "
            "give application, load_class or hours_per_day to have one"
        )
        return work, work.step("Pr", "required power", power, "kW", "{}", power)
    work.assume("the service factor of the larger units holds for this series, but not below 1")
    factor = service_factor(work)
    required = power * max(factor, 1)
    return work, work.step("Pr", "required power", required, "kW", "{} · max({}, 1)", power, factor)


def try_unit(required: Value, work: Working, unit: Unit) -> None:
    figure = work.catalog.kept(_largest_motors, unit.ratio)[unit.series, unit.size]
    listed_rpm, motor_kw = figure.input_rpm or 0, work.duty.number("motor_kw")
    same_poles = (listed_rpm * (1 - SLIP), listed_rpm / (1 - SLIP))
    rated = rated_at(work, [figure], "PN", "largest motor", allowed_rpm=same_poles)
    work.rated_torque_nm = shaft_torque_nm(rated, work.duty.input_rpm / unit.ratio)
    most = _by_either_name(work, rated, figure, required)
    work.check("power", required, most)
    check_torque(work, unit, required, most)
    if motor_kw:
        listed = Value(figure.value, "PM", "largest motor", "kW", cells=(figure,))
        limit = _by_either_name(work, listed, figure, motor_kw)
        work.check("motor", work.given("motor_kw", "P1"), limit)
    check_start(work, rated)
    if figure.value:
        work.details["largest_motor_kw"] = round(figure.value, 2)
    motors = work.catalog.figure(
        "properties", name="motors_hp", series=unit.series, size=unit.size, ratio=unit.ratio
    )
    if motors and motors.text and not motors.doubtful:
        work.details["motors_hp"] = motors.text


def other_name_kw(motor_kw: float) -> float:
    """The higher of a motor's two names, in kW and in quarters of a horsepower.

    >>> other_name_kw(0.7457), round(other_name_kw(2.2), 3), other_name_kw(0.75)
    (0.75, 2.237, 0.75)
    """
    names = (*IEC_MOTORS_KW, round(motor_kw / KW_PER_HP * 4) / 4 * KW_PER_HP)
    return max([motor_kw, *(name for name in names if name <= motor_kw * (1 + SAME_MOTOR))])


def _asks_the_lists(duty: Duty) -> bool:
    """Where a load is compared across makers, these units get the default service as all do."""
    given = duty.given.keys()
    compared = "catalog" not in given and (duty.given_as_torque or "power_kw" in given)
    by_name = "series" in given or ("motor_kw" in given and not compared)
    return by_name and not given & SERVICE_KEYS


def _by_either_name(work: Working, rated: Value, figure: Figure, needed_kw: float) -> Value:
    """A unit that is listed for 1 hp takes a motor of 0.75 kW, and the other way round."""
    if not figure.value or not rated < needed_kw <= rated * (1 + SAME_MOTOR):
        return rated
    listed, other = figure.value, other_name_kw(figure.value)
    if other == listed:
        return rated
    work.assume(f"{number(listed)} kW and {number(other)} kW name the same motor, in kW and in hp")
    symbol, value = f"{rated.symbol}'", rated * other / listed
    return work.step(symbol, rated.label, value, "kW", "{} · {} / {}", rated, other, listed)
