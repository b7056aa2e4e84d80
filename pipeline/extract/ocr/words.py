"""A reading parted into words, each with the box that it would have in a PDF."""

import re
from itertools import pairwise

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, bounds
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.pieces import gaps
from gearcat.pipeline.extract.ocr.shapes import NUMBER, measures
from gearcat.pipeline.extract.ocr.tolerances import (
    AFTER_ONE,
    BEARING_EM,
    BEFORE_ONE,
    DIGIT_EM,
    LEAST_SPACE,
    LETTER_SPACE,
    SPACE,
    THIN_SPACE,
    WIDE_SPACE,
)
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.phrases import FIGURE

UNREAD = "\ufffd"


SPREAD_POINT = re.compile(r"(?<=\d\.) (?=\d)")
THOUSANDS_HEAD = re.compile(r"[-+]?\d{1,3}(?: \d{3})*")
THOUSANDS_TAIL = re.compile(r"\d{3}(?:[.,]\d+)?")
THOUSANDS_AHEAD = re.compile(r"\d{3}(?!\d)")
CLOSE_SET = re.compile(r"[-×÷≤≥/Ø\dA-HJ-Za-hkm-z][-×÷≤≥/Øø\[\dA-HJ-Z]|[≤≥][a-z]")
"""Characters that fill their width in any type."""
CELSIUS = re.compile("°?℃C?")


def words_of(spelling: Spelling, marks: Boxes, glyph: float) -> list[Word]:
    height, baseline = measures(spelling.text, marks, glyph)
    size = height / DIGIT_EM
    if not spelling.text.strip():
        left, _, right, _ = bounds(marks)
        return [set_word(UNREAD, left, right, baseline, size, 0)]
    words: list[Word] = []
    for text, score, own, gap in _tokens(spelling, marks, height):
        left, _, right, _ = bounds(own)
        word = set_word(text, left, right, baseline, size, score)
        word.spaced = bool(words) and gap < WIDE_SPACE
        if word.spaced and (glue := _glue(words[-1].text, text)) is not None:
            before = words.pop()
            word.text, word.box = before.text + glue + text, (before.box[0], *word.box[1:])
            word.confidence, word.spaced = (
                min(before.confidence or 0, word.confidence or 0),
                before.spaced,
            )
        words.append(word)
    return words


def set_word(
    text: str, left: float, right: float, baseline: float, size: float, score: float
) -> Word:
    """With a box of one em, as a word of a PDF has."""
    bearing = BEARING_EM * size
    box = left - bearing, baseline - 0.8 * size, right + bearing, baseline + 0.2 * size
    return Word(text, box, size, confidence=round(score, 3))


def _tokens(
    spelling: Spelling, marks: Boxes, height: float
) -> list[tuple[str, float, Boxes, float]]:
    """The text parted where both it and the ink have a space: text, confidence, marks, gap before.

    Between two digits the ink alone decides, because the network often drops that space.
    """
    shown = [index for index, char in enumerate(spelling.text) if char != " "]
    places = np.array(spelling.places)[shown]
    room = np.r_[0, gaps(marks, height)]
    reach = np.maximum.accumulate(marks[:, 2])
    cuts = [(0, 0)]
    for mark in range(1, len(marks)):
        at = int(np.searchsorted(places, (reach[mark - 1] + marks[mark, 0]) / 2))
        if cuts[-1][0] < at < len(shown):
            before, after = spelling.text[: shown[at - 1] + 1], spelling.text[shown[at] :]
            clear = (marks[mark, 0] - reach[mark - 1]) / height
            if _is_space(before[-1], after, shown[at] - shown[at - 1] > 1, clear, room[mark]):
                cuts.append((at, mark))
    tokens = []
    for (at, mark), (stop, end) in pairwise([*cuts, (len(shown), len(marks))]):
        text = spelling.text[shown[at] : shown[stop - 1] + 1]
        text = CELSIUS.sub("°C", SPREAD_POINT.sub("", text))
        if NUMBER.fullmatch(text.replace(" ", "")):
            text = text.replace(" ", "")
        score = min(spelling.scores[index] for index in shown[at:stop])
        tokens.append((text, score, marks[mark:end], float(room[mark])))
    return tokens


def _is_space(last: str, rest: str, typed: bool, clear: float, room: float) -> bool:
    """`clear` is the gap in the ink, and `room` is that less the bearings of narrow glyphs."""
    pair = last + rest[0]
    if pair.isdigit():
        return room > (THIN_SPACE if THOUSANDS_AHEAD.match(rest) else SPACE)
    if typed and clear > LEAST_SPACE:
        return room > 0 or "/" in pair
    if CLOSE_SET.fullmatch(pair):
        bearing = AFTER_ONE if last == "1" else BEFORE_ONE * (rest[0] == "1")
        return clear > (THIN_SPACE if "/" in pair else LETTER_SPACE) + bearing
    return room > WIDE_SPACE


def _glue(before: str, text: str) -> str | None:
    """What joins two parts of one figure that stand a space apart. None if they are not that."""
    if not (FIGURE.fullmatch(before) and FIGURE.fullmatch(text)):
        return None
    if re.fullmatch(r"\d+,|.*\d\.", before) and text[0].isdigit():
        return ""
    if before[-1].isdigit() and text[0].isdigit():
        return " " if THOUSANDS_HEAD.fullmatch(before) and THOUSANDS_TAIL.fullmatch(text) else None
    return None if before[-1].isdigit() and NUMBER.fullmatch(text) else " "
