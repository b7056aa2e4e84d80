"""Rules that are drawn one dot at a time."""

import numpy as np

from gearcat.pipeline.extract.pdf.content import Rule
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.tolerances import DOT_LANE_PT, DOT_STEP_PT, FEWEST_DOTS


def dotted_rules(dots: Floats) -> list[Rule]:
    """A rule for each close row or column of these small boxes."""
    if len(dots) < FEWEST_DOTS:
        return []
    x, y = ((dots[:, :2] + dots[:, 2:]) / 2).T
    level = [Rule((start, at, end, at)) for at, start, end in _chains(y, x)]
    return level + [Rule((at, start, at, end)) for at, start, end in _chains(x, y)]


def _chains(across: Floats, along: Floats) -> list[list[float]]:
    lane = np.round(across / DOT_LANE_PT)
    order = np.lexsort((along, lane))
    across, along, lane = across[order], along[order], lane[order]
    breaks = (np.diff(lane) != 0) | (np.diff(along) > DOT_STEP_PT)
    first = np.flatnonzero(np.r_[True, breaks])
    last = np.r_[first[1:], len(lane)] - 1
    rows = np.column_stack([across[first], along[first], along[last]])
    chains: list[list[float]] = rows[last - first + 1 >= FEWEST_DOTS].tolist()
    return chains
