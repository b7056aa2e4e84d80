"""The motor for a unit whose catalog says nothing of its losses."""

from gearcat.selection.catalog.figures import number
from gearcat.selection.mechanics import standard_motor_kw
from gearcat.selection.working import Working

USUAL_EFFICIENCY = 0.95
"""Of a helical or planetary unit of two to four stages. It never bears on the unit's size."""


def suggest_motor(work: Working) -> None:
    """The duty's own motor, or else the next standard one above the highest absorbed power."""
    duty = work.duty
    work.motor_kw = duty.number("motor_kw")
    if work.motor_kw is None:
        work.motor_kw = standard_motor_kw(duty.power_kw / USUAL_EFFICIENCY)
        work.assume(f"the motor allows for an efficiency of {USUAL_EFFICIENCY}, gearcat's default")
    elif work.motor_kw < duty.power_kw:
        work.caveat(f"The motor is weaker than the {number(duty.power_kw)} kW that are absorbed.")
