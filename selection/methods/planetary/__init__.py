"""Planetary gear units: power, torque peaks, oversize, bearings and heat.

Catalogs that share the method differ only in their recipes' [parameters].
"""

from functools import partial

from selection.figures import Value, number
from selection.keys import Key
from selection.method import Method
from selection.methods.planetary.bearings import check_bearings
from selection.methods.planetary.demand import Demand, demand_of
from selection.methods.planetary.heat import check_heat, thermal_factor
from selection.methods.planetary.phases import check_phases
from selection.methods.planetary.ratings import nominal_torque, offered, rating
from selection.search import Outcome, smallest
from selection.units import Unit
from selection.working import Working

KEYS = (
    Key("peak_torque_nm", "A brief torque peak on the output shaft.", "Nm", high=1e10, demand=True),
    Key("bearing_life_h", "Life wanted of the bearings.", "h", high=1e7, demand=True),
    Key("life_h", "Life wanted.", "h", high=1e7),
    Key(
        "mounting",
        "How the unit is mounted.",
        choices=("horizontal", "vertical"),
        default="horizontal",
    ),
)


def select(work: Working) -> list[Outcome]:
    ladders = offered(work.catalog, work.duty)
    trial = partial(try_unit, demand_of(work), thermal_factor(work))
    return [smallest(work, ladder, trial) for ladder in ladders]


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
    check_heat(work, unit, demand.power, rated, f4)


def _check_torque(work: Working, unit: Unit, demand: Demand) -> None:
    """PN holds at the unit's own speed. In a unit that runs fast, it hides a lack of torque."""
    figure = nominal_torque(work.catalog, unit)
    if demand.required_torque is not None and figure:
        work.check("torque", demand.required_torque, work.read(figure, "T2N", "nominal torque"))


def _check_peaks(work: Working, demand: Demand, rated: Value) -> None:
    for name, power in demand.peaks.items():
        work.check(name, power, rated)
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
    if work.check("oversize", rated, limit, "consult") is False:
        work.consult(
            f"The unit is oversized: its rating is more than {number(times)} times the load."
        )


METHOD = Method(select, KEYS, weighs_phases=True)
