"""The motor of a duty, and the torque with which it starts."""

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.duty.keys import within
from gearcat.selection.duty.known_keys import FEW_STARTS
from gearcat.selection.mechanics import shaft_torque_nm, standard_motor_kw
from gearcat.selection.working import Working

USUAL_EFFICIENCY = 0.95
"""Of a helical or planetary unit of two to four stages. It never bears on the unit's rating."""
USUAL_START_RATIO = 2.0
"""A cage motor's starting torque over its rated one, when it is switched straight on."""


def suggest_motor(work: Working, absorbed_kw: float | None = None) -> None:
    """The duty's own motor, or else the next standard one above the highest absorbed power."""
    work.motor_kw = work.duty.number("motor_kw")
    if work.motor_kw is None:
        absorbed_kw = absorbed_kw or work.duty.power_kw
        work.motor_kw = standard_motor_kw(absorbed_kw / (work.efficiency or USUAL_EFFICIENCY))
        if not work.efficiency:
            work.assume(f"the efficiency is {USUAL_EFFICIENCY}, gearcat's default")


def has_start(work: Working) -> bool:
    """Whether the duty says how hard a start is, or at least what the motor is."""
    return not work.duty.given.keys().isdisjoint(("start_torque_nm", "start_ratio", "motor_kw"))


def starts_often(work: Working) -> bool:
    return not within(work.duty.number("starts_per_hour") or 0, FEW_STARTS)


def start_torque(work: Working, symbol: str = "TA") -> Value:
    """On the input shaft: `start_torque_nm`, or a multiple of the motor's rated torque."""
    given = work.duty.given
    work.covers("motor_kw")
    stated = work.given("start_torque_nm", symbol) if "start_torque_nm" in given else None
    if stated is not None and "start_ratio" not in given:
        return stated
    motor, times = (
        Value(work.motor_kw, "Pm", unit="kW"),
        work.duty.number("start_ratio") or USUAL_START_RATIO,
    )
    work.covers("start_ratio")
    if "motor_kw" not in given:
        work.assume(f"the motor is the smallest standard one that will do: {motor.text}")
    if "start_ratio" not in given:
        work.assume(
            f"the motor starts with {number(times)} times its rated torque "
            "(give start_ratio or start_torque_nm)"
        )
    rpm = work.input_speed
    torque = times * shaft_torque_nm(motor, rpm)
    if stated is not None and stated >= torque:
        return stated
    return work.step(
        symbol, "starting torque", torque, "Nm", "{} · 9550 · {} / {}", times, motor, rpm
    )
