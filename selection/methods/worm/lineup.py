"""Which worm units stand for a duty: by series, type, ratio and input speed."""

import math
import re
from collections.abc import Collection
from typing import NamedTuple

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.catalog.store import Listed
from gearcat.selection.catalog.units import (
    Unit,
    is_wanted,
    ladders_of,
    no_ratio,
    ratios_near,
    same_label,
    size_order,
    unit_of,
)
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.speeds import SLIP
from gearcat.selection.working import Working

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
    catalog, gates = work.catalog, is_gate_duty(duty)
    near: dict[str, list[Offer]] = {}
    for ratio in ratios_near(catalog, duty, "ratings"):
        for offer in catalog.kept(_offers, letter, ratio):
            if (gates or offer.unit.series != GATE) and is_wanted(duty, offer.unit):
                near.setdefault(offer.unit.series, []).append(offer)
    units = [unit for offers in near.values() for unit in _rated_for(offers, duty.input_rpm)]
    hints = [
        f"Series {series} lists no ratio this close, and is made in others on request."
        for series in catalog.parameters.get("ratios_on_request", "").split()
        if _falls_between(duty, series, catalog.kept(_ratios_of, series))
    ]
    if not units:
        sizes = (s for s in catalog.kept(_built, letter) if gates or s.series != GATE)
        raise no_ratio(duty, {r for s in sizes if is_wanted(duty, s) for r in s.ratios}, *hints)
    for hint in hints:
        work.caveat(hint)
    return ladders_of(duty, units)


def may_carry(work: Working, least_nm: float, unit: Unit) -> bool:
    """No rating at the duty's speed is above the torques from the next slower speed on."""
    torques = ratings_of(work.catalog, unit, "torque", "mechanical")
    by_speed = {f.input_rpm or 0: math.inf if f.doubtful else f.value or 0 for f in torques}
    slower = max((speed for speed in by_speed if speed <= work.duty.input_rpm), default=0)
    return any(torque >= least_nm for speed, torque in by_speed.items() if speed >= slower)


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
    if not ratios or not same_label(duty.text("series") or series, series):
        return False
    closest_pct = min(abs(duty.ratio / ratio - 1) for ratio in ratios) * 100
    return min(ratios) < duty.ratio < max(ratios) and closest_pct > duty.speed_tolerance_pct


def _holds_for(printed: Figure | Listed, letter: str | None) -> bool:
    return printed.variant is None or letter in printed.variant.split("/")


def _ratios_of(catalog: Catalog, series: str) -> set[float]:
    return {ratio for size in catalog.outline() if size.series == series for ratio in size.ratios}


def _built(catalog: Catalog, letter: str) -> list[Listed]:
    """The low-speed tables name no types, yet some of their sizes are not built in all three."""
    typed = [size for size in catalog.outline() if size.variant]
    unbuilt = {s[:2] for s in typed} - {s[:2] for s in typed if _holds_for(s, letter)}
    return [s for s in catalog.outline() if _holds_for(s, letter) and s[:2] not in unbuilt]


def _offers(catalog: Catalog, letter: str, ratio: float) -> list[Offer]:
    built = {size[:2] for size in catalog.kept(_built, letter)}
    speeds: dict[tuple[str, str], list[float]] = {}
    for f in catalog.figures("ratings", ratio=ratio, name="torque", basis="mechanical"):
        if f.series and f.size and f.input_rpm and _holds_for(f, letter):
            speeds.setdefault((f.series, f.size), []).append(f.input_rpm)
    offers = []
    for series, size in filter(built.__contains__, speeds):
        unit, rpms = Unit(series, size, ratio, letter), speeds[series, size]
        actual = unit_of(catalog, built_as(unit), size, ratio, None).actual
        unit = unit._replace(actual=actual, designation=designation(unit))
        offers.append(Offer(unit, min(rpms), max(rpms)))
    return offers


def _rated_for(offers: list[Offer], rpm: float) -> list[Unit]:
    """Leave out a unit that is not rated at this speed, where one at least as large is."""
    if not offers:
        return []
    rpm = min(max(rpm, min(o.slowest_rpm for o in offers)), max(o.fastest_rpm for o in offers))
    rated = [o.unit for o in offers if o.slowest_rpm * (1 - SLIP) <= rpm <= o.fastest_rpm]
    largest = max((size_order(unit.size) for unit in rated), default=size_order("0"))
    return rated + [o.unit for o in offers if size_order(o.unit.size) > largest]
