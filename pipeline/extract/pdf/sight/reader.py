"""What a PDF page shows: its text layer and paths, as far as the rendered page bears them out."""

from contextlib import closing
from dataclasses import dataclass
from itertools import compress

import numpy as np
import pypdfium2

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.objects.boxes import around, meeting, middles, padded, rows_of
from gearcat.pipeline.extract.pdf.objects.glyphs import Font, Glyphs, read_glyphs
from gearcat.pipeline.extract.pdf.objects.joining import one_of_each, piles, words_of
from gearcat.pipeline.extract.pdf.objects.layers import layers_of, view_matrix
from gearcat.pipeline.extract.pdf.objects.paths import read_graphics
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, address_of
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Picture
from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon, with_true_codes
from gearcat.pipeline.extract.pdf.sight.graphics import seen_edges, seen_rules, without_struck
from gearcat.pipeline.extract.pdf.sight.signs import sign_of
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    BY_SHAPE,
    FEWEST_HIDDEN_WORDS,
    GLANCE_EM_PX,
    GLYPH_EM_PX,
    LARGE_PICTURE_PT,
    USUAL_EM_PT,
)
from gearcat.pipeline.extract.pdf.sight.unlisted import unlisted_objects, with_lost_spaces
from gearcat.pipeline.extract.pdf.sight.visibility import seen_glyphs
from gearcat.pipeline.model.grid import Box


@dataclass(frozen=True, slots=True)
class SeenPage:
    content: PageContent
    canvas: Canvas
    ground: Picture
    """The page with no text and no thin lines."""
    unseen: list[Word]
    """Text that does not show, such as the OCR layer of a scan."""


def look_at(page: pypdfium2.PdfPage, lexicon: Lexicon) -> SeenPage:
    """The page, placed as a viewer shows it. `canvas.restore` makes it whole for others."""
    content, layers = PageContent(*page.get_size()), layers_of(page)
    lines = read_graphics(layers, content)
    with closing(page.get_textpage()) as text:
        glyphs, fonts, slanted = read_glyphs(
            address_of(text.raw), text.count_chars(), view_matrix(page)
        )
    return _judged(content, glyphs, fonts, slanted, Canvas(page, layers, slanted, lines), lexicon)


def _judged(
    content: PageContent,
    glyphs: Glyphs,
    fonts: list[Font],
    slanted: set[int],
    canvas: Canvas,
    lexicon: Lexicon,
) -> SeenPage:
    copies, unspelled = unlisted_objects(canvas.layers, slanted | set(glyphs.address.tolist()))
    glyphs = glyphs.only(meeting(middles(glyphs.ink), rows_of([canvas.area]))[:, 0])
    em = float(np.sort(glyphs.size)[len(glyphs.size) // 2]) if len(glyphs.size) else USUAL_EM_PT
    _spare_pictures(canvas, glyphs.ink)
    scale = GLANCE_EM_PX / min(em, USUAL_EM_PT)
    unseen: list[Word] = []
    if not len(glyphs.code):
        ground = canvas.picture(canvas.area, scale, lines=False)
    else:
        pile = piles(glyphs)
        seen, ground = seen_glyphs(glyphs, fonts, pile, copies, canvas, scale)
        if not seen.all():
            unseen = words_of(glyphs.only(~seen & ~glyphs.unmapped))
        if len(unseen) >= FEWEST_HIDDEN_WORDS:
            # What hides a row or a table hides its rules and shading too.
            bare = canvas.picture(canvas.area, scale)
            content.rules = seen_rules(content.rules, bare) + seen_edges(content.fills, bare)
            content.fills = [fill for fill in content.fills if fill.box[2] - fill.box[0] < em]
        glyphs = one_of_each(glyphs, pile, seen)
    if len(glyphs.code):
        glyphs = with_lost_spaces(glyphs, canvas)
        glyphs = with_true_codes(glyphs, fonts, canvas, lexicon)
        if len(lost := np.flatnonzero(glyphs.unmapped)):
            content.unmapped += map(tuple, glyphs.boxes(lost, lost).tolist())
            glyphs = glyphs.only(~glyphs.unmapped)
        content.words = words_of(glyphs)
    _add_unspelled(unspelled, content, canvas, em)
    return SeenPage(without_struck(content, canvas, scale), canvas, ground, unseen)


def _spare_pictures(canvas: Canvas, glyphs: Floats) -> None:
    """Decoding is the dear part of rendering, and a picture clear of all text hides none."""
    for layer in (layer for layer in canvas.layers if layer.images):
        boxes = layer.bounds(layer.images)
        large = (boxes[:, 2:] - boxes[:, :2]).min(axis=1) > LARGE_PICTURE_PT
        large[large] = ~meeting(boxes[large], glyphs).any(axis=1)
        canvas.switch_off(list(compress(layer.images, large.tolist())))


def _add_unspelled(
    objects: dict[int, Floats], content: PageContent, canvas: Canvas, em: float
) -> None:
    """Each text object that shows ink and has no text is a sign, or else a glyph left unread."""
    for address, box in objects.items():
        area: Box = around(box[None])
        boxes = rows_of([word.box for word in content.words])
        if meeting(
            boxes, padded(box[None], -min(em, box[2] - box[0]) / 3, (box[1] - box[3]) / 3)
        ).any():
            continue  # It is a copy of glyphs that are listed.
        if not (ink := canvas.ink(area, GLYPH_EM_PX / em, [address])).any():
            continue
        y, reach = (area[1] + area[3]) / 2, em / 4
        near = boxes[meeting(boxes, rows_of([(area[0] - reach, y, area[2] + reach, y)]))[:, 0]]
        top, bottom = near[0, 1::2].tolist() if len(near) else (y - em / 2, y + em / 2)
        line = area[0] - em / 12, top, area[2] + em / 12, bottom
        if sign := sign_of(ink, GLYPH_EM_PX):
            content.words.append(Word(sign, line, bottom - top, certainty=BY_SHAPE))
        else:
            content.unmapped.append(line)
