"""What an engineer orders by: weight, oil, shafts, efficiency and the order code."""

import math

from gearcat.selection.builds import TRAITS, designation, ways_offered
from gearcat.selection.candidate import Candidate
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, describe, number
from gearcat.selection.catalog.properties import properties_of
from gearcat.selection.catalog.units import Build, Unit
from gearcat.selection.duty.model import Duty
from gearcat.selection.motors import USUAL_EFFICIENCY

DAYS_A_YEAR = 365
ROLLING_GEARS = frozenset({"helical", "bevel_helical", "planetary", "bevel", "spur"})
"""Their losses are small and alike, so one figure serves where a catalog gives none."""
TOPICS = {
    "ratings": "ratings",
    "thermal": "thermal ratings",
    "factors": "factors",
    "loads": "shaft loads",
    None: "figures of some kind",
}
MAX_PLACES_NAMED = 4


def add_particulars(catalog: Catalog, duty: Duty, found: Candidate) -> None:
    build = catalog.build(found.series, found.size)
    found.gear_type, found.arrangement = build.gear_type, build.arrangement
    _add_dimensions(catalog, duty, found)
    _add_losses(duty, found)
    _add_designation(duty, build, found)
    if catalog.not_loaded:
        found.not_loaded = catalog.kept(_not_loaded)
        if found.not_loaded:
            tables = "; ".join(found.not_loaded)
            found.caveats += (f"Tables that were not loaded may bear on it: {tables}.",)


def weight(catalog: Catalog, duty: Duty, unit: Unit) -> Figure | None:
    """Of several weights that may be the unit's, the highest."""
    listed = catalog.kept(properties_of, "weight", unit)
    heaviest = max(listed, key=lambda figure: figure.value or math.inf, default=None)
    return heaviest or dimension(catalog, "weight", unit, duty.text("fixing"))


def dimension(catalog: Catalog, name: str, unit: Unit, fixing: str | None = None) -> Figure | None:
    """A unit's dimension. Among mountings it is the unit's own, or else the first printed."""
    variant = unit.variant or fixing
    return catalog.kept(_dimension, name, unit.series, unit.size, unit.ratio, variant)


def _dimension(
    catalog: Catalog, name: str, series: str, size: str, ratio: float, variant: str | None
) -> Figure | None:
    suiting = [
        figure
        for figure in catalog.figures("dimensions", name=name, size=size)
        if figure.series in (series, None)
        and (ends := figure.bounds("ratio") or (0, math.inf))
        and ends[0] <= ratio <= ends[1]
    ]

    def remoteness(f: Figure) -> tuple[bool, bool, bool]:
        other_variant = (f.variant or "").casefold() != (variant or "").casefold()
        return f.series is None, f.field("item") is not None, other_variant

    return min(suiting, key=remoteness, default=None)


def _add_dimensions(catalog: Catalog, duty: Duty, found: Candidate) -> None:
    """They decide nothing, so one in doubt is named and left out."""
    unit, fixing = found.unit, duty.text("fixing")
    figures = {
        "weight_kg": weight(catalog, duty, unit),
        "oil_l": dimension(catalog, "oil", unit, fixing),
    }
    for shaft in ("input_shaft", "output_shaft"):
        name = catalog.parameters.get(f"{shaft}_{unit.series}") or catalog.parameters.get(shaft)
        figures[f"{shaft}_mm"] = dimension(catalog, name, unit, fixing) if name else None
    for attribute, figure in figures.items():
        if figure and not figure.doubtful:
            setattr(found, attribute, figure.value)
        if figure and figure.status != "printed":
            what = attribute.rpartition("_")[0].replace("_", " ").capitalize()
            found.caveats += (f"{what}. {describe(figure)}",)


def _add_losses(duty: Duty, found: Candidate) -> None:
    """At the duty's load, on every day of the year."""
    if found.efficiency is None and found.gear_type in ROLLING_GEARS:
        found.efficiency, found.efficiency_assumed = USUAL_EFFICIENCY, True
    if not found.efficiency:
        return
    drawn_kw = duty.power_kw if duty.load_is_motor else duty.power_kw / found.efficiency
    if duty.phases:
        mean = sum(phase.torque_nm * phase.output_rpm * phase.time_pct for phase in duty.phases)
        drawn_kw *= mean / 100 / (duty.torque_nm * duty.output_rpm)
    hours = (duty.number("hours_per_day") or 24) * DAYS_A_YEAR
    found.energy_lost_kwh = float(round(drawn_kw * (1 - found.efficiency) * hours))


def _add_designation(duty: Duty, build: Build, found: Candidate) -> None:
    if not build.designation:
        found.designation = found.label
        return
    known = {name: _word(value) for name, value in {**duty.given, **found.details}.items()}
    for trait in TRAITS:
        ways = ways_offered(duty, build, trait)
        known[trait] = ways[0] if len(ways) == 1 else None
    for name in ("series", "size", "variant", "label", "ratio", "output_rpm", "motor_kw"):
        known[name] = _word(getattr(found, name))
    found.designation, found.open_parts = designation(build.designation, known)


def _word(value: float | str | None) -> str | None:
    return value if value is None or isinstance(value, str) else number(value)


def _not_loaded(catalog: Catalog) -> tuple[str, ...]:
    """`thermal ratings (page 12, page 14)`. Dimensions do not bear on the size."""
    named = []
    for topic, words in TOPICS.items():
        tables = (table for table in catalog.not_loaded if table.topic == topic)
        places = list(
            dict.fromkeys(f"page {t.page}" if t.page else f"line {t.line}" for t in tables)
        )
        more = f" and {len(places) - MAX_PLACES_NAMED} more" * (len(places) > MAX_PLACES_NAMED)
        if places:
            named.append(f"{words} ({', '.join(places[:MAX_PLACES_NAMED])}{more})")
    return tuple(named)
