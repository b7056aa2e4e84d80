"""What one heading of a drive list may mean, and in what unit."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from gearcat.selection.duty.keys import Key, key_name
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.sizing.lists.vocabulary import data, heading_words

MAX_HEADING_LETTERS = 160
HEADINGS_KEPT = 4096
UNIT_SUFFIX = re.compile(r"_(?:kw|nm|c|pct|m|mm|n|kn|h)$")
BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
UNIT_IDEAS = {"kW": "power", "Nm": "torque", "rpm": "speed", "°C": "temperature", "Hz": "frequency"}
"""A unit says what is measured, so `Motor kW` needs no other word."""
FIGURES = re.compile(r"^[-+]?\d|\d[,;|\t.]\d")
RATE = re.compile(r"\b\w{1,3}/\w{1,3}\b")
KEYS_OF = {
    "poles": Key("poles", "", type="integer", low=2, high=48),
    "installed_service_factor": Key("installed_service_factor", "", low=0.5, high=20),
}
"""Columns of numbers that are no duty key, and from which one follows."""


class Heading(NamedTuple):
    keys: tuple[str, ...]
    """Several where it is a guess: the first that no other column gives."""
    unit: str = ""
    """For the cells that name none."""
    guess: int = 0
    """0 where it is sure. Lower guesses choose first."""


class Pattern(NamedTuple):
    needs: tuple[frozenset[str], ...]
    allows: frozenset[str]
    heading: Heading

    def fits(self, ideas: frozenset[str]) -> bool:
        return ideas <= self.allows and all(ideas & either for either in self.needs)


def key_of(name: str) -> Key | None:
    """How a column's cells are read, where it holds one key."""
    if name == "speed":
        return duty_keys()["output_rpm"]
    return duty_keys().get(name) or KEYS_OF.get(name)


@lru_cache(HEADINGS_KEPT)
def read_heading(text: str) -> Heading | None:
    """None where it is not understood.

    >>> [read_heading(text)[:2] for text in ("Power KW", "Motorleistung [PS]", "Temp. amb. (min)")]
    [(('power_kw',), ''), (('motor_kw',), 'PS'), (('ambient_min_c',), '')]
    """
    text = _spelt_out(text)
    for words, unit in _readings(text):
        found = _own_key(words, whole=True) or _by_pattern(words, unit) or _own_key(words)
        key = key_of(found.keys[0]) if found else None
        if found and (not unit or found.keys == ("ignore",) or (key and key.takes(unit))):
            return found._replace(unit=unit)
    return Heading(("ignore",)) if _is_harmless(text) else None


def is_heading(text: str) -> bool:
    """Whether it is made of the words of headings, even if it is not understood as a whole."""
    text = text[:MAX_HEADING_LETTERS]
    if FIGURES.search(text) and not is_unit(text):
        return False
    ideas = ideas_of(text)
    return bool(read_heading(text) or (ideas and "?" not in ideas))


def is_sizing(text: str) -> bool:
    """Whether it has a word for something that bears on a unit's size."""
    units = {_idea_of(unit) for _, unit in _readings(text) if len(unit) > 1}
    return not set(data("headings")["sizing"].split()).isdisjoint(ideas_of(text) | units)


def measure_of(text: str) -> tuple[str, str] | None:
    """What a heading measures and in which unit, where that is all that is understood of it.

    >>> [measure_of(text) for text in ("Sheave (r/min)", "Sheave speed", "Sheave speed (m/s)")]
    [('speed', 'r/min'), ('speed', ''), None]
    """
    units = (unit for _, unit in _readings(_spelt_out(text)) if len(unit) > 1)
    if found := next(((idea, unit) for unit in units if (idea := _idea_of(unit))), None):
        return found
    has_unit = BRACKETS.search(text) or "/" in text or any(unit for _, unit in _readings(text))
    return ("speed", "") if "speed" in ideas_of(text) and not has_unit else None


def is_unit(text: str) -> bool:
    return bool(_units_like(text.strip(" ()[]")))


def ideas_of(text: str) -> frozenset[str]:
    """With `?` for the words that are not known."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text.replace("°", " ").replace("º", " "))
    meanings = heading_words().meanings(spaced)
    return frozenset(idea for meaning in meanings for idea in (meaning or "?").split())


def _spelt_out(text: str) -> str:
    text = text[:MAX_HEADING_LETTERS]
    for pattern, words in data("headings")["spelt_out"].items():
        text = re.sub(pattern, words, text)
    return text


def _readings(text: str) -> Iterator[tuple[str, str]]:
    """The heading's words and its unit, in each way that they can be parted."""
    if _own_key(text, whole=True):
        yield text, ""
    for found in reversed(list(BRACKETS.finditer(text))):
        if _units_like(found[1].strip()):
            yield f"{text[: found.start()]} {text[found.end() :]}", found[1].strip()
    pieces = re.split(r"[\s_,;]+", re.sub(r"[()\[\]]", " ", text).strip())
    for length in (2, 1):
        for start in range(len(pieces) - length, -1, -1):
            unit = " ".join(pieces[start : start + length])
            if _units_like(unit) and "?" in ideas_of(unit):
                yield " ".join(pieces[:start] + pieces[start + length :]), unit
    if (over := re.fullmatch(r"([^/]+)/(.+)", text)) and _idea_of(over[2].strip()):
        yield over[1], over[2].strip()
    yield text, ""


@lru_cache(HEADINGS_KEPT)
def _units_like(text: str) -> frozenset[str]:
    """The keys' own units that this one converts to."""
    keys = {key.unit: key for key in duty_keys().values() if key.numeric}
    is_word = re.search(r"[^\W\d]|%|:", text)
    return frozenset(unit for unit, key in keys.items() if is_word and key.takes(text))


def _idea_of(unit: str) -> str | None:
    return next((idea for own, idea in UNIT_IDEAS.items() if own in _units_like(unit)), None)


def _own_key(text: str, whole: bool = False) -> Heading | None:
    """A key as gearcat spells it. Unless `whole`, it may lack its unit."""
    snake = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", "_", text)
    for written in key_name(text), key_name(snake):
        name = _key_names().get(written)
        if name and (not whole or name == text or (name == written and "_" in name)):
            return Heading((name,))
    return None


@cache
def _key_names() -> dict[str, str]:
    bare = {UNIT_SUFFIX.sub("", name): name for name in duty_keys()}
    return bare | {name: name for name in (*duty_keys(), "format")}


def _by_pattern(words: str, unit: str) -> Heading | None:
    ideas = ideas_of(words) | set(filter(None, [_idea_of(unit)]))
    if "h" in _units_like(unit):
        ideas |= {"hours"}
    fitting = [pattern for pattern in _patterns() if pattern.fits(ideas)]
    return max(fitting, key=lambda pattern: len(pattern.needs)).heading if fitting else None


def _is_harmless(text: str) -> bool:
    words = RATE.sub(" ", text)
    ideas = ideas_of(BRACKETS.sub(" ", words))
    return ("clerical" in ideas or ("other" in ideas and "?" not in ideas)) and not is_sizing(words)


@cache
def _patterns() -> list[Pattern]:
    keys, guesses = data("headings")["keys"], data("headings")["guesses"]
    headings = [(text, Heading((key,))) for key, texts in keys.items() for text in texts]
    headings += [(text, Heading(tuple(guesses[text]), "", n)) for n, text in enumerate(guesses, 1)]
    optional = data("headings")["optional"].split()
    return [
        Pattern(
            tuple(frozenset(part.split("|")) for part in text.split() if part[0] not in "?!"),
            frozenset([*re.findall(r"\w+", text), *optional]) - {*re.findall(r"!(\w+)", text)},
            heading,
        )
        for text, heading in headings
    ]
