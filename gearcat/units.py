"""The one table of units. It imports nothing of ours, so every layer may use it.

Catalogs and duties each take a choice of these, under their own spellings.
"""

import math

GRAVITY = 9.80665
NM_RPM_PER_KW = 9550

WORTH: dict[str, dict[str, float]] = {
    "kW": {"kW": 1, "W": 0.001, "MW": 1000, "hp": 0.7456999, "PS": 0.7354988, "CV": 0.7354988},
    "Nm": {
        "Nm": 1,
        "daNm": 10,
        "kNm": 1000,
        "mNm": 0.001,
        "Ncm": 0.01,
        "kgf·m": GRAVITY,
        "kgf·cm": GRAVITY / 100,
        "gf·cm": GRAVITY / 100_000,
        "ozf·in": 0.00706155,
        "lbf·in": 0.1129848,
        "lbf·ft": 1.3558179,
    },
    "mm": {"mm": 1, "cm": 10, "m": 1000, "km": 1_000_000, "inch": 25.4, "ft": 304.8},
    "N": {"N": 1, "daN": 10, "kN": 1000, "kgf": GRAVITY, "tf": 1000 * GRAVITY, "lbf": 4.4482216},
    "kg": {"kg": 1, "t": 1000, "lb": 0.45359237},
    "l": {"l": 1},
    "rpm": {"rpm": 1, "rad/s": 30 / math.pi},
    "m/min": {"m/min": 1, "m/s": 60, "ft/min": 0.3048},
    "h": {"h": 1, "min": 1 / 60},
    "": {"per cent": 0.01},
}
"""Under each of our own units, what the others of its quantity are worth in it."""

UNITS = {name: (ours, worth) for ours, kin in WORTH.items() for name, worth in kin.items()}


def factor(unit: str, into: str) -> float:
    """What one `unit` is worth in another of the same quantity.

    >>> factor("kNm", "daNm"), factor("ft", "m")
    (100.0, 0.3048)
    """
    ours, worth = UNITS[into]
    return WORTH[ours][unit] / worth
