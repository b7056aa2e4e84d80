"""The duty: what the user gave, checked, and the load and speeds that follow from it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.drum import derive
from gearcat.selection.duty.keys import Key, Setting, key_name
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.duty.phases import Phase, read_phases
from gearcat.selection.errors import DutyError
from gearcat.selection.mechanics import shaft_power_kw, shaft_torque_nm

FORMAT = 1
LOAD_AGREEMENT = 0.05
USUAL_HZ = 50.0
FOUR_POLE_RPM_PER_HZ = 30
LOAD_KEYS = ("power_kw", "torque_nm", "rope_pull_kn")
SAME_THING = ({"power_kw", "torque_nm", "phases"}, {"output_rpm", "ratio"})


@dataclass(frozen=True, slots=True)
class Duty:
    """A checked duty. Make one with `Duty.of`.

    Load and speeds are always there, worked out where they were not given. Under a varying load
    the torque and the power are those of the heaviest phase.
    """

    given: Mapping[str, Setting]
    power_kw: float
    torque_nm: float
    input_rpm: float
    output_rpm: float
    ratio: float
    speed_tolerance_pct: float
    phases: tuple[Phase, ...] = ()
    assumptions: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    """What is unsure about the duty itself. Each is a reason for `consult` in every candidate."""
    from_list: bool = False
    """Nobody is there to name the machine again, so one without a match gives `consult`."""

    @classmethod
    def of(
        cls,
        keys: Mapping[str, object],
        decimal: str | None = None,
        over: Mapping[str, object] | None = None,
    ) -> "Duty":
        """Check the keys. None and empty text count as not given. `over` goes over `keys`."""
        raw = _merged(_named(keys), _named(over or {}))
        _require_format(raw.pop("format", FORMAT))
        if not raw:
            raise DutyError("the duty is empty. Give a load and a speed, like power_kw and ratio.")
        listed = raw.pop("phases", None)
        known = duty_keys()
        given = {name: known[name].read(value, decimal) for name, value in raw.items()}
        numbers = {name: value for name, value in given.items() if isinstance(value, float)}
        numbers |= derive(given)
        assumed: list[str] = []
        input_rpm, output_rpm, ratio = _speeds(numbers, assumed)
        phases = () if listed is None else read_phases(listed, output_rpm, decimal)
        torque_nm, power_kw = _load(numbers, phases, output_rpm, assumed)
        speeds = input_rpm, output_rpm, ratio, _tolerance_pct(given)
        return cls(given, power_kw, torque_nm, *speeds, phases, tuple(assumed))

    @classmethod
    def unread(cls, name: str = "") -> "Duty":
        """Stands for a duty that could not be read. Its load and speeds are NaN."""
        nan = math.nan
        return cls({"name": name} if name else {}, nan, nan, nan, nan, nan, nan)

    def in_list(self, *doubts: str) -> "Duty":
        """The same duty as a row of a drive list, with what is unsure about that row."""
        return replace(self, doubts=self.doubts + doubts, from_list=True)

    @property
    def name(self) -> str:
        return self.text("name") or ""

    @property
    def named_unit(self) -> str:
        """The series and size that it asks for, if any."""
        return " ".join(filter(None, (self.text("series"), self.text("size"))))

    @property
    def given_as_torque(self) -> bool:
        """Whether the machine is said to need a torque, whatever speed the unit then runs at."""
        return bool(self.phases) or not self.given.keys().isdisjoint(("torque_nm", "rope_pull_kn"))

    @property
    def load_is_motor(self) -> bool:
        """Whether the motor's power stands in for the load. That is power at the input shaft."""
        return not self.phases and self.given.keys().isdisjoint(LOAD_KEYS)

    def number(self, key: str) -> float | None:
        """What was given for a key. `Working.given` falls back on the default, and says so."""
        value = self.given.get(key)
        return value if isinstance(value, float) else None

    def text(self, key: str) -> str | None:
        value = self.given.get(key)
        return value if isinstance(value, str) else None

    def flag(self, key: str) -> bool:
        return self.given.get(key) is True

    def keys(self) -> dict[str, Any]:
        """The keys that make this duty again."""
        phases = {"phases": [phase._asdict() for phase in self.phases]} if self.phases else {}
        return {**self.given, **phases}

    def replace(self, **keys: object) -> "Duty":
        """The same duty with other keys. None takes a key away."""
        other = Duty.of({k: v for k, v in self.keys().items() if k not in keys}, over=keys)
        return replace(other, doubts=self.doubts, from_list=self.from_list)


def _merged(keys: dict[str, object], over: dict[str, object]) -> dict[str, object]:
    """A key also takes the place of the other ways to say the same."""
    gone = {name for group in SAME_THING if group & over.keys() for name in group}
    return {name: value for name, value in keys.items() if name not in gone} | over


def _named(keys: Mapping[str, object]) -> dict[str, object]:
    named: dict[str, object] = {}
    for written, value in keys.items():
        name = written if written in duty_keys() else key_name(str(written))
        if name != "format" and name not in duty_keys():
            raise DutyError(f"unknown key {written!r}. {_key_hint(name)}")
        if value is None or (isinstance(value, str) and not value.strip()):
            continue
        if name in named:
            raise DutyError(f"{name} is given twice. Keep one.")
        named[name] = value
    return named


def _key_hint(name: str) -> str:
    from difflib import get_close_matches

    close = get_close_matches(name, duty_keys(), n=1, cutoff=0.7)
    return f"Did you mean {close[0]}?" if close else "`gearcat select --help` lists the keys."


def _require_format(given: object) -> None:
    version = Key("format", "", type="integer", low=1).read(given)
    if version != FORMAT:
        raise DutyError(
            f"the duty is in format {version:g}, and this gearcat reads format {FORMAT}. "
            "Install a newer gearcat."
        )


def _tolerance_pct(given: Mapping[str, Setting]) -> float:
    return float(
        given.get("speed_tolerance_pct") or duty_keys()["speed_tolerance_pct"].default or 0
    )


def _speeds(numbers: Mapping[str, float], assumed: list[str]) -> tuple[float, float, float]:
    input_rpm, output_rpm, ratio = map(numbers.get, ("input_rpm", "output_rpm", "ratio"))
    if output_rpm and ratio and not input_rpm:
        return output_rpm * ratio, output_rpm, ratio
    if not input_rpm:
        input_rpm = FOUR_POLE_RPM_PER_HZ * numbers.get("frequency_hz", USUAL_HZ)
        assumed.append(f"input_rpm = {number(input_rpm)} rpm (default)")
    if output_rpm and ratio:
        if abs(input_rpm / ratio / output_rpm - 1) * 100 > _tolerance_pct(numbers):
            raise DutyError(
                f"input_rpm {number(input_rpm)} and ratio {number(ratio)} give "
                f"{number(input_rpm / ratio)} rpm, but output_rpm is {number(output_rpm)}. "
                "Give two of the three."
            )
        return input_rpm, output_rpm, ratio
    if output_rpm:
        return input_rpm, output_rpm, input_rpm / output_rpm
    if ratio:
        return input_rpm, input_rpm / ratio, ratio
    raise DutyError("the duty has no output speed. Give output_rpm or ratio.")


def _load(
    numbers: Mapping[str, float], phases: tuple[Phase, ...], rpm: float, assumed: list[str]
) -> tuple[float, float]:
    power, torque = numbers.get("power_kw"), numbers.get("torque_nm")
    if phases:
        if power or torque:
            raise DutyError("phases say what the load is. Leave out power_kw and torque_nm.")
        torque = max(p.torque_nm * max(1, p.output_rpm / rpm) for p in phases)
    elif power and torque:
        implied = shaft_power_kw(torque, rpm)
        if abs(implied / power - 1) > LOAD_AGREEMENT:
            raise DutyError(
                f"torque_nm {number(torque)} at {number(rpm)} rpm is {number(implied)} kW, "
                f"but power_kw is {number(power)}. Give one of the two."
            )
        power = max(power, implied)
    elif not power and not torque and (power := numbers.get("motor_kw")):
        assumed.append(f"the driven machine absorbs all of the motor's {number(power)} kW")
    if power:
        return shaft_torque_nm(power, rpm), power
    if torque:
        return torque, shaft_power_kw(torque, rpm)
    raise DutyError("the duty has no load. Give power_kw, torque_nm or phases.")
