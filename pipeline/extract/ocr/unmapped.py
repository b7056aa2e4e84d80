"""A few glyphs that have no Unicode, read from the picture of the page."""

from dataclasses import replace

import cv2

from gearcat.pipeline.extract.ocr.arrays import Pixels, as_boxes, bounds, grown, overlapping
from gearcat.pipeline.extract.ocr.crops import Crops
from gearcat.pipeline.extract.ocr.ink import components, ink_of, separate
from gearcat.pipeline.extract.ocr.models import Models
from gearcat.pipeline.extract.ocr.pieces import Piece
from gearcat.pipeline.extract.ocr.spelling import DISPUTED, Speller
from gearcat.pipeline.extract.ocr.words import DIGIT_EM
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.model.grid import Box

TOUCHING_EM = 0.15
SAME_LINE_EM = 0.3


def unmapped_runs(glyphs: list[Box], words: list[Word]) -> tuple[list[Box], list[Word]]:
    """The runs of such glyphs, and the words that are left.

    A run takes in the digits that touch it, so that a number is read whole.
    """
    runs = _runs(glyphs)
    boxes = as_boxes(runs)
    touched = [
        any(map(str.isdigit, word.text))
        and word.text.isascii()
        and overlapping(boxes, _reach(word.box)).any()
        for word in words
    ]
    taken = [word.box for word, touches in zip(words, touched, strict=True) if touches]
    left = [word for word, touches in zip(words, touched, strict=True) if not touches]
    return _runs(runs + taken), left


def read_run(colour: Pixels, models: Models) -> list[Word]:
    """The words in the picture of one run, which is one em high."""
    em = len(colour)
    gray = cv2.cvtColor(colour, cv2.COLOR_RGB2GRAY)
    paper = int(cv2.medianBlur(gray, em | 1).mean())
    glyph = DIGIT_EM * em
    padded = cv2.copyMakeBorder(gray, 0, em, 0, em, cv2.BORDER_CONSTANT, value=(paper,))
    layers = separate(padded, glyph)
    marks = components(ink_of(layers.contrast, 0, glyph))[1].astype(float)
    if not len(marks):
        return []
    words = Speller(Crops(padded, layers.contrast, glyph), models).words(Piece(marks))
    # A lone glyph without Unicode is often a symbol, for which OCR offers the nearest letter.
    return [
        replace(word, confidence=min(word.confidence or 0, DISPUTED))
        if len(word.text) == 1 and word.text.isalpha()
        else word
        for word in words
    ]


def _reach(box: Box) -> Box:
    em = box[3] - box[1]
    return grown(box, TOUCHING_EM * em, -SAME_LINE_EM * em)


def _runs(boxes: list[Box]) -> list[Box]:
    runs = as_boxes([])
    for box in sorted(boxes):
        near = overlapping(runs, _reach(box))
        runs = as_boxes([*runs[~near].tolist(), bounds(as_boxes([*runs[near].tolist(), box]))])
    return list(map(tuple, runs.tolist()))
