"""The lettering of drawings, which must not join a table that stands beside it."""

from itertools import compress

import numpy as np

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    COLUMN_REACH_EM,
    FEWEST_FIGURES,
    IN_LINE_EM,
    LARGE_EM,
    LONGEST_LABEL,
    MOST_FIGURES,
    NEAR_EM,
)
from gearcat.pipeline.extract.pdf.words.phrases import Phrase


def without_lettering(phrases: list[Phrase], figures: Floats, em: float) -> list[Phrase]:
    """Leave out the short phrases in a drawing that stand in no row and no column."""
    large = figures[(figures[:, 2:] - figures[:, :2]).max(axis=1, initial=0) > LARGE_EM * em]
    if len(large) < FEWEST_FIGURES or not phrases:
        return phrases
    shapes = large[:: len(large) // MOST_FIGURES + 1] + np.array([-1, -1, 1, 1]) * NEAR_EM * em
    places = np.array([(p.left, p.x, p.right, p.y, len(p.text)) for p in phrases])
    x, y = places[:, 1:2], places[:, 3:4]
    near = (x > shapes[:, 0]) & (x < shapes[:, 2]) & (y > shapes[:, 1]) & (y < shapes[:, 3])
    suspects = np.flatnonzero(near.any(axis=1) & (places[:, 4] <= LONGEST_LABEL))
    kept = np.ones(len(phrases), bool)
    scanned = phrases[0].words[0].confidence is not None
    slack = IN_LINE_EM * em * (4 if scanned else 1)
    for index in suspects.tolist():
        offsets = np.abs(places - places[index])
        in_row = offsets[:, 3] < slack
        in_column = (offsets[:, :3].min(axis=1) < slack) & ~in_row
        across = in_row.sum() - 1
        down = (in_column & (offsets[:, 3] < COLUMN_REACH_EM * em)).sum()
        kept[index] = (
            down > 1 or (down and across) or (across > 1 and _is_flanked(index, places, in_row))
        )
    return list(compress(phrases, kept.tolist()))


def _is_flanked(index: int, places: Floats, in_row: np.ndarray) -> bool:
    """Whether the next phrase in the row is about as near as those of the row are to each other."""
    xs = np.sort(places[in_row, 1])
    return bool(np.partition(np.abs(xs - places[index, 1]), 1)[1] < 1.5 * quantile(np.diff(xs)))
