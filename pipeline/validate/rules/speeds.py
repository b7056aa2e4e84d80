"""Input speed, ratio and output speed check each other in every row that prints all three."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import (
    Floats,
    Ints,
    codes,
    group_medians,
    grouped,
    median,
)
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.labels import relabel, repaired_label
from gearcat.pipeline.validate.rules.misreads import digits_of


def output_speed(evidence: Evidence) -> Iterator[Doubt]:
    """The output speed is not the input speed over the ratio. Any of the three may be wrong."""
    case = evidence.case
    speed, ratio, output = map(case.numbers, ("input_rpm", "ratio", "output_rpm"))
    stated = case.loaded & (speed > 0) & (ratio > 0) & (output > 0)
    if not stated.any():
        return
    slack = _speed_steps(case) * 0.75 + tol.SPEED_TOLERANCE * output
    column = codes(case.sheet, *map(case.levels, ("input_rpm", "motor_kw", "motor")))
    shares = np.where(stated, np.log(output * ratio / speed), np.nan)
    usual = group_medians(shares, column)[0]
    slip = np.where(np.abs(usual) < tol.MOTOR_SLIP, np.exp(usual), 1)
    due = speed / ratio
    off = stated & (np.minimum(np.abs(due - output), np.abs(due * slip - output)) > slack)
    # Each row of a gearmotor list may have a motor of its own.
    slipping = (output < due) & (output > due * (1 - tol.MOTOR_SLIP) - slack)
    off &= ~((case.kind == "gearmotors") & slipping)
    evidence.speeds_agree |= stated & ~off
    for rows in grouped(np.flatnonzero(off & (np.abs(usual) >= tol.MOTOR_SLIP)), column):
        if len(set(ratio[rows])) >= tol.SPEED_ROWS and case.present[rows].any():
            off[rows] = False
            yield _wrong_column(evidence, rows, float(np.exp(usual[rows[0]])))
    for rows in grouped(np.flatnonzero(off), case.sheet, case.levels("ratio")):
        table = np.flatnonzero(case.sheet == case.sheet[rows[0]])
        spoken = np.unique(output[rows], return_inverse=True)[1]
        parts = [rows[spoken == n] for n in range(spoken.max() + 1)]
        parts = [part for part in parts if case.present[part].any()]
        if not parts:
            continue
        if evidence.shafts.balanced[rows].mean() > 0.5:
            yield from (_wrong_output(case, part) for part in parts)
        elif (better := _better_ratio(case, parts, table[stated[table] & ~off[table]])) is not None:
            yield relabel(case, "output_speed", rows, "ratio", better, _quotient(case, rows[0]))
        else:
            yield from (_wrong_speed(case, part, table[~off[table]]) for part in parts)


def _speed_steps(case: Case) -> Floats:
    """What output speeds are rounded to. Among 3.8 and 2.5, a 3 stands for 3.0."""
    output, steps = case.numbers("output_rpm"), case.numbers("output_rpm_step")
    decade = np.floor(np.log10(np.where(output > 1e-6, output, 1)) + 6).astype(np.intp)
    return np.nan_to_num(np.minimum(steps, group_medians(steps, codes(case.sheet, decade))[0]))


def _quotient(case: Case, figure: int) -> str:
    speed, ratio, output = (case.numbers(n)[figure] for n in ("input_rpm", "ratio", "output_rpm"))
    due = f"{speed:g} rpm over ratio {ratio:g} is {speed / ratio:.3g} rpm"
    return f"{due}, and the row has {output:g}."


def _fits(case: Case, figure: int, speed: float, ratio: float) -> bool:
    output, step = (case.numbers(name)[figure] for name in ("output_rpm", "output_rpm_step"))
    slack = (
        min(np.nan_to_num(step) / 2, 2 * tol.SPEED_TOLERANCE * output)
        + tol.SPEED_TOLERANCE * output
    )
    return bool(abs(speed / ratio - output) <= slack)


def _wrong_column(evidence: Evidence, rows: Ints, share: float) -> Doubt:
    """All the output speeds under one input speed are for another."""
    case, shafts = evidence.case, evidence.shafts
    speed = case.numbers("input_rpm")[rows[0]]
    why = f"The output speeds beside it are those of about {speed * share:.0f} rpm."
    elsewhere = evidence.speeds_agree & (case.sheet == case.sheet[rows[0]])
    borrowed = np.abs(np.log(case.numbers("input_rpm")[elsewhere] / speed / share)) < tol.MOTOR_SLIP
    same_rows = np.isin(case.row[rows], case.row[elsewhere][borrowed]).all()
    if same_rows or abs(median(np.log(shafts.efficiency[rows])) - np.log(0.9)) < tol.MOTOR_SLIP:
        message = f"The ratings are for {speed:g} rpm. {why}"
        members = rows[case.present[rows]].tolist()
        return case.doubt("output_speed", message, members, field="output_rpm", blame=False)
    label = repaired_label(case.label("input_rpm")[rows[0]], speed * share)
    return relabel(case, "output_speed", rows, "input_rpm", label, why)


def _better_ratio(case: Case, parts: list[Ints], sound: Ints) -> str | None:
    """The ratio that all these rows' speeds give, if the table has no sound row of that ratio.

    It is "" where they agree that the printed one is wrong, and do not settle its digits.
    """
    first = parts[0][0]
    speed, ratio, output = map(case.numbers, ("input_rpm", "ratio", "output_rpm"))
    if (ratio[sound] == ratio[first]).any() and (speed[sound] != speed[first]).any():
        return None
    fellows = case.levels("series") == case.levels("series")[first]
    # Where each size has ratios of its own, only the same size's other tables can tell.
    sizes = case.levels("size")
    fellows &= np.isin(sizes, sizes[np.concatenate(parts)])
    others = ratio[fellows & (case.sheet != case.sheet[first]) & (ratio > 0)]
    known = Counter(others[~np.isin(others, ratio[sound])].tolist())
    implied = median(np.array([speed[part[0]] / output[part[0]] for part in parts]))
    fitting = [r for r in known if all(_fits(case, p[0], speed[p[0]], r) for p in parts)]
    if fitting:
        return number_text(min(fitting, key=lambda r: (-known[r], abs(r - implied))))
    agreeing = sum(_fits(case, part[0], speed[part[0]], implied) for part in parts)
    if agreeing > max(1, len(parts) / 2):
        return repaired_label(case.label("ratio")[first], implied)
    return None


def _wrong_speed(case: Case, row: Ints, sound: Ints) -> Doubt:
    first = int(row[0])
    speed, ratio = (case.numbers(n)[first] for n in ("input_rpm", "ratio"))
    usual = set(case.numbers("input_rpm")[sound].tolist())
    fitting = [other for other in sorted(usual) if _fits(case, first, other, ratio)]
    if fitting and speed not in usual:
        label = number_text(fitting[0])
        return relabel(case, "output_speed", row, "input_rpm", label, _quotient(case, first))
    if _only_mention(case, row):
        why = f"{_quotient(case, first)} Either may be wrong."
        return relabel(case, "output_speed", row, "ratio", "", why)
    return _wrong_output(case, row)


def _only_mention(case: Case, row: Ints) -> bool:
    """Whether no other row has this ratio, and the rows around do not have it between them."""
    first, ratio = row[0], case.numbers("ratio")
    series = case.levels("series") == case.levels("series")[first]
    if (series & (ratio == ratio[first])).sum() > len(row):
        return False
    column = (case.sheet == case.sheet[first]) & (case.col == case.col[first])
    around = ratio[column & (np.abs(case.row - case.row[first]) == 1)]
    implied = case.numbers("input_rpm")[first] / case.numbers("output_rpm")[first]
    printed_fits, implied_fits = (
        len(around) == 2 and around.min() < value < around.max()
        for value in (ratio[first], implied)
    )
    return implied_fits or not printed_fits


def _wrong_output(case: Case, row: Ints) -> Doubt:
    first = int(row[0])
    speed, ratio = (case.numbers(n)[first] for n in ("input_rpm", "ratio"))
    step = min(np.nan_to_num(case.numbers("output_rpm_step")[first], nan=1), speed / ratio / 10)
    suggested = case.styled(first, digits_of(speed / ratio, step))
    message = f"{_quotient(case, first)} Likely the output speed is {suggested}."
    members = row[case.present[row]].tolist()
    return case.doubt("output_speed", message, members, suggested, field="output_rpm", blame=False)
