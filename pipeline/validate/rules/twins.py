"""One figure printed more than once: in two tables, two units or two languages."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Ints, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence


def printed_twice(evidence: Evidence) -> Iterator[Doubt]:
    """A figure differs from its repeat or translation, in the same unit or another."""
    case = evidence.case
    numbers = np.flatnonzero(case.positive & (case.first | ~case.loaded))
    key = case.same_but()
    for copy, original in _by_position(case, key):
        key[copy] = key[original]
    one = np.zeros(len(key))
    one[key[numbers]] = case.value[numbers]
    varied = np.isin(key[numbers], key[numbers][case.value[numbers] != one[key[numbers]]])
    misprints: dict[int, int] = {}
    for twins in grouped(numbers[varied], key):
        for figure in twins[case.loaded[twins]].tolist():
            others = [
                int(f) for f in twins if case.cell[f] != case.cell[figure] and not case.blamed[f]
            ]
            if not case.blamed[figure]:
                yield from _settle(evidence, figure, others)
        for figure in twins[case.loaded[twins] & ~case.blamed[twins]][:1].tolist():
            copies = twins[~case.loaded[twins]].tolist()
            misprints |= {copy: figure for copy in copies if not agree(case, copy, figure)}
    for copy, original in misprints.items():
        place = wording.where(case, original)
        why = f"It repeats {_in_unit_of(case, original, copy)} at {place}, which is the one loaded."
        if not case.blamed[copy]:
            yield evidence.replace("printed_twice", copy, why, original)


def _by_position(case: Case, key: Ints) -> Iterator[tuple[int, int]]:
    """Pairs from a copy whose labels are in another language, if it is laid out the same."""
    for copies in grouped(np.flatnonzero(~case.loaded), case.codes("table"), case.codes("kind")):
        originals = np.flatnonzero(case.table == case.texts("copy_of")[copies[0]])
        if len(copies) != len(originals) or np.isin(key[copies], key[originals]).mean() >= 0.5:
            continue
        if 2 * (case.value[copies] == case.value[originals]).sum() >= case.positive[copies].sum():
            yield from zip(copies.tolist(), originals.tolist(), strict=True)


def agree(case: Case, one: int, other: int) -> bool:
    """In different units, such as kW and hp, each is rounded on its own."""
    if case.scale[one] == case.scale[other] and case.step[one] == case.step[other]:
        return bool(case.value[one] == case.value[other])
    slack = max(case.step[one], case.step[other]) / 2
    if case.scale[one] != case.scale[other]:
        slack = (case.grain[one] + case.grain[other]) / 2 + 0.02 * case.value[one]
    return bool(abs(case.value[one] - case.value[other]) <= slack * 1.001)


def _settle(evidence: Evidence, figure: int, others: list[int]) -> Iterator[Doubt]:
    case = evidence.case
    against = [other for other in others if not agree(case, figure, other)]
    if not against:
        return
    value, votes = Counter(case.value[against].tolist()).most_common(1)[0]
    rivals = [other for other in against if case.value[other] == value]
    lead = votes - (len(others) - len(against) + 1)
    gain = evidence.gain(figure, value) + _nearer(evidence, figure, value) if lead == 0 else 0
    safer = case.too_low(figure, value) and value - case.value[figure] < 1.5 * case.step[figure]
    trifle = safer or abs(value / case.value[figure] - 1) < tol.TRIFLE
    trifle &= not case.loaded[rivals].any()
    if lead < 0 or gain < -tol.TWIN_GAIN or (lead == 0 and gain <= tol.TWIN_GAIN and trifle):
        return
    places = wording.listed(wording.where(case, other) for other in rivals)
    why = f"The same figure is {_in_unit_of(case, rivals[0], figure)} at {places}."
    if lead > 0 or gain > tol.TWIN_GAIN:
        yield evidence.replace("printed_twice", figure, why, rivals[0])
    else:
        message = f"{wording.reads(case, figure)} {why} Nothing tells which is right."
        both = [figure, *(other for other in rivals if case.loaded[other])]
        yield case.doubt("printed_twice", message, both, overstates=case.overstates(figure, value))


def _nearer(evidence: Evidence, figure: int, value: float) -> float:
    """A gain for a short list, whose few witnesses can settle only a gross difference."""
    expected, sigma = evidence.expected(figure)
    printed, other = (abs(math.log(v / expected)) for v in (evidence.case.value[figure], value))
    gross = abs(printed - other) > np.clip(tol.GROSS_SIGMAS * sigma, *tol.GROSS)
    return math.copysign(2 * tol.TWIN_GAIN, printed - other) if gross else 0


def _in_unit_of(case: Case, other: int, figure: int) -> str:
    if case.scale[other] == case.scale[figure]:
        return case.reads(other)
    return f"{case.reads(other)}, which converts to {case.shown(figure, case.value[other])},"
