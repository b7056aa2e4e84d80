"""What a catalog prints beside its ratings, found for one unit."""

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure
from gearcat.selection.catalog.units import Unit


def properties_of(catalog: Catalog, name: str, unit: Unit) -> list[Figure]:
    """The figures of this name that come closest to being the unit's own.

    Those for its ratio, motor or speed go before those for its size, and these before the series'.
    Where only other ratios have one, all of those are given, for the caller to take the worse.
    """
    if not (index := catalog.kept(by_size, name)):
        return []
    keys = ((unit.series, unit.size), (None, unit.size), (unit.series, None), (None, None))
    rows = next((index[key] for key in keys if key in index), [])
    rows = [row for row in rows if row.variant in (unit.variant, None) or not unit.variant]
    if not unit.motor_kw and name == "weight":
        rows = [row for row in rows if not row.field("motor_kw")]
    own = {"motor_kw": unit.motor_kw, "ratio": unit.ratio, "output_rpm": unit.own_rpm}
    for field, value in own.items():
        holding = [r for r in rows if value and (e := r.bounds(field)) and e[0] <= value <= e[1]]
        rows = holding or [row for row in rows if not row.field(field)] or rows
    return rows


def by_size(catalog: Catalog, name: str) -> dict[tuple[str | None, str | None], list[Figure]]:
    index: dict[tuple[str | None, str | None], list[Figure]] = {}
    for figure in catalog.figures("properties", name=name):
        index.setdefault((figure.series, figure.size), []).append(figure)
    return index
