"""How catalogs write things: markup, footnote marks, numbers and ranges."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

MARK = re.compile(
    r"(?:(?P<stars>(?:\\?\*)+\)?|[†‡]+)|(?P<raised>[¹²³⁴⁵⁶⁷⁸⁹]⁾|(?<=\d)[①-⑨])"
    r"|\^\{(?P<tex>\d\))\}|(?:^|(?<=\s))(?P<spaced>\d\)))$"
)
DASHES = re.compile(r"[-–—−‒―_/\\.…\s]*")
ON_REQUEST = re.compile(
    r"on re-? ?quest|auf an-? ?frage|sur de-? ?mande|su richiesta|a petición|по запросу|请咨询",
    re.I,
)
NUMBER = re.compile(r"([-+]?) ?(\d{1,3}(?: \d{3})+|\d{0,15})((?:[.,]\d{1,15})*)\.?")
SURE = re.compile(r"-?(?:0([.,])\d+|\d+([.,])(?:\d\d?|\d{4,}))")
DIGITS = r"[-+]?\d[\d ]*(?:[.,]\d+)*"
UP_TO = r"≤|<=?|up ?to|under|below|max\.?|bis|до"
FROM = r"≥|>=?|over|above|from|more than|min\.?|über|свыше"
RANGE = re.compile(
    rf"(?:(?P<below>{UP_TO})|(?P<above>{FROM}))? ?(?P<first>{DIGITS})"
    rf"(?: ?(?:-|–|—|~|÷|\.{{2,3}}|to|bis) ?(?:{UP_TO})? ?(?P<second>{DIGITS}))?",
    re.I,
)
SET_OFF = re.compile(r"(?<=\d)(?: ?\$?[_^]\{?(?=\d)|(?=[⁰¹²³⁴-⁹₀-₉①-⑳]))")
"""Where a raised or lowered digit would run into the number before it."""
LOOK_ALIKES = str.maketrans("ABCEHKMOPTX", "АВСЕНКМОРТХ")
LABEL_UNIT = re.compile(r" ?(?:° ?C|%|[:/] ?1|h|hours?|rpm|m|kW)(?![\w.,])", re.I)


class Number(NamedTuple):
    value: float
    step: float
    """One unit of the last printed digit."""


def split_marks(text: str) -> tuple[str, tuple[str, ...]]:
    """Part a cell's text from the footnote marks at its end.

    >>> split_marks("1450*"), split_marks("750 ⁵⁾"), split_marks("1)"), split_marks("(n. 4)")
    (('1450', ('*',)), ('750', ('5)',)), ('', ('1)',)), ('(n. 4)', ()))
    """
    marks: list[str] = []
    while found := MARK.search(text, max(0, len(text) - 20)):
        rest = text[: found.start()].rstrip()
        if found["spaced"] and rest.count("(") > rest.count(")"):
            break
        mark = found[found.lastgroup or 0].replace("\\", "")
        marks.insert(0, unicodedata.normalize("NFKC", mark))
        text = rest
    return text, tuple(marks)


@lru_cache(maxsize=65536)
def plain(text: str) -> str:
    r"""Text without markup, so that one pattern matches it in every medium.

    >>> plain(r"**$P_{G1}$** in \text{kW}"), plain("d ₁\nmm"), plain("n _{2N} ≤ 3")
    ('PG1 in kW', 'd1 mm', 'n2N ≤ 3')
    >>> plain("750^{1}"), plain("750¹"), plain(plain("12^345"))
    ('750^1', '750^1', '12^345')
    """
    text = re.sub(r"\s+(?=[_₀-₉ₐ-ₜ])", "", text)
    text = re.sub(r"\\(?:text|mathrm|mathbf)\b", "", text)
    for command, sign in (("leq", "≤"), ("geq", "≥"), ("times", "×"), ("pm", "±")):
        text = text.replace("\\" + command, sign)
    text = re.sub(r"\*\*|[$_^{}\\]", "", SET_OFF.sub("\0", text)).replace("\0", "^")
    return " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())


def one_script(code: str) -> str:
    """Write a Cyrillic type code without the Latin letters that look the same.

    >>> one_script("AИP132M6") == one_script("АИР132М6"), one_script("MP 132")
    (True, 'MP 132')
    """
    is_code = not code.isascii() and re.search("[А-Я]", code) and not re.search("[a-zа-я]", code)
    return code.translate(LOOK_ALIKES) if is_code else code


def is_blank(text: str) -> bool:
    """Whether the cell says that there is no such figure: empty, or a dash of any kind."""
    return DASHES.fullmatch(text) is not None


@lru_cache(maxsize=65536)
def parse_number(text: str, decimal: str = ".") -> Number | None:
    """Read a printed number. The catalog's decimal mark only settles the likes of `1,500`.

    >>> [parse_number(text).value for text in ("3,7", "56 600", "1,500", "08", "- 12", "0,125")]
    [3.7, 56600.0, 1500.0, 8.0, -12.0, 0.125]
    >>> parse_number("1,500", decimal=","), parse_number("1O5"), parse_number("1.2.3")
    (Number(value=1.5, step=0.001), None, None)
    """
    found = NUMBER.fullmatch(plain(text))
    if not found or not (found[2] or found[3]):
        return None
    whole, groups = found[2].replace(" ", ""), re.findall(r"([.,])(\d+)", found[3])
    if 0 < len(whole) <= 3 and not whole.startswith("0"):
        while groups and groups[0][0] != decimal and len(groups[0][1]) == 3:
            whole += groups.pop(0)[1]
    if len(groups) > 1:
        return None
    fraction = groups[0][1] if groups else ""
    value = float(f"{found[1]}{whole or 0}.{fraction}")
    return Number(value, 10.0 ** -len(fraction)) if math.isfinite(value) else None


def parse_amount(text: str, decimal: str = ".") -> float | None:
    """A number that may be a fraction, as small horsepowers are.

    >>> parse_amount("1 1/2"), parse_amount("3/4"), parse_amount("0,5"), parse_amount("1/0")
    (1.5, 0.75, 0.5, None)
    """
    if found := re.fullmatch(r"(?:(\d{1,3})[ -])?(\d)[/⁄]([1-9]\d?)", plain(text)):
        return int(found[1] or 0) + int(found[2]) / int(found[3])
    number = parse_number(text, decimal)
    return number.value if number else None


def sure_mark(text: str) -> str:
    """The decimal mark of a number that can be read in only one way.

    >>> [sure_mark(text) for text in ("3,7", "0.125", "1,500", "12")]
    [',', '.', '', '']
    """
    found = SURE.fullmatch(text)
    return found[1] or found[2] if found else ""


def number_text(value: float) -> str:
    """The shortest way to write a value, without the noise of binary fractions."""
    return f"{value:.12g}"


@lru_cache(maxsize=8192)
def parse_label(text: str, decimal: str = ".") -> str | None:
    """A numeric label in the form that keys use: a number, or a range with `..`.

    >>> [parse_label(t) for t in ("7.5/1", "40°C", "≤ 0.5", "over 3 to 10", "> 100", "six")]
    ['7.5', '40', '..0.5', '3..10', '100..', None]
    """
    text = re.sub(r"(?<=\d) ?[<≤] ?[a-z]\w? ?[<≤] ?", "..", plain(text))
    found = RANGE.fullmatch(LABEL_UNIT.sub("", text).strip())
    if not found:
        return None
    numbers = [parse_number(part, decimal) for part in found.group("first", "second") if part]
    ends = [number_text(number.value) for number in numbers if number]
    if len(ends) < len(numbers):
        return None
    if len(ends) == 2:
        return "..".join(ends)
    return f"..{ends[0]}" if found["below"] else f"{ends[0]}.." if found["above"] else ends[0]


@lru_cache(maxsize=8192)
def label_bounds(label: str) -> tuple[float | None, float | None]:
    """The ends of a label from `parse_label`. An open end, or an unreadable label, is None.

    >>> label_bounds("3..10"), label_bounds("..0.5"), label_bounds("40"), label_bounds("4O")
    ((3.0, 10.0), (None, 0.5), (40.0, 40.0), (None, None))
    """
    low, dots, high = label.partition("..")
    try:
        ends = [float(end) if end else None for end in (low, high if dots else low)]
    except ValueError:
        return None, None
    return (ends[0], ends[1]) if all(math.isfinite(end or 0) for end in ends) else (None, None)
