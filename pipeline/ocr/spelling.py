"""A piece of ink read as words, each with its box, its size and how sure the reading is."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from pipeline.grid import Box
from pipeline.ocr.arrays import Boxes, Flags, Pixels, bounds, grown, window
from pipeline.ocr.models import Models, Spelling
from pipeline.ocr.pieces import Piece, gaps
from pipeline.ocr.shapes import (
    NUMBER,
    SEEN,
    as_inked,
    fits,
    lone_sign,
    measures,
    raised_tail,
    skips_a_glyph,
    specks,
    stacked,
)
from pipeline.pdf.content import Word
from pipeline.pdf.phrases import FIGURE

DIGIT_EM = 0.72
BEARING_EM = 0.04
UNREAD = "\ufffd"

# Lengths are in glyph heights.
MARGINS = (0.3, 0.3)
SECOND_LOOKS = ((0.5, 0.2, 1.3), (0.6, 0.45, 1.15))
"""Margins across and down, and stretch, for reading a doubtful piece again."""
SPACE = 0.36
LEAST_SPACE = 0.2
WIDE_SPACE = 0.68

SURE = 0.95
DISPUTED = 0.6
"""The most confidence that a reading keeps when another look, or the ink, disagrees."""
LEGIBLE = 0.5

SPREAD_POINT = re.compile(r"(?<=\d\.) (?=\d)")
THOUSANDS_HEAD = re.compile(r"[-+]?\d{1,3}(?: \d{3})*")
THOUSANDS_TAIL = re.compile(r"\d{3}(?:[.,]\d+)?")
NUMBERED_NOTE = re.compile(r"\d+\)")
CELSIUS = re.compile("°?℃C?")
RAISED_BY_NATURE = tuple("°'\"’”′″*®™%℃")
WIDE_FORMS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("−"): ord("-")}


@dataclass(slots=True)
class Speller:
    gray: Pixels
    contrast: Pixels
    glyph: float
    models: Models

    def words(self, piece: Piece) -> list[Word]:
        if piece.turned:
            return self._turned(piece)
        marks = piece.marks[np.argsort(piece.marks[:, 0])]
        dust = specks(marks, self.contrast, self.glyph)
        left, top, right, bottom = bounds(marks[~dust])
        if sign := lone_sign(marks[~dust], self.contrast, self.glyph):
            baseline = (top + bottom) / 2 + 0.45 * self.glyph
            return [_word(sign, left, right, baseline, self.glyph / DIGIT_EM, SEEN)]
        spelling, marks = self._dusted(marks, dust)
        body, tail = np.split(marks, [raised_tail(marks, self.glyph)])
        if len(tail):
            main, mark = self._best(body), self._best(tail)
            is_sign = spelling.text.endswith(RAISED_BY_NATURE if len(tail) == 1 else ("*", "%"))
            is_mark = not is_sign or NUMBERED_NOTE.fullmatch(_bare(mark))
            if is_mark and min(main.mean_score, mark.mean_score) > LEGIBLE:
                return self._with_mark(self._words(main, body), mark, tail)
        if spelling.mean_score < DISPUTED and len(marks) > 1 and bottom - top > right - left:
            return self._turned(piece)
        if not piece.detected and spelling.mean_score < LEGIBLE:
            return []
        return self._words(spelling, marks)

    def picture(
        self, box: Box, margins: tuple[float, float] = MARGINS, turn: int = 0, plain: bool = False
    ) -> Pixels:
        """The box alone, black on white, with clean margins."""
        ink = self._on_plain_paper(box) if plain else self.contrast[window(grown(box, 1, 1))]
        ink = np.rot90(ink, turn // 90)
        drawn = cv2.convertScaleAbs(ink, alpha=255 / max(float(np.percentile(ink, 98)), 40))
        x, y = (round(margin * len(ink)) for margin in margins)
        y = max(y, round((self.glyph - len(ink)) / 2))
        return np.asarray(255 - np.pad(drawn, [(y, y), (x, x)]))

    def _on_plain_paper(self, box: Box) -> Pixels:
        """The ink, taking the paper for one shade. Beside a dark band, `contrast` may be wrong."""
        area = window(grown(box, 1, 1))
        gray, contrast = self.gray[area].astype(np.float32), self.contrast[area]
        darker = np.median(gray[contrast <= np.median(contrast)]) - gray
        return np.asarray((darker if darker.mean() > 0 else -darker).clip(0))

    def _spell(
        self, marks: Boxes, margins: tuple[float, float], stretch: float = 1, plain: bool = False
    ) -> Spelling:
        box = bounds(marks)
        picture = self.picture(box, margins, plain=plain)
        spelling = self.models.spell(picture, stretch)
        shift = (box[0] + box[2] - picture.shape[1]) / 2
        places = tuple(place + shift for place in spelling.places)
        placed = Spelling(spelling.text.translate(WIDE_FORMS), spelling.scores, places)
        return as_inked(placed, marks, self.contrast, self.glyph)

    def _dusted(self, marks: Boxes, dust: Flags) -> tuple[Spelling, Boxes]:
        """The reading and its marks, without the dust where that reads better."""
        whole = stacked(marks)
        spelling = self._best(whole)
        if not dust.any() or (spelling.confidence > SURE and _bare(spelling).isalnum()):
            return spelling, whole
        for speck in marks[dust].tolist():
            self.contrast[window(grown(speck, 1, 1))] = 0
        clean = self._spell(rest := stacked(marks[~dust]), MARGINS)
        if clean.confidence < min(spelling.confidence, SURE) or not fits(
            clean.text, rest, self.glyph
        ):
            return spelling, whole
        # A pale point before the digits may yet be a decimal point.
        is_scaled = _bare(spelling) in (f".{_bare(clean)}", f",{_bare(clean)}")
        return clean.at_most(DISPUTED if is_scaled else 1), rest

    def _best(self, marks: Boxes) -> Spelling:
        """One look if it is sure and fits the ink. Otherwise the best of three, less sure."""
        first = self._spell(marks, MARGINS)
        if skips_a_glyph(first, marks, self.glyph) and not NUMBER.fullmatch(_bare(first)):
            return first.at_most(DISPUTED)
        is_prose = sum(map(str.isalpha, first.text)) > max(3, len(first.text) / 2)
        if is_prose or (first.confidence > SURE and fits(first.text, marks, self.glyph)):
            return first
        looks = [first, *(self._spell(marks, (x, y), wide, True) for x, y, wide in SECOND_LOOKS)]
        votes: dict[str, float] = {}
        for look in looks:
            weight = look.confidence + 2 * fits(look.text, marks, self.glyph) * bool(look.text)
            votes[_bare(look)] = votes.get(_bare(look), 0) + weight
        best = max(looks, key=lambda look: (votes[_bare(look)], look.confidence))
        rivals = [look.confidence for look in looks if _bare(look) != _bare(best)]
        most = 1 - max(rivals, default=0) * (1 - DISPUTED)
        if not fits(best.text, marks, self.glyph):
            most = min(most, DISPUTED)
        return best.at_most(most)

    def _turned(self, piece: Piece) -> list[Word]:
        looks = {
            turn: self.models.spell(self.picture(piece.box, turn=turn)) for turn in (270, 90, 0)
        }
        # Most turned text reads up the page, and 6, 8, 9 and 0 read either way.
        turn = max(looks, key=lambda turn: sum(looks[turn].scores) + 0.2 * (turn == 270))
        best = looks[turn]
        if best.mean_score < LEGIBLE:
            return []
        size = min(piece.box[2] - piece.box[0], 1.5 * self.glyph / DIGIT_EM)
        text = best.text.translate(WIDE_FORMS).strip()
        return [Word(text, piece.box, size, confidence=round(best.confidence, 3), turn=turn)]

    def _with_mark(self, words: list[Word], mark: Spelling, tail: Boxes) -> list[Word]:
        """A raised word with no confidence is judged by its place, as one in a PDF is."""
        last, (_, top, right, _) = words[-1], bounds(tail)
        size = 0.65 * last.size
        top = min(top, last.box[1])
        text = unicodedata.normalize("NFKC", _bare(mark))
        return [*words, Word(text, (last.box[2], top, right, top + size), size)]

    def _words(self, spelling: Spelling, marks: Boxes) -> list[Word]:
        height, baseline = measures(spelling.text, marks, self.glyph)
        size = height / DIGIT_EM
        if not spelling.text.strip():
            left, _, right, _ = bounds(marks)
            return [_word(UNREAD, left, right, baseline, size, 0)]
        words: list[Word] = []
        for text, score, own, gap in _tokens(spelling, marks, height):
            left, _, right, _ = bounds(own)
            word = _word(text, left, right, baseline, size, score)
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


def _word(text: str, left: float, right: float, baseline: float, size: float, score: float) -> Word:
    """With a box of one em, as a word of a PDF has."""
    bearing = BEARING_EM * size
    box = left - bearing, baseline - 0.8 * size, right + bearing, baseline + 0.2 * size
    return Word(text, box, size, confidence=round(score, 3))


def _bare(spelling: Spelling) -> str:
    return CELSIUS.sub("°C", spelling.text.replace(" ", ""))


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
            a, b = spelling.text[shown[at - 1]], spelling.text[shown[at]]
            typed = (
                shown[at] - shown[at - 1] > 1
                and marks[mark, 0] - reach[mark - 1] > LEAST_SPACE * height
            )
            if room[mark] > (SPACE if (a + b).isdigit() else 0 if typed else WIDE_SPACE):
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


def _glue(before: str, text: str) -> str | None:
    """What joins two parts of one figure that stand a space apart. None if they are not that."""
    if not (FIGURE.fullmatch(before) and FIGURE.fullmatch(text)):
        return None
    if re.fullmatch(r"\d+,|.*\d\.", before) and text[0].isdigit():
        return ""
    if before[-1].isdigit() and text[0].isdigit():
        return " " if THOUSANDS_HEAD.fullmatch(before) and THOUSANDS_TAIL.fullmatch(text) else None
    return None if before[-1].isdigit() and NUMBER.fullmatch(text) else " "
