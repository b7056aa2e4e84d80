"""Rules that are not drawn, but that a break in the plumb rules shows."""

from collections import defaultdict

import numpy as np

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.rulings.tolerances import (
    BREAK_EM,
    FEWEST_BROKEN,
    MEETS_EM,
    SAME_PLACE_EM,
)


def implied_rules(level: Floats, plumb: Floats, em: float) -> tuple[Floats, Floats]:
    """The level and the plumb rules round each band for which column rules stop and go on."""
    plumb = plumb[np.lexsort((plumb[:, 1], np.round(plumb[:, 0] / (SAME_PLACE_EM * em))))]
    upper, lower = plumb[:-1], plumb[1:]
    gap = (lower[:, 1] - upper[:, 2]) / em
    broken = np.abs(upper[:, 0] - lower[:, 0]) < SAME_PLACE_EM * em
    broken &= (gap > BREAK_EM[0]) & (gap < BREAK_EM[1])
    breaks: defaultdict[tuple[float, float], list[float]] = defaultdict(list)
    for x, top, bottom in np.column_stack([upper[:, ::2], lower[:, 1]])[broken].tolist():
        breaks[round(top), round(bottom)].append(x)
    found, sides = [], []
    for (top, bottom), xs in breaks.items():
        if len(xs) >= FEWEST_BROKEN and (ends := _ends(level, plumb, xs, top, bottom, em)):
            missing = [(y, *ends) for y in (top, bottom) if not _is_drawn(level, xs[0], y, em)]
            found += missing
            sides += [(x, top, bottom) for x in ends if missing]
    return np.array(found, float).reshape(-1, 3), np.array(sides, float).reshape(-1, 3)


def _is_drawn(level: Floats, x: float, y: float, em: float) -> bool:
    at, start, end = level.T
    reach = MEETS_EM * em
    return bool(((np.abs(at - y) < reach) & (start < x + reach) & (end > x - reach)).any())


def _ends(
    level: Floats, plumb: Floats, xs: list[float], top: float, bottom: float, em: float
) -> tuple[float, float] | None:
    """The band runs to the next unbroken rules, or as far as the nearest rule above it does."""
    at, start, end = level.T
    over = level[(at < top + MEETS_EM * em) & (start < min(xs) - em) & (end > max(xs) + em)]
    if not len(over):
        return None
    _, left, right = over[over[:, 0].argmax()].tolist()
    _, first, last = plumb[(plumb[:, 0] > left + em / 2) & (plumb[:, 0] < right - em / 2)].T
    # The broken rules must be a table's columns, and no strokes among others in a drawing.
    others = (last > top - MEETS_EM * em) & (first < bottom + MEETS_EM * em)
    others &= ((first > top - em / 2) & (first < bottom - em / 2)) | (
        (last > top + em / 2) & (last < bottom + em / 2)
    )
    if others.any() or 2 * len(xs) < ((first < top) & (last > top - MEETS_EM * em)).sum():
        return None
    whole = plumb[(plumb[:, 1] < top) & (plumb[:, 2] > bottom), 0].tolist()
    return (
        max([left, *(x for x in whole if x < min(xs))]),
        min([right, *(x for x in whole if x > max(xs))]),
    )
