"""Which duty key each column of a drive list gives, and in what unit."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.selection.duty.keys import key_name
from gearcat.selection.errors import DutyError
from gearcat.selection.method import duty_keys

MISSPELT = 0.85
"""A heading this much like a key is taken for a slip, since ignoring it could undersize."""
HEADING_UNIT = re.compile(r"(.*?)[\s_,]*(?:[(\[](.*)[)\]]|[\s_,](\S+))")
OTHER_HEADINGS = {
    "input_speed": "input_rpm",
    "motor_speed": "input_rpm",
    "output_speed": "output_rpm",
    "absorbed_power": "power_kw",
    "output_torque": "torque_nm",
    "motor_power": "motor_kw",
    "ambient_temperature": "ambient_c",
    "service_factor": "application_factor",
    "driven_machine": "application",
    "ambient_temp": "ambient_c",
    "temperature": "ambient_c",
    "hours": "hours_per_day",
    "h/day": "hours_per_day",
    "starts": "starts_per_hour",
    "starts/h": "starts_per_hour",
    "starting_torque": "start_torque_nm",
    "hours/day": "hours_per_day",
    "starts/hour": "starts_per_hour",
}
UNIT_SUFFIX = re.compile(r"_(?:kw|nm|c|pct|m|mm|n|kn|h)$")


class Column(NamedTuple):
    key: str
    unit: str = ""
    """Named in the heading, for the cells that name none."""


def column_of(heading: Any) -> Column | None:
    """
    >>> column_of(" Power KW"), column_of("Power (hp)"), column_of("Tag")
    (Column(key='power_kw', unit=''), Column(key='power_kw', unit='hp'), None)
    """
    keys, text = duty_keys(), str(heading or "").strip()[:100]
    snake = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", "_", text)
    names = {UNIT_SUFFIX.sub("", name): name for name in keys} | OTHER_HEADINGS
    names |= {name: name for name in (*keys, "format")}
    if name := names.get(key_name(text)) or names.get(key_name(snake)):
        return Column(name)
    parts = HEADING_UNIT.fullmatch(text)
    name = names.get(key_name(parts[1]), "") if parts else ""
    if not parts or name not in keys:
        return None
    unit = parts[2] or parts[3] or ""
    return Column(name, unit) if keys[name].takes(unit) else None


def columns_of(path: Path, headings: Sequence[Any]) -> dict[int, Column]:
    columns = {place: column for place, text in enumerate(headings) if (column := column_of(text))}
    names = [column.key for column in columns.values()]
    for name in names:
        if names.count(name) > 1:
            raise DutyError(f"{path}: two columns give {name}. Keep one.")
    for place, text in enumerate(headings):
        close = get_close_matches(key_name(str(text)), duty_keys().keys() - names, 1, MISSPELT)
        if close and place not in columns:
            raise DutyError(f"{path}: unknown column {text!r}. Did you mean {close[0]}?")
    return columns


def with_units(columns: dict[int, Column], row: Sequence[Any]) -> dict[int, Column] | None:
    """The columns with the units that stand in a row under their headings, if it is such a row."""
    keys, texts = duty_keys(), (str(cell or "").strip(" ()[]-") for cell in row)
    units = {
        place: text
        for place, text in enumerate(texts)
        if text and place in columns and (key := keys.get(columns[place].key)) and key.numeric
    }
    if not units or not all(keys[columns[place].key].takes(text) for place, text in units.items()):
        return None
    return columns | {place: columns[place]._replace(unit=text) for place, text in units.items()}
