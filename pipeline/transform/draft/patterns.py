"""Patterns for sizes, ratios and speeds, and for words, as a drafted recipe writes them."""

import re
from collections.abc import Mapping
from itertools import permutations

from gearcat.pipeline.base.notation import label_bounds, parse_label
from gearcat.pipeline.transform.draft import vocabulary

PREFIX = r"\d?[A-ZА-Я]{1,5}(?:\d[A-ZА-Я]{0,3}(?=[ -]))?"
"""The letters before a size, as in `KX 30`, `KX30` or `K3X 30`."""
NUMERAL = r"\d+(?:[.,]\d+)?[A-Z]{0,2}(?:/[A-Z]*\d+)*"
SIZE_CODE = rf"(?-i:(?:{PREFIX}[ .:-]?)?{NUMERAL})"
UNIT_CODE = r"(?P<size>(?P<series>[^\W\d_]{1,5})[ .:-]?\d[\w.,/-]*)"
NUMBER = r"\d+(?:[.,]\d+)?"
RATIO_CELL = rf"(?:\D*[ =])?(?:1 ?[:/] ?)?({NUMBER})(?: ?[:/] ?1)?"
"""`10`, `i = 10`, `10:1` or `1/10`."""

RPM = r"(?:r\.?p\.?m|min ?-1|(?:[1rU]|rev)/min|tr/min|giri|об/мин|转)"
SPEED = r"(?P<input_rpm>\d[ ,.]?\d{3}|\d{2,3})"
IN_TEXT = {
    "input_rpm": (rf"\bn ?[1e]? ?N? ?[=:] ?{SPEED}(?!\d)", rf"(?<![\d.,]){SPEED} ?{RPM}"),
    "ratio": (
        rf"(?:\bi ?N? ?=|ratio|setzung|rapporto?|relación|число|速比|传动比)[ :：=]*"
        rf"(?:1 ?: ?)?(?P<ratio>{NUMBER})(?![\d.,]| ?[-–…~] ?\d| to |\))",
    ),
    "size": (
        rf"(?:{vocabulary.SIZE_WORD})[ :：]*(?P<size>(?-i:{NUMERAL}))(?![\w.,]| ?[-–…] ?\d| to )",
        rf"(?<![\w-])(?-i:(?P<series>{PREFIX})[ -](?P<size>\d+(?:,\d)?))(?:$|[,:] | (?![-–…\d])"
        r"| [\d ]+Nm)",
        r"(?<![A-Za-z\d-])(?-i:(?P<size>(?P<series>[A-ZА-Я]{1,5})\d{2,4}))(?:$|[,:] | (?![-–…]))",
    ),
}
"""How a caption, or a row across the table, gives a label."""


def number_in(text: str, decimal: str) -> float | None:
    low, high = label_bounds(parse_label(text, decimal) or "")
    return low if low == high else None


def ratio_in(text: str, decimal: str) -> float | None:
    """
    >>> [ratio_in(text, ".") for text in ("12.5", "i = 10", "1:30", "40/1", "1/5", "ten")]
    [12.5, 10.0, 30.0, 40.0, 5.0, None]
    """
    found = re.fullmatch(RATIO_CELL, text)
    return number_in(text, decimal) or (number_in(found[1], decimal) if found else None)


def phrase(text: str, length: int = 40) -> str:
    r"""A pattern for the first words of a text, as plain as it can be written.

    >>> print(phrase("Input speed (rpm)"))
    Input speed \(rpm\)
    """
    cut = text if len(text) <= length else text[:length].rpartition(" ")[0] or text[:length]
    return re.sub(r"([.^$*+?{}\[\]\\|()])", r"\\\1", cut).replace("'", ".")


def wordy_runs(text: str) -> list[str]:
    """The runs of words between numbers, longest first. An edition changes the numbers."""
    runs = (run.strip() for run in re.split(r"\S*\d\S*", text))
    return sorted((run for run in runs if len(run) > 1), key=len, reverse=True)


def text_map(values: Mapping[str, object]) -> dict[str, object]:
    """A label's `map`. Where one text is part of another, each must match in full."""
    short = [phrase(text, 60).lower() for text in values]
    if any(one in other for one, other in permutations(short, 2)):
        return {f"^{phrase(text, len(text))}$": value for text, value in values.items()}
    return {phrase(text, 60): value for text, value in values.items()}
