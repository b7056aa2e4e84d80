"""The units that catalogs print, and their worth in kW, Nm, rpm, mm, N, kg and litres."""

import re
from functools import cache

GRAVITY = 9.80665
NM_RPM_PER_KW = 9550

CONVERSIONS: dict[str, tuple[str, float]] = {
    "kW": ("kW", 1),
    "W": ("kW", 0.001),
    "hp": ("kW", 0.7456999),
    "PS": ("kW", 0.7354988),
    "CV": ("kW", 0.7354988),
    "Nm": ("Nm", 1),
    "daNm": ("Nm", 10),
    "kNm": ("Nm", 1000),
    "mNm": ("Nm", 0.001),
    "Ncm": ("Nm", 0.01),
    "kgf·m": ("Nm", GRAVITY),
    "kgf·cm": ("Nm", GRAVITY / 100),
    "gf·cm": ("Nm", GRAVITY / 100_000),
    "ozf·in": ("Nm", 0.00706155),
    "lbf·in": ("Nm", 0.1129848),
    "lbf·ft": ("Nm", 1.3558179),
    "mm": ("mm", 1),
    "cm": ("mm", 10),
    "inch": ("mm", 25.4),
    "N": ("N", 1),
    "daN": ("N", 10),
    "kN": ("N", 1000),
    "kgf": ("N", GRAVITY),
    "lbf": ("N", 4.4482216),
    "kg": ("kg", 1),
    "lb": ("kg", 0.45359237),
    "l": ("l", 1),
    "rpm": ("rpm", 1),
    "per cent": ("", 0.01),
}
SPELLINGS = {"in": "inch", "kgm": "kgf·m", "lbin": "lbf·in", "inlb": "lbf·in", "lbft": "lbf·ft"}


def _squeeze(unit: str) -> str:
    return re.sub(r"[\s·.*-]", "", unit).lower()


_BY_SPELLING = {_squeeze(name): name for name in CONVERSIONS} | SPELLINGS


@cache
def standard_unit(unit: str) -> tuple[str, float]:
    """Our unit for a printed one, and the factor to it. An unknown unit stays as it is.

    >>> [standard_unit(unit) for unit in ("da Nm", "N.m", "1000 Nm", "bar")]
    [('Nm', 10), ('Nm', 1), ('Nm', 1000), ('bar', 1)]
    """
    times, _, single = unit.partition(" ")
    if re.fullmatch("10+", times) and _squeeze(single) in _BY_SPELLING:
        ours, scale = standard_unit(single)
        return ours, scale * int(times)
    return CONVERSIONS.get(_BY_SPELLING.get(_squeeze(unit), ""), (unit, 1))
