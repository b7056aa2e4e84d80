"""Misreads as OCR makes them, put into a catalog's source text. Nothing here knows the rules."""

import re
from random import Random

LOOKALIKES = dict(
    zip("0123456789", ("869", "74", "7", "85", "19", "683", "580", "12", "3650", "80"), strict=True)
)


def _digits(text):
    return [at for at, sign in enumerate(text) if sign.isdigit()]


def lookalike(text, beside, random):
    at = random.choice(_digits(text))
    return text[:at] + random.choice(LOOKALIKES[text[at]]) + text[at + 1 :]


def any_digit(text, beside, random):
    at = random.choice(_digits(text))
    return text[:at] + random.choice("0123456789") + text[at + 1 :]


def swapped(text, beside, random):
    at = random.choice([at for at in _digits(text) if text[at + 1 : at + 2].isdigit()] or [0])
    return text[:at] + text[at + 1 : at + 2] + text[at] + text[at + 2 :]


def lost_point(text, beside, random):
    return re.sub("[.,]", "", text).lstrip("0")


def lost_digit(text, beside, random):
    at = random.choice(_digits(text))
    return text[:at] + text[at + 1 :]


def doubled_digit(text, beside, random):
    at = random.choice(_digits(text))
    return text[:at] + text[at] + text[at:]


def copied(text, beside, random):
    return random.choice(beside or [text])


KINDS = {
    lookalike: 40,
    any_digit: 10,
    swapped: 15,
    lost_point: 10,
    lost_digit: 8,
    doubled_digit: 5,
    copied: 12,
}
"""Each kind of misread, and how often it is drawn."""


def misread(text: str, beside: list[str], random: Random) -> tuple[str, str]:
    """Another number that `text` may be read as, and the kind. `beside` are its neighbours."""
    while True:
        (kind,) = random.choices(list(KINDS), list(KINDS.values()))
        new = kind(text, beside, random)
        if kind is not copied and " " in text and not re.fullmatch(r"\d{1,3}( \d{3})+", new):
            new = new.replace(" ", "")
        # What is no number any more is always found, and would flatter the score.
        if re.fullmatch(r"(0|[1-9][\d ]*)([.,]\d+)?", new) and value_of(new) not in (
            0,
            value_of(text),
        ):
            return new, kind.__name__


def value_of(text: str) -> float:
    return float(text.replace(" ", "").replace(",", "."))


def number_in(printed: str) -> str:
    """A figure's text without its footnote marks, or nothing if it is no plain number."""
    found = re.fullmatch(r"((?:0|[1-9]\d{0,2}(?: \d{3})+|[1-9]\d*)(?:[.,]\d+)?)\**", printed)
    return found[1] if found else ""


def seed(lines: list[str], figures: list, share: float, random: Random) -> dict[str, tuple]:
    """Damage this share of the figures in `lines`. Gives each one's new text and kind, by id."""
    cells = {(f.sheet, f.row, f.col): number_in(f.printed) for f in figures}
    seeded = {}
    for figure in random.sample(figures, round(share * len(figures))):
        old = number_in(figure.printed)
        fields = lines[figure.place.line - 1].split("\t")
        alone = rf"(?<![\d.,]){re.escape(old)}(?![\d.,])"
        if len(re.findall(alone, fields[figure.place.col])) != 1:
            continue
        steps = ((0, -1), (0, 1), (-1, 0), (1, 0))
        beside = (cells.get((figure.sheet, figure.row + r, figure.col + c)) for r, c in steps)
        seeded[figure.id] = misread(old, list(filter(None, beside)), random)
        fields[figure.place.col] = re.sub(alone, seeded[figure.id][0], fields[figure.place.col])
        lines[figure.place.line - 1] = "\t".join(fields)
    return seeded
