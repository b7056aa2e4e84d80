"""What the two editions of the invented catalog say. No such maker or gearbox exists."""

from dataclasses import dataclass
from math import floor, log10

INPUT_SPEEDS_RPM = (1500, 1000, 750)
SERIES = {"HX": "helical gear units", "BX": "bevel-helical gear units"}
RATIOS = {"HX": (6.3, 8, 10, 12.5, 16, 20), "BX": (25, 31.5, 40, 50, 63, 80)}
NOMINAL_TORQUE_NM = {30: 1000, 40: 1800, 50: 3150, 60: 5300, 70: 8500, 80: 13200, 90: 20000}
TORQUE_BY_SPEED = {1500: 1, 1000: 1.04, 750: 1.07}
SITES = {
    "confined": ("Small confined room", 1),
    "hall": ("Large hall or workshop", 1.4),
    "outdoors": ("Outdoors", 1.9),
}
HOURS = ((0, 3), (3, 10), (10, 24))
SERVICE_FACTORS = {
    "Agitators for liquids": (1.0, 1.0, 1.25),
    "Belt conveyors": (1.0, 1.25, 1.5),
    "Bucket elevators": (1.25, 1.4, 1.6),
    "Centrifugal pumps": (1.0, 1.1, 1.3),
    "Concrete mixers": (1.25, 1.5, 1.75),
    "Cooling tower fans": (1.25, 1.5, 1.75),
    "Extruders": (1.4, 1.6, 1.8),
    "Screw conveyors": (1.0, 1.25, 1.5),
    "Stone crushers": (1.6, 1.8, 2.25),
}
THERMAL_FACTORS = {10: 1.15, 20: 1.0, 30: 0.85, 40: 0.7}
DIMENSIONS = ("A", "B", "H", "d1", "d2", "L2")


@dataclass(frozen=True)
class Edition:
    name: str
    sizes: tuple[int, ...]
    lowered: dict[tuple[str, int, float], float]
    """By series, size and ratio: the share of its rating that a unit keeps."""
    typos: dict[tuple[object, ...], float]
    """What is printed in the place of a figure."""


LOST_POINT = ("power", "HX", 40, 12.5, 1500)
SWAPPED_DIGITS = ("power", "HX", 80, 12.5, 1500)
WRONG_DIGIT = ("dimension", 50, "B")

FIRST = Edition(
    "2025",
    sizes=(30, 40, 50, 60, 70, 80),
    lowered={},
    typos={LOST_POINT: 225, SWAPPED_DIGITS: 196, WRONG_DIGIT: 775},
)
SECOND = Edition(
    "2027",
    sizes=(40, 50, 60, 70, 80, 90),
    lowered={("BX", 50, 40): 0.9, ("BX", 50, 50): 0.9},
    typos={SWAPPED_DIGITS: 196, WRONG_DIGIT: 775},
)


def rounded(value: float, digits: int = 3) -> float:
    return round(value, digits - 1 - floor(log10(value)))


def actual_ratio(size: int, ratio: float) -> float:
    """Tooth counts miss the nominal ratio by up to 2 %, a little differently in each size."""
    miss = (size * 7 + round(ratio * 10) * 3) % 11 - 5
    return round(ratio * (1 + miss * 0.004), 2)


def torque_nm(edition: Edition, series: str, size: int, ratio: float, input_rpm: int) -> float:
    kept = edition.lowered.get((series, size, ratio), 1)
    return rounded(NOMINAL_TORQUE_NM[size] * TORQUE_BY_SPEED[input_rpm] * kept)


def power_kw(edition: Edition, series: str, size: int, ratio: float, input_rpm: int) -> float:
    torque = torque_nm(edition, series, size, ratio, input_rpm)
    return rounded(torque * input_rpm / actual_ratio(size, ratio) / 9550)


def thermal_kw(series: str, size: int, site: str) -> float:
    cooling = SITES[site][1] * (1 if series == "HX" else 0.7)
    return rounded(0.19 * NOMINAL_TORQUE_NM[size] ** (2 / 3) * cooling)


def dimension_mm(size: int, name: str) -> float:
    scale = NOMINAL_TORQUE_NM[size] ** (1 / 3)
    share = {"A": 31, "B": 18.6, "H": 13, "d1": 2.4, "d2": 5, "L2": 10}[name]
    step = 1 if name == "d1" else 5
    return round(scale * share / step) * step


def weight_kg(size: int) -> float:
    return rounded(NOMINAL_TORQUE_NM[size] * 0.046, 2)
