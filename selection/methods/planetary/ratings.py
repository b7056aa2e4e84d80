"""The units that a catalog offers, and the rating PN of each: printed, or else derived."""

import math

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import (
    Unit,
    ladders_of,
    no_ratio,
    ratios_near,
    ratios_offered,
    unit_of,
)
from gearcat.selection.duty.model import Duty
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.methods.planetary.formulas import derived_rating_kw
from gearcat.selection.speeds import SAME_SPEED, SLIP, rated_at, rated_speeds
from gearcat.selection.working import Working


def offered(catalog: Catalog, duty: Duty) -> list[list[Unit]]:
    ratios = ratios_near(catalog, duty, "ratings", "ratios")
    if found := ladders_of(duty, (unit for r in ratios for unit in catalog.kept(_units, r))):
        return found
    raise no_ratio(duty, ratios_offered(catalog, duty, "ratings", "ratios"))


def may_carry(work: Working, required_kw: float, unit: Unit) -> bool:
    most = work.catalog.kept(_most_kw_per_rpm, unit.series, unit.size, unit.ratio)
    return most * work.duty.input_rpm >= required_kw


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
    slowest, fastest = work.catalog.kept(rated_speeds)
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


def _units(catalog: Catalog, ratio: float) -> list[Unit]:
    """Where the recipe says that ratings are lost, the actual ratios tell which units exist."""
    lost = catalog.parameters.get("derive_power_for", "").split()
    unrated = [f for f in catalog.figures("ratios", ratio=ratio) if f.series in lost]
    keys = dict.fromkeys(
        (f.series, f.size) for f in catalog.figures("ratings", ratio=ratio) + unrated
    )
    return [unit_of(catalog, series, size, ratio, None) for series, size in keys if series and size]


def _most_kw_per_rpm(catalog: Catalog, series: str, size: str, ratio: float) -> float:
    """A bound on PN / n1 at any speed. There is none where a figure is in doubt."""
    if printed := catalog.figures("ratings", name="power", series=series, size=size, ratio=ratio):
        sure = [
            f.value / f.input_rpm for f in printed if f.value and f.input_rpm and not f.doubtful
        ]
        return max(sure) * (1 + SAME_SPEED) if len(sure) == len(printed) else math.inf
    torque = nominal_torque(catalog, Unit(series, size, ratio))
    if torque and torque.value and not torque.doubtful:
        return derived_rating_kw(torque.value, 1 + SAME_SPEED, ratio)
    return math.inf
