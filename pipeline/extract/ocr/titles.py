"""Large type, dark or light. Its strokes are so thick that they would pass for shading or rules."""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    Pixels,
    bounds,
    grown,
    heights,
    widths,
    window,
)
from gearcat.pipeline.extract.ocr.ink import Layers, block, components
from gearcat.pipeline.extract.ocr.pieces import Piece, line_boxes
from gearcat.pipeline.extract.ocr.tolerances import (
    FAINTEST_INK,
    SMALLEST_TITLE,
    SMALLEST_TITLE_LINE,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.model.grid import Box


@dataclass(slots=True)
class Title:
    piece: Piece
    area: tuple[slice, slice]
    contrast: Pixels
    """Of its own glyphs in that area, and of nothing else."""


def _large_lines(spines: Boxes, glyph: float) -> list[tuple[Box, Box]]:
    """The spine and the box of each. The detector breaks large type in the middle of a word."""
    spines = spines[np.argsort(spines[:, 0])]
    lines = line_boxes(spines)
    is_large = (heights(lines) > SMALLEST_TITLE_LINE * glyph) & (widths(lines) > heights(lines))
    found: list[tuple[Box, Box]] = []
    for spine, line in zip(spines[is_large].tolist(), lines[is_large].tolist(), strict=True):
        for index, (before, box) in enumerate(found):
            if line[0] < box[2] + glyph and before[1] < (spine[1] + spine[3]) / 2 < before[3]:
                found[index] = bounds(np.array([before, spine])), bounds(np.array([box, line]))
                break
        else:
            found.append((spine, line))
    return found


def lift_titles(gray: Pixels, layers: Layers, spines: Boxes, glyph: float) -> list[Title]:
    """The lines of large type, which are taken out of the layers."""
    titles = []
    lifted = np.zeros(gray.shape, bool)
    for spine, line in _large_lines(spines, glyph):
        height = line[3] - line[1]
        area = window(grown(line, 0.6 * height, 0.25 * height))
        paper = round(quantile(gray[window(line)]))
        side = 1 if gray[window(spine)].mean() > paper else -1
        contrast = (side * (gray[area].astype(np.int16) - paper)).clip(0).astype(np.uint8)
        full = quantile(side * (gray[window(spine)].astype(np.int16) - paper), 0.95)
        labels, marks, _ = components((contrast > max(full / 2, FAINTEST_INK)) & ~lifted[area])
        # What reaches the border is the paper around a band, a rule or the next line.
        own = (marks[:, :2] > 0).all(axis=1) & (marks[:, 2:] < contrast.shape[::-1]).all(axis=1)
        marks = marks + [area[1].start, area[0].start] * 2
        own &= (marks[:, 3] > line[1] + 0.15 * height) & (marks[:, 1] < line[3] - 0.15 * height)
        is_beyond = (marks[:, 2] < line[0] + 0.2 * height) | (marks[:, 0] > line[2] - 0.2 * height)
        own &= ~is_beyond | (heights(marks) > 0.6 * heights(marks[own]).max(initial=0))
        if (heights(marks[own]) > SMALLEST_TITLE * glyph).sum() < 2:
            continue
        inked = np.r_[False, own][labels].astype(np.uint8)
        covered = cv2.dilate(inked, block(glyph / 2, glyph / 2)).view(bool)
        lifted[area] |= covered
        layers.contrast[area][covered] = layers.glow[area][covered] = 0
        layers.paper[area][covered] = paper
        titles.append(Title(Piece(marks[own].astype(float)), area, contrast * covered))
    return titles
