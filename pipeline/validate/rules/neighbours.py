"""Figures that the fit cannot believe, blamed one at a time so that their neighbours go free."""

import math

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, beside, codes, median
from gearcat.pipeline.validate.rules.evidence import OTHER_UNITS, Block, Evidence
from gearcat.pipeline.validate.rules.fit import Estimate, Fit
from gearcat.pipeline.validate.rules.fit_findings import report
from gearcat.pipeline.validate.rules.misreads import density

KINKED = ("life_h", "fem_class")
"""Along these a rating is level, and then falls. Its power must speak against it too."""
STEPPED_FIELDS = ("size", "ratio")
CAPPED_FIELDS = ("ratio", "input_rpm", "life_factor", "load_spectrum")
REAL_STEPS = (("size",), ("ratio",), ("size", "ratio"))


def power_speed(evidence: Evidence) -> list[Doubt]:
    """A rating disagrees with the same unit's ratings at other input speeds."""
    return _found(evidence, "power_speed")


def efficiency(evidence: Evidence) -> list[Doubt]:
    """A power and its torque give an efficiency unlike that of the units around."""
    return _found(evidence, "efficiency")


def neighbours(evidence: Evidence) -> list[Doubt]:
    """A figure breaks the run of the rows and columns around it."""
    return _found(evidence, "neighbours")


def _found(evidence: Evidence, rule: str) -> list[Doubt]:
    """One search serves the three rules. A finding goes to that of its surest witness."""
    if evidence.pending is None:
        evidence.pending = {}
        for block in evidence.blocks:
            if math.isfinite(block.tolerance.change) and block.fit:
                wrong = _search(evidence, block, block.fit)
                for doubt in report(evidence, block, block.fit, wrong):
                    evidence.pending.setdefault(doubt.rule, []).append(doubt)
    return evidence.pending.get(rule, [])


def _search(evidence: Evidence, block: Block, fit: Fit) -> Ints:
    """Leave out the worst figure of each neighbourhood and fit again, until nothing changes."""
    known = evidence.case.blamed[block.members]
    exempt = known | evidence.vouched[block.members] | _on_plateau(evidence, block, fit)
    wrong = _far_out(fit, known) & ~exempt
    for rounds_left in reversed(range(tol.ROUNDS)):
        estimate = fit.estimate(known | wrong)
        guilt = _guilt(evidence, block, fit, estimate, known | wrong, exempt)
        now = (wrong & (guilt > 0)) | _worst(fit, np.where(wrong, 0, guilt))
        if (now == wrong).all():
            break
        wrong = now if rounds_left else guilt > 0
    return np.flatnonzero(wrong & ~_in_step(evidence, block, fit.logs - estimate.expected, wrong))


def _in_step(evidence: Evidence, block: Block, errors: Floats, wrong: Flags) -> Flags:
    """A power and its torque that are both a little off, and by the same share, are no misread."""
    error = np.full(len(evidence.case.ids) + 1, np.nan)
    error[block.members[wrong]] = errors[wrong]
    torque = evidence.shafts.torque[block.members]
    own = error[block.members]
    flags = (np.abs(own - error[torque]) < tol.IN_STEP * np.abs(own)) & (
        np.abs(own) < tol.WEAK_UNIT
    )
    return np.asarray(flags | np.isin(block.members, torque[flags]))


def _on_plateau(evidence: Evidence, block: Block, fit: Fit) -> Flags:
    """Figures equal to a neighbour, along a field where that is the rule or a cap shows."""
    case, members = evidence.case, block.members
    values = np.append(case.value[members], np.nan)
    exact = fit.rounding < tol.EXACT**2
    name = case.codes("name")[members]
    life = case.kind[members[0]] == "life_ratings"
    # Other ratios' life curves pass through the same torque by chance.
    unit = codes(case.levels("size")[members], case.levels("ratio")[members] * life)
    same = codes(name, unit, np.unique(values, return_inverse=True)[1][:-1])
    gears = codes(name, case.levels("size")[members], case.levels("ratio")[members])
    top = np.zeros(gears.max() + 1)
    np.maximum.at(top, gears, values[:-1])
    highest = values[:-1] == top[gears]
    flags = np.zeros(len(members), dtype=bool)
    for witness in (witness for witness in fit.witnesses if not witness.across):
        equal, paired = values[witness.partner] == values[:-1], witness.partner < len(members)
        if witness.field in STEPPED_FIELDS and equal.sum() >= tol.PLATEAU_SHARE * paired.sum():
            flags |= equal
        elif witness.field in CAPPED_FIELDS:
            share = np.bincount(name, equal & exact) / (np.bincount(name, paired & exact) + 10)
            count = np.bincount(same)[same]
            capped = (share[name] > tol.CAPPED_SHARE) & (highest | (not life))
            flags |= equal & exact & (capped | (count >= tol.CAP_FIGURES))
            flags |= equal & (case.name[members] == "torque") & (count > tol.CAP_FIGURES)
    return flags


def _far_out(fit: Fit, known: Flags) -> Flags:
    """Figures that are wildly unlike most of their neighbours, and so must not vouch for others."""
    logs = np.append(np.where(known, np.nan, fit.logs), np.nan)
    plain = [w for w in fit.witnesses if not w.across]
    errors = np.array([fit.logs - w.predict(logs, logs)[0] for w in plain])
    errors -= np.array([[median(row)] for row in errors])
    high, low = (errors > tol.FAR_OUT).sum(axis=0), (errors < -tol.FAR_OUT).sum(axis=0)
    return np.asarray(2 * np.maximum(high, low) > (~np.isnan(errors)).sum(axis=0))


def _guilt(
    evidence: Evidence, block: Block, fit: Fit, estimate: Estimate, blamed: Flags, exempt: Flags
) -> Floats:
    """0 for a figure that is more likely right than wrong. Otherwise, more for a clearer case."""
    members, sheet = block.members, evidence.case.sheet[block.members]
    errors = np.abs(fit.logs - estimate.expected)
    sigma = np.hypot(estimate.sigma, block.tolerance.sigma)
    least = np.maximum(
        tol.LOOK_SIGMAS * np.sqrt(sigma**2 + fit.rounding), np.log1p(block.tolerance.change)
    )
    least = np.maximum(least, _lone_change(evidence, block, fit, estimate))
    if not evidence.case.on_page:
        least = np.minimum(tol.OFF_PAGE_TIMES * least, least + tol.OFF_PAGE_CHANGE)
    odd = np.flatnonzero((errors > least) & ~exempt)
    guilt = np.zeros(len(members))
    if not len(odd):
        return guilt
    wrong = np.bincount(sheet, blamed & ~exempt) + tol.MISREAD_RATE * tol.RATE_PRIOR
    rate = np.maximum(wrong / (np.bincount(sheet) + tol.RATE_PRIOR), tol.MISREAD_RATE)
    for at, sound in zip(odd.tolist(), _soundness(block, fit, estimate, odd), strict=True):
        expected = math.exp(estimate.expected[at] + evidence.offset[members[at]])
        harm = min(max(errors[at] / tol.HARMLESS, 1) ** 2, block.tolerance.harm)
        suspicion = min(rate[sheet[at]] * harm, tol.MOST_SUSPICION)
        odds = evidence.verdict(members[at], expected, sigma[at]).chance * suspicion / sound
        if odds > 1:
            guilt[at] = round(
                math.log(odds) + max(fit.gain(estimate, at, estimate.expected[at]), 0), 6
            )
    return guilt


def _lone_change(evidence: Evidence, block: Block, fit: Fit, estimate: Estimate) -> Floats:
    """How far off a rating must be for which only other gears bear witness.

    Each gear set has the strength that it has, up to the cap that the shaft sets for its size.
    """
    case, members = evidence.case, block.members
    if case.kind[members[0]] == "properties" and not case.capacity[members[0]]:
        return np.where(fit.logs < estimate.expected, tol.LOW_LIMIT, 0)
    if case.kind[members[0]] not in ("ratings", "life_ratings"):
        return np.zeros(len(members))
    own = np.array([witness.field not in OTHER_UNITS for witness in fit.witnesses])
    lone = np.isnan(estimate.said[own]).all(axis=0) & (evidence.shafts.nominal_torque[members] < 0)
    if own.any() and any(witness.field in KINKED for witness in fit.witnesses):
        said, sigma = fit.second_opinion(estimate, np.arange(len(members)), own)
        lone |= np.abs(fit.logs - said) < tol.LAW_SIGMAS * np.sqrt(sigma**2 + fit.rounding)
    unit = codes(case.levels("size")[members], case.codes("name")[members])
    below = beside(case.value[members], unit, case.value[members], tol.CAP_FIGURES)
    over_cap = (np.ptp(below[: tol.CAP_FIGURES], axis=0) == 0) & np.isnan(below[tol.CAP_FIGURES])
    high = np.where(over_cap, 0, tol.LONE_HIGH)
    return np.where(lone, np.where(fit.logs > estimate.expected, high, tol.LONE_LOW), 0)


def _soundness(block: Block, fit: Fit, estimate: Estimate, figures: Ints) -> Floats:
    """The density of what is printed, supposing that it is right.

    It may be right by chance, or because its size or ratio has other gears than those around.
    """
    known = fit.rounding[figures] + block.tolerance.sigma**2
    errors = fit.logs[figures] - estimate.expected[figures]
    total = density(errors, np.sqrt(estimate.sigma[figures] ** 2 + known))
    steps = [(fit.apart_from(fields), block.tolerance.steps) for fields in REAL_STEPS]
    steps.append((fit.not_only(STEPPED_FIELDS), tol.OWN_GEARS_CHANCE))
    for heard, chance in steps:
        if heard.any() and not heard.all():
            expected, sigma = fit.second_opinion(estimate, figures, heard)
            sigma = np.sqrt((tol.STEP_ROUGHNESS * sigma) ** 2 + known)
            total += chance * np.nan_to_num(density(fit.logs[figures] - expected, sigma))
    return np.maximum(total, 1e-100)


def _worst(fit: Fit, guilt: Floats) -> Flags:
    """The guilty figures that no guiltier one bears witness to."""
    guilty = np.flatnonzero(guilt)
    rank = np.zeros(len(guilt) + 1)
    rank[guilty] = np.argsort(np.argsort(guilt[guilty], kind="stable")) + 1
    rival = np.zeros(len(guilty))
    for witness in fit.witnesses:
        for others in (witness.partner, witness.opposite, witness.far):
            if others is not None:
                rival = np.maximum(rival, np.atleast_2d(rank[others[..., guilty]]).max(axis=0))
    worst = np.zeros(len(guilt), dtype=bool)
    worst[guilty] = rank[guilty] >= rival
    return worst
