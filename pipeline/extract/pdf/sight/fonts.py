"""What each glyph of a font really is. One that is printed a thousand times is checked once.

A digit must look like that digit, and any other character must stand where it does in a line.
A glyph that fails, or has no Unicode, is told by its shape, or by OCR of a few words that hold it.
"""

import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.extract.pdf.objects.boxes import around
from gearcat.pipeline.extract.pdf.objects.glyphs import Font, Glyphs
from gearcat.pipeline.extract.pdf.objects.joining import word_starts
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.values import among
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Pixels
from gearcat.pipeline.extract.pdf.sight.digits import looks_like
from gearcat.pipeline.extract.pdf.sight.signs import ALSO_LETTERS, HALF_INK, sign_of, trimmed
from gearcat.pipeline.extract.pdf.sight.symbol_fonts import symbol_of
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    BY_SHAPE,
    FLOATING_EM,
    GLYPH_EM_PX,
    LINE_EM_PX,
    LYING_SHARE,
    OUTLINE_GRAIN_EM,
    PI_FONT_GLYPHS,
    SUPERIOR_EM,
    WITNESS_WORDS,
)
from gearcat.pipeline.model.grid import MIN_CONFIDENCE, UNSURE, Box

Spell = Callable[[Pixels], tuple[str, tuple[float, ...]]]
"""OCR of one line, dark on light: its text, and the confidence of each character."""

PLACES = {
    "ABCDEFGHIKLMNOPRSTUVWXYZbdhikl": ((-0.1, 0.06), (0.45, 1.0)),
    "acemnorsuvwx": ((-0.1, 0.06), (0.3, 0.64)),
    "gpqy": ((-0.4, -0.05), (0.3, 0.7)),
    ".": ((-0.08, 0.15), (0.03, 0.33)),
    ",": ((-0.35, 0.05), (0.0, 0.33)),
    "-": ((0.1, 0.45), (0.18, 0.55)),
    "!#$%&?@": ((-0.3, 0.1), (0.5, 1.0)),
}
"""In ems above the baseline: between what heights a character's foot lies, and its top."""
PLACE_OF = {char: place for chars, place in PLACES.items() for char in chars}
KEY_WEIGHTS = 1_000_003 ** np.arange(7, dtype=np.int64)
NO_CHARACTER = [0, 0xFFFD]
LOOK_ALIKES = ("0oØ", "1li|", "x×", "-–—−")
SIGNS = str.maketrans("土士十一口", "±±+-□")
"""The ideographs that OCR offers for signs."""
LIGATURES = ("ff", "fi", "fl", "ft", "ti", "tt", "ffi", "ffl")


class Kind(NamedTuple):
    """One glyph of one font. Two that share a code differ in their outlines."""

    font: str
    code: int
    outline: tuple[int, ...]


class Meaning(NamedTuple):
    text: str
    """Empty if nothing could tell."""
    certainty: float = np.nan


@dataclass(slots=True)
class Lexicon:
    """What is known of one document's glyphs. None stands for one that is what it is called."""

    spell: Spell
    meanings: dict[Kind, Meaning | None] = field(default_factory=dict)
    lying_fonts: set[str] = field(default_factory=set)


def with_true_codes(glyphs: Glyphs, fonts: list[Font], canvas: Canvas, lexicon: Lexicon) -> Glyphs:
    """The glyphs under the codes of what they show. Those that nothing can tell are `unmapped`."""
    outlines = _outlines(glyphs)
    grains = np.round(outlines / OUTLINE_GRAIN_EM + 0.125).astype(np.int64)
    grains = np.column_stack([grains, _fingerprints(glyphs, grains, canvas)])
    keys = np.column_stack([glyphs.font, glyphs.code, grains]) @ KEY_WEIGHTS
    _, firsts, kind_of = np.unique(keys, return_index=True, return_inverse=True)
    described = zip(*(a[firsts].tolist() for a in (glyphs.font, glyphs.code, grains)), strict=True)
    kinds = [Kind(fonts[font].name, code, tuple(outline)) for font, code, outline in described]
    new = {n: int(firsts[n]) for n, kind in enumerate(kinds) if kind not in lexicon.meanings}
    meanings = [lexicon.meanings.get(kind) for kind in kinds]
    if new:
        _Examiner(glyphs, fonts, canvas, lexicon, kinds, kind_of, outlines, meanings).settle(new)
    _raise_superiors(glyphs, outlines)
    return _respelled(glyphs, kind_of, meanings)


def _fingerprints(glyphs: Glyphs, grains: Indices, canvas: Canvas) -> Indices:
    """A checksum of each glyph's picture, where its code is one that many glyphs share."""
    shared = among(glyphs.code, NO_CHARACTER)
    if len(lost := np.flatnonzero(glyphs.unmapped)):
        called = glyphs.font << 32 | glyphs.code
        shapes = np.unique(np.column_stack([called, grains[:, :2]])[lost], axis=0)[:, 0]
        shared |= among(called, shapes[1:][np.diff(shapes) == 0])
    sums = np.zeros(len(shared), np.int64)
    for index in np.flatnonzero(shared).tolist():
        sums[index] = zlib.crc32((trimmed(_ink(glyphs, index, canvas)) > HALF_INK).tobytes())
    return sums


def _ink(glyphs: Glyphs, index: int, canvas: Canvas) -> Pixels:
    """One glyph, upright."""
    scale = GLYPH_EM_PX / float(glyphs.size[index])
    ink = _printed(canvas, glyphs.ink[index].tolist(), scale, [int(glyphs.address[index])])
    return np.rot90(ink, int(glyphs.quarter_turns[index]))


def _printed(canvas: Canvas, area: Box, scale: float, texts: Iterable[int]) -> Pixels:
    """The ink of the texts, or of the copies that show in their place."""
    ink = canvas.ink(area, scale, texts)
    return ink if ink.any() else canvas.ink(area, scale, canvas.level_texts)


def _raise_superiors(glyphs: Glyphs, outlines: Floats) -> None:
    """A font's own raised digits have the size and the Unicode of its others."""
    foot, top = outlines.T[:2]
    raised = (glyphs.code >= 48) & (glyphs.code <= 57) & (foot > SUPERIOR_EM) & (top < 1)
    raised &= top - foot > SUPERIOR_EM
    glyphs.baseline[raised] -= (foot * glyphs.size)[raised]
    glyphs.size[raised] *= 0.6


def _outlines(glyphs: Glyphs) -> Floats:
    """Each glyph's foot and top above the baseline, its width and its left bearing, in ems."""
    ring = glyphs.ink * [1, 1, -1, -1]
    turned = np.flatnonzero(glyphs.quarter_turns)[:, None]
    ring[turned, range(4)] = ring[turned, (np.arange(4) + glyphs.quarter_turns[turned]) % 4]
    left, top, right, bottom = ring.T
    sides = np.column_stack(
        [glyphs.baseline + bottom, glyphs.baseline - top, -right - left, left - glyphs.start]
    )
    return np.asarray(sides / glyphs.size[:, None])


def _respelled(glyphs: Glyphs, kind_of: Indices, meanings: list[Meaning | None]) -> Glyphs:
    if not any(meanings):
        return glyphs
    lengths = np.array([max(len(meaning.text), 1) if meaning else 1 for meaning in meanings])
    source = np.repeat(np.arange(len(kind_of)), lengths[kind_of])
    glyphs, kind_of = glyphs.only(source), kind_of[source]
    for kind, meaning in enumerate(meanings):
        if not meaning:
            continue
        own = np.flatnonzero(kind_of == kind)
        glyphs.unmapped[own] = not meaning.text
        glyphs.certainty[own] = np.fmin(glyphs.certainty[own], meaning.certainty)
        step = (glyphs.end - glyphs.start) / lengths[kind]
        for place, char in enumerate(meaning.text):
            part = own[place :: len(meaning.text)]
            glyphs.code[part] = ord(char)
            glyphs.start[part] += place * step[part]
            glyphs.end[part] = glyphs.start[part] + step[part]
            glyphs.spaced[part] &= not place
    return glyphs


@dataclass(slots=True)
class _Examiner:
    """The kinds of glyph on one page. They are numbered as in `kinds`."""

    glyphs: Glyphs
    fonts: list[Font]
    canvas: Canvas
    lexicon: Lexicon
    kinds: list[Kind]
    kind_of: Indices
    outlines: Floats
    meanings: list[Meaning | None]

    def settle(self, new: dict[int, int]) -> None:
        """`new` has a glyph of each kind that is not in the lexicon."""
        asked = []
        for n in self._suspects(new):
            font, code, _ = self.kinds[n]
            if symbol := symbol_of(font, code):
                self.meanings[n] = Meaning(symbol)
            elif sign := self._sign(n, new[n]):
                self.meanings[n] = (
                    None if _are_alike(sign, self._claim(n, new[n])) else Meaning(sign, BY_SHAPE)
                )
            else:
                asked.append(n)
        votes = self._votes(asked) if asked else {}
        for n in asked:
            self.meanings[n] = _verdict(self._claim(n, new[n]), votes.get(n, []))
        for n in new:
            # Another page may have better words to tell it by.
            if not (
                (meaning := self.meanings[n])
                and not meaning.certainty >= MIN_CONFIDENCE
                and n in asked
            ):
                self.lexicon.meanings[self.kinds[n]] = meaning

    def _claim(self, n: int, index: int) -> str:
        return "" if self.glyphs.unmapped[index] else chr(self.kinds[n].code)

    def _suspects(self, new: dict[int, int]) -> list[int]:
        passed: dict[int, bool] = {}
        for n, index in new.items():
            claim, font = self._claim(n, index), self.fonts[self.glyphs.font[index]]
            if not claim or symbol_of(font.name, ord(claim)) not in ("", claim):
                passed[n] = False
            elif self.glyphs.mirrored[index] and font.name:
                continue
            elif self.glyphs.hollow[index] or (font.name and not font.embedded):
                continue  # It is drawn from its Unicode, by a font of this machine.
            elif "0" <= claim <= "9":
                passed[n] = any(looks_like(ink, claim) for ink in self._samples(n, index))
            elif claim in PLACE_OF and font.name:
                (low, high), (least, most) = PLACE_OF[claim]
                foot, top = self.outlines[index, :2].tolist()
                passed[n] = low < foot < high and least < top < most
        tried = Counter(self.kinds[n].font for n in passed)
        failed = Counter(self.kinds[n].font for n in passed if not passed[n])
        lying = self.lexicon.lying_fonts
        lying |= {font for font in failed if failed[font] > max(LYING_SHARE * tried[font], 2)}
        return [
            n
            for n, index in new.items()
            if (not passed.get(n, True) and not self._is_odd_letter(n, index, tried))
            or (
                self.kinds[n].font in lying
                and self.kinds[n].code < 0x7F
                and not self.glyphs.hollow[index]
            )
        ]

    def _samples(self, n: int, first: int) -> Iterator[Pixels]:
        """The kind in a few of its places, since in one it may be half covered."""
        yield _ink(self.glyphs, first, self.canvas)
        places = np.flatnonzero(self.kind_of == n)
        for index in {int(places[len(places) // 2]), int(places[-1])} - {first}:
            yield _ink(self.glyphs, index, self.canvas)

    def _is_odd_letter(self, n: int, index: int, tried: Counter[str]) -> bool:
        """One letter out of place among many is the design of the font."""
        font, code, _ = self.kinds[n]
        return self._claim(n, index).isalpha() and tried[font] > 2 and not symbol_of(font, code)

    def _sign(self, n: int, index: int) -> str:
        sign, foot = (
            sign_of(_ink(self.glyphs, index, self.canvas), GLYPH_EM_PX),
            self.outlines[index, 0],
        )
        siblings = sum(kind.font == self.kinds[n].font for kind in self.kinds)
        if sign == "." and foot > 2 * FLOATING_EM:
            return "·"
        if sign == "-" and foot < FLOATING_EM:
            return "_"
        is_letter = sign in ALSO_LETTERS and foot < FLOATING_EM
        return "" if is_letter and siblings > PI_FONT_GLYPHS else sign

    def _votes(self, asked: list[int]) -> dict[int, list[tuple[str, float]]]:
        """What OCR reads for each kind, in a few of the words that hold it."""
        starts = word_starts(self.glyphs).tolist()
        words: dict[tuple[int, ...], slice] = {}
        for span in map(slice, starts, [*starts[1:], len(self.kind_of)]):
            words.setdefault(tuple(self.kind_of[span].tolist()), span)
        votes: defaultdict[int, list[tuple[str, float]]] = defaultdict(list)
        tries: Counter[int] = Counter()
        # Words of a few glyphs read best: one alone has no context, and a long one no full length.
        for word in sorted(words, key=lambda word: abs(len(word) - 5)):
            wanted = {n for n in word if n in asked and len(votes[n]) < WITNESS_WORDS}
            if any(tries[n] < 2 * WITNESS_WORDS for n in wanted):
                tries.update(wanted)
                for n, vote in _aligned(word, *self._read(words[word]), set(asked)).items():
                    votes[n].append(vote)
        return votes

    def _read(self, span: slice) -> tuple[str, tuple[float, ...]]:
        glyphs, em = self.glyphs, float(self.glyphs.size[span.start])
        box = glyphs.boxes(np.array([span.start]), np.array([span.stop - 1]))
        area = around(np.vstack([box, glyphs.ink[span]]))
        ink = _printed(self.canvas, area, LINE_EM_PX / em, set(glyphs.address[span].tolist()))
        upright = np.rot90(ink, int(glyphs.quarter_turns[span.start]))
        return self.lexicon.spell(255 - np.pad(upright, [(LINE_EM_PX // 8,), (LINE_EM_PX // 4,)]))


def _aligned(
    word: tuple[int, ...], text: str, scores: tuple[float, ...], asked: set[int]
) -> dict[int, tuple[str, float]]:
    """What was read for each glyph of the word. One of them may be a ligature."""
    read = [
        (char, score)
        for char, score in zip(text.translate(SIGNS), scores, strict=True)
        if char != " "
    ]
    extra = len(read) - len(word)
    for place, n in enumerate(word if extra > 0 else ()):
        chars, own = zip(*read[place : place + extra + 1], strict=True)
        if n in asked and "".join(chars) in LIGATURES:
            read[place : place + extra + 1] = [("".join(chars), min(own))]
            break
    return dict(zip(word, read, strict=True)) if len(read) == len(word) else {}


def _are_alike(a: str, b: str) -> bool:
    a, b = a.lower(), b.lower()
    return a == b or (bool(a and b) and any(a in group and b in group for group in LOOK_ALIKES))


def _verdict(claim: str, votes: list[tuple[str, float]]) -> Meaning | None:
    """The layer stands if OCR bears it out. Where OCR cannot tell, a digit is in doubt."""
    weights: defaultdict[str, float] = defaultdict(float)
    for text, score in votes:
        weights[claim if _are_alike(text, claim) else text] += score
    best = max(weights, key=weights.__getitem__, default="")
    if claim and best == claim:
        return None
    scores = [score for text, score in votes if text == best]
    certainty = max(scores) * weights[best] / sum(weights.values()) if scores else 0
    if len(scores) > max(1, len(votes) / 2):
        certainty = max(certainty, sorted(scores)[-2] - 0.1)
    if claim and (certainty < MIN_CONFIDENCE or not best.isascii()):
        return Meaning(claim, UNSURE) if claim.isdigit() or best.isdigit() else None
    return Meaning(best, certainty)
