"""Figures that must rise or fall along a field: ratings with size, factors with heat and shock."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, codes, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import trends


def backwards(evidence: Evidence) -> Iterator[Doubt]:
    """A whole row or column runs the wrong way."""
    case = evidence.case
    for field, sign, line in _broken_lines(evidence):
        values = sign * case.value[line]
        steps = np.diff(values)
        if (steps <= 0).all() and (steps < 0).sum() >= max(tol.RUN_FIGURES - 1, len(steps) / 2):
            said = ", ".join(map(case.reads, line.tolist()))
            first, last = (wording.label_of(case, end, field) for end in line[[0, -1]])
            message = (
                f"{wording.subject(case, line)} reads {said} from {first} to {last}. "
                f"It should {_trend(sign, field)}. Likely it is printed backwards."
            )
            moved = line[values != values[::-1]]
            yield case.doubt("backwards", message, moved.tolist(), overstates=True)


def order(evidence: Evidence) -> Iterator[Doubt]:
    """A figure goes against the way in which its row or column must run."""
    case = evidence.case
    found: dict[tuple[Any, ...], list[tuple[list[int], Doubt]]] = {}
    for field, sign, line in _broken_lines(evidence):
        while len(line := line[~case.blamed[line]]) > 1:
            broken = np.flatnonzero(_against(case, field, sign, line[:-1], line[1:]))
            if not len(broken):
                break
            at = int(broken[0])
            pair = line[at : at + 2].tolist()
            step = (field, sign, case.sheet[pair[0]], *case.label(field)[pair])
            found.setdefault(step, []).append((pair, _blame(evidence, field, sign, line, at)))
    for (field, sign, *_), breaks in found.items():
        yield from _merged(case, field, sign, *zip(*breaks, strict=True))


def _merged(
    case: Case, field: str, sign: int, pairs: Sequence[list[int]], doubts: Sequence[Doubt]
) -> Iterator[Doubt]:
    """The same step going the wrong way again and again in one column or row is one fault."""
    lows = [low for low, _ in pairs]
    if len(doubts) < tol.LINE_FIGURES or (np.ptp(case.col[lows]) and np.ptp(case.row[lows])):
        yield from doubts
        return
    blamed = {id_ for doubt in doubts for id_ in doubt.figures}
    sides = (side for side in zip(*pairs, strict=True) if any(case.ids[f] in blamed for f in side))
    figures = sorted(figure for side in sides for figure in side)
    said = (f"{case.reads(f)} ({wording.label_of(case, f, field)})" for f in min(pairs))
    message = (
        f"{wording.subject(case, figures)} is out of order {len(doubts)} times, first with "
        f"{' and then '.join(said)}. It should {_trend(sign, field)}."
    )
    low = all(d.too_low for d in doubts) and len(figures) == len(blamed)
    yield case.doubt("order", message, figures, "", any(d.overstates for d in doubts), too_low=low)


def _trend(sign: int, field: str) -> str:
    cause = "cooling" if field == "condition" else wording.noun(field)
    return f"{'rise' if sign > 0 else 'fall'} with {cause}"


def _broken_lines(evidence: Evidence) -> Iterator[tuple[str, int, Ints]]:
    """Each line of figures along a field, in order, that somewhere runs the wrong way."""
    case, balanced = evidence.case, evidence.shafts.balanced
    signs: dict[str, Ints] = {}
    kinds = case.codes("kind"), case.codes("name"), case.levels("basis")
    for members in grouped(np.flatnonzero(case.own & (case.kind != "dimensions")), *kinds):
        first = members[0]
        found = trends(case.kind[first], case.name[first], case.label("basis")[first])
        for field, sign in found.items():
            if field in case.labels:
                signs.setdefault(field, np.zeros_like(case.all))[members] = sign
    if "size" in signs:
        signs["size"][case.motor_powers] = 0
    for field, sign_of in signs.items():
        places = case.places(field)
        members = np.flatnonzero((sign_of != 0) & ~np.isnan(places) & ~case.blamed)
        line_of = np.zeros_like(case.all)
        line_of[members] = codes(case.same_but(field)[members])
        members = members[np.lexsort((places[members], line_of[members]))]
        low, high = members[:-1], members[1:]
        along = line_of[low] == line_of[high]
        broken = along & _against(case, field, sign_of[low], low, high)
        # No single misread gives a power and a torque that agree.
        broken &= ~(balanced[low] & balanced[high]) & ~evidence.shafts.capped[high]
        broken &= ~_makers_way(case, field, low, high, along)
        for line in grouped(members[np.isin(line_of[members], line_of[low[broken]])], line_of):
            if (~case.blamed[line]).sum() > 1:
                yield field, int(sign_of[line[0]]), line[~case.blamed[line]]


def _makers_way(case: Case, field: str, low: Ints, high: Ints, along: Flags) -> Flags:
    """Steps that go the other way throughout a series.

    A size with a higher number may be the smaller, and a speed-controlled motor is weak when slow.
    """
    if field not in ("size", "input_rpm") or not len(low):
        return np.zeros(len(low), dtype=bool)
    series, level = case.levels("series"), case.levels(field)
    step = codes(series[low], case.codes("name")[low], level[low], level[high])
    rise = (case.log[high] - case.log[low]) * (1 if field == "size" else -1)
    against, total = (np.bincount(step, along & flags)[step] for flags in (rise < 0, rise != 0))
    if field == "size":
        return np.asarray((against >= tol.RUN_FIGURES) & (against == total))
    return np.asarray(
        (case.name[low] == "torque") & (against >= np.maximum(tol.LAW_FIGURES, total / 2))
    )


def _against(case: Case, field: str, sign: Ints | int, low: Ints, high: Ints) -> Flags:
    places = case.places(field)
    slack: Floats | float = tol.SIZE_SLACK if field == "size" else tol.CAPACITY_SLACK
    if field == "input_rpm":
        least = tol.LEAST_SPEED_EXPONENT * np.log(places[high] / places[low])
        slack = np.where(sign > 0, -least, tol.TORQUE_SLACK)
    rounding = case.slack[low] + case.slack[high]
    allowed = np.where(case.capacity[low], slack + rounding, 1e-9)
    wrong = sign * (case.log[low] - case.log[high]) > allowed
    return np.asarray(wrong & (places[low] != places[high]))


def _as_usual(case: Case, figure: int) -> int:
    """How many machines in a list have this factor for the same hours."""
    column = (case.sheet == case.sheet[figure]) & (case.col == case.col[figure])
    return int((case.value[column] == case.value[figure]).sum())


def _blame(evidence: Evidence, field: str, sign: int, line: Ints, at: int) -> Doubt:
    """Of two figures out of order, the one without which the line is in order, or fits worst."""
    case = evidence.case
    guilt = {}
    for place in (at, at + 1):
        rest = np.delete(line, place)
        guilt[place] = -100.0 * _against(case, field, sign, rest[:-1], rest[1:]).sum()
        expected, _ = evidence.expected(line[place])
        if field == "input_rpm":
            guilt[place] += 10 * evidence.oddness(line[place], case.value[line[place]])
        if case.label("application")[line[place]]:
            guilt[place] -= math.log(_as_usual(case, line[place]))
        if not math.isnan(expected):
            guilt[place] += evidence.gain(line[place], expected)
    rule = f"It should {_trend(sign, field)}"
    cited = [f"{case.reads(f)} ({wording.label_of(case, f, field)})" for f in line.tolist()]
    if abs(guilt[at] - guilt[at + 1]) < tol.CLEAR_GAIN:
        pair = line[at : at + 2]
        message = (
            f"{wording.subject(case, pair)} reads {cited[at]} and then {cited[at + 1]}. "
            f"{rule}. Either figure may be wrong."
        )
        return case.doubt("order", message, pair.tolist(), overstates=True)
    place = max(guilt, key=lambda place: guilt[place])
    figure = int(line[place])
    beside = [n for n in (place - 1, place + 1) if 0 <= n < len(line)]
    expected, sigma = evidence.expected(figure)
    if len(beside) == 2:
        why = f"{rule}, and lie between {cited[beside[0]]} and {cited[beside[1]]}."
        low, high = sorted(case.value[line[beside]])
        if not low <= expected <= high:
            expected, sigma = math.sqrt(low * high), max(math.log(high / low) / 3, 0.01)
    else:
        why = f"{rule}, and stands beside {cited[beside[0]]}."
        other = case.value[line[beside[0]]]
        if not sign * (place - beside[0]) * (expected / other - 1) > 0.05 * (field == "input_rpm"):
            expected, sigma = other * 1.2 ** (sign * (place - beside[0])), 0.3
    return evidence.blame("order", figure, why, expected, sigma)
