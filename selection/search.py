"""The smallest size of a series that carries the load, and why the next smaller does not."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from selection.answer import Candidate, Check
from selection.candidates import candidate
from selection.figures import Value
from selection.units import Unit, speed_error_pct
from selection.working import Working

Trial = Callable[[Working, Unit], None]
"""Holds one unit against the duty, by writing steps and checks into the working."""


class Outcome(NamedTuple):
    candidate: Candidate | None
    rejected: Candidate | None
    """The next smaller size. Without a candidate, the size that fails by least."""


class Tried(NamedTuple):
    unit: Unit
    work: Working
    failed: bool
    sure: bool
    """Whether passing or failing rests on no doubtful or missing figure of this size's own."""


def smallest(work: Working, ladder: Sequence[Unit], trial: Trial) -> Outcome:
    """Try the sizes from small to large, each on a copy of `work`, until one surely does.

    A size whose own rating is in doubt is passed over and named. It is the answer only where no
    size surely does and none above it surely fails, so more load never gives a smaller unit.
    """
    tried: list[Tried] = []
    for unit in ladder:
        tried.append(_try(work, unit, trial))
        if tried[-1].sure and not tried[-1].failed:
            break
    ruled_out = [n for n, t in enumerate(tried) if t.failed and t.sure and _on_speed(t)]
    hopeful = [n for n in range(max(ruled_out, default=-1) + 1, len(tried)) if not tried[n].failed]
    if not hopeful:
        failed = [t for t in tried if t.failed]
        return Outcome(None, _candidate(min(failed, key=_shortfall)) if failed else None)
    place = hopeful[-1] if tried[hopeful[-1]].sure else hopeful[0]
    chosen = _candidate(tried[place])
    if hopeful[0] < place:
        chosen.might_do = _candidate(tried[hopeful[0]])
    if tried[place].work.needs_cooling:
        larger = (_try(work, unit, trial) for unit in ladder[place + 1 :])
        chosen.without_cooling = next((_candidate(t) for t in larger if _runs_cool(t)), None)
    return Outcome(chosen, _candidate(tried[place - 1]) if place else None)


def _try(shared: Working, unit: Unit, trial: Trial) -> Tried:
    work = shared.fork()
    trial(work, unit)
    sizing = [check for check in work.checks if check.on_fail == "reject"]
    failing = [check for check in sizing if check.ok is False]
    if not _check_speed(work, unit):
        return Tried(unit, work, failed=True, sure=True)
    if failing:
        return Tried(unit, work, True, any(_is_sure(check, shared) for check in failing))
    return Tried(unit, work, False, bool(sizing) and all(_is_sure(c, shared) for c in sizing))


def _check_speed(work: Working, unit: Unit) -> bool:
    cells = (unit.actual,) if unit.actual else ()
    ratio = Value(unit.actual_ratio, "i", "actual ratio", cells=cells)
    inputs = (work.input_speed, ratio, work.output_speed)
    off = abs(speed_error_pct(work.duty, unit))
    error = Value(off, "Δn", "error of the output speed", "%", "|{} / {} / {} − 1| · 100", inputs)
    if unit.output_rpm:
        error.template, error.inputs = "|{} / {} − 1| · 100", (unit.output_rpm, work.output_speed)
    return bool(work.check("speed", error, Value(work.duty.speed_tolerance_pct, unit="%")))


def _is_sure(check: Check, shared: Working) -> bool:
    """Doubt that every size shares, as in a factor, does not choose between them."""
    behind = check.required.figures + check.available.figures
    return check.ok is not None and not any(f.doubtful and f not in shared.figures for f in behind)


def _on_speed(tried: Tried) -> bool:
    return bool(tried.work.checks[-1].ok)


def _runs_cool(tried: Tried) -> bool:
    heat = [check for check in tried.work.checks if check.on_fail == "cooling"]
    known = all(check.ok and not any(f.doubtful for f in check.figures) for check in heat)
    return tried.sure and not tried.failed and known and not tried.work.needs_cooling


def _shortfall(tried: Tried) -> tuple[bool, float]:
    usages = (check.usage for check in tried.work.checks if check.on_fail == "reject")
    return not tried.sure, max(filter(None, usages), default=float("inf"))


def _candidate(tried: Tried) -> Candidate:
    return candidate(tried.work, tried.unit)
