"""Where shading shows an edge. Fills are painted in order: hidden and abutting ones show none."""

from itertools import repeat

import numpy as np

from gearcat.pipeline.extract.pdf.content import EDGE, WHITE, Fill
from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.values import distinct
from gearcat.pipeline.extract.pdf.rulings.tolerances import BESIDE_EM, GRAIN_EM, MOST_EDGES


class Shading:
    """The page's colours, on the grid that the edges of its fills make."""

    def __init__(self, fills: list[Fill], em: float) -> None:
        self.em = em
        self.palette = {WHITE: 0}
        boxes = rows_of([fill.box for fill in fills])
        self.xs, columns = _distinct(boxes[:, ::2], GRAIN_EM * em)
        self.ys, rows = _distinct(boxes[:, 1::2], GRAIN_EM * em)
        self.canvas = np.zeros((len(self.ys) + 1, len(self.xs) + 1), np.int64)
        for fill, (top, bottom), (left, right) in zip(
            fills, rows.tolist(), columns.tolist(), strict=True
        ):
            shade = self.palette.setdefault(fill.colour, len(self.palette))
            self.canvas[top + 1 : bottom + 1, left + 1 : right + 1] = shade

    def edges(self) -> tuple[Floats, Floats]:
        """The level and the plumb edges, as rows of position, start and end."""
        return _steps(self.canvas, self.ys, self.xs), _steps(self.canvas.T, self.xs, self.ys)

    def hides(self, boxes: Floats, colours: list[str]) -> np.ndarray:
        """Which rules have their own colour on both sides."""
        own = np.fromiter(map(self.palette.get, colours, repeat(-1)), int, len(colours))
        x, y = (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2
        level = boxes[:, 2] - boxes[:, 0] >= boxes[:, 3] - boxes[:, 1]
        dx, dy = ~level * BESIDE_EM * self.em, level * BESIDE_EM * self.em
        hidden: np.ndarray = (self._at(x - dx, y - dy) == own) & (self._at(x + dx, y + dy) == own)
        # White rules part the cells of a shaded table, and go on through its white rows.
        return hidden & (own != 0) if len(self.palette) > 1 or EDGE in colours else hidden

    def _at(self, x: Floats, y: Floats) -> Indices:
        shades: Indices = self.canvas[np.searchsorted(self.ys, y), np.searchsorted(self.xs, x)]
        return shades


def _distinct(values: Floats, grain: float) -> tuple[Floats, Indices]:
    """The values that differ by more than the grain, and the number of each value among them."""
    ordered = distinct(values)
    if len(ordered) > MOST_EDGES:
        ordered = ordered[:: len(ordered) // MOST_EDGES + 1]
    places = ordered[np.diff(ordered, prepend=-np.inf) > grain]
    return places, np.searchsorted(places, values, side="right") - 1


def _steps(canvas: np.ndarray, across: Floats, along: Floats) -> Floats:
    turns = np.diff((canvas[1:] != canvas[:-1]).astype(np.int8), axis=1)
    (line, start), (_, end) = np.nonzero(turns > 0), np.nonzero(turns < 0)
    return np.column_stack([across[line], along[start], along[end]])
