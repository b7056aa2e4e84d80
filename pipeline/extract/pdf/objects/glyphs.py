"""A page's glyphs, joined into words."""

import ctypes
import re
from dataclasses import dataclass, fields
from itertools import repeat
from typing import Self

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.justification import mark_stretched_spaces
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices, Matrix

ASCENT_EM, DESCENT_EM = 0.8, 0.2
"""A word's box is one em high, because fonts' own ascents and descents cannot be trusted."""
WORD_GAP_EM = 0.17
OVERPRINT_EM = 0.12
"""The same glyph again within this distance is imitation bold."""
COPIED_SHARE = 0.4
LONG_STRING = 3
OVERLAP_EM = 0.25
LETTER_GAP_EM = 0.1
"""A gap this wide between letters is a squeezed space, if the others in its text are none."""
BASELINE_EM = 0.1
MOST_SLANT_TURNS = 0.12
"""Text further than this share of a right angle from level or plumb is a stamp or a label."""

SPACES = [9, 10, 13, 32, 0xA0, *range(0x2000, 0x200C), 0x202F, 0x3000, 0xFEFF]
FIRST_IDEOGRAPH = 0x2E80
LIGATURE_LETTERS = [ord(letter) for letter in "flt"]
BOLD_NAME = re.compile(rb"bold|black|heavy|demi|[-,]bd", re.IGNORECASE)
STAND_INS = {0x02: "-", 0xAD: "-", 0xFFFE: "-"} | {
    # Office programs put the Symbol font's signs in the private use area.
    0xF000 + code: sign
    for code, sign in zip(b"\xa3\xb0\xb1\xb3\xb4\xb7\xb8\xbb\xc6\xa7", "≤°±≥×•÷≈∅▪", strict=True)
}


@dataclass(slots=True)
class Glyphs:
    """Arrays with one item a glyph. Places are measured as if its text were upright."""

    code: Indices
    start: Floats
    end: Floats
    baseline: Floats
    size: Floats
    quarter_turns: Indices
    bold: NDArray[np.bool_]
    spaced: NDArray[np.bool_]
    owner: Indices
    font: Indices

    def only(self, chosen: NDArray[np.bool_]) -> Self:
        return type(self)(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def boxes(self, first: Indices, last: Indices) -> Floats:
        """The box on the page of each run of glyphs."""
        left, right, size = self.start[first], self.end[last], self.size[first]
        top = self.baseline[first] - ASCENT_EM * size
        bottom = self.baseline[first] + DESCENT_EM * size
        ring = np.array([left, top, -right, -bottom])
        sides = [
            ring[(side - self.quarter_turns[first]) % 4, range(len(first))] for side in range(4)
        ]
        return np.column_stack(sides) * [1, 1, -1, -1]


def read_words(text_page: int, count: int, view: Matrix, content: PageContent) -> None:
    """Add the words and the unmapped glyphs of a text page to `content`."""
    codes = np.array(native.each(native.char_unicode, text_page, range(count)), np.int64)
    blank = np.isin(codes, SPACES)
    indices = np.flatnonzero(~blank)
    if not len(indices):
        return
    typed = np.zeros(count + 1, bool)
    spaces = np.flatnonzero(blank & (codes >= ord(" ")))
    typed[spaces + 1] = np.equal(
        native.each(native.char_is_generated, text_page, spaces.tolist()), 0
    )
    glyphs, shown = _measure(text_page, indices.tolist(), codes[indices], typed[indices], view)
    every = np.arange(len(indices))
    boxes = glyphs.boxes(every, every)
    middles = (boxes[:, :2] + boxes[:, 2:]) / 2
    shown &= ((middles >= 0) & (middles <= [content.width, content.height])).all(axis=1)
    unmapped = _unmapped(text_page, indices, glyphs)
    content.unmapped += map(tuple, boxes[shown & unmapped].tolist())
    glyphs = glyphs.only(shown & ~unmapped & ~_overprinted(glyphs))
    if len(glyphs.code):
        content.words += _words(glyphs)


def _measure(
    text_page: int, indices: list[int], codes: Indices, spaced: NDArray[np.bool_], view: Matrix
) -> tuple[Glyphs, NDArray[np.bool_]]:
    """The glyphs, and which are level or plumb. Style is asked once a text object."""
    corners = native.gather(native.char_box, len(indices), repeat(text_page), indices, width=4)
    left, top, right, bottom = native.place_boxes(corners, view).T
    objects = np.array(native.each(native.char_object, text_page, indices), np.uint64)
    changes = np.r_[True, objects[1:] != objects[:-1]]
    owner, firsts = np.cumsum(changes) - 1, np.flatnonzero(changes).tolist()
    owners, chars = objects[changes].tolist(), [indices[first] for first in firsts]
    m = native.gather(native.char_matrix, len(chars), repeat(text_page), chars, width=6).T
    nominal = native.gather(native.text_size, len(owners), owners)[:, 0]
    a, b, c, d, e, f = view
    dx, dy = (m[0] * a + m[1] * c) * nominal, (m[0] * b + m[1] * d) * nominal
    angle = np.arctan2(dy, dx) / (np.pi / 2)
    turns = np.round(angle).astype(np.int64) % 4
    size = np.abs(nominal * (m[0] * m[3] - m[1] * m[2])) / np.maximum(np.hypot(m[0], m[1]), 1e-9)
    x, y = m[4] * a + m[5] * c + e, m[4] * b + m[5] * d + f
    fonts = list(map(native.text_font, owners))
    bold = {font: _is_bold(font) for font in set(fonts)}
    glyphs = Glyphs(
        code=codes,
        start=np.choose(turns[owner], [left, top, -right, -bottom]),
        end=np.choose(turns[owner], [right, bottom, -left, -top]),
        baseline=np.choose(turns, [y, -x, -y, x])[owner],
        size=size[owner],
        quarter_turns=turns[owner],
        bold=np.array([bold[font] for font in fonts])[owner],
        spaced=spaced,
        owner=owner,
        font=np.unique(np.array(fonts, np.uint64), return_inverse=True)[1][owner],
    )
    _mend_odd_fonts(glyphs, np.choose(turns[owner], [bottom, -left, -top, right]))
    return glyphs, (np.abs(angle - np.round(angle)) <= MOST_SLANT_TURNS)[owner] & (glyphs.size > 0)


def _mend_odd_fonts(glyphs: Glyphs, foot: Floats) -> None:
    """Bitmap fonts have sizes of their own, and vertical writing leaves its baseline."""
    width = glyphs.end - glyphs.start
    widest = np.maximum.reduceat(width, np.flatnonzero(np.diff(glyphs.owner, prepend=-1)))
    absurd = widest[glyphs.owner] > 4 * glyphs.size
    if absurd.any():
        glyphs.size[absurd] = 2 * np.median(width[absurd])
    adrift = np.abs(foot - glyphs.baseline) > 1.2 * glyphs.size
    glyphs.baseline[adrift] = (foot - DESCENT_EM * glyphs.size)[adrift]


def _is_bold(font: int) -> bool:
    name = ctypes.create_string_buffer(256)
    native.font_name(font, ctypes.addressof(name), len(name))
    return bool(BOLD_NAME.search(name.value))


def _unmapped(text_page: int, indices: Indices, glyphs: Glyphs) -> NDArray[np.bool_]:
    """Ask once for each code of each font."""
    codes = glyphs.code
    _, firsts, kind = np.unique(glyphs.font << 32 | codes, return_index=True, return_inverse=True)
    answers = native.each(native.char_is_unmapped, text_page, indices[firsts].tolist())
    guessed = np.equal(answers, 1)[kind]
    unusable = (
        (codes < ord(" "))
        | ((codes >= 0x7F) & (codes < 0xA0))
        | ((codes >= 0xD800) & (codes < 0xF900))
        | (codes == 0xFFFD)
        | (codes > 0x10FFFF)
    )
    unmapped: NDArray[np.bool_] = (guessed | unusable) & ~np.isin(codes, list(STAND_INS))
    return unmapped


def _overprinted(glyphs: Glyphs) -> NDArray[np.bool_]:
    """Which glyphs are printed over their own copies, as shadows and imitation bold are."""
    reach = OVERPRINT_EM * glyphs.size
    by_height = np.lexsort((glyphs.baseline, glyphs.code))
    steps = np.abs(np.diff(glyphs.baseline[by_height], prepend=np.inf)) > reach[by_height]
    lane = np.empty_like(by_height)
    lane[by_height] = np.cumsum(steps | (np.diff(glyphs.code[by_height], prepend=-1) != 0))
    order = np.lexsort((glyphs.start, lane))
    a, b = np.sort([order[:-1], order[1:]], axis=0)
    apart = np.abs(glyphs.start[a] - glyphs.start[b])
    same = (lane[a] == lane[b]) & (apart < np.minimum(reach, (glyphs.end - glyphs.start) / 3)[a])
    # The letters of a ligature share one box.
    same &= ~(np.isin(glyphs.code[a], LIGATURE_LETTERS) & (apart == 0) & (b - a == 1))
    copy = np.zeros(len(order), bool)
    copy[b[same]] = True
    # Two different texts that overlap may share a glyph by chance, and both need it.
    share = np.bincount(glyphs.owner, copy) / np.bincount(glyphs.owner)
    copy &= share[glyphs.owner] >= COPIED_SHARE
    glyphs.bold[a[same & copy[b] & (apart > 0)]] = True
    return copy


def _words(glyphs: Glyphs) -> list[Word]:
    size = glyphs.size[1:]
    gap = glyphs.start[1:] - glyphs.end[:-1]
    glyphs.spaced[1:] |= _squeezed_spaces(glyphs, gap / size)
    breaks = (
        glyphs.spaced[1:]
        | (gap > WORD_GAP_EM * size)
        | (np.diff(glyphs.start) < -OVERLAP_EM * size)
        | ((gap < -OVERLAP_EM * size) & (np.diff(glyphs.owner) > 0))
        | (np.abs(np.diff(glyphs.baseline)) > BASELINE_EM * size)
        | (np.abs(np.diff(glyphs.size)) > BASELINE_EM * size)
        | (np.diff(glyphs.quarter_turns) != 0)
        | _between_strings(glyphs)
    )
    first = np.flatnonzero(np.r_[True, breaks])
    stop = np.r_[first[1:], len(glyphs.code)]
    text = "".join(map(chr, glyphs.code.tolist())).translate(STAND_INS)
    edges = tuple((glyphs.start - np.repeat(glyphs.start[first], stop - first)).tolist())
    spans = list(map(slice, first.tolist(), stop.tolist()))
    words = list(
        map(
            Word,
            map(text.__getitem__, spans),
            map(tuple, glyphs.boxes(first, stop - 1).tolist()),
            glyphs.size[first].tolist(),
            glyphs.bold[first].tolist(),
            repeat(None),
            (90 * glyphs.quarter_turns[first]).tolist(),
            map(edges.__getitem__, spans),
            glyphs.spaced[first].tolist(),
        )
    )
    mark_stretched_spaces(words, (gap / size)[breaks])
    return words


def _squeezed_spaces(glyphs: Glyphs, gap_em: Floats) -> NDArray[np.bool_]:
    tight = np.abs(gap_em) < LETTER_GAP_EM / 2
    letter = (glyphs.code[1:] >= ord("A")) & (glyphs.code[1:] < FIRST_IDEOGRAPH)
    squeezed: NDArray[np.bool_] = (gap_em > LETTER_GAP_EM) & (gap_em <= WORD_GAP_EM) & letter
    squeezed[1:] &= tight[:-1]
    squeezed[:-1] &= tight[1:]
    squeezed &= np.diff(glyphs.owner) == 0
    return squeezed


def _between_strings(glyphs: Glyphs) -> NDArray[np.bool_]:
    """Where one long string's digits meet another's: two cells may touch by chance."""
    long = np.bincount(glyphs.owner)[glyphs.owner] >= LONG_STRING
    digit = long & (glyphs.code >= ord("0")) & (glyphs.code <= ord("9"))
    meeting: NDArray[np.bool_] = digit[1:] & digit[:-1] & (np.diff(glyphs.owner) > 0)
    return meeting
