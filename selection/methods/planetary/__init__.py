"""Planetary gear units: power, torque peaks, oversize, bearings and heat.

Catalogs that share the method differ only in their recipes' [parameters].
"""

import math
from functools import partial

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import ANY
from gearcat.selection.ladders import ladders, worth_trying
from gearcat.selection.method import Method
from gearcat.selection.methods.planetary.bearings import check_bearings
from gearcat.selection.methods.planetary.demand import Demand, demand_of
from gearcat.selection.methods.planetary.heat import check_heat, thermal_factor
from gearcat.selection.methods.planetary.phases import check_phases
from gearcat.selection.methods.planetary.ratings import nominal_torque, rating
from gearcat.selection.motors import has_start, suggest_motor
from gearcat.selection.search import Outcome, smallest
from gearcat.selection.working import Working

RATIO_STEP = 0.1
"""A duty further than this above a nominal ratio gets it only because the actual one is higher."""
TORQUE_SCATTER = 0.04
"""Printed ratings lie up to this far above what the nominal torque gives."""
CHECKS = {
    **dict.fromkeys(("application", "load_class", "application_factor", "prime_mover"), ANY),
    **dict.fromkeys(("hours_per_day", "starts_per_hour", "load_direction", "site"), ANY),
    **dict.fromkeys(("motor_kw", "start_torque_nm", "start_ratio", "peak_torque_nm"), ANY),
    **dict.fromkeys(("life_h", "bearing_life_h", "mounting"), ANY),
    "ambient_c": (-10, math.inf),
}


def select(work: Working) -> list[Outcome]:
    series = ladders(work, "ratings")
    suggest_motor(work)
    demand = demand_of(work)
    trial = partial(try_unit, demand, thermal_factor(work))
    needed = demand.required_torque
    return [smallest(work, worth_trying(work.duty, sizes, needed), trial) for sizes in series]


def try_unit(demand: Demand, f4: Value, work: Working, unit: Unit) -> None:
    rated = rating(work, unit)
    work.check("power", demand.required, rated)
    if work.failed and not work.duty.text("size"):
        return
    _check_torque(work, unit, demand)
    _check_peaks(work, demand, rated)
    if demand.equivalent:
        check_phases(work, demand, rated)
    check_bearings(work, unit, demand.torque)
    _check_oversize(work, demand.power, rated)
    power = work.running_power(unit, demand.power)
    check_heat(work, unit, power, rated, f4)
    if power is not demand.power:
        suggest_motor(work, work.running_power(unit))


def _check_torque(work: Working, unit: Unit, demand: Demand) -> None:
    """PN holds at the nominal output speed. If the duty's is lower, it hides a lack of torque."""
    figure, required = nominal_torque(work.catalog, unit), demand.required_torque
    if not figure:
        return
    if work.duty.given_as_torque or work.duty.ratio > unit.ratio * (1 + RATIO_STEP):
        read = (value for value in work.values if value.symbol == "T2N")
        nominal = next(read, None) or work.read(figure, "T2N", "nominal torque")
        work.check("torque", work.add(required), nominal)
    elif figure.value and not work.failed and required > figure.value * (1 + TORQUE_SCATTER):
        work.caveat(
            f"It carries the power at its nominal output speed. At {work.output_speed.text} the "
            f"required torque, {required.text}, is above its nominal {number(figure.value)} Nm. "
            "If the machine needs that torque, give torque_nm."
        )


def _check_peaks(work: Working, demand: Demand, rated: Value) -> None:
    for name, power in demand.peaks.items():
        # A motor that is only assumed cannot rule a size out.
        work.check(name, power, rated, "reject" if name != "peak" or has_start(work) else "consult")
    if demand.brief_peak is not None and "max_peak_load" in work.catalog.parameters:
        times = work.catalog.parameter("max_peak_load")
        limit = work.step(
            "Pmax", "limit of a brief peak", times * rated, "kW", "{} · {}", times, rated
        )
        work.check("brief_peak", demand.brief_peak, limit)


def _check_oversize(work: Working, power: Value, rated: Value) -> None:
    if "max_oversize" not in work.catalog.parameters:
        return
    times = work.catalog.parameter("max_oversize")
    limit = Value(times * power, "", "largest rating", "kW", "{} · {}", (times, power))
    why = f"It is oversized: its rating is more than {number(times)} times the load."
    work.check("oversize", rated, limit, "consult", why)


METHOD = Method(select, CHECKS, weighs_phases=True)
