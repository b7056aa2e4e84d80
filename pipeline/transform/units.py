"""The units that an edition rates, each with what the recipe says of its build."""

from collections.abc import Iterable, Sequence

from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.recipe.model import Build

RATED = ("ratings", "gearmotors", "life_ratings", "ratios")
TRAITS = ("gear_type", "arrangement", "output_shaft", "fixing", "stages", "designation")
UNIT_COLUMNS = ("series", "size", "model", *TRAITS)


def rated_units(figures: Iterable[Figure], builds: Sequence[Build]) -> list[dict[str, object]]:
    """A row for each unit, in the order of the catalog."""
    names: dict[tuple[str, str], set[str]] = {}
    for figure in figures:
        fields = figure.fields
        if figure.kind in RATED:
            unit = fields["series"], fields["size"]
        elif fields.get("name") == "model" and "series" in fields and figure.text.isdigit():
            unit = fields["series"], figure.text
        else:
            continue
        own = names.setdefault(unit, set())
        own.update(filter(None, [fields.get("unit_name")]))
    # Where a name holds the ratio or the motor too, none of them is the unit's.
    return [
        {"series": series, "size": size, "model": f"{series} {size}" if len(own) != 1 else min(own)}
        | _traits(series, size, builds)
        for (series, size), own in names.items()
    ]


def _traits(series: str, size: str, builds: Sequence[Build]) -> dict[str, object]:
    traits: dict[str, object] = {}
    for build in builds:
        asked = (build.series, series), (build.size, size)
        if all(pattern is None or pattern.fullmatch(text) for pattern, text in asked):
            for name in TRAITS:
                if value := getattr(build, name):
                    traits[name] = " ".join(value) if isinstance(value, tuple) else value
    return traits
