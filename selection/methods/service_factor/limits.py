"""What a plain catalog may say besides its ratings: peaks, speeds, shaft loads and the motor."""

import math

from gearcat.selection.candidate import OnFail
from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.properties import by_size, properties_of
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import choose
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.motors import USUAL_START_RATIO, has_start, start_torque
from gearcat.selection.speeds import MOST_SLIP
from gearcat.selection.working import Working

LOADS = {
    "overhung_load_n": ("overhung_load", "Fr2", "permitted radial load"),
    "axial_load_n": ("axial_load", "Fa2", "permitted axial load"),
    "input_radial_load_n": ("input_radial_load", "Fr1", "permitted radial load at the input"),
    "emergency_torque_nm": ("emergency_torque", "T2stop", "emergency stop torque"),
}
"""For each key of the duty: the property that limits it, with its symbol and label."""


def check_place(work: Working) -> None:
    catalog, duty = work.catalog, work.duty
    if duty.input_rpm > (fastest := catalog.parameter("max_input_rpm", math.inf)):
        reason = f"The catalog allows at most {number(fastest)} rpm at the input."
        work.cannot_check("input_rpm", reason)
    site = duty.text("site") or "hall"
    sites = catalog.parameters.get("sites", "hall outdoors").split()
    if site in sites or catalog.figures("thermal_ratings", condition=site):
        work.covers("site")
    else:
        work.cannot_check(
            "site", f"The ratings hold in a hall with free air, and the site is {site}."
        )


def check_limits(work: Working, unit: Unit) -> None:
    given = work.duty.given
    for key, (name, symbol, label) in LOADS.items():
        if key in given and (limit := printed_limit(work, unit, name, symbol, label)) is not None:
            work.check(name, work.given(key, f"{symbol}'"), limit)
    if "peak_torque_nm" in given and (limit := _peak_limit(work, unit)) is not None:
        work.check("peak", work.given("peak_torque_nm", "T2max"), limit)
    if unit.own_rpm or unit.kind == "gearmotors":
        _check_own_start(work, unit)
        return
    _check_speeds(work, unit)
    _check_start(work, unit)
    largest = work.catalog.kept(properties_of, "max_motor_power", unit)
    if largest and work.motor_kw:
        # Each adapter has its own limit, and the unit takes any of them.
        figure = max(largest, key=lambda f: (not f.doubtful, f.value or 0))
        limit = work.read(figure, "Pmax", "largest motor", "kW")
        work.check("motor_adapter", Value(work.motor_kw, "Pm", "motor", "kW"), limit)


def printed_limit(work: Working, unit: Unit, name: str, symbol: str, label: str) -> Value | None:
    """A property of the unit. Between two ratios or speeds it is the lower."""
    printed = work.catalog.kept(by_size, name)
    rows = work.catalog.kept(properties_of, name, unit) if printed else []
    if not rows:
        return None
    output_rpm = unit.output_rpm(work.duty.input_rpm)
    at = {
        "ratio": unit.ratio,
        "input_rpm": output_rpm * unit.actual_ratio,
        "output_rpm": output_rpm,
    }
    for field, value in at.items():
        labels = tuple(dict.fromkeys(row.field(field) for row in rows))
        chosen, end = choose(labels, value or math.nan, "worse")
        rows = [row for row in rows if row.field(field) in chosen]
        # Slower is on the safe side. Another ratio's figure may be far off either way.
        beyond = end is not None and (field == "ratio" or value * (1 - MOST_SLIP) > end)
        if beyond and name == "efficiency":
            return None
        if beyond:
            work.consult(f"The table for the {label} ends at {field} = {number(end or 0)}.")
    lowest = min(rows, key=lambda row: math.inf if row.value is None else row.value)
    work.use(*(row for row in rows if row.doubtful))
    return work.read(lowest, symbol, label)


def _peak_limit(work: Working, unit: Unit) -> Value | None:
    """What the unit takes again and again, as printed or by the recipe's rule for starts."""
    for name in ("acceleration_torque", "peak_torque"):
        limit = printed_limit(work, unit, name, "T2B", name.replace("_", " "))
        if limit is not None:
            return limit
    times = work.catalog.parameter("max_start_ratio", 0)
    return _times_rated(work, times) if times else None


def _times_rated(work: Working, times: float) -> Value:
    cells = tuple(f for check in work.checks[:1] for f in check.available.figures)
    rated = Value(work.rated_torque_nm, "T2N", cells=cells)
    return Value(times * rated, "", "starting torque allowed", "Nm", "{} · {}", (times, rated))


def _check_start(work: Working, unit: Unit) -> None:
    """The peak at the input, brought to the output shaft."""
    if not has_start(work):
        return
    torque, ratio = start_torque(work), Value(unit.actual_ratio, "i")
    inputs = (torque, ratio, Value(work.efficiency, "η")) if work.efficiency else (torque, ratio)
    template = " · ".join(["{}"] * len(inputs))
    _hold_start(
        work, unit, work.step("T2A", "starting torque", math.prod(inputs), "Nm", template, *inputs)
    )


def _check_own_start(work: Working, unit: Unit) -> None:
    """The maker has matched the motor to the unit, so only a harder start than usual is checked."""
    given = work.duty.given
    if work.motor_kw and work.motor_kw >= (work.duty.number("motor_kw") or 0) * 0.98:
        work.covers("motor_kw")
    if "start_ratio" in given and work.motor_kw and unit.own_rpm:
        times, motor = work.given("start_ratio", "k"), Value(work.motor_kw, "Pm")
        inputs = (times, motor, Value(work.efficiency or 1, "η"), Value(unit.own_rpm, "n2'"))
        torque = times * shaft_torque_nm(motor * inputs[2], unit.own_rpm)
        template = "{} · 9550 · {} · {} / {}"
        _hold_start(
            work, unit, work.step("T2A", "starting torque", torque, "Nm", template, *inputs)
        )
    if "start_torque_nm" in given and unit.ratio:
        torque, ratio = work.given("start_torque_nm", "TA"), Value(unit.actual_ratio, "i")
        peak = work.step("T2A", "starting torque", torque * ratio, "Nm", "{} · {}", torque, ratio)
        _hold_start(work, unit, peak)


def _hold_start(work: Working, unit: Unit, peak: Value) -> None:
    limit = _peak_limit(work, unit)
    on_fail: OnFail = "reject"
    if limit is None:
        times = number(USUAL_START_RATIO)
        work.assume(f"a start may take {times} times the rated torque, gearcat's default")
        limit = _times_rated(work, USUAL_START_RATIO)
        # That asks no more than to carry a usual motor. A stated peak is for the maker.
        if not work.duty.given.keys().isdisjoint(("start_torque_nm", "start_ratio")):
            on_fail = "consult"
    work.check("start", peak, limit, on_fail)


def _check_speeds(work: Working, unit: Unit) -> None:
    nominal = printed_limit(work, unit, "nominal_input_speed", "n1N", "nominal input speed")
    if nominal is not None:
        work.check("nominal_input_speed", work.input_speed, nominal, "consult")
    fastest = printed_limit(work, unit, "max_input_speed", "n1max", "highest input speed")
    if fastest is not None:
        work.check("input_speed", work.input_speed, fastest)
        if "peak_input_rpm" in work.duty.given:
            work.check("peak_input_speed", work.given("peak_input_rpm", "n1brief"), fastest)
