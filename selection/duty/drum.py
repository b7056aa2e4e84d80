"""From rope and drum to torque and speed, before any catalog is asked."""

import math
from collections.abc import Mapping

from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.keys import Setting
from gearcat.selection.errors import DutyError

AGREEMENT = 0.05
"""How far a torque or speed that is given may lie from that of the rope."""


def winding_diameter_mm(drum_mm: float, rope_mm: float, layers: float) -> float:
    """Where the rope pulls on its top layer: Dw = Dd + (2 · st − 1) · Dr.

    >>> winding_diameter_mm(400, 20, 3)
    500
    """
    return drum_mm + (2 * layers - 1) * rope_mm


def drum_rpm(rope_m_min: float, winding_mm: float) -> float:
    """n2 = 1000 · v / (π · Dw), which the catalog writes as 318.31 · v / Dw.

    >>> round(drum_rpm(20, 500), 2)
    12.73
    """
    return 1000 * rope_m_min / (math.pi * winding_mm)


def drum_torque_nm(pull_kn: float, winding_mm: float) -> float:
    """M2 = Fp · Dw / 2.

    >>> drum_torque_nm(140, 500)
    35000.0
    """
    return pull_kn * winding_mm / 2


def derive(given: Mapping[str, Setting]) -> dict[str, float]:
    """
    >>> derive({"rope_pull_kn": 100.0, "drum_diameter_mm": 480.0, "rope_diameter_mm": 20.0})
    {'torque_nm': 25000.0}
    """
    numbers = {name: value for name, value in given.items() if isinstance(value, float)}
    _require_sense(numbers)
    if "drum_diameter_mm" not in numbers:
        return {}
    winding_mm = winding_diameter_mm(
        numbers["drum_diameter_mm"], numbers["rope_diameter_mm"], numbers.get("rope_layers", 1)
    )
    found = {}
    if pull_kn := numbers.get("rope_pull_kn"):
        torque_nm = drum_torque_nm(pull_kn, winding_mm)
        found["torque_nm"] = _agreed(numbers, "torque_nm", torque_nm, "rope_pull_kn")
    if speed := numbers.get("rope_speed_m_min"):
        rpm = drum_rpm(speed, winding_mm)
        found["output_rpm"] = _agreed(numbers, "output_rpm", rpm, "rope_speed_m_min")
    return found


def _agreed(numbers: Mapping[str, float], key: str, worked: float, source: str) -> float:
    stated = numbers.get(key, worked)
    if abs(stated / worked - 1) > AGREEMENT:
        raise DutyError(
            f"{source} and the drum give {key} = {number(worked)}, but {key} is "
            f"{number(stated)}. Give one of the two."
        )
    return max(stated, worked)


def _require_sense(numbers: Mapping[str, float]) -> None:
    needs = {
        "drum_diameter_mm": "rope_diameter_mm",
        "rope_speed_m_min": "drum_diameter_mm",
        "rope_position_mm": "drum_length_mm",
        "motor_inertia_kgm2": "load_inertia_kgm2",
        "load_inertia_kgm2": "motor_inertia_kgm2",
    }
    # Beside a torque or a power, the pull serves only the bearing check.
    if not numbers.keys() & {"torque_nm", "power_kw"}:
        needs["rope_pull_kn"] = "drum_diameter_mm"
    for key, partner in needs.items():
        if key in numbers and partner not in numbers:
            raise DutyError(f"{key} cannot be used without {partner}. Give that too.")
    if numbers.get("rope_position_mm", -1) >= numbers.get("drum_length_mm", 0):
        raise DutyError("rope_position_mm is not on the drum. Make it less than drum_length_mm.")
