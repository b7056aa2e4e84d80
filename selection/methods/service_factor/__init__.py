"""The plain service-factor method, for any catalog that prints ratings and perhaps factors."""

import math
from functools import partial

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import ANY
from gearcat.selection.errors import NotServed
from gearcat.selection.factors import look_up
from gearcat.selection.ladders import (
    by_strength,
    is_wanted,
    ladder_of,
    no_ratio,
    ratios_offered,
    shortlisted,
    worth_trying,
)
from gearcat.selection.method import Method
from gearcat.selection.methods.service_factor import gear_units, gearmotors
from gearcat.selection.methods.service_factor.heat import check_heat, thermal_service_factor
from gearcat.selection.methods.service_factor.limits import check_limits, check_place
from gearcat.selection.search import Outcome, smallest
from gearcat.selection.service import application_factor, prime_mover_factor
from gearcat.selection.working import Working

CHECKS = dict.fromkeys(
    (
        *("application", "load_class", "application_factor", "prime_mover", "hours_per_day"),
        *("starts_per_hour", "site", "life_h", "fem_class", "load_spectrum"),
        *("motor_kw", "start_torque_nm", "start_ratio", "peak_torque_nm", "emergency_torque_nm"),
        *("peak_input_rpm", "overhung_load_n", "axial_load_n", "input_radial_load_n"),
    ),
    ANY,
)


def select(work: Working) -> list[Outcome]:
    duty, series = work.duty, shortlisted(work, "ratings", "gearmotors")
    if not series:
        raise _why_none(work)
    factor, raised = service_factor(work), thermal_service_factor(work)
    if raised is not None and not work.catalog.figures("thermal_ratings"):
        # The one rating then stands for both strength and heat.
        larger = max(factor, raised)
        factor = work.step("fmax", "larger factor", larger, "", "max({}, {})", factor, raised)
    check_place(work)
    trial = partial(try_unit, factor, raised)
    # A motor's power reaches the output less the losses, which are not known yet.
    needed_nm = 0 if duty.load_is_motor else duty.torque_nm * factor
    outcomes = []
    for units in series:
        free = [unit for unit in units if not gearmotors.brings_motor(unit)]
        geared = [unit for unit in units if gearmotors.brings_motor(unit)]
        ladders = [
            ladder_of(duty, (gear_units.at_ratio(duty, unit) for unit in free), by_strength),
            gearmotors.ladder(work, geared) if geared else [],
        ]
        for ladder in filter(None, ladders):
            outcomes.append(smallest(work, worth_trying(duty, ladder, needed_nm), trial))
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


def try_unit(factor: Value, raised: Value | None, work: Working, unit: Unit) -> None:
    check = gearmotors.check_listing if unit.kind == "gearmotors" else gear_units.check_ratings
    efficiency = check(work, unit, factor)
    if work.failed and not work.duty.text("size"):
        return
    check_limits(work, unit)
    check_heat(work, unit, efficiency, raised)


def _why_none(work: Working) -> NotServed:
    catalog, duty = work.catalog, work.duty
    if any(not size.ratios and is_wanted(duty, size) for size in catalog.outline()):
        return NotServed(f"it has no unit for an output speed of {number(duty.output_rpm)} rpm.")
    return no_ratio(duty, ratios_offered(catalog, duty))


METHOD = Method(select, CHECKS)
