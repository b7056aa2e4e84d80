"""What is wrong with a cell whatever its neighbours say."""

import math
import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.base.notation import parse_number, plain
from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.grid import MIN_CONFIDENCE
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Flags, Ints, grouped, median
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import FACTOR_RANGE, FACTOR_TRENDS, GROWING
from gearcat.pipeline.validate.rules.misreads import LETTER_DIGITS

AMBIGUOUS_MARK = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def letters(evidence: Evidence) -> Iterator[Doubt]:
    """A letter stands among the digits, such as O for 0 or l for 1."""
    case = evidence.case
    wordy = (case.status == "printed") & (case.texts("text") != "") & ~case.positive
    for figure in np.flatnonzero(((case.status == "unreadable") | wordy) & case.loaded).tolist():
        text = plain(case.printed[figure])
        repaired = text.translate(LETTER_DIGITS)
        if case.blamed[figure] or repaired == text or not parse_number(repaired, case.decimal):
            continue
        if wordy[figure] and not (re.search(r"\d", text) and _among_numbers(case, figure)):
            continue
        swaps = (
            f"{new} read as {old}" for old, new in zip(text, repaired, strict=True) if old != new
        )
        message = f"{wording.reads(case, figure)} Likely {repaired}, with {wording.listed(swaps)}."
        yield case.doubt("letters", message, [figure], repaired)


def _among_numbers(case: Case, figure: int) -> bool:
    column = (case.sheet == case.sheet[figure]) & (case.name == case.name[figure]) & case.present
    return bool(case.positive[column].mean() >= tol.NUMERIC_SHARE)


def unreadable(evidence: Evidence) -> Iterator[Doubt]:
    """A cell holds no number where one is due."""
    case = evidence.case
    for figure in np.flatnonzero((case.status == "unreadable") & case.loaded).tolist():
        if not case.blamed[figure]:
            message = f"{wording.subject(case, figure)} reads {case.printed[figure]!r}, "
            yield case.doubt("unreadable", message + "which is no number.", [figure])


def low_confidence(evidence: Evidence) -> Iterator[Doubt]:
    """The reader was unsure of a cell, and nothing else bears it out."""
    case = evidence.case
    confidence = case.numbers("confidence")
    unsure = (confidence < MIN_CONFIDENCE) & (case.status == "printed") & case.loaded
    for figure in np.flatnonzero(unsure).tolist():
        if not case.blamed[figure] and not evidence.bears_out(figure):
            message = (
                f"{wording.reads(case, figure)} The reader was only {confidence[figure]:.0%} sure "
                "of it. Compare it with the page."
            )
            yield case.doubt("low_confidence", message, [figure])


def number_mark(evidence: Evidence) -> Iterator[Doubt]:
    """A mark before three digits goes against the table's habit, so may mean 1000 times as much.

    `3,7` among points can only be 3.7, and is no finding.
    """
    case = evidence.case
    marked = case.own & (case.status == "printed")
    marked[marked] = [bool(AMBIGUOUS_MARK.fullmatch(text)) for text in case.printed[marked]]
    for sheet in np.unique(case.sheet[marked]):
        members = np.flatnonzero((case.sheet == sheet) & case.own)
        marks = Counter(mark for text in case.printed[members] for mark in re.findall("[.,]", text))
        for figure in members[marked[members] & ~case.blamed[members]].tolist():
            text = case.printed[figure]
            if marks[text[-4]] > max(1, (1 - tol.HABIT_SHARE) * len(members)):
                continue
            expected, _ = evidence.expected(figure)
            large = case.value[figure] / case.scale[figure] >= 1000
            other = case.value[figure] * (0.001 if large else 1000)
            if abs(math.log(other / expected)) < abs(math.log(case.value[figure] / expected)):
                suggested = text[:-4] + (case.decimal if large else "") + text[-3:]
                message = (
                    f"{wording.reads(case, figure)} The table does not write numbers so, and the "
                    f"figures around give about {case.shown(figure, expected)}. Likely {suggested}."
                )
                overstates = case.overstates(figure, other)
                yield case.doubt("number_mark", message, [figure], suggested, overstates)


def out_of_range(evidence: Evidence) -> Iterator[Doubt]:
    """An amount is not above 0, a factor is beyond 0.2 to 5, or a share is over 100 %."""
    case = evidence.case
    known = (case.kind == "factors") & np.isin(case.name, list(FACTOR_TRENDS))
    low, high = FACTOR_RANGE
    odd = known & ((case.value < low) | (case.value > high)) & (case.texts("unit") == "")
    for figure in np.flatnonzero(odd & case.loaded & ~case.blamed).tolist():
        fellows = case.value[(case.sheet == case.sheet[figure]) & ~odd & case.positive]
        expected, sigma = evidence.expected(figure)
        if math.isnan(expected) and len(fellows):
            expected, sigma = float(np.median(fellows)), 0.3
        why = f"Such factors lie between {low:g} and {high:g}."
        yield evidence.blame("out_of_range", figure, why, expected, sigma)
    shares = case.where(lambda _, name: "efficiency" in name)
    whole = 1 if median(case.value[shares]) <= 1 else 100
    shares &= case.value > whole
    for figure in np.flatnonzero(shares & case.loaded & ~case.blamed).tolist():
        expected, sigma = evidence.expected(figure)
        expected = expected if expected <= whole else math.nan
        yield evidence.blame(
            "out_of_range", figure, "No efficiency is over 100 %.", expected, sigma
        )
    amounts = case.capacity | (case.kind == "ratios") | np.isin(case.name, GROWING)
    empty = amounts & (case.value <= 0) & ~_rounded_away(evidence)
    for members in grouped(
        np.flatnonzero(empty & case.loaded & ~case.blamed), case.sheet, case.col
    ):
        said = wording.listed(case.printed[members])
        message = f"{wording.subject(case, members)} reads {said}, and must be above 0."
        yield case.doubt("out_of_range", message, members.tolist())


def _rounded_away(evidence: Evidence) -> Flags:
    """Powers of 0 whose torque shows that they are below 0.1 kW."""
    case, shafts = evidence.case, evidence.shafts
    output_kw = case.value[shafts.torque] * shafts.speed / NM_RPM_PER_KW
    return np.asarray((case.value == 0) & (shafts.torque >= 0) & (output_kw < 0.05))


def hole(evidence: Evidence) -> Iterator[Doubt]:
    """A cell is blank, with figures on both sides of it in its row and in its column."""
    case = evidence.case
    blank = ~case.present & (case.printed == "") & case.loaded & (case.kind != "applications")
    for sheet in np.unique(case.sheet[blank]):
        members = np.flatnonzero(case.sheet == sheet)
        filled = members[case.present[members] & (case.status[members] != "on_request")]
        for figure in members[blank[members]].tolist():
            strict = case.capacity[figure] or case.kind[figure] == "ratios"
            if case.blamed[figure] or not (strict or 1 - blank[members].mean() >= tol.FULL_SHARE):
                continue
            if _is_hole(case, figure, filled):
                message = f"{wording.subject(case, figure)} is blank, amid figures on every side."
                yield case.doubt("hole", message, [figure])


def _is_hole(case: Case, figure: int, filled: Ints) -> bool:
    """At the table's edge, the one neighbour that there can be is enough."""
    row, col = case.row[figure], case.col[figure]
    sides = []
    for along, across, at, line in ((case.col, case.row, col, row), (case.row, case.col, row, col)):
        axis = np.unique(along[filled])
        mine = along[filled[across[filled] == line]]
        nearest = (*axis[axis < at][-1:], *axis[axis > at][:1])
        sides.append([place in mine for place in nearest])
    return all(map(all, sides)) and max(map(len, sides)) == 2
