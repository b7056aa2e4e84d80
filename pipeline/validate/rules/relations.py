"""What the columns of a dimension table say of each other, learnt from the table itself.

Dimensions follow no law, but a housing is drawn from few free measures. A column repeats another,
or adds a fixed length to it, or is the sum of two, or is settled by the motor or by the shaft.
Each such relation is tried on every row, and is believed as far as it holds in the other rows.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, codes, column_medians
from gearcat.pipeline.validate.rules.meaning import KEY_WIDTHS

FELLOWS = np.array([-2, -1, 1, 2])
"""The rows that speak for a row."""
TRIALS = np.array([(1, 2), (1, 0), (2, 3), (1, 1), (2, 2)]).T
"""The pairs of those that must agree: one on each side, two on one side, or one alone."""


class Claims(NamedTuple):
    """What relations say that figures should be. `sources` are two figures that each rests on."""

    figure: Ints
    value: Floats
    trust: Floats
    sources: Ints

    def some(self, which: Ints | slice) -> "Claims":
        return Claims(self.figure[which], self.value[which], self.trust[which], self.sources[which])


def claims(grid: Ints, values: Floats, labels: list[Ints], within: bool) -> Iterator[Claims]:
    """`grid` has a figure or -1 in each place, and `labels` a number for each of its rows.

    `within` says that its columns are those of one table.
    """
    table = np.where(grid >= 0, values[grid], np.nan)
    rows, width = table.shape
    none = np.full((rows, 1), -1)
    terms, origins = np.hstack([np.zeros((rows, 1)), table]), np.hstack([none, grid])
    own = np.eye(width, width + 1, 1, dtype=bool)
    if within:
        shafts, keys = np.array(KEY_WIDTHS).T
        widths = np.append(keys, np.nan)[np.searchsorted(shafts, table)]
        terms = np.hstack([terms, -table, 2 * table, table / 2, widths])
        origins, own = np.hstack([origins, *[grid] * 4]), np.hstack([own, *[own[:, 1:]] * 4])
    pairs = [codes(*pair) for pair in combinations(labels, 2)]
    for group in (*labels, *pairs):
        yield from _by_fellows(grid, table, terms, origins, own, group)
    if within and width <= tol.SUM_COLUMNS:
        one, other = np.nonzero(~np.eye(width, dtype=bool))
        sums = table[:, one] + np.where(one < other, 1, -1) * table[:, other]
        terms, origins = np.hstack([terms, sums]), np.hstack([origins, grid[:, one]])
        own = np.hstack([own, own[:, one + 1] | own[:, other + 1]])
    yield from _by_fellows(grid, table, terms, origins, own, np.zeros(rows, dtype=np.intp))
    for column in _settling(table) if within else ():
        group = np.unique(table[:, column], return_inverse=True, equal_nan=False)[1]
        if group.max() < rows - 3:
            settled = terms[:, :1], grid[:, [column]], own[:, [column + 1]]
            yield from _by_fellows(grid, table, *settled, group)


def _settling(table: Floats) -> list[int]:
    """The columns whose repeats go with those of another column more than once."""
    level = np.diff(table[np.argsort(table, axis=0, kind="stable").T], axis=1) == 0
    each = np.arange(table.shape[1])
    together = (level & level[each, :, each][:, :, None]).sum(axis=1)
    together[each, each] = 0
    return list(each[together.max(axis=1) > 1])


def _by_fellows(
    grid: Ints, table: Floats, terms: Floats, origins: Ints, own: Flags, group: Ints
) -> Iterator[Claims]:
    """A column less some term is the same as in the nearest rows of the group.

    `origins` has the figure behind each term, and `own` the terms that hold each column itself.
    """
    order = np.argsort(group, kind="stable")
    grid, origins, group = grid[order], origins[order], group[order]
    table, terms = table[order], terms[order]
    rows = np.arange(len(table))
    steps = [np.diff(a, axis=0)[group[1:] == group[:-1]].astype(np.float32) for a in (table, terms)]
    score = (steps[0][:, :, None] == steps[1][:, None, :]).sum(axis=0) * ~own
    best = np.argsort(-score, axis=1, kind="stable")[:, : tol.RELATIONS]
    usable = np.take_along_axis(score, best, axis=1) > 1
    if not usable.any():
        return
    column, term = np.nonzero(usable)[0], best[usable]
    rest = np.round(table[:, column] - terms[:, term], 3)
    others = np.clip(rows + FELLOWS[:, None], 0, len(rows) - 1)
    there = (others == rows + FELLOWS[:, None]) & (group[others] == group)
    said, far = np.where(there[:, :, None], rest[others], np.nan)[TRIALS]
    tried = (said == far) & ~np.isnan(rest)
    hit = tried & (said == rest)
    hits, trials = hit.sum(axis=1, keepdims=True), tried.sum(axis=1, keepdims=True)
    trust = (hits - hit) / (trials - 1 + tol.UNTRIED)
    way, row, at = found = np.nonzero(tried & (trust > 1 / 3))
    fellow = others[TRIALS[0, way], row]
    sources = np.array([grid[fellow, column[at]], origins[row, term[at]]]).T
    yield Claims(grid[row, column[at]], said[found] + terms[row, term[at]], trust[found], sources)


def estimates(grid: Ints, logs: Floats) -> tuple[Floats, Floats]:
    """Each logarithm and its error, from the rows around and the column that runs most like it."""
    table = np.where(grid >= 0, logs[grid], np.nan)
    guides = np.hstack([np.zeros((len(table), 1)), table])
    steps = [np.diff(a, axis=0).astype(np.float32) for a in (table, guides)]
    bends = np.abs(steps[0][:, :, None] - steps[1][:, None, :])
    mean = np.nansum(steps[0], axis=0) / (~np.isnan(steps[0])).sum(axis=0)
    own = np.abs(steps[0] - mean)
    bends[:, :, 0] = own
    cost = np.sqrt(np.where(np.isnan(bends), own[:, :, None] + 0.05, bends))
    cost = np.nansum(cost, axis=0) + np.eye(table.shape[1], guides.shape[1], 1) * 1e9
    # Among many columns, one runs alike by chance.
    cost[:, 1:] += 0.5
    guide = guides[:, np.round(cost, 3).argmin(axis=1)]
    found = []
    for base in (guide, np.zeros_like(guide)):
        rest = np.pad(table - base, ((1, 1), (0, 0)), constant_values=np.nan)
        slope = np.nan_to_num(column_medians(np.diff(rest, axis=0)))
        before, after = rest[:-2] + slope, rest[2:] - slope
        said = np.where(
            np.isnan(before), after, np.where(np.isnan(after), before, (before + after) / 2)
        )
        misses = np.abs(table - base - said)
        known = ~np.isnan(misses)
        capped = np.where(known, np.minimum(misses, 0.5), 0)
        sigma = (capped.sum(axis=0) - capped + 0.15) / known.sum(axis=0).clip(1)
        gap = np.nan_to_num(np.abs(before - after) / 3, nan=0)
        sigma = np.hypot(sigma * np.where(np.isnan(before + after), 1.8, 0.8), gap)
        found.append((said + base, np.maximum(sigma, tol.LEAST_ROUGHNESS)))
    guided = ~np.isnan(found[0][0])
    return np.where(guided, found[0][0], found[1][0]), np.where(guided, found[0][1], found[1][1])
