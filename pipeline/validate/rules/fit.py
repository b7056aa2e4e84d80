"""A robust fit of one block of figures: what the others say that each should be, and how surely.

No law is assumed. Each witness's error is measured on the table itself, row by row and column by
column, so an exact table is held to its rounding and a rough one to its roughness.
"""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import (
    MAD_TO_SIGMA,
    Flags,
    Floats,
    Ints,
    codes,
    group_medians,
    median,
)
from gearcat.pipeline.validate.rules.predictors import Witness

STEPS = ("series", "size", "variant")
"""The next figure along these may be any amount higher or lower."""


class Estimate(NamedTuple):
    expected: Floats
    sigma: Floats
    """Without the figure's own rounding. Both are NaN for a figure without a witness."""
    said: Floats
    variance: Floats
    """A row for each witness."""


class Fit:
    def __init__(
        self, logs: Floats, rounding: Floats, witnesses: list[Witness], groups: list[Ints]
    ) -> None:
        """`groups` part the figures into rows, columns and the like, which differ in roughness."""
        self.logs, self.rounding, self.witnesses = logs, rounding, witnesses
        self.fields = list(dict.fromkeys(witness.field for witness in witnesses))
        self._groups = [codes(group) for group in groups if np.ptp(group)]
        self._left_out: Flags | None = None
        self._learnt_at = -len(logs)
        self._bias = self._error = self._trust = np.zeros(0)
        self.latest: Estimate | None = None

    def estimate(self, left_out: Flags) -> Estimate:
        """Every figure from the others, of which those `left_out` are not believed."""
        if self.latest and self._left_out is not None and (left_out == self._left_out).all():
            return self.latest
        believed = np.where(left_out, np.nan, self.logs)
        padded = np.append(believed, np.nan), np.append(self.rounding, np.nan)
        predictions = [witness.predict(*padded) for witness in self.witnesses]
        said, known = (np.array(part) for part in zip(*predictions, strict=True))
        learn = left_out.sum() - self._learnt_at > tol.RELEARN_SHARE * len(believed)
        if learn:
            self._learnt_at = int(left_out.sum())
            self._learn(believed - said, known + self.rounding)
        said, variance = said + self._bias, known + self._error**2
        expected, sigma = _combine(said, variance, self.rounding)
        if learn:
            errors = (believed - expected)[None]
            self._trust = _rescaled(errors, self.rounding, sigma[None], self._groups)[0] / sigma
            self._trust[np.isnan(self._trust)] = 1
        self._left_out = left_out
        self.latest = Estimate(expected, sigma * self._trust, said, variance)
        return self.latest

    def _learn(self, errors: Floats, known: Floats) -> None:
        pairs = _apart(np.array([witness.pair for witness in self.witnesses]))
        bias, count = (
            a.reshape(errors.shape) for a in group_medians(errors.ravel(), pairs.ravel())
        )
        self._bias = np.where(count >= tol.HABIT_FIGURES, bias, 0)
        errors = errors - self._bias
        # A median fits its own few figures too well.
        sizes = np.abs(errors) * np.where(
            count >= tol.HABIT_FIGURES, 1 + 2 / np.maximum(count, 1), 1
        )
        overall = np.array([[median(row)] for row in sizes])
        local = np.nan_to_num(group_medians(sizes.ravel(), pairs.ravel())[0].reshape(errors.shape))
        start = (
            MAD_TO_SIGMA * (count * local + tol.BLOCK_PRIOR * overall) / (count + tol.BLOCK_PRIOR)
        )
        start = np.maximum(start, tol.LEAST_ERROR)
        self._error = _rescaled(sizes, known, start, [pairs, *self._groups])
        bare = [w.field in STEPS and not w.across and w.opposite is None for w in self.witnesses]
        unknown = np.array(bare)[:, None] & (count < tol.HABIT_FIGURES)
        self._error = np.where(unknown, np.maximum(self._error, tol.UNKNOWN_STEP), self._error)

    def apart_from(self, fields: Collection[str]) -> Flags:
        """Which witnesses stay within the figure's own label of each of these fields."""
        return np.array([w.field not in fields and w.across not in fields for w in self.witnesses])

    def not_only(self, fields: Collection[str]) -> Flags:
        """Which witnesses go along some other field too."""
        return np.array([not {w.field, w.across} <= {*fields, ""} for w in self.witnesses])

    def second_opinion(
        self, estimate: Estimate, figures: Ints, heard: Flags
    ) -> tuple[Floats, Floats]:
        """The estimate and its error by just the witnesses that are `heard`."""
        said, variance = (
            part[np.ix_(heard, figures)] for part in (estimate.said, estimate.variance)
        )
        return _combine(said, variance, self.rounding[figures])

    def gain(self, estimate: Estimate, figure: int, log: float, but: Collection[str] = ()) -> float:
        """How much more the witnesses like this value than the printed one."""
        variance = estimate.variance[:, figure] + self.rounding[figure]
        if but:
            variance[~self.apart_from(but)] = np.nan
        errors = np.array([[self.logs[figure]], [log]]) - estimate.said[:, figure]
        now, then = np.nansum(np.log1p(errors**2 / variance / tol.WITNESS_TAILS), axis=1)
        return float(now - then)


def _apart(groups: Ints) -> Ints:
    """Group numbers that no two rows share."""
    return np.asarray(groups + np.arange(len(groups))[:, None] * (groups.max() + 1))


def _rescaled(errors: Floats, known: Floats, sigma: Floats, groups: list[Ints]) -> Floats:
    """Stretch `sigma` group by group until it matches the errors of each figure's fellows."""
    seen = np.flatnonzero(~np.isnan(errors + known + sigma))
    sizes, known = np.abs(errors.ravel()[seen]), np.broadcast_to(known, errors.shape).ravel()[seen]
    stretched = sigma.ravel().copy()
    for group in groups:
        flat = (group if group.ndim == 2 else _apart(np.tile(group, (len(errors), 1)))).ravel()
        own, width = flat[seen], flat.max() + 1
        scores = np.minimum(sizes / np.sqrt(known + stretched[seen] ** 2), tol.CLIP_SIGMAS) / 0.8
        total = np.bincount(own, scores, width) + tol.BLOCK_PRIOR
        count = np.bincount(own, minlength=width) + tol.BLOCK_PRIOR
        stretch = (total / count)[flat]
        stretch[seen] = (total[own] - scores) / (count[own] - 1)
        stretched *= stretch
    return np.maximum(stretched.reshape(sigma.shape), tol.LEAST_ERROR)


def _combine(said: Floats, variance: Floats, rounding: Floats) -> tuple[Floats, Floats]:
    """A weighted median, then the mean of the witnesses that stand near it."""
    silent = np.isnan(said + variance)
    said, variance = np.where(silent, 0, said), np.where(silent, 1, variance)
    weights = np.where(silent, 0, 1 / (variance + rounding / 4))
    figures = np.arange(said.shape[1])
    order = np.argsort(said.T, kind="stable")
    running = np.cumsum(weights[order, figures[:, None]], axis=1)
    centre = said[order[figures, np.argmax(running >= running[:, -1:] / 2, axis=1)], figures]
    room = variance * tol.WITNESS_TAILS
    for _ in range(2):
        trust = weights * room / (room + (said - centre) ** 2)
        trust /= trust.sum(axis=0)
        centre = (trust * said).sum(axis=0)
    # Witnesses share figures, so that many of them are worth only a few independent ones.
    error = (trust * variance).sum(axis=0) * np.sqrt((trust**2).sum(axis=0))
    return centre, np.sqrt(error + tol.DISSENT * (trust * (said - centre) ** 2).sum(axis=0))
