"""Ratings whose power is that of a standard motor, and so only bounds their torque."""

import math
from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import grouped, median, spread
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.meaning import STANDARD_MOTORS
from gearcat.pipeline.validate.rules.physics import (
    blame_pair,
    culprit_of,
    implied_values,
    short_of_power,
)


def motor_torque(evidence: Evidence) -> Iterator[Doubt]:
    """A gearmotor's torque is far more than its motor can give."""
    case, shafts = evidence.case, evidence.shafts
    geared = np.isnan(case.numbers("ratio"))
    for power in np.flatnonzero(
        geared & short_of_power(evidence, tol.GEARMOTOR_TOLERANCE)
    ).tolist():
        nearby = (case.sheet == case.sheet[power]) & (
            abs(case.row - case.row[power]) <= tol.NEARBY_ROWS
        )
        logs = np.log(shafts.efficiency[nearby])
        implied = implied_values(
            evidence, power, shafts.efficiency[power] / math.exp(min(median(logs), 0))
        )
        culprit, sigma = culprit_of(evidence, implied), max(spread(logs), 0.01)
        yield blame_pair(evidence, "motor_torque", power, implied, culprit, sigma)


def standard_motor(evidence: Evidence) -> Iterator[Doubt]:
    """A gearmotor's power is no standard motor's, or is far above every other in its range."""
    case = evidence.case
    shown = np.round(case.value / case.scale, 6)
    value = np.unique(shown, return_inverse=True)[1]
    for members in grouped(np.flatnonzero(case.motor_powers), case.levels("series")):
        standard = np.isin(shown[members], STANDARD_MOTORS)
        powers = np.unique(shown[members])
        if len(powers) > 2 and powers[-1] > tol.MOTOR_LEAP * powers[-2]:
            standard &= shown[members] < powers[-1]
        odd = members[~standard & ~case.blamed[members] & (standard.mean() >= tol.STANDARD_SHARE)]
        for same in grouped(odd, value):
            # One cell may serve several rows. A motor that is listed again and again exists.
            if not np.ptp(case.sheet[same]) and np.ptp(case.row[same]) < len(same):
                why = "That is not among the usual motors of the range."
                message = f"{wording.reads(case, same[0])} {why}"
                yield case.doubt("standard_motor", message, same.tolist(), overstates=True)
