"""A page's words made ready for layout: unknown glyphs shown, and OCR boxes evened out."""

from dataclasses import replace
from itertools import pairwise
from statistics import median

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.words.cells import within
from gearcat.pipeline.extract.pdf.words.tolerances import CHARACTER_EM, SAME_SIZE, SIZE_FACTORS

UNKNOWN = "\ufffd"


def tidy_words(content: PageContent) -> list[Word]:
    words = [word for word in content.words if word.text.strip() and word.size > 0]
    return _evened(words) + _unknown(content, words)


def _unknown(content: PageContent, words: list[Word]) -> list[Word]:
    """A glyph that nobody read must show in its cell, or `1?5` would pass for 15."""
    if not content.unmapped or not words or len(content.unmapped) > sum(len(w.text) for w in words):
        return []
    boxes = np.array(content.unmapped)
    read = np.zeros(len(boxes), bool)
    for word in words:
        if word.confidence is not None:
            read |= within(boxes, word.box)
    return [
        Word(UNKNOWN, box, box[3] - box[1], certainty=0.0)
        for box, done in zip(content.unmapped, read.tolist(), strict=True)
        if not done and box[3] > box[1]
    ]


def _evened(words: list[Word]) -> list[Word]:
    """Give OCR words the one-em boxes that a PDF's have. Their widths tell the em best."""
    sample = [w for w in words if w.confidence is not None and len(w.text) > 2 and not w.turn]
    if not sample:
        return words
    height = median(word.size for word in sample)
    em = median((w.box[2] - w.box[0]) / len(w.text) for w in sample) / CHARACTER_EM
    factor = min(max(em / height, SIZE_FACTORS[0]), SIZE_FACTORS[1])
    evened: list[Word] = []
    for before, word in pairwise([words[0], *words]):
        left, top, right, bottom = word.box
        y = (top + bottom) / 2
        if word.confidence is not None and not word.turn:
            size = factor * (word.size if word.size > SAME_SIZE * height else height)
        elif before.confidence is not None and not before.turn and left == before.box[2]:
            # A footnote mark is told by its size and place, so it shrinks with its word.
            scale, middle = evened[-1].size / before.size, (before.box[1] + before.box[3]) / 2
            size, y = scale * word.size, middle + scale * (y - middle)
        else:
            evened.append(word)
            continue
        evened.append(replace(word, size=size, box=(left, y - size / 2, right, y + size / 2)))
    return evened
