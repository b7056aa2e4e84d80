"""A page's glyphs, as its text layer has them."""

import ctypes
import re
from dataclasses import dataclass, fields
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices, Matrix
from gearcat.pipeline.extract.pdf.objects.tolerances import LEAST_INK_PT, MOST_SLANT_TURNS
from gearcat.pipeline.extract.pdf.objects.values import among, quantile

ASCENT_EM, DESCENT_EM = 0.8, 0.2
"""A word's box is one em high, because fonts' own ascents and descents cannot be trusted."""

SPACES = [9, 10, 13, 32, 0xA0, *range(0x2000, 0x200C), 0x202F, 0x3000, 0xFEFF]
BOLD_NAME = re.compile(r"bold|black|heavy|demi|[-,]bd", re.IGNORECASE)
HYPHENS = [0xAD, 0xFFFE]
BROKEN_WORD = 0x02
"""PDFium's code for a hyphen at the end of a line."""


class Font(NamedTuple):
    name: str
    embedded: bool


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
    address: NDArray[np.uint64]
    """Of the text object that prints it. `owner` numbers the stretches that have one object."""
    ink: Floats
    """The box of its outline, on the page. One with no outline has its place in the line."""
    hollow: NDArray[np.bool_]
    """Whether it has no outline."""
    cut: NDArray[np.bool_]
    """Whether the rest of its text is hidden."""
    mirrored: NDArray[np.bool_]
    unmapped: NDArray[np.bool_]
    certainty: Floats
    """NaN where the text layer is believed."""

    def only(self, chosen: NDArray[np.bool_] | Indices) -> Self:
        return type(self)(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def boxes(self, first: Indices, last: Indices) -> Floats:
        """The box on the page of each run of glyphs."""
        left, right, size = self.start[first], self.end[last], self.size[first]
        top = self.baseline[first] - ASCENT_EM * size
        bottom = self.baseline[first] + DESCENT_EM * size
        ring = np.array([left, top, -right, -bottom])
        sides = (np.arange(4)[:, None] - self.quarter_turns[first]) % 4
        return np.asarray(ring[sides, np.arange(len(first))].T * [1, 1, -1, -1])


def read_glyphs(text_page: int, count: int, view: Matrix) -> tuple[Glyphs, list[Font], set[int]]:
    """The level and plumb glyphs, their fonts, and the objects that print any other glyph."""
    codes = np.array(native.each(native.char_unicode, text_page, range(count)), np.int64)
    blank = among(codes, SPACES)
    spaces = np.flatnonzero(blank)
    spaces = spaces[np.equal(native.each(native.char_is_generated, text_page, spaces.tolist()), 0)]
    # What the layer calls a space may be a minus sign, or any glyph of a font without a map.
    inked = _outlines(text_page, spaces.tolist(), view)[1]
    blank[spaces[inked]] = False
    typed = np.zeros(count + 1, bool)
    typed[spaces[~inked & (codes[spaces] >= ord(" "))] + 1] = True
    indices = np.flatnonzero(~blank)
    glyphs, fonts, level = _measure(
        text_page, indices.tolist(), codes[indices], typed[indices], view
    )
    glyphs.unmapped = _unmapped(text_page, indices, glyphs)
    return glyphs.only(level), fonts, set(glyphs.address[~level].tolist())


def _outlines(text_page: int, indices: list[int], view: Matrix) -> tuple[Floats, NDArray[np.bool_]]:
    """The box of each glyph's ink, and whether it has any."""
    sides = native.gather_items(native.char_ink, text_page, indices, outputs=4, dtype=np.float64)
    boxes = native.place_boxes(sides[:, [0, 2, 1, 3]], view)
    return boxes, np.minimum(boxes[:, 2] - boxes[:, 0], boxes[:, 3] - boxes[:, 1]) > LEAST_INK_PT


def _measure(
    text_page: int, indices: list[int], codes: Indices, spaced: NDArray[np.bool_], view: Matrix
) -> tuple[Glyphs, list[Font], NDArray[np.bool_]]:
    """The glyphs, their fonts, and which are level or plumb. Style is asked once a text object."""
    corners = native.gather_items(native.char_box, text_page, indices, width=4)
    places = native.place_boxes(corners, view)
    left, top, right, bottom = places.T
    ink, inked = _outlines(text_page, indices, view)
    objects = np.array(native.each(native.char_object, text_page, indices), np.uint64)
    changes = np.diff(objects, prepend=np.uint64(1)) != 0
    owner, firsts = np.cumsum(changes) - 1, np.flatnonzero(changes).tolist()
    owners, chars = objects[changes].tolist(), [indices[first] for first in firsts]
    m = native.gather_items(native.char_matrix, text_page, chars, width=6).T
    nominal = native.gather(native.text_size, owners)[:, 0]
    a, b, c, d, e, f = view
    dx, dy = (m[0] * a + m[1] * c) * nominal, (m[0] * b + m[1] * d) * nominal
    angle = np.arctan2(dy, dx) / (np.pi / 2)
    turns = np.round(angle).astype(np.int64) % 4
    size = np.abs(nominal * (m[0] * m[3] - m[1] * m[2])) / np.maximum(np.hypot(m[0], m[1]), 1e-9)
    x, y = m[4] * a + m[5] * c + e, m[4] * b + m[5] * d + f
    used, font = np.unique(native.of_each(native.text_font, owners), return_inverse=True)
    fonts = list(map(_font, used.tolist()))
    glyphs = Glyphs(
        code=codes,
        start=np.choose(turns[owner], [left, top, -right, -bottom]),
        end=np.choose(turns[owner], [right, bottom, -left, -top]),
        baseline=np.choose(turns, [y, -x, -y, x])[owner],
        size=size[owner],
        quarter_turns=turns[owner],
        bold=np.array([bool(BOLD_NAME.search(each.name)) for each in fonts], bool)[font][owner],
        spaced=spaced,
        owner=owner,
        font=font[owner],
        address=objects,
        ink=np.where(inked[:, None], ink, places),
        hollow=~inked,
        cut=np.zeros(len(codes), bool),
        mirrored=(m[0] * m[3] < m[1] * m[2])[owner],
        unmapped=np.zeros(len(codes), bool),
        certainty=np.full(len(codes), np.nan),
    )
    _mend_odd_fonts(glyphs, np.choose(turns[owner], [bottom, -left, -top, right]))
    level = (np.abs(angle - np.round(angle)) <= MOST_SLANT_TURNS)[owner] & (glyphs.size > 0)
    return glyphs, fonts, level


def _mend_odd_fonts(glyphs: Glyphs, foot: Floats) -> None:
    """Bitmap fonts have sizes of their own, and vertical writing leaves its baseline."""
    width = glyphs.end - glyphs.start
    widest = np.maximum.reduceat(width, np.flatnonzero(np.diff(glyphs.owner, prepend=-1)))
    absurd = widest[glyphs.owner] > 4 * glyphs.size
    if absurd.any():
        glyphs.size[absurd] = 2 * quantile(width[absurd])
    adrift = np.abs(foot - glyphs.baseline) > 1.2 * glyphs.size
    glyphs.baseline[adrift] = (foot - DESCENT_EM * glyphs.size)[adrift]


def _font(font: int) -> Font:
    name, handle = ctypes.create_string_buffer(256), native.pointer(font)
    native.font_name(handle, name, ctypes.c_size_t(len(name)))
    embedded = native.font_is_embedded(handle) == 1
    return Font(name.value.decode("latin-1").rpartition("+")[2], embedded)


def _unmapped(text_page: int, indices: Indices, glyphs: Glyphs) -> NDArray[np.bool_]:
    """Ask once for each code of each font."""
    codes = glyphs.code
    _, firsts, kind = np.unique(glyphs.font << 32 | codes, return_index=True, return_inverse=True)
    answers = native.each(native.char_is_unmapped, text_page, indices[firsts].tolist())
    guessed = np.equal(answers, 1)[kind]
    codes[among(codes, HYPHENS) | ((codes == BROKEN_WORD) & ~guessed)] = ord("-")
    unusable = (
        (codes < ord(" "))
        | ((codes >= 0x7F) & (codes < 0xA0))
        | ((codes >= 0xD800) & (codes < 0xF900))
        | among(codes, [*SPACES, 0xFFFD])
        | (codes > 0x10FFFF)
    )
    unmapped: NDArray[np.bool_] = guessed | unusable
    return unmapped
