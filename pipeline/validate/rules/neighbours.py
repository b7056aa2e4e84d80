"""Figures that the fit cannot believe, blamed one at a time so that their neighbours go free."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, median
from gearcat.pipeline.validate.rules.evidence import Block, Evidence
from gearcat.pipeline.validate.rules.fit import Estimate, Fit
from gearcat.pipeline.validate.rules.fit_findings import report
from gearcat.pipeline.validate.rules.suspicion import least_error, lone_change, odds_of, on_plateau


def power_speed(evidence: Evidence) -> list[Doubt]:
    """A rating disagrees with the same unit's ratings at other input speeds."""
    return _found(evidence, "power_speed")


def efficiency(evidence: Evidence) -> list[Doubt]:
    """A power and its torque give an efficiency unlike that of the units around."""
    return _found(evidence, "efficiency")


def neighbours(evidence: Evidence) -> list[Doubt]:
    """A figure breaks the run of the rows and columns around it."""
    return _found(evidence, "neighbours")


def slightly_high(evidence: Evidence) -> Iterator[Doubt]:
    """A rating is above what the figures around give, by too little for a finding."""
    case = evidence.case
    for block in evidence.blocks:
        wanted = block.tolerance.calculated and len(block.members) >= tol.MARGIN_FIGURES
        if not (wanted and (fit := block.fit) and (estimate := fit.latest)):
            continue
        # A margin costs far less than a finding, so a plateau or other gears excuse half as much.
        weight = np.sqrt(_weights(evidence, block, fit))
        least = np.maximum(lone_change(evidence, block, fit, estimate) / 2, tol.LEAST_EXCESS)
        least = np.maximum(least, tol.MARGIN_SIGMAS * np.sqrt(estimate.sigma**2 + fit.rounding))
        high = np.flatnonzero((fit.logs - estimate.expected > least) & (weight > 0))
        if len(high):
            none = np.zeros(len(weight), dtype=bool)
            odds = odds_of(evidence, block, fit, estimate, high, none) * weight[high]
            for figure in block.members[high[odds > tol.MARGIN_ODDS]].tolist():
                expected, sigma = evidence.expected(figure)
                message = f"The figures around give only {case.shown(figure, expected)}."
                doubt = case.doubt("slightly_high", message, [figure], blame=False)
                borne_out = expected * math.exp(-min(sigma, tol.WITNESS_TOLERANCE))
                yield replace(doubt, at_least=float(f"{borne_out:.3g}"))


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
    weight = _weights(evidence, block, fit)
    wrong = _far_out(fit, known) & (weight == 1)
    for rounds_left in reversed(range(tol.ROUNDS)):
        estimate = fit.estimate(known | wrong)
        guilt = _guilt(evidence, block, fit, estimate, wrong, weight)
        now = (wrong & (guilt > 0)) | _worst(fit, np.where(wrong, 0, guilt))
        if (now == wrong).all():
            break
        wrong = now if rounds_left else guilt > 0
    return np.flatnonzero(wrong & ~_in_step(evidence, block, fit.logs - estimate.expected, wrong))


def _weights(evidence: Evidence, block: Block, fit: Fit) -> Floats:
    """What each figure's odds count for. Nothing, where it is blamed or a law confirms it."""
    exempt = (evidence.case.blamed | evidence.vouched)[block.members]
    level = tol.PLATEAU_ODDS * block.tolerance.calculated
    return np.where(exempt, 0, np.where(on_plateau(evidence, block, fit), level, 1))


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


def _far_out(fit: Fit, known: Flags) -> Flags:
    """Figures that are wildly unlike most of their neighbours, and so must not vouch for others."""
    logs = np.append(np.where(known, np.nan, fit.logs), np.nan)
    plain = [w for w in fit.witnesses if not w.across]
    errors = np.array([fit.logs - w.predict(logs, logs)[0] for w in plain])
    errors -= np.array([[median(row)] for row in errors])
    high, low = (errors > tol.FAR_OUT).sum(axis=0), (errors < -tol.FAR_OUT).sum(axis=0)
    return np.asarray(2 * np.maximum(high, low) > (~np.isnan(errors)).sum(axis=0))


def _guilt(
    evidence: Evidence, block: Block, fit: Fit, estimate: Estimate, wrong: Flags, weight: Floats
) -> Floats:
    """0 for a figure that is more likely right than wrong. Otherwise, more for a clearer case."""
    errors = np.abs(fit.logs - estimate.expected)
    odd = np.flatnonzero((errors > least_error(evidence, block, fit, estimate)) & (weight > 0))
    guilt = np.zeros(len(errors))
    if len(odd):
        odds = odds_of(evidence, block, fit, estimate, odd, wrong) * weight[odd]
        for at, own in zip(odd[odds > 1].tolist(), odds[odds > 1].tolist(), strict=True):
            gain = fit.gain(estimate, at, estimate.expected[at])
            guilt[at] = round(math.log(own) + max(gain, 0), 6)
    return guilt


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
