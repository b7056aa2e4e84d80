"""Looking words and symbols up in vocabulary.toml."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

TOKEN = re.compile(r"[^\W_]+")
AS_LATIN = str.maketrans("МТРН", "MTPH")
LONG_WORD = 6
MAX_TEXT = 400


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "vocabulary.toml").read_text(encoding="utf-8"))


def _compiled(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns).replace("\n", "|"), re.IGNORECASE)


@cache
def words(sense: str) -> re.Pattern[str]:
    return _compiled(*_data()["words"][sense].values())


@cache
def _symbols() -> list[tuple[re.Pattern[str], list[str]]]:
    return [(re.compile(symbol), senses.split()) for symbol, senses in _data()["symbols"].items()]


@cache
def _names(group: str) -> dict[str, re.Pattern[str]]:
    return {name: _compiled(pattern) for name, pattern in _data()["names"][group].items()}


@lru_cache(maxsize=16384)
def word_senses(text: str) -> frozenset[str]:
    """The senses of a text's words. A narrow column may have broken them.

    >>> [sorted(word_senses(t)) for t in ("Abtriebs- drehmoment", "Мощн ость", "Çevrim Oranı")]
    [['output', 'torque'], ['power'], ['ratio']]
    """
    if not any(map(str.isalpha, text)):
        return frozenset()
    text = re.sub(r"(?<=[^\W\d_])- (?=[a-zäöüа-я])", "", text[:MAX_TEXT].replace("İ", "i"))
    whole = text.replace(" ", "")
    return frozenset(
        sense
        for sense in _data()["words"]
        if words(sense).search(text)
        or (whole != text and (hit := words(sense).search(whole)) and _is_long(hit[0]))
    )


def _is_long(word: str) -> bool:
    return len(word) >= LONG_WORD or max(word) > "\u2e80"


@lru_cache(maxsize=16384)
def symbol_senses(text: str) -> frozenset[str]:
    """
    >>> [sorted(symbol_senses(t)) for t in ("Mn 2 [Nm]", "f.s.", "n1 max", "Type A")]
    [['nominal', 'output', 'torque'], ['factor', 'service'], ['input', 'maximum', 'speed'], []]
    """
    text = re.sub(r"(?<![^\W\d_]{3})(?<=[^\W\d_])[ ^](?=[12](?![\d.,]))", "", text[:MAX_TEXT])
    text = re.sub(r"(?<=[12a]) (?=max|[nN]\b(?![ .·]?m))", "", text)
    text = re.sub(r"\b([fFsS])\. ?([sSfFbB])\b", r"\1\2", text)
    text = re.sub(r"\b([iPTMnf]) (N|ges|ex|B|S|s)\b(?![ .·]?m)", r"\1\2", text)
    text = re.sub(r"\b[A-ZА-Я]{2,4}(?: \d|-)\d+\b(?![.,]\d)", " ", text)  # PM 250 is a name.
    text = re.sub(r"(?<=[^\W\d]) in\b|\bin (?=[^\W\d])", " ", text)  # The word, and not iN.
    tokens = TOKEN.findall(re.sub(r"(?=[\u2e80-\uffff])|(?<=[\u2e80-\uffff])", " ", text))
    return frozenset(sense for token in tokens for sense in _senses_of(token.translate(AS_LATIN)))


@lru_cache(maxsize=16384)
def _senses_of(token: str) -> list[str]:
    return next((senses for symbol, senses in _symbols() if symbol.fullmatch(token)), [])


def named_in(text: str, group: str) -> str:
    """
    >>> named_in("ohne Lüfter", "cooling"), named_in("Chocs modérés", "load_class")
    ('none', 'moderate')
    """
    return next((name for name, pattern in _names(group).items() if pattern.search(text)), "")
