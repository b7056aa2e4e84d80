"""The plain service-factor method, for any catalog that prints ratings and perhaps factors."""

import math
from functools import partial

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import Key
from gearcat.selection.factors import look_up
from gearcat.selection.mechanics import shaft_power_kw, shaft_torque_nm, standard_motor_kw
from gearcat.selection.method import Method
from gearcat.selection.methods.service_factor.heat import check_heat, thermal_service_factor
from gearcat.selection.methods.service_factor.limits import (
    check_limits,
    check_overhung_load,
    check_start,
)
from gearcat.selection.methods.service_factor.offers import may_carry, offered, rating, ratings_of
from gearcat.selection.motors import suggest_motor
from gearcat.selection.search import Outcome, smallest, worth_trying
from gearcat.selection.service import application_factor, prime_mover_factor
from gearcat.selection.working import Working

GUESSED_EFFICIENCY = 0.9


def select(work: Working) -> list[Outcome]:
    ladders = offered(work)
    factor, raised = service_factor(work), thermal_service_factor(work)
    if raised is not None and not work.catalog.figures("thermal_ratings"):
        # The one rating then stands for both strength and heat.
        larger = max(factor, raised)
        factor = work.step("fmax", "larger factor", larger, "", "max({}, {})", factor, raised)
    check_limits(work)
    may_do, outcomes = partial(may_carry, work, work.torque * factor), []
    for ladder in ladders:
        own = work.fork()
        trial = partial(try_unit, factor, raised, printed_efficiency(own, ladder[0].series))
        outcomes.append(smallest(own, worth_trying(work.duty, ladder, may_do), trial))
    return outcomes


def service_factor(work: Working) -> Value:
    """f1, times the factors for the prime mover and for starts where the catalog has them."""
    catalog, factors = work.catalog, [application_factor(work)]
    in_f1 = any(row.field("prime_mover") for row in catalog.figures("factors", name="application"))
    engine = work.duty.text("prime_mover") not in (None, "electric")
    if catalog.figures("factors", name="prime_mover") or (engine and not in_f1):
        factors.append(prime_mover_factor(work))
    if rows := catalog.figures("factors", name="starts"):
        starts = {"starts_per_hour": work.given("starts_per_hour")}
        factors.append(look_up(work, rows, "fs", "factor for starts", starts))
    if len(factors) == 1:
        return factors[0]
    product = " · ".join(["{}"] * len(factors))
    return work.step("f", "all factors", math.prod(factors), "", product, *factors)


def printed_efficiency(work: Working, series: str) -> Value | None:
    """A combined series such as C3/C2 has the product of its parts' efficiencies."""
    find = partial(work.catalog.figure, "factors", name="efficiency")
    if figure := find(series=series) or find(series=None, size=None, ratio=None):
        return work.read(figure, "η", "efficiency")
    parts = {part: find(series=part) for part in series.split("/")}
    if not all(parts.values()):
        return None
    read = {part: work.read(parts[part], f"η({part})", f"efficiency of {part}") for part in parts}
    each = [read[part] for part in series.split("/")]
    return work.step("η", "efficiency", math.prod(each), "", " · ".join(["{}"] * len(each)), *each)


def try_unit(
    factor: Value, raised: Value | None, efficiency: Value | None, work: Working, unit: Unit
) -> None:
    """Where both a power and a torque are printed, both must do: either may be misprinted."""
    powers, torques = (ratings_of(work, unit, name) for name in ("power", "torque"))
    at_input = bool(powers) and powers[0].power_at != "output"
    power = rating(work, unit, powers, "P1N" if at_input else "PN", "rated power")
    torque = rating(work, unit, torques, "T2N", "rated output torque")
    output_rpm = work.duty.input_rpm / unit.actual_ratio
    if efficiency is None and at_input:
        efficiency = _implied_efficiency(work, power, torque, output_rpm)
    if power is not None:
        through = efficiency if at_input else None
        work.check("power", required_power(work, factor, through), power)
        work.rated_torque_nm = shaft_torque_nm(power * (through or 1), output_rpm)
    if torque is not None:
        absorbed = work.torque
        needed = work.step(
            "Tr", "required torque", absorbed * factor, "Nm", "{} · {}", absorbed, factor
        )
        work.check("torque", needed, torque)
        work.rated_torque_nm = torque
    if unit.output_rpm and at_input:
        work.motor_kw = power
    elif efficiency and not work.duty.number("motor_kw"):
        work.motor_kw = standard_motor_kw(work.duty.power_kw / efficiency)
    else:
        suggest_motor(work)
    check_start(work, unit)
    check_overhung_load(work, unit)
    check_heat(work, unit, efficiency, raised)


def required_power(work: Working, factor: Value, efficiency: Value | None) -> Value:
    """P2 · f, over the efficiency where the rating is that of the input shaft."""
    power = work.power
    if not efficiency:
        return work.step("Pr", "required power", power * factor, "kW", "{} · {}", power, factor)
    needed = power * factor / efficiency
    return work.step(
        "Pr", "required input power", needed, "kW", "{} · {} / {}", power, factor, efficiency
    )


def _implied_efficiency(
    work: Working, power: Value | None, torque: Value | None, output_rpm: float
) -> Value:
    if power and torque is not None:
        share = min(shaft_power_kw(torque, output_rpm) / power, 1)
        template = "min({} · {} / 9550 / {}, 1)"
        return work.step(
            "η", "efficiency, from the ratings", share, "", template, torque, output_rpm, power
        )
    work.consult(
        "The catalog rates input power and gives no efficiency, "
        f"so {number(GUESSED_EFFICIENCY)} is a guess."
    )
    return work.add(Value(GUESSED_EFFICIENCY, "η", "efficiency", note="guessed"))


METHOD = Method(
    select, keys=(Key("overhung_load_n", "Radial load on the output shaft.", "N", demand=True),)
)
