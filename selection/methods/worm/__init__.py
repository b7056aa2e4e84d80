"""Worm gear units: single and double reduction, heliworm, and gate duty."""

import math
from functools import partial
from typing import NamedTuple

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.keys import ANY
from gearcat.selection.errors import DutyError
from gearcat.selection.ladders import worth_trying
from gearcat.selection.method import Method
from gearcat.selection.methods.worm import capacity, shafts
from gearcat.selection.methods.worm.lineup import GATE, SINGLE, built_as, worm_ladders
from gearcat.selection.methods.worm.loads import Factors, service_factors
from gearcat.selection.methods.worm.starting import check_starting
from gearcat.selection.search import Outcome, smallest
from gearcat.selection.working import Working

CHECKS = {
    **dict.fromkeys(("application", "load_class", "application_factor", "prime_mover"), ANY),
    **dict.fromkeys(("hours_per_day", "starts_per_hour", "mounting", "worm_type"), ANY),
    **dict.fromkeys(("motor_kw", "start_torque_nm", "start_ratio", "peak_torque_nm"), ANY),
    **dict.fromkeys(("overhung_load_n", "overhung_member", "pitch_radius_mm"), ANY),
    **dict.fromkeys(("self_locking", "reversible"), ANY),
    "ambient_c": (-10, math.inf),
}
LEAST_EFFICIENCY = 0.1
"""No worm unit gives out less of its motor's power, so no size is passed over unfairly."""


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
    needed = work.torque * demands.factors.mechanical
    needed *= LEAST_EFFICIENCY if work.duty.load_is_motor else 1
    trial = partial(try_unit, demands)
    return [smallest(work, worth_trying(work.duty, sizes, needed), trial) for sizes in series]


def try_unit(demands: Demands, work: Working, unit: Unit) -> None:
    rated = capacity.check_ratings(work, unit, demands.factors)
    if demands.overload is not None:
        capacity.check_peak(work, rated, demands.overload)
    if demands.overhung is not None:
        shafts.check_overhung(work, unit, demands.overhung)
    if work.failed:
        return
    capacity.choose_motor(work, unit, rated)
    if demands.overload is not None:
        capacity.check_start(work, unit, demands.overload)
    shafts.check_standard_shaft(work, unit)
    check_starting(work, unit)
    _note_series(work, unit)


def _note_series(work: Working, unit: Unit) -> None:
    if unit.series == GATE:
        work.caveat("These ratings are for gates only. The usual service factors are applied.")
    # A single-reduction size without any exact ratios is listed by its actual ones.
    exact = unit[:2] in work.catalog.kept(_with_exact_ratios)
    printed = work.catalog.figure("ratios", series=built_as(unit), size=unit.size, ratio=unit.ratio)
    if not printed and (exact or unit.series != SINGLE):
        work.assume("the ratio is nominal, since the catalog prints no exact one for this unit")


def _with_exact_ratios(catalog: Catalog) -> set[tuple[str, str]]:
    return {size[:2] for size in catalog.outline() if size.has_actual_ratios}


METHOD = Method(select, CHECKS)
