"""Pictograms and stray ink, for which the network offers the nearest ideograph."""

from dataclasses import replace

from gearcat.pipeline.extract.ocr.spelling import SURE
from gearcat.pipeline.extract.ocr.words import UNREAD
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.phrases import IDEOGRAPH
from gearcat.pipeline.model.grid import Box

SMALLEST_PICTOGRAM = 1.5
"""In glyph heights."""


def without_pictograms(read: list[tuple[Box, list[Word]]], glyph: float) -> list[Word]:
    """The words of all pieces, each given with the box of its ink.

    What is too small for a pictogram may be a damaged figure, so it stays, as unread.
    """
    has_ideographs = any(
        len(IDEOGRAPH.findall(word.text)) > 1 and (word.confidence or 0) > SURE
        for _, words in read
        for word in words
    )
    kept = []
    for (left, top, right, bottom), words in read:
        text = "".join(word.text for word in words)
        is_stray = len(text) == 1 and not has_ideographs and IDEOGRAPH.match(text)
        if not (is_stray or text == UNREAD):
            kept += words
        elif min(right - left, bottom - top) < SMALLEST_PICTOGRAM * glyph:
            kept.append(replace(words[0], text=UNREAD, confidence=0))
    return kept
