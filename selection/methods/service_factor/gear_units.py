"""A unit that is rated by torque, by power, or by both."""

import math
from functools import partial

from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.model import Duty
from gearcat.selection.mechanics import shaft_power_kw, shaft_torque_nm
from gearcat.selection.methods.service_factor.limits import printed_limit
from gearcat.selection.methods.service_factor.ratings import figures_of, rating
from gearcat.selection.motors import suggest_motor
from gearcat.selection.speeds import MOST_SLIP
from gearcat.selection.working import Working

GUESSED_EFFICIENCY = 0.9


def at_ratio(duty: Duty, unit: Unit) -> Unit:
    """A rating for a range of ratios is tried at the one that is wanted."""
    if not unit.top_ratio:
        return unit
    ratio = min(max(float(number(duty.ratio)), unit.ratio), unit.top_ratio)
    ends = ratio in (unit.ratio, unit.top_ratio)
    return unit._replace(
        ratio=ratio, actual_ratio=ratio, top_ratio=None if ends else unit.top_ratio
    )


def check_ratings(work: Working, unit: Unit, factor: Value) -> Value | None:
    """Where both a power and a torque are printed, both must do. Returns the efficiency."""
    duty = work.duty
    powers, torques = (figures_of(work.catalog, unit, name) for name in ("power", "torque"))
    if powers and torques and not unit.own_rpm:
        # Where only one of the two is printed for this speed, the other would be a guess.
        power_is, torque_is = (_is_printed_for(f, duty.input_rpm) for f in (powers, torques))
        powers = powers if power_is or not torque_is else []
        torques = torques if torque_is or not power_is else []
    at_input = bool(powers) and powers[0].power_at != "output"
    efficiency = printed_efficiency(work, unit)
    power = rating(work, unit, powers, "P1N" if at_input else "PN", "rated power")
    torque = rating(work, unit, torques, "T2N", "rated output torque")
    rpm = unit.output_rpm(duty.input_rpm)
    if efficiency is None and at_input:
        efficiency = _implied_efficiency(work, power, torque, rpm)
    if efficiency and efficiency.known and efficiency.note != "guessed":
        work.efficiency = float(efficiency)
    absorbed, load = work.running_power(unit), work.torque
    if duty.load_is_motor:
        absorbed, load = _load_of_motor(work, efficiency, rpm)
    if power is not None:
        through = efficiency if at_input else None
        work.check("power", _required_power(work, absorbed, factor, through), power)
        work.rated_torque_nm = shaft_torque_nm(power * (through or 1), rpm)
    if torque is not None:
        needed = work.step("Tr", "required torque", load * factor, "Nm", "{} · {}", load, factor)
        work.check("torque", needed, torque)
        work.rated_torque_nm = torque
    if power is None and torque is None:
        work.check("torque", load, work.read(None, "T2N", "rating for this unit", "Nm"))
    if unit.top_ratio:
        work.consult(f"The catalog rates a range of ratios. Ask if {number(unit.ratio)} is made.")
    if unit.own_rpm:
        work.assume("a gearmotor brings its own motor, so input_rpm plays no part")
        work.motor_kw = unit.motor_kw or (float(power) if at_input and power else None)
    else:
        suggest_motor(work, absorbed)
    return efficiency


def printed_efficiency(work: Working, unit: Unit) -> Value | None:
    """The unit's own, or its series'. A combined series such as C3/C2 has its parts' product."""
    if work.catalog.figures("properties", name="efficiency"):
        own = printed_limit(work.blank(), unit, "efficiency", "η", "efficiency")
        if own is not None and 0 < own <= 1 and not own.cells[0].doubtful:
            return work.add(own)
    find, series = partial(work.catalog.figure, "factors", name="efficiency"), unit.series
    if figure := find(series=series) or find(series=None, size=None, ratio=None):
        return work.read(figure, "η", "efficiency")
    parts = {part: find(series=part) for part in series.split("/")}
    if not all(parts.values()):
        return None
    read = {part: work.read(parts[part], f"η({part})", f"efficiency of {part}") for part in parts}
    each = [read[part] for part in series.split("/")]
    return work.step("η", "efficiency", math.prod(each), "", " · ".join(["{}"] * len(each)), *each)


def _is_printed_for(figures: list[Figure], rpm: float) -> bool:
    speeds = [figure.input_rpm for figure in figures if figure.input_rpm]
    return not speeds or min(speeds) * (1 - MOST_SLIP) <= rpm <= max(speeds) / (1 - MOST_SLIP)


def _load_of_motor(work: Working, efficiency: Value | None, rpm: float) -> tuple[Value, Value]:
    """A motor's power is input power. Where the losses are not known, none are allowed for."""
    power = work.given("motor_kw", "Pm")
    if efficiency:
        power = work.step(
            "P2", "power at the output", power * efficiency, "kW", "{} · {}", power, efficiency
        )
    work.load_nm = torque = shaft_torque_nm(power, rpm)
    speed = Value(rpm, "n2'")
    return power, work.step(
        "T2", "torque of the motor", torque, "Nm", "9550 · {} / {}", power, speed
    )


def _required_power(work: Working, power: Value, factor: Value, efficiency: Value | None) -> Value:
    """P2 · f, over the efficiency where the rating is that of the input shaft."""
    if not efficiency:
        return work.step("Pr", "required power", power * factor, "kW", "{} · {}", power, factor)
    needed = power * factor / efficiency
    return work.step(
        "Pr", "required input power", needed, "kW", "{} · {} / {}", power, factor, efficiency
    )


def _implied_efficiency(
    work: Working, power: Value | None, torque: Value | None, output_rpm: float
) -> Value:
    if power and torque is not None:
        share = min(shaft_power_kw(torque, output_rpm) / power, 1)
        template = "min({} · {} / 9550 / {}, 1)"
        return work.step(
            "η", "efficiency, from the ratings", share, "", template, torque, output_rpm, power
        )
    if not work.duty.load_is_motor:  # That is held against the input power, and the guess cancels.
        work.consult(
            "The catalog rates input power and gives no efficiency, "
            f"so {number(GUESSED_EFFICIENCY)} is a guess."
        )
    return work.add(Value(GUESSED_EFFICIENCY, "η", "efficiency", note="guessed"))
