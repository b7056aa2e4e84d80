"""What a key of a duty is, and how its value is read."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any, Literal, NamedTuple

from gearcat.selection.duty.quantities import read_quantity
from gearcat.selection.errors import DutyError

Setting = float | str | bool
LOAD_CLASSES = ("uniform", "moderate", "heavy", "extra_heavy")
GEAR_TYPES = (
    *("helical", "bevel_helical", "planetary", "worm", "helical_worm"),
    *("bevel", "spur", "hypoid", "cycloidal", "strain_wave"),
)
MAX_TEXT = 500
YES, NO = ("true", "yes", "y", "1", "x"), ("false", "no", "n", "0")
OTHER_WORDS = {
    "medium": "moderate",
    "moderate_shock": "moderate",
    "heavy_shock": "heavy",
    "electric_motor": "electric",
    "outdoor": "outdoors",
    "indoor": "hall",
    "indoors": "hall",
    "reversing": "alternating",
    "helical_bevel": "bevel_helical",
    "heliworm": "helical_worm",
    "in_line": "inline",
    "coaxial": "inline",
    "parallel_shaft": "parallel",
    "right_angled": "right_angle",
    "foot_mounted": "foot",
    "flange_mounted": "flange",
    "shaft_mounted": "shaft",
    "torque_arm": "shaft",
}


Range = tuple[float, float] | frozenset[str]
"""Numbers from one end to the other, or words."""
ANY: Range = (-math.inf, math.inf)
NONE: Range = frozenset()


def within(value: Any, allowed: Range) -> bool:
    """
    >>> within(40, (-10, 40)), within("hall", frozenset({"outdoors"})), within("hall", ANY)
    (True, False, True)
    """
    if isinstance(allowed, frozenset):
        return value in allowed
    return allowed == ANY or bool(allowed[0] <= value <= allowed[1])


class Key(NamedTuple):
    """A key of a duty."""

    name: str
    help: str
    unit: str = ""
    type: Literal["number", "integer", "text", "flag"] = "number"
    choices: tuple[str, ...] = ()
    """Makes it text, whatever `type` says."""
    default: Setting | None = None
    """Stated as an assumption wherever it is used."""
    low: float = 1e-6
    high: float = 1e9
    ordinary: Range = NONE
    """The values that ask nothing special of a unit. Any other must be checked."""
    group: str = ""

    @property
    def numeric(self) -> bool:
        return self.type in ("number", "integer") and not self.choices

    def takes(self, unit: str) -> bool:
        """Whether a number of this key may carry that unit."""
        try:
            read_quantity(f"1 {unit}", self.unit)
        except DutyError:
            return False
        return self.numeric and not re.match(r"[\d.,]+(?!/)", unit)

    def read(self, given: object, decimal: str | None = None) -> Setting:
        try:
            if self.numeric:
                return self._number(given, decimal)
            return self._flag(given) if self.type == "flag" else self._text(given)
        except DutyError as error:
            raise DutyError(f"{self.name}: {error}") from None

    def _number(self, given: object, decimal: str | None) -> float:
        if isinstance(given, str):
            value = read_quantity(given[:MAX_TEXT], self.unit, decimal)
        elif isinstance(given, Real | Decimal) and not isinstance(given, bool):
            value = math.inf if isinstance(given, int) and abs(given) > 1e300 else float(given)
        else:
            raise DutyError(f"{given!r} is not a number.")
        shown = f"{value:g} {self.unit}".strip()
        if not math.isfinite(value):
            raise DutyError(f"{value} is not a finite number.")
        if value < self.low:
            least = "more than 0" if value <= 0 < self.low < 0.01 else f"at least {self.low:g}"
            raise DutyError(f"{shown} is too low. It must be {least}.")
        if value > self.high:
            raise DutyError(f"{shown} is too high. It must be at most {self.high:g}.")
        if self.type == "integer" and not value.is_integer():
            raise DutyError(f"{shown} is not a whole number.")
        return value

    def _flag(self, given: object) -> bool:
        word = str(given).strip().lower()
        if word not in YES + NO:
            raise DutyError(f"{given!r} is neither true nor false.")
        return word in YES

    def _text(self, given: object) -> str:
        if isinstance(given, Mapping | list | tuple | bool):
            raise DutyError(f"{given!r} is not text. Put it in quotes.")
        text = f"{given:.12g}" if isinstance(given, float) else " ".join(str(given).split())
        if len(text) > MAX_TEXT:
            raise DutyError(f"the text is longer than {MAX_TEXT} characters. Shorten it.")
        if not self.choices:
            return text
        by_word = {key_name(choice): choice for choice in self.choices}
        choice = by_word.get(key_name(text)) or by_word.get(OTHER_WORDS.get(key_name(text), ""))
        if choice is None:
            raise DutyError(f"{text!r} is not one of {', '.join(self.choices)}.")
        return choice


def key_name(text: str) -> str:
    """
    >>> key_name(" Power kW "), key_name("extra-heavy")
    ('power_kw', 'extra_heavy')
    """
    return re.sub(r"[\s_-]+", "_", text.strip().lower())
