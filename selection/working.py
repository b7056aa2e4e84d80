"""The working of one duty in one catalog. Whatever a method reads or assumes is written here.

The verdict follows from it, so a method cannot use a doubtful figure and still say `fits`.
"""

from collections.abc import Mapping, Sequence

from gearcat.selection.candidate import Check, OnFail, Verdict
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.floors import floor_of
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import Range, Setting
from gearcat.selection.duty.known_keys import KEYS
from gearcat.selection.duty.model import Duty
from gearcat.selection.mechanics import ROUNDING, SAME_SPEED


class Working:
    def __init__(
        self,
        catalog: Catalog,
        duty: Duty,
        ranges: Mapping[str, Range] | None = None,
        shortlist: Sequence[list[Unit]] = (),
    ) -> None:
        self.catalog, self.duty = catalog, duty
        self.ranges = ranges or {}
        """The keys that the method checks, each with the values that it can."""
        self.shortlist = shortlist
        """The units near the duty's speed, in a list for each series."""
        self.power = Value(duty.power_kw, "P2", "absorbed power", "kW")
        self.torque = Value(duty.torque_nm, "T2", "absorbed torque", "Nm")
        self.input_speed = Value(duty.input_rpm, "n1", "input speed", "rpm")
        self.output_speed = Value(duty.output_rpm, "n2", "output speed", "rpm")
        self.values: list[Value] = []
        self.checks: list[Check] = []
        self.figures: list[Figure] = []
        self.assumptions: list[str] = list(duty.assumptions)
        self.caveats: list[str] = []
        self.reasons: list[str] = list(duty.doubts)
        self.details: dict[str, Setting] = {}
        """Further results, such as `self_locking` or `brake`."""
        self.used: set[str] = set()
        """The keys of the duty that the working has taken into account."""
        self.gaps: dict[str, str] = {}
        """The keys that it found it could not check after all, and why."""
        self.failed = False
        """Whether the size is already rejected. A method may stop there."""
        self.on_floors = False
        """Whether a figure in doubt gives way to what is surely no higher than its true value."""
        self.has_floor = False
        """Whether a method knows of a floor for a figure that it could not use."""
        self.explained: tuple[str, ...] = ()
        self.on_margin: tuple[str, ...] = ()
        """The checks that pass only on the part of a rating that nothing bears out."""
        self.continuous = True
        self.rated_torque_nm: float | None = None
        """The output torque that the unit is rated for at this speed. Every method sets it."""
        self.load_nm = duty.torque_nm
        """The torque at the output. It is less than a motor's power suggests, by the losses."""
        self.efficiency: float | None = None
        self.motor_kw: float | None = None
        self.cooling: str | None = None

    def fork(self) -> "Working":
        """A copy to go on with, for one series or one size."""
        copy = Working.__new__(Working)
        copy.__dict__ = self.__dict__.copy()
        copy.values, copy.checks, copy.figures = self.values[:], self.checks[:], self.figures[:]
        copy.assumptions, copy.caveats = self.assumptions[:], self.caveats[:]
        copy.reasons, copy.details = self.reasons[:], self.details.copy()
        copy.used, copy.gaps = self.used.copy(), self.gaps.copy()
        return copy

    def blank(self) -> "Working":
        """An empty working of the same duty, for a sum that may not be kept. See `take_notes`."""
        blank = Working(self.catalog, self.duty, self.ranges)
        blank.reasons = []
        return blank

    def take_notes(self, other: "Working") -> None:
        """Keep what another working has assumed, doubted and used."""
        self.assumptions += other.assumptions
        self.reasons += other.reasons
        self.used |= other.used
        self.gaps |= other.gaps

    def given(self, key: str, symbol: str = "", default: float | None = None) -> Value:
        """A number of the duty, or else its default, which is then stated."""
        setting = float(self._setting(key, default))
        return Value(setting, symbol, key.replace("_", " "), KEYS[key].unit)

    def choice(self, key: str, default: str | None = None) -> str:
        """A word of the duty, or else its default, which is then stated."""
        return str(self._setting(key, default))

    def covers(self, *keys: str) -> None:
        """These keys are taken into account, though `given` or `choice` did not read them."""
        self.used.update(keys)

    def cannot_check(self, key: str, reason: str) -> None:
        """The verdict is `consult`, and the key is `unchecked` if the duty gives it."""
        if key in self.duty.given:
            self.gaps.setdefault(key, reason)
        else:
            self.consult(reason)

    def running_power(self, unit: Unit, power: Value | None = None) -> Value:
        """A machine that needs its torque takes more power from a unit that runs faster."""
        power = self.power if power is None else power
        rpm = unit.output_rpm(self.duty.input_rpm)
        if rpm <= self.duty.output_rpm * (1 + SAME_SPEED) or not self.duty.given_as_torque:
            return power
        inputs = (power, Value(rpm, "n2'"), self.output_speed)
        faster = power * rpm / self.duty.output_rpm
        return Value(faster, "P2'", "power at the unit's own speed", "kW", "{} · {} / {}", inputs)

    def read(self, figure: Figure | None, symbol: str, label: str, unit: str = "") -> Value:
        """Use a catalog's figure. Without one, or its number, the value is NaN."""
        if figure is None:
            self.consult(f"The catalog as loaded gives no {label}.")
            return self.add(Value(None, symbol, label, unit))
        if self.on_floors and figure.doubtful:
            figure = self.catalog.kept(floor_of, figure) or figure
        unit = unit or (figure.unit or "").strip("-")
        return self.add(Value(figure.value, symbol, label, unit, cells=(figure,)))

    def step(
        self, symbol: str, label: str, value: float, unit: str, template: str, *inputs: float
    ) -> Value:
        """Write down a sum: `step("Pr", "required power", p * f, "kW", "{} · {}", p, f)`."""
        return self.add(Value(value, symbol, label, unit, template, inputs))

    def add(self, value: Value) -> Value:
        self.values.append(value)
        self.figures += value.cells
        return value

    def use(self, *figures: Figure) -> None:
        """Rest the answer on figures that are no part of a sum, such as a load class."""
        self.figures += figures

    def check(
        self,
        name: str,
        required: Value,
        available: Value,
        on_fail: OnFail = "reject",
        why: str = "",
    ) -> bool | None:
        """Require `required <= available`. Where either is NaN the verdict is `consult`.

        Failing means: `reject`, try the next size; `cooling`, needs_cooling; `consult`, ask.
        `why` is the reason to give for asking, in place of the check's numbers.
        """
        known = required == required and available == available
        ok = required <= available + abs(available) * ROUNDING if known else None
        self.checks.append(Check(name, required, available, ok, on_fail))
        if why and ok is False:
            self.explained = (*self.explained, name)
            self.consult(why)
        if ok is False and on_fail == "reject":
            self.failed = True
        if ok:
            self._check_margin(name, required, available)
        return ok

    def _check_margin(self, name: str, required: Value, available: Value) -> None:
        """A load that needs more of a rating than the figures around bear out is in doubt."""
        for figure in available.figures:
            least, value = figure.at_least, figure.value
            if least and value and required > available * least / value:
                self.on_margin = (*self.on_margin, name)
                self.consult(
                    f"The load needs nearly all of the printed {figure.printed or number(value)} "
                    f"({figure.place}). The figures around it bear out only {number(least)} "
                    f"{figure.unit}, so compare it with the page."
                )

    def assume(self, text: str) -> None:
        self.assumptions.append(text)

    def caveat(self, text: str) -> None:
        """Something to know that leaves the verdict alone."""
        self.caveats.append(text)

    def consult(self, reason: str) -> None:
        self.reasons.append(reason)

    def cool(self, how: str) -> None:
        """The unit needs this cooling, such as `fan`. The verdict is `needs_cooling` at best."""
        self.cooling = how

    @property
    def needs_cooling(self) -> bool:
        hot = any(check.ok is False and check.on_fail == "cooling" for check in self.checks)
        return hot or self.cooling not in (None, "none")

    def all_figures(self) -> tuple[Figure, ...]:
        behind = [f for c in self.checks for f in c.required.figures + c.available.figures]
        return tuple({(f.cell_id, f.status): f for f in self.figures + behind}.values())

    def verdict(self, figures: tuple[Figure, ...] = ()) -> Verdict:
        """That of the checks and figures alone. `verdict.candidate` adds what was not checked."""
        if self.failed:
            return "fails"
        unsettled = any(c.ok is None or (not c.ok and c.on_fail == "consult") for c in self.checks)
        doubtful = any(figure.doubtful for figure in figures or self.all_figures())
        if self.reasons or self.gaps or unsettled or doubtful:
            return "consult"
        return "needs_cooling" if self.needs_cooling else "fits"

    def _setting(self, name: str, default: Setting | None) -> Setting:
        if name in self.duty.given:
            self.used.add(name)
            return self.duty.given[name]
        key = KEYS[name]
        value = key.default if default is None else default
        if value is None:
            raise KeyError(f"{name} has no default")
        shown = value if isinstance(value, str) else f"{number(value)} {key.unit}".strip()
        self.assume(f"{name} = {shown} (default)")
        return value
