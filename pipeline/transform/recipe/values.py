"""From the text of a figure cell to its value, unit and status."""

import re

from gearcat.pipeline.base.notation import ON_REQUEST, is_blank, number_text, parse_number, plain
from gearcat.pipeline.base.printed_units import AS_FORCE, units_in
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.model.fields import CHOICES, KINDS
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.model import ValueType

TOLERANCED = re.compile(r"[Øø∅Φφ]? ?(\d+(?:[.,]\d+)?) ?(?:±.*|(?:js|[efghkmnp])\d{1,2})?", re.I)
STACKED = re.compile(r"\d *\n *\d")
"""12 above 345 is two figures, and not 12 345."""
WITH_UNIT = re.compile(r"≤? ?(?P<number>\d[\d., ]*?) ?(?P<unit>[^\d\s.,].*)")
GARBLED = re.compile(r"\?|\ufffd")


def set_value(figure: Figure, text: str, marked: bool, kind: ValueType, habits: Habits) -> None:
    """Read `text` into the figure. What is no number where one is due is `unreadable`."""
    words = plain(text)
    figure.value, figure.text, figure.step = None, "", None
    if words in habits.marks:
        figure.status, figure.notes = "on_request", (*figure.notes, habits.marks[words])
    elif ON_REQUEST.search(words) or (marked and not words):
        figure.status = "on_request"
    elif is_blank(words):
        figure.status = ABSENT
    elif GARBLED.search(words):
        figure.status = "unreadable"
    elif kind == "text":
        figure.text = words
    else:
        number = None if STACKED.search(text) else parse_number(words, habits.decimal)
        if number is None and (bare := _without_unit(words, figure)):
            number = parse_number(bare, habits.decimal)
        if number is None and kind == "any":
            figure.text = words
            if toleranced := TOLERANCED.fullmatch(words):
                number = parse_number(toleranced[1], habits.decimal)
        if number:
            figure.value = float(number_text(number.value * figure.scale))
            figure.step = number.step * figure.scale
        elif kind == "number":
            figure.status = "unreadable"


def _without_unit(words: str, figure: Figure) -> str:
    """The number of a cell that repeats the unit which the recipe expects."""
    found = WITH_UNIT.fullmatch(words)
    if not found or STACKED.search(figure.printed):
        return ""
    units = units_in(f"1 {found['unit']}")
    if len(units) != 1 or units[0].text != found["unit"].rstrip("."):
        return ""
    name = AS_FORCE.get(units[0].name, units[0].name) if figure.unit == "N" else units[0].name
    return found["number"] if standard_unit(name) == (figure.unit, figure.scale) else ""


def incomplete(figure: Figure) -> str:
    """What keeps it from being a figure of its kind, if anything does."""
    kind, name = KINDS[figure.kind], figure.fields.get("name", "")
    needed = ["name", *kind.requires]
    if figure.kind == "ratings" and name == "power":
        needed.append("power_at")
    if missing := [field for field in needed if field not in figure.fields]:
        return f"has no {missing[0]}"
    if kind.names and name not in kind.names:
        return f"is named {name!r}, where {' or '.join(kind.names)} is due"
    if kind.names and figure.unit != kind.names[name]:
        return f"is in {figure.unit!r}, which is no unit of {name}"
    for field_name, choices in CHOICES.items():
        if figure.fields.get(field_name, choices[0]) not in choices:
            return f"must have {field_name} {' or '.join(choices)}"
    return ""
