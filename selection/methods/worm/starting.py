"""Starting efficiency, and whether the load can drive the unit back."""

from gearcat.selection.catalog.figures import Figure, Value
from gearcat.selection.catalog.units import Unit
from gearcat.selection.methods.worm.lineup import built_as
from gearcat.selection.working import Working


def check_starting(work: Working, unit: Unit) -> None:
    """Report both efficiencies. They bear on the verdict only where the duty asks for one way."""
    forward = _efficiency(work, unit, "starting_efficiency")
    reverse = _efficiency(work, unit, "reverse_starting_efficiency")
    for figure in filter(None, (forward, reverse)):
        if figure.value is not None and not figure.doubtful:
            work.details[f"{figure.name}_pct"] = figure.value
        else:
            work.caveat(f"The {figure.name.replace('_', ' ')} is in doubt ({figure.place}).")
    way = _way(reverse)
    if way:
        work.details["self_locking"] = "at rest" if way == "self_locking" else "no"
    work.covers("self_locking", "reversible")
    if work.duty.flag("self_locking"):
        back = work.read(reverse, "ηr", "reverse starting efficiency for this unit", "%")
        work.check("self_locking", back, Value(0, unit="%"), "consult")
        work.caveat("A worm locks only at rest and free of vibration. Hold a load with a brake.")
        if way != "self_locking":
            work.consult("The catalog does not show this unit to be self-locking.")
    if work.duty.flag("reversible"):
        work.read(reverse, "ηr", "reverse starting efficiency for this unit", "%")
        if way != "reversible":
            work.consult("The catalog does not show that the load can drive this unit back.")


def _efficiency(work: Working, unit: Unit, name: str) -> Figure | None:
    own = {"series": built_as(unit), "size": unit.size}
    return work.catalog.figure("properties", name=name, ratio=unit.ratio, **own)


def _way(reverse: Figure | None) -> str | None:
    """`self_locking` or `reversible`, where the figure and its column's heading agree."""
    if reverse is None or reverse.value is None or reverse.doubtful:
        return None
    way = "reversible" if reverse.value > 0 else "self_locking"
    return way if reverse.field("condition") == way else None
