"""Figures that the fit cannot believe, blamed one at a time so that their neighbours go free."""

import math
from collections.abc import Iterator

import numpy as np

from pipeline.doubts import Doubt
from pipeline.rules import wording
from pipeline.rules.arrays import Flags, Floats, Ints, codes, grouped, median
from pipeline.rules.evidence import Block, Evidence
from pipeline.rules.fit import Estimate, Fit
from pipeline.rules.misreads import density
from pipeline.rules.witnesses import Witness

LOOK_SIGMAS = 2.8
"""Nearer to its estimate than this, a figure is not even weighed."""
MISREAD_RATE = 0.015
"""The share of wrong figures expected of a table before any is found in it."""
PRIOR_FIGURES = 100
ROUNDS = 6
FAR_OUT = math.log(2.5)
STEPPED_FIELDS = ("size", "ratio")
PLATEAU_SHARE = 0.35
EXACT = 0.0005
CAPPED_SHARE = 0.08
REAL_STEPS = (("size",), ("ratio",), ("size", "ratio"))
STEP_CHANCE, STEP_ROUGHNESS = 0.03, 1.5
"""How often a figure lies beyond a real step in the range, and how much rougher it is there."""
OWN_GEARS_CHANCE = 0.03
HARMLESS, MOST_HARM = 0.03, 10
LINE_SHARE, LINE_FIGURES = 0.7, 4
"""A row or column with this share of wrong figures, and this many, is one finding."""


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
                for doubt in _report(evidence, block, block.fit, wrong):
                    evidence.pending.setdefault(doubt.rule, []).append(doubt)
    return evidence.pending.get(rule, [])


def _search(evidence: Evidence, block: Block, fit: Fit) -> Ints:
    """Leave out the worst figure of each neighbourhood and fit again, until nothing changes."""
    known = evidence.case.blamed[block.members]
    exempt = known | evidence.vouched[block.members] | _on_plateau(evidence, block, fit)
    wrong = _far_out(fit, known) & ~exempt
    for rounds_left in reversed(range(ROUNDS)):
        estimate = fit.estimate(known | wrong)
        guilt = _guilt(evidence, block, fit, estimate, known | wrong, exempt)
        now = (wrong & (guilt > 0)) | _worst(fit, np.where(wrong, 0, guilt))
        if (now == wrong).all():
            break
        wrong = now if rounds_left else guilt > 0
    return np.flatnonzero(wrong)


def _on_plateau(evidence: Evidence, block: Block, fit: Fit) -> Flags:
    """Figures equal to a neighbour, along a field where that is the rule."""
    case, members = evidence.case, block.members
    values = np.append(case.value[members], np.nan)
    exact = fit.rounding < EXACT**2
    name = case.codes("name")[members]
    same = codes(name, case.levels("size")[members], np.unique(values, return_inverse=True)[1][:-1])
    flags = np.zeros(len(members), dtype=bool)
    for witness in (witness for witness in fit.witnesses if not witness.across):
        equal, paired = values[witness.partner] == values[:-1], witness.partner < len(members)
        if witness.field in STEPPED_FIELDS and equal.sum() >= PLATEAU_SHARE * paired.sum():
            flags |= equal
        elif witness.field not in ("size", "variant"):
            share = np.bincount(name, equal & exact) / np.bincount(name, paired & exact)
            flags |= equal & exact & ((share[name] > CAPPED_SHARE) | (np.bincount(same)[same] > 2))
    return flags


def _far_out(fit: Fit, known: Flags) -> Flags:
    """Figures that are wildly unlike most of their neighbours, and so must not vouch for others."""
    logs = np.append(np.where(known, np.nan, fit.logs), np.nan)
    plain = [w for w in fit.witnesses if not w.across]
    errors = np.array([fit.logs - w.predict(logs, logs)[0] for w in plain])
    errors -= np.array([[median(row)] for row in errors])
    high, low = (errors > FAR_OUT).sum(axis=0), (errors < -FAR_OUT).sum(axis=0)
    return np.asarray(2 * np.maximum(high, low) > (~np.isnan(errors)).sum(axis=0))


def _guilt(
    evidence: Evidence, block: Block, fit: Fit, estimate: Estimate, blamed: Flags, exempt: Flags
) -> Floats:
    """0 for a figure that is more likely right than wrong. Otherwise, more for a clearer case."""
    members, sheet = block.members, evidence.case.sheet[block.members]
    errors = np.abs(fit.logs - estimate.expected)
    sigma = np.hypot(estimate.sigma, block.tolerance.sigma)
    least = np.maximum(
        LOOK_SIGMAS * np.sqrt(sigma**2 + fit.rounding), np.log1p(block.tolerance.change)
    )
    odd = np.flatnonzero((errors > least) & ~exempt)
    guilt = np.zeros(len(members))
    if not len(odd):
        return guilt
    wrong = np.bincount(sheet, blamed & ~exempt) + MISREAD_RATE * PRIOR_FIGURES
    rate = np.maximum(wrong / (np.bincount(sheet) + PRIOR_FIGURES), MISREAD_RATE)
    for at, sound in zip(odd.tolist(), _soundness(block, fit, estimate, odd), strict=True):
        expected = math.exp(estimate.expected[at] + evidence.offset[members[at]])
        odds = evidence.verdict(members[at], expected, sigma[at]).chance * rate[sheet[at]] / sound
        odds *= min(max(errors[at] / HARMLESS, 1) ** 2, MOST_HARM)
        if odds > 1:
            guilt[at] = round(
                math.log(odds) + max(fit.gain(estimate, at, estimate.expected[at]), 0), 6
            )
    return guilt


def _soundness(block: Block, fit: Fit, estimate: Estimate, figures: Ints) -> Floats:
    """The density of what is printed, supposing that it is right.

    It may be right by chance, or because its size or ratio has other gears than those around.
    """
    known = fit.rounding[figures] + block.tolerance.sigma**2
    errors = fit.logs[figures] - estimate.expected[figures]
    total = density(errors, np.sqrt(estimate.sigma[figures] ** 2 + known))
    steps = [(fit.apart_from(fields), STEP_CHANCE) for fields in REAL_STEPS]
    for heard, chance in (*steps, (fit.not_only(STEPPED_FIELDS), OWN_GEARS_CHANCE)):
        if heard.any() and not heard.all():
            expected, sigma = fit.second_opinion(estimate, figures, heard)
            sigma = np.sqrt((STEP_ROUGHNESS * sigma) ** 2 + known)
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


def _report(evidence: Evidence, block: Block, fit: Fit, wrong: Ints) -> Iterator[Doubt]:
    case, estimate = evidence.case, fit.latest
    if estimate is None or not len(wrong):
        return
    yield from _whole_lines(evidence, block.members, block.members[wrong])
    # The same unit's other figures make the plainest case, so they are cited where they will do.
    favour = np.array([0.1 if w.field in ("input_rpm", "name") else 1 for w in fit.witnesses])
    for at in wrong.tolist():
        figure = int(block.members[at])
        if case.blamed[figure]:
            continue
        expected, sigma = evidence.expected(figure)
        doubt = estimate.variance[:, at] + (estimate.said[:, at] - estimate.expected[at]) ** 2
        witness = fit.witnesses[int(np.nanargmin(np.round(np.log(doubt * favour), 3)))]
        rule, source = _testimony(evidence, block, witness, at)
        why = f"It should be near {case.shown(figure, expected)}, going by {source}."
        yield evidence.blame(rule, figure, why, expected, sigma)


def _testimony(evidence: Evidence, block: Block, witness: Witness, at: int) -> tuple[str, str]:
    case, field = evidence.case, witness.field
    others = [
        int(block.members[o[at]]) for o in (witness.partner, witness.opposite) if o is not None
    ]
    cited = " and ".join(f"{case.reads(o)} ({wording.label_of(case, o, field)})" for o in others)
    if case.kind[others[0]] == "ratings" and field == "name":
        source = f"its {case.name[others[0]]} of {case.reads(others[0])}"
        return "efficiency", f"{source} and the efficiency of the units around it"
    if case.kind[others[0]] == "ratings" and field == "input_rpm":
        return "power_speed", f"the same unit's {cited}"
    return "neighbours", f"{cited} and the figures around"


def _whole_lines(evidence: Evidence, members: Ints, wrong: Ints) -> Iterator[Doubt]:
    case = evidence.case
    for word, position in (("row", case.row), ("column", case.col)):
        for bad in grouped(wrong, case.sheet, position):
            line = (case.sheet[members] == case.sheet[bad[0]]) & (
                position[members] == position[bad[0]]
            )
            if (
                len(bad) >= max(LINE_FIGURES, LINE_SHARE * line.sum())
                and not case.blamed[bad].any()
            ):
                expected = [evidence.expected(figure)[0] for figure in bad.tolist()]
                pairs = list(zip(bad.tolist(), expected, strict=True))
                message = (
                    f"The {word} of {wording.subject(case, bad)} does not fit its table. It reads "
                    f"{wording.listed(map(case.reads, bad.tolist()))}, where the figures around "
                    f"give {wording.listed(case.shown(*pair) for pair in pairs)}."
                )
                overstates = any(case.overstates(*pair) for pair in pairs)
                yield case.doubt("neighbours", message, bad.tolist(), overstates=overstates)
