"""Heat, where a plain catalog prints thermal ratings or factors for the ambient."""

import math

from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.methods.service_factor.ratings import figures_of, rating
from gearcat.selection.speeds import MOST_SLIP
from gearcat.selection.working import Working

SITES = ("confined", "hall", "outdoors")
UNCOOLED = (None, "none")
COOLINGS = ("fan", "coil", "fan_and_coil", "cooler")
USUAL_RATED_AMBIENT_C = 20


def thermal_service_factor(work: Working) -> Value | None:
    """A factor for the ambient that raises the load. `thermal` ones lower the rating instead."""
    rows = work.catalog.figures("factors", name="thermal_service")
    return look_up(work, rows, "fa", "thermal service factor", _climate(work)) if rows else None


def check_heat(work: Working, unit: Unit, efficiency: Value | None, raised: Value | None) -> None:
    """Without cooling first, and then with each kind that the catalog rates."""
    of_size = work.catalog.figures("thermal_ratings", size=unit.size)
    printed = [figure for figure in of_size if figure.series in (unit.series, None)]
    if not printed:
        _check_rated_by_speed(work, unit, efficiency, raised)
        return
    for cooling, rows in _by_cooling(work, printed).items():
        at = {"ratio": unit.ratio or math.nan, "input_rpm": _tabulated_rpm(work, unit, rows)}
        at["ambient_c"] = work.given("ambient_c")
        label = "thermal rating" + f" with {cooling}".replace("_", " ") * (cooling != "none")
        limit = look_up(work, rows, "PG1", label, at, worse="lower")
        if work.on_floors and len(limit.cells) == 1 and limit.cells[0].doubtful:
            del work.values[-1], work.figures[-1]
            limit = work.read(limit.cells[0], "PG1", label)
        if _carries(work, unit, cooling, limit, efficiency, raised):
            work.cool(cooling)
            return


def _tabulated_rpm(work: Working, unit: Unit, rows: list[Figure]) -> float:
    """The unit's input speed, or the table's name for a motor of that speed."""
    rpm = unit.output_rpm(work.duty.input_rpm) * unit.actual_ratio or work.duty.input_rpm
    speeds = [row.input_rpm for row in rows if row.input_rpm]
    if not speeds or min(speeds) <= rpm <= max(speeds):
        return round(rpm, 6)
    return next((speed for speed in speeds if abs(speed / rpm - 1) <= MOST_SLIP), rpm)


def _check_rated_by_speed(
    work: Working, unit: Unit, efficiency: Value | None, raised: Value | None
) -> None:
    """Thermal figures may also stand in the rating tables, beside the mechanical ones."""
    powers, torques = (
        figures_of(work.catalog, unit, name, "thermal") for name in ("power", "torque")
    )
    limit = rating(work, unit, torques or powers, "TG1" if torques else "PG1", "thermal rating")
    if limit is not None:
        _carries(work, unit, "none", limit, efficiency, raised)
    elif work.catalog.figures("thermal_ratings", series=unit.series):
        work.consult(f"The catalog rates the heat of other sizes, but not of {unit.size}.")
    else:
        work.caveat("The catalog gives this unit no thermal rating, so heat is not checked.")


def _by_cooling(work: Working, printed: list[Figure]) -> dict[str, list[Figure]]:
    """A condition that is no site counts as cooling, whatever it is called."""
    groups: dict[str | None, list[Figure]] = {}
    for figure in printed:
        groups.setdefault(figure.field("condition"), []).append(figure)
    site = work.choice("site")
    by_site = groups.get(site) or [f for name in SITES for f in groups.get(name, [])]
    if by_site and site not in groups:
        work.cannot_check("site", f"The catalog has no thermal rating for the site {site}.")
    uncooled = by_site + [f for name in UNCOOLED for f in groups.get(name, [])]
    names = [name for name in (*COOLINGS, *groups) if name and name not in (*SITES, *UNCOOLED)]
    cooled = {name: groups[name] for name in names if name in groups}
    return {"none": uncooled} | cooled if uncooled else cooled


def _carries(
    work: Working,
    unit: Unit,
    cooling: str,
    limit: Value,
    efficiency: Value | None,
    raised: Value | None,
) -> bool:
    factors = work.catalog.figures("factors", name="thermal")
    if rows := [row for row in factors if row.field("condition") == cooling] or factors:
        factor = look_up(work, rows, "ft", "thermal factor", _climate(work), worse="lower")
        symbol, capacity = limit.symbol[:2], limit * factor
        limit = work.step(
            symbol, "thermal capacity", capacity, limit.unit, "{} · {}", limit, factor
        )
    elif raised is None and not any(figure.field("ambient_c") for figure in limit.figures):
        rated_c = work.catalog.parameter("thermal_ambient_c", USUAL_RATED_AMBIENT_C)
        if work.given("ambient_c") > rated_c:
            reason = f"The thermal rating has no factor for more than {number(rated_c)} °C."
            work.cannot_check("ambient_c", reason)
    load = work.torque if limit.unit == "Nm" else work.running_power(unit)
    if efficiency and load.unit == "kW" and not work.duty.load_is_motor:
        load = Value(load / efficiency, "P1", "input power", "kW", "{} / {}", (load, efficiency))
    if raised is not None:
        load = Value(load * raised, "", "thermal load", load.unit, "{} · {}", (load, raised))
    name = "thermal" if cooling == "none" else f"thermal_{cooling}"
    return bool(work.check(name, load, limit, "cooling"))


def _climate(work: Working) -> dict[str, float]:
    return {name: work.given(name) for name in ("ambient_c", "duty_cycle_pct")}
