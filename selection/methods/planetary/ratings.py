"""The units that a catalog offers, and the rating PN of each: printed, or else derived."""

from selection.catalog import Catalog
from selection.duty import Duty
from selection.errors import NotServed
from selection.figures import Figure, Value, number
from selection.mechanics import shaft_torque_nm
from selection.methods.planetary.formulas import derived_rating_kw
from selection.speeds import SLIP, rated_at
from selection.units import Unit, is_wanted, ladders_of, no_ratio, ratio_window, unit_of
from selection.working import Working


def offered(catalog: Catalog, duty: Duty) -> list[list[Unit]]:
    by_ratio = catalog.kept(_units_by_ratio)
    low, high = ratio_window(duty)
    near = (unit for ratio, units in by_ratio.items() if low <= ratio <= high for unit in units)
    if found := ladders_of(duty, near):
        return found
    wanted = [ratio for ratio, units in by_ratio.items() if any(is_wanted(duty, u) for u in units)]
    raise NotServed(no_ratio(duty, wanted))


def rating(work: Working, unit: Unit) -> Value:
    """PN at the duty's input speed."""
    printed = work.catalog.figures(
        "ratings", name="power", series=unit.series, size=unit.size, ratio=unit.ratio
    )
    rated = rated_at(work, printed, "PN", "rated power") if printed else _derived(work, unit)
    work.rated_torque_nm = shaft_torque_nm(rated, work.duty.input_rpm / unit.ratio)
    torque = nominal_torque(work.catalog, unit)
    if torque and torque.value and not torque.doubtful:
        work.rated_torque_nm = min(work.rated_torque_nm, torque.value)
    return rated


def nominal_torque(catalog: Catalog, unit: Unit) -> Figure | None:
    figures = catalog.figures("properties", name="nominal_torque", size=unit.size)
    return next((figure for figure in figures if figure.series in (unit.series, None)), None)


def _derived(work: Working, unit: Unit) -> Value:
    """Beyond the tabulated speeds, it promises no more than a printed rating would."""
    torque = work.read(nominal_torque(work.catalog, unit), "T2N", "nominal torque", "Nm")
    speed = work.input_speed
    slowest, fastest = work.catalog.kept(_tabulated_speeds)
    if not slowest * (1 - SLIP) <= speed <= fastest:
        work.consult(
            f"{number(speed)} rpm is beyond the tables, which rate input speeds from "
            f"{number(slowest)} to {number(fastest)} rpm."
        )
    if speed > fastest > 0:
        speed = Value(fastest, "n1max", "fastest rated speed", "rpm")
    inputs = (torque, speed, Value(unit.ratio, "iN", "nominal ratio"))
    power = derived_rating_kw(*inputs)
    rated = work.step("PN", "rated power (derived)", power, "kW", "{} · {} / {} / 9550", *inputs)
    work.details["rating"] = "derived"
    work.caveat(
        f"PN = {rated.text} is derived from the nominal torque, not printed: the source has lost "
        f"the power table of {unit.series} at ratio {number(unit.ratio)}."
    )
    return rated


def _tabulated_speeds(catalog: Catalog) -> tuple[float, float]:
    speeds = {figure.input_rpm for figure in catalog.figures("ratings") if figure.input_rpm}
    return min(speeds, default=0), max(speeds, default=0)


def _units_by_ratio(catalog: Catalog) -> dict[float, list[Unit]]:
    """Where the recipe says that ratings are lost, the actual ratios tell which units exist."""
    lost = catalog.parameters.get("derive_power_for", "").split()
    figures = catalog.figures("ratings") + [
        f for f in catalog.figures("ratios") if f.series in lost
    ]
    by_ratio: dict[float, list[Unit]] = {}
    for series, size, ratio in dict.fromkeys((f.series, f.size, f.ratio) for f in figures):
        if series and size and ratio and ratio > 0:
            by_ratio.setdefault(ratio, []).append(unit_of(catalog, series, size, ratio, None))
    return by_ratio
