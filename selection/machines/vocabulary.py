"""The words of a driven machine's name, reduced so that two ways to say it compare equal."""

import re
import tomllib
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from typing import NamedTuple

from gearcat.selection.machines.lexicon import Lexicon, Term, fold, listed_words

POWER = re.compile(r"(≤|<=?|up to|≥|>=?|over|above) ?(\d+(?:\.\d+)?) ?kW", re.I)
COUNTED = re.compile(r"piston|cylinder|on line", re.I)
TAG = re.compile(r"\b(?:[A-Z]{1,4}[-_.]?)?\d[\w.-]*")
NEGATION = re.compile(r"\b(?:non|not\b)[\s-]*(?=\w)", re.I)
SEVERAL = re.compile(r"> ?1(?!\d)")
MIN_LETTERS_FOR_TYPO = 8
VOWELS = frozenset("aeiouy")
TEXTS_KEPT = 16384


class Vocabulary:
    """machines.toml, which says what each part is for."""

    def __init__(self) -> None:
        data = tomllib.loads(files(__package__).joinpath("machines.toml").read_text("utf-8"))
        self.harsh, self.grades = _set(data["harsh"]), _set(data["grades"])
        self.setting = _set(data["setting"]["words"])
        self.alike, self.groups, self.parts, others = (
            _set(data["nouns"][name]) for name in ("alike", "groups", "parts", "others")
        )
        self.nouns = self.alike | self.groups | self.parts | others
        self.short: dict[str, str] = data["short"]
        self.listed_as = {
            frozenset(usual.split()): [other.split() for other in listed_words(names)]
            for usual, names in data["listed_as"].items()
        }
        entries: dict[str, str] = {}
        for language in data["words"].values():
            for meaning, phrases in language.items():
                entries[meaning] = f"{entries.get(meaning, '')}, {phrases}"
        self.machines = [frozenset(meaning.split()) for meaning in entries if " " in meaning]
        self.terms = self.nouns | self.harsh | self.grades | self.setting
        self.terms = self.terms.union(*self.listed_as, *(meaning.split() for meaning in entries))
        entries |= {term: f"{entries.get(term, '')}, {term}" for term in self.terms}
        spelt = (fold(word) for own in data["words"]["en"].values() for word in listed_words(own))
        self.english = self.terms | {word for phrase in spelt for word in phrase.split()}
        self._german = [word for own in data["words"]["de"].values() for word in listed_words(own)]
        heads = [*self._german, "band", "extruder", "ventilator"]
        self.lexicon = Lexicon(entries, data["fillers"], heads)
        cuts = "|".join(listed_words(data["details"]))
        self.detail = re.compile(rf"[,;:(/]| [-–] |\s(?:{cuts})\s", re.I)

    @cached_property
    def german(self) -> Lexicon:
        return Lexicon({"de": ", ".join(self._german)})


class Machine(NamedTuple):
    """What a text names, without its tags and details."""

    noun: str
    kinds: tuple[str, ...]
    """The words beside the noun."""


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary()


def stems(text: str) -> list[str]:
    """The terms that carry meaning, in order. A negation is part of its word.

    >>> stems("Stirrers for media with non-uniform density"), stems("Bomba de pistón")
    (['agitator', 'media', 'non-uniform', 'density'], ['pump', 'reciprocating'])
    """
    return [word for term in _terms(text) for word in _words_of(term)]


@lru_cache(TEXTS_KEPT)
def words(text: str) -> frozenset[str]:
    return frozenset(stems(text) if text else ())


@lru_cache(TEXTS_KEPT)
def asked_words(text: str) -> tuple[str, ...]:
    """A user's stems. The 3 of `mill 3` is a tag, and must not find `rubber mill 3 on line`."""
    return tuple(stems(text if COUNTED.search(text) else TAG.sub(" ", text)))


@lru_cache(TEXTS_KEPT)
def machine_in(text: str) -> Machine | None:
    """English puts the noun last, as a German compound does, and the Romance languages first.

    >>> machine_in("Mill feed belt BC-3 (north), heavy duty")
    Machine(noun='conveyor', kinds=('mill', 'feed', 'belt'))
    >>> machine_in("Secador de cinta")
    Machine(noun='dryer', kinds=('belt',))
    """
    pieces = vocabulary().detail.split(TAG.sub(" ", text))
    named = [found for piece in pieces if (found := _machine(_terms(piece)))]
    nouns = [found for found in named if found.noun in vocabulary().nouns]
    # `Kiln - ID fan` and `Crane / slewing` go from the whole to its part.
    if len(nouns) > 1 and re.search(r" [-–/] |:", text) and not re.search(r"[(,]", text):
        return nouns[-1]._replace(kinds=(*nouns[0].kinds, nouns[0].noun, *nouns[-1].kinds))
    is_place = named and named[0].noun in vocabulary().setting
    return next(iter(nouns if is_place else named), None)


def _machine(terms: list[Term]) -> Machine | None:
    known = vocabulary()
    terms = [term for term in terms if term.meaning or len(term.text) > 2]
    heads = [term for term in terms if _words_of(term)[-1] in known.nouns | known.short.keys()]
    if not terms:
        return None
    if not heads or all(_is_english(term) for term in heads):
        aside = known.setting | known.harsh | known.grades - known.nouns
        head = next((t for t in reversed(terms) if _words_of(t)[-1] not in aside), terms[-1])
        # `Extruder Halle 2` and `Brecheraustragsband` have English nouns too.
        if heads and not _is_english(head):
            head = heads[-1]
    elif all(_is_english(t) or known.german.meanings(t.text) == ["de"] for t in heads):
        # What serves a machine is named after it, before or behind: `Mühle 1 Aufgabeband`.
        last = list({term.place: term for term in heads}.values())
        serving = known.parts | known.groups | known.short.keys()
        head = next((term for term in last if _words_of(term)[-1] in serving), last[0])
    else:
        head = next(t for t in terms if t in heads or _words_of(t)[-1] not in known.setting)
        if head not in heads and head.meaning:
            head = heads[0]
    *own, noun = known.short.get(head.meaning or "", " ".join(_words_of(head))).split()
    others = [word for term in terms if term is not head for word in _words_of(term)]
    return Machine(noun, tuple(word for word in dict.fromkeys(others + own) if word != noun))


def _is_english(term: Term) -> bool:
    return not term.meaning or vocabulary().english.issuperset(map(_stem, term.text.split()[-1:]))


def _terms(text: str) -> list[Term]:
    plain = SEVERAL.sub(" multi ", NEGATION.sub("non", POWER.sub(" ", text)))
    found = vocabulary().lexicon.read(plain)
    return [t if t.meaning else Term(t.text, _misspelt(t.text), t.place) for t in found]


def _words_of(term: Term) -> list[str]:
    return term.meaning.split() if term.meaning else [_stem(term.text)]


@lru_cache(TEXTS_KEPT)
def _misspelt(word: str) -> str | None:
    """The long term that an unknown word is one slip from. Another consonant makes another word.

    >>> _misspelt("carterpillar"), _misspelt("convyors"), _misspelt("planter"), _misspelt("cooker")
    ('caterpillar', 'conveyor', None, None)
    """
    stem = _stem(word)
    if len(stem) < MIN_LETTERS_FOR_TYPO - 1:
        return None
    terms = (term for term in _long_terms(stem[0]) if abs(len(term) - len(stem)) <= 1)
    return next((term for term in terms if _one_slip_apart(stem, term)), None)


@lru_cache(TEXTS_KEPT)
def _long_terms(initial: str) -> list[str]:
    terms = vocabulary().terms
    return sorted(
        term for term in terms if term[0] == initial and len(term) >= MIN_LETTERS_FOR_TYPO
    )


def _one_slip_apart(one: str, other: str) -> bool:
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not one or not other:
        return False
    is_vowel_swap = {one[0], other[0]} <= VOWELS and one[1:] == other[1:]
    is_turned = one[:2] == other[1::-1] and one[2:] == other[2:]
    return one[1:] == other or one == other[1:] or is_vowel_swap or is_turned


def _set(text: str) -> frozenset[str]:
    return frozenset(listed_words(text))


def _stem(word: str) -> str:
    if len(word) > 4 and word.endswith(("sses", "ches", "shes", "xes")):
        return word[:-2]
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] not in "su" else word
