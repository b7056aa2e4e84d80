"""Glyphs joined into words."""

from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.extract.pdf.content import Word
from gearcat.pipeline.extract.pdf.objects.glyphs import Glyphs
from gearcat.pipeline.extract.pdf.objects.justification import mark_stretched_spaces
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.tolerances import (
    BASELINE_EM,
    COPIED_SHARE,
    LETTER_GAP_EM,
    LONG_STRING,
    NARROWEST_POINT_EM,
    OVERLAP_EM,
    OVERPRINT_EM,
    SAME_TRACKING_EM,
    TRACKED_EM,
    WORD_GAP_EM,
)
from gearcat.pipeline.extract.pdf.objects.values import among

LINE_STRIDE_PT = 1e6
"""Longer than any line, so that one number orders glyphs by line and then by place."""
FIRST_IDEOGRAPH = 0x2E80
LIGATURE_LETTERS = [ord(letter) for letter in "flt"]


def piles(glyphs: Glyphs) -> Indices:
    """A number for each glyph, which it shares with its copies, as in imitation bold."""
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
    same &= ~(among(glyphs.code[a], LIGATURE_LETTERS) & (apart == 0) & (b - a == 1))
    copy = np.zeros(len(order), bool)
    copy[b[same]] = True
    # Two different texts that overlap may share a glyph by chance, and both need it.
    counts = np.maximum(np.bincount(glyphs.owner), 1)
    share = np.bincount(glyphs.owner, copy) / counts
    same &= share[glyphs.owner[b]] >= COPIED_SHARE
    pile = np.empty_like(order)
    pile[order] = np.cumsum(np.r_[False, ~same])
    return pile


def one_of_each(glyphs: Glyphs, pile: Indices, seen: NDArray[np.bool_]) -> Glyphs:
    """The seen glyphs. That of a pile is from the text of which most is seen, or else the first."""
    if pile.max() + 1 < len(pile):
        shown = np.bincount(glyphs.owner, seen) / np.maximum(np.bincount(glyphs.owner), 1)
        ranked = np.lexsort((-shown[glyphs.owner], pile))
        again = np.diff(pile[ranked], prepend=-1) == 0
        shifted = again[1:] & (np.diff(glyphs.start[ranked]) != 0)
        glyphs.bold[ranked[:-1][shifted & (shown[glyphs.owner[ranked[1:]]] == 1)]] = True
        seen = seen.copy()
        seen[ranked[again]] = False
    return glyphs if seen.all() else glyphs.only(seen)


def word_starts(glyphs: Glyphs) -> Indices:
    """The number of each word's first glyph."""
    size = glyphs.size[1:]
    gap = glyphs.start[1:] - glyphs.end[:-1]
    gap[_letter_spaced(glyphs, gap / size)] = 0
    glyphs.spaced[1:] |= _squeezed_spaces(glyphs, gap / size)
    breaks = (
        glyphs.spaced[1:]
        | glyphs.cut[:-1]
        | (gap > WORD_GAP_EM * size)
        | (np.diff(glyphs.start) < -OVERLAP_EM * size)
        | ((gap < -OVERLAP_EM * size) & (np.diff(glyphs.owner) > 0))
        | (np.abs(np.diff(glyphs.baseline)) > BASELINE_EM * size)
        | (np.abs(np.diff(glyphs.size)) > BASELINE_EM * size)
        | (np.diff(glyphs.quarter_turns) != 0)
        | _between_strings(glyphs)
    )
    return np.flatnonzero(np.r_[True, breaks])


def words_of(glyphs: Glyphs) -> list[Word]:
    if not len(glyphs.code):
        return []
    first = word_starts(glyphs)
    stop = np.r_[first[1:], len(glyphs.code)]
    text = "".join(map(chr, glyphs.code.tolist())).replace("\u2044", "/")
    edges = tuple((glyphs.start - np.repeat(glyphs.start[first], stop - first)).tolist())
    spans = list(map(slice, first.tolist(), stop.tolist()))
    words = list(
        map(
            Word,
            map(text.__getitem__, spans),
            zip(*glyphs.boxes(first, stop - 1).T.tolist(), strict=True),
            glyphs.size[first].tolist(),
            glyphs.bold[first].tolist(),
            repeat(None),
            (90 * glyphs.quarter_turns[first]).tolist(),
            map(edges.__getitem__, spans),
            glyphs.spaced[first].tolist(),
        )
    )
    certainty = np.fmin.reduceat(glyphs.certainty, first)
    for index in np.flatnonzero(~np.isnan(certainty)).tolist():
        words[index].certainty = round(float(certainty[index]), 3)
    for index in np.flatnonzero(glyphs.cut[stop - 1]).tolist():
        words[index].cut = True
    later = first[1:]
    mark_stretched_spaces(words, (glyphs.start[later] - glyphs.end[later - 1]) / glyphs.size[later])
    return words


def _letter_spaced(glyphs: Glyphs, gap_em: Floats) -> NDArray[np.bool_]:
    """The gaps inside a run of glyphs that has no closer ones, and whose own are all alike.

    Columns of single digits stand further apart, or have a typed space between them.
    """
    inner = (gap_em < TRACKED_EM) & (gap_em > -OVERLAP_EM) & ~glyphs.spaced[1:]
    inner &= (np.diff(glyphs.baseline) == 0) & (np.diff(glyphs.size) == 0)
    if not (wide := inner & (gap_em > WORD_GAP_EM)).any():
        return wide
    # A gap may be the place of a glyph that another text prints.
    line = np.round(glyphs.baseline) * LINE_STRIDE_PT
    middles = np.sort(line + (glyphs.start + glyphs.end) / 2)
    ends = np.searchsorted(middles, [(line + glyphs.end)[:-1], (line + glyphs.start)[1:]])
    wide &= ends[0] >= ends[1]
    starts = np.flatnonzero(np.r_[True, ~inner[1:]])
    run = np.cumsum(np.r_[True, ~inner[1:]]) - 1
    least = np.minimum.reduceat(np.where(inner, gap_em, np.inf), starts)[run]
    several = np.add.reduceat(inner.astype(int), starts)[run] > 1
    tracked = (least > LETTER_GAP_EM / 2) & (gap_em - least < WORD_GAP_EM)
    spaced: NDArray[np.bool_] = wide & tracked & several
    # One gap alone may be the place of a point, so the page must have others like it.
    for index in np.flatnonzero(wide & ~several & (np.diff(glyphs.owner) == 0)).tolist():
        like = np.abs(gap_em[spaced] - gap_em[index]) < SAME_TRACKING_EM
        spaced[index] = like.any() or gap_em[index] < NARROWEST_POINT_EM
    return spaced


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
