"""Labels are misread too. Each gives one finding, for all the figures that it labels."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.base.notation import label_bounds
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import (
    Flags,
    Floats,
    Ints,
    codes,
    grouped,
    median,
    spread,
)
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import MOTOR_SPEEDS
from gearcat.pipeline.validate.rules.misreads import misread_between, repairs_of

AXIS_FIELDS = (
    *("size", "ratio", "input_rpm", "life_factor"),
    *("ambient_c", "duty_cycle_pct", "utilisation_pct"),
)


def relabel(case: Case, rule: str, members: Ints, field: str, label: str, why: str) -> Doubt:
    old = case.label(field)[members[0]]
    likely = f" Likely it is {wording.phrase(field, label)}." if label else ""
    message = f"The label {wording.phrase(field, old)} is in doubt. {why}{likely}"
    smaller = field == "size" and case.place(field, old) < case.place(field, label)
    rated = case.capacity[members[0]] or case.kind[members[0]] == "gearmotors"
    overstates = bool(rated and (smaller or field != "size"))
    present = members[case.present[members]]
    return case.doubt(
        rule, message, (present if len(present) else members).tolist(), label, overstates, field
    )


def repaired_label(label: str, near: float) -> str:
    """What one usual misread makes of a number label, if just one such is near enough."""
    found = repairs_of(label)
    close = np.abs(np.log(found.values / near)) < tol.SAME_LABEL
    likely = np.flatnonzero(close & (found.chances > found.chances[close].sum() / 2))
    return found.texts[likely[0]] if len(likely) else ""


def reversed_range(evidence: Evidence) -> Iterator[Doubt]:
    """A label is a range that ends below its start."""
    case = evidence.case
    for field, labels in case.labels.items():
        for label in case.distinct(field)[1]:
            low, high = label_bounds(label) if ".." in label else (None, None)
            if low is None or high is None or not 0 <= high < low:
                continue
            for members in grouped(np.flatnonzero((labels == label) & case.loaded), case.sheet):
                why = "It ends below its start."
                yield relabel(case, "reversed_range", members, field, "", why)


def wrong_label(evidence: Evidence) -> Iterator[Doubt]:
    """A label is out of order, or not the one that like tables have in its place."""
    case = evidence.case
    yield from _by_physics(evidence)
    # A gearmotor list is in the order of its output speeds, whatever the ratios and sizes.
    listed = np.isin(case.sheet, case.sheet[case.kind == "gearmotors"])
    loaded = np.flatnonzero(case.loaded & ~listed)
    borne_out = evidence.speeds_agree | evidence.shafts.balanced
    sure = {
        "ratio": borne_out,
        "input_rpm": borne_out | np.isin(case.numbers("input_rpm"), MOTOR_SPEEDS),
    }
    for field in (field for field in AXIS_FIELDS if field in case.labels):
        single = case.label(field) != "" if field == "size" else ~np.isnan(case.numbers(field))
        labelled = loaded[single[loaded]]
        axes = [axis for m in grouped(labelled, case.sheet) if (axis := _axis(case, field, m))]
        if field == "size":
            yield from _by_values(case, axes)
        headers = {int(axis[0][0]): _names(case, field, axis) for axis in axes}
        for axis in axes:
            yield from _by_order(case, field, axis, headers, sure.get(field))


def _by_physics(evidence: Evidence) -> Iterator[Doubt]:
    """Every power and torque of a row are apart by one factor, which one ratio would explain."""
    case, shafts = evidence.case, evidence.shafts
    row = codes(case.sheet, case.row, case.levels("ratio"))
    pairs = case.own & ~np.isnan(shafts.imbalance + case.numbers("ratio")) & ~case.blamed
    odd = pairs & (np.abs(shafts.imbalance) > tol.ROW_IMBALANCE) & ~evidence.speeds_agree
    for powers in grouped(np.flatnonzero(pairs & np.isin(row, row[odd])), row):
        errors, slack = shafts.imbalance[powers], case.slack[powers] + tol.SAME_LABEL
        alike = len(powers) > 1 and (abs(errors - median(errors)) < slack).all()
        if alike and (odd[powers].sum() > 2 or np.abs(errors).min() > 2 * tol.ROW_IMBALANCE):
            implied = case.numbers("ratio")[powers[0]] * math.exp(median(errors))
            why = f"The {len(powers)} powers and torques of its row give about {implied:.3g}."
            label = repaired_label(case.label("ratio")[powers[0]], implied)
            members = np.flatnonzero((row == row[powers[0]]) & case.loaded)
            yield relabel(case, "wrong_label", members, "ratio", label, why)


def _axis(case: Case, field: str, members: Ints) -> list[Ints]:
    """The figures under each of a table's labels, in printed order, if they form one run."""
    level = case.levels(field)
    if len(np.unique(level[members])) < tol.AXIS_LABELS:
        return []
    for position in (case.col, case.row):
        if codes(position[members], level[members]).max() == codes(position[members]).max():
            lines = list(grouped(members, position))
            starts = np.flatnonzero(np.diff([level[line[0]] for line in lines], prepend=-1))
            ends = [*starts[1:], len(lines)]
            return [np.concatenate(lines[a:b]) for a, b in zip(starts, ends, strict=True)]
    return []


def _names(case: Case, field: str, axis: list[Ints]) -> list[str]:
    return list(case.label(field)[[part[0] for part in axis]])


def _by_values(case: Case, axes: list[list[Ints]]) -> Iterator[Doubt]:
    """Rating tables for several speeds whose columns hold the same sizes under different labels."""
    rated = [axis for axis in axes if case.kind[axis[0][0]] == "ratings"]
    headers = [tuple(_names(case, "size", axis)) for axis in rated]
    usual = Counter(headers)
    for axis, header in zip(rated, headers, strict=True):
        if usual[header] > 1:
            continue
        speed = case.numbers("input_rpm")
        models = [(a, h) for a, h in zip(rated, headers, strict=True) if usual[h] > 1]
        models.sort(key=lambda model: abs(math.log(speed[model[0][0][0]] / speed[axis[0][0]])))
        columns = list(grouped(np.concatenate(axis), case.col))
        for model, names in models:
            if len(model) == len(columns) and _same_sizes(case, columns, model):
                place = wording.where(case, model[0][0])
                why = f"Its figures go with the same column of the table at {place}."
                for column, name in zip(columns, names, strict=True):
                    if case.label("size")[column[0]] != name:
                        yield relabel(case, "wrong_label", column, "size", name, why)
                break


def _same_sizes(case: Case, columns: list[Ints], model: list[Ints]) -> bool:
    if len({case.label("series")[axis[0][0]] for axis in (columns, model)}) > 1:
        return False
    name = case.name[model[0][-1]]
    levels = [
        np.array([median(case.log[part[case.name[part] == name]]) for part in axis])
        for axis in (columns, model)
    ]
    steps = levels[0] - levels[1]
    return spread(steps) < tol.SAME_COLUMN and abs(median(steps)) < 3 * tol.SAME_COLUMN


def _by_order(
    case: Case, field: str, axis: list[Ints], headers: dict[int, list[str]], sure: Flags | None
) -> Iterator[Doubt]:
    """A label that no other table has, or that breaks the order, where they have another.

    `sure` has the figures whose label of this field is borne out, wherever it stands.
    """
    axis = [part for part in axis if not case.blamed[part[case.present[part]]].all()]
    if len(axis) < tol.AXIS_LABELS:
        return
    names = _names(case, field, axis)
    places = np.array([case.place(field, name) for name in names])
    sign = np.sign(median(np.diff(places)))
    series = case.label("series")[axis[0][0]]
    shared = tol.SHARED_RATIOS if field == "ratio" else 1 / 2
    others = [
        other
        for first, other in headers.items()
        if case.sheet[first] != case.sheet[axis[0][0]]
        and (field == "size" or case.label("series")[first] == series)
        and len(set(other).intersection(names)) >= shared * len(set(names))
    ]
    known = dict.fromkeys(name for other in others for name in other)
    # Compound sizes such as 71/050 and 71/063 share their first number, which then orders nothing.
    compound = field == "size" and len(set(places.tolist())) < len(set(names))
    culprit = None if compound else _breaks_order(sign * places)
    for at, name in enumerate(names):
        disordered = at == culprit
        if not disordered and (name in known or not others):
            continue
        if sure is not None and sure[axis[at]].mean() > 1 / 3:
            continue
        own_ratios = field == "ratio" and not np.ptp(case.levels("size")[axis[at]])
        around = np.concatenate(axis[max(at - 1, 0) : at + 2])
        leaps = _leap(places, at) > tol.RESTART and not np.ptp(case.levels("size")[around])
        if own_ratios and not (disordered and leaps):
            continue
        units = codes(case.levels("size")[axis[at]], case.levels("ratio")[axis[at]]).max() + 1
        if field == "input_rpm" and units < tol.AXIS_LABELS:
            continue
        low = sign * places[at - 1] if at else -math.inf
        high = sign * places[at + 1] if at + 1 < len(names) else math.inf
        missing = [n for n in known if n not in names and low < sign * case.place(field, n) < high]
        misread = [n for n in missing if _misread(name, n)]
        if not disordered and not misread and not (len(missing) == 1 and 0 < at < len(names) - 1):
            continue
        if (
            field == "size"
            and not missing
            and (_elsewhere(case, axis[at]) or not _could_be(places, at))
        ):
            continue
        best = misread or missing
        why = "No other table has it."
        if disordered:
            beside = names[max(at - 1, 0) : at] + names[at + 1 : at + 2]
            why = f"It is out of order, beside {wording.listed(beside)}."
        yield relabel(case, "wrong_label", axis[at], field, best[0] if len(best) == 1 else "", why)


def _leap(places: Floats, at: int) -> float:
    """How far a label is from the nearer of its neighbours, as a logarithm."""
    others = np.delete(places, at)[max(at - 1, 0) : at + 1]
    return float(np.abs(np.log(others / places[at])).min())


def _could_be(places: Floats, at: int) -> bool:
    """Whether one other digit would put a size between its neighbours. 35 may stand for 3.5."""
    if not 0 < at < len(places) - 1:
        return False
    low, high = sorted(places[[at - 1, at + 1]])
    values = repairs_of(f"{places[at]:g}").values
    return bool(((low < values) & (values < high) & (values % 1 == 0)).any())


def _breaks_order(places: Floats) -> int | None:
    """The one label that keeps the labels from rising, if there is one."""
    # Two labels that are nearly the same may stand in either order.
    if (np.diff(places) > -tol.SAME_LABEL * np.abs(places[1:])).all() and np.diff(places).all():
        return None
    if np.isnan(places).any():
        return None
    cures = [n for n in range(len(places)) if (np.diff(np.delete(places, n)) > 0).all()]
    # Of two that would each restore the order, the one that makes the larger leap is wrong.
    leaps = {n: np.abs(np.diff(np.delete(places, n), 2)).sum() for n in cures}
    return min(cures, key=lambda n: leaps[n], default=None)


def _misread(printed: str, label: str) -> bool:
    if printed.replace(".", "", 1).isdigit() and label.replace(".", "", 1).isdigit():
        return misread_between(printed, float(label))[0] > 0
    return (
        len(printed) == len(label) and sum(a != b for a, b in zip(printed, label, strict=True)) == 1
    )


def _elsewhere(case: Case, members: Ints) -> bool:
    size = case.levels("size")
    return bool((case.sheet[size == size[members[0]]] != case.sheet[members[0]]).any())
