"""The words of a driven machine's name, reduced so that two ways to say it compare equal."""

import re
import unicodedata
from functools import lru_cache

FILLER = re.compile(
    r"an?|and|or|the|of|for|with|in|to|a[st]|by|all|kinds?|types?|etc|kw|n[or]"
    r"|drives?|driven|duty|load(?:ed|s)?|units?|gearbox"
)
POWER = re.compile(r"(≤|<=?|up to|≥|>=?|over|above) ?(\d+(?:\.\d+)?) ?kW", re.I)
DETAIL = re.compile(r"[,;:(/]| [-–] |\b(?:for|with|in|of|to|at|on|from|under|handling)\b", re.I)
"""What follows this says more about a machine that has been named."""
COUNTED = re.compile(r"piston|cylinder|on line", re.I)
SAME = {
    "auger": "screw",
    "band": "belt",
    "beater": "beating",
    "constant": "uniform",
    "crushing": "crusher",
    "dredge": "dredger",
    "drier": "dryer",
    "freight": "good",
    "hoisting": "hoist",
    "kneader": "kneading",
    "lift": "elevator",
    "machinery": "machine",
    "mixing": "mixer",
    "piston": "reciprocating",
    "pumping": "pump",
    "rock": "stone",
    "slat": "apron",
    "slew": "slewing",
    "stirrer": "agitator",
    "travel": "travelling",
    "traveling": "travelling",
    "variable": "non-uniform",
    "various": "non-uniform",
    "varying": "non-uniform",
    "ventilator": "fan",
    "worm": "screw",
}
HARSH = frozenset(
    {"heavy", "severe", "shock", "impact", "jamming", "reversing", "vibrating", "vibratory"}
    | {"reciprocating", "shaker", "shaking", "non-uniform", "uneven", "irregular", "frequent"}
)
"""A row that lacks such a word may be lighter than the machine that is meant."""
MIN_LETTERS_FOR_TYPO = 5
LETTERS_FOR_TWO_TYPOS = 10
VOWELS = frozenset("aeiouy")


def stems(text: str) -> list[str]:
    """The stems that carry meaning, in order. A negation is part of its word.

    >>> stems("Stirrers for media with non-uniform density")
    ['agitator', 'media', 'non-uniform', 'density']
    """
    plain = POWER.sub(" ", text).casefold()
    if not plain.isascii():
        plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain))
    plain = re.sub(r"\b(?:non|not\b|un(?=uniform))[\s-]*(?=\w)", "non_", plain)
    plain = re.sub(r"> ?1(?!\d)", " multi ", plain)
    plain = re.sub(r"\b(sugar|waste)(?=cane|beet|water)", r"\1 ", plain)
    found = (word for word in re.findall(r"\w+", plain) if not FILLER.fullmatch(word))
    return [SAME.get(stem, stem) for word in found if (stem := _stem(word.replace("non_", "non-")))]


@lru_cache(maxsize=16384)
def words(text: str) -> frozenset[str]:
    return frozenset(stems(text))


def asked_words(text: str) -> list[str]:
    """A user's stems. The 3 of `mill 3` is a tag, and must not find `rubber mill 3 on line`."""
    return [word for word in stems(text) if not word.isdigit() or COUNTED.search(text)]


def machine_words(text: str) -> list[str]:
    """The words that name the machine, without tags and details. The last is its noun.

    >>> machine_words("Coal belt conveyor BC-3 (north), heavy duty")
    ['coal', 'belt', 'conveyor']
    """
    name = DETAIL.split(text, maxsplit=1)[0]
    return [word for word in stems(name) if len(word) > 2 and not re.search(r"\d", word)]


def alike(one: str, other: str) -> bool:
    """Whether two stems differ by no more than a misprint. Another consonant makes another word.

    >>> alike("carterpillar", "caterpillar"), alike("conveyer", "conveyor")
    (True, True)
    >>> alike("uniform", "non-uniform"), alike("cooler", "cooker")
    (False, False)
    """
    shorter = min(len(one), len(other))
    allowed = 0 if shorter < MIN_LETTERS_FOR_TYPO else 1 if shorter < LETTERS_FOR_TWO_TYPOS else 2
    same_sign = one.startswith("non-") == other.startswith("non-")
    return same_sign and one[0] == other[0] and _within(one, other, allowed)


def _stem(word: str) -> str:
    if len(word) > 4 and word.endswith(("sses", "ches", "shes", "xes")):
        return word[:-2]
    if word.endswith(("ies", "knives")):
        return word[:-3] + ("y" if word.endswith("ies") else "fe")
    if word.endswith("mly"):
        return word[:-2]
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "su" else word


def _within(one: str, other: str, edits: int) -> bool:
    if abs(len(one) - len(other)) > edits:
        return False
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not one or not other or not edits:
        return max(len(one), len(other)) <= edits
    rests = [(one[1:], other), (one, other[1:])]
    if {one[0], other[0]} <= VOWELS:
        rests.append((one[1:], other[1:]))
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return any(_within(*rest, edits - 1) for rest in rests)
