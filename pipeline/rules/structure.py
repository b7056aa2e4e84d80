"""Damage to a whole row or column. Each gives one finding, not one for each cell."""

import math
from collections.abc import Iterator

import numpy as np

from pipeline.doubts import Doubt
from pipeline.rules import wording
from pipeline.rules.arrays import Flags, Floats, Ints, codes, collect, grouped, median, spread
from pipeline.rules.case import Case
from pipeline.rules.evidence import Evidence

LINE_FIGURES = 4
DOUBLED_SHARE = 0.5
"""Two sizes with this share of equal ratings are one column printed twice."""
RARELY_EQUAL = 0.1
FINE_ROUNDING = 0.02
"""Figures rounded more coarsely than this are often equal by chance."""
REFERENCE_ROWS = 6
SHIFTS = (-1, 1, -2, 2)
SHIFT_ERROR, SHIFT_CURE = 0.2, 0.3
"""A row is shifted if it is this far from its neighbours, and a shift leaves this share of that."""
COPIED_ERROR = 0.25


def duplicate_key(evidence: Evidence) -> Iterator[Doubt]:
    """A table prints figures twice under the same labels."""
    case = evidence.case
    repeats = np.flatnonzero(~case.first & case.loaded & ~case.blamed)
    if not len(repeats):
        return
    key = codes(case.codes("table"), *case.same_but())
    firsts = dict(zip(key[case.first].tolist(), np.flatnonzero(case.first).tolist(), strict=True))
    for part in grouped(repeats, case.sheet):
        for members in _lines(case, part):
            twins = np.array([firsts.get(n, f) for n, f in zip(key[members], members, strict=True)])
            if case.blamed[twins].all():
                continue
            same = (case.printed[members] == case.printed[twins]).all()
            place = wording.where(case, twins[0])
            message = f"{wording.subject(case, members)} is printed at {place} already"
            if same:
                message += ", with the same figures. Likely it is doubled."
                yield case.doubt("duplicate_key", message, members.tolist(), "drop")
            else:
                message += ", with other figures. One of the two has the wrong label."
                both = [*members.tolist(), *twins.tolist()]
                yield case.doubt(
                    "duplicate_key", message, both, overstates=bool(case.capacity[both[0]])
                )


def _lines(case: Case, members: Ints) -> Iterator[Ints]:
    """The figures in as few runs of rows, or of columns, as will hold them."""
    position = min((case.row, case.col), key=lambda place: len(np.unique(place[members])))
    places = np.unique(position[members])
    run = np.cumsum(np.diff(places, prepend=places[0]) > 1)[
        np.searchsorted(places, position[members])
    ]
    return (members[run == n] for n in range(run.max() + 1))


def doubled_line(evidence: Evidence) -> Iterator[Doubt]:
    """Two neighbouring sizes, ratios or speeds have the same ratings, which no others have."""
    case = evidence.case
    rated = np.flatnonzero(case.own & case.capacity & (case.kind != "properties") & ~case.blamed)
    for field in (field for field in ("size", "ratio", "input_rpm") if field in case.labels):
        level, line = case.levels(field), codes(case.sheet, *case.same_but(field))
        ranked = rated[np.lexsort((level[rated], line[rated]))]
        along = line[ranked[:-1]] == line[ranked[1:]]
        low, high = ranked[:-1][along], ranked[1:][along]
        equal = case.value[low] == case.value[high]
        telling = equal & (case.rounding[low] < FINE_ROUNDING**2)
        for table in grouped(np.argsort(low), case.sheet[low], case.codes("name")[low]):
            if telling[table].sum() < LINE_FIGURES:
                continue
            for pairs in grouped(table, level[low], level[high]):
                others = (equal[table].sum() - equal[pairs].sum()) / max(len(table) - len(pairs), 1)
                if others > RARELY_EQUAL or len(table) == len(pairs):
                    continue
                whole = telling[pairs].sum() >= max(LINE_FIGURES, DOUBLED_SHARE * len(pairs))
                if whole or (field == "size" and _longest_run(telling[pairs]) > LINE_FIGURES):
                    same = pairs[equal[pairs]]
                    yield from _doubled(evidence, field, low[same], high[same], ranked, line)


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
    names = [wording.label_of(case, side[0], field) for side in (low, high)]
    subject = wording.subject(case, [*low, *high])
    message = f"{names[0]} and {names[1]} have the same {len(low)} figures for {subject}. "
    if not abs(math.log((gaps[0] + 0.01) / (gaps[1] + 0.01))) > 0.35:
        message += "One of the two is likely the other printed again."
        yield case.doubt("doubled_line", message, [*low.tolist(), *high.tolist()], overstates=True)
        return
    copy, name = (low, names[0]) if gaps[0] > gaps[1] else (high, names[1])
    message += f"Those of {name} leave a gap to the next, and are likely the others printed again."
    overstates = (copy is low) == (field != "ratio")
    yield case.doubt("doubled_line", message, copy.tolist(), "drop", overstates)


def shifted_row(evidence: Evidence) -> Iterator[Doubt]:
    """A row's ratings are those of the sizes one or two columns along."""
    case = evidence.case
    found: list[tuple[Ints, int]] = []
    for row, logs, reference in _rows(evidence):
        error = median(np.abs(logs - reference))
        if not error > SHIFT_ERROR:
            continue
        errors = {shift: _shift_error(logs, reference, shift) for shift in SHIFTS}
        shift = min(errors, key=lambda shift: errors[shift])
        # Sizes step unevenly, and a row that is only higher or lower keeps their pattern.
        if errors[shift] < min(SHIFT_CURE * error, 1.5 * spread(logs - reference)):
            found.append((row, shift))
    runs = collect(
        ((case.sheet[row[0]], case.levels("ratio")[row[0]], shift), n)
        for n, (row, shift) in enumerate(found)
    )
    for (_, _, shift), rows in runs.items():
        members = np.concatenate([found[n][0] for n in rows])
        message = (
            f"{wording.subject(case, members)} does not fit the ratios around it, but does "
            f"{abs(shift)} size{'s' * (abs(shift) > 1)} {'up' if shift > 0 else 'down'}. "
            "Likely the row is shifted."
        )
        yield case.doubt(
            "shifted_row", message, members.tolist(), f"size by {shift}", shift > 0, "size"
        )


def _shift_error(logs: Floats, reference: Floats, shift: int) -> float:
    errors = logs[:-shift] - reference[shift:] if shift > 0 else logs[-shift:] - reference[:shift]
    return median(np.abs(errors)) if (~np.isnan(errors)).sum() > LINE_FIGURES else math.inf


def _rows(evidence: Evidence) -> Iterator[tuple[Ints, Floats, Floats]]:
    """Each row of ratings across the sizes, as torques, with the same of the nearest ratios.

    A table whose torque changes much from ratio to ratio gives none.
    """
    case = evidence.case
    rated = np.flatnonzero(case.own & (case.kind == "ratings") & ~np.isnan(case.numbers("ratio")))
    for members in grouped(rated, case.sheet, *case.same_but("size", "ratio")):
        rows, cols = codes(case.levels("ratio")[members]), codes(case.levels("size")[members])
        if min(rows.max(), cols.max()) + 1 < LINE_FIGURES:
            continue
        logs = np.full((rows.max() + 1, cols.max() + 1), np.nan)
        believed = np.where(case.blamed[members], np.nan, case.log[members])
        logs[rows, cols] = believed - evidence.offset[members]
        if median(np.abs(np.diff(logs, axis=0)).ravel()) > SHIFT_ERROR / 2:
            continue
        for n in range(len(logs)):
            nearest = np.argsort(np.abs(np.arange(len(logs)) - n), kind="stable")[
                1 : REFERENCE_ROWS + 1
            ]
            ranked = np.sort(logs[nearest], axis=0)
            count, sizes = (~np.isnan(ranked)).sum(axis=0), np.arange(logs.shape[1])
            reference = (ranked[(count - 1) // 2, sizes] + ranked[count // 2, sizes]) / 2
            row = members[(rows == n) & ~case.blamed[members]]
            if len(row) >= LINE_FIGURES:
                yield row, logs[n], reference


def stray_row(evidence: Evidence) -> Iterator[Doubt]:
    """A row of ratings does not belong in its table, and may stand in another as well."""
    case = evidence.case
    rated = np.flatnonzero(case.own & case.capacity & ~case.blamed)
    rows = [
        row
        for row in grouped(rated, case.sheet, case.row, case.codes("name"), case.levels("basis"))
        if len(row) >= LINE_FIGURES
    ]
    alike = collect((tuple(case.value[row].tolist()), n) for n, row in enumerate(rows))
    for row in rows:
        sources = [rows[n] for n in alike[tuple(case.value[row].tolist())] if rows[n] is not row]
        if not sources or len(set(case.value[row])) < LINE_FIGURES:
            continue
        error = _row_error(evidence, row)
        if abs(error) > COPIED_ERROR and abs(error) > 2 * abs(
            np.nan_to_num(_row_error(evidence, sources[0]))
        ):
            message = (
                f"{wording.subject(case, row)} is {math.exp(error):.2g} times what its table "
                f"suggests, and repeats the row at {wording.where(case, sources[0][0])}. "
                "Likely it was copied from there."
            )
            yield case.doubt("stray_row", message, row.tolist(), "drop", error > 0)


def _row_error(evidence: Evidence, row: Ints) -> float:
    """Against its powers and the table's efficiency, or else against the rows above and below."""
    case, shafts = evidence.case, evidence.shafts
    sheet = case.sheet == case.sheet[row[0]]
    logs = np.log(shafts.efficiency)
    if not math.isnan(own := median(logs[np.isin(shafts.torque, row)])):
        return own - median(logs[sheet])
    fellows = np.flatnonzero(sheet & case.own & (case.name == case.name[row[0]]))
    fellows = fellows[
        (abs(case.row[fellows] - case.row[row[0]]) <= REFERENCE_ROWS)
        & (case.row[fellows] != case.row[row[0]])
    ]
    plain = case.log - evidence.offset
    return median(
        np.array([plain[f] - median(plain[fellows[case.col[fellows] == case.col[f]]]) for f in row])
    )
