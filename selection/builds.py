"""How a unit is built against what the duty asks for, and the order code that follows."""

import re
from collections.abc import Callable

from gearcat.selection.catalog.units import Build
from gearcat.selection.duty.model import Duty

PART = re.compile(r"\{([^{}]+)\}")
TRAITS = ("gear_type", "arrangement", "output_shaft", "fixing")
KINDS_OF = {
    "hollow": {"hollow_splined", "shrink_disc"},
    "splined": {"hollow_splined"},
}
"""A duty that asks for the one is served by the others too."""


def ways_offered(duty: Duty, build: Build, trait: str) -> list[str]:
    """The ways in which a unit is made, as far as the duty allows them."""
    offered: list[str] = (getattr(build, trait) or "").split()
    wanted = duty.text(trait)
    if wanted is None:
        return offered
    return [wanted] if wanted in offered else [w for w in offered if w in KINDS_OF.get(wanted, ())]


def way_chosen(duty: Duty, build: Build, trait: str) -> str | None:
    """The one way that is left, or else the duty's word for those that are."""
    ways = ways_offered(duty, build, trait)
    return ways[0] if len(ways) == 1 else duty.text(trait) if ways else None


def is_built_as_asked(duty: Duty, build: Build) -> bool:
    """It is, for all that the catalog says."""
    return all(not getattr(build, trait) or ways_offered(duty, build, trait) for trait in TRAITS)


def designation(pattern: str, word_for: Callable[[str], str | None]) -> tuple[str, tuple[str, ...]]:
    """An order code from a recipe's pattern, and the names of its parts that are still open.

    A part is `{name}`, or `{name|word=code|...}` where the maker has a code for each word.

    >>> pattern = "{series}{fixing|foot=F|flange=} {size}-{input}"
    >>> designation(pattern, {"series": "P2", "size": "20", "fixing": "foot"}.get)
    ('P2F 20-<input>', ('input',))
    """
    open_parts: list[str] = []

    def fill(part: re.Match[str]) -> str:
        name, *pairs = part[1].split("|")
        word = word_for(name)
        code = dict(pair.partition("=")[::2] for pair in pairs).get(word or "") if pairs else word
        if code is None:
            open_parts.append(name.replace("_", " "))
        return f"<{open_parts[-1]}>" if code is None else code

    return PART.sub(fill, pattern), tuple(dict.fromkeys(open_parts))
