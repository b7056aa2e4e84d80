"""A table on its page, or drawn plainly where it has none, with rectangles to lay over it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from gearcat.evidence.page_pictures import View
from gearcat.pipeline.model.grid import Box, Cell, Table

Place = tuple[int, int]
MARGINS_PX = (24, 110, 24, 20)
"""Left, top, right and bottom. The caption stands in the top one."""
LETTER_PX, LINE_PX, PADDING_PX = 14, 30, 12
MAX_LETTERS, MAX_PLAIN_ROWS = 22, 80
SCREEN_PX = 960
"""About how wide the page shows a drawing."""
ROW_ON_SCREEN_PX = (13, 26)
LEAST_PLAIN_ZOOM = 0.5
SYMBOLS = {
    **{"size": "size", "ratio": "i", "input_rpm": "n₁", "output_rpm": "n₂", "motor_kw": "motor P"},
    **{"torque": "M₂", "power": "P₁", "output_power": "P₂", "service_factor": "SF"},
    **{"thermal_power": "Pt", "efficiency": "η", "overhung_load": "Fr₂", "axial_load": "Fa"},
    **{"input_radial_load": "Fr₁", "dimension": "dim.", "actual_ratio": "i exact", "weight": "kg"},
    **{"hours_per_day": "h/day", "ambient_c": "°C", "factor": "f", "starts_per_hour": "starts"},
}


class Rect(NamedTuple):
    x: int
    y: int
    width: int
    height: int


class Mark(NamedTuple):
    role: str
    rects: list[Rect]
    tags: list[Rect]
    """Where its symbol is written."""

    @property
    def symbol(self) -> str:
        return SYMBOLS.get(self.role) or self.role.partition("_")[0]


class Drawing:
    def __init__(self, table: Table, view: View | None) -> None:
        self.view = view
        self._spans = {(cell.row, cell.col): cell for cell in table.cells}
        if view:
            boxes = {cell: view.box_px(cell.box) for cell in table.cells if cell.box}
            self.xs = _edges(table.n_cols, ((c.col, c.colspan, *b[::2]) for c, b in boxes.items()))
            self.ys = _edges(table.n_rows, ((c.row, c.rowspan, *b[1::2]) for c, b in boxes.items()))
        else:
            self.xs, self.ys = _plain_edges(table)
        left, top, right, bottom = MARGINS_PX if view else (2, LINE_PX, 2, 2)
        x, y = self.xs[0] - left, self.ys[0] - top
        self.frame = Rect(x, y, self.xs[-1] + right - x, self.ys[-1] + bottom - y)
        row_px = max(float(np.median(np.diff(self.ys))), 1)
        least, most = (px / row_px for px in ROW_ON_SCREEN_PX)
        self.zoom = min(max(SCREEN_PX / self.frame.width, least), most)
        self.zoom = self.zoom if view else max(self.zoom, LEAST_PLAIN_ZOOM)

    def texts(self) -> Iterator[tuple[Rect, list[str]]]:
        """For a table with no picture."""
        for place, cell in self._spans.items():
            if cell.row < len(self.ys) - 1:
                room = max(self.rect(place).width // LETTER_PX, 2)
                lines = cell.text.split("\n")
                yield (
                    self.rect(place),
                    [t if len(t) <= room else f"{t[: room - 1]}…" for t in lines],
                )

    def rect(self, place: Place) -> Rect:
        cell = self._spans.get(place) or Cell(*place, "")
        x, y = self.xs[cell.col], self.ys[cell.row]
        bottom = self.ys[min(cell.row + cell.rowspan, len(self.ys) - 1)]
        return Rect(x, y, self.xs[cell.col + cell.colspan] - x, bottom - y)

    def rects(self, places: Iterable[Place]) -> list[Rect]:
        """Cells that stand one under another share a rectangle."""
        shown = {self.rect(p) for p in places if 0 <= p[0] < len(self.ys) - 1}
        merged: list[Rect] = []
        for rect in sorted(shown, key=lambda one: (one.x, one.width, one.y)):
            last = merged[-1] if merged else None
            if last and (last.x, last.width, last.y + last.height) == (rect.x, rect.width, rect.y):
                merged[-1] = last._replace(height=last.height + rect.height)
            else:
                merged.append(rect)
        return merged

    def marks(self, roles: Mapping[Place, str]) -> list[Mark]:
        marks = []
        for role, group in groupby(sorted(roles, key=roles.__getitem__), roles.__getitem__):
            if rects := self.rects(group):
                top = min(rect.y for rect in rects)
                heads = [rect for rect in rects if rect.y == top]
                marks.append(Mark(role, rects, heads if len(heads) <= 4 else heads[:1]))
        return marks


def _edges(count: int, cells: Iterable[tuple[int, int, float, float]]) -> list[int]:
    """The lines between columns, from each cell's column, span, left and right. So too for rows."""
    starts: dict[int, float] = {}
    ends: dict[int, float] = {}
    for at, span, start, end in cells:
        starts[at] = min(start, starts.get(at, start))
        ends[at + span] = max(end, ends.get(at + span, end))
    known = sorted(starts.keys() | ends.keys())
    places = [np.mean([side[k] for side in (starts, ends) if k in side]) for k in known]
    return [round(edge) for edge in accumulate(np.interp(range(count + 1), known, places), max)]


def _plain_edges(table: Table) -> tuple[list[int], list[int]]:
    letters, lines = [3] * table.n_cols, [1] * min(table.n_rows, MAX_PLAIN_ROWS)
    for cell in (cell for cell in table.cells if cell.row < len(lines)):
        own = cell.text.split("\n")
        if cell.colspan == 1:
            letters[cell.col] = max(letters[cell.col], min(max(map(len, own)), MAX_LETTERS))
        if cell.rowspan == 1:
            lines[cell.row] = max(lines[cell.row], len(own))
    widths: Sequence[int] = [count * LETTER_PX + 2 * PADDING_PX for count in letters]
    heights = [count * LINE_PX + PADDING_PX for count in lines]
    return [0, *accumulate(widths)], [0, *accumulate(heights)]


def outline(view: View, box: Box) -> Rect:
    left, top, right, bottom = map(round, view.box_px(box))
    return Rect(left, top, right - left, bottom - top)
