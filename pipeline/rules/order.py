"""Figures that must rise or fall along a field: ratings with size, factors with heat and shock."""

import math
from collections.abc import Iterator

import numpy as np

from pipeline.doubts import Doubt
from pipeline.rules import wording
from pipeline.rules.arrays import Flags, Floats, Ints, codes, grouped
from pipeline.rules.case import Case
from pipeline.rules.evidence import Evidence
from pipeline.rules.meaning import trends

CAPACITY_SLACK = 0.02
"""A capacity may go this far the wrong way. A factor may not at all."""
SIZE_SLACK = 0.08
"""Neighbouring sizes have different gears, and the larger is not always quite the stronger."""
LEAST_SPEED_EXPONENT = 0.15
"""Power rises at least with this power of the speed, even in a worm gear."""
CLEAR_GAIN = 1.0
RUN_FIGURES = 3
SPIKE, END_LEAP, SPIKE_FIGURES = math.log(1.3), math.log(3), 5
"""A dimension may neither fall nor rise by so much from one size to the next, in so many sizes."""


def backwards(evidence: Evidence) -> Iterator[Doubt]:
    """A whole row or column runs the wrong way."""
    case = evidence.case
    for field, sign, line in _broken_lines(case):
        values = sign * case.value[line]
        steps = np.diff(values)
        if (steps <= 0).all() and (steps < 0).sum() >= max(RUN_FIGURES - 1, len(steps) / 2):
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
    for field, sign, line in _broken_lines(case):
        while len(line := line[~case.blamed[line]]) > 1:
            broken = np.flatnonzero(_against(case, field, sign, line[:-1], line[1:]))
            if not len(broken):
                break
            yield _blame(evidence, field, sign, line, int(broken[0]))


def _trend(sign: int, field: str) -> str:
    cause = "cooling" if field == "condition" else wording.noun(field)
    return f"{'rise' if sign > 0 else 'fall'} with {cause}"


def _broken_lines(case: Case) -> Iterator[tuple[str, int, Ints]]:
    """Each line of figures along a field, in order, that somewhere runs the wrong way."""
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
        line_of[members] = codes(*(column[members] for column in case.same_but(field)))
        members = members[np.lexsort((places[members], line_of[members]))]
        low, high = members[:-1], members[1:]
        broken = (line_of[low] == line_of[high]) & _against(case, field, sign_of[low], low, high)
        for line in grouped(members[np.isin(line_of[members], line_of[low[broken]])], line_of):
            if (~case.blamed[line]).sum() > 1:
                yield field, int(sign_of[line[0]]), line[~case.blamed[line]]


def _against(case: Case, field: str, sign: Ints | int, low: Ints, high: Ints) -> Flags:
    places = case.places(field)
    slack: Floats | float = SIZE_SLACK if field == "size" else CAPACITY_SLACK
    if field == "input_rpm":
        slack = -LEAST_SPEED_EXPONENT * np.log(places[high] / places[low])
    rounding = np.sqrt(3 * case.rounding[low]) + np.sqrt(3 * case.rounding[high])
    allowed = np.where(case.capacity[low], slack + rounding, 1e-9)
    wrong = sign * (case.log[low] - case.log[high]) > allowed
    return np.asarray(wrong & (places[low] != places[high]))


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
        if not math.isnan(expected):
            guilt[place] += evidence.gain(line[place], expected)
    rule = f"It should {_trend(sign, field)}"
    cited = [f"{case.reads(f)} ({wording.label_of(case, f, field)})" for f in line.tolist()]
    if abs(guilt[at] - guilt[at + 1]) < CLEAR_GAIN:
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
        if not sign * (place - beside[0]) * (expected / other - 1) > 0:
            expected, sigma = other * 1.2 ** (sign * (place - beside[0])), 0.3
    return evidence.blame("order", figure, why, expected, sigma)


def spike(evidence: Evidence) -> Iterator[Doubt]:
    """One dimension juts far out of a column that otherwise grows with the size."""
    case = evidence.case
    members = np.flatnonzero(case.own & (case.kind == "dimensions") & ~case.blamed)
    line_of, places = codes(*case.same_but("size")), case.places("size")
    members = members[~np.isnan(places[members])]
    # A larger model may have a smaller number, so the printed order counts.
    printed_order = (case.col, case.row, case.sheet, line_of)
    members = members[np.lexsort([column[members] for column in printed_order])]
    steps = np.diff(case.log[members])
    odd = (np.diff(line_of[members]) == 0) & ((steps < -SPIKE) | (steps > END_LEAP))
    for line in grouped(members[np.isin(line_of[members], line_of[members[1:][odd]])], line_of):
        if len(line) >= SPIKE_FIGURES and (found := _spike(case.log[line])):
            at, expected, sigma = found
            beside = (f for f in line[max(at - 1, 0) : at + 2].tolist() if f != line[at])
            cited = (f"{case.reads(f)} ({wording.label_of(case, f, 'size')})" for f in beside)
            why = f"The column grows with the size, and has {wording.listed(cited)} beside it."
            if not _twinned(case, int(line[at])):
                yield evidence.blame("spike", int(line[at]), why, math.exp(expected), sigma)


def _spike(logs: Floats) -> tuple[int, float, float] | None:
    """The place of the one figure without which the rest rise gently, and what it should be."""
    found = []
    for at in range(len(logs)):
        steps = np.diff(np.delete(logs, at))
        if steps.min() < -SPIKE / 3 or steps.max() > END_LEAP:
            continue
        usual = float(np.median(steps))
        if 0 < at < len(logs) - 1:
            expected, sigma = (logs[at - 1] + logs[at + 1]) / 2, abs(steps[at - 1]) / 4
        else:
            expected, sigma = (logs[1] - usual if at == 0 else logs[-2] + usual), usual / 2 + 0.05
        found.append((abs(logs[at] - expected), at, float(expected), max(float(sigma), 0.01)))
    return max(found)[1:] if found else None


def _twinned(case: Case, figure: int) -> bool:
    """Whether another type prints the same for this size."""
    same = (case.value == case.value[figure]) & (case.cell != case.cell[figure])
    for field in ("name", "size", "item"):
        same &= case.levels(field) == case.levels(field)[figure]
    return bool(same.any())
