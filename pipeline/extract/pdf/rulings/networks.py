"""A page's rules and shading edges, joined into long segments and into connected networks."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent, Segment
from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.values import distinct
from gearcat.pipeline.extract.pdf.rulings.implied import implied_rules
from gearcat.pipeline.extract.pdf.rulings.shading import Shading
from gearcat.pipeline.extract.pdf.rulings.tolerances import (
    COLLINEAR_EM,
    JOIN_EM,
    MOST_SEGMENTS,
    SHORTEST_EM,
    STACKED_EM,
    STRIPE_EM,
    TOUCH_EM,
)
from gearcat.pipeline.model.grid import Box


@dataclass(frozen=True)
class Rulings:
    """Level and plumb segments as rows of position, start and end."""

    level: Floats
    plumb: Floats

    @cached_property
    def box(self) -> Box:
        xs = np.concatenate([self.level[:, 1:].ravel(), self.plumb[:, 0]])
        ys = np.concatenate([self.plumb[:, 1:].ravel(), self.level[:, 0]])
        return float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max())


def segments(rows: Floats) -> list[Segment]:
    return list(map(Segment._make, sorted(rows.tolist())))


def find_rulings(content: PageContent, em: float) -> Rulings:
    """Every visible line that is long enough to bound a cell."""
    shading = Shading(content.fills, em)
    level_edges, plumb_edges = shading.edges()
    boxes = rows_of([rule.box for rule in content.rules])
    boxes = boxes[~shading.hides(boxes, [rule.colour for rule in content.rules])]
    flat = boxes[:, 2] - boxes[:, 0] >= boxes[:, 3] - boxes[:, 1]
    x, y = (boxes[:, 0] + boxes[:, 2]) / 2, (boxes[:, 1] + boxes[:, 3]) / 2
    level = np.vstack([np.column_stack([y, boxes[:, ::2]])[flat], level_edges])
    plumb = np.vstack([np.column_stack([x, boxes[:, 1::2]])[~flat], plumb_edges])
    level, plumb = (join(rows, COLLINEAR_EM * em, JOIN_EM * em) for rows in (level, plumb))
    level, plumb = _longest(level, SHORTEST_EM * em), _longest(plumb, SHORTEST_EM * em)
    across, sides = implied_rules(level, plumb, em)
    return Rulings(np.vstack([level, across]), np.vstack([plumb, sides]))


def _longest(rows: Floats, shortest: float) -> Floats:
    lengths = rows[:, 2] - rows[:, 1]
    if len(rows) > MOST_SEGMENTS:
        shortest = max(shortest, float(np.sort(lengths)[-MOST_SEGMENTS]))
    kept: Floats = rows[lengths >= shortest][:MOST_SEGMENTS]
    return kept


def join(rows: Floats, snap: float, gap: float) -> Floats:
    """Make one segment of those that lie within `snap` of one line and within `gap` along it."""
    if not len(rows):
        return rows
    rows = rows[np.argsort(rows[:, 0])]
    lane = _lanes(rows[:, 0], snap)
    order = np.lexsort((rows[:, 1], lane))
    (at, start, end), lane = rows[order].T, lane[order]
    # Shifting each lane past the one before lets one running maximum serve them all.
    shift = lane * (end.max() - start.min() + 2 * gap + 1)
    reach = np.maximum.accumulate(end + shift)
    firsts = np.flatnonzero(np.concatenate([[True], (start + shift)[1:] > reach[:-1] + gap]))
    weight = end - start + 1e-6
    middle = np.add.reduceat(at * weight, firsts) / np.add.reduceat(weight, firsts)
    return np.column_stack([middle, start[firsts], np.maximum.reduceat(end, firsts)])


def snap(rows: Floats, tolerance: float) -> Floats:
    """Move segments that lie within the tolerance of one line onto it."""
    rows = rows[np.argsort(rows[:, 0])]
    lane, weight = _lanes(rows[:, 0], tolerance), rows[:, 2] - rows[:, 1] + 1e-6
    rows[:, 0] = (np.bincount(lane, rows[:, 0] * weight) / np.bincount(lane, weight))[lane]
    return rows


def _lanes(ordered: Floats, tolerance: float) -> np.ndarray:
    """Number the clusters of sorted values. Hatching must not chain into one wide cluster."""
    steps = np.ones(len(ordered), bool)
    steps[1:] = ordered[1:] - ordered[:-1] > tolerance
    bands = np.floor((ordered - ordered[steps][steps.cumsum() - 1]) / (2.5 * tolerance))
    steps[1:] |= bands[1:] > bands[:-1]
    return np.asarray(steps.cumsum() - 1)


def touching(rulings: Rulings, reach: float) -> np.ndarray:
    """Whether each level segment meets each plumb one."""
    y, left, right = rulings.level.T[:, :, None]
    x, top, bottom = rulings.plumb.T
    meets: np.ndarray = (
        (x >= left - reach) & (x <= right + reach) & (y >= top - reach) & (y <= bottom + reach)
    )
    return meets


def find_networks(rulings: Rulings, words: Floats, em: float) -> list[Rulings]:
    """The sets of segments that touch each other."""
    count = len(rulings.level)
    level, plumb = np.nonzero(touching(rulings, TOUCH_EM * em))
    first = _first_linked(level, plumb + count, count + len(rulings.plumb))
    networks = [
        Rulings(rulings.level[first[:count] == own], rulings.plumb[first[count:] == own])
        for own in np.flatnonzero(np.bincount(first) > 3).tolist()
    ]
    return _stack(networks, words, em)


def _first_linked(a: Indices, b: Indices, count: int) -> Indices:
    """For each of so many items, the lowest that a chain of these pairs links it to."""
    first = np.arange(count)
    while (first[a] != first[b]).any():
        np.minimum.at(first, a, first[b])
        np.minimum.at(first, b, first[a])
        first = first[first]
    return first


def _stack(networks: list[Rulings], words: Floats, em: float) -> list[Rulings]:
    stacks: list[tuple[Box, Rulings]] = []
    for box, network in sorted(((each.box, each) for each in networks), key=lambda n: n[0][1]):
        for index, (above, other) in enumerate(stacks):
            aligned = max(abs(above[0] - box[0]), abs(above[2] - box[2])) < STACKED_EM * em
            if aligned and (
                abs(box[1] - above[3]) < STACKED_EM * em or _is_stripe(other, network, words, em)
            ):
                level = np.vstack([other.level, network.level])
                both = Rulings(level, np.vstack([other.plumb, network.plumb]))
                stacks[index] = both.box, both
                break
        else:
            stacks.append((box, network))
    return [network for _, network in stacks]


def _is_stripe(upper: Rulings, lower: Rulings, words: Floats, em: float) -> bool:
    """Whether an unshaded row lies between two shaded ones that have the same columns."""
    (left, _, right, top), bottom = upper.box, lower.box[1]
    if not 0 < bottom - top < STRIPE_EM * em:
        return False
    xs = distinct(snap(lower.plumb, TOUCH_EM * em)[:, 0])
    if len(xs) < 4 or (np.abs(xs[:, None] - upper.plumb[:, 0]).min(axis=1) > TOUCH_EM * em).any():
        return False
    y = (words[:, 1] + words[:, 3]) / 2
    row = words[(y > top) & (y < bottom) & (words[:, 2] > left) & (words[:, 0] < right)]
    firsts, lasts = np.searchsorted(xs, row[:, 0] + em / 4), np.searchsorted(xs, row[:, 2] - em / 4)
    return bool((firsts >= lasts).all()) and 2 * len(set(firsts.tolist())) >= len(xs)
