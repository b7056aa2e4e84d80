"""Telling a gear unit's name from the codes of motors, flanges, standards and pages."""

import re
from collections.abc import Iterator
from functools import lru_cache

from gearcat.pipeline.transform.words.mentions import without_mentions
from gearcat.pipeline.transform.words.vocabulary import symbol_senses, word_senses

FRAMES = (56, 63, 71, 80, 90, 100, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355)
FRAME = "(?:" + "|".join(map(str, FRAMES)) + ")"
MOTOR = (
    rf"(?:[^\W\d]{{1,5}}\d?[ .-]?)?0?{FRAME} ?(?:[SMLABCKHМАВС][A-ZА-Я]{{0,2}}\d?[ /-]?|\d?[-/])"
    r"(?:[2468]|12)P?"
)
"""An IEC frame with its length and its poles: 71B4, 90 S/4, 631-6."""
IS_MOTOR = re.compile(rf"(?:IEC ?\d+[ -]*)?{MOTOR}(?![\d.,]).*|\d{{2,3}}T[CD]?|\d{{2,3}}C", re.I)
IS_FITTING = re.compile(
    rf"\(?F[AB]?(?:0[3-7]|1[0246]|2[05]|3[05]|4[08]|60)\b.*"
    rf"|(?:P|PAM|IEC)? ?{FRAME}[ -]*B-?(?:5|14).*"
    rf"|(?:IEC|PAM|NEMA|ISO|DIN|EN|GOST|ГОСТ|FEM|AGMA|IP|DN)(?![^\W\d]).*|B(?:3|5|14|35)\b.*"
    r"|VG ?(?:32|46|68|100|150|220|320|460|680|1000)\b.*"
    r"|[AD]C ?(?:\d+ ?V\b.*|12|24|48|115|220|230|380)"
    rf"|{FRAME}(?: ?[-/,] ?{FRAME})+|[A-Z]?\d+ ?[-–] ?\d+(?:[ ,]+[A-Z]?\d+-\d+)+|\d*-?M\d+ ?[x×].*",
    re.I,
)
UPPER = "A-ZА-ЯÇĞİÖŞÜ"
CODE = re.compile(
    rf"(?<![^\W\u2e80-\uffff])(?<![.,=/-])"
    rf"(?P<series>(?:[{UPPER}]{{1,4}} )?\d?[{UPPER}][{UPPER}a-z]{{0,7}}"
    rf"(?:\d[{UPPER}]{{1,3}}|\d(?=[ -]\d\d))?)[ .:-]?(?P<size>\d+(?:[.,/]\d+)?)[{UPPER}]{{0,4}}"
    r"(?![^\W\u2e80-\uffff]|[.,]\d)"
)
MAX_SERIES_LETTERS = 6
"""A longer word before a number is more likely a brand before a page number."""
SIZE_FIRST = re.compile(rf"(?<![\w.,=/-])\d+(?P<series>[{UPPER}]{{1,3}})(?!\w)")
SERIES = rf"\d?[{UPPER}][{UPPER}\d]{{0,5}}"
NO_SERIES = re.compile(
    r"OF|AND|THE|FOR|WITH|AT|IN|TO|NO|OR|DER|UND|DE|DI|IEC|PAM|NEMA|ISO|DIN|EN|GOST|ГОСТ|FEM|AGMA"
    r"|IP\d*|IE\d?|DN|RPM|KW|HP|NM|HZ|MM|DATA|GEAR|BOX|UNITS?|TWO|ONE|FOUR|THREE|STAGE|WORM"
    r"|TAB\w*|PAGE|FIG|NOTE|REV|TEL|FAX|ED|SF|FS|ATEX|CLASS|III?|IV|VI{1,3}|IX|XII?|S1|L10|ТАБЛ\w*",
)


def is_code(text: str) -> bool:
    """Whether a cell could name a unit: it is short, and has a letter and a digit."""
    return len(text) <= 80 and bool(re.search(r"\d", text) and re.search(r"[^\W\d_]", text))


def is_foreign(text: str) -> bool:
    """
    >>> [is_foreign(t) for t in ("71B4", "IEC63 - 63 S/4", "F07(F10)", "63B14", "KX 63", "F 20")]
    [True, True, True, True, False, False]
    """
    return bool(IS_MOTOR.fullmatch(text) or IS_FITTING.fullmatch(text))


@lru_cache(maxsize=8192)
def names_in(text: str) -> tuple[tuple[str, str], ...]:
    """Each unit's name in a title, with the letters that mark its series.

    >>> names_in("Table 3: KX 40, n1 = 1400, IEC 80"), names_in("14P gearhead")
    ((('KX 40', 'KX'),), (('14P', 'P'),))
    """
    return tuple(_names(without_mentions(text[:200])))


def _names(text: str) -> Iterator[tuple[str, str]]:
    for hit in (*CODE.finditer(text), *SIZE_FIRST.finditer(text)):
        *before, series = hit["series"].split(" ")
        name = hit[0]
        if before and (NO_SERIES.fullmatch(before[0]) or word_senses(before[0])):
            before, name = [], name.partition(" ")[2]
        worded = len(series) > 2 and (word_senses(series) or series[1:].islower())
        symbol = symbol_senses(name) and len(hit["size"] if hit.re is CODE else "") < 2
        unit = hit.re is SIZE_FIRST and series in ("V", "W", "N", "A", "C", "S", "L", "M", "D")
        span = hit.re is CODE and re.match(
            rf" ?(?:[-–÷~]|\.\.+) ?\d{{{len(hit['size'])},}}\b", text[hit.end() :]
        )
        worded = worded or len(series) > MAX_SERIES_LETTERS
        if not (
            span
            or worded
            or symbol
            or unit
            or NO_SERIES.fullmatch(series.upper())
            or (is_foreign(name) and not (series == "B" and not hit.start()))
        ):
            yield name, " ".join([*before, series])
