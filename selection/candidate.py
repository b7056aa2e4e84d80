"""One unit held against a duty, with its checks."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from gearcat.selection.catalog.edition import Edition
from gearcat.selection.catalog.figures import Figure, Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import Setting

Verdict = Literal["fits", "needs_cooling", "consult", "fails"]
OnFail = Literal["reject", "cooling", "consult"]
VERDICTS: tuple[Verdict, ...] = ("fits", "needs_cooling", "consult", "fails")
SIGNS = {True: "≤", False: ">", None: "against"}
NOT_LOAD = frozenset({"speed", "weight", "peak_input_speed", "input_speed", "motor_adapter"})
"""Checks that say nothing of how much strength is left unused."""


class Check(NamedTuple):
    """It is `ok` where `required` is at most `available`, and None where either is not known."""

    name: str
    required: Value
    available: Value
    ok: bool | None
    on_fail: OnFail

    @property
    def label(self) -> str:
        return self.name.replace("_", " ")

    @property
    def unit(self) -> str:
        return self.required.unit or self.available.unit

    @property
    def usage(self) -> float | None:
        """Required over available: above 1 it fails."""
        known = self.ok is not None and self.available > 0
        return max(0.0, self.required / self.available) if known else None

    @property
    def sign(self) -> str:
        return SIGNS[self.ok]

    @property
    def formula(self) -> str:
        return f"{self.required.working} {SIGNS[self.ok]} {self.available.working}"

    @property
    def figures(self) -> tuple[Figure, ...]:
        return tuple(dict.fromkeys(self.required.figures + self.available.figures))

    @property
    def summary(self) -> str:
        if self.ok is None:
            return f"{self.label}: a figure for this check is missing"
        return f"{self.label}: {self.required.text} {self.sign} {self.available.text}"


@dataclass(slots=True)
class Candidate:
    """One unit held against the duty. Only a rejected one has the verdict `fails`."""

    source: Edition
    series: str
    size: str
    variant: str | None
    ratio: float | None
    """Nominal. None for a gearmotor that is listed by its output speed."""
    actual_ratio: float
    output_rpm: float
    speed_error_pct: float
    verdict: Verdict
    reasons: tuple[str, ...]
    """Why the verdict is not `fits`."""
    checks: tuple[Check, ...]
    values: tuple[Value, ...]
    """The factors and every step of the sums, in order."""
    figures: tuple[Figure, ...]
    assumptions: tuple[str, ...]
    caveats: tuple[str, ...]
    rated_torque_nm: float | None
    service_factor: float | None
    """Rated torque over the duty's, before any factor."""
    cooling: str | None
    motor_kw: float | None
    details: Mapping[str, Setting]
    unit: Unit
    label: str
    """`P3L 20`, or `C307` where the size already says the series."""
    unchecked: tuple[str, ...] = ()
    """The keys of the duty that its catalog could not check."""
    if_confirmed: Verdict | None = None
    """Where it rests on a draft that nobody has confirmed, the verdict that it would have."""
    continuous: bool = True
    """False where nothing says that its rating holds for a unit that runs on."""
    efficiency: float | None = None
    efficiency_assumed: bool = False
    """The catalog gives none, so it is gearcat's figure for this kind of gearing."""
    energy_lost_kwh: float | None = None
    """In a year."""
    gear_type: str | None = None
    arrangement: str | None = None
    designation: str | None = None
    """The maker's order code. A part that the duty leaves open stands in <angle brackets>."""
    open_parts: tuple[str, ...] = ()
    not_loaded: tuple[str, ...] = ()
    """The catalog's tables that were not loaded and may bear on it."""
    weight_kg: float | None = None
    oil_l: float | None = None
    input_shaft_mm: float | None = None
    output_shaft_mm: float | None = None
    smaller: "Candidate | None" = None
    """The next smaller size of the series, which does not do."""
    without_cooling: "Candidate | None" = None
    """The smallest size of the series that needs no cooling."""
    might_do: "Candidate | None" = None
    """A smaller size that was passed over only because a figure of its own is in doubt."""

    @property
    def catalog(self) -> str:
        return self.source.catalog

    @property
    def edition(self) -> str:
        return self.source.edition

    @property
    def usage(self) -> float:
        """How much of the unit the tightest of the checks that size it takes."""
        sizing = (c.usage for c in self.checks if c.on_fail == "reject" and c.name not in NOT_LOAD)
        return max(filter(None, sizing), default=0.0)

    def check(self, name: str) -> Check:
        return {check.name: check for check in self.checks}[name]

    def value(self, symbol: str) -> Value:
        return {value.symbol: value for value in self.values}[symbol]
