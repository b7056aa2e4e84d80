"""Cyrillic words, which the network does not know, by Tesseract. No figure is taken from it."""

import re
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, bounds, heights
from gearcat.pipeline.extract.ocr.installed import russian_tesseract
from gearcat.pipeline.extract.ocr.pieces import Piece
from gearcat.pipeline.extract.ocr.russian_words import DIGIT, Reading, combined, is_russian
from gearcat.pipeline.extract.ocr.shapes import measures, stacked
from gearcat.pipeline.extract.ocr.spelling import Speller
from gearcat.pipeline.extract.ocr.tesseract import RussianWord, TesseractError, read_lines
from gearcat.pipeline.extract.ocr.tolerances import (
    DIGIT_EM,
    DISPUTED,
    FEWEST_FOREIGN_LINES,
    LEAST_SPACE,
    RUSSIAN_SHARE,
    SHORTEST_FOREIGN_WORD,
    TESSERACT_MARGINS,
    WIDEST_CHARACTER,
)
from gearcat.pipeline.extract.ocr.words import UNREAD, set_word
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.phrases import IDEOGRAPH

Read = list[tuple[Piece, list[Word]]]

NOT_READ = (
    "{count} lines are in a script that the OCR model does not know, such as Cyrillic. "
    "Their words are missing or wrong. {advice}"
)
INSTALL = "To read Russian, install Tesseract and its Russian data (tesseract-ocr-rus)."
BROKEN = "Tesseract failed on them. Check that `tesseract --list-langs` shows rus."
OTHER_SCRIPT = "They are not Russian either, so name those columns in the recipe."


def with_cyrillic(read: Read, speller: Speller) -> tuple[Read, str]:
    """The pieces with their Russian words, and a notice if words are left unread."""
    foreign = [index for index, item in enumerate(read) if _is_foreign(*item, speller.glyph)]
    if len(foreign) < FEWEST_FOREIGN_LINES:
        return read, ""
    if not (tesseract := russian_tesseract()):
        return read, NOT_READ.format(count=len(foreign), advice=INSTALL)
    worded = [index for index, item in enumerate(read) if _has_letters(*item)]
    pictures = [
        speller.crops.picture(read[i][0].box, TESSERACT_MARGINS, plain=True) for i in worded
    ]
    try:
        lines = dict(zip(worded, read_lines(pictures, tesseract), strict=True))
    except TesseractError:
        return read, NOT_READ.format(count=len(foreign), advice=BROKEN)
    found = (Reading(w.text, w.confidence) for index in foreign for w in lines.get(index, ()))
    if sum(map(is_russian, found)) < RUSSIAN_SHARE * len(foreign):
        return read, NOT_READ.format(count=len(foreign), advice=OTHER_SCRIPT)
    merged = list(read)
    for index, picture in zip(worded, pictures, strict=True):
        piece, words = read[index]
        shift = (piece.box[0] + piece.box[2] - picture.shape[1]) / 2
        merged[index] = piece, _merged(piece, words, lines[index], shift, speller)
    return merged, ""


def _is_foreign(piece: Piece, words: list[Word], glyph: float) -> bool:
    """A line of letters, most of which the network passed over or read as a jumble."""
    left, top, right, bottom = piece.box
    height, text = bottom - top, "".join(word.text for word in words)
    if piece.turned or not piece.detected or not 0.6 * glyph < height < 2.5 * glyph:
        return False
    is_lettering = (heights(piece.marks) > 0.45 * height).sum() >= 2
    if right - left < SHORTEST_FOREIGN_WORD * height or not is_lettering or IDEOGRAPH.search(text):
        return False
    if all((word.confidence or 1) > DISPUTED for word in words) and UNREAD not in text:
        return False
    is_jumble = re.search(r"[a-z][A-Z0-9][a-zA-Z]", text) is not None
    return is_jumble or right - left > WIDEST_CHARACTER * height * len(text)


def _has_letters(piece: Piece, words: list[Word]) -> bool:
    is_unsure = any((word.confidence or 0) <= DISPUTED for word in words) and len(piece.marks) > 1
    has_letters = any(char.isalpha() or char == UNREAD for word in words for char in word.text)
    return not piece.turned and bool(words) and (has_letters or is_unsure)


def _merged(
    piece: Piece, words: list[Word], russian: list[RussianWord], shift: float, speller: Speller
) -> list[Word]:
    """Word by word, the two readings made one."""
    readings = [Reading(word.text, word.confidence) for word in russian]
    among_russian = any(map(is_russian, readings))
    if not among_russian and not combined(_reading(words), _reading(readings), False):
        return words
    marks = stacked(piece.marks[np.argsort(piece.marks[:, 0])])
    height, baseline = measures(" ".join(word.text for word in russian), marks, speller.glyph)
    parts = _parted(marks, russian, shift, height)
    merged: list[Word] = []
    for own, indexes in parts:
        left, _, right, _ = bounds(own)
        theirs = _reading([readings[index] for index in indexes], " ")
        ours = [word for word in words if left < (word.box[0] + word.box[2]) / 2 < right]
        if len(parts) > 1 and (not is_russian(theirs) or DIGIT.search(theirs.text)):
            ours = speller.words(Piece(own))
        if both := combined(_reading(ours), theirs, among_russian):
            size = height / DIGIT_EM
            ours = [set_word(both.text, left, right, baseline, size, both.confidence)]
        merged += [replace(word, spaced=word.spaced or not n) for n, word in enumerate(ours)]
    return merged


def _reading(words: list[Word] | list[Reading], glue: str = "") -> Reading:
    confidence = min((word.confidence or 0 for word in words), default=0)
    return Reading(glue.join(word.text for word in words), confidence)


def _parted(
    marks: Boxes, russian: list[RussianWord], shift: float, height: float
) -> list[tuple[Boxes, list[int]]]:
    """The marks of each word, with the indexes of Tesseract's words in them.

    Its boxes are rough, so each of its spaces is taken to the nearest one in the ink.
    """
    spaces = np.flatnonzero(marks[1:, 0] - marks[:-1, 2] > LEAST_SPACE * height) + 1
    cuts, indexes = [0], [[0]]
    for index, word in enumerate(russian[1:], 1):
        free = spaces[spaces > cuts[-1]]
        if len(free) > len(russian) - index:
            free = free[[np.abs(marks[free, 0] - shift - word.left).argmin()]]
        if len(free):
            cuts.append(int(free[0]))
            indexes.append([])
        indexes[-1].append(index)
    return list(zip(np.split(marks, cuts[1:]), indexes, strict=True))
