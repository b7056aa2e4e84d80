"""The laws that a gearbox's figures obey, as evidence for a reading.

A law counts for as much as it holds better than it does for the same numbers shuffled.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.transform.draft.sources import Numbers as Numbers

Flags = NDArray[np.bool_]


def _series(text: str) -> Numbers:
    return np.array(text.split(), dtype=float)


MOTOR_POWERS_KW = _series(
    "0.006 0.015 0.025 0.04 0.06 0.09 0.1 0.12 0.18 0.2 0.22 0.25 0.37 0.4 0.55 0.75 0.9 0.92 1.1 "
    "1.5 1.8 1.85 2.2 3 3.7 4 4.8 5.5 7.5 9.2 11 15 18.5 22 30 37 45 55 75 90 110 132 160 200 250 "
    "315 355 400"
)
MOTOR_POWERS_HP = _series(
    "0.083 0.125 0.16 0.167 0.25 0.33 0.5 0.75 1 1.5 2 3 4 5 5.5 7.5 10 15 20 25 30 40 50 60 75 "
    "100 125 150 200 250 300"
)
SYNCHRONOUS_RPM = np.array([500, 600, 750, 900, 1000, 1200, 1500, 1800, 3000, 3600])
MAX_SLIP = 0.11
USUAL_RATIOS = _series(
    "1.12 1.2 1.25 1.4 1.5 1.6 1.8 2 2.24 2.5 2.8 3 3.15 3.5 3.55 4 4.5 5 5.6 "
    "6 6.3 7 7.1 7.5 8 9 10"
)
"""Preferred numbers, and the ratios of worms and servo gearheads, in one decade."""
SPEED_TOLERANCE = 0.07
"""An actual ratio, or a motor's slip, against the nominal figure."""
NEIGHBOUR_TOLERANCE = 0.14
"""How much the efficiency may change from one row to the next, rounding aside."""
MAX_EFFICIENCY = 1.06
FULL_EVIDENCE = 6
"""So many different rows make a law count in full."""


class Law(NamedTuple):
    holds: Flags
    tested: Flags
    strength: float
    """From 0, no better than chance, to 1."""

    @property
    def share(self) -> float:
        return float(self.holds.sum() / max(self.tested.sum(), 1))

    @property
    def rows(self) -> int:
        return int(self.tested.sum())


def share_near(numbers: Numbers, series: Numbers, tolerance: float = 0.015) -> float:
    own = np.unique(numbers[numbers > 0])
    near = np.abs(own[:, None] / series - 1).min(axis=1, initial=1) <= tolerance
    return float(np.isin(numbers, own[near]).mean()) if numbers.size else 0.0


def share_of_motor_speeds(numbers: Numbers) -> float:
    slip = 1 - numbers[:, None] / SYNCHRONOUS_RPM
    slip[numbers < 650] *= 10  # Slower motors are rare, and the catalogs that list them round.
    return float(((slip >= 0) & (slip <= MAX_SLIP)).any(axis=1).mean()) if numbers.size else 0.0


def share_of_usual_ratios(numbers: Numbers) -> float:
    own = numbers[numbers >= 1]
    return share_near(own / 10 ** np.floor(np.log10(own) - 1e-9), USUAL_RATIOS, 0.005)


@cache
def _shuffle(count: int) -> NDArray[np.intp]:
    return np.random.default_rng(count).permutation(count)


def _law(holds: Flags, tested: Flags, by_chance: float, varied: Numbers) -> Law:
    whole = np.zeros(tested.shape[::-1], dtype=bool)
    whole[tested.T] = holds
    weight = min(1.0, (np.unique(varied).size - 1) / (FULL_EVIDENCE - 1)) if holds.size else 0
    # A column that all cases share may hold for only one of them.
    rows = tested.sum(axis=0)
    best = (whole.T.sum(axis=0) / np.maximum(rows, FULL_EVIDENCE)).max()
    share = max(holds.mean(), (holds.mean() + best) / 2) if holds.size else 0
    return Law(whole.T, tested, float(weight * max(0, share - by_chance) / max(1 - by_chance, 0.5)))


def _positive(*arrays: Numbers) -> Flags:
    return np.asarray(np.all(np.array(arrays) > 0, axis=0))


def speed_law(ratio: Numbers, output_rpm: Numbers, step: Numbers, input_rpm: Numbers | None) -> Law:
    """n2 = n1 / i. Where no n1 is printed, n2 · i must come to a few speeds of motors."""
    tested = _positive(ratio, output_rpm, ratio if input_rpm is None else input_rpm)
    i, n2 = ratio.T[tested.T], output_rpm.T[tested.T]
    slack = SPEED_TOLERANCE + step.T[tested.T] / 2 / n2

    def holds(n2: Numbers) -> Flags:
        if input_rpm is not None:
            return np.asarray(np.abs(n2 * i / input_rpm.T[tested.T] - 1) <= slack)
        product, found = n2 * i, np.zeros(n2.size, dtype=bool)
        for _ in range(3):
            rest = np.sort(product[~found & (product > 200) & (product < 6500)])
            near = np.searchsorted(rest, rest * 1.04) - np.searchsorted(rest, rest / 1.04)
            if near.size and near.max() >= max(2, 0.1 * n2.size):
                found |= np.abs(product / rest[near.argmax()] - 1) <= slack - 0.02
        return found

    agree = holds(n2)
    by_chance = float(holds(n2[_shuffle(n2.size)]).mean()) if agree.any() else 0
    return _law(agree, tested, by_chance, n2)


def is_exact(ratio: Numbers, output_rpm: Numbers, step: Numbers) -> bool:
    """Whether n2 · i is a motor's speed but for rounding, over a wide range of ratios."""
    tested = _positive(ratio, output_rpm).T
    i, n2 = ratio.T[tested], output_rpm.T[tested]
    if np.unique(i).size < FULL_EVIDENCE or i.max() < 2.5 * i.min():
        return False
    slack = 0.025 + step.T[tested] / 2 / n2
    near = np.abs(np.diff(np.log(i * n2))) <= slack[1:] + slack[:-1]
    return bool(near.mean() > 0.7 and share_of_motor_speeds(np.array([np.median(i * n2) * 0.99])))


def least_efficiency(ratio: Numbers) -> Numbers:
    """That of a small worm. Without a ratio, that of a long one."""
    return np.where(np.isfinite(ratio), np.maximum(0.08, 0.78 / (1 + ratio / 38)), 0.2)


class PowerLaw:
    """P · η = T · n2 / 9550, for figures whose units are still open."""

    def __init__(
        self, power: Numbers, torque: Numbers, speed: Numbers, ratio: Numbers, rounding: Numbers
    ) -> None:
        self.tested = tested = _positive(power, torque, speed)
        self.power, self.torque, self.speed, self.ratio, self.rounding = (
            array.T[tested.T] for array in (power, torque, speed, ratio, rounding)
        )
        self.quotient = self.torque * self.speed / NM_RPM_PER_KW / self.power
        self.least = least_efficiency(self.ratio)
        self.steady = self._steady(self.quotient)

    def _steady(self, quotient: Numbers) -> Flags:
        """Whether each row's efficiency is near that of the row before or after it."""
        slack = NEIGHBOUR_TOLERANCE + self.rounding
        near = np.abs(np.diff(np.log(quotient))) <= np.maximum(slack[1:], slack[:-1])
        return np.append(near, False) | np.insert(near, 0, False) if near.size else slack > 0

    def _in_band(self, efficiency: Numbers) -> Flags:
        slack = 1 + self.rounding
        return (efficiency <= MAX_EFFICIENCY * slack) & (efficiency * slack >= self.least)

    def fit(self, scale: float) -> float:
        """How well the efficiencies suit real gears with this constant of the units, up to 1.25."""
        efficiency = self.quotient * scale
        middle = float(np.median(efficiency))
        in_band = float(self._in_band(efficiency).mean())
        if 0.84 <= middle <= 1.02:
            return in_band + 0.25
        if not np.isfinite(self.ratio).any():
            return in_band + 0.1
        # Only a worm, or a very long train, loses more. It does so the more, the higher its ratio.
        low, high = np.nanpercentile(self.ratio, [30, 70])
        top, bottom = (
            np.median(efficiency[own]) for own in (self.ratio <= low, self.ratio >= high)
        )
        if bottom < 0.93 * top and top <= 1.02:
            return in_band + (0.25 if top >= 0.55 else 0.15)
        return in_band + (0.1 if low > 40 else 0)

    @property
    def is_telling(self) -> bool:
        """The law proves nothing unless the speed varies far more than the efficiency does."""
        loss, speed = (
            np.ptp(np.percentile(np.log(a), [10, 90])) for a in (self.quotient, self.speed)
        )
        return bool(loss < 0.45 * speed)

    def law(self, scale: float) -> Law:
        shuffle = _shuffle(self.power.size)
        chances = [
            (self._steady(other) & self._in_band(other * scale)).mean()
            for other in (
                self.quotient * self.power / self.power[shuffle],
                self.quotient / self.torque * self.torque[shuffle],
            )
        ]
        holds = self.steady & self._in_band(self.quotient * scale)
        return _law(holds, self.tested, float(min(chances)), self.power * self.torque)


class Trend(NamedTuple):
    """Of the steps in output speed, the shares in which a figure follows it, stays or opposes."""

    follows: float = 0
    stays: float = 0
    opposes: float = 0


def trend(figure: Numbers, speed: Numbers) -> Trend:
    """A power follows the output speed, a rated torque stays, and a motor's torque opposes it."""
    slopes = []
    with np.errstate(all="ignore"):
        for axis in (0, 1):
            run, rise = np.diff(np.log(speed), axis=axis), np.diff(np.log(figure), axis=axis)
            known = np.isfinite(run) & np.isfinite(rise)
            steps = known & (np.abs(run) > 0.08) & (np.abs(run) < 1.5)
            # Where the speed seldom changes, the size changes with it.
            if steps.sum() > 0.4 * known.sum():
                slopes.append(rise[steps] / run[steps])
    slope = np.concatenate(slopes) if slopes else np.array([])
    if slope.size < FULL_EVIDENCE:
        return Trend()
    return Trend(
        *(
            float(share.mean())
            for share in ((slope > 0.4) & (slope < 1.6), np.abs(slope) < 0.15, slope < -0.6)
        )
    )


def is_geared_up(gain: Numbers, ratio: Numbers) -> bool:
    """Whether one torque over another is the ratio less losses, and so no change of unit."""
    known = np.isfinite(gain * ratio) & (ratio > 4)
    gain, ratio = gain[known], ratio[known]
    suits = (gain > 0.15 * ratio) & (gain <= ratio) & (gain > 3.5)
    return bool(gain.size > 2 and suits.mean() > 0.8 and np.log(gain).std() > 0.1)


def levels(torque: Numbers, factor: Numbers) -> Law:
    """Torque times service factor is the unit's rating, and so changes less than the torque."""
    with np.errstate(all="ignore"):
        alone = np.diff(np.log(torque), axis=0, prepend=np.nan)
        both = np.diff(np.log(torque * factor), axis=0, prepend=np.nan)
    tested = np.isfinite(both) & (np.abs(alone) > 0.05)
    holds = (np.abs(both) < 0.8 * np.abs(alone)).T[tested.T]
    return _law(holds, tested, 0.2, torque[tested])


def grows(capacity: Numbers, sizes: NDArray[np.object_]) -> float:
    """The share of the spread in capacity that lies between sizes, and not within one."""
    known = (capacity > 0) & (sizes != "")
    names, groups = np.unique(sizes[known].astype(str), return_inverse=True)
    logs = np.log(capacity[known])
    if not 1 < names.size <= 0.8 * logs.size or not logs.var():
        return 0
    means = np.bincount(groups, logs) / np.bincount(groups)
    within = ((logs - means[groups]) ** 2).sum() / (logs.size - names.size)
    return float(max(0, 1 - within / logs.var(ddof=1)))
