"""Words joined into phrases, which no column boundary can part, and phrases into lines."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from gearcat.pipeline.extract.pdf.content import Segment, Word
from gearcat.pipeline.extract.pdf.words.footnotes import read_words
from gearcat.pipeline.extract.pdf.words.tolerances import (
    OVERLAP_EM,
    SAME_LINE_EM,
    SPACE_EM,
    TOUCHING_EM,
    TYPED_SPACE_EM,
    WIDE_SPACE_EM,
)
from gearcat.pipeline.model.grid import Box

_DIGITS = r"[-–−+±<>≤≥~≈$€£Øø⌀∅(\[ ]*[.,]?\d[-–−+±~～…\d.,:/ x×%$()\[\]]*(?<!,)"
FIGURE = re.compile(
    rf"{_DIGITS}(?:°C?|[a-zA-Z]\d{{0,2}})?|[-–—−/]{{1,3}}|\.\.\.?|…|[nN][./]?[aA]\.?"
)
THOUSANDS = re.compile(r"[-–−+(]?\d{1,3} \d{3}(?:[.,]\d+)?\)?")
IDEOGRAPH = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]")
DASHES = frozenset("-–—−/…")
BULLETS = frozenset("•▪■●◦○□➢►·\ufffd")
_LEFT, _TOP, _RIGHT, _BOTTOM, _Y, _SIZE = map(
    attrgetter, ("left", "top", "right", "bottom", "y", "size")
)


@dataclass(slots=True, eq=False)
class Phrase:
    words: list[Word]
    left: float
    top: float
    right: float
    bottom: float
    size: float
    text: str
    marks: tuple[str, ...]
    is_figure: bool
    """A number, a range, or the dash that stands for none."""
    x: float
    y: float
    """The middle of the box."""

    @property
    def bold(self) -> bool:
        return self.words[0].bold


Line = list[Phrase]


def phrase_of(words: list[Word]) -> Phrase:
    main = words[0]
    left, top, right, bottom = main.box
    if len(words) > 1:
        main = max(words, key=_SIZE)
        top, right, bottom = main.box[1], max(word.box[2] for word in words), main.box[3]
    text, marks = read_words(words)
    figure = FIGURE.fullmatch(text) is not None
    x, y = (left + right) / 2, (top + bottom) / 2
    return Phrase(words, left, top, right, bottom, main.size, text, marks, figure, x, y)


def find_phrases(words: list[Word], plumb: Sequence[Segment] = ()) -> list[Phrase]:
    """Join neighbouring upright words, but never across one of the sorted `plumb` rules.

    The file's own order is followed first, which keeps apart texts printed over each other.
    """
    if len(words) < 2:
        return [phrase_of(words)] if words else []
    runs = [[words[0]]]
    for word in words[1:]:
        if _joins(runs[-1][-1], word, plumb):
            runs[-1].append(word)
        else:
            runs.append([word])
    phrases: list[Phrase] = []
    for line in group_lines(map(phrase_of, runs)):
        phrases.append(line[0])
        for phrase in line[1:]:
            if _joins(phrases[-1].words[-1], phrase.words[0], plumb):
                phrases[-1] = phrase_of(phrases[-1].words + phrase.words)
            elif woven := _woven(phrases[-1], phrase):
                phrases[-1] = woven
            else:
                phrases.append(phrase)
    return phrases


def _woven(first: Phrase, second: Phrase) -> Phrase | None:
    """One phrase of two whose words fill each other's gaps."""
    if second.left >= first.right:
        return None
    words = sorted(first.words + second.words, key=lambda word: word.box[0])
    return phrase_of(words) if all(_joins(a, b, ()) for a, b in pairwise(words)) else None


def _joins(before: Word, word: Word, plumb: Sequence[Segment]) -> bool:
    a, b = before.box, word.box
    size = before.size if before.size > word.size else word.size
    gap = (b[0] - a[2]) / size
    if gap > TYPED_SPACE_EM + word.stretched or abs(a[1] + a[3] - b[1] - b[3]) > 1.2 * size:
        return False
    if before.cut or (word.confidence is None and gap < -OVERLAP_EM):
        return False
    if plumb and _rule_between(a, b, plumb):
        return False
    if word.stretched:
        return True
    return (gap <= TOUCHING_EM and word.confidence is None) or gap <= _widest_space_em(before, word)


def _widest_space_em(before: Word, word: Word) -> float:
    """Narrow columns of numbers stand hardly further apart than the thousands of one number."""
    figures = bool(FIGURE.fullmatch(before.text)) + bool(FIGURE.fullmatch(word.text))
    if figures < 2:
        return TYPED_SPACE_EM if word.spaced else SPACE_EM if figures else WIDE_SPACE_EM
    grouped = THOUSANDS.fullmatch(f"{before.text} {word.text}") is not None
    if grouped or not (before.text[-1].isdigit() and word.text[-1].isdigit()):
        if word.spaced:
            return WIDE_SPACE_EM
        linked = word.text[0] in "([±" or before.text in DASHES or word.text in DASHES
        return SPACE_EM if grouped or linked or word.confidence is not None else 0
    return SPACE_EM if word.spaced else float("-inf")


def _rule_between(a: Box, b: Box, plumb: Sequence[Segment]) -> bool:
    y, slack = (b[1] + b[3]) / 2, (b[3] - b[1]) * TOUCHING_EM
    for index in range(bisect_left(plumb, (a[2] - slack,)), len(plumb)):
        rule = plumb[index]
        if rule.at > b[0] + slack:
            break
        if rule.start < y < rule.end:
            return True
    return False


def group_lines(phrases: Iterable[Phrase]) -> list[Line]:
    """Lines from the top down, each from the left."""
    lines: list[Line] = []
    y = size = 0.0
    if len(ordered := sorted(phrases, key=_Y)) == 1:
        return [ordered]
    for phrase in ordered:
        small, large = (size, phrase.size) if size < phrase.size else (phrase.size, size)
        em = large if large < 1.5 * small else 1.5 * small
        if lines and phrase.y - y <= SAME_LINE_EM * em:
            lines[-1].append(phrase)
            y += (phrase.y - y) / len(lines[-1])
        else:
            lines.append([phrase])
            y, size = phrase.y, phrase.size
    for line in lines:
        line.sort(key=_LEFT)
    return lines


def line_y(line: Line) -> float:
    return float(sum(map(_Y, line)) / len(line))


def line_text(line: Line) -> str:
    return " ".join(phrase.text for phrase in line)


def least_sure(phrases: Iterable[Phrase]) -> float | None:
    """The lowest confidence among their words, if any has one."""
    scores = (word.sureness for phrase in phrases for word in phrase.words)
    return min((score for score in scores if score is not None), default=None)


def bounds(phrases: Sequence[Phrase]) -> Box:
    return (
        min(map(_LEFT, phrases)),
        min(map(_TOP, phrases)),
        max(map(_RIGHT, phrases)),
        max(map(_BOTTOM, phrases)),
    )


def outside(phrases: list[Phrase], areas: list[Box]) -> list[Phrase]:
    for left, top, right, bottom in areas:
        phrases = [p for p in phrases if not (left < p.x < right and top < p.y < bottom)]
    return phrases


def type_size(items: Sequence[Word] | Sequence[Phrase]) -> float:
    """The usual size: one em."""
    return float(sorted(map(_SIZE, items))[len(items) // 2])
