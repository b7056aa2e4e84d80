"""Gearmotor lists. The motor gives a row's torque, and torque × service factor is the rating."""

import math
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import (
    MAD_TO_SIGMA,
    Floats,
    Ints,
    codes,
    group_medians,
    grouped,
    median,
    nearby_medians,
)
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.labels import relabel


class Rows:
    """A row of a list for each torque. Logarithms throughout, and NaN for what is not printed."""

    def __init__(self, evidence: Evidence) -> None:
        case, shafts = evidence.case, evidence.shafts
        listed = (case.kind == "gearmotors") & case.positive & case.loaded & ~case.blamed
        self.torque = torque = np.flatnonzero(listed & (case.name == "torque"))
        row = codes(case.codes("table"), case.codes("repeat"), case.same_but("name"))
        self.factor = shafts.match(row, np.flatnonzero(listed & (case.name != "torque")))[torque]
        speed, ratio = shafts.nominal_speed[torque], case.numbers("ratio")[torque]
        printed = case.numbers("output_rpm")[torque]
        # The printed speed has the motor's slip in it, and the nominal one has no rounding.
        step = np.nan_to_num(case.numbers("output_rpm_step")[torque] / printed)
        fine = (step < tol.LIST_TOLERANCE / 2) & (
            np.abs(printed / speed - 1) < 2 * tol.LIST_TOLERANCE
        )
        self.speed = np.where(fine, printed, speed)
        given = case.numbers("motor_kw")[torque] * NM_RPM_PER_KW / self.speed
        self.efficiency = case.log[torque] - np.log(given)
        self.slack = case.slack[torque] + np.where(self.speed == printed, step / 2, 0)
        self.rating = case.log[torque] + np.where(self.factor >= 0, case.log[self.factor], np.nan)
        self.rating_slack = case.slack[torque] + case.slack[self.factor]
        self.series, self.size = case.levels("series")[torque], case.levels("size")[torque]
        self.along = np.where(np.isnan(ratio), -self.speed, ratio)
        self.band = _bands(np.log(self.speed * ratio))
        own = (case.levels(field)[torque] for field in ("ratio", "variant", "frequency_hz"))
        alone = np.isnan(ratio) * np.arange(len(torque))
        self.unit = codes(self.series, self.size, self.band, alone, *own)

    def scatter(self, errors: Floats, slack: Floats) -> Floats:
        """The standard deviation in each row's series, beyond what rounding explains."""
        beyond = np.maximum(np.abs(errors) - slack / 2, 0)
        return MAD_TO_SIGMA * np.nan_to_num(group_medians(beyond, self.series)[0])


def _bands(logs: Floats) -> Ints:
    """A number for each cluster of input speeds."""
    usual, counts = np.unique(np.round(logs[~np.isnan(logs)], 2), return_counts=True)
    centres: list[float] = []
    for speed in usual[np.argsort(-counts, kind="stable")].tolist():
        if all(abs(speed - centre) > tol.SPEED_BAND for centre in centres):
            centres.append(speed)
    return np.asarray(np.abs(np.nan_to_num(logs)[:, None] - (centres or [0])).argmin(axis=1))


def listed_torque(evidence: Evidence) -> Iterator[Doubt]:
    """A gearmotor's torque is not what its motor gives at its speed."""
    case, rows = evidence.case, Rows(evidence)
    if not len(rows.torque):
        return
    yield from _wrong_motors(evidence, rows)
    sized = codes(rows.series, rows.size, rows.band)
    guesses = np.array(
        [
            _of_fellows(rows.efficiency, rows.unit),
            nearby_medians(rows.efficiency, sized, rows.along, tol.LIST_FELLOWS),
            nearby_medians(rows.efficiency, rows.series, rows.along, 2 * tol.LIST_FELLOWS),
        ]
    )
    # A worm's efficiency moves with ratio, size and speed. The kindest of the guesses counts.
    misses = np.nan_to_num(np.abs(guesses - rows.efficiency), nan=np.inf)
    usual = np.take_along_axis(guesses, misses.argmin(axis=0)[None], axis=0)[0]
    error = rows.efficiency - usual
    sigma = rows.scatter(rows.efficiency - guesses[1], rows.slack)
    limit = np.maximum(tol.LIST_SIGMAS * sigma, tol.LIST_TOLERANCE) + rows.slack
    level = rows.rating - _of_fellows(rows.rating, rows.unit)
    echoed = np.abs(level - error) < np.abs(error) / 2 + rows.rating_slack / 2
    impossible = (rows.efficiency > 2 * tol.LIST_TOLERANCE + rows.slack) & ~(
        error < tol.LIST_TOLERANCE
    )
    # Lists cap the torque where the motor is too strong for the gears, so a low one may be right.
    wrong = impossible | (error > limit) | ((np.abs(error) > limit / 2 + rows.slack) & echoed)
    sure = (np.abs(error) < rows.slack + tol.LIST_TOLERANCE / 2) & (
        rows.efficiency < tol.LIST_TOLERANCE
    )
    evidence.confirmed[rows.torque[sure]] = True
    for at in np.flatnonzero(wrong & ~case.blamed[rows.torque]).tolist():
        figure = int(rows.torque[at])
        expected = case.value[figure] * math.exp(np.fmin(usual[at], 0) - rows.efficiency[at])
        motor = f"{case.label('motor_kw')[figure]} kW at {rows.speed[at]:.3g} rpm"
        why = f"It should be near {case.shown(figure, expected)}, from {motor}."
        error_of = max(sigma[at], tol.LIST_TOLERANCE / tol.LIST_SIGMAS)
        yield evidence.blame("listed_torque", figure, why, expected, error_of, bool(echoed[at]))


def _wrong_motors(evidence: Evidence, rows: Rows) -> Iterator[Doubt]:
    """One wrong motor power explains all the rows under it."""
    case = evidence.case
    block = codes(case.sheet, case.levels("motor_kw"))
    excess, count = group_medians(rows.efficiency - rows.slack, block[rows.torque])
    odd = (excess > 2 * tol.LIST_TOLERANCE) & (count >= tol.LIST_FELLOWS)
    for part in grouped(np.flatnonzero(odd), block[rows.torque]):
        members = np.flatnonzero((block == block[rows.torque[part[0]]]) & case.loaded)
        why = f"The torques under it need {math.exp(excess[part[0]]):.2g} times that power."
        yield relabel(case, "listed_torque", members, "motor_kw", "", why)


def service_factor(evidence: Evidence) -> Iterator[Doubt]:
    """Torque × service factor is not the rating that the same unit and ratio have elsewhere."""
    case, rows = evidence.case, Rows(evidence)
    if not len(rows.torque):
        return
    table, fellows = _rated(evidence, rows), _of_fellows(rows.rating, rows.unit)
    rated = np.where(table >= 0, case.log[table], np.nan)
    agreed = np.abs(rows.rating - fellows) < rows.rating_slack + tol.LIST_TOLERANCE / 2
    yield from _wrong_ratings(evidence, rows, np.where(agreed, table, -1))
    rated[agreed | case.blamed[table]] = np.nan
    usual = np.where(np.isnan(rated), fellows, rated)
    error = rows.rating - usual
    slack = rows.rating_slack + np.nan_to_num(_of_fellows(rows.rating_slack, rows.unit))
    sigma = rows.scatter(error, slack)
    limit = np.maximum(tol.LIST_SIGMAS * sigma, tol.LIST_TOLERANCE) + slack
    sized = codes(rows.series, rows.size)
    around = nearby_medians(rows.rating, sized, rows.along, tol.LIST_FELLOWS)
    # Of two rows that disagree, the one that is further from the neighbouring ratios is wrong.
    pair = np.bincount(rows.unit, ~np.isnan(rows.rating))[rows.unit] <= tol.LIST_FELLOWS
    outvoted = ~pair | ~np.isnan(rated) | ~(np.abs(rows.rating - around) < np.abs(usual - around))
    factor = np.where(rows.factor >= 0, case.value[rows.factor], 0)
    highest = np.zeros(rows.series.max() + 1)
    np.maximum.at(highest, rows.series, factor)
    capped = (factor == highest[rows.series]) & (error < 0)
    wrong = (np.abs(error) > limit) & outvoted & ~capped
    others = nearby_medians(rows.rating, sized, rows.rating, 1)
    lone = np.isnan(usual) & (
        np.minimum(rows.rating - around, rows.rating - others) > tol.LONE_EXCESS
    )
    lone &= np.bincount(sized)[sized] >= tol.LIST_FELLOWS
    evidence.confirmed[rows.factor[np.abs(error) < slack + tol.LIST_TOLERANCE / 2]] = True
    for at in np.flatnonzero(wrong | lone).tolist():
        torque, figure = int(rows.torque[at]), int(rows.factor[at])
        rating = math.exp(around[at] if lone[at] else usual[at])
        where = "with other motors" if np.isnan(rated[at]) else "in its table of ratings"
        where = "at the neighbouring ratios" if lone[at] else where
        why = (
            f"Times {case.reads(torque)} that is a rating of {math.exp(rows.rating[at]):.0f} Nm, "
            f"and the unit has {rating:.0f} Nm {where}."
        )
        if evidence.confirmed[torque]:
            error_of = tol.LONE_EXCESS / 3 if lone[at] else max(sigma[at], median(slack) / 3)
            yield evidence.blame(
                "service_factor", figure, why, rating / case.value[torque], error_of
            )
        else:
            message = f"{wording.reads(case, figure)} {why} Either figure may be wrong."
            high = bool(rows.rating[at] > math.log(rating))
            yield case.doubt("service_factor", message, [figure, torque], overstates=high)


def _wrong_ratings(evidence: Evidence, rows: Rows, table: Ints) -> Iterator[Doubt]:
    """Rows that agree with each other outvote the torque in the table of ratings."""
    case = evidence.case
    for part in grouped(np.flatnonzero(table >= 0), table):
        figure, listed = int(table[part[0]]), median(rows.rating[part])
        slack = median(rows.rating_slack[part]) + case.slack[figure] + tol.LIST_TOLERANCE
        if abs(listed - case.log[figure]) > slack and not evidence.shafts.balanced[figure]:
            why = f"The unit's {len(part)} gearmotors give {case.shown(figure, math.exp(listed))}."
            yield evidence.blame("service_factor", figure, why, math.exp(listed), slack / 4, True)


def _rated(evidence: Evidence, rows: Rows) -> Ints:
    """Each row's rating in a table of gear units, for series whose lists mostly follow that."""
    case = evidence.case
    unit = codes(*map(case.levels, ("series", "size", "ratio", "input_rpm", "variant")))
    rated = (case.kind == "ratings") & (case.name == "torque") & case.own & ~case.blamed
    rated &= (case.label("basis") != "thermal") & (case.label("ratio") != "")
    found = evidence.shafts.match(unit, np.flatnonzero(rated))[rows.torque]
    logs = np.where(found >= 0, case.log[found], np.nan)
    miss = group_medians(np.abs(rows.rating - logs), rows.series)[0]
    return np.where(miss < tol.LIST_TOLERANCE / 2, found, -1)


def _of_fellows(values: Floats, group: Ints) -> Floats:
    return nearby_medians(values, group, np.zeros(len(values)), 2 * tol.LIST_FELLOWS)
