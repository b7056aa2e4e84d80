"""Helical gear units: power, starting torque and the cooling ladder."""

import math
from functools import cache, partial

from gearcat.selection.duty.keys import ANY
from gearcat.selection.ladders import (
    by_name,
    by_strength,
    ladder_of,
    no_ratio,
    ratios_offered,
    shortlisted,
    worth_trying,
)
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.method import Method
from gearcat.selection.methods.helical import gear_units, motor_units
from gearcat.selection.methods.helical.cooling import ThermalFactors
from gearcat.selection.search import Outcome, smallest
from gearcat.selection.working import Working

CHECKS = {
    **dict.fromkeys(("application", "load_class", "application_factor", "prime_mover"), ANY),
    **dict.fromkeys(("hours_per_day", "starts_per_hour"), ANY),
    **dict.fromkeys(("motor_kw", "start_torque_nm", "start_ratio"), ANY),
    "ambient_c": (-10, math.inf),
}


def select(work: Working) -> list[Outcome]:
    catalog, duty = work.catalog, work.duty
    # Each kind of unit has its own factors, worked out once and only if such a unit is on offer.
    for_motor_units = cache(partial(motor_units.prepare, work))
    for_gear_units = cache(partial(gear_units.prepare, work))
    thermal_factors = ThermalFactors(work)
    outcomes = []
    for units in shortlisted(work, "ratings", "models"):
        if motor_units.takes_a_motor(catalog, units[0]):
            shared, required = for_motor_units()
            listed = (unit for unit in units if motor_units.largest_motor(catalog, unit))
            # The numbers of the sizes that have ratings are not in order.
            sizes = ladder_of(duty, listed, by_name if units[0].kind == "models" else by_strength)
            trial = partial(motor_units.try_unit, required)
        else:
            shared, required = for_gear_units()
            needed_nm = shaft_torque_nm(required, duty.output_rpm)
            sizes = worth_trying(duty, ladder_of(duty, units), needed_nm)
            trial = partial(gear_units.try_unit, required, thermal_factors)
        outcomes.append(smallest(shared, sizes, trial))
    if not outcomes:
        raise no_ratio(duty, ratios_offered(catalog, duty))
    return outcomes


METHOD = Method(select, CHECKS)
