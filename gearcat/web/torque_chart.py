"""Rated torque against output speed: one curve for each size, on logarithmic scales."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from gearcat import Answer, Candidate, Duty
from gearcat.web.scales import Scale
from gearcat.web.site import Record

WIDTH, HEIGHT = 1200, 540
LEFT_PX, RIGHT_PX, TOP_PX, BOTTOM_PX = 84, 16, 12, 48
LABEL_WIDTH_PX, LABEL_HEIGHT_PX = 80, 14
HEADROOM = 1.3
NEAR_SPEED, NEAR_BELOW, NEAR_ABOVE = 5, 2.5, 10
"""The view near a duty, as factors on its speed and torque. What carries it lies above it."""
UNIT = itemgetter("catalog", "series", "size", "variant", "motor")


class Curve(NamedTuple):
    """One size over its ratios, or over its speeds with one motor."""

    name: str
    ratings: list[Record]
    is_candidate: bool

    @property
    def joined(self) -> list[Record]:
        """No line rests on a doubtful figure."""
        return [r for r in self.ratings if r["status"] not in ("suspect", "unreadable")]


class Label(NamedTuple):
    catalog: str
    name: str
    x: float
    y: float


class Chart(NamedTuple):
    x: Scale
    y: Scale
    curves: dict[str, list[Curve]]
    """By catalog."""
    width: int = WIDTH
    height: int = HEIGHT

    def labels(self) -> list[Label]:
        """The candidates' names at the ends of their curves, moved up where they would collide."""
        placed: list[Label] = []
        for label in sorted(self._ends(), key=lambda label: -label.y):
            below = [other.y for other in placed if abs(other.x - label.x) < LABEL_WIDTH_PX]
            placed.append(label._replace(y=min([label.y, *(y - LABEL_HEIGHT_PX for y in below)])))
        return placed

    def _ends(self) -> Iterator[Label]:
        for catalog, curves in self.curves.items():
            for curve in (curve for curve in curves if curve.is_candidate):
                last = curve.ratings[-1]
                yield Label(
                    catalog, curve.name, self.x(last["output_rpm"]), self.y(last["torque_nm"])
                )


def torque_chart(ratings: list[Record], answer: Answer | None, whole: bool) -> Chart | None:
    """With a duty it shows the ratings near it, unless there are none or `whole` is set."""
    if answer and not whole:
        ratings = [rating for rating in ratings if _is_near(rating, answer.duty)] or ratings
    if not ratings:
        return None
    speeds = [r["output_rpm"] for r in ratings] + ([answer.duty.output_rpm] if answer else [])
    torques = [r["torque_nm"] for r in ratings] + ([answer.duty.torque_nm] if answer else [])
    return Chart(
        Scale(min(speeds) / HEADROOM, max(speeds) * HEADROOM, LEFT_PX, WIDTH - RIGHT_PX, True),
        Scale(min(torques) / HEADROOM, max(torques) * HEADROOM, HEIGHT - BOTTOM_PX, TOP_PX, True),
        _curves(ratings, answer),
    )


def _is_near(rating: Record, duty: Duty) -> bool:
    speed, torque = rating["output_rpm"] / duty.output_rpm, rating["torque_nm"] / duty.torque_nm
    return bool(1 / NEAR_SPEED <= speed <= NEAR_SPEED and 1 / NEAR_BELOW <= torque <= NEAR_ABOVE)


def _curves(ratings: list[Record], answer: Answer | None) -> dict[str, list[Curve]]:
    candidates = answer.candidates if answer else []
    curves: dict[str, list[Curve]] = {}
    for unit, grouped in groupby(ratings, UNIT):
        run = list(grouped)
        label = next((found.label for found in candidates if _rates(run, found)), "")
        name = label or " ".join(filter(None, unit[1:]))
        curves.setdefault(unit[0], []).append(Curve(name, run, bool(label)))
    return curves


def _rates(run: list[Record], found: Candidate) -> bool:
    """A candidate may have a variant, such as its mounting, that its ratings do not tell apart."""
    catalog, series, size, variant, motor = UNIT(run[0])
    if (catalog, series, size) != (found.catalog, found.series, found.size):
        return False
    if motor:
        return not {r["cell_id"] for r in run}.isdisjoint(f.cell_id for f in found.figures)
    return variant in (found.variant, None)
