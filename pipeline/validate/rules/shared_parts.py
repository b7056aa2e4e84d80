"""Types, sizes and fittings that share parts, and so print the same figures."""

import math
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Ints, codes, collect, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import GROWING
from gearcat.pipeline.validate.rules.misreads import misread_between
from gearcat.pipeline.validate.rules.twins import agree

PART_FIELDS = ("motor", "item")


def shared_figure(evidence: Evidence) -> Iterator[Doubt]:
    """A figure differs from that of the types or sizes that share all the others in its line.

    Types share a housing, and so most dimensions. Sizes share gears, and so actual ratios.
    """
    case = evidence.case
    usable = case.positive & case.loaded & case.first & (case.kind != "gearmotors")
    ratios = case.kind == "ratios"
    # Any two sizes may hit the nominal ratio, whatever their gears.
    usable &= ~(ratios & (case.value == case.numbers("ratio"))) & ~np.isin(case.name, GROWING)
    sized = usable & (case.label("size") != "")
    types = ("series", "variant", "item")
    for members, owners, along in (
        (sized & ratios & case.own, ("size",), ("ratio",)),
        (sized & ~ratios & case.capacity, types, ("size", "ratio", "input_rpm")),
        (sized & ~ratios & ~case.capacity, types, ("size",)),
    ):
        owner = codes(*map(case.levels, owners))
        place = codes(*map(case.levels, along))
        lines = grouped(np.flatnonzero(members), case.same_but(*owners, *along))
        for line in lines:
            if len(line) > 3 * tol.SHORT_LINE and np.ptp(owner[line]):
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
    twins = (agreed >= tol.SHARED_FIGURES) & (agreed >= tol.SHARED_SHARE * (agreed + disagreed))
    # A short line counts only where two other types agree throughout.
    short = (agreed >= tol.SHORT_LINE) & (agreed < tol.SHARED_FIGURES) & (disagreed <= 1)
    twins |= short & (short.sum(axis=1, keepdims=True) > 2) & (disagreed.max() <= 1)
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
    near = abs(case.value[figure] - case.value[other]) <= case.grain[figure]
    if agree(case, figure, other) or (case.capacity[figure] and near):
        return
    gain = evidence.gain(figure, case.value[other], but=fields)
    names = (
        " ".join(wording.label_of(case, f, n) for n in fields if case.label(n)[f]) for f in rivals
    )
    why = f"It is {case.reads(other)} for {wording.listed(names)}, whose other figures it shares."
    if len(rivals) > 1:
        if wrong or share <= tol.RARELY_DIFFERENT or gain > tol.TWIN_GAIN:
            yield evidence.replace("shared_figure", figure, why, other)
        return
    lead = gain - evidence.gain(other, case.value[figure], but=fields)
    if case.digits(figure).startswith(case.digits(other)) and case.step[figure] < case.step[other]:
        return
    if case.digits(other).startswith(case.digits(figure)) and case.step[other] < case.step[figure]:
        # It has lost its last digit.
        lead = math.inf
    if not (wrong or right or case.capacity[figure]) or lead < -2 * tol.TWIN_GAIN:
        return
    odds = [evidence.dimensions.of(one).odds + 0.01 for one in (figure, other)]
    if odds[1] > tol.ODDS_LEAD * odds[0]:
        return
    if lead > 2 * tol.TWIN_GAIN or odds[0] > tol.ODDS_LEAD * odds[1]:
        yield evidence.replace("shared_figure", figure, why, other)
    elif abs(case.log[figure] - case.log[other]) > 2 * tol.TRIFLE:
        message = f"{wording.reads(case, figure)} {why} Nothing tells which is right."
        yield case.doubt(
            "shared_figure", message, [figure, other], overstates=bool(case.capacity[figure])
        )


def _misread_as(case: Case, figure: int, other: int) -> bool:
    return misread_between(case.digits(figure), case.value[other] / case.scale[figure])[0] > 0


def shared_part(evidence: Evidence) -> Iterator[Doubt]:
    """A dimension differs from what the same motor or fitting has with every other size."""
    case = evidence.case
    value = np.unique(case.value, return_inverse=True)[1]
    for field in PART_FIELDS:
        label = case.levels(field)
        fitted = case.own & (case.kind == "dimensions") & (case.label(field) != "") & ~case.blamed
        for members in grouped(np.flatnonzero(fitted), case.codes("table"), case.codes("name")):
            group, same = codes(label[members]), codes(label[members], value[members])
            cells, agreeing = np.bincount(group)[group], np.bincount(same)[same]
            usual = (agreeing >= tol.PART_CELLS) & (3 * agreeing >= 2 * cells)
            enough = len(set(value[members[usual]])) >= tol.PART_LABELS
            if not enough or usual.sum() < tol.PART_SHARE * (cells >= tol.PART_CELLS).sum():
                continue
            odd = ~usual & np.isin(group, group[usual])
            # Where several sizes take the next larger part, that is by design.
            stock = odd & np.isin(value[members], value[members[usual]])
            for at in np.flatnonzero(odd & ~(stock & (stock.sum() > 1))).tolist():
                others = members[usual & (group == group[at])].tolist()
                part = wording.label_of(case, others[0], field)
                why = f"It is {case.reads(others[0])} in {len(others)} other places for {part}."
                yield evidence.replace("shared_part", int(members[at]), why, others[0])
