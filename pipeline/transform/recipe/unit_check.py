"""Holding the unit that a recipe expects against the one that the table prints."""

import math
from collections.abc import Iterable, Sequence

from gearcat.pipeline.base.printed_units import scales_in
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.recipe.header import Header, column_titles
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet

CHECKED = ("kW", "Nm", "mm", "N", "kg")
CAPTION_LINES = 3

Units = dict[float, str]
"""Printed units, by the factor that makes them ours."""


class UnitError(ShapeError):
    """The table prints another unit than the recipe reads."""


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
    exempt = {column.index for column in header.columns if column.rule.overrule_unit}
    measured = [
        f for f in figures if f.unit in CHECKED and f.status != ABSENT and f.col not in exempt
    ]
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
            raise UnitError(f"it prints {found!r} where the recipe reads {expected}")


def _has(units: Units, scale: float) -> bool:
    # Catalogs call the metric horsepower hp too.
    return any(math.isclose(other, scale, rel_tol=0.015) for other in units)


def _units(texts: Iterable[str], ours: str) -> Units:
    return {scale: name for text in texts for scale, name in scales_in(text, ours).items()}
