"""Input speed, ratio and output speed check each other in every row that prints all three."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate.rules.arrays import Floats, Ints, codes, group_medians, grouped
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.labels import relabel
from gearcat.pipeline.validate.rules.misreads import digits_of

SPEED_TOLERANCE = 0.03
"""Nominal output speeds are rounded, some of them to a series of preferred numbers."""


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
            yield relabel(case, "output_speed", rows, "ratio", better, _quotient(case, rows[0]))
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
        return relabel(case, "output_speed", row, "input_rpm", label, _quotient(case, first))
    step = min(np.nan_to_num(case.numbers("output_rpm_step")[first], nan=1), speed / ratio / 10)
    suggested = case.styled(first, digits_of(speed / ratio, step))
    message = f"{_quotient(case, first)} Likely the output speed is {suggested}."
    members = row[case.present[row]].tolist()
    return case.doubt("output_speed", message, members, suggested, field="output_rpm", blame=False)
