"""Invented gear units, and what they carry. Everything here is in Nm, kW, rpm, N and kg."""

import math
from dataclasses import dataclass, field, replace
from random import Random

POWER_CONSTANT = 9550
MOTORS_KW = (
    *(0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5),
    *(22, 30, 37, 45, 55, 75, 90, 110, 132, 160, 200),
)
FRAMES = (
    *(56, 56, 63, 63, 71, 71, 80, 80, 90, 90, 100, 100, 112, 132, 132, 160, 160, 180),
    *(180, 200, 225, 225, 250, 280, 280, 315, 315, 315, 315),
)
KW_PER_HP = 0.7457
MOTORS_HP = (0.25, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100)
R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9)
PREFERRED = tuple(round(step * 10**decade, 2) for decade in range(4) for step in R20)
WORM_RATIOS = (
    (5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100),
    (7, 10, 15, 20, 28, 40, 49, 56, 70),
)
SERVO_RATIOS = (3, 4, 5, 7, 8, 10, 12, 15, 16, 20, 25, 32, 35, 40, 50, 64, 70, 100)
SHARED_RATIOS = {
    "cycloidal": (6, 8, 11, 13, 15, 17, 21, 25, 29, 35, 43, 51, 59, 71, 87),
    "strain_wave": (30, 50, 80, 100, 120, 160),
    "small": (3, 3.6, 5, 6, 7.5, 9, 12.5, 15, 18, 25, 30, 36, 50, 60, 75, 90, 100, 120, 150, 180),
}
SMALLEST_NM = {
    "helical": (60, 250),
    "worm": (18, 60),
    "industrial": (3000, 15000),
    "planetary": (900, 4000),
    "servo": (12, 40),
    "miniature": (0.15, 0.6),
    "cycloidal": (25, 200),
    "strain_wave": (6, 20),
    "small": (2, 5),
    "valve": (150, 600),
}
"""The kinds of unit, and the range of the smallest size's torque."""


@dataclass(frozen=True)
class Gearset:
    ratio: float
    """As the catalog names it."""
    actual: float
    stages: int
    strength: float
    """The share of the housing's torque that these gears carry."""


@dataclass(frozen=True, eq=False)
class Unit:
    kind: str
    series: str
    size: str
    model: str
    rank: int
    limit_nm: float
    gearsets: tuple[Gearset, ...] = field(repr=False)
    stage_efficiency: float = 0.98
    top_rpm: float = math.inf

    @property
    def weight(self) -> float:
        compact = self.kind in ("planetary", "strain_wave")
        return (0.045 if compact else 0.14) * self.limit_nm**0.85

    def at(self, n1: float, **conditions) -> list["Point"]:
        return [Point(self, gearset, n1, **conditions) for gearset in self.gearsets]


@dataclass(frozen=True)
class Motor:
    kw: float
    poles: int
    rpm: float
    frame: int
    name: str


@dataclass(frozen=True)
class Point:
    """One unit with one ratio at one speed: alone, or with a motor."""

    unit: Unit
    gearset: Gearset
    n1: float
    motor: Motor | None = None
    life_h: float | None = None
    life_factor: float | None = None
    """Output speed times hours."""
    fem_class: str | None = None
    frequency_hz: int | None = None

    def but(self, **changes) -> "Point":
        return replace(self, **changes)

    @property
    def is_offered(self) -> bool:
        return self.n1 <= self.unit.top_rpm or self.ratio > 14

    @property
    def ratio(self) -> float:
        return self.gearset.ratio

    @property
    def actual_ratio(self) -> float:
        return self.gearset.actual

    @property
    def stages(self) -> int:
        return self.gearset.stages

    @property
    def n2(self) -> float:
        return self.n1 / self.actual_ratio

    @property
    def efficiency(self) -> float:
        unit = self.unit
        if unit.kind not in ("worm", "valve"):
            return unit.stage_efficiency**self.stages
        # A worm loses tan(friction angle) against its lead, which falls with the ratio.
        worm_ratio = self.actual_ratio / (3 if self.stages > 1 else 1)
        friction = 0.016 * (1400 / self.n1) ** 0.25 * (60 / unit.limit_nm) ** 0.13
        return unit.stage_efficiency**self.stages / (1.04 + friction * worm_ratio**0.95)

    @property
    def capacity(self) -> float:
        """The unit's own rating: pitting limits it at speed, and the housing when slow."""
        unit, fixed = self.unit, self.unit.limit_nm * self.gearset.strength
        if self.life_h or self.life_factor:
            turns = self.life_factor or self.life_h * self.n2
            return fixed * min(1, (30_000 / turns) ** 0.13)
        if self.fem_class:
            return fixed * 0.87 ** (int(self.fem_class[1]) - 2)
        if unit.kind == "worm":
            return fixed * (500 / max(self.n1, 300)) ** 0.27
        if unit.kind in ("helical", "cycloidal", "planetary"):
            return fixed * min(1, (70 / self.n2) ** 0.3)
        return fixed

    @property
    def torque(self) -> float:
        if not self.motor:
            return self.capacity
        return POWER_CONSTANT * self.motor.kw * self.efficiency / self.n2

    @property
    def output_power(self) -> float:
        return self.torque * self.n2 / POWER_CONSTANT

    @property
    def power(self) -> float:
        return self.output_power / self.efficiency

    @property
    def motor_kw(self) -> float:
        return self.motor.kw

    @property
    def service_factor(self) -> float:
        return self.capacity / self.torque

    @property
    def overhung_load(self) -> float:
        return 260 * self.unit.limit_nm**0.55 * min(1, (25 / self.n2) ** 0.33)

    @property
    def input_radial_load(self) -> float:
        return 45 * self.unit.limit_nm**0.5 * min(1, (900 / self.n1) ** 0.33)

    @property
    def axial_load(self) -> float:
        return 0.4 * self.overhung_load

    @property
    def thermal(self) -> float:
        """What the housing sheds, over the share of the power that turns to heat."""
        return 0.0042 * self.unit.limit_nm**0.66 / max(1 - self.efficiency, 0.02)

    @property
    def thermal_fan(self) -> float:
        return self.thermal * (1.2 + self.n1 / 2000)

    @property
    def weight(self) -> float:
        return self.unit.weight + (11 * self.motor.kw**0.85 if self.motor else 0)

    @property
    def acceleration_torque(self) -> float:
        return 1.6 * self.capacity

    @property
    def emergency_torque(self) -> float:
        return 2.9 * self.capacity

    @property
    def peak_torque(self) -> float:
        return 2.1 * self.unit.limit_nm * self.gearset.strength

    @property
    def max_input_speed(self) -> float:
        return max(3000, 8000 - 1000 * self.unit.rank)

    @property
    def nominal_input_speed(self) -> float:
        return max(1500, 3500 - 400 * self.unit.rank) + 500 * (self.stages > 1)

    @property
    def max_motor_power(self) -> float:
        return max((kw for kw in MOTORS_KW if kw <= 1.15 * self.power), default=MOTORS_KW[0])

    @property
    def inertia(self) -> float:
        return 0.004 * self.unit.limit_nm**1.25 * (0.3 + 4 / self.ratio)

    @property
    def backlash(self) -> float:
        return 3 + 2 * self.stages

    @property
    def stiffness(self) -> float:
        return 0.11 * self.unit.limit_nm


def invent_series(random: Random, kind: str, name: str, sizes: int = 0) -> list[Unit]:
    count = sizes or random.randint(4, 7)
    form = random.choice(("{} {}", "{} {}", "{}{}", "{}-{}"))
    limit = random.uniform(*SMALLEST_NM[kind])
    growth = random.uniform(1.3, 1.6) if kind == "industrial" else random.uniform(1.6, 2.3)
    shared = _shared_ratios(random, kind)
    stage_efficiency = {
        "cycloidal": 0.93,
        "strain_wave": 0.75,
        "miniature": 0.9,
        "small": 0.9,
    }.get(kind) or random.choice((0.97, 0.975, 0.98, 0.985))
    digits, slows_down = random.choice((1, 2, 2)), random.random() < 0.4
    units = []
    for rank, size in enumerate(_size_names(random, kind, count)):
        gearsets = _gearsets(random, kind, shared or _own_ratios(random, kind, digits))
        top_rpm = 2000 if slows_down and rank >= count - 2 else math.inf
        rounded = float(f"{limit:.2g}")
        model = form.format(name, size)
        units.append(
            Unit(kind, name, size, model, rank, rounded, gearsets, stage_efficiency, top_rpm)
        )
        limit *= growth * random.uniform(0.93, 1.08)
    return units


def with_first_stage(unit: Unit, series: str, model: str) -> Unit:
    """The unit behind a helical stage of 3:1. Being slower, it carries more."""
    gearsets = tuple(
        Gearset(g.ratio * 3, g.actual * 3, g.stages + 1, g.strength * 1.25)
        for g in unit.gearsets
        if g.ratio >= 20
    )
    return replace(unit, series=series, model=model, gearsets=gearsets)


def _size_names(random: Random, kind: str, count: int) -> list[str]:
    if kind in ("worm", "servo", "miniature", "strain_wave"):
        sizes = {
            "worm": (30, 40, 50, 63, 75, 90, 110, 130, 150, 175, 200, 250),
            "servo": (42, 60, 90, 115, 142, 180, 220, 255, 285, 320, 355, 400),
            "miniature": (12, 16, 22, 28, 32, 36, 42, 52, 62, 72, 81, 105),
            "strain_wave": (14, 17, 20, 25, 32, 40, 45, 50, 58, 65, 80, 90),
        }[kind]
        width = random.choice((0, 3)) if kind in ("worm", "servo") else 0
        return [str(size).zfill(width) for size in sizes[:count]]
    first, step = random.choice(
        ((2, 1), (13, 10), (102, 100), (20, 10), (301, 2), (160, 40), (19, 10))
    )
    return [str(first + step * rank) for rank in range(count)]


def _shared_ratios(random: Random, kind: str) -> tuple[float, ...]:
    if kind == "industrial":
        start = random.randint(14, 28)
        return PREFERRED[start : start + random.randint(9, 14)]
    if kind == "servo":
        return tuple(ratio for ratio in SERVO_RATIOS if ratio in (5, 10) or random.random() < 0.7)
    return random.choice(WORM_RATIOS) if kind == "worm" else SHARED_RATIOS.get(kind, ())


def _own_ratios(random: Random, kind: str, digits: int) -> tuple[float, ...]:
    if kind == "valve":
        return tuple(sorted(random.sample(range(32, 90, 2), random.randint(1, 3))))
    if kind == "miniature":
        pair = random.choice((3.7, 3.75, 4)), random.choice((4.75, 5.2, 6.25))
        ratios = (pair[0] ** (n - k) * pair[1] ** k for n in (1, 2, 3, 4) for k in range(n + 1))
        return tuple(sorted({round(r, 2) if r < 10 else round(r) for r in ratios}))
    ratios, ratio = [], random.uniform(3.2, 7)
    for _ in range(random.randint(9, 18)):
        ratios.append(round(ratio, digits if ratio < 100 or digits == 2 else 0))
        ratio *= random.uniform(1.15, 1.75) if kind == "planetary" else random.uniform(1.09, 1.38)
    return tuple(ratios)


def _gearsets(random: Random, kind: str, ratios: tuple[float, ...]) -> tuple[Gearset, ...]:
    """Real gear sets are not smooth: here and there a small pinion is the weak part."""
    gearsets = []
    for ratio in ratios:
        actual = round(ratio * random.uniform(0.975, 1.025), 3) if kind == "industrial" else ratio
        strength = random.uniform(0.72, 0.95) if random.random() < 0.2 else 1
        if kind == "worm":
            strength = random.uniform(0.95, 1.03) * (1 - 0.13 * math.log(ratio / 30) ** 2)
        elif kind == "servo":
            strength = {3: 0.75, 7: 0.9, 8: 0.8, 10: 0.62, 64: 0.8, 70: 0.9, 100: 0.62}.get(
                ratio, 1
            )
        elif kind == "strain_wave":
            strength = min(1, (ratio / 100) ** 0.6)
        stages = _stages(kind, ratio)
        if kind == "miniature":
            strength = (0.3, 0.6, 1, 1)[min(stages, 4) - 1]
        gearsets.append(Gearset(ratio, actual, stages, 1 if kind == "small" else strength))
    return tuple(gearsets)


def _stages(kind: str, ratio: float) -> int:
    if kind in ("worm", "valve", "cycloidal", "strain_wave"):
        return 1
    widest = {"servo": 10, "planetary": 7.5, "miniature": 6.5}.get(kind, 5.6)
    stages = math.ceil(math.log(ratio, widest) - 1e-9)
    return max(stages, 2) if kind in ("helical", "small") else stages


def invent_motors(random: Random, poles: int = 4, hz: int = 50, in_hp: bool = False) -> list[Motor]:
    """Catalogs either give each motor its own slip, or call them all 1400."""
    synchronous = 120 * hz / poles
    common = random.choice((0, 0, 1)) or None
    form = random.choice(("{f}{l}{p}", "{f} {l}{p}", "YM{f}{l}/{p}", "TN {f}{l} {p}", "{f}{l}-{p}"))
    motors = []
    for kw in [hp * KW_PER_HP for hp in MOTORS_HP] if in_hp else MOTORS_KW:
        place = min(range(len(MOTORS_KW)), key=lambda n: abs(MOTORS_KW[n] - kw))
        frame = FRAMES[min(place + 2 * (poles > 4), len(FRAMES) - 1)]
        slip = 0.06 * kw**-0.3
        rpm = 5 * round(synchronous * (1 - slip) / 5)
        if common:
            rpm = {1500: 1400, 1000: 900, 3000: 2800, 1800: 1750}.get(synchronous, rpm)
        letter = ("AB" if frame < 90 else "SM")[place % 2]
        motors.append(Motor(kw, poles, rpm, frame, form.format(f=frame, l=letter, p=poles)))
    return motors


def gearmotors(units: list[Unit], motor: Motor, most: float = 3.6) -> list[Point]:
    """The pairings that a maker would list, unit by unit from the largest, slowest first."""
    return [
        point
        for unit in reversed(units)
        for point in reversed(unit.at(motor.rpm, motor=motor))
        if 0.8 <= point.service_factor <= most and point.is_offered
    ]
