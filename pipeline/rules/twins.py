"""One figure printed more than once: in two tables, or for types and sizes that share parts."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from pipeline.doubts import Doubt
from pipeline.rules import wording
from pipeline.rules.arrays import Ints, codes, collect, grouped
from pipeline.rules.case import Case
from pipeline.rules.evidence import Evidence
from pipeline.rules.misreads import misread_between

CLEAR_GAIN = 1.5
"""By how much the neighbours must favour one of two figures to settle which is right."""
TRIFLE = 0.005
"""Where nothing tells and a repeat differs by less, the loaded figure is left alone."""
RARELY = 0.1
UNSHARED = ("oil", "weight")
SHARED_FIGURES, SHARED_SHARE = 5, 0.8
"""Two types share a line of figures where they agree on this many, and this share."""


def printed_twice(evidence: Evidence) -> Iterator[Doubt]:
    """A figure differs from its repeat or translation, in the same unit or another."""
    case = evidence.case
    numbers = np.flatnonzero(case.positive & (case.first | ~case.loaded))
    key = codes(*case.same_but())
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
            misprints |= {copy: figure for copy in copies if not _agree(case, copy, figure)}
    for copy, original in misprints.items():
        place = wording.where(case, original)
        why = f"It repeats {case.reads(original)} at {place}, which is the one loaded."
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


def _agree(case: Case, one: int, other: int) -> bool:
    """In different units, such as kW and hp, each is rounded on its own."""
    if case.scale[one] == case.scale[other] and case.step[one] == case.step[other]:
        return bool(case.value[one] == case.value[other])
    slack = max(case.step[one], case.step[other]) / 2
    if case.scale[one] != case.scale[other]:
        slack = (case.grain[one] + case.grain[other]) / 2 + 0.02 * case.value[one]
    return bool(abs(case.value[one] - case.value[other]) <= slack * 1.001)


def _settle(evidence: Evidence, figure: int, others: list[int]) -> Iterator[Doubt]:
    case = evidence.case
    against = [other for other in others if not _agree(case, figure, other)]
    if not against:
        return
    value, votes = Counter(case.value[against].tolist()).most_common(1)[0]
    rivals = [other for other in against if case.value[other] == value]
    lead = votes - (len(others) - len(against) + 1)
    gain = evidence.gain(figure, value) if lead == 0 else 0
    trifle = abs(value / case.value[figure] - 1) < TRIFLE and not case.loaded[rivals].any()
    if lead < 0 or gain < -CLEAR_GAIN or (lead == 0 and gain <= CLEAR_GAIN and trifle):
        return
    places = wording.listed(wording.where(case, other) for other in rivals)
    why = f"The same figure is {case.reads(rivals[0])} at {places}."
    if lead > 0 or gain > CLEAR_GAIN:
        yield evidence.replace("printed_twice", figure, why, rivals[0])
    else:
        message = f"{wording.reads(case, figure)} {why} Nothing tells which is right."
        both = [figure, *(other for other in rivals if case.loaded[other])]
        yield case.doubt("printed_twice", message, both, overstates=case.overstates(figure, value))


def shared_figure(evidence: Evidence) -> Iterator[Doubt]:
    """A figure differs from that of the types or sizes that share all the others in its line.

    Types share a housing, and so most dimensions. Sizes share gears, and so actual ratios.
    """
    case = evidence.case
    usable = case.positive & case.loaded & case.first
    ratios = case.kind == "ratios"
    # Any two sizes may hit the nominal ratio, whatever their gears.
    usable &= ~(ratios & (case.value == case.numbers("ratio"))) & ~np.isin(case.name, UNSHARED)
    sized = usable & (case.label("size") != "")
    types = ("series", "variant")
    for members, owners, along in (
        (sized & ratios, ("size",), ("ratio",)),
        (sized & ~ratios & case.capacity, types, ("size", "ratio", "input_rpm")),
        (sized & ~ratios & ~case.capacity, types, ("size",)),
    ):
        owner = codes(*map(case.levels, owners))
        place = codes(*map(case.levels, along))
        lines = grouped(np.flatnonzero(members), *case.same_but(*owners, *along))
        for line in lines:
            if len(line) >= 2 * SHARED_FIGURES and np.ptp(owner[line]):
                yield from _odd_ones(evidence, line, owner, place, owners)


def _odd_ones(
    evidence: Evidence, line: Ints, owner: Ints, place: Ints, fields: tuple[str, ...]
) -> Iterator[Doubt]:
    case = evidence.case
    rows, cols = codes(owner[line]), codes(place[line])
    grid = np.full((rows.max() + 1, cols.max() + 1), -1)
    grid[rows, cols] = line
    values = np.where((grid >= 0) & ~case.blamed[grid], case.value[grid], np.nan)
    equal = values[:, None] == values
    differ = ~equal & ~np.isnan(values[:, None] + values)
    agreed, disagreed = equal.sum(axis=2), differ.sum(axis=2)
    twins = (agreed >= SHARED_FIGURES) & (agreed >= SHARED_SHARE * (agreed + disagreed))
    backing = (equal & twins[..., None]).sum(axis=1)
    for row, col in np.argwhere((differ & twins[..., None]).any(axis=1) & (backing == 1)).tolist():
        figure = int(grid[row, col])
        others = [int(f) for f in grid[twins[row] & differ[row, :, col], col] if not case.blamed[f]]
        if others and not case.blamed[figure]:
            rivals = max(collect((case.value[f], f) for f in others).values(), key=len)
            share = disagreed[row][twins[row]].min() / agreed[row][twins[row]].max()
            yield from _blame_shared(evidence, figure, rivals, fields, share)


def _blame_shared(
    evidence: Evidence, figure: int, rivals: list[int], fields: tuple[str, ...], share: float
) -> Iterator[Doubt]:
    """`share` is how often the types differ. They may do so here by design."""
    case, other = evidence.case, rivals[0]
    rivals = list({case.cell[rival]: rival for rival in rivals}.values())
    wrong, right = _misread_as(case, figure, other), _misread_as(case, other, figure)
    gain = evidence.gain(figure, case.value[other], but=fields)
    names = (
        " ".join(wording.label_of(case, f, n) for n in fields if case.label(n)[f]) for f in rivals
    )
    why = f"It is {case.reads(other)} for {wording.listed(names)}, whose other figures it shares."
    if len(rivals) > 1:
        if wrong or share <= RARELY or gain > CLEAR_GAIN:
            yield evidence.replace("shared_figure", figure, why, other)
        return
    lead = gain - evidence.gain(other, case.value[figure], but=fields)
    if not (wrong or right or case.capacity[figure]) or lead < -2 * CLEAR_GAIN:
        return
    if lead > 2 * CLEAR_GAIN:
        yield evidence.replace("shared_figure", figure, why, other)
    elif abs(case.log[figure] - case.log[other]) > 2 * TRIFLE:
        message = f"{wording.reads(case, figure)} {why} Nothing tells which is right."
        yield case.doubt(
            "shared_figure", message, [figure, other], overstates=bool(case.capacity[figure])
        )


def _misread_as(case: Case, figure: int, other: int) -> bool:
    return misread_between(case.digits(figure), case.value[other] / case.scale[figure])[0] > 0
