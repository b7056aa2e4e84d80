"""Ink sorted into pieces of text, none of which crosses a rule or a gap between columns.

The detector says where text is. The ink says where it starts and stops, which the detector does
not: it runs neighbouring cells together, and passes over a lone digit or dash.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Flags,
    Pixels,
    as_boxes,
    bounds,
    grown,
    heights,
    overlapping,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.ink import block, components
from gearcat.pipeline.extract.ocr.models import Models
from gearcat.pipeline.extract.ocr.rules import Ruling
from gearcat.pipeline.extract.ocr.tolerances import (
    BESIDE,
    CLEARANCE,
    COLUMN_GAP,
    DASH_WIDTHS,
    DETECTOR_GLYPH_PX,
    FAINT_WALL_GAP,
    FLANK_PX,
    LONE_HEIGHTS,
    NARROWEST_GLYPH,
    NEIGHBOURING_ROWS,
    ON_SPINE,
    ROW_SLACK,
    SHORTEST_LINE,
    SMALLEST_FIGURE,
    SPECK,
    SPINE_GROWTH,
    THICKEST_DASH,
    TOWERING,
)
from gearcat.pipeline.model.grid import Box


@dataclass(slots=True)
class Piece:
    marks: Boxes
    """The boxes of its glyphs."""
    detected: bool = True
    turned: bool = False

    @property
    def box(self) -> Box:
        return bounds(self.marks)


def find_spines(gray: Pixels, glyph: float, models: Models) -> Boxes:
    """The middle strip of each line of text."""
    scale = DETECTOR_GLYPH_PX / glyph
    small = cv2.resize(gray, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    boxes = components(models.text_map(small) > ON_SPINE)[1]
    return np.asarray(boxes[np.minimum(widths(boxes), heights(boxes)) > 1] / scale)


def line_boxes(spines: Boxes) -> Boxes:
    wide, high = widths(spines), heights(spines)
    growth = SPINE_GROWTH * wide * high / (2 * (wide + high))
    return np.asarray(spines + growth[:, None] * [-1, -1, 1, 1])


def find_pieces(
    ink: Pixels, spines: Boxes, ruling: Ruling, glyph: float
) -> tuple[list[Piece], Boxes]:
    """The pieces of text, and the boxes of the ink that is left over."""
    labels, marks, areas = components(ink)
    marks = marks.astype(float)
    is_flank = _flanks(labels, ink, areas, ruling.mask)
    free = (areas > (SPECK * glyph) ** 2) & ~is_flank
    lines = []
    for spine, line in zip(spines.tolist(), line_boxes(spines).tolist(), strict=True):
        # The spine may stop short of the first or the last glyph of large type.
        reach = max(0, spine[0] - line[0] - BESIDE * glyph)
        under = labels[window(grown(spine, reach, 0))]
        own = np.flatnonzero(np.bincount(under.ravel())[1:])
        own = own[~is_flank[own]]
        outer = np.array(grown(line, CLEARANCE * glyph + 2 * reach, CLEARANCE * glyph))
        whole = ((marks[own, :2] >= outer[:2]) & (marks[own, 2:] <= outer[2:])).all(axis=1)
        parts = [_part(labels, index + 1, line) for index in own[~whole].tolist()]
        own = own[whole & free[own]]
        free[own] = False
        if len(own) or parts:
            lines += _lines(np.vstack([marks[own], *parts]), glyph)
    small = np.maximum(widths(marks), heights(marks) / LONE_HEIGHTS[1] * DASH_WIDTHS[1])
    loose = free & (small <= DASH_WIDTHS[1] * glyph)
    spare = np.flatnonzero(loose)
    spare_marks, still_loose = marks[spare], loose[spare]
    for piece in lines:
        _gather(piece, spare_marks, still_loose, glyph)
    loose[spare] = still_loose
    left_over = free & (small > DASH_WIDTHS[1] * glyph) | loose
    missed = _missed(marks[loose], lines, ink, ruling.mask, glyph)
    for piece in missed:
        left_over &= ~overlapping(marks, piece.box)
    lines += missed
    plumb = [as_boxes([b for b in own if b[0] == b[2]]) for own in (ruling.drawn, ruling.faint)]
    pieces = [part for line in _rejoined(lines, glyph) for part in _split(line, plumb, glyph)]
    return pieces, marks[left_over]


def gaps(marks: Boxes, height: float) -> Pixels:
    """The room before each mark but the first, in heights. The marks are sorted from the left."""
    spare = (NARROWEST_GLYPH * height - widths(marks)).clip(0) / 2
    reach = np.maximum.accumulate(marks[:, 2] + spare)
    return np.asarray((marks[1:, 0] - spare[1:] - reach[:-1]) / height)


def text_height(marks: Boxes, glyph: float) -> float:
    """The height of the piece's digits or capitals, or of the page's if it has none."""
    sizes = sorted(heights(marks).tolist())
    tall = float(sizes[ceil(0.7 * (len(sizes) - 1))])
    return tall if tall > SHORTEST_LINE * glyph else glyph


def _flanks(labels: Pixels, ink: Pixels, areas: Pixels, ruled: Pixels) -> Flags:
    """The marks that are only the slivers which a blurred rule leaves on either side of it."""
    beside = cv2.dilate(ruled.view(np.uint8), block(FLANK_PX, FLANK_PX)).view(bool)
    return np.asarray(np.bincount(labels[beside & ink] - 1, None, len(areas)) >= areas)


def _part(labels: Pixels, label: int, line: Box) -> Boxes:
    """What lies on this line of a mark that runs on into another line or into a drawing."""
    rows, cols = window(line)
    left, top, width, height = cv2.boundingRect((labels[rows, cols] == label).astype(np.uint8))
    left, top = left + cols.start, top + rows.start
    return as_boxes([(left, top, left + width, top + height)])


def _lines(marks: Boxes, glyph: float) -> list[Piece]:
    """One spine's marks as lines. The detector also takes a column of short numbers for a line."""
    marks = marks[np.argsort(marks[:, 1])]
    clear = marks[1:, 1] - np.maximum.accumulate(marks[:, 3])[:-1]
    # Lines that are set solid nearly touch, and so do the parts of one line's glyphs.
    solid = np.split(marks, np.flatnonzero(clear >= 0) + 1)
    are_lines = all(len(row) > 1 and heights(row).max() > 0.8 * glyph for row in solid)
    rows = solid if are_lines else np.split(marks, np.flatnonzero(clear > 0.2 * glyph) + 1)
    tall = np.array([row[:, 3].max() - row[:, 1].min() for row in rows]) / glyph
    left, top, right, bottom = bounds(marks)
    if len(rows) > 1 and ((tall > 0.8) & (tall < LONE_HEIGHTS[1]) | (tall < THICKEST_DASH)).all():
        lying = (widths(marks) > heights(marks)).mean() > 0.6 and tall.max() > 0.8
        if not (lying and bottom - top > right - left):
            return [Piece(row) for row in rows if heights(row).max() > THICKEST_DASH * glyph] or [
                Piece(marks)
            ]
    turned = len(marks) > 1 and bottom - top > max(1.3 * (right - left), SMALLEST_FIGURE * glyph)
    return [Piece(marks, turned=turned)]


def _gather(piece: Piece, marks: Boxes, loose: Pixels, glyph: float) -> None:
    """Add the points, accents, signs and glyphs that the spine passed by."""
    if not (loose & overlapping(marks, grown(piece.box, 3 * glyph, glyph))).any():
        return
    if piece.turned:
        near = loose & overlapping(marks, grown(piece.box, 0, CLEARANCE * glyph))
        piece.marks = np.vstack([piece.marks, marks[near]])
        loose &= ~near
        return
    height = text_height(piece.marks, glyph)
    _, top, _, bottom = piece.box
    middles = (marks[:, 1] + marks[:, 3]) / 2
    on_line = (middles > top - CLEARANCE * height) & (middles < bottom + 0.15 * height)
    sizeable = np.maximum(widths(marks), heights(marks)) > DASH_WIDTHS[0] * height
    on_foot = np.abs(marks[:, 3] - bottom) < 0.15 * height
    while True:
        inside = overlapping(marks, grown(piece.box, 0, height))
        beside = overlapping(marks, grown(piece.box, BESIDE * height, 0)) & (sizeable | on_foot)
        near = loose & on_line & (inside | beside)
        if not near.any():
            return
        piece.marks = np.vstack([piece.marks, marks[near]])
        loose &= ~near


def _missed(
    marks: Boxes, found: list[Piece], ink: Pixels, ruled: Pixels, glyph: float
) -> list[Piece]:
    """Digits and dashes that stand clear, in a row or a column with text that was found."""
    known = np.array([piece.box for piece in found if not piece.turned]).reshape(-1, 4)
    wide, high = widths(marks) / glyph, heights(marks) / glyph
    is_dash = (high < THICKEST_DASH) & (wide > np.maximum(DASH_WIDTHS[0], 1.4 * high))
    is_bullet = (high > THICKEST_DASH) & (np.abs(wide - high) < 0.15)
    loose = np.ones(len(marks), bool)
    pieces = []
    for index in np.argsort(-high).tolist():
        if not (
            loose[index] and (high[index] > LONE_HEIGHTS[0] or is_dash[index] or is_bullet[index])
        ):
            continue
        loose[index] = False
        piece = Piece(marks[index : index + 1], detected=False)
        _gather(piece, marks, loose, glyph)
        box = piece.box
        around = grown(box, CLEARANCE * glyph, (0.7 if is_dash[index] else 0.2) * glyph)
        if ink[window(around)].sum() - ink[window(box)].sum() > 0.02 * glyph**2:
            continue
        if ruled[window(grown(box, 1, 1))].any():
            continue
        in_row = np.abs(known[:, 1] + known[:, 3] - box[1] - box[3]) < 2 * ROW_SLACK * glyph
        in_column = overlapping(known, grown(box, 0, NEIGHBOURING_ROWS * glyph))
        if in_row.any() or (in_column.any() and high[index] > LONE_HEIGHTS[0]):
            pieces.append(piece)
    return pieces


def _rejoined(lines: list[Piece], glyph: float) -> list[Piece]:
    """Join what the detector broke in the middle of a word or a number."""
    lines = sorted(lines, key=lambda piece: piece.box[0])
    boxes = np.array([piece.box for piece in lines]).reshape(-1, 4)
    open_ended = np.zeros(len(lines), bool)
    kept = []
    for index, piece in enumerate(lines):
        left, top, _, bottom = boxes[index]
        shared = np.minimum(boxes[:, 3], bottom) - np.maximum(boxes[:, 1], top)
        near = open_ended & (left - boxes[:, 2] < BESIDE * glyph) & (not piece.turned)
        near &= shared > 0.7 * np.minimum(heights(boxes), bottom - top)
        near &= np.maximum(boxes[:, 3], bottom) - np.minimum(boxes[:, 1], top) < 1.5 * np.maximum(
            np.minimum(heights(boxes), bottom - top), glyph
        )
        if near.any():
            before = lines[int(near.argmax())]
            before.marks = np.vstack([before.marks, piece.marks])
            before.detected |= piece.detected
            boxes[near.argmax()] = before.box
        else:
            open_ended[index] = not piece.turned
            kept.append(piece)
    return kept


def _pictogram_sides(marks: Boxes, glyph: float) -> list[int]:
    """Where a mark that towers over the type beside it starts and ends, with what lies in it."""
    largest = marks[heights(marks).argmax()]
    inside = np.flatnonzero(overlapping(marks, largest.tolist()))
    beside = heights(np.delete(marks, inside, axis=0)).max(initial=0)
    towers = largest[3] - largest[1] > TOWERING * beside > LONE_HEIGHTS[0] * glyph
    if not (towers and largest[2] - largest[0] > SMALLEST_FIGURE * glyph):
        return []
    return [side for side in (int(inside[0]), int(inside[-1]) + 1) if 0 < side < len(marks)]


def _split(line: Piece, plumb: list[Boxes], glyph: float) -> list[Piece]:
    """At wide gaps and at the rules, drawn and faint. A faint one parts no word or phrase."""
    if line.turned:
        return [line]
    marks = line.marks[np.argsort(line.marks[:, 0])]
    left, top, right, bottom = line.box
    middle = (top + bottom) / 2
    walls = [own[overlapping(own, (left, middle, right, middle)), 0] for own in plumb]
    widest_gap = (marks[1:, 0] - marks[:-1, 2]).max(initial=0)
    is_plain = LONE_HEIGHTS[0] * glyph < bottom - top < SMALLEST_FIGURE * glyph
    if is_plain and widest_gap < FAINT_WALL_GAP * (bottom - top) / 2 and not len(walls[0]):
        return [Piece(marks, line.detected)]
    middles = (marks[:, 0] + marks[:, 2]) / 2
    drawn, faint = (np.diff(np.searchsorted(np.sort(own), middles)) > 0 for own in walls)
    height = max(text_height(marks, glyph), 0.75 * (bottom - top))
    room = gaps(marks, height)
    cuts = np.flatnonzero((room > COLUMN_GAP) | drawn | faint & (room > FAINT_WALL_GAP)) + 1
    cuts = (
        np.union1d(cuts, _pictogram_sides(marks, glyph)).astype(int)
        if bottom - top > SMALLEST_FIGURE * glyph
        else cuts
    )
    parts = [marks[a:b] for a, b in pairwise([0, *cuts.tolist(), len(marks)])]
    return [
        Piece(part, line.detected)
        for part in parts
        if max(widths(part).max(), heights(part).max()) > DASH_WIDTHS[0] * glyph
    ]
