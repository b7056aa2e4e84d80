"""Numbers that came apart because their digits are set loosely."""

import re
from statistics import median

from gearcat.pipeline.extract.pdf.words.cells import Patch
from gearcat.pipeline.extract.pdf.words.phrases import Phrase, phrase_of
from gearcat.pipeline.extract.pdf.words.tolerances import FEWEST_WHOLE, SLACK_DIGITS

BROKEN = re.compile(r"\d+(?: \d+)+|\d[\d ]*[.,:][\d ]*\d")
THOUSANDS = re.compile(r"\d{1,3}(?: \d{3})+(?:[.,]\d+)?")


def close_up_digits(patches: list[Patch]) -> None:
    """Make `1 67` one number if it is no wider than the table's others of three digits."""
    broken = [patch for patch in patches if _is_broken(patch.phrases)]
    if not broken:
        return
    whole = [
        p for patch in patches for p in patch.phrases if len(p.text) > 1 and p.text.isdecimal()
    ]
    if len(whole) < FEWEST_WHOLE:
        return
    pitch = median((p.right - p.left) / len(p.text) for p in whole)
    for patch in broken:
        parts = sorted(patch.phrases, key=lambda phrase: phrase.left)
        text = "".join(part.text for part in parts).replace(" ", "")
        room = sum(1 if char.isdigit() else 0.5 for char in text) + SLACK_DIGITS
        if parts[-1].right - parts[0].left <= room * pitch:
            phrase = phrase_of([word for part in parts for word in part.words])
            phrase.text, phrase.is_figure = text, True
            patch.phrases = [phrase]


def _is_broken(phrases: list[Phrase]) -> bool:
    if not phrases or (len(phrases) == 1 and " " not in phrases[0].text):
        return False
    text, first = " ".join(phrase.text for phrase in phrases), phrases[0]
    words = [word for phrase in phrases for word in phrase.words]
    return (
        BROKEN.fullmatch(text) is not None
        and not THOUSANDS.fullmatch(text)
        and all(abs(phrase.y - first.y) < first.size / 4 for phrase in phrases)
        and not any(word.spaced and word.confidence is None for word in words[1:])
    )
