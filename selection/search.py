"""The smallest size of a series that carries the load, and why the next smaller does not."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from gearcat.selection.answer import Candidate, Check
from gearcat.selection.candidates import candidate
from gearcat.selection.catalog.figures import Value
from gearcat.selection.catalog.units import Unit, is_on_speed, speed_error_pct
from gearcat.selection.duty.model import Duty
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
        self.shared, self.unit, self.work = shared, unit, shared.fork()
        trial(self.work, unit)
        self.on_speed = is_on_speed(shared.duty, unit)
        self.failed = not self.on_speed or self.work.failed

    @property
    def sure(self) -> bool:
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
        _check_speed(work, self.unit)
        return candidate(work, self.unit)

    def _is_sure(self, check: Check) -> bool:
        """Doubt that every size shares, as in a factor, does not choose between them."""
        behind = check.required.figures + check.available.figures
        own = (f for f in behind if f.doubtful and f not in self.shared.figures)
        return check.ok is not None and not any(own)


def smallest(work: Working, ladder: Sequence[Unit], trial: Trial) -> Outcome:
    """Try the sizes from small to large, each on a copy of `work`, until one surely does.

    A size whose own rating is in doubt is passed over and named. It is the answer only where no
    size surely does and none above it surely fails, so more load never gives a smaller unit.
    """
    if not any(is_on_speed(work.duty, unit) for unit in ladder):
        nearest = min(ladder, key=lambda u: abs(speed_error_pct(work.duty, u)), default=None)
        return Outcome(
            None, candidate(_check_speed(work.fork(), nearest), nearest) if nearest else None
        )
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


def worth_trying(duty: Duty, ladder: list[Unit], may_do: Callable[[Unit], bool]) -> list[Unit]:
    """Save time on the small sizes that plainly fail. The last of them stays, to be explained."""
    start = 0
    for place, unit in enumerate(ladder):
        if may_do(unit):
            break
        if is_on_speed(duty, unit):
            start = place
    return ladder[start:]


def _hopeful(tried: list[Tried]) -> list[int]:
    """The places of the sizes that pass, above the last one that surely fails on its load."""
    places: list[int] = []
    for place in reversed(range(len(tried))):
        if not tried[place].failed:
            places.insert(0, place)
        elif tried[place].on_speed and tried[place].sure:
            break
    return places


def _check_speed(work: Working, unit: Unit) -> Working:
    cells = (unit.actual,) if unit.actual else ()
    ratio = Value(unit.actual_ratio, "i", "actual ratio", cells=cells)
    inputs = (work.input_speed, ratio, work.output_speed)
    off = round(abs(speed_error_pct(work.duty, unit)), 9)  # so that a true 0 does not show as 1e-14
    error = Value(off, "Δn", "error of the output speed", "%", "|{} / {} / {} − 1| · 100", inputs)
    if unit.output_rpm:
        error.template, error.inputs = "|{} / {} − 1| · 100", (unit.output_rpm, work.output_speed)
    work.check("speed", error, Value(work.duty.speed_tolerance_pct, unit="%"))
    return work
