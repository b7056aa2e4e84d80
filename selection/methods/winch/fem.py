"""The FEM classes: from a class to a life, and from a life to its classes."""

import math

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.errors import NotServed
from gearcat.selection.methods.winch.cranes import advised_group
from gearcat.selection.working import Working

DEFAULT_LIFE_H = 6300


def life(work: Working, spectrum: str) -> Value:
    """The longest life that the duty asks for, in hours or by a class."""
    duty = work.duty
    hours = duty.number("life_h")
    classes = [duty.text("utilisation_class")]
    advised = advised_group(work)
    if group := duty.text("fem_class") or (None if hours or classes[0] else advised):
        classes.append(_longest_class(work, spectrum, group))
    work.covers("fem_class", "utilisation_class")
    if hours or any(classes):
        work.covers("hours_per_day", "starts_per_hour")  # A life or a class stands for both.
    asked = [_class_hours(work, name) for name in classes if name]
    if hours or not asked:
        asked.append(Value(work.given("life_h", default=DEFAULT_LIFE_H), "Lh", "life", "h"))
    longest = work.add(max(asked))
    if advised and longest < _class_hours(work, _longest_class(work, spectrum, advised)):
        work.caveat(f"The catalog advises group {advised} for this crane, which lives longer.")
    return longest


def classify(work: Working, spectrum: str, life_h: float) -> None:
    """Name the class of utilisation and the group. A class includes its upper end."""
    classes = work.catalog.kept(_classes)
    hours = next((figure for figure in classes if life_h <= (figure.value or math.inf)), None)
    if hours is None:
        work.consult(f"The catalog has no FEM class for a life of {number(life_h)} h.")
        return
    name = hours.field("item") or ""
    work.use(hours)
    work.details["utilisation_class"] = name
    if group := _group(work.catalog, spectrum, name):
        work.use(group)
        work.details["fem_class"] = group.text or "?"


def _classes(catalog: Catalog) -> list[Figure]:
    found = catalog.figures("properties", name="utilisation_hours")
    return sorted(found, key=lambda figure: figure.field("item") or "")


def _group(catalog: Catalog, spectrum: str, name: str) -> Figure | None:
    return catalog.figure("properties", name="fem_class", load_spectrum=spectrum, item=name)


def _longest_class(work: Working, spectrum: str, group: str) -> str:
    """A group below all of this spectrum's takes the shortest class."""
    names = [figure.field("item") or "" for figure in work.catalog.kept(_classes)]
    row = {name: found for name in names if (found := _group(work.catalog, spectrum, name))}
    if not row or len(row) < len(names):
        raise NotServed(f"its FEM table has no whole row for {spectrum}. Give life_h instead.")
    work.use(*row.values())
    return max(
        (name for name, found in row.items() if (found.text or "") <= group), default=names[0]
    )


def _class_hours(work: Working, name: str) -> Value:
    figure = work.catalog.figure("properties", name="utilisation_hours", item=name)
    if figure is None or not figure.value:
        raise NotServed(f"it gives no hours for the class {name}. Give life_h instead.")
    return Value(figure.value, "Lh", f"longest life of class {name}", "h", cells=(figure,))
