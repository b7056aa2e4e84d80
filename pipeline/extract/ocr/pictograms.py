"""Pictograms and stray ink, for which the network offers the nearest ideograph."""

from dataclasses import replace

from gearcat.pipeline.extract.ocr.pieces import Piece
from gearcat.pipeline.extract.ocr.shapes import is_pictogram_sized
from gearcat.pipeline.extract.ocr.tolerances import SURE
from gearcat.pipeline.extract.ocr.words import UNREAD
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.phrases import IDEOGRAPH


def without_pictograms(read: list[tuple[Piece, list[Word]]], glyph: float) -> list[Word]:
    """The words of all pieces.

    What is too small for a pictogram may be a damaged figure, so it stays, as unread.
    """
    has_ideographs = any(
        len(IDEOGRAPH.findall(word.text)) > 1 and (word.confidence or 0) > SURE
        for _, words in read
        for word in words
    )
    kept = []
    for piece, words in read:
        text = "".join(word.text for word in words)
        is_stray = len(text) == 1 and not has_ideographs and IDEOGRAPH.match(text)
        is_large = is_pictogram_sized(piece.marks, glyph)
        is_guess = len(text) <= 3 and all((word.confidence or 0) < SURE for word in words)
        if is_large and is_guess and not (has_ideographs and IDEOGRAPH.search(text)):
            continue
        if not (is_stray or text == UNREAD):
            kept += words
        elif not is_large:
            kept.append(replace(words[0], text=UNREAD, confidence=0))
    return kept
