"""What an engineer orders by: weight, oil, shafts, efficiency and the order code."""

import math

from gearcat.selection.builds import TRAITS, designation, way_chosen
from gearcat.selection.candidate import Candidate
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, describe, number
from gearcat.selection.catalog.units import Build
from gearcat.selection.duty.model import Duty
from gearcat.selection.fittings import choices, fittings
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
NAMING_FACTS = ("series", "size", "variant", "label", "ratio", "output_rpm", "motor_kw")


def add_particulars(catalog: Catalog, duty: Duty, found: Candidate) -> None:
    build = catalog.build(found.series, found.size)
    found.gear_type, found.arrangement = build.gear_type, build.arrangement
    _add_fittings(catalog, duty, found)
    _add_losses(duty, found)
    _add_designation(duty, build, found)
    if catalog.not_loaded:
        found.not_loaded = catalog.kept(_not_loaded)
        if found.not_loaded:
            tables = "; ".join(found.not_loaded)
            found.caveats += (f"Tables that were not loaded may bear on it: {tables}.",)


def _add_fittings(catalog: Catalog, duty: Duty, found: Candidate) -> None:
    """They decide nothing, so a figure in doubt is named and left out."""
    chosen = choices(catalog, duty, found.unit, found.motor_kw)
    fitted, details = catalog.kept(fittings, found.unit, chosen), dict(found.details)
    found.weight_kg = _sure_sum(found, "Weight", *fitted.weights)
    found.oil_l = _sure_sum(found, "Oil", fitted.oil)
    found.input_shaft_mm = _sure_sum(found, "Input shaft", fitted.input_shaft)
    found.output_shaft_mm = _sure_sum(found, "Output shaft", fitted.output_shaft)
    if found.oil_l and duty.text("mounting") == "vertical":
        found.oil_l = found.oil_l * catalog.parameter("vertical_oil_factor", 0) or None
        what = "about what the catalog asks for" if found.oil_l else "not given for"
        found.caveats += (f"The oil quantity is {what} a vertical unit.",)
    if fitted.spline and fitted.spline.text and not fitted.spline.doubtful:
        details["output_spline"] = fitted.spline.text
    if fitted.adapter:
        details["motor_adapter"] = f"{fitted.adapter.field('item')} for IEC frame {chosen.frame}"
    elif chosen.frame:
        details["motor_adapter"] = f"none for IEC frame {chosen.frame}"
    if fitted.input:
        details["input"] = fitted.input
    cold = [c for key in ("ambient_c", "ambient_min_c") if (c := duty.number(key)) is not None]
    if oils := catalog.kept(_lubricants, math.floor(min([0, *cold]))):
        details["lubricant"] = oils
    found.details = details


def _sure_sum(found: Candidate, what: str, *figures: Figure | None) -> float | None:
    total = None
    for figure in filter(None, figures):
        if figure.status != "printed":
            found.caveats += (f"{what}. {describe(figure)}",)
        if figure.doubtful or figure.value is None:
            return None
        total = (total or 0) + figure.value
    return total


def _lubricants(catalog: Catalog, coldest_c: float) -> str:
    """The grades that the catalog lists, as far as they stand the cold in a dip-lubricated unit."""
    grades = [f.field("condition") for f in catalog.figures("properties", name="lubricant")]
    grades += [
        f"{f.variant} {f.field('item')}"
        for f in catalog.figures("properties", name="min_oil_temperature")
        if "dip" in (f.field("condition") or "") and f.value is not None and f.value <= coldest_c
    ]
    return " or ".join(dict.fromkeys(filter(None, grades)))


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

    def word_for(name: str) -> str | None:
        if name == "ratio_with_comma":
            return number(found.ratio).replace(".", ",") if found.ratio else None
        if name in TRAITS:
            return way_chosen(duty, build, name)
        if name in NAMING_FACTS:
            return _word(getattr(found, name))
        return _word(found.details.get(name, duty.given.get(name)))

    found.designation, found.open_parts = designation(build.designation, word_for)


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
