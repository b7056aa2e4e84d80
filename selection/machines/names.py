"""Matching free text to the names in a catalog's list of driven machines."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from gearcat.selection.machines.vocabulary import (
    POWER,
    Machine,
    asked_words,
    machine_in,
    stems,
    vocabulary,
    words,
)

MATCHES_KEPT = 4096
ALTERNATIVES = re.compile(r"[,;(/&-]|\b(?:and|or|for|except)\b")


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
    low, high = _powers_kw(name)
    return low <= power_kw <= high


@lru_cache(MATCHES_KEPT)
def _powers_kw(name: Name) -> tuple[float, float]:
    found = POWER.search(str(name))
    if not found:
        return 0, math.inf
    return (0, float(found[2])) if found[1][0].lower() in "≤<u" else (float(found[2]), math.inf)


class Row(NamedTuple):
    """The words of a row's name."""

    industry: frozenset[str]
    heading: frozenset[str]
    application: frozenset[str]
    own: frozenset[str]
    """Those of its heading and application."""
    all: frozenset[str]
    text: str
    """Its application, as printed."""

    @classmethod
    def of(cls, name: Name) -> "Row":
        industry, heading, application = (words(part or "") for part in name)
        own = heading | application
        return cls(industry, heading, application, own, industry | own, name.application)

    def is_about(self, noun: str, asked: frozenset[str]) -> bool:
        """Having the words is not enough: `Mills / cement kilns` is no cement mill."""
        nouns = vocabulary().nouns - vocabulary().grades
        if noun in nouns & self.application and not self.application <= asked:
            # The filter of `filter press` only says which press it is.
            runs = (pairwise(stems(piece)) for piece in ALTERNATIVES.split(self.text))
            if any(one == noun and then in nouns for run in runs for one, then in run):
                return False
        if noun not in self.own and asked & self.own and nouns & self.own - asked:
            return False
        # A mill's conveyor is not one of `Paper mills / conveyors`, nor is a water pump one of
        # `Waste water / screw pumps`.
        places = nouns | vocabulary().setting if noun in vocabulary().groups else nouns
        return not places & asked - self.own - {noun} or self.industry <= asked

    def is_titled(self, asked: frozenset[str]) -> bool:
        """Whether it is the plain machine of these words, and no special kind of it."""
        titles = (part - vocabulary().grades for part in (self.heading, self.application))
        return any(title and title <= asked for title in titles)


class NameList:
    def __init__(self, names: Iterable[Name]) -> None:
        self._rows = {name: Row.of(name) for name in names}
        self._by_text = {str(name).casefold(): name for name in self._rows}
        self._by_word: dict[str, list[Name]] = {}
        for name, row in self._rows.items():
            for word in row.all:
                self._by_word.setdefault(word, []).append(name)
        self.match = lru_cache(MATCHES_KEPT)(self._match)
        self._match_words = lru_cache(MATCHES_KEPT)(self._by_words)

    def __bool__(self) -> bool:
        return bool(self._rows)

    def search(self, text: str) -> list[Name]:
        """Every row that has all the words, or words that start with them. Else the match."""
        asked = [{own for own in self._by_word if own.startswith(word)} for word in words(text)]
        found = [name for name, row in self._rows.items() if all(row.all & word for word in asked)]
        return found or list(self.match(text).names)

    def suggest(self, text: str, count: int = 3) -> list[str]:
        """The rows that share most with the text. Its noun counts for more than another word."""
        machine = machine_in(text)
        asked = [*asked_words(text), *([machine.noun] if machine else [])]
        shared = Counter(name for word in asked for name in self._by_word.get(word, ()))
        ranked = sorted(shared, key=lambda name: (-shared[name], len(self._rows[name].all)))
        return [str(name) for name in ranked[:count]]

    def _match(self, text: str) -> Match:
        """A row's full name means that row. Other text means every row that has all its words."""
        if name := self._by_text.get(text.casefold()):
            return Match([name])
        if not (machine := machine_in(text)):
            return Match()
        return self._match_words(frozenset([*asked_words(text), machine.noun]), machine)

    def _by_words(self, asked: frozenset[str], machine: Machine) -> Match:
        known = vocabulary()
        if found := self._having(asked, machine.noun):
            is_vague = asked == {machine.noun} and not self._is_one_machine(machine.noun, found)
            match = Match(found, self._special(found, asked), sure=not is_vague)
        elif found := self._having(asked - known.harsh, machine.noun):
            match = Match(found, sure=False)
        else:
            match = self._more_general(asked, machine)
        # Among equally heavy rows the first is shown, so that should be the most like the text.
        return match._replace(names=sorted(match.names, key=lambda n: self._distance(n, asked)))

    def _distance(self, name: Name, asked: frozenset[str]) -> tuple[int, int]:
        own = self._rows[name].all
        return -len(own & asked), len(own)

    def _is_one_machine(self, noun: str, found: list[Name]) -> bool:
        """A bare `fan` is not surely the list's only one, which is that of a cooling tower."""
        known, rows = vocabulary(), [self._rows[name] for name in found]
        if noun in known.alike:
            return True
        return any(noun in row.industry or row.is_titled(frozenset([noun])) for row in rows)

    def _more_general(self, asked: frozenset[str], machine: Machine) -> Match:
        """`coal belt conveyor, inclined` is a `belt conveyor`, if the list has just that."""
        known, noun = vocabulary(), machine.noun
        named = frozenset([noun, *machine.kinds])
        # `conveyor, belt` and `Brecher (Backen)` give the kind as a detail.
        kinds = {*machine.kinds, *(asked & known.terms - known.nouns - known.harsh)}
        kinds -= known.setting | known.harsh | {noun}
        ways = [named, frozenset([noun, *kinds])]
        usuals = [*known.listed_as, *known.machines]
        ways += sorted((usual for usual in usuals if noun in usual and usual <= named), key=len)[
            ::-1
        ]
        for way in ways:
            if len(way) > 1 and (found := self._having(way, noun)):
                return self._match_of(found, way, asked)
        found, kept = [], frozenset([noun])
        for kind in sorted(kinds):
            way = frozenset([kind, noun])
            rows = self._having(way, noun)
            if way in known.listed_as or any(self._rows[name].is_titled(way) for name in rows):
                found, kept = found + rows, kept | way if rows else kept
        if found:
            return self._match_of(list(dict.fromkeys(found)), kept, asked)
        return self._by_noun(noun, bool(kinds & named - known.nouns), asked)

    def _by_noun(self, noun: str, is_a_kind: bool, asked: frozenset[str]) -> Match:
        """`is_a_kind` where the text names a kind of the machine that the list does not have."""
        known, kept = vocabulary(), frozenset([noun])
        found = self._having(kept, noun)
        rows = [self._rows[name] for name in found]
        is_titled = any(row.is_titled(kept) for row in rows)
        is_grouped = any(noun in row.industry for row in rows)
        if noun in known.alike and (is_titled or is_grouped or not is_a_kind):
            return self._match_of(found, kept, asked)
        if noun in known.groups and (is_grouped or is_titled):
            match = self._match_of(found, kept, asked)
            return match._replace(sure=match.sure and not is_a_kind)
        if noun not in known.nouns and is_titled and not is_a_kind:
            return self._match_of(found, kept, asked)
        return Match()

    def _match_of(self, found: list[Name], kept: frozenset[str], asked: frozenset[str]) -> Match:
        known, unread = vocabulary(), asked - kept
        # A paper winder may be rougher than a steel mill's, if the list has a paper industry.
        trades = unread - known.setting - known.nouns - known.grades
        rows = (self._rows[name] for word in trades for name in self._by_word.get(word, ()))
        sure = not unread & known.harsh and not any(row.industry & trades for row in rows)
        return Match(found, self._special(found, kept), sorted(unread), sure)

    def _having(self, asked: frozenset[str], noun: str) -> list[Name]:
        """The rows with all these words, or with those of another name for the machine."""
        ways = [(asked, noun)]
        for usual, others in vocabulary().listed_as.items():
            if usual <= asked:
                ways += [(asked - usual | frozenset(other), other[-1]) for other in others]
        for way, own_noun in ways:
            rows = {name: self._rows[name] for name in self._by_word.get(own_noun, ())}
            rows = {
                n: row for n, row in rows.items() if way <= row.all and row.is_about(own_noun, way)
            }
            # Under `Rubber and plastics`, the row for plastics is meant, and not that for rubber.
            hits = {(row.heading, row.industry, row.own & way) for row in rows.values()}
            if found := [
                name
                for name, row in rows.items()
                if not any(
                    h[:2] == (row.heading, row.industry) and h[2] > row.own & way for h in hits
                )
                or not row.heading
            ]:
                return found
        return []

    def _special(self, found: list[Name], asked: frozenset[str]) -> frozenset[Name]:
        rows = {name: self._rows[name] for name in found}
        if any(row.all == asked for row in rows.values()):
            return frozenset(name for name, row in rows.items() if row.all != asked)
        # Beside the list's own group of crushers, those of the sugar industry are a special kind.
        if asked <= vocabulary().alike and any(row.industry == asked for row in rows.values()):
            return frozenset(name for name, row in rows.items() if row.industry != asked)
        plain = any(row.application == asked for row in rows.values())
        return frozenset(name for name, row in rows.items() if plain and row.application > asked)
