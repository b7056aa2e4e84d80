"""Which parts of a PDF page may show a table that its text does not spell. Asked of every page."""

import re
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.documents.tolerances import (
    BARE_PAGE_WORDS,
    FEWEST_SHAPES,
    GLYPH_HEIGHTS_PT,
    GRIDDED_SHARE,
    OUTLINED_TABLE_GLYPHS,
    OUTLINED_TABLE_WORDS,
    SMALLEST_TABLE_AREA_PT2,
    SMALLEST_TABLE_PT,
    SPELLED_SHARE,
    STRIP_GAP_PT,
)
from gearcat.pipeline.extract.ocr.arrays import (
    Boxes,
    bounds,
    centred_in,
    grown,
    heights,
    overlapping,
    widths,
)
from gearcat.pipeline.extract.ocr.lettering import table_cells, word_boxes
from gearcat.pipeline.extract.ocr.tolerances import FEWEST_CELLS
from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.objects.values import distinct, quantile
from gearcat.pipeline.extract.pdf.tables.loose_figures import in_rows_and_columns
from gearcat.pipeline.model.grid import MIN_CONFIDENCE, UNSURE, Box, Table, area_of

OTHER_SCRIPT = re.compile(r"\W*[\u0400-\u1cff]\D*")
"""Cyrillic, Hebrew, Arabic and the scripts of South Asia."""


def shows_unspelled_text(content: PageContent, tables: list[Table]) -> bool:
    """Whether the glyphs of a table are drawn as outlines."""
    if len(content.figures) < FEWEST_CELLS:
        return False
    shapes = _glyph_shapes(content)
    for box in (table.box for table in tables if table.box):
        if (inside := centred_in(shapes, box)).sum() < OUTLINED_TABLE_GLYPHS:
            shapes = shapes[~inside]
    if not len(cells := table_cells(shapes)):
        # Rows may stand far apart and columns close, but then it takes more words to tell.
        words = word_boxes(shapes)
        usual = quantile(heights(words)) if len(words) else 0
        cells = in_rows_and_columns(words[np.abs(heights(words) - usual) < usual / 4])
        if (
            len(cells) < max(OUTLINED_TABLE_WORDS, GRIDDED_SHARE * len(words))
            or usual < GLYPH_HEIGHTS_PT[0]
        ):
            return False
    # A drawing repeats one bolt or symbol, and figures differ.
    return len(distinct(np.round(widths(cells) * heights(cells)))) > FEWEST_SHAPES


def with_layer_words(content: PageContent, layer: list[Word], areas: list[Box]) -> PageContent:
    """Where our OCR is unsure of a word in a script that it lacks, take the scan's own OCR layer.

    The word stays in doubt, and a figure is never taken.
    """
    foreign = [word for word in layer if OTHER_SCRIPT.fullmatch(word.text)]
    if not foreign:
        return content
    boxes, gone, taken = rows_of([word.box for word in content.words]), set(), []
    for word in foreign:
        if any(centred_in(rows_of([word.box]), area)[0] for area in areas):
            under = np.flatnonzero(centred_in(boxes, word.box)).tolist()
            if all((content.words[n].confidence or 1) < MIN_CONFIDENCE for n in under):
                gone.update(under)
                taken.append(replace(word, certainty=UNSURE))
    return replace(content, words=[w for n, w in enumerate(content.words) if n not in gone] + taken)


def _glyph_shapes(content: PageContent) -> Boxes:
    shapes = rows_of(content.figures)
    low, high = GLYPH_HEIGHTS_PT
    sides = widths(shapes), heights(shapes)
    return np.asarray(shapes[(np.maximum(*sides) > low) & (np.minimum(*sides) < high)])


def pictured_areas(content: PageContent) -> list[Box]:
    """The pictures that could hold a table. Strips of one picture count as one."""
    page = 0.0, 0.0, content.width, content.height
    if len(content.words) < BARE_PAGE_WORDS:
        return [page] if content.images or content.figures else []
    if sum(map(area_of, content.images)) < SMALLEST_TABLE_AREA_PT2:
        return []
    words = rows_of([word.box for word in content.words])
    inked = widths(words) * heights(words)

    def is_unspelled(box: Box) -> bool:
        return bool(inked[centred_in(words, box)].sum() < SPELLED_SHARE * area_of(box))

    images = np.clip(rows_of(content.images), 0, page[2:] * 2).tolist()
    lesser = [box for box in images if not _is_roomy(box) or is_unspelled(box)]
    return [box for box in _joined(lesser) if _is_roomy(box) and is_unspelled(box)]


def _is_roomy(box: Box) -> bool:
    long, short = sorted((box[2] - box[0], box[3] - box[1]), reverse=True)
    fits = long > SMALLEST_TABLE_PT[0] and short > SMALLEST_TABLE_PT[1]
    return fits and area_of(box) > SMALLEST_TABLE_AREA_PT2


def _joined(boxes: list[Box]) -> list[Box]:
    areas = rows_of([])
    for box in boxes:
        while (touching := overlapping(areas, grown(box, STRIP_GAP_PT, STRIP_GAP_PT))).any():
            box = bounds(np.vstack([areas[touching], box]))
            areas = areas[~touching]
        areas = np.vstack([areas, box])
    return list(map(tuple, areas.tolist()))
