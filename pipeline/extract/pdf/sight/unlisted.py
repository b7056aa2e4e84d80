"""Text that is printed, but that PDFium leaves out of the text layer.

It lists a string that is printed twice in one place once, and no more than one space in a row.
"""

import numpy as np

from gearcat.pipeline.extract.pdf.objects.glyphs import SPACES, Glyphs
from gearcat.pipeline.extract.pdf.objects.layers import Layer
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.tolerances import LEAST_INK_PT
from gearcat.pipeline.extract.pdf.objects.values import among, distinct
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    FAINT_LEVELS,
    GLYPH_EM_PX,
    LOST_RUN_EM,
    OVERLAP_EM,
    SAME_SIZE_PT,
)
from gearcat.pipeline.extract.pdf.sight.visibility import Copies
from gearcat.pipeline.model.grid import Box


def unlisted_objects(layers: list[Layer], listed: set[int]) -> tuple[Copies, dict[int, Floats]]:
    """The copies of listed objects, and the other objects that have ink, with their boxes."""
    others: dict[int, Floats] = {}
    for layer in layers:
        if own := [text for text in layer.texts if text not in listed]:
            boxes = layer.bounds(own)
            inked = (boxes[:, 2:] - boxes[:, :2]).min(axis=1) > LEAST_INK_PT
            others |= {own[n]: boxes[n] for n in np.flatnonzero(inked).tolist()}
    copies: Copies = {}
    if others and listed:
        known = [(layer, [text for text in layer.texts if text in listed]) for layer in layers]
        firsts = [text for _, own in known for text in own]
        boxes = np.vstack([layer.bounds(own) for layer, own in known])
        sizes = boxes[:, 2:] - boxes[:, :2]
        for text, box in list(others.items()):
            apart = np.abs(boxes - box).max(axis=1)
            apart[np.abs(sizes - (box[2:] - box[:2])).max(axis=1) > SAME_SIZE_PT] = np.inf
            if apart.min() < (box[2:] - box[:2]).max():
                copies.setdefault(firsts[apart.argmin()], []).append(text)
                del others[text]
    return copies, others


def with_lost_spaces(glyphs: Glyphs, canvas: Canvas) -> Glyphs:
    """In a font whose space has ink, add an unknown glyph for each mark in the gaps of a text."""
    fonts = distinct(glyphs.font[among(glyphs.code, SPACES)])
    if not len(fonts):
        return glyphs
    goes_on = np.r_[np.diff(glyphs.owner) == 0, False]
    limits = np.where(goes_on, np.roll(glyphs.start, -1), glyphs.end + LOST_RUN_EM * glyphs.size)
    roomy = limits - glyphs.end > 2 * OVERLAP_EM * glyphs.size
    after, boxes = [], []
    for n in np.flatnonzero(among(glyphs.font, fonts) & roomy & (glyphs.quarter_turns == 0)):
        _, top, _, bottom = glyphs.boxes(np.array([n]), np.array([n]))[0].tolist()
        inset = OVERLAP_EM * glyphs.size[n] / 5
        area = glyphs.end[n] + inset, top, limits[n] - inset, bottom
        marks = _marks(canvas, area, GLYPH_EM_PX / glyphs.size[n], int(glyphs.address[n]))
        after += [n] * len(marks)
        boxes += marks
    if not after:
        return glyphs
    places = np.array(after) + 1
    glyphs = glyphs.only(np.insert(np.arange(len(glyphs.code)), places, after))
    new = places + np.arange(len(places))
    glyphs.ink[new], bearing = boxes, OVERLAP_EM * glyphs.size[new] / 2
    glyphs.start[new], glyphs.end[new] = glyphs.ink[new, 0] - bearing, glyphs.ink[new, 2] + bearing
    glyphs.code[new], glyphs.unmapped[new], glyphs.spaced[new] = 0xFFFD, True, False
    glyphs.spaced[np.minimum(new + 1, len(glyphs.code) - 1)] = False
    return glyphs


def _marks(canvas: Canvas, area: Box, scale: float, text: int) -> list[Box]:
    """The boxes of the text's ink in the area, parted where a column of pixels has none."""
    change = canvas.picture(area, scale, [text]).less(canvas.picture(area, scale))
    ink, marks = change.pixels > FAINT_LEVELS, []
    ends = np.flatnonzero(np.diff(ink.any(axis=0), prepend=False, append=False))
    for start, stop in ends.reshape(-1, 2).tolist():
        rows = np.flatnonzero(ink[:, start:stop].any(axis=1))
        corners = np.array([start, rows[0], stop, rows[-1] + 1]) + [change.left, change.top] * 2
        marks.append(tuple((corners / change.scale).tolist()))
    return marks
