"""Helical gear units: power, starting torque and the cooling ladder."""

from functools import cache, partial

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.units import Unit, ladders_of, no_ratio, ratios_near, ratios_offered
from gearcat.selection.method import Method
from gearcat.selection.methods.helical import gear_units, motor_units
from gearcat.selection.methods.helical.cooling import ThermalFactors
from gearcat.selection.search import Outcome, smallest, worth_trying
from gearcat.selection.working import Working


def select(work: Working) -> list[Outcome]:
    # Each kind of unit has its own factors, worked out once and only if such a unit is on offer.
    for_motor_units = cache(partial(motor_units.prepare, work))
    for_gear_units = cache(partial(gear_units.prepare, work))
    thermal_factors = ThermalFactors(work)
    outcomes = []
    for ladder in _ladders(work):
        if ladder[0] in work.catalog.kept(motor_units.ratings, ladder[0].ratio):
            shared, required = for_motor_units()
            sizes = sorted(ladder, key=partial(motor_units.place_in_series, work.catalog))
            trial = partial(motor_units.try_unit, required)
        else:
            shared, required = for_gear_units()
            may_do = partial(gear_units.may_carry, work.catalog, required)
            sizes = worth_trying(work.duty, ladder, may_do)
            trial = partial(gear_units.try_unit, required, thermal_factors)
        outcomes.append(smallest(shared, sizes, trial))
    return outcomes


def _ladders(work: Working) -> list[list[Unit]]:
    catalog, duty = work.catalog, work.duty
    ratios = ratios_near(catalog, duty, "ratings", "properties")
    if found := ladders_of(duty, (unit for r in ratios for unit in catalog.kept(_units, r))):
        return found
    raise no_ratio(duty, ratios_offered(catalog, duty, "ratings", "properties"))


def _units(catalog: Catalog, ratio: float) -> list[Unit]:
    figures = catalog.figures("ratings", ratio=ratio)
    rated = (Unit(f.series, f.size, ratio) for f in figures if f.series and f.size)
    return list(dict.fromkeys([*rated, *catalog.kept(motor_units.ratings, ratio)]))


METHOD = Method(select)
