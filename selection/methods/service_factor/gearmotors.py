"""Gearmotor lists: for each motor and speed, the torque that it gives and a service factor."""

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit, size_order
from gearcat.selection.duty.model import USUAL_HZ
from gearcat.selection.ladders import speed_error_pct
from gearcat.selection.mechanics import shaft_power_kw
from gearcat.selection.methods.service_factor.ratings import figures_of, mains_hz, under_conditions
from gearcat.selection.working import Working

SAME_MOTOR = 0.02
"""A motor's names in kW and in hp differ by up to this share."""
SAME_POLES = 0.15
"""Motors of as many poles differ in speed by less than this share, and others by more."""
FIFTY_HZ_RPM = (750, 1000, 1500, 3000)


def brings_motor(unit: Unit) -> bool:
    return unit.kind == "gearmotors" or bool(unit.own_rpm)


def ladder(work: Working, units: list[Unit]) -> list[Unit]:
    """From small to large, each size with its motors from weak to strong.

    Rows for the duty's mains, input speed and motor go before the others, wherever there are any.
    """
    duty, catalog = work.duty, work.catalog
    hz, motor_kw = mains_hz(duty), duty.number("motor_kw")
    units = [u for u in units if catalog.kept(_runs_on, u, hz)] or units
    if not duty.given.keys().isdisjoint(("input_rpm", "ratio")):
        units = [u for u in units if _has_poles(work, u)] or units
    if motor_kw:
        enough = [u for u in units if (u.motor_kw or 0) >= motor_kw * (1 - SAME_MOTOR)]
        least = min((u.motor_kw or 0 for u in enough), default=0)
        units = [u for u in enough if u.motor_kw == least] or units
    nearest: dict[tuple[str, float | str | None], Unit] = {}
    for unit in sorted(
        units, key=lambda u: (abs(speed_error_pct(duty, u)), not _has_poles(work, u))
    ):
        nearest.setdefault((unit.size, unit.motor_kw or unit.motor), unit)
    return sorted(
        nearest.values(), key=lambda u: (u.size_nm, size_order(u.size), u.motor_kw or u.bound_nm)
    )


def check_listing(work: Working, unit: Unit, factor: Value) -> Value | None:
    """The listed service factor against the duty's, and the motor against the load."""
    duty, rpm = work.duty, unit.output_rpm(work.duty.input_rpm)
    torques, factors = (
        under_conditions(work, figures_of(work.catalog, unit, name))
        for name in ("torque", "service_factor")
    )
    motor = work.add(Value(unit.motor_kw, "Pm", "motor", "kW"))
    torque = work.read(torques[-1] if torques else None, "T2m", "torque of this motor", "Nm")
    listed = work.read(factors[-1] if factors else None, "fs", "listed service factor")
    work.motor_kw, work.rated_torque_nm = unit.motor_kw, torque * listed
    work.check("service_factor", factor, listed)
    if "motor_kw" in duty.given:
        _check_own_motor(work, motor)
    if duty.load_is_motor:
        work.load_nm = torque if torque > 0 else work.load_nm
    else:
        work.check("motor_torque", work.torque, torque)
        work.check("motor_power", work.running_power(unit), motor)
    _check_supply(work, unit)
    if not torque > 0 or not motor > 0:
        return None
    work.efficiency = share = min(shaft_power_kw(torque, rpm) / motor, 1)
    template = "min({} · {} / 9550 / {}, 1)"
    return work.step("η", "efficiency, from the list", share, "", template, torque, rpm, motor)


def motor_rpm(catalog: Catalog, unit: Unit) -> float | None:
    """As printed, or as ratio and output speed give it."""
    figures = figures_of(catalog, unit, "torque") or figures_of(catalog, unit, "service_factor")
    printed = next((figure.input_rpm for figure in figures if figure.input_rpm), None)
    return printed or unit.ratio * (unit.own_rpm or 0) or None


def _check_own_motor(work: Working, listed: Value) -> None:
    own = work.given("motor_kw", "Pm'")
    if listed < own * (1 - SAME_MOTOR):
        work.check("motor", own, listed)
    elif listed > own * (1 + SAME_MOTOR):
        work.assume(f"the list has no {own.text} motor at this speed, so the next larger is taken")


def _check_supply(work: Working, unit: Unit) -> None:
    duty, rpm = work.duty, motor_rpm(work.catalog, unit)
    if duty.text("prime_mover") not in (None, "electric"):
        work.cannot_check("prime_mover", "A gearmotor brings its own electric motor.")
    if rpm:
        work.details["motor_rpm"] = float(round(rpm))
    if not unit.own_rpm:
        work.consult("The list gives this gearmotor no speed, so its motor's is assumed.")
    elif "input_rpm" in duty.given and not _has_poles(work, unit):
        work.cannot_check(
            "input_rpm", f"Its motor runs at {number(rpm or 0)} rpm, not at input_rpm."
        )
    if work.catalog.kept(_runs_on, unit, hz := mains_hz(duty)):
        work.covers("frequency_hz")
    elif "frequency_hz" in duty.given:
        work.cannot_check("frequency_hz", f"The list does not show its motor on {number(hz)} Hz.")


def _has_poles(work: Working, unit: Unit) -> bool:
    """Whether its motor runs at about the duty's input speed, for all that the list says."""
    rpm = work.catalog.kept(motor_rpm, unit)
    return rpm is None or abs(rpm / work.duty.input_rpm - 1) <= SAME_POLES


def _runs_on(catalog: Catalog, unit: Unit, hz: float) -> bool:
    """By the list's own word, or else by the motor's speed. A list that shows neither is for 50."""
    stated = [e for f in figures_of(catalog, unit, "torque") if (e := f.bounds("frequency_hz"))]
    if stated:
        return any(low <= hz <= high for low, high in stated)
    rpm = catalog.kept(motor_rpm, unit)
    if rpm is None:
        return hz == catalog.parameter("frequency_hz", USUAL_HZ)
    return any(1 - SAME_POLES <= rpm / (fifty * hz / USUAL_HZ) <= 1.02 for fifty in FIFTY_HZ_RPM)
