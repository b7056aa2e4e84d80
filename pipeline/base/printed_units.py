"""Units of power, torque and length, as catalogs spell them."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

TIMES = r"[ .·•⋅∙*×-]{0,3}"
UNITS = {
    "power": {
        "kW": r"kW|кВт|千瓦",
        "hp": r"b?hp|h\.p|horsepower",
        "PS": r"(?-i:PS|CV)|л\. ?с|(?<=[\[(])ch|马力",
        "W": r"(?<=[\[(])(?-i:W|Вт)(?=[\])])|^(?-i:W|Вт)$|(?<=, )Вт|watts?",
    },
    "torque": {
        "kNm": rf"kN{TIMES}m|кН{TIMES}м",
        "daNm": rf"da ?N{TIMES}m|даН{TIMES}м",
        "kgf·m": rf"k[gp]f?{TIMES}m|mk[gp]|кгс?{TIMES}м",
        "lbf·in": rf"lbf?s?{TIMES}in(?:ch)?|in(?:ch)?{TIMES}(?:lbf?|pound)s?",
        "lbf·ft": rf"lbf?s?{TIMES}ft|(?:ft|foot){TIMES}(?:lbf?|pound)s?",
        "Nm": rf"N{TIMES}m|Н{TIMES}м|牛{TIMES}米",
    },
}
MULTIPLE = re.compile(r"10 ?\^|[x×·*] ?1[ ,.]?00|\b103\b|\b1[ ,.]?000 ?(?:N|lb|in)|thousand", re.I)
"""A unit such as `Nm × 1000`."""
MILLIMETRE = re.compile(r"\bmm\b|\bмм\b|毫米", re.I)
INCH = re.compile(r"inch|zoll|pouce|pollic|pulgad|дюйм|英寸|[\[(]in\.?[\])]|^in\.?$", re.I)
USUAL_SHARE = 0.8


@lru_cache(maxsize=8192)
def units_in(text: str, quantity: str) -> dict[str, str]:
    """The units of this quantity that the text names, in its order, each with its spelling.

    >>> units_in("M2 [kN m]", "torque"), units_in("J kgm2", "torque"), units_in("kWh", "power")
    ({'kNm': 'kN m'}, {}, {})
    """
    spellings = "|".join(f"({pattern})" for pattern in UNITS[quantity].values())
    hits = re.finditer(rf"(?<![A-Za-zА-я])(?:{spellings})(?![A-Za-zА-я]|2|/arc|/rad)", text, re.I)
    names = list(UNITS[quantity])
    return {names[(hit.lastindex or 1) - 1]: hit[0] for hit in hits}


def unit_in(text: str, quantity: str) -> str:
    return next(iter(units_in(text, quantity)), "")


def usual_units(texts: Iterable[str]) -> dict[str, str]:
    """For power and torque, the unit that a catalog nearly always names, if there is one."""
    counts: dict[str, Counter[str]] = {quantity: Counter() for quantity in UNITS}
    for text in texts:
        for quantity, count in counts.items():
            count.update(list(units_in(text, quantity)))
    return {
        quantity: unit
        for quantity, count in counts.items()
        for unit, times in count.most_common(1)
        if times >= USUAL_SHARE * count.total()
    }
