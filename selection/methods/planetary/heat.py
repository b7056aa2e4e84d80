"""Whether the housing alone gets rid of the heat."""

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.floors import FLOOR
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.methods.planetary.formulas import thermal_capacity_kw, utilisation_pct
from gearcat.selection.working import Working


def thermal_factor(work: Working) -> Value:
    """f4, which all sizes share, and the limits of the thermal ratings."""
    ambient = work.given("ambient_c")
    rated_mounting = work.catalog.parameters.get("thermal_mounting")
    if rated_mounting and work.choice("mounting") != rated_mounting:
        work.cannot_check(
            "mounting", f"The thermal ratings hold only for {rated_mounting} mounting."
        )
    rows = work.catalog.figures("factors", name="thermal")
    at = {"ambient_c": ambient, "duty_cycle_pct": work.given("duty_cycle_pct")}
    return look_up(work, rows, "f4", "thermal factor", at, worse="lower")


def check_heat(work: Working, unit: Unit, power: Value, rated: Value, f4: Value) -> None:
    f5, site = _utilisation_factor(work, power, rated), work.choice("site")
    figure = work.catalog.figure(
        "thermal_ratings", series=unit.series, size=unit.size, condition=site
    )
    if figure:
        thermal = work.read(figure, "PG1", "thermal rating")
    else:
        thermal = work.add(Value(None, "PG1", "thermal rating", "kW"))
        _name_missing(work, unit, site, power, f4 * f5)
    capacity = thermal_capacity_kw(thermal, f4, f5)
    available = work.step("PG", "thermal capacity", capacity, "kW", "{} · {} · {}", thermal, f4, f5)
    if work.check("thermal", power, available, "cooling"):
        _check_unrounded(work, power, rated, thermal, f4, f5)


def _check_unrounded(
    work: Working, power: Value, rated: Value, thermal: Value, f4: Value, f5: Value
) -> None:
    """A unit does not run cool merely because its utilisation was rounded up to a column."""
    rows = work.catalog.figures("factors", name="utilisation")
    if power <= thermal_capacity_kw(thermal, f4, min([row.value or 0 for row in rows], default=1)):
        return
    at = {"utilisation_pct": utilisation_pct(power, rated)}
    lower = look_up(work.blank(), rows, f"{f5.symbol}'", f5.label, at, worse="lower")
    inputs = (thermal, f4, lower)
    if power > (capacity := thermal_capacity_kw(*inputs)):
        work.add(lower)
        least = work.step(
            "PG'", "thermal capacity, at least", capacity, "kW", "{} · {} · {}", *inputs
        )
        work.check("thermal_unrounded", power, least, "cooling")


def _utilisation_factor(work: Working, power: Value, rated: Value) -> Value:
    """The catalogs' examples take the nearest column: 58 % as 60 %, and 52 % as 50 %."""
    share = utilisation_pct(power, rated)
    used = work.step("u", "utilisation", share, "%", "{} / {} · 100", power, rated)
    rows = work.catalog.figures("factors", name="utilisation")
    symbol = (rows[0].symbol if rows else None) or "f5"
    at: dict[str, float] = {"utilisation_pct": used}
    if any(FLOOR in figure.marks for figure in rated.figures):
        work.assume("the lowest utilisation factor holds, since the true rating may be higher")
        at = {}
    elif "oversize" in work.explained:
        at = {}  # It is below the table, for a reason that has been given.
    label = "utilisation factor"
    return look_up(
        work, rows, symbol, label, at, worse="lower", rules={"utilisation_pct": "nearest"}
    )


def _name_missing(work: Working, unit: Unit, site: str, power: float, factors: float) -> None:
    rated = {f.size for f in work.catalog.figures("thermal_ratings", series=unit.series)}
    if 2 * len(rated) > sum(size.series == unit.series for size in work.catalog.outline()):
        what = f"The catalog gives no thermal rating for {unit.series} {unit.size} ({site})"
    else:
        what = f"The thermal ratings of {unit.series} are missing from the source"
    least = (
        f" It needs no cooling if PG1 is at least {number(power / factors)} kW." if factors else ""
    )
    work.consult(f"{what}, so ask the maker for PG1.{least}")
