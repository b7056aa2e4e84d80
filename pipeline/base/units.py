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
    "kgf·m": ("Nm", GRAVITY),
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

    >>> standard_unit("da Nm"), standard_unit("N.m"), standard_unit("bar")
    (('Nm', 10), ('Nm', 1), ('bar', 1))
    """
    return CONVERSIONS.get(_BY_SPELLING.get(_squeeze(unit), ""), (unit, 1))
