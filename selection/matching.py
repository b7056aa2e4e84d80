"""Matching free text to the names in a catalog's list of driven machines."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

FILLER = re.compile(r"an?|and|or|the|of|for|with|in|to|a[st]|by|all|kinds?|types?|etc|kw")
POWER = re.compile(r"(≤|<=?|up to|≥|>=?|over|above) ?(\d+(?:\.\d+)?) ?kW", re.I)
MIN_LETTERS_FOR_TYPO = 5
LETTERS_FOR_TWO_TYPOS = 10


class Name(NamedTuple):
    """A row of a list, under its industry and heading."""

    industry: str | None
    heading: str | None
    application: str

    def __str__(self) -> str:
        return " / ".join(filter(None, self))


@lru_cache(maxsize=16384)
def words(text: str) -> frozenset[str]:
    """The stems that carry meaning. A negation is part of its word.

    >>> sorted(words("Agitators for media with non-uniform density"))
    ['agitator', 'density', 'media', 'non-uniform']
    """
    plain = POWER.sub(" ", text).casefold()
    if not plain.isascii():
        plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain))
    plain = re.sub(r"\b(?:non|not|un(?=uniform))[\s-]*(?=\w)", "non_", plain)
    plain = re.sub(r"> ?1\b", "multi", plain)
    found = (word for word in re.findall(r"\w+", plain) if not FILLER.fullmatch(word))
    return frozenset(_stem(word).replace("non_", "non-") for word in found)


def _stem(word: str) -> str:
    if len(word) > 4 and word.endswith(("sses", "ches", "shes", "xes")):
        return word[:-2]
    if word.endswith(("ies", "knives")):
        return word[:-3] + ("y" if word.endswith("ies") else "fe")
    if word.endswith("mly"):
        return word[:-2]
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "su" else word


def alike(one: str, other: str) -> bool:
    """Whether two stems differ by no more than a misprint.

    >>> alike("carterpillar", "caterpillar"), alike("uniform", "non-uniform"), alike("fan", "can")
    (True, False, False)
    """
    shorter = min(len(one), len(other))
    allowed = 0 if shorter < MIN_LETTERS_FOR_TYPO else 1 if shorter < LETTERS_FOR_TWO_TYPOS else 2
    same_sign = one.startswith("non-") == other.startswith("non-")
    return same_sign and one[0] == other[0] and _within(one, other, allowed)


def _within(one: str, other: str, edits: int) -> bool:
    if abs(len(one) - len(other)) > edits:
        return False
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not one or not other or not edits:
        return max(len(one), len(other)) <= edits
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[1::-1]:
        rests.append((one[2:], other[2:]))
    return any(_within(*rest, edits - 1) for rest in rests)


def suits_power(name: Name, power_kw: float) -> bool:
    """Some rows hold only up to a power, or from it."""
    found = POWER.search(str(name))
    if not found:
        return True
    limit = float(found[2])
    return power_kw <= limit if found[1][0].lower() in "≤<u" else power_kw >= limit


class NameList:
    def __init__(self, names: Iterable[Name]) -> None:
        self._words = {name: words(str(name)) for name in names}
        self._vocabulary = frozenset().union(*self._words.values())
        self._matches: dict[str, list[Name]] = {}

    def __bool__(self) -> bool:
        return bool(self._words)

    def search(self, text: str) -> list[Name]:
        """Every row that has all the words, or words that start with them."""
        asked = [
            self._spellings(word) | {known for known in self._vocabulary if known.startswith(word)}
            for word in words(text)
        ]
        return [name for name, own in self._words.items() if all(own & word for word in asked)]

    def match(self, text: str) -> list[Name]:
        """The rows that the text may mean: those that have all its words."""
        if text not in self._matches:
            asked = [self._spellings(word) for word in words(text)]
            found = [name for name, own in self._words.items() if all(own & w for w in asked)]
            self._matches[text] = found if asked else []
        return self._matches[text]

    def suggest(self, text: str, count: int = 3) -> list[str]:
        asked = [self._spellings(word) for word in words(text)]
        shared = {name: sum(bool(own & w) for w in asked) for name, own in self._words.items()}
        ranked = sorted(shared, key=lambda name: -shared[name])
        return [str(name) for name in ranked[:count] if shared[name]]

    def _spellings(self, word: str) -> set[str]:
        return {known for known in self._vocabulary if known[0] == word[0] and alike(word, known)}
