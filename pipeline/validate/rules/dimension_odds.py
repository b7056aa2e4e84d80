"""How much likelier it is that a dimension is a misread of some other value than that it is right.

A value is likely if it keeps a relation of its table, lies near the rows around, keeps its column
rising, is as round as the others, or is one that the column or the standards have elsewhere.
"""

import math
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, codes, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.meaning import SHAFT_DIAMETERS
from gearcat.pipeline.validate.rules.misreads import COPIED, repairs_of
from gearcat.pipeline.validate.rules.relations import Claims, claims, estimates

SHAFTS = frozenset(SHAFT_DIAMETERS)
ROUND_MM = np.array([50, 10, 5, 1, 0.5, 0.1])
"""A designer picks multiples of these lengths, each column in its own proportions."""
ROUND_PER_MM = np.array([0.02, 0.08, 0.1, 0.8, 1, 8])
"""How many numbers to the millimetre are a multiple of that length and of no coarser one."""
ROUND_HABIT = np.array([0.3, 0.5, 0.5, 0.5, 0.15, 0.15])
"""The proportions that a column is granted before it shows its own, in figures."""


class Odds(NamedTuple):
    odds: float
    value: float = math.nan
    share: float = 0
    """The likeliest true value, and its share of the likelihood of all."""
    rival: float = math.nan
    """The next likeliest, if it is at least half as likely."""


class DimensionOdds:
    """Each array has an entry for every figure of the edition."""

    def __init__(self, case: Case) -> None:
        self.case, count = case, len(case.ids)
        self.mean, self.sigma, self.rising = np.full((3, count), np.nan)
        self.beside = np.full((count, 2), -1)
        """The figures before and after it in the column that rises most steadily."""
        self.columns: dict[int, Ints] = {}
        self.unusual = np.zeros(count, dtype=bool)
        members = np.flatnonzero(case.own & (case.kind == "dimensions") & ~case.blamed)
        found = [Claims(members[:0], np.zeros(0), np.zeros(0), np.zeros((0, 2), dtype=np.intp))]
        for grid, labels, within in _grids(case, members):
            found += claims(grid, case.value, labels, within)
            self._learn(grid, within)
        said = Claims(*map(np.concatenate, zip(*found, strict=True)))
        agrees = np.abs(said.value - case.value[said.figure]) < tol.SAME_MM
        self.backing, self.opposition = np.zeros((2, count))
        np.maximum.at(self.backing, said.figure[agrees], said.trust[agrees])
        against = np.flatnonzero(~agrees & (said.value > 0))
        against = against[np.lexsort((-np.round(said.trust[against], 9), said.figure[against]))]
        self._against = said.some(against)
        self._starts = np.searchsorted(self._against.figure, np.arange(count + 1))
        np.maximum.at(self.opposition, self._against.figure, self._against.trust)

    def _learn(self, grid: Ints, within: bool) -> None:
        mean, sigma = estimates(grid, self.case.log)
        better = (grid >= 0) & ~np.isnan(mean) & ~(self.sigma[grid] < sigma)
        self.mean[grid[better]], self.sigma[grid[better]] = mean[better], sigma[better]
        for column in (column[column >= 0] for column in grid.T):
            if len(column) < tol.DIMENSION_ROWS:
                continue
            values = np.concatenate([[0], self.case.value[column], [np.inf]])
            falls = np.diff(values) < 0
            others = falls.sum() - falls[1:] - falls[:-1] + (values[2:] < values[:-2])
            rising = 1 - (2 * others + 0.3) / len(column)
            new, padded = ~(self.rising[column] > rising), np.concatenate([[-1], column, [-1]])
            self.rising[column[new]] = rising[new]
            self.beside[column[new]] = np.array([padded[:-2], padded[2:]]).T[new]
            if within:
                self.columns |= dict.fromkeys(column.tolist(), column)
                steps = _roundness(values[1:-1] / self.case.scale[column])
                self.unusual[column] = steps > np.sort(steps)[-1 - len(steps) // 8 - 1]

    def worth_weighing(self) -> Ints:
        near = np.abs(self.case.log - self.mean) < tol.DIMENSION_SIGMAS * self.sigma
        odd = ~near | self.unusual | self._out_of_order(self.case.all, self.case.value)
        wanted = (self.opposition > self.backing) | (odd & (self.backing < tol.SETTLED))
        return np.flatnonzero(wanted & np.isin(self.case.all, list(self.columns)))

    def claims_on(self, figure: int) -> Claims:
        """What relations say against the figure, the surest first."""
        return self._against.some(slice(self._starts[figure], self._starts[figure + 1]))

    def of(self, figure: int) -> Odds:
        """NaN for a figure that is no dimension, or whose column is too short to tell."""
        return self.of_each(np.array([figure]))[0] if figure in self.columns else Odds(math.nan)

    def of_each(self, figures: Ints) -> list[Odds]:
        case, each = self.case, np.arange(len(figures))
        found = [repairs_of(case.digits(figure)) for figure in figures.tolist()]
        # A row for each figure: what is printed, its repairs, and last the surest claim on it.
        width = max((len(repairs.values) for repairs in found), default=0) + 2
        values, misread = np.full((2, len(figures), width), np.nan)
        for n, (figure, repairs) in enumerate(zip(figures.tolist(), found, strict=True)):
            values[n, 1 : 1 + len(repairs.values)] = repairs.values * case.scale[figure]
            misread[n, 1 : 1 + len(repairs.values)] = repairs.chances
        values[:, 0] = case.value[figures]
        claimed = self._starts[figures + 1] > self._starts[figures]
        values[claimed, -1] = self._against.value[self._starts[figures[claimed]]]
        misread[:, -1] = np.where(case.echoed[figures], COPIED, tol.ANY_MISREAD)
        chances = self._chances(figures, values)
        differs = np.abs(np.log(values / values[:, :1])) > tol.LEAST_MISREAD
        likely = np.where(differs, chances * misread, 0)
        total, best = likely.sum(axis=1) + tol.ANY_VALUE, likely[:, 1:].argmax(axis=1) + 1
        value = values[each, best]
        rest = likely * (np.abs(values - value[:, None]) > tol.SAME_MM)
        close = 2 * rest.max(axis=1) > likely[each, best]
        rival = np.where(close, values[each, rest.argmax(axis=1)], np.nan)
        share = 1 - (rest.sum(axis=1) + tol.ANY_VALUE) / total
        odds = (float(f"{odds:.6g}") for odds in total / chances[:, 0])
        return list(map(Odds, odds, value.tolist(), share.tolist(), rival.tolist()))

    def _out_of_order(self, figure: Ints, values: Floats) -> Flags:
        before, after = self.beside[figure, 0], self.beside[figure, 1]
        low = np.where(before >= 0, self.case.value[before], 0)
        return np.asarray((values < low) | ((after >= 0) & (values > self.case.value[after])))

    def _chances(self, figures: Ints, values: Floats) -> Floats:
        """How likely each value of a row is in its figure's place. The first is the printed."""
        mean, sigma, scale = self.mean[figures], self.sigma[figures], self.case.scale[figures, None]
        repeats, stocks, own = np.zeros(len(figures)), [], []
        for n, figure in enumerate(figures.tolist()):
            column = self.columns[figure]
            others = self.case.value[column[column != figure]].tolist()
            if math.isnan(mean[n]):
                mean[n], sigma[n] = np.log(others).mean(), np.log(others).std() + 0.2
            shafts = sum(map(SHAFTS.__contains__, others)) > tol.STOCK_SHARE * len(others)
            repeats[n] = min(1 - len(set(others)) / len(others) + shafts / 2, 0.9)
            stocks.append(others + list(SHAFT_DIAMETERS) * shafts)
            own += [True] * len(others) + [False] * (len(stocks[-1]) - len(others))
        each, stock = np.arange(len(figures)), np.array(list(chain(*stocks)))
        owner, rows = np.repeat(each, list(map(len, stocks))), each[:, None]

        def near_of(row: Ints, lengths: Floats) -> Floats:
            # Student's distribution with three degrees of freedom.
            off = (np.log(lengths) - mean[row]) / sigma[row]
            falls = self._out_of_order(figures[row], lengths)
            order = np.where(falls, np.clip(1 - self.rising[figures[row]], 0.01, 1), 1)
            return np.asarray(0.35 / sigma[row] / (1 + off**2 / 3) ** 2 * order)

        near, habit = near_of(rows, values), np.tile(ROUND_HABIT, (len(figures), 1))
        np.add.at(habit, (owner[own], _roundness(stock / scale[owner, 0])[own]), 1)
        habit = habit / habit.sum(axis=1, keepdims=True) / ROUND_PER_MM
        width = habit[rows, _roundness(values / scale)] * scale
        chance = (1 - repeats[rows]) * np.minimum(near / values * width, 0.5)
        stocked = np.bincount(owner, near_of(owner, stock))[rows] + 0.3
        times = _matched(np.add, rows, values, owner, stock, np.ones(len(stock)))
        chance += repeats[rows] * times * near / stocked
        said = self._against
        trust = _matched(np.maximum, figures[rows], values, said.figure, said.value, said.trust)
        trust *= near * tol.WORSE_FIT > near[:, :1]
        trust[:, 0] = self.backing[figures]
        return np.asarray(chance + trust / (1 - trust) * chance**tol.RELATION_WEIGHT)


def _matched(
    join: np.ufunc, rows: Ints, values: Floats, owners: Ints, lengths: Floats, weights: Floats
) -> Floats:
    """For each value, the joined `weights` of the equal `lengths` that its row owns, or else 0."""

    def keys(row: Ints, mm: Floats) -> Ints:
        steps = np.nan_to_num(mm / tol.SAME_MM).round().clip(0, 2**32 - 1)
        return np.asarray(row * 2**32 + steps.astype(np.intp))

    known, place = np.unique(keys(owners, lengths), return_inverse=True)
    joined = np.zeros(len(known) + 1)
    join.at(joined, place, weights)
    at = np.searchsorted(known, wanted := keys(rows, values))
    return np.where(np.append(known, -1)[at] == wanted, joined[at], 0)


def _roundness(values: Floats) -> Ints:
    """Which of ROUND_MM is the coarsest that each value is a multiple of."""
    times = values[..., None] / ROUND_MM
    whole = np.abs(times - np.round(times)) < 1e-6
    whole[..., -1] = True
    return np.asarray(whole.argmax(axis=-1))


def _grids(case: Case, members: Ints) -> Iterator[tuple[Ints, list[Ints], bool]]:
    """Each table with a column for each name, and then all tables side by side by size."""
    for part in grouped(members, case.codes("table")):
        fields = [field for field in case.fields_of(part) if field != "name"]
        of_row, of_column = [], [case.codes("name")[part]]
        for field in fields:
            # A field that only some columns of a sheet have tells those columns apart.
            lacking = np.isin(case.sheet[part], case.sheet[part][case.label(field)[part] == ""])
            of_row.append(case.codes(field)[part] * ~lacking)
            of_column.append(case.codes(field)[part] * lacking)
        if (
            fields
            and len(grid := _grid(part, codes(*of_row), codes(*of_column))) >= tol.DIMENSION_ROWS
        ):
            labels = (case.codes(field)[grid.max(axis=1)] for field in fields)
            repeated = [label for label in labels if 1 < len(set(label)) < len(grid)]
            for start in range(0, grid.shape[1], tol.MOST_COLUMNS // 4):
                yield grid[:, start : start + tol.MOST_COLUMNS // 4], repeated, True
    sized = members[(case.label("size")[members] != "") & (case.label("motor")[members] == "")]
    if len(sized):
        line = codes(case.codes("table"), case.same_but("size"))[sized]
        long = np.bincount(line)[line] >= tol.DIMENSION_ROWS
        for part in grouped(np.flatnonzero(long), codes(line * long) // tol.MOST_COLUMNS):
            yield _grid(sized[part], case.codes("size")[sized[part]], codes(line[part])), [], False


def _grid(members: Ints, row: Ints, column: Ints) -> Ints:
    """The rows come in the order in which they are first printed."""
    _, firsts, row = np.unique(row, return_index=True, return_inverse=True)
    grid = np.full((len(firsts), column.max() + 1), -1)
    grid[row, column] = members
    return grid[np.argsort(firsts)]
