"""Helical gear units: power, starting torque and the cooling ladder."""

from functools import cache, partial

from selection.catalog import Catalog
from selection.method import Method
from selection.methods.helical import gear_units, motor_units
from selection.methods.helical.cooling import ThermalFactors
from selection.search import Outcome, smallest
from selection.units import Unit, is_wanted, ladders_of, no_ratio, ratio_window
from selection.working import Working


def select(work: Working) -> list[Outcome]:
    by_motor = work.catalog.kept(motor_units.ratings)
    # Each kind of unit has its own factors, worked out once and only if such a unit is on offer.
    for_motor_units = cache(partial(motor_units.prepare, work))
    for_gear_units = cache(partial(gear_units.prepare, work))
    thermal_factors = ThermalFactors(work)
    outcomes = []
    for ladder in _ladders(work):
        if ladder[0] in by_motor:
            shared, required = for_motor_units()
            sizes = sorted(ladder, key=partial(motor_units.place_in_series, work.catalog))
            trial = partial(motor_units.try_unit, required)
        else:
            shared, required = for_gear_units()
            sizes = gear_units.worth_trying(work.catalog, ladder, required)
            trial = partial(gear_units.try_unit, required, thermal_factors)
        outcomes.append(smallest(shared, sizes, trial))
    return outcomes


def _ladders(work: Working) -> list[list[Unit]]:
    duty, by_ratio = work.duty, work.catalog.kept(_units_by_ratio)
    low, high = ratio_window(duty)
    near = (unit for ratio, units in by_ratio.items() if low <= ratio <= high for unit in units)
    if found := ladders_of(duty, near):
        return found
    offered = [r for r, units in by_ratio.items() if any(is_wanted(duty, unit) for unit in units)]
    raise no_ratio(duty, offered)


def _units_by_ratio(catalog: Catalog) -> dict[float, list[Unit]]:
    rated = (
        Unit(f.series, f.size, f.ratio)
        for f in catalog.figures("ratings")
        if f.series and f.size and f.ratio
    )
    by_ratio: dict[float, list[Unit]] = {}
    for unit in dict.fromkeys([*rated, *catalog.kept(motor_units.ratings)]):
        by_ratio.setdefault(unit.ratio, []).append(unit)
    return by_ratio


METHOD = Method(select)
