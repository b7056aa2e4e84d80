"""What a duty asks of any size: its service factors, and the torques that follow from them."""

import math
from typing import NamedTuple

from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.factors import Rule, look_up
from gearcat.selection.machines.applications import matched_figures
from gearcat.selection.methods.worm.formulas import equivalent_torque_nm
from gearcat.selection.methods.worm.lineup import GATE_WORD
from gearcat.selection.service import given_factor, load_class
from gearcat.selection.working import Working

MECHANICAL = "mechanical service factor"
ALL_DAY_H = 24
HEAVIEST_CLASS = "heavy"


class Factors(NamedTuple):
    mechanical: Value
    thermal: Value


def service_factors(work: Working) -> Factors:
    mechanical = _mechanical_factor(work)
    rows = work.catalog.figures("factors", name="thermal_service")
    at = {name: work.given(name) for name in ("ambient_c", "duty_cycle_pct")}
    return Factors(mechanical, look_up(work, rows, "ft", "thermal service factor", at))


def larger_factor(work: Working, factors: Factors) -> Value:
    """The factor for a unit whose one rating stands for both strength and heat."""
    return work.step("f", "service factor", max(factors), "", "max({}, {})", *factors)


def required_torque(work: Working, torque: Value, factor: Value, symbol: str, label: str) -> Value:
    required = equivalent_torque_nm(torque, factor)
    return work.step(symbol, label, required, "Nm", "{} · {}", torque, factor)


def _mechanical_factor(work: Working) -> Value:
    if "application_factor" in work.duty.given:
        return _for_prime_mover(work, given_factor(work, "f1", "application factor"))
    work.covers("application", "load_class", "hours_per_day")
    machines = matched_figures(work)
    fixed = [_fixed_factor(work, machine) for machine in machines]
    if machines and all(fixed):
        factor, machine = max(zip(fixed, machines, strict=True), key=lambda pair: pair[0])
        work.assume(f"application taken as {machine.field('application')!r} ({machine.place})")
        work.consult("The maker selects units for cranes, which move large masses.")
        base = Value(factor, "f1", "service factor of the application", cells=(machine,))
        return _for_prime_mover(work, base)
    kind = _load_class(work, machines)
    if any("only_24_hours" in machine.marks for machine in machines):
        work.assume("the catalog allows this application only the factor for 24 h a day")
        hours = float(ALL_DAY_H)
    else:
        hours = work.given("hours_per_day")
    return _tabulated(work, "fm", work.choice("prime_mover"), kind, hours)


def _fixed_factor(work: Working, machine: Figure) -> float:
    """The factor that a mark stands for in place of a load class, or 0."""
    marks = (mark for mark in machine.marks if mark.startswith("factor_"))
    return max(map(work.catalog.parameter, marks), default=0)


def _load_class(work: Working, machines: list[Figure]) -> str:
    # Gates have ratings of their own, but no line in the list of machines.
    gate = not machines and GATE_WORD.search(work.duty.text("application") or "")
    kind = work.choice("load_class") if gate else load_class(work)
    if work.catalog.figures("factors", name="application", load_class=kind):
        return kind
    work.consult(
        f"The catalog has no service factor for the load class {kind}, so that for "
        f"{HEAVIEST_CLASS} is used. Give application_factor."
    )
    return HEAVIEST_CLASS


def _tabulated(work: Working, symbol: str, mover: str, kind: str, hours: float) -> Value:
    rows = work.catalog.figures("factors", name="application", prime_mover=mover, load_class=kind)
    # Both ends of "3 to 10" belong to that row, since its neighbours are "under" and "over".
    below_last = any(row.bounds("hours_per_day") == (hours, math.inf) for row in rows)
    rule: Rule = "up_to" if below_last else "worse"
    at = {"hours_per_day": hours}
    return look_up(work, rows, symbol, MECHANICAL, at, rules={"hours_per_day": rule})


def _for_prime_mover(work: Working, base: Value) -> Value:
    """A factor of the driven machine alone, with what the table adds for an engine."""
    mover = work.choice("prime_mover")
    if mover == "electric":
        return work.add(Value(base, "fm", MECHANICAL, cells=base.cells, note=base.note))
    engine = _tabulated(work, "f(engine)", mover, "uniform", ALL_DAY_H)
    motor = _tabulated(work, "f(motor)", "electric", "uniform", ALL_DAY_H)
    work.assume(f"the engine adds {number(engine - motor)} to f1, as it does in the factor table")
    inputs = (work.add(base), engine, motor)
    return work.step("fm", MECHANICAL, base + engine - motor, "", "{} + {} − {}", *inputs)
