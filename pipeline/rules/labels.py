"""Labels are misread too. Each gives one finding, for all the figures that it labels."""

import math
from collections import Counter
from collections.abc import Iterator

import numpy as np

from pipeline.doubts import Doubt
from pipeline.notation import number_text
from pipeline.rules import wording
from pipeline.rules.arrays import Floats, Ints, codes, group_medians, grouped, median, spread
from pipeline.rules.case import Case
from pipeline.rules.evidence import Evidence
from pipeline.rules.misreads import digits_of, misread_between

SPEED_TOLERANCE = 0.03
"""Nominal output speeds are rounded, some of them to a series of preferred numbers."""
AXIS_FIELDS = (
    *("size", "ratio", "input_rpm", "life_factor"),
    *("ambient_c", "duty_cycle_pct", "utilisation_pct"),
)
AXIS_LABELS = 4
SAME_COLUMN = 0.1
"""How evenly two tables' columns must differ to be the same sizes at another speed."""


def output_speed(evidence: Evidence) -> Iterator[Doubt]:
    """The output speed is not the input speed over the ratio. Any of the three may be wrong."""
    case = evidence.case
    speed, ratio, output = map(case.numbers, ("input_rpm", "ratio", "output_rpm"))
    slack = _speed_steps(case) * 0.75 + SPEED_TOLERANCE * output
    stated = case.loaded & (speed > 0) & (ratio > 0) & (output > 0)
    off = stated & (np.abs(speed / ratio - output) > slack)
    for rows in grouped(np.flatnonzero(off), case.sheet, case.levels("ratio")):
        table = np.flatnonzero(case.sheet == case.sheet[rows[0]])
        spoken = np.unique(output[rows], return_inverse=True)[1]
        parts = [rows[spoken == n] for n in range(spoken.max() + 1)]
        parts = [part for part in parts if case.present[part].any()]
        if not parts:
            continue
        if better := _better_ratio(case, parts, table[stated[table] & ~off[table]]):
            yield _relabel(case, "output_speed", rows, "ratio", better, _quotient(case, rows[0]))
            continue
        for part in parts:
            yield _wrong_speed(case, part, table[~off[table]])


def _speed_steps(case: Case) -> Floats:
    """What output speeds are rounded to. Among 3.8 and 2.5, a 3 stands for 3.0."""
    output, steps = case.numbers("output_rpm"), np.nan_to_num(case.numbers("output_rpm_step"))
    decade = np.floor(np.log10(np.where(output > 1e-6, output, 1)) + 6).astype(np.intp)
    return np.minimum(steps, group_medians(steps, codes(case.sheet, decade))[0])


def _quotient(case: Case, figure: int) -> str:
    speed, ratio, output = (case.numbers(n)[figure] for n in ("input_rpm", "ratio", "output_rpm"))
    due = f"{speed:g} rpm over ratio {ratio:g} is {speed / ratio:.3g} rpm"
    return f"{due}, and the row has {output:g}."


def _fits(case: Case, figure: int, speed: float, ratio: float) -> bool:
    output, step = (case.numbers(name)[figure] for name in ("output_rpm", "output_rpm_step"))
    slack = min(np.nan_to_num(step) / 2, 2 * SPEED_TOLERANCE * output) + SPEED_TOLERANCE * output
    return bool(abs(speed / ratio - output) <= slack)


def _better_ratio(case: Case, parts: list[Ints], sound: Ints) -> str:
    """The ratio that all these rows' speeds give, if the table has no sound row of that ratio."""
    first = parts[0][0]
    speed, ratio, output = map(case.numbers, ("input_rpm", "ratio", "output_rpm"))
    if (ratio[sound] == ratio[first]).any() and (speed[sound] != speed[first]).any():
        return ""
    series = case.levels("series") == case.levels("series")[first]
    others = ratio[series & (case.sheet != case.sheet[first]) & (ratio > 0)]
    known = Counter(others[~np.isin(others, ratio[sound])].tolist())
    implied = speed[first] / output[first]
    fitting = [r for r in known if all(_fits(case, p[0], speed[p[0]], r) for p in parts)]
    if fitting:
        return number_text(min(fitting, key=lambda r: (-known[r], abs(r - implied))))
    if len(parts) > 1 and all(_fits(case, p[0], speed[p[0]], implied) for p in parts):
        return f"{implied:.3g}" if implied < 1000 else f"{round(implied, -1):.0f}"
    return ""


def _wrong_speed(case: Case, row: Ints, sound: Ints) -> Doubt:
    first = int(row[0])
    speed, ratio = (case.numbers(n)[first] for n in ("input_rpm", "ratio"))
    usual = set(case.numbers("input_rpm")[sound].tolist())
    fitting = [other for other in sorted(usual) if _fits(case, first, other, ratio)]
    if fitting and speed not in usual:
        label = number_text(fitting[0])
        return _relabel(case, "output_speed", row, "input_rpm", label, _quotient(case, first))
    step = min(np.nan_to_num(case.numbers("output_rpm_step")[first], nan=1), speed / ratio / 10)
    suggested = case.styled(first, digits_of(speed / ratio, step))
    message = f"{_quotient(case, first)} Likely the output speed is {suggested}."
    members = row[case.present[row]].tolist()
    return case.doubt("output_speed", message, members, suggested, field="output_rpm", blame=False)


def _relabel(case: Case, rule: str, members: Ints, field: str, label: str, why: str) -> Doubt:
    old = case.label(field)[members[0]]
    likely = f" Likely it is {wording.phrase(field, label)}." if label else ""
    message = f"The label {wording.phrase(field, old)} is in doubt. {why}{likely}"
    smaller = field == "size" and case.place(field, old) < case.place(field, label)
    overstates = bool(case.capacity[members[0]] and (smaller or field != "size"))
    present = members[case.present[members]]
    return case.doubt(
        rule, message, (present if len(present) else members).tolist(), label, overstates, field
    )


def wrong_label(evidence: Evidence) -> Iterator[Doubt]:
    """A label is out of order, or not the one that like tables have in its place."""
    case = evidence.case
    loaded = np.flatnonzero(case.loaded)
    for field in (field for field in AXIS_FIELDS if field in case.labels):
        single = case.label(field) != "" if field == "size" else ~np.isnan(case.numbers(field))
        labelled = loaded[single[loaded]]
        axes = [axis for m in grouped(labelled, case.sheet) if (axis := _axis(case, field, m))]
        if field == "size":
            yield from _by_values(case, axes)
        for axis in axes:
            yield from _by_order(case, field, axis, axes)


def _axis(case: Case, field: str, members: Ints) -> list[Ints]:
    """The figures under each of a table's labels, in printed order, if they form one run."""
    level = case.levels(field)
    if len(np.unique(level[members])) < AXIS_LABELS:
        return []
    for position in (case.col, case.row):
        if codes(position[members], level[members]).max() == codes(position[members]).max():
            lines = list(grouped(members, position))
            starts = np.flatnonzero(np.diff([level[line[0]] for line in lines], prepend=-1))
            ends = [*starts[1:], len(lines)]
            return [np.concatenate(lines[a:b]) for a, b in zip(starts, ends, strict=True)]
    return []


def _names(case: Case, field: str, axis: list[Ints]) -> list[str]:
    return [case.label(field)[part[0]] for part in axis]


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
                        yield _relabel(case, "wrong_label", column, "size", name, why)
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
    return spread(steps) < SAME_COLUMN and abs(median(steps)) < 3 * SAME_COLUMN


def _by_order(case: Case, field: str, axis: list[Ints], axes: list[list[Ints]]) -> Iterator[Doubt]:
    """A label that no other table has, or that breaks the order, where they have another."""
    axis = [part for part in axis if not case.blamed[part[case.present[part]]].all()]
    if len(axis) < AXIS_LABELS:
        return
    names = _names(case, field, axis)
    places = np.array([case.place(field, name) for name in names])
    sign = np.sign(median(np.diff(places)))
    series = case.label("series")[axis[0][0]]
    others = [
        _names(case, field, other)
        for other in axes
        if case.sheet[other[0][0]] != case.sheet[axis[0][0]]
        and (field == "size" or case.label("series")[other[0][0]] == series)
        and len(set(_names(case, field, other)) & set(names)) >= len(set(names)) / 2
    ]
    known = Counter(name for other in others for name in set(other))
    for at, name in enumerate(names):
        disordered = _breaks_order(sign * places, at)
        if not disordered and (name in known or not others):
            continue
        low = sign * places[at - 1] if at else -math.inf
        high = sign * places[at + 1] if at + 1 < len(names) else math.inf
        missing = [n for n in known if n not in names and low < sign * case.place(field, n) < high]
        misread = [n for n in missing if _misread(name, n)]
        if not disordered and not misread and not (len(missing) == 1 and 0 < at < len(names) - 1):
            continue
        if field == "size" and not missing and _elsewhere(case, axis[at]):
            continue
        best = misread or missing
        why = "No other table has it."
        if disordered:
            beside = names[max(at - 1, 0) : at] + names[at + 1 : at + 2]
            why = f"It is out of order, beside {wording.listed(beside)}."
        yield _relabel(case, "wrong_label", axis[at], field, best[0] if len(best) == 1 else "", why)


def _breaks_order(places: Ints, at: int) -> bool:
    """Whether this label, and no other, is what keeps the labels from rising."""
    if (np.diff(places) > 0).all() or np.isnan(places).any():
        return False
    cures = [n for n in range(len(places)) if (np.diff(np.delete(places, n)) > 0).all()]
    if at not in cures:
        return False
    # Of two that would each restore the order, the one that makes the larger leap is wrong.
    leaps = {n: np.abs(np.diff(np.delete(places, n), 2)).sum() for n in cures}
    return at == min(cures, key=lambda n: leaps[n])


def _misread(printed: str, label: str) -> bool:
    if printed.replace(".", "", 1).isdigit() and label.replace(".", "", 1).isdigit():
        return misread_between(printed, float(label))[0] > 0
    return (
        len(printed) == len(label) and sum(a != b for a, b in zip(printed, label, strict=True)) == 1
    )


def _elsewhere(case: Case, members: Ints) -> bool:
    size = case.levels("size")
    return bool((case.sheet[size == size[members[0]]] != case.sheet[members[0]]).any())
