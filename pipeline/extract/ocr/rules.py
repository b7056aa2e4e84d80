"""Which straight marks of a picture are rules, and not strokes of type or edges of a watermark."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Flags,
    Pixels,
    grown,
    heights,
    overlapping,
    transposed,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.dashes import dashed_lines
from gearcat.pipeline.extract.ocr.ink import Layers, block, components, ink_of
from gearcat.pipeline.extract.ocr.strokes import Strokes, glyph_mask, shading_edges, thin_lines
from gearcat.pipeline.extract.ocr.tolerances import (
    BORDER_PX,
    CROSSED_SHARE,
    FAINT_BREAK,
    GRAZING,
    HALO,
    HUGGED_SHARE,
    HUGGING,
    IN_LINE,
    LONGEST_BREAK,
    REACH,
    ROW_REACH,
    SHORTEST_FAINT,
    SHORTEST_FREE,
    TALLEST_BRACKET,
    VIVID,
)
from gearcat.pipeline.extract.pdf.content import BLACK
from gearcat.pipeline.extract.pdf.rulings.networks import join
from gearcat.pipeline.model.grid import Box


@dataclass(slots=True)
class Ruling:
    drawn: list[Box]
    """The centre lines of the rules that are plain to see."""
    faint: list[Box]
    """Those of pale rules and of the edges of shading. Some may be only the blur beside type."""
    mask: Pixels
    """The pixels of the thin lines."""


def find_rules(layers: Layers, glyph: float, spines: Boxes) -> Ruling:
    """`spines` are where the detector sees text."""
    labels, marks, _ = components(ink_of(layers.contrast, layers.grain, glyph))
    glyphs = glyph_mask(labels, marks, glyph)
    views = (layers, glyphs), (layers.transposed(), cv2.transpose(glyphs.view(np.uint8)).view(bool))
    found = [(thin_lines(view, mask, glyph), shading_edges(view, glyph)) for view, mask in views]
    ruling = Ruling([], [], np.zeros(glyphs.shape, bool))
    for across in (False, True):
        lines, edges = found[across]
        crossing = transposed(np.vstack([each.boxes for each in found[not across]]))
        judge = Judge(
            crossing[heights(crossing) > 0], transposed(spines) if across else spines, glyph
        )
        kept, kept_edges = judge.kept(lines, across), judge.kept(edges, across)
        drawn: Pixels = np.zeros(views[across][1].shape, np.uint8)
        drawn.ravel()[lines.pixels[kept[lines.owners]]] = 1
        drawn = cv2.dilate(drawn, block(1, 3))
        dashed = dashed_lines(transposed(marks) if across else marks, glyph)
        for line in dashed.tolist():
            drawn[window(grown(line, 1, 1))] = 1
        ruling.mask |= (cv2.transpose(drawn) if across else drawn).view(bool)
        strong = np.vstack([lines.boxes[kept & ~lines.faint], dashed])
        faint = np.vstack([lines.boxes[kept & lines.faint], edges.boxes[kept_edges & edges.faint]])
        others = np.vstack(
            [edges.boxes[kept_edges & ~edges.faint], judge.mended(faint, strong, across)]
        )
        others = _apart_from(others, strong, HALO * glyph)
        inside = (_middles(others) > BORDER_PX) & (_middles(others) < len(drawn) - BORDER_PX)
        ruling.drawn += _centre_lines(strong, across)
        ruling.faint += _centre_lines(others[inside], across)
    return ruling


def clear_of_text(ruling: Ruling, text: Boxes, glyph: float) -> list[Box]:
    """The faint rules, less the plumb ones in each row where they would cut through text."""
    level = [line for line in ruling.drawn + ruling.faint if line[1] == line[3]]
    kept = [line for line in ruling.faint if line[1] == line[3]]
    for x, top, _, bottom in (line for line in ruling.faint if line[1] != line[3]):
        crossed = text[overlapping(text, grown((x, top, x, bottom), GRAZING * glyph, 0))]
        if heights(crossed).sum() > CROSSED_SHARE * (bottom - top):
            continue
        stops = [y for left, y, right, _ in level if left < x < right]
        start = top
        for left, above, right, below in sorted(crossed.tolist(), key=lambda box: box[1]):
            if left < x < right:
                end = max((y for y in stops if 0 < above - y < ROW_REACH * glyph), default=above)
                kept += [(x, start, x, end)] * (end - start > glyph)
                start = min((y for y in stops if 0 < y - below < ROW_REACH * glyph), default=below)
        kept += [(x, start, x, bottom)] * (start == top or bottom - start > glyph)
    return kept


@dataclass(slots=True)
class Judge:
    """What level lines are judged by."""

    crossing: Boxes
    spines: Boxes
    glyph: float

    def kept(self, strokes: Strokes, across: bool) -> Flags:
        lines, glyph = strokes.boxes, self.glyph
        length = widths(lines) / glyph
        walls = self.crossing[heights(self.crossing) >= SHORTEST_FREE * glyph]
        fit = (length >= SHORTEST_FREE) | (_ends_met(lines, walls, REACH * glyph) == 2)
        fit &= length > 0
        # The stems and bars of type, and the halo around it, lie on or beside a line of text.
        in_text = self._hugged(lines, across) & (length < SHORTEST_FAINT)
        long = walls[heights(walls) >= SHORTEST_FAINT * glyph]
        is_wall = (_ends_met(lines, long, REACH * glyph / 2) == 2) & (length > TALLEST_BRACKET)
        in_text &= ~is_wall | strokes.faint
        clear = lines[fit & ~in_text]
        in_line = np.abs(_middles(lines)[:, None] - _middles(clear)) < IN_LINE * glyph
        apart = np.maximum(lines[:, 0:1] - clear[:, 2], clear[:, 0] - lines[:, 2:3])
        goes_on = (in_line & (apart < FAINT_BREAK[across] * glyph)).any(axis=1)
        return np.asarray(fit & (~in_text | goes_on))

    def mended(self, faint: Boxes, strong: Boxes, across: bool) -> Boxes:
        """Faint lines with their breaks closed, less those that end in the open."""
        kept, loose = faint[:0], faint
        for gap in (FAINT_BREAK[across], LONGEST_BREAK):
            lines = self._bridged(loose, gap, across)
            held = _ends_met(lines, self.crossing, 2 * REACH * self.glyph) == 2
            every = np.vstack([lines, kept, strong])
            flush = (np.abs(lines[:, None, ::2] - every[:, ::2]) < self.glyph).all(axis=2)
            held |= (flush.sum(axis=1) > 2) & (widths(lines) > SHORTEST_FAINT * self.glyph)
            kept = np.vstack([kept, lines[held]])
            loose = lines[~held & (widths(lines) > gap * self.glyph)]
        return kept

    def _bridged(self, faint: Boxes, gap: float, across: bool) -> Boxes:
        snap = 2 * IN_LINE * self.glyph
        rows = np.column_stack([_middles(faint), faint[:, 0], faint[:, 2]])
        lines = join(rows, snap, gap * self.glyph)[:, [1, 0, 2, 0]]
        cuts = self._crosses_text(lines) if across else np.zeros(len(lines), bool)
        inside = np.abs(_middles(faint)[:, None] - lines[cuts, 1]) < snap
        return np.vstack([lines[~cuts], faint[inside.any(axis=1)]])

    def _hugged(self, lines: Boxes, across: bool) -> Flags:
        reach = HUGGING * self.glyph
        spines, at = self.spines, _middles(lines)[:, None]
        near = (spines[:, 1] - reach < at) & (at < spines[:, 3] + reach)
        ends = np.minimum(lines[:, 2:3], spines[:, 2] + reach)
        shared = (ends - np.maximum(lines[:, 0:1], spines[:, 0] - reach)).clip(0)
        return np.asarray((shared * near).sum(axis=1) > HUGGED_SHARE * widths(lines))

    def _crosses_text(self, lines: Boxes) -> Flags:
        spines, at = self.spines, _middles(lines)[:, None]
        through = (spines[:, 1] < at) & (at < spines[:, 3])
        through &= (spines[:, 0] > lines[:, 0:1]) & (spines[:, 2] < lines[:, 2:3])
        return np.asarray(through.sum(axis=1) * SHORTEST_FAINT * self.glyph > widths(lines))


def _middles(lines: Boxes) -> Pixels:
    return np.asarray((lines[:, 1] + lines[:, 3]) / 2)


def _ends_met(lines: Boxes, others: Boxes, reach: float) -> Pixels:
    """How many ends of each level line touch one of the plumb ones."""
    y = _middles(lines)[:, None]
    passes = (others[:, 1] - reach < y) & (y < others[:, 3] + reach)
    ends = [
        (passes & (others[:, 0] - reach < x) & (x < others[:, 2] + reach)).any(axis=1)
        for x in (lines[:, 0:1], lines[:, 2:3])
    ]
    return np.asarray(np.sum(ends, axis=0))


def _apart_from(edges: Boxes, lines: Boxes, reach: float) -> Boxes:
    """The edges along which no line is drawn."""
    near = np.abs(_middles(edges)[:, None] - _middles(lines)) < reach
    shared = np.minimum(edges[:, 2:3], lines[:, 2]) - np.maximum(edges[:, 0:1], lines[:, 0])
    return np.asarray(edges[(shared.clip(0) * near).sum(axis=1) < widths(edges) - 2 * reach])


def _centre_lines(lines: Boxes, across: bool) -> list[Box]:
    flat = np.column_stack([lines[:, 0], _middles(lines), lines[:, 2], _middles(lines)])
    return list(map(tuple, (transposed(flat) if across else flat).tolist()))


def hue(colour: Pixels, line: Box, to_picture: Pixels) -> str:
    """The nearest pure colour of a vivid line. Blur makes the shade of any other a guess."""
    points = np.linspace((*line[:2], 1), (*line[2:], 1), 17)[1:-1] @ to_picture[:2].T
    x, y = points.astype(int).clip(0, np.array(colour.shape[1::-1]) - 1).T
    usual = np.median(colour[y, x], axis=0)
    if np.ptp(usual) < VIVID:
        return BLACK
    return "#" + "".join(
        "ff" if value > usual.min() + np.ptp(usual) / 2 else "00" for value in usual
    )
