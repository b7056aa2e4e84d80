"""What a heading says that its figures are."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.transform.words.mentions import mentions_in, without_mentions
from gearcat.pipeline.transform.words.vocabulary import symbol_senses, word_senses

QUANTITIES = (
    *("life_factor", "other", "efficiency", "radial", "axial", "weight", "oil", "torque"),
    *("power", "factor", "ratio", "speed", "stages", "life", "motor", "size", "series", "gearbox"),
)
"""Where a heading has words for several, the first holds."""
OF_UNIT = {
    "Nm": ("torque",),
    "kW": ("power",),
    "rpm": ("speed", "ratio"),
    "N": ("force", "radial", "axial"),
    "kg": ("weight", "radial", "axial", "oil"),
    "mm": ("length", "size", "ratio"),
    "l": ("oil",),
    "": ("share", "efficiency"),
}
"""The quantity that each of our units implies, and then the others that it allows."""
LABELS = ("ratio", "speed", "size", "series", "gearbox", "motor", "life", "life_factor", "stages")
TAGS = frozenset(
    {"input", "output", "nominal", "maximum", "actual", "thermal", "mechanical", "motor"}
    | {"acceleration", "emergency", "peak", "service", "gearbox"}
)
TOPICS = {"factor": "factors", "radial": "loads", "axial": "loads", "length": "dimensions"}
TOPICS |= {"power": "ratings", "torque": "ratings"}


class Meaning(NamedTuple):
    quantity: str = ""
    tags: frozenset[str] = frozenset()
    units: tuple[str, ...] = ()
    rivals: frozenset[str] = frozenset()
    """The other quantities that it has words for."""


@lru_cache(maxsize=16384)
def meaning_of(text: str) -> Meaning:
    """
    >>> [meaning_of(t).quantity for t in ("Coppia [Nm]", "输入转速", "Power at fs = 1", "kN", "A")]
    ['torque', 'speed', 'power', 'force', '']
    >>> meaning_of("Tilting moment Nm").quantity, sorted(meaning_of("T2B").tags)
    ('other', ['acceleration'])
    """
    rest = without_mentions(text)
    # What is left of `n1 = 1400 rpm` is no unit of the figures below.
    spent = {"rpm"} if any("rpm" in m.kind or m.kind == "speed" for m in mentions_in(text)) else ()
    units = [unit for unit in units_in(rest) if unit.name not in spent and unit.ours in OF_UNIT]
    said, symbols = word_senses(rest), symbol_senses(rest)
    # CV and PS name series too.
    units = [
        u
        for u in units
        if u.name != "PS"
        or "power" in said | symbols
        or not re.search(r"[A-Z]{2}", rest.replace(u.text, "", 1))
    ]
    named = [q for senses in (said, symbols) for q in QUANTITIES if q in senses]
    named.sort(key=lambda q: q in QUANTITIES[QUANTITIES.index("stages") :])
    if "mechanical" in said and "efficiency" not in said and "other" not in said:
        said |= {"nominal"}
    allowed = [q for unit in units for q in OF_UNIT[unit.ours]]
    if "torque" in allowed and said & {"radial", "axial"} and "torque" not in said:
        quantity = "other"
    elif "other" in said or not units:
        quantity = named[0] if named else ""
    else:
        quantity = next((q for q in named if q in allowed or q == "other"), allowed[0])
    own = tuple(dict.fromkeys(u.name for u in units if quantity in OF_UNIT[u.ours]))
    # Words outrank a symbol, whose subscript means another thing to each maker.
    kinds = {"acceleration", "emergency", "peak", "thermal"}
    tags = said | (symbols - kinds if said & (kinds | {"nominal"}) else symbols)
    if spent and quantity == "torque" and ("speed" in named or _input_in_brackets(text)):
        # In `Torque at input speed 2000 rpm`, it is the speed that is at the input.
        tags -= {"input"}
    return Meaning(quantity, tags & TAGS, own, frozenset(named) - {quantity})


def _input_in_brackets(text: str) -> bool:
    outside = without_mentions(re.sub(r"\([^()]*\d[^()]*\)", " ", text))
    return "input" not in word_senses(outside) | symbol_senses(outside)


def stacked(texts: Iterable[str]) -> Meaning:
    """The meaning of a column's headings, nearest first."""
    meanings = [meaning_of(text) for text in texts]
    first = next((m for m in meanings if m.quantity), Meaning())
    quantity = first.quantity
    if first.units or quantity in ("force", "share"):
        # A unit alone leaves it to the words above, as far as they suit it.
        kin = next((q for q in OF_UNIT.values() if quantity in q), ())
        later = (m.quantity for m in meanings[meanings.index(first) + 1 :] if m.quantity)
        above = next(later, "")
        if quantity == "torque" and above in ("radial", "axial"):
            quantity = "other"
        elif not first.rivals and (above == "other" or (quantity == kin[0] and above in kin[1:])):
            quantity = above
    fitting = [m for m in meanings if not m.quantity or m.quantity in (quantity, first.quantity)]
    fitting += [m._replace(units=()) for m in meanings if m.quantity == "motor"]
    units = next((m.units for m in fitting if m.units), ())
    return Meaning(quantity, frozenset().union(*(m.tags for m in fitting)), units, first.rivals)


def topic_of(texts: Iterable[str]) -> str:
    """What a table seems to hold, by its caption and header."""
    texts = [text for text in texts if re.search(r"[^\W\d]", text)]
    meanings = [meaning_of(text) for text in texts]
    quantities = {m.quantity for m in meanings}
    if any("thermal" in m.tags and m.quantity in ("power", "torque", "factor") for m in meanings):
        return "thermal"
    if any("dimension" in word_senses(text) for text in texts):
        return "dimensions"
    if quantities & {"power", "torque"} and quantities & {"ratio", "speed"}:
        return "ratings"
    return next((t for q, t in TOPICS.items() if q in quantities and t != "ratings"), "")
