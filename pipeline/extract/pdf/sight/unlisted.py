"""Text that is printed, but that PDFium leaves out of the text layer.

It lists a string that is printed twice in one place once, and no more than one space in a row.
"""

import numpy as np

from gearcat.pipeline.extract.pdf.objects.glyphs import LEAST_INK_PT, SPACES, Glyphs
from gearcat.pipeline.extract.pdf.objects.layers import Layer
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas
from gearcat.pipeline.extract.pdf.sight.tolerances import GLYPH_EM_PX, OVERLAP_EM, SAME_SIZE_PT
from gearcat.pipeline.extract.pdf.sight.visibility import Copies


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


def with_repeats(glyphs: Glyphs, canvas: Canvas) -> Glyphs:
    """Repeat a glyph that is called a space for as long as the page repeats its ink."""
    for index in np.flatnonzero(np.isin(glyphs.code, SPACES) & (glyphs.quarter_turns == 0))[::-1]:
        owner, scale = [int(glyphs.address[index])], GLYPH_EM_PX / glyphs.size[index]
        step, count = glyphs.end[index] - glyphs.start[index], 0
        follows = glyphs.owner[index + 1 : index + 2] == glyphs.owner[index]
        room = glyphs.start[index + 1] - glyphs.end[index] if follows.any() else np.inf
        while (count + 1 - OVERLAP_EM) * step < room and step > 0:
            box = glyphs.ink[index] + np.array([step, 0, step, 0]) * (count + 1)
            if not canvas.ink(box.tolist(), scale, owner).any():
                break
            count += 1
        if count:
            glyphs = glyphs.only(np.insert(np.arange(len(glyphs.code)), index, [index] * count))
            added, shifts = slice(index + 1, index + count + 1), step * np.arange(1, count + 1)
            glyphs.start[added] += shifts
            glyphs.end[added] += shifts
            glyphs.ink[added, ::2] += shifts[:, None]
            glyphs.spaced[added] = False
    return glyphs
