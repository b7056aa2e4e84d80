"""A unit as it would be ordered: its motor adapter, shafts, weight and oil.

The recipe's parameters say which items and dimensions of its tables these are.
"""

import math
from typing import NamedTuple

from gearcat.selection.builds import way_chosen
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.catalog.properties import properties_of
from gearcat.selection.catalog.units import Unit
from gearcat.selection.duty.model import Duty
from gearcat.selection.mechanics import motor_frame


class Choices(NamedTuple):
    """What the duty settles of a unit's build."""

    fixing: str | None
    output_shaft: str | None
    frame: int | None
    """That of the motor, where it is to be flanged on."""


class Fittings(NamedTuple):
    weights: tuple[Figure, ...]
    """Of the unit, and of what is added to it."""
    oil: Figure | None
    input_shaft: Figure | None
    output_shaft: Figure | None
    spline: Figure | None
    adapter: Figure | None
    input: str | None
    """The maker's code of the adapter or the input shaft."""


def choices(catalog: Catalog, duty: Duty, unit: Unit, motor_kw: float | None) -> Choices:
    build = catalog.build(unit.series, unit.size)
    electric = duty.text("prime_mover") in (None, "electric")
    flanged = electric and "input_radial_load_n" not in duty.given
    has_adapters = "motor_adapter" in catalog.parameters
    frame = motor_frame(motor_kw, duty.input_rpm) if motor_kw and flanged and has_adapters else None
    return Choices(
        way_chosen(duty, build, "fixing"), way_chosen(duty, build, "output_shaft"), frame
    )


def fittings(catalog: Catalog, unit: Unit, chosen: Choices) -> Fittings:
    parameters = catalog.parameters

    def of_unit(name: str | None) -> list[Figure]:
        return dimensions(catalog, name, unit, chosen.fixing) if name else []

    def of_item(name: str, item: str | None) -> Figure | None:
        return next((f for f in of_unit(name) if f.field("item") == item), None)

    adapters = of_unit(parameters.get("motor_adapter")) if chosen.frame else []
    adapter = next((f for f in adapters if (f.field("motor") or "")[:3] == str(chosen.frame)), None)
    free = None if adapter else parameters.get("free_input")
    items = [f.field("item") or "" for f in of_unit("weight")]
    code = adapter.field("item") if adapter else None
    code = next((item for item in items if item == code or (free and item.startswith(free))), None)
    listed = properties_of(catalog, "weight", unit)
    heaviest = max(listed, key=lambda figure: figure.value or math.inf, default=None)
    own = heaviest or of_item("weight", code) or of_item("weight", None)
    added = [parameters.get(f"item_{way}") for way in chosen[:2]]
    weights = (own, *(of_item("weight", item) for item in added if item)) if own else ()
    return Fittings(
        weights=tuple(filter(None, weights)),
        oil=(of_item("oil", f"input {free}") if free else None) or of_item("oil", None),
        input_shaft=next(iter(of_unit(_shaft(catalog, "input_shaft", unit))), None),
        output_shaft=next(iter(of_unit(_shaft(catalog, "output_shaft", unit, chosen))), None),
        spline=of_item("spline", added[1]) if added[1] else None,
        adapter=adapter,
        input=code,
    )


def dimensions(catalog: Catalog, name: str, unit: Unit, fixing: str | None = None) -> list[Figure]:
    """A unit's figures of this name. Those of its series, itself and its mounting come first."""
    variant = (unit.variant or fixing or "").casefold()
    of_size = catalog.kept(_of_size, name, unit.series, unit.size, variant)
    return [figure for figure, low, high in of_size if low <= unit.ratio <= high]


def _of_size(
    catalog: Catalog, name: str, series: str, size: str, variant: str
) -> list[tuple[Figure, float, float]]:
    """Each with the ratios for which it holds."""
    figures = catalog.figures("dimensions", name=name, size=size)
    suiting = [figure for figure in figures if figure.series in (series, None)]

    def remoteness(f: Figure) -> tuple[bool, bool, bool]:
        return (
            f.series is None,
            f.field("item") is not None,
            (f.variant or "").casefold() != variant,
        )

    ends = {f: f.bounds("ratio") or (0, math.inf) for f in sorted(suiting, key=remoteness)}
    return [(figure, low, high) for figure, (low, high) in ends.items()]


def _shaft(catalog: Catalog, shaft: str, unit: Unit, chosen: Choices | None = None) -> str | None:
    """The name of its diameter. That of a solid shaft says nothing of another kind."""
    way = chosen.output_shaft if chosen else None
    if way not in (None, "solid") and catalog.build(unit.series, unit.size).output_shaft != way:
        return catalog.parameters.get(f"{shaft}_{way}")
    return catalog.parameters.get(f"{shaft}_{unit.series}") or catalog.parameters.get(shaft)
