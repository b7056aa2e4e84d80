"""Finding the units of `units.py` in a catalog's words."""

import re
from functools import lru_cache
from typing import NamedTuple

from gearcat.pipeline.base.units import standard_unit

TIMES = r"[ .·•⋅∙*×x・-]{0,3}"
NO_LEVER = r"(?![ .·*-]{0,3}(?:c?m|м|in|ft)\b)"
"""`kN m` and `lb in` are torques."""
ALONE = r"(?:(?<=[\[(/])|(?<=, )|(?<=\d)|(?<=\d )|(?<=\bin )|^)(?-i:{})(?=[\])]|$)"
"""A single letter is a unit only where nothing else could stand."""
SPELLINGS = {
    "kW": r"kW|кВт|千瓦|kilowatts?",
    "hp": r"b?hp|h\.p|horsepower",
    "PS": r"(?-i:PS|CV|BG)|л\. ?с|(?<=[\[(])ch|马力",
    "W": ALONE.format("W|Вт") + "|watts?",
    "kNm": rf"kN{TIMES}m|кН{TIMES}м",
    "daNm": rf"da ?N{TIMES}m|даН{TIMES}м",
    "mNm": rf"(?-i:mN){TIMES}m",
    "Ncm": rf"N{TIMES}cm",
    "kgf·cm": rf"k[gp](?:{TIMES}f)?{TIMES}cm|кгс?{TIMES}см",
    "gf·cm": rf"gf?{TIMES}cm",
    "kgf·m": rf"k[gp](?:{TIMES}f)?{TIMES}m|mk[gp]|кгс?{TIMES}м",
    "ozf·in": rf"ozf?{TIMES}in|in{TIMES}oz",
    "lbf·in": rf"lbf?s?{TIMES}in(?:ch)?(?:es|s)?|in(?:ch)?{TIMES}(?:lbf?|pound)s?",
    "lbf·ft": rf"lbf?s?{TIMES}ft|(?:ft|foot){TIMES}(?:lbf?|pound)s?",
    "Nm": rf"N{TIMES}m|(?-i:[НH]){TIMES}м|牛顿?{TIMES}米",
    "rpm": r"r\.?p\.?m|min ?\^?[-–]? ?1|(?:1|r|U|rev|tr|giri|obr|dev|ot|t) ?\.?/ ?(?:min|mn|dk|dak)"
    r"|(?<![^\s\d(\[])(?<!m3)/min|upm|d/d|об\.? ?/ ?мин|мин ?-?1|转/分",
    "kN": f"(?:kN|кН){NO_LEVER}",
    "daN": f"(?:daN|даН){NO_LEVER}",
    "kgf": f"(?:kgf|кгс){NO_LEVER}",
    "lbf": f"lbf{NO_LEVER}",
    "N": rf"(?<![A-Za-z]\d)(?-i:N|Н)(?!\d){NO_LEVER}|newtons?",
    "kg": f"(?:kgs?|кг){NO_LEVER}",
    "lb": f"(?:lbs?|pounds){NO_LEVER}",
    "mm": "mm|мм|毫米",
    "cm": "cm",
    "inch": r"inch(?:es)?|zoll|pouces?|pollic\w*|pulgad\w*|дюйм\w*|英寸|(?<=[\[(])in\.?(?=[\])])"
    r"|(?:^|(?<= ))(?-i:in|IN)\.?$",
    "l": ALONE.format("l|L|л|lt") + r"|lit(?:er|re|ri|ro)s?|литр\w*",
    "per cent": "%",
}
AS_FORCE = {"kg": "kgf", "lb": "lbf"}
THOUSAND = r"10 ?\^ ?3|1[ ,.]?000"
PRINTED = re.compile(
    rf"(?P<before>(?:10 ?\^ ?3|(?:[x×(\[]|\bin) ?(?:{THOUSAND})) ?)?(?<![A-Za-zА-я])(?:"
    + "|".join(f"(?P<unit{n}>{pattern})" for n, pattern in enumerate(SPELLINGS.values()))
    + r")(?![A-Za-zА-я]|\^?2(?![\d.,])|/arc|/rad)"
    + rf"(?P<after>[\])]? ?[(\[]?[x×·*] ?(?:{THOUSAND})(?!\d))?",
    re.I,
)
AMOUNT = re.compile(r"(?<![\w^])\d[\d.,]* ?$")


class PrintedUnit(NamedTuple):
    name: str
    """As a recipe writes it: `kNm`, or `1000 lbf·in`."""
    text: str
    of_amount: bool
    """`7.5 hp` names a motor, and says nothing of the figures beside it."""

    @property
    def ours(self) -> str:
        return standard_unit(self.name)[0]


@lru_cache(maxsize=16384)
def units_in(text: str) -> tuple[PrintedUnit, ...]:
    """
    >>> texts = "M2 [kN m]", "Nm x 1000", "J kgm2", "kWh", "hp/kW"
    >>> [[unit.name for unit in units_in(text)] for text in texts]
    [['kNm'], ['1000 Nm'], [], [], ['hp', 'kW']]
    """
    found = []
    for hit in PRINTED.finditer(text):
        name = next(name for n, name in enumerate(SPELLINGS) if hit[f"unit{n}"])
        times = "1000 " if hit["before"] or hit["after"] else ""
        of_amount = AMOUNT.search(text, max(0, hit.start() - 20), hit.start()) is not None
        found.append(PrintedUnit(times + name, hit[0].strip(), of_amount))
    return tuple(found)


def scales_in(text: str, ours: str) -> dict[float, str]:
    """The units of one quantity that head figures, by the factor that makes them ours.

    >>> scales_in("T2 [kN m]", "Nm"), scales_in("OHL lb", "N"), scales_in("7.5 hp", "kW")
    ({1000: 'kN m'}, {4.4482216: 'lb'}, {})
    """
    scales = {}
    for unit in units_in(text):
        base, scale = standard_unit(
            AS_FORCE.get(unit.name, unit.name) if ours == "N" else unit.name
        )
        if base == ours and not unit.of_amount:
            scales[scale] = unit.text
    return scales
