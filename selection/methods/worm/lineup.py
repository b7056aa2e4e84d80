"""Which worm units stand for a duty: by series, type, ratio and input speed."""

import math
import re
from collections.abc import Collection
from typing import NamedTuple

from selection.catalog import Catalog
from selection.duty import Duty
from selection.errors import DutyError
from selection.figures import Figure
from selection.speeds import SLIP
from selection.units import (
    Unit,
    is_wanted,
    ladders_of,
    no_ratio,
    ratio_window,
    same_label,
    size_order,
    speed_error_pct,
    unit_of,
)
from selection.working import Working

SINGLE, GATE = "single", "gate"
TYPE_NAME = re.compile(r"(?P<before>A|BS|)(?P<letter>[UVO])(?P<after>D?)", re.I)
GATE_WORD = re.compile(r"\bgates?\b", re.I)


class Offer(NamedTuple):
    """A unit, and the input speeds between which it is rated."""

    unit: Unit
    slowest_rpm: float
    fastest_rpm: float


def worm_ladders(work: Working) -> list[list[Unit]]:
    """The sizes of each series, small first. A unit's variant is its type letter."""
    duty, letter = _series_and_type(work)
    gates = is_gate_duty(duty)
    low, high = ratio_window(duty)
    offered = {
        series: offers
        for series, offers in work.catalog.kept(_offers, letter).items()
        if series != GATE or gates
    }
    units = []
    for by_ratio in offered.values():
        near = (o for ratio, offers in by_ratio.items() if low <= ratio <= high for o in offers)
        units += _rated_for([o for o in near if is_wanted(duty, o.unit)], duty.input_rpm)
    hints = [
        f"Series {series} lists no ratio this close, and is made in others on request."
        for series in work.catalog.parameters.get("ratios_on_request", "").split()
        if series in offered and _falls_between(duty, series, offered[series].keys())
    ]
    if not units:
        groups = (offers for by_ratio in offered.values() for offers in by_ratio.values())
        ratios = {o.unit.ratio for offers in groups for o in offers if is_wanted(duty, o.unit)}
        raise no_ratio(duty, ratios, *hints)
    for hint in hints:
        work.caveat(hint)
    return ladders_of(duty, units)


def worth_trying(work: Working, ladder: list[Unit], least_nm: float) -> list[Unit]:
    """The ladder less the small sizes that plainly fail, but for the last, which is explained."""
    start = 0
    for place, unit in enumerate(ladder):
        if _most_torque_nm(work, unit) >= least_nm:
            break
        if abs(speed_error_pct(work.duty, unit)) <= work.duty.speed_tolerance_pct:
            start = place
    return ladder[start:]


def is_gate_duty(duty: Duty) -> bool:
    if "gate_duty" in duty.given:
        return duty.flag("gate_duty")
    named = GATE_WORD.search(duty.text("application") or "")
    return bool(named) or same_label(duty.text("series") or "", GATE)


def built_as(unit: Unit) -> str:
    """The series that holds a unit's other figures. Gate ratings are for single-reduction units."""
    return SINGLE if unit.series == GATE else unit.series


def ratings_of(catalog: Catalog, unit: Unit, name: str, basis: str) -> list[Figure]:
    """A unit's powers or torques at all its input speeds."""
    figures = catalog.figures(
        "ratings", name=name, series=unit.series, size=unit.size, ratio=unit.ratio, basis=basis
    )
    return [figure for figure in figures if _holds_for(figure, unit.variant)]


def split_type(written: str) -> tuple[str, str | None]:
    """The series and the letter of a type as the catalog names it.

    >>> [split_type(name) for name in ("O", "AU", "AVD", "bsu", "D")]
    [('single', 'O'), ('single', 'U'), ('AD', 'V'), ('BS', 'U'), ('D', None)]
    """
    found = TYPE_NAME.fullmatch(written)
    if not found:
        return written, None
    series = (found["before"] + found["after"]).upper()
    return SINGLE if series in ("", "A") else series, found["letter"].upper()


def designation(unit: Unit) -> str:
    """The other way round from `split_type`.

    >>> [designation(Unit(series, "400", 50, "V")) for series in ("single", "D", "BS", "gate")]
    ['V 400', 'VD 400', 'BSV 400', 'V 400 gate']
    """
    if unit.series in (SINGLE, GATE):
        return f"{unit.variant} {unit.size}{' gate' * (unit.series == GATE)}"
    before = unit.series.removesuffix("D")
    return f"{before}{unit.variant}{unit.series.removeprefix(before)} {unit.size}"


def _series_and_type(work: Working) -> tuple[Duty, str]:
    duty = work.duty
    series, letter = split_type(duty.text("series") or "")
    if letter is None:
        return duty, work.choice("worm_type", "V" if duty.text("mounting") == "vertical" else None)
    if duty.text("worm_type") not in (None, letter):
        raise DutyError(
            f"series {duty.text('series')} is of type {letter}, but worm_type is "
            f"{duty.text('worm_type')}. Leave out worm_type."
        )
    return duty.replace(series=series), letter


def _falls_between(duty: Duty, series: str, ratios: Collection[float]) -> bool:
    if not same_label(duty.text("series") or series, series):
        return False
    closest_pct = min(abs(duty.ratio / ratio - 1) for ratio in ratios) * 100
    return min(ratios) < duty.ratio < max(ratios) and closest_pct > duty.speed_tolerance_pct


def _most_torque_nm(work: Working, unit: Unit) -> float:
    """No rating at the duty's speed is above the torques from the next slower speed on."""
    torques = ratings_of(work.catalog, unit, "torque", "mechanical")
    by_speed = {figure.input_rpm or 0: figure.value or math.inf for figure in torques}
    slower = max((speed for speed in by_speed if speed <= work.duty.input_rpm), default=0)
    return max(torque for speed, torque in by_speed.items() if speed >= slower)


def _holds_for(figure: Figure, letter: str | None) -> bool:
    return figure.variant is None or letter in figure.variant.split("/")


def _offers(catalog: Catalog, letter: str) -> dict[str, dict[float, list[Offer]]]:
    """What is built in this type, by series and nominal ratio."""
    torques = catalog.figures("ratings", name="torque", basis="mechanical")
    # The low-speed tables name no types, yet some of their sizes are not built in all three.
    typed = {(f.series, f.size) for f in torques if f.variant}
    unbuilt = typed - {(f.series, f.size) for f in torques if f.variant and _holds_for(f, letter)}
    speeds: dict[Unit, list[float]] = {}
    for f in torques:
        built = _holds_for(f, letter) and (f.series, f.size) not in unbuilt
        if built and f.series and f.size and f.ratio and f.input_rpm:
            speeds.setdefault(Unit(f.series, f.size, f.ratio, letter), []).append(f.input_rpm)
    offers: dict[str, dict[float, list[Offer]]] = {}
    for unit, rpms in speeds.items():
        actual = unit_of(catalog, built_as(unit), unit.size, unit.ratio, None).actual
        offer = Offer(
            unit._replace(actual=actual, designation=designation(unit)), min(rpms), max(rpms)
        )
        offers.setdefault(unit.series, {}).setdefault(unit.ratio, []).append(offer)
    return offers


def _rated_for(offers: list[Offer], rpm: float) -> list[Unit]:
    """Leave out a unit that is not rated at this speed, where one at least as large is."""
    if not offers:
        return []
    rpm = min(max(rpm, min(o.slowest_rpm for o in offers)), max(o.fastest_rpm for o in offers))
    rated = [o.unit for o in offers if o.slowest_rpm * (1 - SLIP) <= rpm <= o.fastest_rpm]
    largest = max((size_order(unit.size) for unit in rated), default=size_order("0"))
    return rated + [o.unit for o in offers if size_order(o.unit.size) > largest]
