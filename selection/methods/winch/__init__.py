"""Winch drives, rated by FEM load spectrum and life. docs/methods/winch.md has the formulas."""

import math
from functools import partial

from gearcat.selection.catalog.figures import number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import ANY
from gearcat.selection.duty.model import Duty
from gearcat.selection.ladders import is_on_speed, ladders
from gearcat.selection.machines.vocabulary import words
from gearcat.selection.method import Method
from gearcat.selection.methods.winch.bearing import check_bearing
from gearcat.selection.methods.winch.brake import size_brake
from gearcat.selection.methods.winch.heat import Heat, check_heat, work_out_heat
from gearcat.selection.methods.winch.load import Load, work_out_load
from gearcat.selection.methods.winch.motor import check_input_load, check_speeds, choose_motor
from gearcat.selection.methods.winch.overloads import check_overloads
from gearcat.selection.methods.winch.rating import limit, rated_torque
from gearcat.selection.search import Outcome, Trial, smallest
from gearcat.selection.working import Working

OWN_KEYS = (
    *("load_spectrum", "utilisation_class", "fem_class", "hold_torque_nm", "parking_brake"),
    *("rope_pull_kn", "rope_speed_m_min", "rope_diameter_mm", "rope_layers", "rope_position_mm"),
    *("drum_diameter_mm", "drum_length_mm"),
)
"""Any of these makes a duty a winch's."""
CHECKS = {
    **dict.fromkeys((*OWN_KEYS, "application", "life_h", "bearing_life_h"), ANY),
    **dict.fromkeys(("hours_per_day", "starts_per_hour", "peak_torque_nm", "peak_input_rpm"), ANY),
    **dict.fromkeys(("motor_kw", "start_torque_nm", "start_ratio", "brake_torque_nm"), ANY),
    **dict.fromkeys(("motor_inertia_kgm2", "load_inertia_kgm2", "input_radial_load_n"), ANY),
    "mounting": frozenset({"horizontal"}),
    "altitude_m": ANY,
}
INVITING_KEYS = frozenset({"catalog", "series", "size", *OWN_KEYS})
WINCH_WORDS = frozenset({"winch", "hoist"})


def declines(duty: Duty) -> str | None:
    if duty.given.keys() & INVITING_KEYS or WINCH_WORDS & words(duty.text("application") or ""):
        return None
    return "its units sit inside a rope drum. Give load_spectrum for a winch."


def select(work: Working) -> list[Outcome]:
    series = ladders(work, "life_ratings")
    load = work_out_load(work)
    _mind_service(work)
    trial = partial(try_unit, load, work_out_heat(work, load))
    return [_search(work, ladder, trial) for ladder in series]


def try_unit(load: Load, heat: Heat, work: Working, unit: Unit) -> None:
    work.rated_torque_nm = rated = rated_torque(work, unit, load)
    work.check("torque", load.torque, rated)
    static = limit(work, unit, "static_torque", "M2STATIC")
    work.check("static_torque", load.hold, static)
    if "peak_torque_nm" in work.duty.given:
        work.check("peak", work.given("peak_torque_nm", "M2peak"), static)
    check_speeds(work, unit, load)
    if work.failed:
        return
    choose_motor(work, unit, load, heat.highest_kw)
    check_overloads(work, unit, load)
    check_bearing(work, unit, load)
    check_input_load(work, unit, load)
    size_brake(work, unit, load, static)
    check_heat(work, unit, load, heat)


def _mind_service(work: Working) -> None:
    classed = not work.duty.given.keys().isdisjoint(("load_spectrum", "fem_class"))
    is_winch = WINCH_WORDS & words(work.duty.text("application") or "")
    if classed or is_winch or "advised_fem_class" in work.details:
        work.covers("application")
    if unused := sorted(work.duty.given.keys() & {"application_factor", "load_class"}):
        work.caveat(f"The load spectrum and the life take the place of {' and '.join(unused)}.")
    slow_rpm = work.catalog.parameter("slow_output_rpm")
    if work.duty.output_rpm < slow_rpm:
        more_pct = (work.catalog.parameter("slow_oil_factor") - 1) * 100
        work.caveat(f"Below {number(slow_rpm)} rpm the unit takes {number(more_pct)} % more oil.")


def _search(work: Working, ladder: list[Unit], trial: Trial) -> Outcome:
    """Each size is tried at its nearest ratio. But the next ratio may be a third stronger."""
    outcome = smallest(work, ladder, trial)
    found, rejected = outcome
    if not found:
        others = ([*ladder[:-1], unit] for unit in _other_ratios(work, ladder[-1]))
        return next(
            (o for rungs in others if (o := smallest(work, rungs, trial)).candidate), outcome
        )
    smaller = next((unit for unit in ladder if rejected and unit.size == rejected.size), None)
    for unit in _other_ratios(work, smaller) if smaller else ():
        other = smallest(work, [unit], trial).candidate
        if other and other.verdict != "consult":
            found.caveats += (
                f"The smaller size {unit.size} carries the load at ratio {number(unit.ratio)}, "
                f"with the drum speed {other.speed_error_pct:+.1f} % off.",
            )
            break
    return outcome


def _other_ratios(work: Working, unit: Unit) -> list[Unit]:
    """Those of the same size that keep the speed within its tolerance, nearest first."""
    units = (u for units in work.shortlist for u in units if u[:2] == unit[:2])
    near = [u for u in units if u.ratio != unit.ratio and is_on_speed(work.duty, u)]
    return sorted(near, key=lambda other: abs(math.log(other.ratio / work.duty.ratio)))


METHOD = Method(select, CHECKS, weighs_phases=True, declines=declines)
