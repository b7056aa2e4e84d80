"""The units that a catalog offers, and the rating PN of each: printed, or else derived."""

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.methods.planetary.formulas import derived_rating_kw
from gearcat.selection.speeds import SLIP, rated_at, rated_speeds
from gearcat.selection.working import Working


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
