"""Formulas and standard sizes that every method shares."""

from bisect import bisect_left

NM_RPM_PER_KW = 9550
ROUNDING = 1e-9
"""The share by which two sums may differ and still count as equal."""
SAME_SPEED = 0.001
"""Speeds that differ by this share count as one."""
# fmt: off
IEC_MOTORS_KW = (
    0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5,
    22, 30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630, 710,
    800, 900, 1000, 1120, 1250, 1400, 1600, 1800, 2000, 2240, 2500, 2800, 3150, 3550, 4000, 4500,
    5000,
)
IEC_FRAMES = (63, 71, 80, 90, 100, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355)
LARGEST_KW_IN_FRAME = {
    2: (0.25, 0.55, 1.1, 2.2, 3, 4, 7.5, 18.5, 22, 37, 45, 55, 90, 200, 315),
    4: (0.18, 0.37, 0.75, 1.5, 3, 4, 7.5, 15, 22, 30, 45, 55, 90, 200, 315),
    6: (0.09, 0.25, 0.55, 1.1, 1.5, 2.2, 5.5, 11, 15, 22, 30, 37, 55, 132, 250),
    8: (0.06, 0.12, 0.25, 0.55, 1.1, 1.5, 3, 7.5, 11, 15, 22, 30, 45, 110, 200),
}
"""By the number of poles: the usual assignment of cage motors to the IEC frames."""
# fmt: on


def shaft_power_kw(torque_nm: float, rpm: float) -> float:
    """P = T · n / 9550.

    >>> round(shaft_power_kw(300_000, 1.65), 2)
    51.83
    """
    return torque_nm * rpm / NM_RPM_PER_KW


def shaft_torque_nm(power_kw: float, rpm: float) -> float:
    """T = 9550 · P / n.

    >>> round(shaft_torque_nm(4, 29))
    1317
    """
    return power_kw * NM_RPM_PER_KW / rpm


def standard_motor_kw(input_kw: float) -> float | None:
    """The smallest standard motor that gives this power, or None above the largest.

    >>> standard_motor_kw(4.895), standard_motor_kw(45), standard_motor_kw(9000)
    (5.5, 45, None)
    """
    place = bisect_left(IEC_MOTORS_KW, input_kw - 1e-9)
    return IEC_MOTORS_KW[place] if place < len(IEC_MOTORS_KW) and input_kw > 0 else None


def motor_frame(motor_kw: float, rpm: float) -> int | None:
    """The IEC frame that a standard motor of this power and speed usually has.

    >>> motor_frame(22, 1470), motor_frame(22, 980), motor_frame(22, 1170), motor_frame(22, 300)
    (180, 200, 200, None)
    """
    poles = 2 if rpm > 2400 else 4 if rpm > 1250 else 6 if rpm > 900 else 8
    place = bisect_left(LARGEST_KW_IN_FRAME[poles], motor_kw - 1e-9)
    return IEC_FRAMES[place] if place < len(IEC_FRAMES) and 650 < rpm <= 3600 else None


def interpolate(x: float, x0: float, y0: float, x1: float, y1: float) -> float:
    """The straight line through two points.

    >>> interpolate(1250, 1000, 10, 1500, 14)
    12.0
    """
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
