"""What a duty asks of any size: its load times the factors, and its peaks."""

from typing import NamedTuple

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.factors import Rule, look_up
from gearcat.selection.mechanics import shaft_power_kw
from gearcat.selection.methods.planetary.formulas import (
    equivalent_load,
    peak_power_kw,
    required_power_kw,
)
from gearcat.selection.motors import has_start, start_torque, starts_often
from gearcat.selection.service import application_factor, prime_mover_factor
from gearcat.selection.working import Working

SIZED_FOR_PEAK = "sized_for_peak_torque"
ADVICE = {
    "classify_by_fem": "For a crane, FEM 1001 classifies the load more exactly than f1 does.",
    "classify_by_specification": "The slewing gear's specification may give a more exact f1.",
}


class Demand(NamedTuple):
    power: Value
    """P2, or P2eq under a varying load."""
    torque: Value
    equivalent: bool
    service_factor: float
    """f1 · f2."""
    required: Value
    required_torque: Value
    peaks: dict[str, Value]
    """Each peak times f3, by the name of its check."""
    brief_peak: Value | None


def demand_of(work: Working) -> Demand:
    f1 = application_factor(work, rules={"hours_per_day": _hours_rule(work)})
    f2 = prime_mover_factor(work)
    marks = {mark for figure in f1.figures for mark in figure.marks}
    for mark in sorted(marks & ADVICE.keys()):
        work.caveat(ADVICE[mark])
    equivalent = _may_be_weighed(work, SIZED_FOR_PEAK in marks)
    torque, power = _equivalent(work) if equivalent else _steady(work, SIZED_FOR_PEAK in marks)
    needed = required_power_kw(power, f1, f2)
    required = work.step("Pr", "required power", needed, "kW", "{} · {} · {}", power, f1, f2)
    return Demand(
        power=power,
        torque=torque,
        equivalent=equivalent,
        service_factor=f1 * f2,
        required=required,
        required_torque=Value(
            torque * f1 * f2, "Tr", "required torque", "Nm", "{} · {} · {}", (torque, f1, f2)
        ),
        peaks=_peaks(work),
        brief_peak=_brief_peak(work),
    )


def _hours_rule(work: Working) -> Rule:
    return "up_to" if work.catalog.parameters.get("hours_on_band_edge") == "lower" else "worse"


def _may_be_weighed(work: Working, sized_for_peak: bool) -> bool:
    """Whether the duty has phases, and the catalog lets an equivalent load stand for them."""
    duty = work.duty
    if not duty.phases:
        return False
    if "equivalent_load_exponent" not in work.catalog.parameters:
        why = "this catalog gives no equivalent load"
    elif any(phase.output_rpm != duty.output_rpm for phase in duty.phases):
        why = "the equivalent load holds only at a constant speed"
    elif sized_for_peak:
        why = "this machine is sized for its highest torque"
    else:
        return True
    work.assume(f"the heaviest phase lasts all the time: {why}")
    return False


def _equivalent(work: Working) -> tuple[Value, Value]:
    exponent = work.catalog.parameter("equivalent_load_exponent")
    phases = [(phase.torque_nm, phase.time_pct) for phase in work.duty.phases]
    inputs = [
        part
        for place, (torque, time) in enumerate(phases, start=1)
        for part in (Value(torque, f"T[{place}]"), Value(time, f"X[{place}]"))
    ]
    terms = " + ".join([f"{{}}^{number(exponent)} · {{}} / 100"] * len(phases))
    template = f"({terms})^(1/{number(exponent)})"
    load = equivalent_load(phases, exponent)
    torque = work.step("T2eq", "equivalent torque", load, "Nm", template, *inputs)
    return torque, _power_of(work, torque, "P2eq", "equivalent power")


def _steady(work: Working, sized_for_peak: bool) -> tuple[Value, Value]:
    torque, power = work.torque, work.power
    if sized_for_peak and (work.duty.number("peak_torque_nm") or 0) > torque:
        work.assume("the load is peak_torque_nm: this machine is sized for its highest torque")
        torque = work.given("peak_torque_nm", "T2max")
        return torque, _power_of(work, torque, "P2", "power at the highest torque")
    if sized_for_peak and not work.duty.phases and not work.duty.number("peak_torque_nm"):
        work.caveat(
            "The catalog sizes this machine for its highest torque, which the load is taken to be. "
            "If the torque rises above it, give peak_torque_nm."
        )
    if work.duty.number("power_kw") or not work.duty.given_as_torque:
        return torque, work.add(power)
    return torque, _power_of(work, torque, "P2", "absorbed power")


def _power_of(work: Working, torque: Value, symbol: str, label: str) -> Value:
    speed = work.output_speed
    power = shaft_power_kw(torque, speed)
    return work.step(symbol, label, power, "kW", "{} · {} / 9550", torque, speed)


def _peaks(work: Working) -> dict[str, Value]:
    """Frequent or reversing loads count only through f3, so for them a start is always checked."""
    shafts = {}
    reverses = work.duty.text("load_direction") == "alternating"
    if has_start(work) or (work.motor_kw and (starts_often(work) or reverses)):
        shafts["peak"] = start_torque(work), work.input_speed, "Pstart"
    else:
        work.caveat("Starting and braking peaks are not checked. Give motor_kw or start_torque_nm.")
    if work.duty.number("peak_torque_nm"):
        shafts["output_peak"] = work.given("peak_torque_nm", "T2max"), work.output_speed, "Ppeak"
    if not shafts:
        return {}
    f3, template = _peak_factor(work), "{} · {} / 9550 · {}"
    return {
        name: work.step(symbol, "peak power", peak_power_kw(t, n, f3), "kW", template, t, n, f3)
        for name, (t, n, symbol) in shafts.items()
    }


def _peak_factor(work: Working) -> Value:
    rows = work.catalog.figures("factors", name="peak", condition=work.choice("load_direction"))
    at = {"starts_per_hour": work.given("starts_per_hour")}
    return look_up(work, rows, "f3", "peak torque factor", at, rules={"starts_per_hour": "up_to"})


def _brief_peak(work: Working) -> Value | None:
    if not work.duty.number("peak_torque_nm"):
        return None
    return _power_of(work, work.given("peak_torque_nm", "T2max"), "P2max", "brief peak")
