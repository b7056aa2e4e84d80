"""The units with a free input shaft, which are rated by power and by heat."""

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.machines.vocabulary import words
from gearcat.selection.mechanics import shaft_torque_nm
from gearcat.selection.methods.helical.cooling import ThermalFactors, check_heat
from gearcat.selection.methods.helical.service import service_factor
from gearcat.selection.methods.helical.torques import check_start, check_torque
from gearcat.selection.motors import suggest_motor
from gearcat.selection.speeds import rated_at
from gearcat.selection.working import Working


def prepare(start: Working) -> tuple[Working, Value]:
    """What all sizes share, and the power that they must be rated for: Pe · f."""
    work = start.fork()
    factor, power = service_factor(work), work.power
    required = work.step("Pr", "required power", power * factor, "kW", "{} · {}", power, factor)
    if tolerance := work.catalog.parameters.get("ratio_tolerance_pct"):
        work.assume(f"the ratio is the nominal one, which the maker keeps to about {tolerance} %")
    if any("calculation_on_request" in figure.marks for figure in work.figures):
        work.caveat("The maker offers a detailed calculation for this driven machine.")
    if "mill" in words(work.duty.text("application") or ""):
        work.caveat("For mills the maker advises forced lubrication.")
    suggest_motor(work)
    return work, required


def try_unit(required: Value, factors: ThermalFactors, work: Working, unit: Unit) -> None:
    rated = rated_at(work, _ratings(work.catalog, unit), "PN", "rated power")
    work.rated_torque_nm = shaft_torque_nm(rated, work.duty.input_rpm / unit.ratio)
    work.check("power", required, rated)
    check_torque(work, unit, required, rated)
    check_start(work, rated)
    if work.failed:
        return
    forced = any("forced_lubrication" in figure.marks for figure in rated.figures)
    work.details["forced_lubrication"] = forced
    if forced:
        work.caveat("This rating needs forced lubrication by a pump.")
    power = work.running_power(unit)
    suggest_motor(work, power)
    check_heat(work, unit, power, factors)


def _ratings(catalog: Catalog, unit: Unit) -> list[Figure]:
    return catalog.figures(
        "ratings", name="power", series=unit.series, size=unit.size, ratio=unit.ratio
    )
