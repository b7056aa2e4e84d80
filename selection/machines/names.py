"""Matching free text to the names in a catalog's list of driven machines."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from gearcat.selection.machines.vocabulary import (
    HARSH,
    POWER,
    alike,
    asked_words,
    machine_words,
    words,
)

MATCHES_KEPT = 4096
STAND_INS = {
    frozenset({"bucket", "elevator"}): frozenset({"bucket", "conveyor"}),
    frozenset({"cement", "mixer"}): frozenset({"concrete", "mixer"}),
    frozenset({"cane", "mill"}): frozenset({"sugar", "mill"}),
}
"""What a machine is called in the lists that do not know its usual name."""


class Name(NamedTuple):
    """A row of a list, under its industry and heading."""

    industry: str | None
    heading: str | None
    application: str

    def __str__(self) -> str:
        return " / ".join(filter(None, self))


class Match(NamedTuple):
    names: Sequence[Name] = ()
    """The rows that the text may mean."""
    special: frozenset[Name] = frozenset()
    """Those among them that are special kinds of a machine that is itself listed."""
    unread: Sequence[str] = ()
    """The words that had to be left out to find any row."""
    sure: bool = True
    """False where the machine may be none of these rows, or rougher than they are."""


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
        self.match = lru_cache(MATCHES_KEPT)(self._match)
        self._spellings = lru_cache(MATCHES_KEPT)(self._spelt)

    def __bool__(self) -> bool:
        return bool(self._words)

    def search(self, text: str) -> list[Name]:
        """Every row that has all the words, or words that start with them. Else the match."""
        asked = [
            self._spellings(word) | {known for known in self._vocabulary if known.startswith(word)}
            for word in words(text)
        ]
        found = [name for name, own in self._words.items() if all(own & word for word in asked)]
        return found or list(self.match(text).names)

    def suggest(self, text: str, count: int = 3) -> list[str]:
        """The rows that share most with the text. Its noun counts for more than another word."""
        nouns = machine_words(text)[-1:]
        asked = [self._spellings(word) for word in [*asked_words(text), *nouns]]
        shared = {name: sum(bool(own & w) for w in asked) for name, own in self._words.items()}
        ranked = sorted(shared, key=lambda name: (-shared[name], len(self._words[name])))
        return [str(name) for name in ranked[:count] if shared[name]]

    def _match(self, text: str) -> Match:
        """A row's full name means that row. Other text means every row that has all its words."""
        if named := [name for name in self._words if str(name).casefold() == text.casefold()]:
            return Match(named)
        asked = asked_words(text)
        if found := self._having(asked):
            match = Match(found, self._special(found, frozenset(asked)))
        elif found := self._having(set(asked) - HARSH):
            match = Match(found, sure=False)
        else:
            match = self._more_general(asked, machine_words(text))
        # Among equally heavy rows the first is shown, so that should be the most like the text.
        return match._replace(names=sorted(match.names, key=lambda n: self._distance(n, asked)))

    def _distance(self, name: Name, asked: list[str]) -> tuple[int, int]:
        own = self._words[name]
        return -len(own.intersection(asked)), len(own)

    def _more_general(self, asked: list[str], machine: list[str]) -> Match:
        """`coal belt conveyor, inclined` is a `belt conveyor`, if the list has just that."""
        for start in range(len(machine)):
            kept = machine[start:]
            found = self._having(kept)
            titles = {part for name in found for part in name if self._is_titled(part, kept)}
            if not found or (start and len(kept) == 1 and not titles):
                continue
            unread = [word for word in dict.fromkeys(asked) if word not in kept]
            # `Conveyors` over a group of rows does not make a screw conveyor one of them.
            only_a_group = start and len(kept) == 1 and titles <= {n.industry for n in found}
            sure = not only_a_group and not HARSH.intersection(unread)
            found += [n for word in machine[:start] for n in self._having([word, kept[-1]])]
            names = list(dict.fromkeys(found))
            return Match(names, self._special(names, frozenset(kept)), unread, sure)
        return Match()

    def _having(self, asked: Iterable[str]) -> list[Name]:
        wanted = frozenset(asked)
        others = [wanted - usual | other for usual, other in STAND_INS.items() if usual <= wanted]
        for way in filter(None, [wanted, *others]):
            spellings = [self._spellings(word) for word in way]
            if found := [n for n, own in self._words.items() if all(own & s for s in spellings)]:
                return found
        return []

    def _is_titled(self, title: str | None, asked: list[str]) -> bool:
        own = words(title or "") - {"media"}
        return bool(own) and own <= frozenset().union(*map(self._spellings, asked))

    def _special(self, found: list[Name], asked: frozenset[str]) -> frozenset[Name]:
        if any(self._words[name] == asked for name in found):
            return frozenset(name for name in found if self._words[name] != asked)
        plain = any(words(name.application) == asked for name in found)
        return frozenset(name for name in found if plain and words(name.application) > asked)

    def _spelt(self, word: str) -> frozenset[str]:
        return frozenset(k for k in self._vocabulary if k[0] == word[0] and alike(word, k))
