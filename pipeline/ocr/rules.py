"""Rules in a picture: thin lines of any shade, and the edges of shading."""

from dataclasses import dataclass

import cv2
import numpy as np

from pipeline.ocr.arrays import Boxes, Pixels, heights, transposed, widths
from pipeline.ocr.ink import FAINTEST_RULE, Layers, block, components, ink_of
from pipeline.pdf.content import BLACK, Rule

# Lengths are in glyph heights.
RUN = 1.1
"""The shortest straight run that may be part of a rule."""
BREAK = 0.2
SHORTEST_FREE = 2.2
"""A shorter line is a rule only if it reaches another at both ends."""
REACH = 0.35
TALLEST_GLYPH = 2.2
TALLEST_BRACKET = 1.55
THICKEST = 0.45
MOST_SLOPE = 0.006
FAINTEST_STEP = 8
"""Grey levels, like the next two."""
WATERMARK_STEP = 32
VIVID = 90


@dataclass(slots=True)
class Ruling:
    rules: list[Rule]
    mask: Pixels
    """The pixels of the thin lines."""


def find_rules(layers: Layers, colour: Pixels, glyph: float, text_lines: Boxes) -> Ruling:
    """`text_lines` are the detector's boxes: the strokes of a large title are no rules."""
    bare = ~_glyphs(layers, glyph)
    found = [_strokes(layers, bare, glyph, across) for across in (False, True)]
    edges = [_steps(layers, glyph, across) for across in (False, True)]
    level, plumb = (
        np.vstack([strokes, strong, faint])
        for (_, strokes), (strong, faint) in zip(found, edges, strict=True)
    )
    rules, mask = [], np.zeros(bare.shape, bool)
    for across, others in ((False, plumb), (True, level)):
        (labels, strokes), (strong, faint) = found[across], edges[across]
        titles = transposed(text_lines) if across else text_lines
        others = transposed(others)
        kept = _is_rule(strokes, others, titles, glyph)
        drawn = np.r_[False, kept][labels].astype(np.uint8)
        drawn = cv2.dilate(drawn, block(1, 3)) > 0
        mask |= drawn.T if across else drawn
        # A watermark has straight edges too, but they end in curves.
        steps = np.vstack([strong, faint[_ends_met(faint, others, 2 * REACH * glyph) == 2]])
        steps = steps[_is_rule(steps, others, titles, glyph)]
        lines = np.vstack([strokes[kept], _apart_from(steps, strokes[kept], THICKEST * glyph)])
        for index, line in enumerate(_centre_lines(lines, across).tolist()):
            is_drawn = index < kept.sum()
            rules.append(Rule(tuple(line), _hue(colour, line) if is_drawn else BLACK))
    return Ruling(rules, mask)


def _glyphs(layers: Layers, glyph: float) -> Pixels:
    labels, boxes, _ = components(ink_of(layers.contrast, layers.grain, glyph))
    wide, high = widths(boxes) / glyph, heights(boxes) / glyph
    is_bar = ((wide < THICKEST) & (high > TALLEST_BRACKET)) | ((high < THICKEST) & (wide > RUN))
    is_glyph = (high < TALLEST_BRACKET) | ((high < TALLEST_GLYPH) & (wide < TALLEST_GLYPH))
    return np.asarray(np.r_[False, is_glyph & ~is_bar & (wide < 10)][labels])


def _strokes(layers: Layers, bare: Pixels, glyph: float, across: bool) -> tuple[Pixels, Boxes]:
    """The level strokes of the page, or of its transpose, as a map of labels and as boxes."""
    contrast = cv2.transpose(layers.contrast) if across else layers.contrast
    along = cv2.blur(contrast, (5, 1))
    # Only a ridge counts, and not the blur beside a line of text.
    ridge = along > cv2.convertScaleAbs(cv2.dilate(along, block(1, 5)), alpha=0.5)
    mask = ridge & (along > FAINTEST_RULE + 2 * layers.grain) & (bare.T if across else bare)
    labels, boxes, _ = components(_runs(mask, glyph))
    return labels, boxes.astype(float)


def _steps(layers: Layers, glyph: float, across: bool) -> tuple[Boxes, Boxes]:
    """The strong and the faint level edges of shading."""
    paper = cv2.blur(cv2.transpose(layers.paper) if across else layers.paper, (5, 1))
    step = np.zeros_like(paper)
    step[2:-2] = cv2.absdiff(paper[4:], paper[:-4])
    ridge = step > cv2.convertScaleAbs(cv2.dilate(step, block(1, 7)), alpha=0.7)
    labels, boxes, areas = components(
        _runs(ridge & (step > FAINTEST_STEP + 2 * layers.grain), glyph)
    )
    on = labels > 0
    strong = np.bincount(labels[on] - 1, step[on], len(boxes)) > WATERMARK_STEP * areas
    return boxes[strong].astype(float), boxes[~strong].astype(float)


def _runs(mask: Pixels, glyph: float) -> Pixels:
    runs = cv2.morphologyEx(mask.astype(np.uint8), cv2.MORPH_OPEN, block(RUN * glyph, 1))
    return cv2.morphologyEx(runs, cv2.MORPH_CLOSE, block(2 * BREAK * glyph, 1))


def _is_rule(lines: Boxes, others: Boxes, titles: Boxes, glyph: float) -> Pixels:
    length = widths(lines)
    straight = heights(lines) < 1.5 * THICKEST * glyph + MOST_SLOPE * length
    free = length >= SHORTEST_FREE * glyph
    long_others = others[heights(others) >= SHORTEST_FREE * glyph]
    held = _ends_met(lines, long_others, REACH * glyph) == 2
    large = titles[np.minimum(widths(titles), heights(titles)) > TALLEST_GLYPH * glyph]
    inside = (lines[:, None, :2] > large[:, :2]) & (lines[:, None, 2:] < large[:, 2:])
    in_title = inside.all(axis=2).any(axis=1) & (length < 3 * SHORTEST_FREE * glyph)
    return np.asarray(straight & ((free & ~in_title) | held))


def _ends_met(lines: Boxes, others: Boxes, reach: float) -> Pixels:
    """How many ends of each level line touch one of the plumb ones."""
    y = (lines[:, 1:2] + lines[:, 3:4]) / 2
    passes = (others[:, 1] - reach < y) & (y < others[:, 3] + reach)
    ends = [
        (passes & (others[:, 0] - reach < x) & (x < others[:, 2] + reach)).any(axis=1)
        for x in (lines[:, 0:1], lines[:, 2:3])
    ]
    return np.asarray(np.sum(ends, axis=0))


def _apart_from(steps: Boxes, strokes: Boxes, reach: float) -> Boxes:
    """The edges of shading along which no line is drawn."""
    near = np.abs(steps[:, 1:2] + steps[:, 3:4] - strokes[:, 1] - strokes[:, 3]) < 2 * reach
    shared = np.minimum(steps[:, 2:3], strokes[:, 2]) - np.maximum(steps[:, 0:1], strokes[:, 0])
    return np.asarray(steps[(shared.clip(0) * near).sum(axis=1) < widths(steps) - 2 * reach])


def _centre_lines(lines: Boxes, across: bool) -> Boxes:
    lines = lines.copy()
    lines[:, 1] = lines[:, 3] = (lines[:, 1] + lines[:, 3]) / 2
    return transposed(lines) if across else lines


def _hue(colour: Pixels, line: list[float]) -> str:
    """The nearest pure colour of a vivid line. Blur makes the shade of any other a guess."""
    x, y = (np.linspace(line[axis], line[axis + 2], 17)[1:-1].astype(int) for axis in (0, 1))
    usual = np.median(colour[y, x], axis=0)
    if np.ptp(usual) < VIVID:
        return BLACK
    return "#" + "".join(
        "ff" if bright else "00" for bright in usual > usual.min() + np.ptp(usual) / 2
    )
