"""The vocabulary of recipes: the kinds of figure, and the fields that say what a figure is for."""

from collections.abc import Container
from functools import cache
from typing import NamedTuple


class Kind(NamedTuple):
    names: dict[str, str]
    """The names that its figures may have, with their units. Empty allows any name."""
    requires: tuple[str, ...]
    unit: str = ""


KINDS = {
    "ratings": Kind({"power": "kW", "torque": "Nm"}, ("series", "size")),
    "gearmotors": Kind({"torque": "Nm", "service_factor": ""}, ("series", "size", "motor_kw")),
    "life_ratings": Kind({"torque": "Nm"}, ("series", "size", "life_factor")),
    "thermal_ratings": Kind({"power": "kW"}, ("series", "size", "condition")),
    "ratios": Kind({"actual_ratio": ""}, ("series", "size", "ratio")),
    "factors": Kind({}, ()),
    "applications": Kind({"load_class": ""}, ("application",)),
    "dimensions": Kind({}, (), "mm"),
    "properties": Kind({}, ()),
}

TEXT_FIELDS = (
    "name",
    "series",
    "size",
    "variant",
    "basis",
    "condition",
    "load_spectrum",
    "load_class",
    "prime_mover",
    "industry",
    "heading",
    "application",
    "motor",
    "item",
    "power_at",
    "symbol",
    "unit_name",
    "fem_class",
)
NUMBER_FIELDS = (
    "ratio",
    "input_rpm",
    "output_rpm",
    "life_factor",
    "hours_per_day",
    "starts_per_hour",
    "duty_cycle_pct",
    "ambient_c",
    "altitude_m",
    "utilisation_pct",
    "application_factor",
    "motor_kw",
    "life_h",
    "frequency_hz",
)
"""A label of these is one number or a range."""

CHOICES = {"basis": ("mechanical", "thermal"), "power_at": ("input", "output")}
SETTINGS = ("kind", "unit")
"""Set like fields, but they say how to read the figure."""
SCRATCH = "_"
"""A field that starts so only serves to fill a template such as `{_type}L`."""

BY_NAME = ("fem_class", "life_h", "frequency_hz")
"""Recipes of format 1 declare these as their own. Keys, and so ids, must order them as such."""
ORDER = {n: place for place, n in enumerate((*TEXT_FIELDS, *NUMBER_FIELDS)) if n not in BY_NAME}
LAST = len(TEXT_FIELDS) + len(NUMBER_FIELDS)


def in_key(field: str, fields: Container[str]) -> bool:
    """Whether a field tells figures apart, or only describes one."""
    if field == "output_rpm":
        return "ratio" not in fields
    return field not in ("power_at", "symbol", "unit_name")


def key_text(fields: dict[str, str]) -> str:
    """Fields as people read and write them.

    >>> key_text({"ratio": "112", "size": "20", "name": "power"})
    'name=power; size=20; ratio=112'
    """
    return "; ".join([f"{name}={fields[name]}" for name in _ordered(tuple(fields))])


def key_of(fields: dict[str, str]) -> str:
    """As `key_text`, of just the fields that tell figures apart."""
    return _key_form(tuple(fields)).format(*fields.values())


@cache
def _ordered(names: tuple[str, ...]) -> list[str]:
    return sorted(names, key=lambda name: (ORDER.get(name, LAST), name))


@cache
def _key_form(names: tuple[str, ...]) -> str:
    literal = str.maketrans({"{": "{{", "}": "}}"})
    own = (name for name in _ordered(names) if in_key(name, names))
    return "; ".join(f"{name.translate(literal)}={{{names.index(name)}}}" for name in own)


def parse_key(text: str) -> dict[str, str]:
    pairs = (part.partition("=") for part in text.split(";") if part.strip())
    return {name.strip().lower(): " ".join(value.split()) for name, _, value in pairs}
