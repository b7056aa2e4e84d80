"""The catalog's formulas, each to be held beside it."""

import math
from collections.abc import Iterable


def equivalent_rpm(levels: Iterable[tuple[float, float]]) -> float:
    """The mean of speeds, each with its time: Σ n · t / Σ t.

    >>> equivalent_rpm([(10, 25), (30, 75)])
    25.0
    """
    pairs = list(levels)
    return sum(rpm * time for rpm, time in pairs) / sum(time for _, time in pairs)


def equivalent_power_kw(levels: Iterable[tuple[float, float]]) -> float:
    """The cubic mean of powers, each with its time: ∛(Σ P³ · t / Σ t).

    >>> round(equivalent_power_kw([(40, 12.5), (0, 87.5)]), 6)
    20.0
    """
    pairs = list(levels)
    return math.cbrt(sum(kw**3 * time for kw, time in pairs) / sum(time for _, time in pairs))


def bearing_load(pull: float, length_mm: float, position_mm: float, offset_mm: float) -> float:
    """The drive's share of the rope pull, in the pull's unit: Fr2 = Fp · (l − x) / (l + Z).

    >>> bearing_load(100, 790, 390, 10)
    50.0
    """
    return pull * (length_mm - position_mm) / (length_mm + offset_mm)


def bearing_life_h(rating: float, load: float, rpm: float, exponent: float) -> float:
    """L10h = (C / Fr2)^p · 10⁶ / (60 · n2), with C and Fr2 in one unit.

    >>> round(bearing_life_h(341, 341, 10, 3.33))
    1667
    """
    return math.pow(rating / load, exponent) * 1e6 / (60 * rpm)


def start_torque_nm(driving_nm: float, load_nm: float, load_share: float) -> float:
    """Output torque in a start: (Md − M2) · J / (J + J0) + M2.

    `driving_nm` is the motor's starting torque at the output, and `load_share` is J / (J + J0).

    >>> start_torque_nm(80_000, 30_000, 0.2)
    40000.0
    """
    return (driving_nm - load_nm) * load_share + load_nm


def braking_torque_nm(brake_nm: float, load_nm: float, load_share: float) -> float:
    """Output torque in a stop: (Mf · i / η + M2) · J / (J + J0) − M2.

    `brake_nm` is Mf · i / η. A load that works against the brake is negative.

    >>> braking_torque_nm(90_000, 30_000, 0.5), braking_torque_nm(90_000, -30_000, 0.5)
    (30000.0, 60000.0)
    """
    return (brake_nm + load_nm) * load_share - load_nm


def cooler_power_kw(input_kw: float, thermal_kw: float, efficiency: float, fouling: float) -> float:
    """The heat that a cooler must take: Ps = (P1 − Pt) · (1 − η) · K1.

    >>> round(cooler_power_kw(80, 18, 0.91, 1.18), 2)
    6.58
    """
    return (input_kw - thermal_kw) * (1 - efficiency) * fouling
