"""The input side: speed limits, the motor, and the radial load on the shaft."""

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.mechanics import shaft_power_kw, standard_motor_kw
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.methods.winch.rating import limit
from gearcat.selection.working import Working


def check_speeds(work: Working, unit: Unit, load: Load) -> None:
    speed, steady = load.top_input_rpm, limit(work, unit, "max_input_speed", "n1max")
    pauses = speed > work.duty.input_rpm or (work.duty.number("duty_cycle_pct") or 100) < 100
    work.check("input_speed", speed, steady, "consult" if pauses else "reject")
    brief = [speed] if pauses and speed > steady else []
    if "peak_input_rpm" in work.duty.given:
        brief.append(work.given("peak_input_rpm", "n1brief"))
    if brief:
        work.check("peak_input_speed", max(brief), limit(work, unit, "peak_input_speed", "n1peak"))
        seconds = number(work.catalog.parameter("peak_speed_s"))
        work.caveat(f"The peak input speed may last {seconds} s, and the unit must then cool.")


def choose_motor(work: Working, unit: Unit, load: Load, output_kw: Value) -> None:
    """The load's torque is fixed, so a drum that turns faster than asked takes more power."""
    duty, eta = work.duty, load.efficiency
    needed_kw = max(output_kw, shaft_power_kw(load.torque, duty.input_rpm / unit.ratio)) / eta
    if "motor_kw" not in duty.given:
        work.motor_kw = standard_motor_kw(needed_kw)
        return
    work.motor_kw = duty.number("motor_kw")
    if not duty.load_is_motor:
        needed = Value(needed_kw, "P1", "input power at this ratio", "kW")
        work.check("motor", needed, work.given("motor_kw", "Pm"), "consult")


def check_input_load(work: Working, unit: Unit, load: Load) -> None:
    if "input_radial_load_n" not in work.duty.given:
        return
    rows = work.catalog.figures(
        "properties",
        name="input_radial_load",
        series=unit.series,
        size=unit.size,
        item=work.choice("input_load_position"),
    )
    factor, ratio = load.life_factor, Value(unit.ratio, "i")
    turns = work.step("n1·Lh", "input life factor", factor * ratio, "", "{} · {}", factor, ratio)
    label = "radial load allowed on the input shaft"
    if any(row.value for row in rows):
        allowed = look_up(work, rows, "Fr1adm", label, {"life_factor": turns}, worse="lower")
    else:
        allowed = work.read(None, "Fr1adm", label, "N")
    work.check("input_radial_load", work.given("input_radial_load_n", "Fr1"), allowed)
    work.caveat("A radial load needs the input shaft C. The input J takes none.")
