"""From the text of a label cell to the fields that it gives."""

import re
from dataclasses import dataclass, field

from gearcat.pipeline.base.notation import one_script, parse_amount, parse_label
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.transform.recipe.model import Label
from gearcat.pipeline.transform.recipe.patterns import Match
from gearcat.pipeline.transform.recipe.sheet import Slot


@dataclass(frozen=True, slots=True)
class Habits:
    """What reading a table needs to know of its catalog."""

    decimal: str
    number_fields: frozenset[str]
    marks: dict[str, str]

    def canonical(self, name: str, text: str) -> str | None:
        """A field's value as keys write it, or None where a number is due and this is none."""
        if name not in self.number_fields:
            return one_script(" ".join(text.replace(";", ",").replace("|", "/").split()))
        if re.fullmatch(r"-?[\d.]+\.\.|\.\.-?[\d.]+", text):
            return text
        return parse_label(text, self.decimal)


@dataclass(frozen=True, slots=True)
class Reading:
    """What one label cell says. A group such as `19/20` has several choices of fields."""

    slot: Slot
    choices: tuple[dict[str, str], ...] = field(default=({},))
    unreadable: str = ""
    """The field that the cell should have given, where it cannot be read."""


def captured(found: Match) -> dict[str, str]:
    return {name: text for name, text in found.groupdict().items() if text}


def main_field(label: Label) -> str:
    """The field that names a label in messages."""
    groups = label.pattern.groupindex if label.pattern else ()
    mapped = [name for value in label.map.values() if isinstance(value, dict) for name in value]
    return next(filter(None, (label.field, *groups, *mapped)), "")


def is_strict(label: Label, habits: Habits) -> bool:
    """Whether a header's words could not pass for this label."""
    return bool(label.pattern or label.map) or label.field in habits.number_fields


def read_label(label: Label, slot: Slot, habits: Habits, words: str = "") -> Reading | None:
    """What the cell says as this label, or None where it is no such label."""
    words = words or slot.words
    parts = [part.strip() for part in label.split.split(words)] if label.split else [words]
    choices = [fields_of(label, part, habits) for part in parts if part]
    if not choices or None in choices:
        return None
    return Reading(slot, tuple(choice for choice in choices if choice is not None))


def unreadable_label(label: Label, slot: Slot) -> Reading:
    """Keep the text of a label that makes no sense, so that its figures stay apart."""
    name = main_field(label)
    return Reading(slot, ({name: re.sub(r"[;|]", " ", slot.words) or "?"},), unreadable=name)


def fields_of(
    label: Label, words: str, habits: Habits, anywhere: bool = False
) -> dict[str, str] | None:
    for pattern, value in label.map.items():
        if pattern.search(words):
            return dict(value) if isinstance(value, dict) else {label.field: value}
    fields = {label.field: words} if label.field else {}
    if label.pattern:
        if not (found := (label.pattern.search if anywhere else label.pattern.fullmatch)(words)):
            return None
        if label.field and label.pattern.groups and 1 not in label.pattern.groupindex.values():
            fields[label.field] = found[1] or ""
        fields |= captured(found)
    elif label.map:
        return None
    if label.unit and label.field in fields:
        fields[label.field] = _converted(fields[label.field], label.unit, habits)
    canonical = {name: habits.canonical(name, text) for name, text in fields.items()}
    if None in canonical.values():
        return None
    return {name: text for name, text in canonical.items() if text}


def _converted(text: str, unit: str, habits: Habits) -> str:
    """In our unit, with the table's decimal mark. What is no number stays, and is unreadable."""
    if (amount := parse_amount(text, habits.decimal)) is None:
        return text
    return f"{float(f'{amount * standard_unit(unit)[1]:.4g}'):.12g}".replace(".", habits.decimal)
