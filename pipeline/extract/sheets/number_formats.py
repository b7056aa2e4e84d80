"""A workbook's number as its cell shows it, but with every digit that is stored."""

import re
from decimal import Decimal

TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|[0#?][0#?,.]*(?:[eE][-+]0+)?|.', re.I)
PLACEHOLDER = re.compile(r"General|[0#?].*", re.I)
SIGNIFICANT_DIGITS = 12
"""Beyond these, a formula's result holds only the noise of binary fractions."""


def shown_number(value: float, number_format: str) -> str:
    """Thousands are not grouped, so that no separator can pass for a decimal mark.

    >>> shown_number(1.5, "0.00"), shown_number(0.25, "0.0"), shown_number(12500, "#,##0")
    ('1.50', '0.25', '12500')
    >>> shown_number(50, "000"), shown_number(0.955, "0%"), shown_number(7.5, '0.0":1"')
    ('050', '95.5%', '7.5:1')
    >>> shown_number(0, '0;-0;"–"'), shown_number(12500, '0.0, "kNm"')
    ('–', '12.5 kNm')
    """
    tokens = _section(value, number_format)
    places = [at for at, token in enumerate(tokens) if PLACEHOLDER.fullmatch(token)]
    if not places and not value and ";" in number_format:
        return "".join(map(_literal, tokens)).strip()
    if len(places) != 1:
        # A fraction, or digits set among words. A nought that shows as a dash has `?` for padding.
        dash = not value and '"-"' in tokens
        return "-" if dash else _digits(value, "")
    (at,) = places
    if not value and '"-"' in tokens and "0" not in tokens[at]:
        return "-"
    thousands = len(tokens[at]) - len(tokens[at].rstrip(","))
    digits = _digits(value * 100 ** tokens.count("%") / 1000**thousands, tokens[at])
    before, after = ("".join(map(_literal, part)) for part in (tokens[:at], tokens[at + 1 :]))
    return f"{before}{digits}{after}".strip()


def _section(value: float, number_format: str) -> list[str]:
    """The tokens that apply. A negative number keeps its minus, whatever its own section does."""
    sections: list[list[str]] = [[]]
    for token in TOKEN.findall(number_format):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    if re.search(r"\[[<>=]", number_format):
        return []
    return sections[2] if not value and len(sections) > 2 else sections[0]


def _literal(token: str) -> str:
    if token[0] == '"':
        return token[1:-1]
    if token[0] == "[":
        return token[2:-1].partition("-")[0] if token.startswith("[$") else ""
    return token[1:] if token[0] == "\\" else "" if token[0] in "_*@" else token


def _digits(value: float, placeholder: str) -> str:
    exact = value if isinstance(value, int) else f"{value:.{SIGNIFICANT_DIGITS}g}"
    whole, _, fraction = f"{Decimal(exact):f}".partition(".")
    before, _, after = ("" if "e" in placeholder.lower() else placeholder).partition(".")
    fraction = fraction.ljust(after.count("0"), "0")
    return whole.zfill(before.count("0")) + (f".{fraction}" if fraction else "")
