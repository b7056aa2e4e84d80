"""What a figure in doubt is surely not below. A load under that floor is carried."""

from collections.abc import Iterator

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, key_fields, number

FLOOR, TOO_LOW = "sure_floor", "too_low"
"""Marks: of a floor, and of a figure that is doubted only for being too low."""


def floor_of(catalog: Catalog, figure: Figure) -> Figure | None:
    """The highest sure floor of a rating, as a derived figure.

    It is no higher than what is printed, unless that is doubted for being too low. An input power
    has none: a low one would understate what the unit draws.
    """
    rated = figure.kind in ("ratings", "thermal_ratings", "life_ratings")
    drawn = figure.name == "power" and figure.power_at == "input"
    if not rated or figure.status == "on_request" or drawn:
        return None
    best = max(_floors(catalog, figure), key=lambda floor: floor[0], default=None)
    if best is None:
        return None
    value, source, why = best
    if figure.value and TOO_LOW not in figure.marks:
        value = min(value, figure.value)
    doubt = f"The printed {figure.printed or 'figure'} ({figure.place}) is in doubt."
    # It is cited where it comes from, and keeps the speed and the footnotes of the one in doubt.
    cited = source._replace(input_rpm=figure.input_rpm, notes=figure.notes)
    return as_floor(cited, value, f"{doubt} {why}")


def as_floor(figure: Figure, value: float, reason: str) -> Figure:
    marks = [*(mark for mark in figure.marks if mark != "doubtful_correction"), FLOOR]
    least = figure.at_least and figure.value and value * figure.at_least / figure.value
    notes = ", ".join(marks)
    return figure._replace(
        value=value, status="derived", reason=reason, notes=notes, at_least=least
    )


def _floors(catalog: Catalog, figure: Figure) -> Iterator[tuple[float, Figure, str]]:
    if figure.value and TOO_LOW in figure.marks:
        yield figure.value, figure, "It can only be too low, so the unit carries at least that."
    if figure.kind == "ratings" and figure.input_rpm and not figure.own_rpm:
        same = _alike(catalog, figure, "input_rpm", "variant")
        faster = [f for f in same if (f.input_rpm or 0) > figure.input_rpm]
        rpm = min((f.input_rpm or 0 for f in faster), default=0)
        # Where types differ in their ratings, the lowest holds for any.
        if nearest := min((f for f in faster if f.input_rpm == rpm), key=_value, default=None):
            kept = _value(nearest) * (figure.input_rpm / rpm if figure.name == "power" else 1)
            yield kept, nearest, f"The unit carries at least the torque of {number(rpm)} rpm."
    if figure.kind == "thermal_ratings" or figure.basis == "thermal":
        strength = {s.size: s.size_nm for s in catalog.outline() if s.series == figure.series}
        own = strength.get(figure.size or "", 0)
        smaller = [
            f for f in _alike(catalog, figure, "size") if 0 < strength.get(f.size or "", 0) < own
        ]
        if last := max(smaller, key=lambda f: strength[f.size or ""], default=None):
            yield _value(last), last, f"The unit sheds at least the heat of size {last.size}."


def _alike(catalog: Catalog, figure: Figure, *but: str) -> list[Figure]:
    """The sure figures whose keys differ from this one's only in these fields."""

    def rest(other: Figure) -> dict[str, str]:
        return {name: text for name, text in key_fields(other.key).items() if name not in but}

    by_ratio = {"ratio": figure.ratio} if figure.kind == "ratings" else {}
    near, own = catalog.figures(figure.kind, **by_ratio, series=figure.series), rest(figure)
    sure = [f for f in near if f.value and not f.doubtful and rest(f) == own]
    return [f for f in sure if not figure.variant or f.variant in (figure.variant, None)]


def _value(figure: Figure) -> float:
    return figure.value or 0
