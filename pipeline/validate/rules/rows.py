"""Rows of ratings that stand in the wrong place. Each gives one finding."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import (
    Floats,
    Ints,
    codes,
    collect,
    grouped,
    median,
    spread,
)
from gearcat.pipeline.validate.rules.evidence import Evidence

SHIFTS = (-1, 1, -2, 2)


class Row(NamedTuple):
    """Ratings along `field`, as logarithms of torques. -1 and NaN stand for none."""

    figures: Ints
    logs: Floats
    reference: Floats
    """What the other rows lead one to expect."""
    field: str = "size"
    slack: float = math.inf
    """How far from the reference a shift may leave it."""


def shifted_row(evidence: Evidence) -> Iterator[Doubt]:
    """A row's ratings, or those from some size on, belong one or two columns along."""
    case = evidence.case
    rows = [*_rows(evidence), *_life_rows(evidence)]
    errors = np.full(len(case.ids) + 1, np.nan)
    for row in rows:
        errors[row.figures] = row.logs - row.reference
    unit = case.same_but("input_rpm")
    runs: dict[tuple[int, int, int, str], list[int]] = {}
    for members, shift, field in filter(None, map(_shift_of, rows)):
        first = members[0]
        elsewhere = np.isin(unit, unit[members]) & (case.sheet != case.sheet[first])
        apart = np.abs(np.log(case.numbers("input_rpm") / case.numbers("input_rpm")[first]))
        elsewhere &= apart <= 1.01 * apart[elsewhere].min(initial=math.inf)
        if not median(errors[:-1][elsewhere]) / median(errors[members]) > tol.ELSEWHERE_TOO:
            key = (case.sheet[first], case.levels("ratio")[first], shift, field)
            runs.setdefault(key, []).extend(members.tolist())
    for (_, _, shift, field), run in runs.items():
        message = (
            f"{wording.subject(case, run)} does not fit the rows around it from "
            f"{wording.label_of(case, run[0], field)} on, but does "
            f"{abs(shift)} column{'s' * (abs(shift) > 1)} {'on' if shift > 0 else 'back'}. "
            "Likely the row is shifted."
        )
        move, overstates = f"{field} by {shift}", (shift > 0) == (field == "size")
        yield case.doubt("shifted_row", message, sorted(run), move, overstates, field)


def _shift_of(row: Row) -> tuple[Ints, int, str] | None:
    """The end of the row that fits far better when moved, and by how many columns."""
    errors = row.logs - row.reference
    least = max(tol.SHIFT_STEPS * median(np.abs(np.diff(row.reference))), 0.02)
    if (np.abs(errors) > least).sum() < tol.LINE_FIGURES:
        return None
    padded, best, found = np.pad(row.reference, 2, constant_values=np.nan), 0.0, None
    for shift in SHIFTS:
        moved = np.abs(row.logs - np.roll(padded, -shift)[2:-2])
        gains = np.cumsum(np.nan_to_num(np.clip(np.abs(errors) - moved, -0.5, 0.5))[::-1])[::-1]
        start = int(np.argmax(gains))
        error, left = median(np.abs(errors[start:])), median(moved[start:])
        # Sizes step unevenly, and a row that is only higher or lower keeps their pattern.
        cured = error > least and left < min(tol.SHIFT_CURE * error, 1.5 * spread(errors[start:]))
        if (
            cured
            and left < row.slack
            and gains[start] > best
            and (moved[start:] >= 0).sum() > tol.LINE_FIGURES
        ):
            figures = row.figures[start:]
            best, found = gains[start], (figures[figures >= 0], shift, row.field)
    return found


def _rows(evidence: Evidence) -> Iterator[Row]:
    """A table whose torque changes much from ratio to ratio gives none."""
    case = evidence.case
    rated = case.own & (case.kind == "ratings") & ~np.isnan(case.numbers("ratio")) & ~case.blamed
    for members in grouped(np.flatnonzero(rated), case.sheet, case.same_but("size", "ratio")):
        rows, cols = codes(case.levels("ratio")[members]), codes(case.levels("size")[members])
        if min(rows.max(), cols.max()) + 1 < tol.LINE_FIGURES:
            continue
        grid = np.full((rows.max() + 1, cols.max() + 1), -1)
        grid[rows, cols] = members
        logs = np.where(grid >= 0, case.log[grid] - evidence.offset[grid], np.nan)
        if median(np.abs(np.diff(logs, axis=0)).ravel()) > tol.ROUGH_RATIOS:
            continue
        places = np.arange(len(grid))
        nearest = np.argsort(np.abs(places - places[:, None]), kind="stable")
        ranked = np.sort(logs[nearest[:, 1 : tol.REFERENCE_ROWS + 1]], axis=1)
        count = (~np.isnan(ranked)).sum(axis=1, keepdims=True)
        middle = np.concatenate([(count - 1) // 2, count // 2], axis=1)
        yield from map(Row, grid, logs, np.take_along_axis(ranked, middle, axis=1).mean(axis=1))


def _life_rows(evidence: Evidence) -> list[Row]:
    """A shifted row makes its witnesses look shifted too, so each gets a second hearing."""
    case = evidence.case
    rated = np.flatnonzero(case.own & (case.kind == "life_ratings") & ~case.blamed)
    rated = rated[np.argsort(case.levels("life_factor")[rated], kind="stable")]
    lines = list(grouped(rated, case.sheet, case.same_but("life_factor")))
    reference, _ = evidence.crosswise("life_ratings", "life_factor")
    rows = (
        Row(line, case.log[line], reference[line], "life_factor", tol.EXACT_CURE) for line in lines
    )
    if not (shifted := [row for row in rows if _shift_of(row)]):
        return []
    without = np.isin(case.all, np.concatenate([row.figures for row in shifted]))
    second, _ = evidence.crosswise("life_ratings", "life_factor", without)
    before, after = np.abs(case.log - reference), np.abs(case.log - second)
    return [
        r for r in shifted if not after[r.figures].mean() < tol.CLEARED * before[r.figures].mean()
    ]


def stray_row(evidence: Evidence) -> Iterator[Doubt]:
    """A row of ratings does not belong in its table, and may stand in another as well."""
    case = evidence.case
    rated = np.flatnonzero(case.own & (case.kind == "ratings") & ~case.blamed)
    rows = [
        row
        for row in grouped(rated, case.sheet, case.row, case.codes("name"), case.levels("basis"))
        if len(row) >= tol.LINE_FIGURES
    ]
    alike = collect((tuple(case.value[row].tolist()), n) for n, row in enumerate(rows))
    unsound = [row for row in rows if evidence.shafts.balanced[row].mean() < 1 / 2]
    for row in unsound:
        sources = [rows[n] for n in alike[tuple(case.value[row].tolist())] if rows[n] is not row]
        # One unit's powers at several speeds are one figure, which another unit may well share.
        if not sources or len(set(case.value[row])) < tol.LINE_FIGURES or not _sizes(evidence, row):
            continue
        error = _row_error(evidence, row)
        if abs(error) > tol.COPIED_ERROR and abs(error) > 2 * abs(
            np.nan_to_num(_row_error(evidence, sources[0]))
        ):
            message = (
                f"{wording.subject(case, row)} is {math.exp(error):.2g} times what its table "
                f"suggests, and repeats the row at {wording.where(case, sources[0][0])}. "
                "Likely it was copied from there."
            )
            yield case.doubt("stray_row", message, row.tolist(), "drop", error > 0)
    yield from _odd_rows(evidence, unsound)


def _sizes(evidence: Evidence, row: Ints) -> bool:
    """Whether the row holds several sizes, or torques that the powers beside them belie."""
    case, shafts = evidence.case, evidence.shafts
    belied = np.abs(shafts.imbalance[np.isin(shafts.torque, row)]) > tol.COPIED_ERROR
    return bool(np.ptp(case.levels("size")[row]) or belied.sum() >= tol.LINE_FIGURES)


def _odd_rows(evidence: Evidence, rows: list[Ints]) -> Iterator[Doubt]:
    """Figures that are all off alike vouch for each other, so each is held to its own size."""
    case = evidence.case
    expected, sigma = evidence.crosswise("ratings", "size")
    errors = case.log - expected
    off = np.abs(errors) > np.maximum(
        tol.ODD_ERROR, tol.ODD_SIGMAS * np.sqrt(sigma**2 + case.rounding)
    )
    odd = [row for row in rows if off[row].mean() >= tol.ODD_SHARE and not case.blamed[row].any()]
    seen: set[tuple[int, int]] = set()
    for row in sorted(odd, key=lambda row: -abs(median(errors[row]))):
        # The same ratio's other rows have lost their witness, and only look odd.
        unit, error = (
            (case.levels("series")[row[0]], case.levels("ratio")[row[0]]),
            median(errors[row]),
        )
        if unit not in seen and np.ptp(case.levels("size")[row]):
            seen.add(unit)
            message = (
                f"{wording.subject(case, row)} is {math.exp(error):.2g} times what the same sizes "
                "have in the other rows. The row may belong elsewhere."
            )
            yield case.doubt("stray_row", message, row.tolist(), overstates=error > 0)


def _row_error(evidence: Evidence, row: Ints) -> float:
    """Against its powers and the table's efficiency, or else against the rows above and below."""
    case, shafts = evidence.case, evidence.shafts
    sheet = case.sheet == case.sheet[row[0]]
    logs = np.log(shafts.efficiency)
    if not math.isnan(own := median(logs[np.isin(shafts.torque, row)])):
        return own - median(logs[sheet])
    fellows = np.flatnonzero(sheet & case.own & (case.name == case.name[row[0]]))
    fellows = fellows[
        (abs(case.row[fellows] - case.row[row[0]]) <= tol.REFERENCE_ROWS)
        & (case.row[fellows] != case.row[row[0]])
    ]
    plain = case.log - evidence.offset
    return median(
        np.array([plain[f] - median(plain[fellows[case.col[fellows] == case.col[f]]]) for f in row])
    )
