"""Numbers as people write them, with or without a unit."""

import math
import re

from gearcat.selection.errors import DutyError

GRAVITY = 9.80665
POUND_N = 4.4482216
WORTH: dict[str, dict[str, float]] = {
    "kW": {"W": 0.001, "MW": 1000, "hp": 0.7456999, "PS": 0.7354988, "CV": 0.7354988}
    | {"ch": 0.7354988},
    "Nm": {
        "daNm": 10,
        "kNm": 1000,
        "kgf·m": GRAVITY,
        "kgm": GRAVITY,
        **dict.fromkeys(("lbf·ft", "lb·ft", "ft·lbf", "ft·lb"), POUND_N * 0.3048),
        **dict.fromkeys(("lbf·in", "lb·in", "in·lbf", "in·lb"), POUND_N * 0.0254),
    },
    "rpm": {"1/min": 1, "/min": 1, "r/min": 1, "rev/min": 1, "min-1": 1, "rad/s": 30 / math.pi}
    | dict.fromkeys(("U/min", "Upm", "tr/min", "tpm", "giri/min", "g/min"), 1),
    "N": {"daN": 10, "kN": 1000, "kgf": GRAVITY, "kg": GRAVITY, "t": 1000 * GRAVITY}
    | {"lbf": POUND_N, "lb": POUND_N},
    "kN": {"N": 0.001, "daN": 0.01, "kgf": GRAVITY / 1000, "kg": GRAVITY / 1000, "t": GRAVITY}
    | {"lbf": POUND_N / 1000, "lb": POUND_N / 1000},
    "mm": {"cm": 10, "m": 1000, "in": 25.4, "inch": 25.4, "ft": 304.8},
    "m": {"km": 1000, "mm": 0.001, "ft": 0.3048, "masl": 1, "msnm": 1},
    "kg": {"t": 1000, "lb": POUND_N / GRAVITY, "lbs": POUND_N / GRAVITY},
    "m/min": {"m/s": 60, "ft/min": 0.3048, "fpm": 0.3048},
    "h": {"hours": 1, "hour": 1, "hrs": 1, "h/day": 1, "h/d": 1, "min": 1 / 60}
    | dict.fromkeys(("hr", "hrs/day", "Std", "h/Tag", "h/j", "h/jour", "h/día", "h/dia", "h/g"), 1),
    "/h": {"1/h": 1, "per hour": 1},
    "°C": {"C": 1, "degC": 1, "°F": 1, "F": 1, "degF": 1, "K": 1},
    "": {":1": 1, "/1": 1},
}
QUANTITY = re.compile(
    r"([-+]?(?:\d+(?:[ '’]\d{3}(?!\d))*|(?=[.,]\d))[\d.,]*(?:e[-+]?\d+)?)(.*)", re.I
)
GROUPED = r"[-+]?[1-9]\d{0,2}(?:%s\d{3})+"


def read_quantity(text: str, unit: str, decimal: str | None = None) -> float:
    """The worth of a text in `unit`. `decimal` is the file's sure decimal mark, or `?`: either.

    >>> [round(read_quantity(*q), 1) for q in [("75 hp", "kW"), ("12 kNm", "Nm"), ("104 °F", "°C")]]
    [55.9, 12000.0, 40.0]
    >>> read_quantity("13,4", "rpm"), read_quantity("56 600", "Nm"), read_quantity("1,500", "", ",")
    (13.4, 56600.0, 1.5)
    """
    found = QUANTITY.fullmatch(" ".join(text.replace("−", "-").split()))
    if not found or found[2].endswith("-"):
        raise DutyError(f"{text!r} is not a number. Write it like 12.5 or '12.5 {unit}'.")
    value, given = _number(found[1], decimal), _squeeze(found[2])
    if given in ("", _squeeze(unit)):
        return value
    known = WORTH.get(unit, {})
    worth = next((w for name, w in known.items() if _squeeze(name) == given), None)
    if worth is None or found[2].strip() == "mW":
        units = ", ".join(filter(None, [unit, *known])) if unit else "no unit"
        raise DutyError(f"{text!r} has a unit that does not fit here. Use {units}.")
    if unit == "°C" and given[-1] in "fk":
        return (value - 32) / 1.8 if given[-1] == "f" else value - 273.15
    return value * worth


def _squeeze(unit: str) -> str:
    return re.sub(r"[\s·⋅.*°º-]", "", unit.replace("⁻¹", "1").replace("℃", "C")).lower()


def _number(text: str, decimal: str | None) -> float:
    digits = re.sub(r"[ '’]", "", text)
    if re.fullmatch(GROUPED % "[.,]", digits) and len(re.findall("[.,]", digits)) == 1:
        mark = digits[-4]
        whole = digits.replace(mark, "")
        if decimal == "?" or (decimal is None and mark == ","):
            # A fourth decimal, or fewer than three, leaves no doubt.
            short = digits.replace(mark, ".").rstrip("0").rstrip(".")
            fraction = f"{short}0" if len(short) == len(digits) and decimal else short
            raise DutyError(
                f"{text!r} is ambiguous: the {mark!r} may mark thousands or decimals. "
                f"Write {whole} or {fraction}."
            )
        digits = digits if mark == (decimal or ".") else whole
    elif re.fullmatch(GROUPED % "," + r"(\.\d*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(GROUPED % r"\." + r"(,\d*)?", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise DutyError(f"{text!r} is not a number. Write it like 12.5.") from None
