"""The ways in which a table's other figures predict one of them, all in logarithms.

A witness is a neighbour along one field, plus the step from there that parallel pairs show. The
figure at 1000 rpm is that at 1500 rpm times what the sizes on either side have between the two
speeds. Such a step holds across a real jump in a range, since the parallel pairs jump too.
"""

from dataclasses import dataclass

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Floats, Ints, codes

PARALLELS = (-2, -1, 1, 2)


@dataclass(frozen=True, slots=True)
class Witness:
    """Positions count within the block, and its length stands for none."""

    field: str
    partner: Ints
    pair: Ints
    """Figures with the same number here share their label, and so do their partners."""
    across: str = ""
    near: Ints | None = None
    far: Ints | None = None
    """Parallel pairs along `across`, a row each: `near` is by the figure, `far` by its partner."""
    opposite: Ints | None = None
    """Instead of parallel pairs, a second figure on the line through the first two."""
    reach: Floats | None = None
    """How far the figure lies from `partner` towards `opposite`."""

    def predict(self, logs: Floats, rounding: Floats) -> tuple[Floats, Floats]:
        """The prediction and its known variance. Both arguments end in a NaN."""
        base, variance = logs[self.partner], rounding[self.partner]
        if self.opposite is not None and self.reach is not None:
            variance = (1 - self.reach) ** 2 * variance + self.reach**2 * rounding[self.opposite]
            return base + self.reach * (logs[self.opposite] - base), variance
        if self.near is None or self.far is None:
            return base, variance
        steps = logs[self.near] - logs[self.far]
        known = ~np.isnan(steps)
        count = known.sum(axis=0)
        total = np.where(known, steps, 0).sum(axis=0)
        ends = np.fmax.reduce(steps) + np.fmin.reduce(steps)
        step = np.where(count > 2, (total - ends) / (count - 2), total / count)
        noise = np.where(known, rounding[self.near] + rounding[self.far], 0).sum(axis=0) / count**2
        scatter = np.where(known, np.abs(steps - step), 0).sum(axis=0) / count
        return base + step, variance + noise + (tol.STEP_SCATTER * scatter) ** 2


def witnesses_of(levels: dict[str, Ints], places: dict[str, Floats]) -> list[Witness]:
    """`levels` numbers each field's labels in order. `places` is for those on a smooth scale."""
    count = len(next(iter(levels.values())))
    lines = {field: _line(levels, field) for field in levels}
    beside = {field: _beside(lines[field], levels[field]) for field in levels}
    found = []
    for field, level in levels.items():
        lookup = _Lookup(lines[field], level)
        for partner in _partners(beside[field], level):
            theirs = np.append(level, -1)[partner]
            pair = codes(level, theirs)
            found.append(Witness(field, partner, pair))
            for other in levels:
                if other != field:
                    near = beside[other]
                    far = lookup.find(near, theirs)
                    if (far < count).any(axis=0).mean() >= tol.MIN_COVER:
                        found.append(Witness(field, partner, pair, other, near, far))
        if field in places:
            found.append(_straight(field, beside[field], level, places[field]))
    return found


def _line(levels: dict[str, Ints], field: str) -> Ints:
    others = [level for name, level in levels.items() if name != field]
    return codes(*others) if others else np.zeros_like(levels[field])


def _beside(line: Ints, level: Ints) -> Ints:
    """A row for each of PARALLELS: the figure that many places along the line."""
    count = len(line)
    order = np.lexsort((level, line))
    rank = np.argsort(order)
    rows = []
    for offset in PARALLELS:
        at = rank + offset
        other = order[at % count]
        rows.append(np.where((at >= 0) & (at < count) & (line[other] == line), other, count))
    return np.array(rows)


def _partners(beside: Ints, level: Ints) -> list[Ints]:
    count = len(level)
    if len(np.unique(level)) > tol.FEW_LEVELS:
        beside = beside[1:3]
    packed = np.sort(beside, axis=0) if (beside < count).sum(axis=0).max() <= 2 else beside
    return [partner for partner in packed if (partner < count).mean() >= tol.MIN_COVER]


def _straight(field: str, beside: Ints, level: Ints, place: Floats) -> Witness:
    """Between the two neighbours, or at an end beyond the next two."""
    count = len(level)
    two_back, back, on, two_on = beside
    partner = np.where(back < count, back, on)
    opposite = np.where(back == count, two_on, np.where(on < count, on, two_back))
    padded = np.append(place, np.nan)
    reach = (place - padded[partner]) / (padded[opposite] - padded[partner])
    pair = codes(level, *(np.append(level, -1)[other] for other in (partner, opposite)))
    return Witness(field, partner, pair, opposite=opposite, reach=np.clip(reach, -2, 1))


class _Lookup:
    """Finds the figure on another's line that has a given label."""

    def __init__(self, line: Ints, level: Ints) -> None:
        self.line, self.width = np.append(line, -1), level.max() + 2
        keys = line * self.width + level
        self.order = np.argsort(keys)
        self.keys = keys[self.order]

    def find(self, others: Ints, level: Ints) -> Ints:
        count, found = len(self.keys), np.full(others.shape, len(self.keys))
        asked = (others < count) & (level >= 0)
        wanted = (self.line[others] * self.width + level)[asked]
        at = np.minimum(np.searchsorted(self.keys, wanted), count - 1)
        found[asked] = np.where(self.keys[at] == wanted, self.order[at], count)
        return found
