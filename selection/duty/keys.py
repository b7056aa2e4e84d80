"""The keys of a duty: what each means, its unit, its limits and its default."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Literal, NamedTuple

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


class Key(NamedTuple):
    """A key of a duty. A method declares its own in its `Method.keys`."""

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
    demand: bool = False
    """It asks something of the unit, so a method that does not declare it gives `consult`."""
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


def _group(group: str, *keys: Key) -> tuple[Key, ...]:
    return tuple(key._replace(group=group) for key in keys)


COMMON_KEYS = (
    Key("name", "What to call this duty.", type="text", group="Duty"),
    *_group(
        "Load",
        Key("power_kw", "Power that the driven machine absorbs.", "kW", high=1e6),
        Key("torque_nm", "Torque that the driven machine absorbs.", "Nm", high=1e10),
        Key("phases", "A varying load: '47 kNm for 20 %; 50 kNm for 80 %'.", type="text"),
        Key("motor_kw", "Power of the motor. It stands in where no load is given.", "kW", high=1e6),
    ),
    *_group(
        "Speed",
        Key("input_rpm", "Speed of the input shaft.", "rpm", default=1500, high=1e5),
        Key("output_rpm", "Speed wanted at the output shaft.", "rpm", high=1e5),
        Key("ratio", "Ratio wanted.", low=0.01, high=1e7),
        Key("frequency_hz", "Frequency of the mains.", "Hz", low=10, high=400),
        Key(
            "speed_tolerance_pct", "How far the output speed may be off.", "%", default=10, high=50
        ),
    ),
    *_group(
        "Service",
        Key("application", "The driven machine, matched to each catalog's list.", type="text"),
        Key("load_class", "How rough the load is.", choices=LOAD_CLASSES, default="moderate"),
        Key("application_factor", "The service factor f1, as a number.", low=0.5, high=20),
        Key("min_service_factor", "Least rated torque over the duty's.", low=0.5, high=20),
        Key(
            "prime_mover",
            "What drives the unit.",
            choices=("electric", "multi_cylinder", "single_cylinder"),
            default="electric",
        ),
        Key("hours_per_day", "Hours under load a day.", "h", default=24, high=24),
        Key("starts_per_hour", "Starts or load peaks an hour.", "/h", default=1, low=0, high=1e5),
        Key("start_torque_nm", "Starting, braking or peak torque on the input shaft.", "Nm"),
        Key(
            "start_ratio", "The motor's starting over its rated torque.", default=2, low=1, high=10
        ),
        Key(
            "load_direction",
            "Whether the load reverses.",
            choices=("steady", "alternating"),
            default="steady",
        ),
        Key("duty_cycle_pct", "Share of each hour under load.", "%", default=100, high=100),
    ),
    *_group(
        "Place",
        Key(
            "ambient_c",
            "Temperature of the air around the unit.",
            "°C",
            default=20,
            low=-90,
            high=200,
        ),
        Key("site", "Where it stands.", choices=("confined", "hall", "outdoors"), default="hall"),
        Key("altitude_m", "Height above sea level.", "m", default=0, low=-500, high=9000),
    ),
    *_group(
        "Build",
        Key("gear_type", "The kind of gearing.", choices=GEAR_TYPES),
        Key(
            "arrangement",
            "How the output shaft lies to the input shaft.",
            choices=("inline", "parallel", "right_angle"),
        ),
        Key(
            "output_shaft",
            "The kind of output shaft.",
            choices=("solid", "hollow", "splined", "hollow_splined", "shrink_disc", "flange"),
        ),
        Key("fixing", "How the unit is held.", choices=("foot", "flange", "shaft")),
        Key("max_weight_kg", "The most that the unit may weigh.", "kg", high=1e7),
    ),
    *_group(
        "Filters",
        Key("catalog", "Only this catalog, or several with commas between.", type="text"),
        Key("edition", "An edition other than the newest.", type="text"),
        Key("series", "Only this series.", type="text"),
        Key("size", "Check this size, and search no other.", type="text"),
    ),
)
