"""The worm catalog's sums."""

import math


def equivalent_torque_nm(torque_nm: float, factor: float) -> float:
    """Torque to hold against a rating: T2 · f.

    >>> round(equivalent_torque_nm(4 * 9550 / 29, 1.62))
    2134
    """
    return torque_nm * factor


def input_power_kw(torque_nm: float, rated_input_kw: float, rated_torque_nm: float) -> float:
    """Power that the prime mover must give, in proportion to the rating: T2 · P1N / T2N.

    >>> round(input_power_kw(38 * 9550 / 31, 109, 29100), 2)
    43.85
    """
    return torque_nm * rated_input_kw / rated_torque_nm if rated_torque_nm else math.nan


def overhung_load_n(torque_nm: float, member_factor: float, pitch_radius_mm: float) -> float:
    """Equivalent load of a sprocket, pinion or pulley on the output shaft: 1000 · T2 · K / R.

    >>> overhung_load_n(1200, 1.5, 200)
    9000.0
    """
    return 1000 * torque_nm * member_factor / pitch_radius_mm


def between_speeds(
    rpm: float, slow_rpm: float, at_slow: float, fast_rpm: float, at_fast: float
) -> float:
    """A rating between two tabulated speeds, on the power law through both.

    A worm gear's torque falls ever more slowly with speed, so a straight line would overstate it.
    Size 700 at ratio 25 has 5409 Nm at 150 rpm and 3901 at 500, and prints 4513 at 300, where
    the line gives 4763:

    >>> round(between_speeds(300, 150, 5409, 500, 3901))
    4481
    """
    share = math.log(rpm / slow_rpm) / math.log(fast_rpm / slow_rpm)
    return at_slow * math.pow(at_fast / at_slow, share)
