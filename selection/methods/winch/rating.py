"""What one unit is rated for: torque at a life factor, and its fixed limits."""

from bisect import bisect_left

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.mechanics import interpolate
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.working import Working

LABEL = "rated torque"


def rated_torque(work: Working, unit: Unit, load: Load) -> Value:
    """MN2FEM, on the straight line between the two columns around the life factor."""
    columns, row, unplaced = work.catalog.kept(_row, unit, load.spectrum)
    work.use(*unplaced)
    factor = load.life_factor
    if not columns:
        return work.read(None, "MN2FEM", LABEL, "Nm")
    place = min(bisect_left(columns, factor), len(columns) - 1)
    high = columns[place]
    if factor > high:
        work.consult(
            f"The life factor {number(factor)} is beyond the rating tables, which end at "
            f"{number(high)}. That column is used, and the true rating is lower."
        )
    elif factor < high and not place:
        work.assume(f"below a life factor of {number(high)} the rating rises no further")
    if factor >= high or not place:
        return work.read(row.get(high), "MN2FEM", f"{LABEL} at {number(high)}", "Nm")
    low = columns[place - 1]
    first, second = (
        work.read(row.get(at), f"M({number(at)})", f"{LABEL} at {number(at)}", "Nm")
        for at in (low, high)
    )
    torque = interpolate(factor, low, first, high, second)
    template = "{0} + ({1} − {0}) · ({2} − {3}) / ({4} − {3})"
    return work.step("MN2FEM", LABEL, torque, "Nm", template, first, second, factor, low, high)


def highest_rating(work: Working, unit: Unit) -> Value:
    """The top of this ratio's table: the lightest spectrum at the shortest life."""
    columns, row, _ = work.catalog.kept(_row, unit, "L1")
    figure = row.get(columns[0]) if columns else None
    return work.read(figure, "MN2FEM,top", "highest rating of this ratio", "Nm")


def limit(work: Working, unit: Unit, name: str, symbol: str) -> Value:
    """A property of the unit's ratio, or else of its size."""
    found = work.catalog.figures("properties", name=name, series=unit.series, size=unit.size)
    own = [f for f in found if f.ratio == unit.ratio] or [f for f in found if not f.field("ratio")]
    return work.read(own[0] if own else None, symbol, name.replace("_", " "))


def _row(
    catalog: Catalog, unit: Unit, spectrum: str
) -> tuple[list[float], dict[float, Figure], list[Figure]]:
    """The life factors, a spectrum's figure for each, and its figures that have no sure place.

    The columns are those of all spectra, so that an empty cell is missed and not bridged: the
    curve sags, and a longer chord would overstate it.
    """
    figures = catalog.figures("life_ratings", ratio=unit.ratio, series=unit.series, size=unit.size)
    columns = sorted({ends[1] for figure in figures if (ends := figure.bounds("life_factor"))})
    row: dict[float, Figure] = {}
    unplaced = []
    for figure in figures:
        if figure.field("load_spectrum") != spectrum:
            continue
        if (ends := figure.bounds("life_factor")) and ends[1] not in row:
            row[ends[1]] = figure
        else:
            unplaced.append(figure)
    return columns, row, unplaced
