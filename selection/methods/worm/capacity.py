"""A worm unit's torque, heat and overloads against the duty, and the power that it draws."""

import math
import re

from gearcat.selection.catalog.figures import Figure, Value, describe, number
from gearcat.selection.catalog.units import Unit, size_order
from gearcat.selection.mechanics import SAME_SPEED, shaft_power_kw, standard_motor_kw
from gearcat.selection.methods.worm.formulas import between_speeds, input_power_kw
from gearcat.selection.methods.worm.lineup import SINGLE, ratings_of
from gearcat.selection.methods.worm.loads import Factors, larger_factor, required_torque
from gearcat.selection.motors import has_start, start_torque, starts_often
from gearcat.selection.speeds import SLIP, rated_at
from gearcat.selection.working import Working

ROUNDED_POWER = re.compile(r"0(\.\d)?")
HALF_STEP_KW = 0.05
"""The low-speed tables round to 0.1 kW, which is much of a power below 1 kW."""


def check_ratings(work: Working, unit: Unit, factors: Factors) -> Value:
    """One check for a small unit and two for a large one. Returns the rated torque."""
    torques = ratings_of(work.catalog, unit, "torque", "mechanical")
    rated = _rating(work, torques, "T2N", "rated output torque")
    work.rated_torque_nm = rated
    first_large = (work.catalog.parameter("thermal_from_size"),)
    large = unit.series == SINGLE and size_order(unit.size)[0] >= first_large
    factor = factors.mechanical if large else larger_factor(work, factors)
    torque = _torque_of_motor(work, unit, rated) if work.duty.load_is_motor else work.torque
    work.check("torque", required_torque(work, torque, factor, "Te", "equivalent torque"), rated)
    if large:
        label = "equivalent thermal torque"
        _check_heat(work, unit, required_torque(work, torque, factors.thermal, "Tt", label))
    return rated


def _torque_of_motor(work: Working, unit: Unit, rated: Value) -> Value:
    """A motor's power is input power, and gives torque in proportion to the rating."""
    motor, rated_input = work.given("motor_kw", "Pm"), rated_input_power(work, unit)
    if not rated_input > 0 or not rated.known:
        return work.torque
    work.load_nm = torque = motor * rated / rated_input
    return work.step(
        "T2", "torque of the motor", torque, "Nm", "{} · {} / {}", motor, rated, rated_input
    )


def overload_factor(work: Working) -> Value | None:
    """How far a peak may pass the rating. None where the duty gives no cause to check one."""
    allowed = work.catalog.parameter("overloads_per_day")
    starts = work.given("starts_per_hour") if "starts_per_hour" in work.duty.given else None
    frequent = starts is not None and starts * work.given("hours_per_day") > allowed
    if not (has_start(work) or starts_often(work) or work.duty.number("peak_torque_nm")):
        if frequent:
            work.caveat(
                f"The ratings allow for {number(allowed)} overloads a day, and the duty has more "
                "starts. Give motor_kw, start_torque_nm or peak_torque_nm to have them checked."
            )
        return None
    if frequent:
        note = f"more than {number(allowed)} peaks a day count as load"
        return work.add(Value(1, "fo", "overload allowed", note=note))
    if starts is None:
        work.assume(f"the peak comes at most {number(allowed)} times a day")
    return work.add(Value(work.catalog.parameter("overload_factor"), "fo", "overload allowed"))


def check_peak(work: Working, rated: Value, overload: Value) -> None:
    if work.duty.number("peak_torque_nm"):
        most = work.step(
            "T2max", "peak allowed", rated * overload, "Nm", "{} · {}", rated, overload
        )
        work.check("peak", work.given("peak_torque_nm", "Tp"), most)


def check_start(work: Working, unit: Unit, overload: Value) -> None:
    """A peak on the input shaft is held against the input rating, which needs no efficiency."""
    if not (has_start(work) or starts_often(work)):
        return
    torque, rpm = start_torque(work), work.input_speed
    power = shaft_power_kw(torque, rpm)
    peak = work.step("PA", "peak input power", power, "kW", "{} · {} / 9550", torque, rpm)
    inputs = (rated_input_power(work, unit), overload)
    most = work.step("P1max", "input peak allowed", math.prod(inputs), "kW", "{} · {}", *inputs)
    # A motor that is only assumed cannot rule a size out.
    work.check("start", peak, most, "reject" if has_start(work) else "consult")


def rated_input_power(work: Working, unit: Unit) -> Value:
    read = next((value for value in work.values if value.symbol == "P1N"), None)
    if read is not None:
        return read
    powers = ratings_of(work.catalog, unit, "power", "mechanical")
    return _rating(work, powers, "P1N", "rated input power")


def choose_motor(work: Working, unit: Unit, rated: Value) -> None:
    """Without a motor to hold against it, the input power and its doubt decide nothing."""
    duty, motor_kw = work.duty, work.duty.number("motor_kw")
    work.motor_kw = motor_kw
    if not motor_kw and not has_start(work):
        aside = work.blank()
        if doubts := [f for f in rated_input_power(aside, unit).figures if f.doubtful]:
            work.caveat(f"The motor is left open. {describe(doubts[0])}")
            return
        if aside.reasons:
            work.caveat("The motor is left open: the catalog gives this unit no input power here.")
            return
    rated_input = rated_input_power(work, unit)
    if any(ROUNDED_POWER.fullmatch(f.printed or "") for f in rated_input.figures):
        label, most = "rated input power before rounding, at most", rated_input + HALF_STEP_KW
        rated_input = work.step("P1N+", label, most, "kW", "{} + {}", rated_input, HALF_STEP_KW)
    if rated_input > 0 and rated.known:
        given_out = shaft_power_kw(rated, unit.output_rpm(duty.input_rpm))
        work.efficiency = min(given_out / rated_input, 1)
    if duty.load_is_motor:
        return
    inputs: tuple[Value, ...] = (work.torque, rated_input, rated)
    power, template = input_power_kw(*inputs), "{} · {} / {}"
    if power < work.power:  # The unit turns more slowly than was asked.
        power, template, inputs = work.power, f"max({template}, {{}})", (*inputs, work.power)
    drawn = work.step("P1", "input power", power, "kW", template, *inputs)
    if not drawn.known:
        return
    work.details["input_power_kw"] = float(drawn)
    work.motor_kw = motor_kw or standard_motor_kw(drawn)
    if motor_kw:
        work.check("motor", drawn, work.given("motor_kw", "Pm"), "consult")


def _check_heat(work: Working, unit: Unit, required: Value) -> None:
    torques = ratings_of(work.catalog, unit, "torque", "thermal")
    slowest = min(torques, key=lambda figure: figure.input_rpm or 0, default=None)
    if slowest and work.duty.input_rpm < (slowest.input_rpm or 0) * (1 - SLIP):
        _check_heat_below_table(work, slowest, required)
        return
    rated = _rating(work, torques, "T2G", "thermal output torque")
    if any("forced_lubrication" in figure.marks for figure in rated.figures):
        work.consult("At this ratio and speed the unit needs forced lubrication.")
    if unit.variant == "O" and any(figure.variant is None for figure in rated.figures):
        work.consult("The thermal rating names no type, and type O runs hotter than U and V.")
    work.check("thermal", required, rated)


def _check_heat_below_table(work: Working, slowest: Figure, required: Value) -> None:
    """A slower unit sheds no more heat, so its last thermal power can still rule a size out."""
    speed, rpm = slowest.input_rpm or 0, work.input_speed
    label = f"thermal output torque at {number(speed)} rpm"
    printed = work.read(slowest, f"T2G({number(speed)})", label)
    label, most = "most that the thermal torque can be", printed * speed / rpm
    bound = work.step("T2Gmax", label, most, "Nm", "{} · {} / {}", printed, speed, rpm)
    work.check("thermal_bound", required, bound)
    work.check("thermal", required, Value(None, "T2G", "thermal output torque", "Nm"), "consult")
    work.consult(
        f"The catalog has no thermal rating for this size below {number(speed)} rpm. "
        f"There it is {printed.text}, and the duty asks for {required.text}."
    )


def _rating(work: Working, figures: list[Figure], symbol: str, label: str) -> Value:
    rpm = work.input_speed
    by_speed = {figure.input_rpm: figure for figure in figures if figure.input_rpm}
    slow = max((speed for speed in by_speed if speed <= rpm * (1 + SAME_SPEED)), default=0)
    fast = min((speed for speed in by_speed if speed >= rpm * (1 - SAME_SPEED)), default=0)
    if not 0 < slow < fast or min(by_speed[slow].value or 0, by_speed[fast].value or 0) <= 0:
        return rated_at(work, figures, symbol, label, "interpolate")
    work.assume(
        f"ratings at {number(rpm)} rpm are interpolated between {number(slow)} and "
        f"{number(fast)} rpm, on a power law"
    )
    first, second = (
        work.read(by_speed[speed], f"{symbol}({number(speed)})", f"{label} at {number(speed)} rpm")
        for speed in (slow, fast)
    )
    value = between_speeds(rpm, slow, first, fast, second)
    template = "{0} · ({1} / {0})^(ln({2} / {3}) / ln({4} / {3}))"
    return work.step(symbol, label, value, first.unit, template, first, second, rpm, slow, fast)
