"""What a plain catalog may say besides its ratings: limits of use, starts, radial loads."""

import math

from gearcat.selection.catalog.figures import Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.methods.service_factor.offers import of_series
from gearcat.selection.working import Working

LIMITS: dict[str, tuple[str, float, str, float]] = {
    "ambient_c": ("min_ambient_c", -10, "max_ambient_c", 40),
    "altitude_m": ("min_altitude_m", -math.inf, "max_altitude_m", 1000),
}
"""The recipe's parameters for each key's limits, each with the usual one for ratings."""
USUAL_START_RATIO = 2


def check_limits(work: Working) -> None:
    catalog, duty = work.catalog, work.duty
    for key, (low_name, low, high_name, high) in LIMITS.items():
        value = duty.number(key)
        low, high = catalog.parameter(low_name, low), catalog.parameter(high_name, high)
        if value is not None and not low <= value <= high:
            limit = number(low if value < low else high)
            work.consult(f"{key} = {number(value)} is beyond {limit}, where the ratings end.")
    if duty.input_rpm > (fastest := catalog.parameter("max_input_rpm", math.inf)):
        work.consult(f"The catalog allows at most {number(fastest)} rpm at the input.")
    site = duty.text("site") or "hall"
    rated_for_site = catalog.figures("thermal_ratings", condition=site)
    if site not in catalog.parameters.get("sites", "hall").split() and not rated_for_site:
        work.consult(f"The ratings hold in a hall with free air, and the site is {site}.")
    if duty.text("load_direction") == "alternating":
        work.consult("This method has no factor for an alternating load.")


def check_start(work: Working, unit: Unit) -> None:
    """The peak, brought to the output shaft without losses, against a multiple of the rating."""
    if not work.duty.number("start_torque_nm") or work.rated_torque_nm is None:
        return
    if unit.output_rpm:
        work.caveat("start_torque_nm is not checked: a gearmotor brings its own motor.")
        return
    own_rule = "max_start_ratio" in work.catalog.parameters
    times = work.catalog.parameter("max_start_ratio", USUAL_START_RATIO)
    if not own_rule:
        work.assume(f"a start may take {number(times)} times the rated torque, gearcat's default")
    torque, ratio = work.given("start_torque_nm", "TA"), Value(unit.actual_ratio, "i")
    peak = work.step("T2A", "starting torque", torque * ratio, "Nm", "{} · {}", torque, ratio)
    rated = Value(work.rated_torque_nm, "T2N")
    limit = Value(times * rated, "", "starting torque allowed", "Nm", "{} · {}", (times, rated))
    work.check("start", peak, limit, "reject" if own_rule else "consult")


def check_overhung_load(work: Working, unit: Unit) -> None:
    load = work.duty.number("overhung_load_n")
    if load is None:
        return
    rows = of_series(work.catalog.figures("properties", name="overhung_load", size=unit.size), unit)
    label = "permitted radial load"
    if any(row.value is not None for row in rows):
        at = {"output_rpm": work.duty.input_rpm / unit.actual_ratio, "ratio": unit.ratio}
        permitted = look_up(work, rows, "Fr2", label, at, worse="lower")
    else:
        permitted = work.read(None, "Fr2", label, "N")
    work.check("overhung_load", Value(load, "Fr", unit="N"), permitted)
