"""The smallest size of a series that carries the load, and why the next smaller does not."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gearcat.selection.builds import TRAITS, is_built_as_asked
from gearcat.selection.candidate import Candidate, Check
from gearcat.selection.catalog.floors import FLOOR, TOO_LOW
from gearcat.selection.catalog.units import Unit
from gearcat.selection.common_checks import check_common, check_speed
from gearcat.selection.ladders import is_on_speed, speed_error_pct
from gearcat.selection.verdict import candidate
from gearcat.selection.working import Working

Trial = Callable[[Working, Unit], None]
"""Holds one unit against the duty, by writing steps and checks into the working."""


class Outcome(NamedTuple):
    candidate: Candidate | None
    rejected: Candidate | None
    """The next smaller size. Without a candidate, the size that fails by least."""


class Tried:
    """One size held against the duty, on a copy of the working that all sizes share."""

    def __init__(self, shared: Working, unit: Unit, trial: Trial) -> None:
        self.shared, self.unit = shared, unit
        self.work = self._run(trial, on_floors=False)
        if self._may_have_floors():
            floored = self._run(trial, on_floors=True)
            self.work = floored if _holds(floored, self.work) else self.work
        self.on_speed = is_on_speed(shared.duty, unit)
        self.failed = not self.on_speed or self.work.failed
        self.sure = self._rests_on_sure_figures()

    def _run(self, trial: Trial, on_floors: bool) -> Working:
        work = self.shared.fork()
        work.on_floors = on_floors
        trial(work, self.unit)
        check_common(work, self.unit)
        return work

    def _may_have_floors(self) -> bool:
        own = self.work.figures[len(self.shared.figures) :]
        return self.work.has_floor or any(figure.doubtful for figure in own)

    def _rests_on_sure_figures(self) -> bool:
        """Whether passing or failing rests on no doubtful or missing figure of the size's own."""
        sizing = [check for check in self.work.checks if check.on_fail == "reject"]
        if self.failed:
            return not self.on_speed or any(c.ok is False and self._is_sure(c) for c in sizing)
        return bool(sizing) and all(map(self._is_sure, sizing))

    @property
    def runs_cool(self) -> bool:
        if self.failed or self.work.needs_cooling:
            return False
        heat = (check for check in self.work.checks if check.on_fail == "cooling")
        return all(map(self._is_sure, heat)) and self.sure

    def shortfall(self) -> tuple[bool, bool, float]:
        usages = (check.usage for check in self.work.checks if check.on_fail == "reject")
        return not self.on_speed, not self.sure, max(filter(None, usages), default=math.inf)

    def candidate(self) -> Candidate:
        work = self.work.fork()
        check_speed(work, self.unit)
        return candidate(work, self.unit)

    def _is_sure(self, check: Check) -> bool:
        """Doubt that every size shares, as in a factor, does not choose between them."""
        for figure in check.required.figures + check.available.figures:
            if figure.doubtful and figure not in self.shared.figures:
                return False
        return check.ok is not None and check.name not in self.work.on_margin


def smallest(work: Working, ladder: Sequence[Unit], trial: Trial) -> Outcome:
    """Try the sizes from small to large, each on a copy of `work`, until one surely does.

    A size whose own rating is in doubt is passed over and named. It is the answer only where no
    size surely does and none above it surely fails, so more load never gives a smaller unit.
    """
    duty, build = work.duty, work.catalog.build
    if not duty.given.keys().isdisjoint(TRAITS):
        ladder = [unit for unit in ladder if is_built_as_asked(duty, build(unit.series, unit.size))]
    if not ladder:
        return Outcome(None, None)
    if not any(is_on_speed(duty, unit) for unit in ladder):
        nearest, off_speed = min(ladder, key=lambda u: abs(speed_error_pct(duty, u))), work.fork()
        check_speed(off_speed, nearest)
        return Outcome(None, candidate(off_speed, nearest))
    tried: list[Tried] = []
    for unit in ladder:
        tried.append(Tried(work, unit, trial))
        if not tried[-1].failed and tried[-1].sure:
            break
    hopeful = _hopeful(tried)
    if not hopeful:
        return Outcome(None, min((t for t in tried if t.failed), key=Tried.shortfall).candidate())
    place = hopeful[-1] if tried[hopeful[-1]].sure else hopeful[0]
    chosen = tried[place].candidate()
    if hopeful[0] < place:
        chosen.might_do = tried[hopeful[0]].candidate()
    if tried[place].work.needs_cooling:
        larger = (Tried(work, unit, trial) for unit in ladder[place + 1 :])
        chosen.without_cooling = next((t.candidate() for t in larger if t.runs_cool), None)
    return Outcome(chosen, tried[place - 1].candidate() if place else None)


def _holds(floored: Working, printed: Working) -> bool:
    """Whether floors settle something. They can show that a load is carried, but not the reverse.

    Nor may doubt help a unit: what fails on the printed figures passes only on one that is too low.
    """
    on_floors = [c for c in floored.checks if any(FLOOR in figure.marks for figure in c.figures)]
    failed = {check.name for check in printed.checks if check.ok is False}
    helped = [check for check in on_floors if check.name in failed]
    fair = all(any(TOO_LOW in f.marks for f in check.available.figures) for check in helped)
    return bool(on_floors) and fair and all(c.ok or c.on_fail == "consult" for c in on_floors)


def _hopeful(tried: list[Tried]) -> list[int]:
    """The places of the sizes that pass, above the last one that surely fails on its load."""
    places: list[int] = []
    for place in reversed(range(len(tried))):
        if not tried[place].failed:
            places.insert(0, place)
        elif tried[place].on_speed and tried[place].sure:
            break
    return places
