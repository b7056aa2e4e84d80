"""Which worm units stand for a duty: by series, type, ratio and input speed."""

import math
import re
from collections.abc import Collection

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.catalog.units import Listed, Unit, same_label, size_order
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.ladders import is_wanted, ladder_of, no_ratio
from gearcat.selection.speeds import SLIP
from gearcat.selection.working import Working

SINGLE, GATE = "single", "gate"
TYPE_NAME = re.compile(r"(?P<before>A|BS|)(?P<letter>[UVO])(?P<after>D?)", re.I)
GATE_WORD = re.compile(r"\bgates?\b", re.I)


def worm_ladders(work: Working) -> list[list[Unit]]:
    """The sizes of each series, small first. A unit's variant is its type letter."""
    duty, letter = _series_and_type(work)
    catalog, gates, named = work.catalog, is_gate_duty(duty), duty.named_unit
    typed: dict[Unit, Unit | None] = catalog.kept(_typed, letter)
    near: dict[str, list[Unit]] = {}
    for units in work.shortlist:
        if _holds_for(units[0], letter) and (gates or units[0].series != GATE):
            for listed in units:
                if listed not in typed:
                    typed[listed] = _of_type(catalog, listed, letter)
                if (unit := typed[listed]) and (not named or is_wanted(duty, unit)):
                    near.setdefault(unit.series, []).append(unit)
    hints = [
        f"Series {series} lists no ratio this close, and is made in others on request."
        for series in catalog.parameters.get("ratios_on_request", "").split()
        if _falls_between(duty, series, catalog.kept(_ratios_of, series))
    ]
    if not near:
        sizes = (s for s in catalog.kept(_built, letter) if gates or s.series != GATE)
        raise no_ratio(duty, {r for s in sizes if is_wanted(duty, s) for r in s.ratios}, *hints)
    for hint in hints:
        work.caveat(hint)
    return [ladder_of(duty, _rated_for(units, duty.input_rpm)) for units in near.values()]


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
    vertical = duty.text("mounting") == "vertical"
    named, letter = letter, letter or work.choice("worm_type", "V" if vertical else None)
    work.covers("worm_type")
    if letter == "V":
        work.covers("mounting")
    if named is None:
        return duty, letter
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


def _holds_for(printed: Figure | Listed | Unit, letter: str | None) -> bool:
    return printed.variant is None or letter in printed.variant.split("/")


def _ratios_of(catalog: Catalog, series: str) -> set[float]:
    return {ratio for size in catalog.outline() if size.series == series for ratio in size.ratios}


def _built(catalog: Catalog, letter: str) -> list[Listed]:
    """The low-speed tables name no types, yet some of their sizes are not built in all three."""
    typed = [size for size in catalog.outline() if size.variant]
    unbuilt = {s[:2] for s in typed} - {s[:2] for s in typed if _holds_for(s, letter)}
    return [s for s in catalog.outline() if _holds_for(s, letter) and s[:2] not in unbuilt]


def _typed(catalog: Catalog, letter: str) -> dict[Unit, Unit | None]:
    """Where the results of `_of_type` are kept."""
    return {}


def _of_type(catalog: Catalog, listed: Unit, letter: str) -> Unit | None:
    """The unit as this type, with the speeds of all the tables that rate it."""
    unit = listed._replace(variant=letter)
    speeds = [f.input_rpm for f in ratings_of(catalog, unit, "torque", "mechanical") if f.input_rpm]
    if not speeds or unit[:2] not in catalog.kept(_sizes_built, letter):
        return None
    if unit.series == GATE:
        actual = catalog.figure("ratios", series=SINGLE, size=unit.size, ratio=unit.ratio)
        if actual and actual.value and not actual.doubtful:
            unit = unit._replace(actual_ratio=actual.value)
    # The shortlist's bound is that of one table, and this unit may be in two.
    in_one = (listed.slowest_rpm, listed.fastest_rpm) == (min(speeds), max(speeds))
    bound = listed.bound_nm if in_one else math.inf
    return unit._replace(
        name=designation(unit), slowest_rpm=min(speeds), fastest_rpm=max(speeds), bound_nm=bound
    )


def _sizes_built(catalog: Catalog, letter: str) -> set[tuple[str, str]]:
    return {size[:2] for size in catalog.kept(_built, letter)}


def _rated_for(units: list[Unit], rpm: float) -> list[Unit]:
    """Leave out a unit that is not rated at this speed, where one at least as large is."""
    ends = [(unit.slowest_rpm or 0, unit.fastest_rpm or 0) for unit in units]
    rpm = min(max(rpm, min(ends)[0]), max(high for _, high in ends))
    rated = [
        u for u, (low, high) in zip(units, ends, strict=True) if low * (1 - SLIP) <= rpm <= high
    ]
    if len(rated) == len(units):
        return units
    largest = max((size_order(unit.size) for unit in rated), default=size_order("0"))
    return rated + [unit for unit in units if size_order(unit.size) > largest]
