"""A page's glyphs, joined into words."""

import ctypes
import re
from itertools import pairwise, repeat

import numpy as np

from pipeline.pdf import native
from pipeline.pdf.content import PageContent, Word
from pipeline.pdf.native import Floats, Matrix

ASCENT_EM, DESCENT_EM = 0.8, 0.2
"""A word's box is one em high, because fonts' own ascents and descents cannot be trusted."""
WORD_GAP_EM = 0.17
OVERLAP_EM = 0.3
BASELINE_EM = 0.1
SPACES = [0, 9, 10, 13, 32, 0xA0, *range(0x2000, 0x200C), 0x202F, 0x3000, 0xFEFF]
BOLD_NAME = re.compile(rb"bold|black|heavy|demi|[-,]bd", re.IGNORECASE)


def read_words(text_page: int, count: int, view: Matrix, content: PageContent) -> None:
    """Add the words and the unmapped glyphs of a text page to `content`."""
    codes = np.array(native.each(native.char_unicode, text_page, range(max(count, 0))), np.int64)
    indices = np.flatnonzero(~np.isin(codes, SPACES)).tolist()
    if not indices:
        return
    n = len(indices)
    codes = codes[indices]
    codes[codes == 2] = ord("-")
    boxes = native.place_boxes(
        native.gather(native.char_box, n, repeat(text_page), indices, width=4), view
    )
    objects = np.array(native.each(native.char_object, text_page, indices), np.uint64)
    styles = _styles(text_page, indices, objects, view)
    size, turn, baseline, bold = styles.T
    start = np.choose(turn.astype(int), [boxes[:, 0], boxes[:, 1], -boxes[:, 2], -boxes[:, 3]])
    end = np.choose(turn.astype(int), [boxes[:, 2], boxes[:, 3], -boxes[:, 0], -boxes[:, 1]])
    gap = start[1:] - end[:-1]
    breaks = (
        (np.diff(indices) > 1)
        | (gap > WORD_GAP_EM * size[1:])
        | (gap < -size[1:])
        | (np.abs(np.diff(baseline)) > BASELINE_EM * size[1:])
        | (np.diff(turn) != 0)
    )
    text = "".join(map(chr, codes.tolist()))
    for a, b in pairwise([0, *(np.flatnonzero(breaks) + 1).tolist(), n]):
        top, bottom = baseline[a] - ASCENT_EM * size[a], baseline[a] + DESCENT_EM * size[a]
        x0, x1 = float(start[a]), float(end[b - 1])
        top, bottom = float(top), float(bottom)
        box = [
            (x0, top, x1, bottom),
            (-bottom, x0, -top, x1),
            (-x1, -bottom, -x0, -top),
            (top, -x1, bottom, -x0),
        ][int(turn[a])]
        content.words.append(
            Word(text[a:b], box, float(size[a]), bool(bold[a]), turn=90 * int(turn[a]))
        )


def _styles(text_page: int, indices: list[int], objects: np.ndarray, view: Matrix) -> Floats:
    """Size, quarter turns, baseline and boldness of each glyph, asked once a text object."""
    first = np.flatnonzero(np.r_[True, objects[1:] != objects[:-1]])
    chars, owners, n = [indices[k] for k in first.tolist()], objects[first].tolist(), len(first)
    m = native.gather(native.char_matrix, n, repeat(text_page), chars, width=6)
    size = native.gather(native.text_size, n, owners)[:, 0]
    a, b, c, d, e, f = view
    dx, dy = (m[:, 0] * a + m[:, 1] * c) * size, (m[:, 0] * b + m[:, 1] * d) * size
    turn = np.round(np.arctan2(dy, dx) / (np.pi / 2)).astype(int) % 4
    x, y = m[:, 4] * a + m[:, 5] * c + e, m[:, 4] * b + m[:, 5] * d + f
    fonts = list(map(native.text_font, owners))
    bold = {font: _is_bold(font) for font in set(fonts)}
    rows = [
        np.abs(size) * np.hypot(m[:, 2], m[:, 3]),
        turn,
        np.choose(turn, [y, -x, -y, x]),
        [bold[font] for font in fonts],
    ]
    return np.repeat(np.column_stack(rows), np.diff(np.r_[first, len(indices)]), axis=0)


def _is_bold(font: int) -> bool:
    name = ctypes.create_string_buffer(256)
    native.font_name(font, ctypes.addressof(name), len(name))
    return bool(BOLD_NAME.search(name.value))
