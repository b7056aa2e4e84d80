"""The three conditions under which an equivalent load may stand for a varying one."""

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.mechanics import shaft_power_kw
from gearcat.selection.methods.planetary.demand import Demand
from gearcat.selection.working import Working


def check_phases(work: Working, demand: Demand, rated: Value) -> None:
    phases = [(shaft_power_kw(p.torque_nm, p.output_rpm), p.time_pct) for p in work.duty.phases]
    lightest = Value(min(phases)[0], "Pmin", "lightest phase", "kW")
    heaviest = Value(max(phases)[0], "Ptop", "heaviest phase", "kW")
    work.check("heaviest_phase", heaviest, _share(work, "max_phase_load", rated))

    time = sum(time for power, time in phases if power > rated) if rated.known else None
    overload = Value(time, "Xover", "time above the rating", "%", "Σ X where P > {}", (rated,))
    allowed = Value(work.catalog.parameter("max_overload_time_pct"), unit="%")
    work.check("overload_time", overload, allowed)

    floor = _share(work, "min_phase_load", rated)
    if lightest < floor and heaviest * demand.service_factor <= rated:
        work.caveat(
            "A phase is too light for the equivalent load to hold, but the unit would carry the "
            "heaviest phase all the time."
        )
    # A larger unit only makes this one worse, so it cannot reject a size.
    elif work.check("lightest_phase", floor, lightest, "consult") is False:
        work.consult(
            f"The lightest phase, {lightest.text}, is below {number(floor)} kW, where the "
            "catalog's equivalent load no longer holds."
        )


def _share(work: Working, parameter: str, rated: Value) -> Value:
    times = work.catalog.parameter(parameter)
    return Value(times * rated, "", parameter.replace("_", " "), "kW", "{} · {}", (times, rated))
