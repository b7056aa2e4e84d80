"""Damage to a whole row or column. Each gives one finding, not one for each cell."""

import math
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Flags, Ints, codes, grouped, median
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence

BY_ROW = ("load_spectrum", "condition")
"""Along these, a single row that equals the next is already a fault."""
DOUBLED_FIELDS = ("size", "ratio", "input_rpm", *BY_ROW)


def duplicate_key(evidence: Evidence) -> Iterator[Doubt]:
    """A table prints figures twice under the same labels."""
    case = evidence.case
    repeats = ~case.first & case.loaded & ~case.blamed
    if not repeats.any():
        return
    key = codes(case.codes("table"), case.same_but())
    twin = evidence.shafts.match(key, np.flatnonzero(case.first))
    twin = np.where(twin >= 0, twin, case.all)
    same = (case.printed == case.printed[twin]) | (case.value == case.value[twin])
    # A list names a unit again for each motor of a power. Its own rules hold those rows together.
    listed = np.isin(case.sheet, case.sheet[case.kind == "gearmotors"])
    # So do a table's other pages and a property's other rows, and that does no harm.
    again = same & ((case.sheet != case.sheet[twin]) | (case.kind == "properties"))
    for part in grouped(np.flatnonzero(repeats & ~listed & ~again), case.sheet):
        for members in _lines(case, part):
            if case.blamed[twin[members]].all():
                continue
            differing = members[~same[members]]
            place = wording.where(case, twin[members[0]])
            message = f"{wording.subject(case, members)} is printed at {place} already"
            if not len(differing):
                message += ", with the same figures. Likely it is doubled."
                yield case.doubt("duplicate_key", message, members.tolist(), "drop")
            else:
                message += ", with other figures. One of the two has the wrong label."
                both = [*members.tolist(), *twin[differing].tolist()]
                rated = bool(case.capacity[both[0]])
                yield case.doubt("duplicate_key", message, both, overstates=rated)


def _lines(case: Case, members: Ints) -> Iterator[Ints]:
    """The figures in as few runs of rows, or of columns, as will hold them."""
    position = min((case.row, case.col), key=lambda place: len(np.unique(place[members])))
    places = np.unique(position[members])
    run = np.cumsum(np.diff(places, prepend=places[0]) > 1)[
        np.searchsorted(places, position[members])
    ]
    return (members[run == n] for n in range(run.max() + 1))


def doubled_line(evidence: Evidence) -> Iterator[Doubt]:
    """Two neighbouring rows or columns have the same ratings, which no others have."""
    case = evidence.case
    weight = case.name == "weight"
    wanted = weight | (case.capacity & (case.kind != "properties") & ~case.motor_powers)
    # Weights are often printed on each size's own page.
    sheet = np.where(weight, -1, case.sheet)
    for field in (field for field in DOUBLED_FIELDS if field in case.labels):
        rated = np.flatnonzero(case.own & wanted & ~case.blamed & (~weight | (field == "size")))
        level, line = case.levels(field), codes(sheet, case.same_but(field))
        ranked = rated[np.lexsort((level[rated], line[rated]))]
        along = line[ranked[:-1]] == line[ranked[1:]]
        low, high = ranked[:-1][along], ranked[1:][along]
        equal = case.value[low] == case.value[high]
        telling = (
            equal
            & (case.rounding[low] < tol.FINE_ROUNDING**2)
            & ~_may_be_level(evidence, field)[low]
        )
        # Sizes 20 and 20A are one size in two builds.
        telling &= case.places(field)[low] != case.places(field)[high]
        # A torque that comes again and again along its size's ratios is the cap of a shared part.
        same = codes(
            case.levels("series"),
            case.levels("size"),
            np.unique(case.value, return_inverse=True)[1],
        )
        telling &= (np.bincount(same)[same[low]] < tol.CAP_FIGURES) | (case.name[low] != "torque")
        for table in grouped(np.argsort(low), sheet[low], case.codes("name")[low]):
            if telling[table].sum() < tol.LINE_FIGURES:
                continue
            for pairs in grouped(table, level[low], level[high], case.row[low] * (field in BY_ROW)):
                others = (equal[table].sum() - equal[pairs].sum()) / max(len(table) - len(pairs), 1)
                if others > tol.RARELY_EQUAL or len(table) == len(pairs):
                    continue
                whole = telling[pairs].sum() >= max(
                    tol.LINE_FIGURES, tol.DOUBLED_SHARE * len(pairs)
                )
                if field == "ratio" and len(set(case.label("size")[low[pairs]])) < tol.LINE_FIGURES:
                    continue
                if whole or (field == "size" and _longest_run(telling[pairs]) > tol.LINE_FIGURES):
                    same = pairs[equal[pairs]]
                    yield from _doubled(evidence, field, low[same], high[same], ranked, line)


def _may_be_level(evidence: Evidence, field: str) -> Flags:
    """A shaft caps a torque at every ratio and speed, and the first stage caps a power."""
    case = evidence.case
    if field not in ("ratio", "input_rpm"):
        # Two sizes may share a housing, or an input stage.
        housed = (case.kind == "thermal_ratings") & (field == "size")
        return np.asarray(evidence.shafts.capped | housed)
    thermal = (case.kind == "thermal_ratings") | (case.label("basis") == "thermal")
    torque = (case.kind == "ratings") & (case.name == "torque")
    return np.asarray(
        evidence.shafts.balanced | evidence.shafts.capped | torque | (thermal & (field == "ratio"))
    )


def _longest_run(flags: Flags) -> int:
    return max(map(len, "".join("x" if flag else " " for flag in flags).split()), default=0)


def _doubled(
    evidence: Evidence, field: str, low: Ints, high: Ints, ranked: Ints, line: Ints
) -> Iterator[Doubt]:
    """The copy is the one that leaves the larger gap on its other side."""
    case = evidence.case
    if case.blamed[low].all() or case.blamed[high].all():
        return
    at = {figure: n for n, figure in enumerate(ranked.tolist())}
    gaps = []
    for side, way in ((low, -1), (high, 1)):
        beyond = ranked[(np.array([at[figure] for figure in side.tolist()]) + way) % len(ranked)]
        gaps.append(
            median(
                np.where(line[beyond] == line[side], abs(case.log[beyond] - case.log[side]), np.nan)
            )
        )
    if field == "load_spectrum":
        # The gaps between spectra are uneven, so the other ratios and sizes must tell.
        expected, _ = evidence.crosswise("life_ratings", field)
        gaps = [median(np.abs(case.log[side] - expected[side])) for side in (low, high)]
    names = [wording.label_of(case, side[0], field) for side in (low, high)]
    subject = wording.subject(case, [*low, *high])
    message = f"{names[0]} and {names[1]} have the same {len(low)} figures for {subject}. "
    if not abs(math.log((gaps[0] + 0.01) / (gaps[1] + 0.01))) > 0.35:
        message += "One of the two is likely the other printed again."
        yield case.doubt("doubled_line", message, [*low.tolist(), *high.tolist()], overstates=True)
        return
    copy, name = (low, names[0]) if gaps[0] > gaps[1] else (high, names[1])
    message += (
        f"Those of {name} fit the rest of the table worse, and are likely the others printed again."
    )
    overstates = (copy is low) == (field not in ("ratio", "load_spectrum"))
    yield case.doubt("doubled_line", message, copy.tolist(), "drop", overstates)
