"""A last net for tables that follow no law: a figure of another magnitude than those around it."""

import math
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Floats, Ints, codes, median
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.misreads import repairs_of
from gearcat.pipeline.validate.rules.spikes import twinned

KINDS = ("dimensions", "properties", "factors")
AROUND = (-2, -1, 1, 2)


def outlier(evidence: Evidence) -> Iterator[Doubt]:
    """A figure is far from those above and below it, and a usual misread would bring it back."""
    case = evidence.case
    members = np.flatnonzero(case.own & np.isin(case.kind, KINDS) & ~case.blamed)
    column = codes(case.sheet, case.col, case.codes("name"))
    members = members[np.lexsort((case.row[members], column[members]))]
    logs, column = case.log[members], column[members]
    around = np.array([_beside(logs, column, step) for step in AROUND])
    low, high = np.fmin.reduce(around), np.fmax.reduce(around)
    beyond = np.maximum(low - logs, logs - high)
    least = np.where(
        np.isnan(around[1] + around[2]), tol.OUTLIER_END_LEAP, tol.OUTLIER_LEAP + (high - low) * 0.7
    )
    least[(case.kind[members] == "dimensions") & (np.maximum(logs, high) < tol.GAP)] = np.inf
    for at in np.flatnonzero(beyond > least).tolist():
        figure, rest = int(members[at]), logs[(column == column[at]) & (members != members[at])]
        if (
            len(rest) + 1 < tol.COLUMN_FIGURES
            or (np.abs(np.diff(rest)) > tol.OUTLIER_LEAP).mean() > tol.WILD_SHARE
        ):
            continue
        expected, sigma = median(around[:, at]), (high[at] - low[at]) / 3 + 0.02
        repairs = np.log(repairs_of(case.digits(figure)).values * case.scale[figure])
        if twinned(case, figure) or not (np.abs(repairs - expected) < 2 * sigma).any():
            continue
        near = members[max(at - 1, 0) : at + 2][column[max(at - 1, 0) : at + 2] == column[at]]
        said = wording.listed(case.reads(f) for f in near if f != figure)
        why = f"Its column has {said} beside it."
        yield evidence.blame("outlier", figure, why, math.exp(expected), sigma)


def _beside(logs: Floats, column: Ints, step: int) -> Floats:
    other = np.arange(len(logs)) + step
    inside = (other >= 0) & (other < len(logs))
    other = np.where(inside, other, 0)
    return np.where(inside & (column[other] == column), logs[other], np.nan)
