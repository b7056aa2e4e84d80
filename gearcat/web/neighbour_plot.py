"""The small plot of a figure among its neighbours, in the unit that the catalog prints."""

from itertools import groupby
from typing import NamedTuple

from gearcat.pipeline.base.notation import parse_number
from gearcat.web.scales import Scale
from gearcat.web.site import Record
from gearcat.web.wording import printed_scale

WIDTH, HEIGHT = 380, 150
SIDE_PX, TOP_PX, BOTTOM_PX = 26, 22, 40
MAX_STEP_PX = 70
MAX_PLOTS = 2
TREND_POINTS = 3
LOG_FROM_SPREAD = 3
"""Sizes and ratios rise by steps of one factor, which a logarithmic scale draws straight."""


class Point(NamedTuple):
    x: float
    y: float | None
    value: float | None
    row: Record
    own: bool

    @property
    def tick(self) -> str:
        """
        >>> [Point(0, 0, 0, {"label": label}, False).tick for label in ("..3", "3..10", "10..")]
        ['≤ 3', '3–10', '≥ 10']
        """
        low, dots, high = str(self.row["label"]).partition("..")
        if dots and not (low and high):
            return f"≥ {low}" if low else f"≤ {high}"
        return f"{low}–{high}" if dots else low


class Plot(NamedTuple):
    along: str
    points: list[Point]
    suggestion: Point | None
    logarithmic: bool
    width: int = WIDTH
    height: int = HEIGHT

    @property
    def trend(self) -> str:
        """The line through the neighbours alone, so that a figure out of line stands off it."""
        return " ".join(f"{p.x},{p.y}" for p in self.points if p.y is not None and not p.own)


def neighbour_plots(figure: Record, neighbours: list[Record], suggested: str = "") -> list[Plot]:
    number = parse_number(suggested) if suggested else None
    runs = (list(run) for _, run in groupby(neighbours, lambda row: row["along"]))
    drawable = (run for run in runs if sum(row["value"] is not None for row in run) > 1)
    telling = sorted(drawable, key=lambda run: len(run) < TREND_POINTS)[:MAX_PLOTS]
    return [_plot(figure, run, number.value if number else None) for run in telling]


def _plot(figure: Record, run: list[Record], suggested: float | None) -> Plot:
    values = [None if r["value"] is None else r["value"] / printed_scale(figure) for r in run]
    known = [value for value in (*values, suggested) if value is not None]
    low, high = min(known), max(known)
    logarithmic = low > 0 and high / low >= LOG_FROM_SPREAD
    side_px = max(SIDE_PX, (WIDTH - MAX_STEP_PX * (len(run) - 1)) / 2)
    x = Scale(0, len(run) - 1, side_px, WIDTH - side_px)
    y = Scale(low, high, HEIGHT - BOTTOM_PX, TOP_PX, logarithmic)
    points = [
        Point(x(n), None if v is None else y(v), v, row, row["cell_id"] == figure["cell_id"])
        for n, (v, row) in enumerate(zip(values, run, strict=True))
    ]
    own = next(point for point in points if point.own)
    suggestion = None if suggested is None else own._replace(y=y(suggested), value=suggested)
    return Plot(run[0]["along"], points, suggestion, logarithmic)
