"""Laws that tie a figure to others: power, torque, speed and ratio."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import (
    Flags,
    Ints,
    beside,
    codes,
    group_medians,
    grouped,
    median,
    spread,
)
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import RISING_TORQUES, STANDARD_MOTORS


def actual_ratio(evidence: Evidence) -> Iterator[Doubt]:
    """An actual ratio is more than 15 % from its nominal one, and no rating bears it out."""
    case = evidence.case
    nominal = case.numbers("ratio")
    off = np.abs(case.value / nominal - 1) > tol.ACTUAL_RATIO_TOLERANCE
    off[evidence.shafts.actual[evidence.shafts.bears_out]] = False
    for figure in np.flatnonzero(off & case.own & (case.kind == "ratios") & ~case.blamed).tolist():
        expected, sigma = evidence.expected(figure)
        if not abs(expected / nominal[figure] - 1) < tol.ACTUAL_RATIO_TOLERANCE:
            expected, sigma = nominal[figure], tol.ACTUAL_RATIO_TOLERANCE / 4
        sigma = min(sigma, tol.ACTUAL_RATIO_TOLERANCE / 5)
        why = f"It should be within {tol.ACTUAL_RATIO_TOLERANCE:.0%} of the nominal ratio."
        yield evidence.blame("actual_ratio", figure, why, expected, sigma)


def tooth_counts(evidence: Evidence) -> Iterator[Doubt]:
    """An actual ratio is no quotient of small tooth counts, in a series where the others are."""
    case = evidence.case
    ratios = np.flatnonzero(case.own & (case.kind == "ratios") & ~case.blamed)
    for members in grouped(ratios, case.levels("series")):
        value, step = case.value[members], median(case.step[members])
        teeth = np.arange(1, tol.MOST_STARTS + 1)[:, None]
        misses = np.abs(np.round(value * teeth) / teeth - value)
        whole = misses.min(axis=0) <= np.maximum(case.step[members], step) * 1.001
        telling = case.step[members] <= tol.FINE_RATIO
        if telling.sum() >= tol.LAW_FIGURES and whole[telling].mean() >= tol.QUOTIENT_SHARE:
            for figure in members[telling & ~whole].tolist():
                why = f"No pinion or worm of up to {tol.MOST_STARTS} teeth gives that."
                yield case.doubt("tooth_counts", f"{wording.reads(case, figure)} {why}", [figure])


def power_torque(evidence: Evidence) -> Iterator[Doubt]:
    """A power is not torque × speed / 9550, in a series where the others are."""
    case, shafts = evidence.case, evidence.shafts
    paired = np.flatnonzero(case.own & ~np.isnan(shafts.efficiency + case.numbers("ratio")))
    for powers in grouped(paired, case.levels("series")):
        rounding = case.rounding[powers] + case.rounding[shafts.torque[powers]]
        finer = rounding <= median(rounding)
        logs = np.log(shafts.efficiency[powers])
        errors, steady = logs - median(logs[finer]), spread(logs[finer]) < tol.STEADY_EFFICIENCY
        if not steady:
            # Each number of stages may still have one efficiency, which the next ratios show.
            errors = shafts.imbalance[powers]
        scatter = max(spread(errors[finer]), 0.002)
        if len(powers) < tol.LAW_FIGURES or not (steady or scatter < tol.STEADY_EFFICIENCY / 2):
            continue
        miss = np.abs(errors) - case.slack[powers]
        limit = max(tol.LAW_SIGMAS * scatter, tol.LAW_TOLERANCE * (1 if steady else 2))
        off = (miss > limit) & ~shafts.balanced[powers]
        sound = powers[steady & (miss < tol.LAW_TOLERANCE / 2)]
        evidence.vouched[[*sound, *shafts.torque[sound]]] = True
        evidence.vouched[shafts.actual[sound][shafts.actual[sound] >= 0]] = True
        for power, error in zip(powers[off].tolist(), errors[off], strict=True):
            implied = implied_values(evidence, power, math.exp(error))
            if not case.blamed[list(implied)].any():
                culprit = culprit_of(evidence, implied)
                yield blame_pair(evidence, "power_torque", power, implied, culprit, scatter)


def peak_torque(evidence: Evidence) -> Iterator[Doubt]:
    """A nominal torque is above the acceleration torque, or that above the emergency torque."""
    case, shafts = evidence.case, evidence.shafts
    usable = case.own & np.isin(case.kind, ("ratings", "properties")) & ~case.blamed
    unit = codes(*map(case.levels, ("series", "size", "ratio", "variant")))
    for lesser, greater in pairwise(RISING_TORQUES):
        peak = shafts.match(unit, np.flatnonzero(usable & (case.name == greater)))
        over = (peak >= 0) & (case.log - case.log[peak] > case.slack + case.slack[peak])
        for figure in np.flatnonzero(usable & (case.name == lesser) & over).tolist():
            limit = f"{wording.noun(greater)} of {case.reads(peak[figure])}"
            message = f"{wording.reads(case, figure)} That is above its {limit}."
            yield case.doubt("peak_torque", message, [figure, peak[figure]], overstates=True)


def over_cap(evidence: Evidence) -> Iterator[Doubt]:
    """One torque is above the cap that its size has at the ratios on both sides and beyond."""
    case = evidence.case
    rated = np.flatnonzero(case.own & (case.kind == "ratings") & (case.name == "torque"))
    line, value = case.same_but("ratio")[rated], case.value[rated]
    before, after = beside(value, line, case.numbers("ratio")[rated], 1)
    *lower, higher = beside(value, line, value, tol.CAP_FIGURES)[: tol.CAP_FIGURES + 1]
    over = (before == after) & (np.array(lower) == before).all(axis=0) & np.isnan(higher)
    over &= (value > before) & ~(case.blamed | evidence.shafts.balanced)[rated]
    for at in np.flatnonzero(over).tolist():
        cap = int(rated[(line == line[at]) & (value == before[at])][0])
        why = f"No other ratio of the size has over {case.reads(cap)}."
        yield evidence.replace("over_cap", int(rated[at]), why, cap)


def energy(evidence: Evidence) -> Iterator[Doubt]:
    """More power comes out than goes in."""
    case, shafts = evidence.case, evidence.shafts
    impossible = short_of_power(evidence, tol.ENERGY_TOLERANCE) & ~np.isnan(case.numbers("ratio"))
    # Where the powers are the largest motors that fit, the gears may well carry more.
    series, paired = case.levels("series"), shafts.torque >= 0
    motors = np.bincount(series, paired & np.isin(case.value, STANDARD_MOTORS))
    fitted = (motors > tol.HABIT_SHARE * np.bincount(series, paired)) & (motors >= tol.LAW_FIGURES)
    impossible &= ~fitted[series]
    usual, _ = group_medians(shafts.efficiency, codes(case.sheet, case.levels("ratio")))
    for row in grouped(np.flatnonzero(impossible), case.sheet, case.row):
        power = int(row[0])
        if len(row) > 1:
            both = [*row.tolist(), *shafts.torque[row].tolist()]
            message = (
                f"{wording.subject(case, both)} gives out more power than it takes in, "
                f"{len(row)} times in one row: {_law(evidence, power)}."
            )
            yield case.doubt("energy", message, both, overstates=True)
            continue
        excess = shafts.efficiency[power] / min(usual[power], 1)
        implied = implied_values(evidence, power, excess)
        culprit = culprit_of(evidence, implied) if excess > tol.PLAIN_EXCESS else None
        yield blame_pair(evidence, "energy", power, implied, culprit, 0.15)


def short_of_power(evidence: Evidence, tolerance: float) -> Flags:
    """Powers that fall short of their torque, however they were rounded."""
    case, shafts = evidence.case, evidence.shafts
    least = shafts.efficiency * case.value / (case.value + case.grain / 2)
    return np.asarray(
        case.own & (least > 1 + tolerance) & ~case.blamed & ~case.blamed[shafts.torque]
    )


def implied_values(evidence: Evidence, power: int, excess: float) -> dict[int, float]:
    """The torque carries `excess` times its due. What is each figure, if it alone is wrong?"""
    case, shafts = evidence.case, evidence.shafts
    torque, ratio = int(shafts.torque[power]), int(shafts.actual[power])
    implied = {power: case.value[power] * excess, torque: case.value[torque] / excess}
    if ratio >= 0 and (case.sheet[ratio], case.row[ratio]) == (case.sheet[power], case.row[power]):
        slip = case.value[ratio] / case.numbers("ratio")[power]
        if abs(slip - 1) < tol.ACTUAL_RATIO_TOLERANCE:
            implied[ratio] = case.value[ratio] * excess
    return implied


def culprit_of(evidence: Evidence, implied: dict[int, float]) -> int | None:
    case = evidence.case
    guilt = {
        figure: evidence.gain(figure, value, but=("name",))
        + evidence.oddness(figure, case.value[figure])
        - evidence.oddness(figure, value)
        for figure, value in implied.items()
    }
    first, second = sorted(guilt, key=lambda figure: -guilt[figure])[:2]
    return first if guilt[first] - guilt[second] >= tol.CLEAR_GAIN else None


def _law(evidence: Evidence, power: int) -> str:
    case, shafts = evidence.case, evidence.shafts
    torque, speed = case.value[shafts.torque[power]], shafts.speed[power]
    output_kw = torque * speed / NM_RPM_PER_KW
    law = f"{torque:.7g} Nm at {speed:.4g} rpm is {output_kw:.4g} kW"
    return f"{law}, against {case.value[power]:.5g} kW"


def blame_pair(
    evidence: Evidence,
    rule: str,
    power: int,
    implied: dict[int, float],
    culprit: int | None,
    sigma: float,
) -> Doubt:
    case, law = evidence.case, _law(evidence, power)
    if culprit is None:
        message = f"{wording.subject(case, list(implied)[:2])}: {law}. Any of these may be wrong."
        return case.doubt(rule, message, implied, overstates=True)
    why = f"It should be near {case.shown(culprit, implied[culprit])}, since {law}."
    sigma = math.sqrt(sigma**2 + case.rounding[power] * (culprit != power))
    return evidence.blame(rule, culprit, why, implied[culprit], sigma)


def nominal_torque(evidence: Evidence) -> Iterator[Doubt]:
    """A rating stands for a torque far from the nominal torque of its size, or the reverse."""
    case, shafts = evidence.case, evidence.shafts
    rated = case.own & (case.kind == "ratings") & (shafts.nominal_torque >= 0) & ~case.blamed
    rated &= (case.label("basis") != "thermal") & ~case.blamed[shafts.nominal_torque]
    torque = case.log - np.where(case.name == "power", np.log(shafts.speed / NM_RPM_PER_KW), 0)
    shares = np.where(rated, torque - case.log[shafts.nominal_torque], np.nan)
    # Each ratio has its own share of the nominal torque, which is nearly the same in every size.
    row = codes(*map(case.levels, ("series", "name", "ratio")))
    errors = shares - group_medians(shares, row)[0]
    scatter = spread(errors)
    if not scatter < tol.NOMINAL_TOLERANCE / 3:
        return
    for members in grouped(np.flatnonzero(~np.isnan(errors)), shafts.nominal_torque):
        nominal, error = int(shafts.nominal_torque[members[0]]), median(errors[members])
        if len(members) >= tol.LAW_FIGURES and abs(error) > max(4 * scatter, tol.LAW_TOLERANCE):
            expected = case.value[nominal] * math.exp(error)
            why = f"The {len(members)} ratings of this size give {case.shown(nominal, expected)}."
            yield evidence.blame(
                "nominal_torque", nominal, why, expected, max(scatter, 0.002), True
            )
            continue
        off = np.abs(errors[members]) > tol.NOMINAL_TOLERANCE + case.slack[members]
        for unit in grouped(members[off], row):
            yield _off_nominal(evidence, unit, nominal, median(errors[unit]), scatter)


def _off_nominal(
    evidence: Evidence, unit: Ints, nominal: int, error: float, scatter: float
) -> Doubt:
    case, first = evidence.case, int(unit[0])
    expected = [case.value[figure] / math.exp(error) for figure in unit]
    shown = (case.shown(figure, value) for figure, value in zip(unit, expected, strict=True))
    why = f"The nominal torque of {case.reads(nominal)} gives about {wording.listed(shown)}."
    if len(unit) == 1:
        return evidence.blame("nominal_torque", first, why, expected[0], scatter)
    said = wording.listed(map(case.reads, unit.tolist()))
    message = f"{wording.subject(case, unit)} reads {said}. {why}"
    return case.doubt("nominal_torque", message, unit.tolist(), "", error > 0, too_low=error < 0)
