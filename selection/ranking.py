"""Which candidate comes first, and which unit came closest where there is none."""

import math
from collections.abc import Iterable

from gearcat.selection.candidate import VERDICTS, Candidate
from gearcat.selection.duty.model import Duty

Grade = tuple[int, bool, bool, int]
FAR_OVERSIZED_USAGE = 0.25
"""A unit of which less is used comes after the others, however efficient it is."""
SPEED_WEIGHT = 4
"""1 % off the speed counts as much as this many % of unused capacity."""
MUCH_LESS_EFFICIENT = 0.05
"""A unit that is this far below the best of its verdict comes after the others."""
SLIDING_EFFICIENCY = 0.8
"""Ranks a worm unit whose catalog gives no efficiency. It is never shown."""
NOWHERE_NEAR = 10
"""A unit that is asked for this many times what it can do is no near miss."""


def ranked(candidates: list[Candidate]) -> list[Candidate]:
    """By verdict, then by efficiency where it differs much, then by fit.

    Among those to consult on, a draft that would otherwise fit leads, and a unit that has no
    continuous rating comes last.
    """
    graded = [(found, usage := found.usage, _grade(found, usage)) for found in candidates]
    best: dict[Grade, float] = {}
    for found, _, grade in graded:
        best[grade] = max(best.get(grade, 0), _efficiency(found) or 0)

    def rank(item: tuple[Candidate, float, Grade]) -> tuple[Grade, bool, float]:
        found, usage, grade = item
        wasteful = (_efficiency(found) or 1) < best[grade] - MUCH_LESS_EFFICIENT
        unused = -math.log(usage) if usage else math.inf
        return grade, wasteful, unused + SPEED_WEIGHT * abs(found.speed_error_pct) / 100

    return [found for found, *_ in sorted(graded, key=rank)]


def closest(duty: Duty, rejected: Iterable[Candidate]) -> Candidate | None:
    """The unit that fails by least. In an open search, one that fails by far is not named."""
    asked_for = bool(duty.named_unit or duty.text("catalog"))
    misses = [(_shortfall(duty, found), found) for found in rejected]
    near = [miss for miss in misses if miss[0][1] <= NOWHERE_NEAR or (asked_for and not miss[0][0])]
    near = misses if duty.text("size") else near
    return min(near, key=lambda miss: miss[0][1])[1] if near else None


def _shortfall(duty: Duty, found: Candidate) -> tuple[bool, float]:
    """Whether it misses the speed, and by how many times it misses the duty."""
    failed = [check for check in found.checks if check.ok is False and check.on_fail == "reject"]
    times = max((check.usage or math.inf for check in failed), default=math.inf)
    if all(check.name != "speed" for check in failed):
        return False, times
    # It was not held against the load, so its strength has to be about right as well.
    strength = found.unit.size_nm / duty.torque_nm
    return True, times * (max(strength / 2, 1 / strength, 1) if strength else math.inf)


def _grade(found: Candidate, usage: float) -> Grade:
    otherwise = VERDICTS.index(found.if_confirmed or found.verdict)
    return (
        VERDICTS.index(found.verdict),
        not found.continuous,
        usage < FAR_OVERSIZED_USAGE,
        otherwise,
    )


def _efficiency(found: Candidate) -> float | None:
    return found.efficiency or (SLIDING_EFFICIENCY if "worm" in (found.gear_type or "") else None)
