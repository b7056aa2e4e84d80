"""Holding the unit that a recipe expects against the one that the table prints."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from gearcat.pipeline.base.printed_units import INCH, MILLIMETRE, UNITS
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.recipe.header import Header, column_titles
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet

NO_LEVER = r"(?![ .·*-]{0,3}(?:m|in|ft)\b)"
"""`kN m` and `lb in` are torques."""
SPELLINGS = {
    "kW": UNITS["power"],
    "Nm": UNITS["torque"],
    "mm": {"mm": MILLIMETRE.pattern, "cm": "cm", "inch": rf"inches|{INCH.pattern}|(?<= )in\.?$"},
    "N": {
        "kN": f"kN{NO_LEVER}",
        "daN": f"daN{NO_LEVER}",
        "kgf": f"kgf?{NO_LEVER}",
        "lbf": f"lb[fs]?{NO_LEVER}",
        "N": f"(?-i:N){NO_LEVER}|newtons?",
    },
    "kg": {"kg": f"kgs?{NO_LEVER}", "lb": f"(?:lbs?|pounds){NO_LEVER}"},
}
"""By our unit, the printed units of the same quantity."""
THOUSANDS = r"10 ?\^ ?3|1[ ,.]?000"
QUANTITY = re.compile(r"(?<![\w^])\d[\d.,]* ?$")
"""`7.5 hp` names a motor, and says nothing of the figures beside it."""
CAPTION_LINES = 3

Units = dict[float, str]
"""Printed units, by the factor that makes them ours."""


def require_units(
    figures: Sequence[Figure], sheet: Sheet, header: Header, entry: Entry, around: Sequence[Grid]
) -> None:
    """The nearest words that name a unit of a figure's quantity must name the expected one.

    Those of its row and column are nearest, then the rest of the table, then the caption.
    """
    titles = column_titles(sheet[: header.rows], len(sheet[0]))
    table = [slot.words for row in around[0].sheet for slot in row if slot.own]
    caption = [line for grid in around for line in grid.context][:CAPTION_LINES]
    patterns = [p.pattern for p in (*entry.header, *entry.contains, *entry.caption)]
    measured = [f for f in figures if f.unit in SPELLINGS and f.status != ABSENT]
    units = {figure.unit for figure in measured}
    wider = {unit: _units(table, unit) or _units(caption, unit) for unit in units}
    foreseen = {unit: _units(patterns, unit) for unit in units}
    for figure in measured:
        own = [*(sheet[figure.row][c] for c, _ in header.labels), *titles[figure.col]]
        printed = _units((s.words for s in own if s.text), figure.unit) or wider[figure.unit]
        if not printed or _has(printed, figure.scale):
            continue
        # An entry that finds its table by the other unit alone overrules a misprint.
        known = foreseen[figure.unit]
        if _has(known, figure.scale) or not known.keys() & printed.keys():
            found, expected = next(iter(printed.values())), figure.printed_unit or figure.unit
            raise ShapeError(f"it prints {found!r} where the recipe reads {expected}")


def _has(units: Units, scale: float) -> bool:
    # Catalogs call the metric horsepower hp too.
    return any(math.isclose(other, scale, rel_tol=0.015) for other in units)


def _units(texts: Iterable[str], ours: str) -> Units:
    return {scale: name for text in texts for scale, name in _units_of(text, ours).items()}


@lru_cache(maxsize=8192)
def _units_of(text: str, ours: str) -> Units:
    """
    >>> _units_of("T2 [kN m]", "Nm"), _units_of("Nm x 1000", "Nm"), _units_of("7.5 hp", "kW")
    ({1000: 'kN m'}, {1000: 'Nm x 1000'}, {})
    """
    found = {}
    for hit in _pattern(ours).finditer(text):
        if not QUANTITY.search(text, 0, hit.start()):
            name = next(n for i, n in enumerate(SPELLINGS[ours]) if hit[f"unit{i}"])
            times = 1000 if hit["before"] or hit["after"] else 1
            found[standard_unit(name)[1] * times] = hit[0].strip()
    return found


@lru_cache
def _pattern(ours: str) -> re.Pattern[str]:
    units = "|".join(f"(?P<unit{i}>{p})" for i, p in enumerate(SPELLINGS[ours].values()))
    before = rf"(?P<before>(?:10 ?\^ ?3|(?:[x×(\[]|\bin) ?(?:{THOUSANDS})) ?)?"
    after = rf"(?P<after>[\])]? ?[(\[]?[x×·*] ?(?:{THOUSANDS})(?!\d))?"
    return re.compile(
        rf"{before}(?<![A-Za-zА-я])(?:{units})(?![A-Za-zА-я]|2|/arc|/rad){after}", re.I
    )
