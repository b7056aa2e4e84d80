"""From the cells of a row to its duty: what follows from several cells together."""

from collections.abc import Mapping
from dataclasses import replace

from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.model import LOAD_AGREEMENT, Duty
from gearcat.selection.errors import DutyError
from gearcat.sizing.lists.cells import RowCells

USUAL_MAINS_HZ = 50


def settle(row: RowCells) -> None:
    """Once all its cells are read."""
    if row.tag:
        row.keys.setdefault("name", row.tag)
    poles = row.keys.pop("poles", None)
    if row.errors:
        return
    if poles and "input_rpm" not in row.keys and not {"ratio", "output_rpm"} <= row.keys.keys():
        hertz = row.keys.get("frequency_hz", USUAL_MAINS_HZ)
        row.keys["input_rpm"] = rpm = 120 * hertz / poles
        row.notes.append(f"{poles:g} poles at {hertz:g} Hz turn at {number(rpm)} rpm")
    if row.drives:
        _count_drives(row)


def row_duty(row: RowCells, over: Mapping[str, object], strict: bool) -> Duty:
    """Unless `strict`, a power and a torque that disagree are a doubt, and no error."""
    if row.errors:
        raise DutyError(" ".join(row.errors))
    keys, doubts = dict(row.keys), list(row.doubts)
    on_motor = keys.pop("installed_service_factor", None)
    if not strict and {"power_kw", "torque_nm"} <= keys.keys():
        torque_nm = keys.pop("torque_nm")
        by_power = Duty.of(keys, row.decimal, over).torque_nm
        if abs(torque_nm / by_power - 1) <= LOAD_AGREEMENT:
            keys["torque_nm"] = torque_nm
        elif over.keys().isdisjoint(("power_kw", "torque_nm", "phases")):
            doubts.append(
                f"The list's power gives {number(by_power)} Nm, and its torque is "
                f"{number(torque_nm)} Nm. It is sized for the greater."
            )
            keys |= {"power_kw": None, "torque_nm": torque_nm} if torque_nm > by_power else {}
    duty = Duty.of(keys, row.decimal, over).in_list(*dict.fromkeys(doubts))
    duty = _with_factor_on_motor(duty, on_motor) if on_motor else duty
    return replace(duty, assumptions=(*row.notes, *duty.assumptions))


def _with_factor_on_motor(duty: Duty, factor: float) -> Duty:
    """`min_service_factor` is on the load, which is less than the motor gives."""
    motor_kw = duty.number("motor_kw")
    on_load = factor * max((motor_kw or 0) / duty.power_kw, 1)
    duty = duty.replace(min_service_factor=max(on_load, duty.number("min_service_factor") or 0))
    if not motor_kw:
        return duty.in_list("The service factor is on the motor's power, which is not given.")
    said = f"a service factor of {number(factor)} on the motor is {number(on_load)} on the load"
    return replace(duty, assumptions=(said, *duty.assumptions))


def _count_drives(row: RowCells) -> None:
    count = max(row.drives.values())
    if row.quantity not in (None, 1, count):
        row.notes.append(f"{row.quantity} machines with {count} drives each")
    elif row.quantity == count:
        row.notes.append(f"the list's quantity of {count} is taken to count those drives")
    row.quantity = count if row.quantity in (None, count) else row.quantity * count
    motor_kw, power_kw = row.keys.get("motor_kw"), row.keys.get("power_kw")
    if motor_kw and power_kw and power_kw > motor_kw and "power_kw" not in row.drives:
        row.keys["power_kw"] = power_kw / count
        row.doubts.append(
            f"The {number(power_kw)} kW absorbed are taken as shared evenly by the {count} drives."
        )
