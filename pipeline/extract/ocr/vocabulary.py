"""A word, spelled as the page spells it elsewhere. A figure is never touched."""

import re
import unicodedata
from collections import Counter
from dataclasses import replace

from gearcat.pipeline.extract.ocr.tolerances import SHORTEST_WORD, SURE
from gearcat.pipeline.extract.pdf.content import Word

SPECK_ACCENTS = re.compile("[\u0300\u0301\u0307]")


def with_page_spelling(words: list[Word]) -> list[Word]:
    """Dust over a letter reads as an accent, and a slash that touches a letter is lost in it."""
    counts = Counter(word.text.casefold() for word in words)
    slashed = {word.text.replace("/", ""): word.text for word in words if word.text.count("/") == 1}

    def usual(word: Word) -> Word:
        text = word.text
        if len(text) < SHORTEST_WORD or not text.isalpha():
            return word
        plain = _without_accents(text)
        if counts[text.casefold()] == 1 and counts[plain.casefold()]:
            text = plain
        is_sure = (word.confidence or 1) > SURE
        return replace(word, text=text if is_sure else slashed.get(text, text))

    return list(map(usual, words))


def _without_accents(text: str) -> str:
    return unicodedata.normalize("NFC", SPECK_ACCENTS.sub("", unicodedata.normalize("NFD", text)))
