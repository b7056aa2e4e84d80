"""Which glyphs can be seen: those that change the picture of the page.

This one test finds text that is clipped, covered, transparent, of its ground's colour, or on a
hidden layer. Texts that overlap are rendered apart, so that none is credited with another's ink.
"""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.boxes import (
    around,
    joined,
    meeting,
    middles,
    overlaps,
    padded,
    rows_of,
)
from gearcat.pipeline.extract.pdf.objects.glyphs import Font, Glyphs
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.values import among, distinct
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Picture
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    CLOSER_LOOK,
    EDITED_SHARE,
    FAINT_LEVELS,
    GLYPH_RIM,
    MOST_RENDERINGS,
    OVERLAP_EM,
    RUN_GAP_EM,
    SEEN_LEVELS,
    THINNEST_PX,
    WATERMARK_GLYPHS,
    WATERMARK_SIZE,
)
from gearcat.pipeline.model.grid import UNSURE

Flags = NDArray[np.bool_]
Copies = dict[int, list[int]]
"""For a text object, its copies at the same place. The text layer lists only the first."""

PROBES = (0.15, 0.5, 0.85)
INVISIBLE_MODE, FIRST_CLIPPING_MODE = 3, 4


def seen_glyphs(
    glyphs: Glyphs, fonts: list[Font], pile: Indices, copies: Copies, canvas: Canvas, scale: float
) -> tuple[Flags, Picture]:
    """Those glyphs, and the page with no text or thin lines. A glance settles most pages."""
    if all(native.text_mode(native.pointer(text)) == INVISIBLE_MODE for text in canvas.level_texts):
        # The OCR layer of a scan, which is dear to render.
        return np.zeros(len(pile), bool), canvas.picture(canvas.area, scale)
    starts = _run_starts(glyphs)
    runs, owners = joined(glyphs.ink, starts), glyphs.address[starts]
    inset = np.minimum(
        OVERLAP_EM * glyphs.size[starts], (runs[:, 2:] - runs[:, :2]).min(axis=1) / 3
    )
    rank = _ranks(padded(runs, -inset, -inset), owners, glyphs.address)
    strength = np.zeros(len(rank), np.int64)
    scale, turns = canvas.possible_scale(canvas.area, scale), distinct(rank).tolist()
    # The page comes with all its text on, so the picture with none is taken last.
    shown = [
        canvas.picture(
            around(glyphs.ink[rank == turn], THINNEST_PX / scale),
            scale,
            _objects(glyphs.address[rank == turn], copies),
            lines=False,
        )
        for turn in turns
    ]
    bare = canvas.picture(canvas.area, scale, lines=False)
    for turn, picture in zip(turns, shown, strict=True):
        strength[rank == turn] = _strengths(picture.less(bare), _cores(glyphs, rank == turn))
    unseen = (strength < 2 * SEEN_LEVELS) & ~glyphs.hollow
    if unseen.any():
        near = padded(runs, 1 / bare.scale, 1 / bare.scale)
        a, b = overlaps(near)
        touching = owners[np.r_[a, b][np.tile(owners[a] != owners[b], 2)]]
        # Where much is hidden, some of it is sure to have been credited with a neighbour's ink.
        edited = unseen.sum() >= EDITED_SHARE * len(unseen)
        doubted = among(
            glyphs.address, np.r_[glyphs.address[unseen], touching[: len(touching) * edited]]
        )
        rank = np.where(doubted, _ranks(near, owners, glyphs.address), -1)
        _look_closer(glyphs, rank, strength, copies, canvas, CLOSER_LOOK * bare.scale)
    seen = (strength >= SEEN_LEVELS) & ~glyphs.hollow
    if not seen.all():
        seen |= _not_judged(glyphs, fonts, seen, strength)
        itself = seen.copy()
        seen |= _printed_again(glyphs, seen, canvas, CLOSER_LOOK * bare.scale)
        seen = np.bincount(pile, seen)[pile] > 0
        _mark_cuts(glyphs, seen, itself)
    return seen & ~_watermarks(glyphs, seen, strength), bare


def _run_starts(glyphs: Glyphs) -> Indices:
    gap = np.abs(glyphs.start[1:] - glyphs.end[:-1])
    breaks = (np.diff(glyphs.owner) != 0) | (gap > RUN_GAP_EM * glyphs.size[1:])
    return np.flatnonzero(np.r_[True, breaks])


def _ranks(runs: Floats, owners: NDArray[np.uint64], addresses: NDArray[np.uint64]) -> Indices:
    """For each glyph, which rendering shows it. Objects that overlap are in different ones."""
    a, b = overlaps(runs)
    met: defaultdict[int, set[int]] = defaultdict(set)
    for one, other in zip(owners[a].tolist(), owners[b].tolist(), strict=True):
        if one != other:
            met[one].add(other)
            met[other].add(one)
    ranks: dict[int, int] = {}
    for one, others in met.items():
        taken = {ranks.get(other) for other in others}
        ranks[one] = next((n for n in range(MOST_RENDERINGS) if n not in taken), 0)
    if not ranks:
        return np.zeros(len(addresses), np.int64)
    ranked, turns = np.array(sorted(ranks.items()), np.uint64).T
    places = np.minimum(np.searchsorted(ranked, addresses), len(ranked) - 1)
    return np.where(ranked[places] == addresses, turns[places], 0).astype(np.int64)


def _objects(addresses: NDArray[np.uint64], copies: Copies) -> list[int]:
    own = set(addresses.tolist())
    return [*own, *(copy for first in own & copies.keys() for copy in copies[first])]


def _cores(glyphs: Glyphs, chosen: Flags) -> Floats:
    """A sliver of a digit or a letter cannot be read, so only ink inside its rim counts."""
    boxes, code = glyphs.ink[chosen], glyphs.code[chosen]
    rim = GLYPH_RIM * (((code >= 48) & (code <= 57)) | ((code | 32 >= 97) & (code | 32 <= 122)))
    return padded(boxes, 0, rim * (boxes[:, 1] - boxes[:, 3]))


def _strengths(change: Picture, boxes: Floats) -> Indices:
    """The most that a pixel in each box has changed. A few probes settle nearly all."""
    strength: Indices = change.across(boxes, PROBES).max(axis=0).astype(np.int64)
    weak = np.flatnonzero(strength < 2 * SEEN_LEVELS)
    # PDFium sets a glyph on whole pixels, so a thin one may lie just outside its box.
    slack = np.maximum(THINNEST_PX / change.scale - (boxes[weak, 2:] - boxes[weak, :2]), 0) / 2
    for index, box in zip(weak.tolist(), padded(boxes[weak], *slack.T).tolist(), strict=True):
        strength[index] = change.under(box).max(initial=0)
    return strength


def _look_closer(
    glyphs: Glyphs, rank: Indices, strength: Indices, copies: Copies, canvas: Canvas, scale: float
) -> None:
    """Measure again, finer and in colour, since red on green may be one shade of grey."""
    area = around(glyphs.ink[rank >= 0], 2 * THINNEST_PX / scale)
    bare = canvas.picture(area, scale, colour=True)
    for turn in distinct(rank[rank >= 0]).tolist():
        own = rank == turn
        part = around(glyphs.ink[own], THINNEST_PX / scale)
        shown = canvas.picture(part, bare.scale, _objects(glyphs.address[own], copies), colour=True)
        strength[own] = _strengths(shown.less(bare), _cores(glyphs, own))


def _not_judged(glyphs: Glyphs, fonts: list[Font], seen: Flags, strength: Indices) -> Flags:
    """Glyphs that a viewer shows though they change no picture here.

    Their font is one that this machine lacks, or they are the stencil for a pattern.
    """
    owners, place = np.unique(glyphs.address, return_inverse=True)
    mode = np.array(native.of_each(native.text_mode, owners.tolist()))[place]
    missing = ~np.array([font.embedded for font in fonts])[glyphs.font]
    hidden_beside = np.bincount(place, ~seen & ~glyphs.hollow)[place] > 0
    unrendered = (missing & ~hidden_beside & (mode != INVISIBLE_MODE)) | (strength >= SEEN_LEVELS)
    return np.asarray((mode >= FIRST_CLIPPING_MODE) | (glyphs.hollow & unrendered & missing))


def _printed_again(glyphs: Glyphs, seen: Flags, canvas: Canvas, scale: float) -> Flags:
    """The unseen glyphs that have ink of some text in their place, and no seen glyph to own it.

    Printer drivers draw a line once for each band of the page that it touches, and PDFium lists
    only the first of two like glyphs in one place, which may be the one that is clipped.
    """
    again = ~seen & ~glyphs.hollow
    if again.any():
        cores = _cores(glyphs, again)
        area = around(cores, 2)
        bare = canvas.picture(area, scale)
        shown = canvas.picture(area, bare.scale, canvas.level_texts).less(bare)
        owned = padded(glyphs.ink[seen], 1.5 / shown.scale, 1.5 / shown.scale)
        for box in owned[meeting(owned, rows_of([area]))[:, 0]].tolist():
            shown.under(box).fill(0)
        again[again] = _strengths(shown, cores) >= FAINT_LEVELS / 2
    return again


def _mark_cuts(glyphs: Glyphs, seen: Flags, itself: Flags) -> None:
    """What is left of a number that is cut off is no figure to rely on.

    A glyph that is not seen by `itself` belongs to the text that is printed over it.
    """
    last = np.zeros(glyphs.owner.max() + 1, np.int64)
    np.maximum.at(last, glyphs.owner[seen], np.flatnonzero(seen))
    ends = np.flatnonzero(itself[:-2] & (glyphs.owner[2:] == glyphs.owner[:-2]))
    glyphs.cut[ends[last[glyphs.owner[ends]] == ends]] = True
    digit = (glyphs.code >= 48) & (glyphs.code <= 57)
    close = np.abs(glyphs.start[1:] - glyphs.end[:-1]) < OVERLAP_EM * glyphs.size[1:]
    cut = close & (np.diff(glyphs.owner) == 0) & (seen[1:] != seen[:-1]) & (digit[1:] | digit[:-1])
    cut &= itself[1:] | itself[:-1]
    cut &= ~glyphs.hollow[1:] & ~glyphs.hollow[:-1] & ~glyphs.spaced[1:]
    glyphs.certainty[np.r_[cut, False] | np.r_[False, cut]] = UNSURE


def _watermarks(glyphs: Glyphs, seen: Flags, strength: Indices) -> Flags:
    """Large type that lies across small type. A faint one need only lie between its lines."""
    marks = np.zeros(len(seen), bool)
    usual = np.sort(glyphs.size[seen])[seen.sum() // 2] if seen.any() else np.inf
    large = seen & (glyphs.size > WATERMARK_SIZE * usual)
    if not large.any():
        return marks
    x, y = middles(glyphs.ink[seen & ~large]).T[:2]
    lines = np.column_stack([glyphs.size, glyphs.baseline]).round()
    for line in sorted(set(map(tuple, lines[large].tolist()))):
        own = large & (lines == line).all(axis=1)
        left, top, right, bottom = glyphs.ink[own].T[:, :, None]
        level = (x > left) & (x < right)
        marks[own] = (level & (y > top) & (y < bottom)).sum() >= WATERMARK_GLYPHS
        if strength[own].max() < FAINT_LEVELS:
            sides = (
                (y > top - 1.5 * usual) & (y < top + usual),
                (y < bottom + 1.5 * usual) & (y > bottom - usual),
            )
            marks[own] |= all((level & side).any() for side in sides)
    return marks
