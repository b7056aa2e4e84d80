"""The keys of a duty that a working did not check. Silence is not a pass.

A key counts as checked only if the method declares it, its value is within the declared range, and
the working of this very unit took it into account. So a new key, or a new method, gives `consult`
until someone has written its check.
"""

from collections.abc import Mapping

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.keys import ANY, Range, Setting, within
from gearcat.selection.duty.known_keys import KEYS, LOWLAND_M, USUAL_AMBIENT_C
from gearcat.selection.working import Working

COMMON_CHECKS: Mapping[str, Range] = dict.fromkeys(
    (
        *("gear_type", "arrangement", "output_shaft", "fixing", "max_weight_kg"),
        *("min_service_factor", "frequency_hz"),
    ),
    ANY,
)
"""What `common_checks` holds every method's units against."""
HEAT_KEYS = ("ambient_c", "site")
LIMITS = {"ambient_c": USUAL_AMBIENT_C, "altitude_m": LOWLAND_M}
"""Keys with a usual range. A recipe's `min_KEY` and `max_KEY` move its ends."""


def checked_ranges(catalog: Catalog, declared: Mapping[str, Range]) -> dict[str, Range]:
    """What a method checks in this catalog."""
    ranges = {**COMMON_CHECKS, **declared}
    for key, usual in LIMITS.items():
        low, high = ends if isinstance(ends := declared.get(key), tuple) else usual
        ranges[key] = catalog.parameter(f"min_{key}", low), catalog.parameter(f"max_{key}", high)
    return ranges | {"ambient_min_c": ranges["ambient_c"]}


def unchecked(work: Working) -> dict[str, str]:
    """Each key that was given, bears on the unit and was not checked, with a sentence on why."""
    found = {}
    for name, value in work.duty.given.items():
        allowed = work.ranges.get(name)
        if name in work.gaps:
            found[name] = work.gaps[name]
        elif allowed is not None and not within(value, allowed):
            found[name] = f"{_stated(name, value)} is not checked: {_beyond(value, allowed)}."
        elif value is False or within(value, KEYS[name].ordinary):
            continue
        elif name in HEAT_KEYS and (why := _why_no_heat(work)):
            found[name] = why
        elif allowed is None or not _is_taken(work, name):
            what = "this catalog's method" if allowed is None else "the catalog, for this unit,"
            found[name] = f"{_stated(name, value)} is not checked: {what} has no rule for it."
    return found


def _why_no_heat(work: Working) -> str | None:
    """The reason that the method gave last, where it found no thermal rating."""
    missing = any(check.ok is None and check.on_fail == "cooling" for check in work.checks)
    return (work.reasons or ["A figure for the heat is missing."])[-1] if missing else None


def _is_taken(work: Working, name: str) -> bool:
    """A limit that the recipe states, or that of the cold, needs no sum."""
    stated = name in LIMITS and f"max_{name}" in work.catalog.parameters
    return name in work.used or stated or name == "ambient_min_c"


def _stated(name: str, value: Setting) -> str:
    if isinstance(value, bool):
        return name
    return f"{name} = {value if isinstance(value, str) else number(value)}"


def _beyond(value: Setting, allowed: Range) -> str:
    if isinstance(allowed, frozenset):
        return f"the ratings hold only for {' or '.join(sorted(allowed))}"
    return f"it is beyond {number(allowed[float(value) > allowed[1]])}, where the ratings end"
