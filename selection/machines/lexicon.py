"""Reading plant wording in several languages as terms, by a vocabulary that is data."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

TOKEN = re.compile(r"[^\W\d_]+\d*|\d+|[%#]")
UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
PLURALS = (
    *(("s", ""), ("es", ""), ("ies", "y"), ("ves", "fe"), ("x", ""), ("oes", "ao")),
    *(("n", ""), ("en", ""), ("e", ""), ("i", "e"), ("i", "o")),
)
"""An ending, and what the singular has in its place."""
MIN_STEM_LETTERS = 3
MIN_PART_LETTERS = 3
MIN_HEAD_LETTERS = 5
MAX_COMPOUND_LETTERS = 48
MAX_FILLERS = 2
JOINTS = ("", "s", "n", "en")
WORDS_KEPT = 16384


class Term(NamedTuple):
    text: str
    """Folded, as it was written."""
    meaning: str | None
    """None for a word that the vocabulary lacks."""
    place: int
    """Which word of the text it starts in. The parts of a compound share theirs."""


def fold(text: str) -> str:
    """
    >>> fold("Rührwerk, Größe"), fold("Tornillo SINFÍN")
    ('ruhrwerk, grosse', 'tornillo sinfin')
    """
    plain = text.casefold()
    if plain.isascii():
        return plain
    return re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", plain))


def listed_words(text: str) -> list[str]:
    """The phrases of a vocabulary's entry, which has commas between them."""
    return [" ".join(phrase.split()) for phrase in text.split(",") if phrase.strip()]


class Lexicon:
    """Phrases and their meanings. Case, accents, plurals and the fillers make no difference.

    A word that ends in `*` stands for all that start so. `heads` may end any compound, and
    other words only one whose every part is known.

    >>> words = Lexicon({"speed": "drehzahl, vitesse", "output": "abtrieb, sortie"}, "de")
    >>> words.meanings("Abtriebsdrehzahl"), words.meanings("Vitesses de sortie max")
    (['output', 'speed'], ['speed', 'output', None])
    """

    def __init__(
        self, entries: Mapping[str, str], fillers: str = "", heads: Iterable[str] = ()
    ) -> None:
        self._fillers = frozenset(map(fold, listed_words(fillers)))
        self._phrases: dict[tuple[str, ...], str] = {}
        self._starts: dict[str, str] = {}
        for meaning, phrases in entries.items():
            for phrase in listed_words(phrases):
                self._add(phrase, meaning)
        self._known = frozenset(word for phrase in self._phrases for word in phrase)
        self._openers = frozenset(phrase[0] for phrase in self._phrases if len(phrase) > 1)
        self._longest = max(map(len, self._phrases), default=0) + MAX_FILLERS
        self._heads = frozenset(word for head in heads for word in _spellings(head))
        self._parts = lru_cache(WORDS_KEPT)(self._parts_of)

    def knows(self, word: str) -> bool:
        return word in self._known

    def read(self, text: str) -> list[Term]:
        """The terms in order. The longest phrase wins."""
        written = enumerate(TOKEN.findall(fold(text)))
        parts = [(part, place) for place, word in written for part in self._parts(word)]
        words, terms, start = [part for part, _ in parts], [], 0
        while start < len(words):
            word, end = words[start], start + 1
            if word in self._openers:
                ends = range(min(len(words), start + self._longest), end, -1)
                end = next((e for e in ends if self._key(words[start:e]) in self._phrases), end)
            meaning = self._phrases.get(self._key(words[start:end])) or self._by_start(word)
            if meaning or word not in self._fillers:
                terms.append(Term(" ".join(words[start:end]), meaning, parts[start][1]))
            start = end
        return terms

    def meanings(self, text: str) -> list[str | None]:
        return [term.meaning for term in self.read(text)]

    def _add(self, phrase: str, meaning: str) -> None:
        for spelt in _spellings(phrase):
            if spelt.endswith("*"):
                self._starts[spelt[:-1]] = meaning
            elif self._phrases.setdefault(self._key(TOKEN.findall(spelt)), meaning) != meaning:
                raise ValueError(f"the vocabulary gives {phrase!r} two meanings")

    def _key(self, words: list[str]) -> tuple[str, ...]:
        """A filler counts only at either end of a phrase."""
        if len(words) < 3:
            return tuple(words)
        return words[0], *(word for word in words[1:-1] if word not in self._fillers), words[-1]

    def _by_start(self, word: str) -> str | None:
        if not self._starts:
            return None
        starts = (word[:end] for end in range(min(len(word), MAX_COMPOUND_LETTERS), 2, -1))
        return next((self._starts[start] for start in starts if start in self._starts), None)

    def _singular(self, word: str) -> str | None:
        if word in self._known:
            return word
        stems = (word.removesuffix(end) + other for end, other in PLURALS if word.endswith(end))
        return next((s for s in stems if len(s) >= MIN_STEM_LETTERS and s in self._known), None)

    def _parts_of(self, word: str) -> tuple[str, ...]:
        if len(word) > MAX_COMPOUND_LETTERS or word in self._fillers:
            return (word,)
        if parts := self._compound(word):
            return parts
        for cut in range(MIN_PART_LETTERS, len(word) - MIN_HEAD_LETTERS + 1):
            if (parts := self._compound(word[cut:])) and parts[-1] in self._heads:
                return word[:cut], *parts
        return (word,)

    def _compound(self, word: str) -> tuple[str, ...]:
        if whole := self._singular(word):
            return (whole,)
        for cut in range(len(word) - MIN_PART_LETTERS, MIN_PART_LETTERS - 1, -1):
            if (word[:cut],) not in self._phrases:
                continue
            for joint in filter(word[cut:].startswith, JOINTS):
                rest = word[cut + len(joint) :]
                if len(rest) >= MIN_PART_LETTERS and (others := self._compound(rest)):
                    return word[:cut], *others
        return ()


def _spellings(phrase: str) -> set[str]:
    """A keyboard without umlauts writes `ue` for `ü`."""
    if phrase.isascii():
        return {phrase.lower()}
    return {fold(phrase), fold(phrase.casefold().translate(UMLAUTS))}
