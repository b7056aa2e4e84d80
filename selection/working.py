"""The working of one duty in one catalog. Whatever a method reads or assumes is written here.

The verdict follows from it, so a method cannot use a doubtful figure and still say `fits`.
"""

from gearcat.selection.answer import ROUNDING, Check, OnFail, Verdict
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.duty.keys import Key, Setting
from gearcat.selection.duty.model import Duty
from gearcat.selection.method import duty_keys


class Working:
    def __init__(self, catalog: Catalog, duty: Duty, keys: tuple[Key, ...] = ()) -> None:
        self.catalog, self.duty, self.keys = catalog, duty, keys
        self.values: list[Value] = []
        self.checks: list[Check] = []
        self.figures: list[Figure] = []
        self.assumptions: list[str] = list(duty.assumptions)
        self.caveats: list[str] = []
        self.reasons: list[str] = list(duty.doubts)
        self.details: dict[str, Setting] = {}
        """Further results, such as `self_locking` or `brake`."""
        self.rated_torque_nm: float | None = None
        """The output torque that the unit is rated for at this speed. Every method sets it."""
        self.motor_kw: float | None = None
        self.cooling: str | None = None

    def fork(self) -> "Working":
        """A copy to go on with, for one series or one size."""
        copy = Working.__new__(Working)
        copy.catalog, copy.duty, copy.keys = self.catalog, self.duty, self.keys
        copy.values, copy.checks, copy.figures = self.values[:], self.checks[:], self.figures[:]
        copy.assumptions, copy.caveats = self.assumptions[:], self.caveats[:]
        copy.reasons, copy.details = self.reasons[:], self.details.copy()
        copy.rated_torque_nm, copy.motor_kw = self.rated_torque_nm, self.motor_kw
        copy.cooling = self.cooling
        return copy

    @property
    def power(self) -> Value:
        return Value(self.duty.power_kw, "P2", "absorbed power", "kW")

    @property
    def torque(self) -> Value:
        return Value(self.duty.torque_nm, "T2", "absorbed torque", "Nm")

    @property
    def input_speed(self) -> Value:
        return Value(self.duty.input_rpm, "n1", "input speed", "rpm")

    @property
    def output_speed(self) -> Value:
        return Value(self.duty.output_rpm, "n2", "output speed", "rpm")

    def given(self, key: str, symbol: str = "", default: float | None = None) -> Value:
        """A number of the duty, or else its default, which is then stated."""
        setting = float(self._setting(key, default))
        return Value(setting, symbol, key.replace("_", " "), duty_keys()[key].unit)

    def choice(self, key: str, default: str | None = None) -> str:
        """A word of the duty, or else its default, which is then stated."""
        return str(self._setting(key, default))

    def read(self, figure: Figure | None, symbol: str, label: str, unit: str = "") -> Value:
        """Use a catalog's figure. Without one, or its number, the value is NaN."""
        if figure is None:
            self.consult(f"The catalog as loaded gives no {label}.")
            return self.add(Value(None, symbol, label, unit))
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
        self, name: str, required: Value, available: Value, on_fail: OnFail = "reject"
    ) -> bool | None:
        """Require `required <= available`. Where either is NaN the verdict is `consult`.

        Failing means: `reject`, try the next size; `cooling`, needs_cooling; `consult`, ask.
        """
        known = required == required and available == available
        ok = required <= available + abs(available) * ROUNDING if known else None
        self.checks.append(Check(name, required, available, ok, on_fail))
        return ok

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
    def failed(self) -> bool:
        """Whether the size is already rejected. A method may stop there."""
        return any(check.ok is False and check.on_fail == "reject" for check in self.checks)

    @property
    def needs_cooling(self) -> bool:
        hot = any(check.ok is False and check.on_fail == "cooling" for check in self.checks)
        return hot or self.cooling not in (None, "none")

    def all_figures(self) -> tuple[Figure, ...]:
        behind = [f for c in self.checks for f in c.required.figures + c.available.figures]
        return tuple({figure.cell_id: figure for figure in self.figures + behind}.values())

    def verdict(self, figures: tuple[Figure, ...] = ()) -> Verdict:
        """`figures` are `all_figures`, where the caller has them already."""
        if self.failed:
            return "fails"
        unsettled = any(c.ok is None or (not c.ok and c.on_fail == "consult") for c in self.checks)
        if (
            self.reasons
            or unsettled
            or any(figure.doubtful for figure in figures or self.all_figures())
        ):
            return "consult"
        return "needs_cooling" if self.needs_cooling else "fits"

    def _setting(self, name: str, default: Setting | None) -> Setting:
        if name in self.duty.given:
            return self.duty.given[name]
        key = next((key for key in self.keys if key.name == name), duty_keys()[name])
        value = key.default if default is None else default
        if value is None:
            raise KeyError(f"{name} has no default")
        shown = value if isinstance(value, str) else f"{number(value)} {key.unit}".strip()
        self.assume(f"{name} = {shown} (default)")
        return value
