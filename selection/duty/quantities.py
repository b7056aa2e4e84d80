"""Numbers as people write them, with or without a unit."""

import re

from gearcat.selection.errors import DutyError
from gearcat.units import factor


def _worth(into: str, *names: str) -> dict[str, float]:
    """Each name is a unit of the table, and then its other spellings, with spaces between."""
    return {spelling: factor(own.split()[0], into) for own in names for spelling in own.split()}


def _forces(into: str, *names: str) -> dict[str, float]:
    """A load may be given as the mass that weighs as much."""
    return _worth(into, *names, "daN", "kgf kg", "tf t", "lbf lb")


WORTH: dict[str, dict[str, float]] = {
    "kW": _worth("kW", "W", "MW", "hp", "PS", "CV ch"),
    "Nm": _worth(
        "Nm",
        *("daNm m·daN", "kNm", "kgf·m kgm m·kgf mkg kpm"),
        "lbf·ft lb·ft ft·lbf ft·lb ft·lbs lbs·ft",
        "lbf·in lb·in in·lbf in·lb in·lbs lbs·in",
    ),
    "rpm": _worth(
        "rpm",
        "rpm 1/min /min r/min rev/min min-1 U/min Upm tr/min tr/mn t/min t/mn tpm giri/min g/min",
        "rad/s",
    ),
    "N": _forces("N", "kN"),
    "kN": _forces("kN", "N"),
    "mm": _worth("mm", "cm", "m", "inch in", "ft"),
    "m": _worth("m", "km", "mm", "ft fasl", "m masl mamsl msnm mslm"),
    "kg": _worth("kg", "t", "lb lbs"),
    "m/min": _worth("m/min", "m/s", "ft/min fpm"),
    "h": _worth(
        "h", "h hours hour hr hrs h/day h/d hrs/day Std h/Tag h/j h/jour h/día h/dia h/g", "min"
    ),
    "/h": {"1/h": 1, "per hour": 1},
    "°C": {"C": 1, "degC": 1, "°F": 1, "F": 1, "degF": 1, "K": 1},
    "": {":1": 1, "/1": 1},
}
QUANTITY = re.compile(
    r"([-+]?(?:\d+(?:[ '’]\d{3}(?!\d))*|(?=[.,]\d))[\d.,]*(?:e[-+]?\d+)?)(.*)", re.I
)
PLAIN = re.compile(r"[0-9]+(?:\.[0-9]{1,2})?")
"""Most numbers, and they mean the same under any decimal mark."""
GROUPED = r"[-+]?[1-9]\d{0,2}(?:%s\d{3})+"


def read_quantity(text: str, unit: str, decimal: str | None = None) -> float:
    """The worth of a text in `unit`. `decimal` is the file's sure decimal mark, or `?`: either.

    >>> [round(read_quantity(*q), 1) for q in [("75 hp", "kW"), ("12 kNm", "Nm"), ("104 °F", "°C")]]
    [55.9, 12000.0, 40.0]
    >>> read_quantity("13,4", "rpm"), read_quantity("56 600", "Nm"), read_quantity("1,500", "", ",")
    (13.4, 56600.0, 1.5)
    """
    if PLAIN.fullmatch(text):
        return float(text)
    found = QUANTITY.fullmatch(" ".join(text.replace("−", "-").split()))
    if not found or found[2].endswith("-"):
        raise DutyError(f"{text!r} is not a number. Write it like 12.5 or '12.5 {unit}'.")
    value, given = _number(found[1], decimal), _squeeze(found[2])
    if given in ("", _squeeze(unit)):
        return value
    known = WORTH.get(unit, {})
    worth = next((w for name, w in known.items() if _squeeze(name) == given), None)
    if worth is None or found[2].strip() == "mW":
        units = ", ".join(dict.fromkeys([unit, *known])) if unit else "no unit"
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
