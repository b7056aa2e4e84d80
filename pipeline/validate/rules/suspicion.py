"""The odds that a figure is misread, from its distance to the fit and all else that is known."""

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, beside, codes
from gearcat.pipeline.validate.rules.evidence import OTHER_UNITS, Block, Evidence
from gearcat.pipeline.validate.rules.fit import Estimate, Fit
from gearcat.pipeline.validate.rules.misreads import density

KINKED = ("life_h", "fem_class")
"""Along these a rating is level, and then falls. Its power must speak against it too."""
STEPPED_FIELDS = ("size", "ratio")
CAPPED_FIELDS = ("ratio", "input_rpm", "life_factor", "load_spectrum")
REAL_STEPS = (("size",), ("ratio",), ("size", "ratio"))


def least_error(evidence: Evidence, block: Block, fit: Fit, estimate: Estimate) -> Floats:
    """How far each figure must be from its estimate to be weighed at all."""
    least = tol.LOOK_SIGMAS * np.sqrt(estimate.sigma**2 + block.tolerance.sigma**2 + fit.rounding)
    if block.tolerance.calculated:
        least *= np.where(evidence.usual_form[block.members] < tol.ODD_FORM, tol.ODD_FORM_LOOK, 1)
    least = np.maximum(least, np.log1p(block.tolerance.change))
    least = np.maximum(least, lone_change(evidence, block, fit, estimate))
    if evidence.case.on_page:
        return np.asarray(least)
    return np.asarray(np.minimum(tol.OFF_PAGE_TIMES * least, least + tol.OFF_PAGE_CHANGE))


def odds_of(
    evidence: Evidence, block: Block, fit: Fit, estimate: Estimate, figures: Ints, wrong: Flags
) -> Floats:
    """Above 1, a finding on the figure is worth its risk of being a false alarm.

    `figures` are places in the block, and `wrong` marks those that the fit has found so far.
    """
    case, members = evidence.case, block.members[figures]
    sheet, errors = case.sheet[block.members], (fit.logs - estimate.expected)[figures]
    found = np.bincount(sheet, wrong) + tol.MISREAD_RATE * tol.RATE_PRIOR
    rate = np.maximum(found / (np.bincount(sheet) + tol.RATE_PRIOR), tol.MISREAD_RATE)
    harm = np.clip((errors / tol.HARMLESS) ** 2, 1, block.tolerance.harm)
    suspicion = np.minimum(rate[sheet[figures]] * harm, tol.MOST_SUSPICION)
    expected = np.exp(estimate.expected[figures] + evidence.offset[members])
    sigma = np.hypot(estimate.sigma[figures], block.tolerance.sigma)
    cases = zip(members.tolist(), expected.tolist(), sigma.tolist(), strict=True)
    misread = np.array([evidence.verdict(*one, repair=False).chance for one in cases])
    odds = suspicion * misread / _soundness(block, fit, estimate, figures)
    if block.tolerance.calculated:
        believed = ~(wrong | case.blamed[block.members])
        weight = _unanimity(fit, estimate, figures) * _orderliness(block, fit, estimate, believed)
        weight *= np.where(evidence.shafts.balanced[members], tol.BALANCED_ODDS, 1)
        weight = np.where(np.abs(errors) > tol.GROSS_ERROR, np.maximum(weight, 1), weight)
        odds *= weight / evidence.usual_form[members]
    return np.asarray(odds)


def _unanimity(fit: Fit, estimate: Estimate, figures: Ints) -> Floats:
    """A misread is off whichever field is left out. A real step shows along one field alone."""
    side = np.sign(fit.logs - estimate.expected)[figures]
    weakest = np.full(len(figures), np.nan)
    for field in fit.fields:
        if (heard := fit.apart_from((field,))).any():
            expected, sigma = fit.second_opinion(estimate, figures, heard)
            off = side * (fit.logs[figures] - expected) / np.sqrt(sigma**2 + fit.rounding[figures])
            weakest = np.fmin(weakest, off)
    off = np.maximum(np.nan_to_num(weakest, nan=tol.LOOK_SIGMAS), tol.LEAST_OFF) / tol.LOOK_SIGMAS
    witnesses = (~np.isnan(estimate.said[:, figures])).sum(axis=0).clip(*tol.WITNESS_COUNTS)
    return np.asarray((off * witnesses / tol.USUAL_WITNESSES) ** tol.UNANIMITY_POWER)


def _orderliness(block: Block, fit: Fit, estimate: Estimate, believed: Flags) -> float:
    """Where many believed figures stray far from their estimates, one more says little."""
    off = np.abs(fit.logs - estimate.expected) / np.sqrt(estimate.sigma**2 + fit.rounding)
    off = off[believed & ~np.isnan(off)]
    # Life curves have kinks, which `_soundness` allows for.
    if not len(off) or block.case.kind[block.members[0]] == "life_ratings":
        return 1
    return float(np.clip((tol.USUAL_STRAY / np.quantile(off, 0.95)) ** 3, tol.LEAST_ORDER, 1))


def on_plateau(evidence: Evidence, block: Block, fit: Fit) -> Flags:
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


def lone_change(evidence: Evidence, block: Block, fit: Fit, estimate: Estimate) -> Floats:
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
    if lone.any() and len(sure := np.flatnonzero(~lone)) >= tol.GEARS_FIGURES and not own.all():
        # The figures that have their own witnesses show how much this maker's gears differ.
        sure = sure[:: len(sure) // (5 * tol.GEARS_FIGURES) + 1]
        misses = np.abs(fit.logs[sure] - fit.second_opinion(estimate, sure, ~own)[0])
        high = np.fmin(high, tol.GEARS_TIMES * np.quantile(np.nan_to_num(misses, nan=1), 0.9))
    return np.where(lone, np.where(fit.logs > estimate.expected, high, tol.LONE_LOW), 0)


def _soundness(block: Block, fit: Fit, estimate: Estimate, figures: Ints) -> Floats:
    """The density of what is printed, supposing that it is right.

    It may be right by chance, or because its size or ratio has other gears than those around.
    """
    known = fit.rounding[figures] + block.tolerance.sigma**2
    errors = fit.logs[figures] - estimate.expected[figures]
    tails = tol.CALCULATED_TAILS if block.tolerance.calculated else tol.TAILS
    total = density(errors, np.sqrt(estimate.sigma[figures] ** 2 + known), tails)
    steps = [(fit.apart_from(fields), block.tolerance.steps) for fields in REAL_STEPS]
    steps.append((fit.not_only(STEPPED_FIELDS), tol.OWN_GEARS_CHANCE))
    for heard, chance in steps:
        if heard.any() and not heard.all():
            expected, sigma = fit.second_opinion(estimate, figures, heard)
            sigma = np.sqrt((tol.STEP_ROUGHNESS * sigma) ** 2 + known)
            total += chance * np.nan_to_num(density(fit.logs[figures] - expected, sigma, tails))
    return np.maximum(total, 1e-100)
