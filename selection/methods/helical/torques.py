"""The checks of the starting torque, and of a load that is given as a torque."""

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.mechanics import NM_RPM_PER_KW, SAME_SPEED, shaft_power_kw, shaft_torque_nm
from gearcat.selection.motors import has_start, start_torque
from gearcat.selection.working import Working


def start_ratio(start_torque_nm: float, input_rpm: float, rated_kw: float) -> float:
    """Starting power over the rating: Mk · n1 / (PN · 9550). The catalog's 955 is for daNm.

    >>> round(start_ratio(12_730, 1500, 1460), 2)
    1.37
    """
    return shaft_power_kw(start_torque_nm, input_rpm) / rated_kw


def check_start(work: Working, rated: Value) -> None:
    given = has_start(work)
    if not rated > 0 or (not given and work.failed):
        return
    limit, rpm = work.catalog.parameter("max_start_ratio"), work.input_speed
    if not given:
        most = shaft_torque_nm(limit * rated, rpm)
        work.assume(f"the starting torque on the input shaft is at most {number(most)} Nm")
        return
    torque = start_torque(work, "Mk")
    template = f"{{}} · {{}} / ({{}} · {NM_RPM_PER_KW})"
    value = start_ratio(torque, rpm, rated)
    ratio = work.step("k", "start ratio", value, "", template, torque, rpm, rated)
    work.check("start", ratio, Value(limit))


def check_torque(work: Working, unit: Unit, required: Value, rated: Value) -> None:
    """A machine that needs its torque takes more power from a unit that runs faster than asked."""
    duty, rpm = work.duty, work.duty.input_rpm / unit.ratio
    if rpm <= duty.output_rpm * (1 + SAME_SPEED):
        return
    needed, available = shaft_torque_nm(required, duty.output_rpm), shaft_torque_nm(rated, rpm)
    if duty.given_as_torque:
        template, speed = f"{NM_RPM_PER_KW} · {{}} / {{}}", work.output_speed
        work.check(
            "torque",
            work.step("Tr", "required torque", needed, "Nm", template, required, speed),
            work.step("T2N", "rated torque", available, "Nm", template, rated, Value(rpm, "n2N")),
        )
    elif needed > available and required <= rated:
        work.caveat(
            f"It carries the power, but at {number(rpm)} rpm. Its {number(available)} Nm are less "
            f"than the required {number(needed)} Nm. If the machine needs that torque, give "
            "torque_nm."
        )
