"""Keeping a CSV cell's text from a spreadsheet, which would run it or make a date of it."""

import re

MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]|f[eé]v|avr|jui|ao[uû]|déc"
    r"|ene|abr|ago|dic|gen|mag|giu|lug|set|ott|янв|фев|мар|апр|ма[йя]|ию[нл]|авг|сен|окт|ноя|дек)"
    r"[^\W\d]{0,6}\.?"
)
KEPT_NUMBER = re.compile(r"0|-?[1-9]\d{0,10}|-?(?:0|[1-9]\d{0,5})\.\d{0,3}[1-9]")
"""What a spreadsheet with a decimal point writes back just as it read it."""
ALTERED = re.compile(
    rf"[-=+@'#].*|true|false|(?=\D*\d)(?:[\d\s.,:/()%$€£'’+-]|[ap]m|{MONTH}|e)++", re.I | re.S
)
"""What a spreadsheet may take for a formula, a truth value, a number or a date."""
INNER_START = r"(?<=[,;\t])"
"""A spreadsheet that expects another delimiter starts a cell here, even between quotes."""
FORMULA = r"(?='*[-=+@])"
DAMAGED = re.compile(
    rf"\d{{1,2}}(?:-|\. ?| ){MONTH}(?:[- ]\d{{2,4}})?|{MONTH}[- ]\d\d|\d+月\d+日"
    r"|\d{1,2}([./-])\d{1,2}\1(?:19|20)\d\d|(?:19|20)\d\d([/-])\d{1,2}\2\d{1,2}"
    r"|\d(?:[.,]\d+)?E\+\d\d|#[A-ZА-Я/0]+[?!]",
    re.I,
)
"""What a spreadsheet makes of the likes of `1-2`, `1E3` and `=x`."""


def shield(text: str, delimiter: str = ",") -> str:
    """Put an apostrophe before what a spreadsheet would run or alter.

    >>> [shield(text) for text in ("0.64", "0.50", "08", "1-2", "=A1", "size=20", "drop")]
    ['0.64', "'0.50", "'08", "'1-2", "'=A1", 'size=20', 'drop']
    """
    kept = KEPT_NUMBER.fullmatch(text) and (delimiter == "," or "." not in text)
    shielded = re.sub(INNER_START + FORMULA, "'", text)
    altered = ALTERED.fullmatch(text) or DAMAGED.fullmatch(text)
    return f"'{shielded}" if altered and not kept else shielded


def unshield(text: str) -> str:
    return re.sub(rf"^'|{INNER_START}'{FORMULA}", "", text)
