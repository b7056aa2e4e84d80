"""A duty as the fields of a form, and as the query of an address."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from fastapi import Request

from gearcat import Duty, Key, duty_keys
from gearcat.output.labels import key_label
from gearcat.sizing.verdicts import setting_text
from gearcat.web.wording import spaced

USUAL = (
    *("application", "power_kw", "torque_nm", "input_rpm", "output_rpm"),
    *("hours_per_day", "ambient_c"),
)
"""What most duties give. The form folds the other keys away, by group."""
EXAMPLES = {"phases": "like 4 kW for 20 %; 5 kW for 80 %", "application": "like belt conveyor"}
GROUP_TITLES = {
    **dict.fromkeys(("Duty", "Load", "Speed"), "Name, motor and ratio"),
    "Service": "Service, peaks and life",
    "Place": "Site and position",
    "Build": "Type, shaft and fixing",
    "Filters": "Maker, series and size",
    "Winch": "Winches and hoists",
    "Worm": "Worm gears",
}


class Field(NamedTuple):
    key: Key
    text: str
    at_fault: bool

    @property
    def label(self) -> str:
        return key_label(self.key.name)

    @property
    def default(self) -> str:
        return "" if self.key.default is None else setting_text(self.key.default)

    @property
    def example(self) -> str:
        return EXAMPLES.get(self.key.name, "")

    @property
    def choices(self) -> tuple[str, ...]:
        """A link may spell a choice in another way, or wrongly, and the form must keep that."""
        listed = ("yes", "no") if self.key.type == "flag" else self.key.choices
        return tuple(dict.fromkeys(filter(None, (*listed, self.text)))) if listed else ()


class Group(NamedTuple):
    title: str
    fields: list[Field]
    folded: bool


def given_keys(request: Request, besides: Collection[str] = ()) -> dict[str, str]:
    """The query without its blank fields."""
    asked = request.query_params.items()
    return {name: text.strip() for name, text in asked if text.strip() and name not in besides}


def form_fields(given: Mapping[str, str], fault: str = "") -> dict[str, Field]:
    """A field is at fault where the message opens with its key, or else names it."""
    opening = re.match(r"(\w+):", fault)
    named = {opening[1]} if opening else set(re.findall(r"\w+", fault))
    return {
        name: Field(key, given.get(name, ""), name in named) for name, key in duty_keys().items()
    }


def form_groups(given: Mapping[str, str], fault: str = "") -> list[Group]:
    """The usual keys under no title, and then the groups. One that is in use is not folded."""
    fields = form_fields(given, fault)
    groups = {"": [fields.pop(name) for name in USUAL]}
    for field in fields.values():
        title = GROUP_TITLES.get(field.key.group) or spaced(field.key.group)
        groups.setdefault(title, []).append(field)
    return [
        Group(title, listed, not any(field.text for field in listed))
        for title, listed in groups.items()
    ]


def duty_query(duty: Duty) -> dict[str, str]:
    """The query that gives this duty again."""
    query = {
        name: f"{value:.12g}" if isinstance(value, float) else setting_text(value)
        for name, value in duty.given.items()
    }
    phases = (
        f"{phase.torque_nm:.12g} Nm for {phase.time_pct:.12g} %"
        + (f" at {phase.output_rpm:.12g} rpm" if phase.output_rpm != duty.output_rpm else "")
        for phase in duty.phases
    )
    return query | ({"phases": "; ".join(phases)} if duty.phases else {})
