"""What a selection method is, and how the modules in `methods/` are found."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from gearcat.selection import methods
from gearcat.selection.duty.keys import COMMON_KEYS, Key, Setting

if TYPE_CHECKING:
    from gearcat.selection.duty.model import Duty
    from gearcat.selection.search import Outcome
    from gearcat.selection.working import Working


class Method(NamedTuple):
    """A module or package in `methods/` defines `METHOD`. A recipe's `method` is its name."""

    select: Callable[["Working"], Iterable["Outcome"]]
    """Gives an outcome for each series, or raises NotServed."""
    keys: tuple[Key, ...] = ()
    """Its duty keys, beyond the common ones."""
    derive: Callable[[Mapping[str, Setting]], Mapping[str, float]] | None = None
    """Works out `torque_nm` and `output_rpm` from its own keys. Gives {} where they are absent."""
    weighs_phases: bool = False
    """Without this, a varying load counts as its heaviest phase."""
    declines: Callable[["Duty"], str | None] | None = None
    """Says why a duty is not for its kind of unit, before any figure is read."""


@cache
def all_methods() -> dict[str, Method]:
    names = sorted(module.name for module in pkgutil.iter_modules(methods.__path__))
    modules = {name: importlib.import_module(f"{methods.__name__}.{name}") for name in names}
    return {name: module.METHOD for name, module in modules.items() if hasattr(module, "METHOD")}


@cache
def duty_keys() -> dict[str, Key]:
    """Every duty key. Methods that declare the same name share it, and their choices add up."""
    keys = {key.name: key for key in COMMON_KEYS}
    for name, method in all_methods().items():
        for key in method.keys:
            first = keys.get(key.name, key._replace(group=key.group or name.capitalize()))
            choices = tuple(dict.fromkeys(first.choices + key.choices))
            keys[key.name] = first._replace(choices=choices, demand=first.demand or key.demand)
    return keys
