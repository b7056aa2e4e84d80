"""The text of a run of words, and its footnote marks apart from it."""

import re

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.tolerances import (
    LEAST_TYPED_SPACE_EM,
    RAISED_EM,
    SMALLER,
    WRITTEN_SPACE_EM,
)

_MARK = r"(?:\(?(?:\d{1,2}|[a-zA-Z])\)|\[\d{1,2}\]|\d{1,2}|[a-z]|[*†‡§¶#]+)"
RAISED_MARKS = re.compile(rf"{_MARK}(?:[,;]{_MARK}|(?<=\)){_MARK})*,?")
ONE_MARK = re.compile(_MARK)
TRAILING_SIGNS = re.compile(r"(.*[\d)%])\s?([*†‡]+|[⁰¹²³⁴-⁹]+⁾)")
UNIT_BEFORE_POWER = re.compile(
    r"(?:(?<![^\W\d])(?:[kcdm]?m|in|ft|s|[кcсдм]?м)|gm|гм|Nm|lbin|[GW][DR]|[mM]r|χ|\b[Rr])$"
)
POWER_OF_TEN = re.compile(r"[x×·•*]\s?10$")
SUPERSCRIPTS = str.maketrans("0123456789-–−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻")


def read_words(words: list[Word]) -> tuple[str, tuple[str, ...]]:
    """Join the words of one line. Subscripts and powers stay in the text, and marks leave it."""
    if len(words) == 1:
        return _without_signs(words[0].text, ())
    main = max(words, key=lambda word: word.size)
    text, marks, before = "", list[str](), None
    for word in words:
        raised = is_raised(word, main)
        if raised and POWER_OF_TEN.search(text):
            text += word.text.translate(SUPERSCRIPTS)
        elif raised and RAISED_MARKS.fullmatch(word.text) and not _is_power(text, word.text):
            marks += ONE_MARK.findall(word.text)
        elif raised and marks and word.text in (")", ","):
            marks[-1] += word.text.strip(",")
        elif raised and text[-1:].isdigit() and word.text.lstrip("-–−").isdigit():
            text += word.text.translate(SUPERSCRIPTS)
        else:
            apart = before is not None and _has_space(before, word, main.size)
            tolerance = (
                word.size < SMALLER * main.size and text[-1:].isdigit() and word.text[0] in "+-±0"
            )
            text += " " + word.text if text and (apart or tolerance) else word.text
        before = word
    return _without_signs(text, tuple(marks))


def is_raised(word: Word, main: Word) -> bool:
    """OCR boxes follow the ink, so their size and height say nothing about this."""
    if word.size >= SMALLER * main.size or word.confidence is not None:
        return False
    lift = (main.box[3] - 0.2 * main.size) - (word.box[3] - 0.2 * word.size)
    return lift > RAISED_EM * main.size


def _is_power(text: str, raised: str) -> bool:
    return raised in ("2", "3", "4") and bool(UNIT_BEFORE_POWER.search(text))


def _has_space(before: Word, word: Word, size: float) -> bool:
    gap = (word.box[0] - before.box[2]) / size
    if word.confidence is not None:
        return True
    if word.size < SMALLER * before.size and len(before.text) == 1 and before.text.isalpha():
        return gap > 2 * WRITTEN_SPACE_EM  # A symbol's subscript is often placed by eye.
    return gap > (LEAST_TYPED_SPACE_EM if word.spaced else WRITTEN_SPACE_EM)


def _without_signs(text: str, marks: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
    """Stars and daggers after a figure are marks even where they are set on the line."""
    if text[-1:] in "*†‡⁾" and (match := TRAILING_SIGNS.fullmatch(text)):
        sign = match[2].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁾", "0123456789)"))
        return match[1], (sign, *marks)
    return text, marks
