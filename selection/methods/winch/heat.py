"""The input power against what the housing can give off."""

import math
from typing import NamedTuple

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.mechanics import shaft_power_kw
from gearcat.selection.methods.winch import formulas
from gearcat.selection.methods.winch.cooler import size_cooler
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.working import Working

CONTINUOUS_PCT = 100


class Heat(NamedTuple):
    """The part of the thermal check that is the same for every size."""

    highest_kw: Value
    """At the output, as are the next two."""
    mean_kw: Value | None
    lasting_kw: float
    """The highest level that lasts long enough to count as continuous."""
    speed_factor: Value
    ambient_factor: Value
    altitude_factor: Value


def work_out_heat(work: Working, load: Load) -> Heat:
    levels = [(shaft_power_kw(p.torque_nm, p.output_rpm), p.time_pct) for p in work.duty.phases]
    highest = Value(max(levels)[0], "P2", "highest absorbed power", "kW") if levels else work.power
    mean, lasting = _cycle(work, levels)
    ambient = work.given("ambient_c")
    _check_ambient(work, ambient)
    running_pct = CONTINUOUS_PCT if mean else work.given("duty_cycle_pct")

    def factor(name: str, symbol: str, **at: float) -> Value:
        rows = work.catalog.figures("factors", name=name)
        label = f"{name} factor"
        return look_up(work, rows, symbol, label, at, worse="lower", rules={"altitude_m": "up_to"})

    return Heat(
        highest,
        mean,
        lasting,
        factor("speed", "ft1", input_rpm=load.top_input_rpm),
        factor("thermal", "ft2", ambient_c=ambient, duty_cycle_pct=running_pct),
        factor("altitude", "ft3", altitude_m=work.given("altitude_m")),
    )


def check_heat(work: Working, unit: Unit, load: Load, heat: Heat) -> None:
    allowed, eta, power = _thermal_power(work, unit, heat), load.efficiency, heat.mean_kw
    if power is None:
        power = heat.highest_kw
    elif heat.lasting_kw / eta > allowed and heat.lasting_kw > power:
        power = work.add(Value(heat.lasting_kw, "P2long", "power of a long phase", "kW"))
    power = work.running_power(unit, power)
    applied = work.step("P1", "input power", power / eta, "kW", "{} / {}", power, eta)
    if work.check("thermal", applied, allowed, "cooling") is False:
        size_cooler(work, unit, work.running_power(unit, heat.highest_kw), allowed, eta)


def _cycle(work: Working, levels: list[tuple[float, float]]) -> tuple[Value | None, float]:
    """The equivalent power, which holds only for a cycle of known length."""
    minutes = work.duty.number("cycle_min")
    if not (levels and minutes):
        if levels:
            work.assume("the heaviest phase lasts long enough to heat the unit (give cycle_min)")
        return None, 0
    if "duty_cycle_pct" in work.duty.given:
        work.assume("the phases hold the pauses too, so duty_cycle_pct gives no thermal credit")
    template = f"∛(({' + '.join(['{}³ · {}'] * len(levels))}) / 100)"
    terms = (term for level in levels for term in level)
    power = formulas.equivalent_power_kw(levels)
    long_pct = work.catalog.parameter("long_phase_min") / minutes * 100
    # Phases that are each brief still add up to a long spell at the lowest of their powers.
    lasting = (kw for kw, _ in levels if sum(t for other, t in levels if other >= kw) >= long_pct)
    mean = work.step("P2th", "equivalent power", power, "kW", template, *terms)
    return mean, max(lasting, default=0)


def _check_ambient(work: Working, ambient: Value) -> None:
    low, high = (work.catalog.parameter(f"{end}_ambient_c") for end in ("min", "max"))
    cool, warm = (work.catalog.parameter(f"{end}_steady_ambient_c") for end in ("min", "max"))
    if low <= ambient <= high and not cool <= ambient <= warm:
        work.caveat(
            f"Standard units take {ambient.text} only as a peak, best with synthetic oil. Ask the "
            f"maker about steady work outside {number(cool)} to {number(warm)} °C."
        )


def _thermal_power(work: Working, unit: Unit, heat: Heat) -> Value:
    """Where the catalog rates the very ambient for continuous work, that rating replaces ft2."""
    ratings = work.catalog.figures("thermal_ratings", series=unit.series, size=unit.size)
    by_ambient = {figure.field("ambient_c"): figure for figure in ratings}
    ft1, ft2, ft3 = heat.speed_factor, heat.ambient_factor, heat.altitude_factor
    row = ft2.cells[0] if ft2.cells else None
    continuous = row and row.field("duty_cycle_pct") == str(CONTINUOUS_PCT)
    ambient = row.field("ambient_c") if row and continuous else None
    if ambient and ambient in by_ambient:
        factors: tuple[Value, ...] = (ft1, ft3)
        work.assume(f"the thermal rating printed for {ambient} °C takes the place of ft2")
    else:
        ambient, factors = number(work.catalog.parameter("thermal_ambient_c")), (ft1, ft2, ft3)
    nominal = work.read(by_ambient.get(ambient), "PtN", f"thermal rating at {ambient} °C", "kW")
    power = math.prod(factors, start=float(nominal))
    template = "{}" + " · {}" * len(factors)
    return work.step("Pt", "thermal power", power, "kW", template, nominal, *factors)
