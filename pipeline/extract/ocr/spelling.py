"""A piece of ink read as words, each with its box, its size and how sure the reading is."""

import re
import unicodedata
from dataclasses import dataclass, field, replace

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Flags, bounds, heights
from gearcat.pipeline.extract.ocr.crops import Crops
from gearcat.pipeline.extract.ocr.dust import may_be_points, specks
from gearcat.pipeline.extract.ocr.glyph_book import GlyphBook
from gearcat.pipeline.extract.ocr.look_alikes import LookAlikes, starts_with_bar
from gearcat.pipeline.extract.ocr.models import Models, Spelling
from gearcat.pipeline.extract.ocr.pieces import Piece
from gearcat.pipeline.extract.ocr.scripts import levelled
from gearcat.pipeline.extract.ocr.shapes import (
    DIGITS,
    NUMBER,
    colon_places,
    fits,
    is_blotted,
    is_crowded,
    is_pictogram_sized,
    lone_sign,
    raised_tail,
    reads_a_speck,
    skips_a_glyph,
    stacked,
    with_separators,
)
from gearcat.pipeline.extract.ocr.signs import with_signs
from gearcat.pipeline.extract.ocr.tolerances import (
    CROWDED_CONFIDENCE,
    DIGIT_EM,
    DISPUTED,
    LEGIBLE,
    LONGEST_MARK,
    MARGINS,
    MARK_RISE_EM,
    SECOND_LOOKS,
    SEEN,
    SOFTEN,
    SURE,
    TALLEST_QUOTE,
    WIDER,
)
from gearcat.pipeline.extract.ocr.words import CELSIUS, set_word, words_of
from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.words.footnotes import RAISED_MARKS
from gearcat.pipeline.extract.pdf.words.phrases import IDEOGRAPH
from gearcat.pipeline.model.grid import MIN_CONFIDENCE

LOST_POINT = re.compile(r"\d \d{1,2}(?!\d)")
"""A space that parts no thousands."""
QUOTES = tuple("'\"’”′″")
RAISED_BY_NATURE = (*QUOTES, *"°*®™%℃")
USUAL_FORMS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("−º∅", "-°Ø")


@dataclass(slots=True)
class Speller:
    crops: Crops
    models: Models
    dot: float = 0
    """The weight of the page's usual dot, by which dust is known."""
    is_coarse: bool = False
    """Whether the type is so small or blurred that the network is sure of wrong digits."""
    look_alikes: LookAlikes = field(init=False)
    book: GlyphBook = field(init=False)

    def __post_init__(self) -> None:
        self.look_alikes = LookAlikes(self.glyph)
        self.book = GlyphBook(self.crops.contrast, self.glyph)

    @property
    def glyph(self) -> float:
        return self.crops.glyph

    def words(self, piece: Piece) -> list[Word]:
        if piece.turned:
            return self._turned(piece)
        marks = piece.marks[np.argsort(piece.marks[:, 0])]
        figure = None if self.is_coarse else self.book.figure(marks)
        if figure and (known := self.book.read(figure)):
            return words_of(self.look_alikes.settled(known, marks), marks, self.glyph)
        words = self._read(piece)
        if figure and words and all((word.confidence or 0) > SURE for word in words):
            self.book.learn(figure, "".join(word.text for word in words))
        return words

    def _read(self, piece: Piece) -> list[Word]:
        marks = self.crops.without_ghosts(piece.marks)
        marks = marks[np.argsort(marks[:, 0])]
        dust = specks(marks, self.crops.contrast, self.glyph, self.dot)
        left, top, right, bottom = bounds(marks[~dust])
        if sign := lone_sign(marks[~dust], self.crops.contrast, self.glyph):
            baseline = (top + bottom) / 2 + 0.45 * self.glyph
            return [set_word(sign, left, right, baseline, self.glyph / DIGIT_EM, SEEN)]
        if spelling := self._with_scripts(marks[~dust]):
            marks = stacked(marks[~dust])
            return words_of(self.look_alikes.settled(spelling, marks), marks, self.glyph)
        spelling, marks = self._dusted(marks, dust)
        body, tail = np.split(marks, [raised_tail(marks, self.glyph)])
        if len(tail):
            main, mark = self._best(body), self._best(tail)
            if _is_mark(spelling, main, mark, tail / self.glyph):
                return self._with_mark(words_of(main, body, self.glyph), mark, tail)
        if spelling.mean_score < DISPUTED and len(marks) > 1 and bottom - top > right - left:
            return self._turned(piece)
        if not piece.detected and spelling.mean_score < LEGIBLE:
            return []
        return words_of(self.look_alikes.settled(spelling, marks), marks, self.glyph)

    def _spell(
        self, marks: Boxes, margins: tuple[float, float], stretch: float = 1, plain: bool = False
    ) -> Spelling:
        box = bounds(marks)
        picture = self.crops.picture(box, margins, plain=plain)
        spelling = self.models.spell(picture, stretch)
        shift = (box[0] + box[2] - picture.shape[1]) / 2
        places = tuple(place + shift for place in spelling.places)
        placed = Spelling(spelling.text.translate(USUAL_FORMS), spelling.scores, places)
        ink = marks, self.crops.contrast, self.glyph
        return with_signs(with_separators(placed, *ink), *ink)

    def _with_scripts(self, marks: Boxes) -> Spelling | None:
        """The reading of a symbol with a subscript or a negative power, if that is what it is."""
        marks = stacked(marks)
        if not (line := levelled(marks, self.crops)):
            return None
        if raised_tail(marks, self.glyph) < len(marks) and not line.ends_in_power:
            return None
        picture = self.crops.framed(line.ink)
        look = self.models.spell(picture)
        margin = (picture.shape[1] - line.ink.shape[1]) / 2
        places = np.interp(np.array(look.places) - margin, line.sides, line.sides_on_page)
        # A script is joined to a letter. Joined to a digit, it would make another figure.
        if look.text[:1] == "1" and starts_with_bar(marks) and line.script_starts[0] == marks[1, 0]:
            look = replace(look, text="l" + look.text[1:])
        for start in line.script_starts:
            before = [c for c, x in zip(look.text, places, strict=True) if x < start and c != " "]
            if not (before and before[-1].isalpha()):
                return None
        spelling = Spelling(look.text.translate(USUAL_FORMS), look.scores, tuple(places.tolist()))
        is_sound = look.confidence > DISPUTED and not skips_a_glyph(spelling, marks, self.glyph)
        return spelling if is_sound and not IDEOGRAPH.search(look.text) else None

    def _unsqueezed(self, first: Spelling, marks: Boxes) -> Spelling:
        """The network drops letters that stand too close, and finds them in a wider picture."""
        has_words = sum(map(str.isalpha, first.text)) > 2 and not IDEOGRAPH.search(first.text)
        if not has_words or (
            first.confidence > MIN_CONFIDENCE and not is_crowded(first, marks, self.glyph)
        ):
            return first
        wide = self._spell(marks, MARGINS, WIDER)
        gain = len(_bare(wide)) - len(_bare(first))
        least = DISPUTED if gain else first.confidence
        best = wide if gain >= 0 and wide.confidence > least else first
        return best.at_most(CROWDED_CONFIDENCE) if is_crowded(best, marks, self.glyph) else best

    def _dusted(self, marks: Boxes, dust: Flags) -> tuple[Spelling, Boxes]:
        """The reading and its marks, without the dust where that reads better."""
        whole = stacked(marks)
        spelling = self._best(whole)
        if not dust.any():
            return spelling, whole
        # A speck above or below the line makes the type smaller in its picture.
        is_in_line = bounds(marks)[1::2] == bounds(marks[~dust])[1::2]
        if is_in_line and spelling.confidence > SURE and _bare(spelling).isalnum():
            return spelling, whole
        if DIGITS.fullmatch(_bare(spelling)) and ":" in spelling.text:
            is_seen = colon_places(spelling, whole, self.crops.contrast, self.glyph)
            return spelling.at_most(1 if is_seen else DISPUTED), whole
        if may_be_points(marks, dust, self.glyph).any() and NUMBER.fullmatch(_bare(spelling)):
            return spelling.at_most(DISPUTED), whole
        self.crops.erase(marks[dust])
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
        first = self._unsqueezed(self._spell(marks, MARGINS), marks)
        if skips_a_glyph(first, marks, self.glyph) and not NUMBER.fullmatch(_bare(first)):
            return first.at_most(DISPUTED)
        if any(map(str.isdigit, first.text)) and is_blotted(marks, self.crops.contrast, self.glyph):
            return first.at_most(DISPUTED)
        if reads_a_speck(first, marks, self.glyph):
            return first.at_most(DISPUTED)
        is_prose = sum(map(str.isalpha, first.text)) > max(3, len(first.text) / 2)
        is_sure = first.confidence > SURE and not LOST_POINT.search(first.text)
        if is_prose or (first.confidence < SURE and is_pictogram_sized(marks, self.glyph)):
            return first
        if is_sure and fits(first.text, marks, self.glyph):
            return self._confirmed(first, marks)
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
        return self._confirmed(best.at_most(most), marks)

    def _confirmed(self, spelling: Spelling, marks: Boxes) -> Spelling:
        """Coarse type has gaps in its strokes, by which an 8 reads as a 9. A blur closes them."""
        if not (self.is_coarse and any(map(str.isdigit, spelling.text))):
            return spelling
        picture = cv2.GaussianBlur(self.crops.picture(bounds(marks)), (0, 0), SOFTEN * self.glyph)
        soft = self.models.spell(picture)
        agrees = re.sub(r"\D", "", soft.text) == re.sub(r"\D", "", spelling.text)
        is_clean = NUMBER.fullmatch(_bare(spelling)) or not spelling.text[0].isdigit()
        is_sure = agrees and is_clean and soft.confidence > DISPUTED
        return spelling if is_sure else spelling.at_most(DISPUTED)

    def _turned(self, piece: Piece) -> list[Word]:
        looks = {
            turn: self.models.spell(self.crops.picture(piece.box, turn=turn))
            for turn in (270, 90, 0)
        }
        # Most turned text reads up the page, and 6, 8, 9 and 0 read either way.
        turn = max(looks, key=lambda turn: sum(looks[turn].scores) + 0.2 * (turn == 270))
        best = looks[turn]
        if best.mean_score < LEGIBLE:
            return []
        size = min(piece.box[2] - piece.box[0], 1.5 * self.glyph / DIGIT_EM)
        text = best.text.translate(USUAL_FORMS).strip()
        return [Word(text, piece.box, size, confidence=round(best.confidence, 3), turn=turn)]

    def _with_mark(self, words: list[Word], mark: Spelling, tail: Boxes) -> list[Word]:
        """A raised word with no confidence is judged by its place, as one in a PDF is."""
        last, right = words[-1], bounds(tail)[2]
        text, size = unicodedata.normalize("NFKC", _bare(mark)), 0.65 * last.size
        if len(text) > LONGEST_MARK and not RAISED_MARKS.fullmatch(text):
            # It is other wording, which stands higher.
            own = words_of(mark, tail, self.glyph)
            return words + [replace(w, text=unicodedata.normalize("NFKC", w.text)) for w in own]
        # At its own height, one that is printed high would make a line of its own.
        top = last.box[1] - MARK_RISE_EM * last.size
        return [*words, Word(text, (last.box[2], top, right, top + size), size)]


def _is_mark(whole: Spelling, main: Spelling, mark: Spelling, tail: Boxes) -> bool:
    """Whether raised ink is a footnote mark, and not a sign or the arm of a broken letter."""
    if main.mean_score <= LEGIBLE or not _bare(mark):
        return False
    if whole.text.endswith(QUOTES) and heights(tail).max() > TALLEST_QUOTE:
        return True
    is_sign = whole.text.endswith(RAISED_BY_NATURE if len(tail) == 1 else ("*", "%"))
    is_arm = (
        whole.confidence > SURE
        and len(_bare(whole)) == len(_bare(main))
        and whole.text != main.text
    )
    return mark.mean_score > LEGIBLE and not (is_sign or is_arm)


def _bare(spelling: Spelling) -> str:
    return CELSIUS.sub("°C", spelling.text.replace(" ", ""))
