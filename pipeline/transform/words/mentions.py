"""Labels that a text states, such as `n1 = 1400` or `0.37 kW`, with a pattern that reads each."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from gearcat.pipeline.base.printed_units import SPELLINGS
from gearcat.pipeline.transform.words.vocabulary import MAX_TEXT, words

NUMBER = r"\d+(?:[.,]\d+)?"
VALUE = rf"(?<![\d.,])(?P<value>[1-6] \d\d[05](?!\d)|\d+ \d00(?= ?\[?[hч])|\d+ 000\b|{NUMBER})"
ALONE = r"(?<![A-Za-zА-я\d])"
NO_RANGE = r"(?![\d.,]| ?(?:[-–…÷~.]+|l?dots) ?\d)"
HOURS = "h|hrs?|hours|ч|Std|ore|saat|小时|時間"
END = r"(?![A-Za-zА-я\d])"


class Mention(NamedTuple):
    kind: str
    """A field, or `speed`, `power`, `hp`, `watts`, `poles` or `service_factor`."""
    value: str
    pattern: str
    """Finds it again with another value, which is its only group."""
    span: tuple[int, int]


@cache
def _forms() -> list[tuple[str, re.Pattern[str]]]:
    """An earlier form takes its text from a later one."""
    rpm = f"(?:{SPELLINGS['rpm']})"
    turns = "оборот(?!ы)|giri(?! [deiu])|rev"  # Not where the word begins a heading.
    says = r"(?:[^\W\d]*\.?(?: [^\W\d]+)? ?[=:]? ?)"
    forms = [
        (
            "input_rpm",
            rf"{ALONE}(?-i:[nN]) ?(?:1|e|in|вх)N? ?(?:[\[(]?{rpm}[\])]? ?)?[=:≈] ?{VALUE}",
        ),
        ("output_rpm", rf"{ALONE}(?-i:n) ?(?:2|a)N? ?[=:≈] ?{VALUE}"),
        (
            "speed",
            rf"{ALONE}(?![1-9] ?[\[(/]){VALUE} ?[\[(]? ?(?:{rpm}|{turns})(?![A-Za-z\d])",
        ),
        (
            "speed",
            rf"(?:{words('speed').pattern}|{rpm}){says}(?=\d{{3}}|\d[ ,.]\d{{3}}){VALUE}{END}",
        ),
        (
            "ratio",
            rf"{ALONE}(?-i:[iIu])(?:N|ges|r|nom|tot)? ?= ?(?:1[:/])?{VALUE}{NO_RANGE}",
        ),
        (
            "ratio",
            rf"(?:{words('ratio').pattern})\w* ?[=:]? ?(?:1[:/])?{VALUE}{NO_RANGE}",
        ),
        ("service_factor", rf"{ALONE}(?:f\.? ?[sb]|s\.? ?f)\.? ?[=:]? ?(?!\d\d){VALUE}"),
        ("service_factor", rf"(?:{words('factor').pattern}){says}(?=\d[.,]\d){VALUE}"),
        ("power", rf"{ALONE}{VALUE} ?[\[(]?(?:{SPELLINGS['kW']}){END}"),
        (
            "power",
            rf"{ALONE}(?-i:P) ?[1mM]?[nN]? ?(?:[\[(]kW[\])] ?)?= ?{VALUE}(?![\d.,]| ?(?:hp|W))",
        ),
        ("hp", rf"{ALONE}(?P<value>\d+ \d/\d|\d/\d|{NUMBER}) ?(?:hp|(?-i:PS|CV)|л\. ?с){END}"),
        ("watts", rf"{ALONE}{VALUE} ?(?-i:W|Вт){END}"),
        ("frequency_hz", rf"{ALONE}(?<!/)(?P<value>[56]0) ?(?:Hz|Гц)"),
        (
            "life_h",
            rf"{ALONE}(?=\d[\d ,.]{{3}}){VALUE} ?[\[(]?(?:{HOURS}){END}",
        ),
        ("ambient_c", rf"{ALONE}{VALUE} ?°(?: ?[CС]|$)"),
        ("poles", rf"{ALONE}(?P<value>[2468]) ?-? ?(?:pol|pôl|kutup|полюс|极|極|biegun)"),
        ("fem_class", rf"{ALONE}(?:(?:1[A-D]|[2-5])m ?[(/]? ?|FEM:? ?)(?P<value>M[1-8]){END}"),
        ("fem_class", rf"{ALONE}(?P<value>M[1-8]) ?[(/] ?(?:(?:1[A-D]|[2-5])m|T\d|L\d)"),
        ("fem_class", rf"{ALONE}(?-i:(?P<value>(?:1[A-D]|[2-5])m)){END}(?!/)"),
    ]
    return [(kind, re.compile(form, re.IGNORECASE)) for kind, form in forms]


@lru_cache(maxsize=16384)
def mentions_in(text: str) -> tuple[Mention, ...]:
    r"""
    >>> [(m.kind, m.value) for m in mentions_in("8 Pole (500rpm), 0,37 kW, 2m (M5)")]
    [('speed', '500'), ('power', '0,37'), ('poles', '8'), ('fem_class', 'M5')]
    >>> print(mentions_in("at n1= 1400 min-1")[0].pattern)
    n1 ?= ?(\d \d{3}|\d+(?:[.,]\d+)?)
    """
    found: list[Mention] = []
    if not re.search(r"\d", text) or re.fullmatch(r"[\d., -]+", text):
        return ()
    for kind, form in _forms():
        for hit in form.finditer(text[:MAX_TEXT]):
            start, stop = hit.span("value")
            if not any(other.span[0] < stop and start < other.span[1] for other in found):
                found.append(Mention(kind, hit["value"], _pattern(kind, hit), hit.span()))
    return tuple(found)


def _pattern(kind: str, hit: re.Match[str]) -> str:
    start, stop = hit.span("value")
    before, value, after = (
        hit.string[hit.start() : start],
        hit["value"],
        hit.string[stop : hit.end()],
    )
    if kind == "fem_class":
        return r"\b(M[1-8])\b" if value[0] in "Mm" else r"\b([1-5][A-D]?m)\b"
    spaced = r"\d+ \d{3}|" if kind == "life_h" else r"\d \d{3}|"
    number = spaced * (" " in value or kind in ("life_h", "speed", "input_rpm")) + NUMBER
    number = rf"(?:\d+ )?\d/\d|{NUMBER}" if kind == "hp" else number
    ends = r"\b" if after[-1:].isascii() and after[-1:].isalpha() and len(after.strip()) < 3 else ""
    start_of_number = r"(?<![\d.,])" if spaced in number else ""
    return f"{literal(before) or start_of_number}({number}){literal(after)}{ends}"


def literal(text: str) -> str:
    r"""A pattern for a text, which does not mind its spaces.

    >>> print(literal("P1 = (kW)"))
    P1 ?= ?\(kW\)
    """
    escaped = re.sub(r"([.^$*+?{}\[\]\\|()])", r"\\\1", re.sub(" ?= ?", " = ", text))
    return escaped.replace(" ", " ?")


def without_mentions(text: str) -> str:
    for mention in mentions_in(text):
        start, stop = mention.span
        text = text[:start] + " " * (stop - start) + text[stop:]
    return " ".join(text.split())
