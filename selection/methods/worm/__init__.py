"""Worm gear units: single and double reduction, heliworm, and gate duty."""

from functools import partial
from typing import NamedTuple

from gearcat.selection.catalog.figures import Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.errors import DutyError
from gearcat.selection.method import Method
from gearcat.selection.methods.worm import capacity, shafts
from gearcat.selection.methods.worm.keys import KEYS
from gearcat.selection.methods.worm.lineup import GATE, SINGLE, may_carry, worm_ladders
from gearcat.selection.methods.worm.loads import Factors, service_factors
from gearcat.selection.methods.worm.starting import check_starting
from gearcat.selection.search import Outcome, smallest, worth_trying
from gearcat.selection.working import Working

THIN_AIR_M = 1000


class Demands(NamedTuple):
    """What is worked out once for all sizes."""

    factors: Factors
    overload: Value | None
    overhung: Value | None


def select(work: Working) -> list[Outcome]:
    if work.duty.flag("self_locking") and work.duty.flag("reversible"):
        raise DutyError("no unit is both self_locking and reversible. Keep one.")
    series = worm_ladders(work)
    demands = Demands(
        service_factors(work), capacity.overload_factor(work), shafts.overhung_load(work)
    )
    _note_unrated_conditions(work)
    may_do = partial(may_carry, work, work.torque * demands.factors.mechanical)
    trial = partial(try_unit, demands)
    return [smallest(work, worth_trying(work.duty, sizes, may_do), trial) for sizes in series]


def try_unit(demands: Demands, work: Working, unit: Unit) -> None:
    rated = capacity.check_ratings(work, unit, demands.factors)
    if demands.overload is not None:
        capacity.check_peak(work, rated, demands.overload)
    if demands.overhung is not None:
        shafts.check_overhung(work, unit, demands.overhung)
    if work.failed:
        return
    rated_input = capacity.rated_input_power(work, unit)
    if demands.overload is not None:
        capacity.check_start(work, rated_input, demands.overload)
    capacity.choose_motor(work, rated_input, rated)
    shafts.check_standard_shaft(work, unit)
    check_starting(work, unit)
    _note_series(work, unit)


def _note_series(work: Working, unit: Unit) -> None:
    if unit.series == GATE:
        work.caveat("These ratings are for gates only. The usual service factors are applied.")
    # A single-reduction size without any exact ratios is listed by its actual ones.
    exact = any(size[:2] == unit[:2] for size in work.catalog.outline("ratios"))
    if unit.actual is None and (exact or unit.series != SINGLE):
        work.assume("the ratio is nominal, since the catalog prints no exact one for this unit")


def _note_unrated_conditions(work: Working) -> None:
    duty = work.duty
    harsh = {
        "a reversing load": duty.text("load_direction") == "alternating",
        "a confined site": duty.text("site") == "confined",
        "altitude": (duty.number("altitude_m") or 0) > THIN_AIR_M,
    }
    for condition in (name for name, present in harsh.items() if present):
        work.caveat(f"The catalog has no factor for {condition}. Name it in the enquiry.")


METHOD = Method(select, KEYS)
