"""Dimensions are chosen and follow no law, but they hardly ever shrink as the size grows."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Floats, Ints, codes, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import GROWING
from gearcat.pipeline.validate.rules.misreads import density, repairs_of


class Jut(NamedTuple):
    at: int
    expected: float
    sigma: float
    likelihood: float


def spike(evidence: Evidence) -> Iterator[Doubt]:
    """One figure juts out of a column that otherwise grows with the size."""
    case = evidence.case
    growing = (case.kind == "dimensions") | (
        (case.kind == "properties") & np.isin(case.name, GROWING)
    )
    members = np.flatnonzero(case.own & growing & ~case.blamed & (case.label("size") != ""))
    line_of = codes(case.codes("table"), case.same_but("size"))
    # A larger model may have a smaller number, so the printed order counts.
    order = (case.col, case.row, case.sheet) if case.on_page else (case.levels("size"),)
    members = members[np.lexsort([c[members] for c in (*order, line_of)])]
    steps = np.where(np.diff(line_of[members]) == 0, np.diff(case.log[members]), np.nan)
    falls = np.zeros(len(line_of))
    falls[members] = np.append(np.nan, np.where(np.isnan(steps), np.nan, steps < -tol.LEAST_JUT))
    odd = line_of[members[1:][(steps < -tol.LEAST_JUT) | (steps > tol.SPIKE_END_LEAP)]]
    for line in grouped(members[np.isin(line_of[members], odd)], line_of):
        juts = _juts(case, line) if len(line) >= tol.LINE_SIZES else []
        juts = [
            jut for jut in juts if not evidence.dimensions.of(line[jut.at]).odds < tol.WEAK_ODDS
        ]
        if not juts:
            continue
        first = juts[0]
        figure = int(line[first.at])
        mild = abs(case.log[figure] - first.expected) < tol.PLAIN_JUT
        near = line[first.at : first.at + 2]
        if twinned(case, figure) or (mild and any(_odd_size(case, f, falls) for f in near)):
            continue
        yield _blame(
            evidence, line, [j for j in juts if j.likelihood * tol.JUT_LEAD > first.likelihood]
        )


def _juts(case: Case, line: Ints) -> list[Jut]:
    """The figures without each of which the rest rise gently, the likeliest misread first."""
    logs, found = case.log[line], []
    steps = np.diff(logs)
    worst = {int(np.argmin(steps)), int(np.argmax(steps))}
    for at in sorted(worst | {step + 1 for step in worst}):
        rest = np.diff(np.delete(logs, at))
        usual = max(float(rest.mean()), 0)
        if 0 < at < len(logs) - 1:
            low, high = sorted(logs[[at - 1, at + 1]])
            expected, sigma = (low + high) / 2, (high - low) / 3 + 0.005
            jut = max(low - logs[at], logs[at] - high)
        else:
            way, beside = (-1, logs[1]) if at == 0 else (1, logs[-2])
            expected, sigma = beside + way * usual, usual * 0.7 + 0.02
            step = way * (logs[at] - beside)
            jut = max(-step, (step - rest.max()) * (step - rest.max() > tol.SPIKE_END_LEAP))
        rough = max(-rest.min(), rest.max() - 2 * tol.SPIKE_END_LEAP, 0)
        repairs = repairs_of(case.digits(line[at]))
        errors = np.log(repairs.values * case.scale[line[at]]) - expected
        explained = (np.abs(errors) < 2 * sigma).any()
        least = max(tol.LEAST_JUT, tol.SHORT_JUT / len(logs)) if explained else tol.PLAIN_JUT
        if not case.on_page:
            least = tol.PLAIN_JUT if 0 < at < len(logs) - 1 else 2 * tol.SPIKE_END_LEAP
        if jut > max(least, tol.JUT_ROUGHNESS * rough):
            misread = (repairs.chances * density(errors, sigma)).sum() + 0.01
            even = density(
                rest - usual * (1 + (np.arange(len(rest)) == at - 1)), usual + 0.03
            ).prod()
            found.append(Jut(at, expected, sigma, float(f"{misread * even:.6g}")))
    return sorted(found, key=lambda jut: -jut.likelihood)


def _blame(evidence: Evidence, line: Ints, juts: list[Jut]) -> Doubt:
    case, places = evidence.case, sorted(jut.at for jut in juts)
    figures = line[places].tolist()
    around = line[max(places[0] - 1, 0) : places[-1] + 2].tolist()
    cited = {f: f"{case.reads(f)} ({wording.label_of(case, f, 'size')})" for f in around}
    if len(juts) > 1:
        message = (
            f"{wording.subject(case, figures)} grows with the size, but reads "
            f"{wording.listed(cited[f] for f in figures)}. Either figure may be wrong."
        )
        return case.doubt("spike", message, figures)
    beside = wording.listed(text for f, text in cited.items() if f not in figures)
    why = f"The column grows with the size, and has {beside} beside it."
    return evidence.blame("spike", figures[0], why, math.exp(juts[0].expected), juts[0].sigma)


def _odd_size(case: Case, figure: int, falls: Floats) -> bool:
    """Whether this size falls back in other dimensions too, or in this one for another type."""
    size = case.levels("size")
    others = case.own & (size == size[figure])
    others[figure] = False
    row, like = (
        others & (case.sheet == case.sheet[figure]),
        others & (case.name == case.name[figure]),
    )
    return bool(np.nansum(falls[row]) > max(tol.ODD_SIZE * row.sum(), 1) or np.nansum(falls[like]))


def twinned(case: Case, figure: int) -> bool:
    """Whether another type or table prints the same for this size."""
    same = np.flatnonzero((case.value == case.value[figure]) & (case.cell != case.cell[figure]))
    name, size = case.levels("name"), case.levels("size")
    return bool(((name[same] == name[figure]) & (size[same] == size[figure])).any())
