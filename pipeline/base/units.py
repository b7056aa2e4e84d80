"""The units that catalogs print, and their worth in kW, Nm, rpm, mm, N, kg and litres."""

import re
from functools import cache

from gearcat.units import NM_RPM_PER_KW as NM_RPM_PER_KW
from gearcat.units import UNITS

DUTIES_ONLY = ("MW", "m", "km", "ft", "tf", "t", "rad/s", "m/min", "m/s", "ft/min", "h", "min")
"""A figure that a recipe gives in one of these is kept in it."""
CONVERSIONS = {name: worth for name, worth in UNITS.items() if name not in DUTIES_ONLY}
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
