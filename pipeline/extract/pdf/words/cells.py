"""Cells before they have rows and columns: boxes with their phrases."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from operator import attrgetter

import numpy as np

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.words.phrases import Phrase
from gearcat.pipeline.extract.pdf.words.tolerances import OFFSET_SHARE, SLIVER_EM
from gearcat.pipeline.model.grid import Box, enclosing


@dataclass(slots=True, eq=False)
class Patch:
    box: Box
    phrases: list[Phrase] = field(default_factory=list)
    opens_to: tuple["Patch", ...] = ()
    """The boxes above that no rule parts it from, as in an L-shaped space."""


@dataclass(slots=True)
class Draft:
    """The patches of one table."""

    patches: list[Patch]
    caption: str = ""
    caption_confidence: float | None = None
    header_bottom: float | None = None
    doubtful: bool = False
    """Its rules explain so little that a reading by white space should come first."""

    @property
    def box(self) -> Box:
        return enclosing([patch.box for patch in self.patches])


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def within(boxes: Floats, outer: Box) -> np.ndarray:
    """Which boxes have their middle inside the outer one."""
    x, y = (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2
    return (x > outer[0]) & (x < outer[2]) & (y > outer[1]) & (y < outer[3])


def boundaries(patches: list[Patch], axis: int) -> list[float]:
    """Where columns (axis 0) or rows (axis 1) begin and end."""
    return sorted({patch.box[axis] for patch in patches} | {p.box[axis + 2] for p in patches})


def number_boundaries(patches: list[Patch], axis: int, em: float) -> dict[float, int]:
    """Give each boundary its column (axis 0) or row (axis 1), so that none is a phantom.

    Neighbouring boundaries get one number where no cell lies between them, as where a header's
    rules are offset from the body's, and where only an empty sliver does.
    """
    extents = _real_extents(patches, axis, em)
    places = boundaries(patches, axis)
    groups = {place: [place] for place in places}
    for low, high in sorted(pairwise(places), key=lambda pair: pair[1] - pair[0]):
        if (low, high) in extents:
            continue
        both = groups[low] + groups[high]
        if any(both[0] <= start and end <= both[-1] for start, end in extents):
            continue
        around = [end - start for start, end in extents if start <= low and high <= end]
        if high - low < max(SLIVER_EM * em, OFFSET_SHARE[axis] * min(around, default=0)):
            groups.update(dict.fromkeys(both, both))
    firsts = {first: n for n, first in enumerate(sorted({group[0] for group in groups.values()}))}
    return {place: firsts[group[0]] for place, group in groups.items()}


def _real_extents(patches: list[Patch], axis: int, em: float) -> set[tuple[float, float]]:
    """The widths or heights of the cells, less those of empty slivers and stray empty boxes."""
    filled = Counter([(p.box[axis], p.box[axis + 2]) for p in patches if p.phrases])
    empty = Counter([(p.box[axis], p.box[axis + 2]) for p in patches if not p.phrases])
    extents = set(filled)
    for low, high in empty.keys() - extents:
        over = sum(count for (start, end), count in filled.items() if start <= low and high <= end)
        if high - low >= SLIVER_EM * em and over <= 2 * empty[low, high]:
            extents.add((low, high))
    return extents


def word_boxes(words: Sequence[Word]) -> Floats:
    return rows_of(map(attrgetter("box"), words))
