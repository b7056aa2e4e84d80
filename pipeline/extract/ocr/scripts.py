"""Subscripts and negative powers, set on the line at full size so that the network can read them.

Left where they are, the 1 of n₁ reads as a comma, the e of nₑ as a 6, and min⁻¹ loses its minus.
"""

from dataclasses import dataclass
from itertools import groupby

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, bounds, heights, widths, window
from gearcat.pipeline.extract.ocr.crops import Crops
from gearcat.pipeline.extract.ocr.tolerances import (
    BELOW_SMALL_LETTERS,
    MINUS_RISE,
    POWER_RISE,
    SCRIPT_SCALE,
    SMALLEST_SUBSCRIPT,
    SUBSCRIPT_DROP,
    SUBSCRIPT_RISE,
)


@dataclass(slots=True)
class Levelled:
    ink: Pixels
    sides: list[float]
    """Where each stretch of it starts and ends."""
    sides_on_page: list[float]
    script_starts: list[float]
    ends_in_power: bool


def levelled(marks: Boxes, crops: Crops) -> Levelled | None:
    """The line with its scripts moved. None if it has none."""
    _, top, _, bottom = bounds(marks)
    high = heights(marks)
    body = marks[(high > 0.6 * high.max()) & (marks[:, 1] < top + 0.45 * (bottom - top))]
    if len(marks) < 2 or not len(body):
        return None
    baseline = float(np.sort(body[:, 3])[int(0.4 * (len(body) - 1))])
    height = baseline - float(body[:, 1].min())
    levels = _levels(marks, baseline, height)
    if not any(levels):
        return None
    strips, sides, on_page, gap = [], [0.0], [float(marks[0, 0])], round(0.06 * height)
    rows, foot = round(2.2 * height), round(1.6 * height)
    for level, indexes in groupby(range(len(marks)), levels.__getitem__):
        own = marks[list(indexes)]
        left, top, right, bottom = bounds(own)
        scale, base = (SCRIPT_SCALE, float(np.median(own[-3:, 3]))) if level else (1, baseline)
        base = bottom if level > 0 else base
        lead = max(gap, left - on_page[-1])
        ink = crops.contrast[window((left - 1, top - 1, right + 1, bottom + 1))]
        move = np.array([[scale, 0, lead], [0, scale, foot - scale * (base - top + 1)]])
        size = round(lead + scale * ink.shape[1]), rows
        strips.append(cv2.warpAffine(ink, move, size, flags=cv2.INTER_CUBIC))
        sides += [sides[-1] + lead, sides[-1] + size[0]]
        on_page += [max(left, on_page[-1]), right]
    ink = np.hstack(strips)
    inked = np.flatnonzero(ink.max(axis=1) > 0.3 * ink.max())
    starts = marks[1:, 0][(np.diff(levels) != 0) & (np.array(levels[1:]) != 0)].tolist()
    ink = ink[max(0, inked[0] - 1) : inked[-1] + 2]
    return Levelled(ink, sides, on_page, starts, levels[-1] > 0)


def _levels(marks: Boxes, baseline: float, height: float) -> list[int]:
    """For each mark, -1 in a subscript, 1 in a power that starts with a minus, and else 0."""
    rises, drops = (baseline - marks[:, 1]) / height, (marks[:, 3] - baseline) / height
    wide, high = widths(marks) / height, heights(marks) / height
    # A comma hangs too, but is narrow. A letter with a tail starts higher.
    is_low = (drops > SUBSCRIPT_DROP) & (rises < SUBSCRIPT_RISE) & (high > SMALLEST_SUBSCRIPT)
    standing = rises[(np.abs(drops) <= SUBSCRIPT_DROP) & (high > SMALLEST_SUBSCRIPT)]
    is_low &= rises < BELOW_SMALL_LETTERS * standing.min(initial=1)
    is_low &= (wide > 0.3) | (high > 0.55)
    is_high = (drops < -POWER_RISE) & (high > SMALLEST_SUBSCRIPT)
    is_minus = (drops < -MINUS_RISE) & (wide > 1.2 * high) & np.r_[is_high[1:], False]
    levels = [0]
    for index in range(1, len(marks)):
        in_power = is_minus[index] or (levels[-1] > 0 and is_high[index])
        levels.append(1 if in_power else -int(is_low[index]))
    return levels
