"""One PDF page: its own text and rules, and OCR of what it shows but does not spell."""

from dataclasses import replace
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
import pypdfium2

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.limits import MAX_WORDS
from gearcat.pipeline.extract.documents.tasks import Settings
from gearcat.pipeline.extract.ocr.arrays import (
    Flags,
    Pixels,
    area_of,
    as_boxes,
    centred_in,
    grown,
    overlapping,
    window,
)
from gearcat.pipeline.extract.ocr.frames import Scan, moved_boxes, moved_content, moved_words
from gearcat.pipeline.extract.ocr.tables import best_tables
from gearcat.pipeline.extract.ocr.unread_areas import (
    outlined_cells,
    pictured_areas,
    shows_unspelled_text,
)
from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.drawn_regions import with_regions
from gearcat.pipeline.extract.pdf.objects.reader import read_content
from gearcat.pipeline.extract.pdf.page import find_tables
from gearcat.pipeline.model.grid import Box, Table

if TYPE_CHECKING:
    from PIL.Image import Image

OCR_DPI = 300
GLANCE_DPI = 130
MOST_RENDERED_PIXELS = 25_000_000
PAGE_SHARE = 0.7
RUN_EM_PX = 40
NEAR_TABLE_PT = 30
FEW_UNMAPPED = 12


def page_tables(page: pypdfium2.PdfPage, number: int, settings: Settings) -> list[Table]:
    content = read_content(page)
    if (count := len(content.words)) > MAX_WORDS:
        raise InputError(f"{count:,} words are over the limit of {MAX_WORDS:,} a page. Split it.")
    tables = find_tables(content, number, settings.engine)
    if shows_unspelled_text(content, tables):
        areas = [(0.0, 0.0, content.width, content.height)]
    else:
        areas = [area for area in pictured_areas(content) if _shows_table(page, area, content)]
    askew: list[Table] = []
    for area in areas:
        content, found = _with_ocr(page, area, content, number, settings)
        tables = best_tables(content, number, settings.engine)
        askew += found
    outlined = [] if areas else outlined_cells(content, tables)
    if outlined or _unmapped_matter(content.unmapped, tables):
        content = _with_runs_read(page, content, outlined, settings)
        tables = find_tables(content, number, settings.engine)
    return with_regions(tables, content, settings.regions, number) + askew


def render(page: pypdfium2.PdfPage, area: Box, scale: float) -> "Image":
    width, height = page.get_size()
    crop = area[0], height - area[3], width - area[2], area[1]
    picture: Image = page.render(scale, crop=crop, rev_byteorder=True).to_pil().convert("RGB")
    return picture


def _rendered(page: pypdfium2.PdfPage, area: Box, dpi: float) -> tuple["Image", Pixels]:
    """A picture of the area, and the matrix from its pixels to the page."""
    scale = min(dpi / 72, (MOST_RENDERED_PIXELS / area_of(area)) ** 0.5)
    to_page = np.array([[1 / scale, 0, area[0]], [0, 1 / scale, area[1]], [0, 0, 1]])
    return render(page, area, scale), to_page


def _known(content: PageContent, to_page: Pixels) -> Pixels:
    return moved_boxes(as_boxes([word.box for word in content.words]), np.linalg.inv(to_page))


def _shows_table(page: pypdfium2.PdfPage, area: Box, content: PageContent) -> bool:
    """A glance that costs a hundredth of OCR, and spares it logos, photographs and drawings."""
    from gearcat.pipeline.extract.ocr.worth_reading import shows_table

    picture, to_page = _rendered(page, area, GLANCE_DPI)
    gray = np.array(picture.convert("L"))
    for box in _known(content, to_page).tolist():
        gray[window(box)] = 255
    return shows_table(gray, is_page=area_of(area) > PAGE_SHARE * content.width * content.height)


def _with_ocr(
    page: pypdfium2.PdfPage, area: Box, content: PageContent, number: int, settings: Settings
) -> tuple[PageContent, list[Table]]:
    """The page with the area read by OCR. If that is skewed or turned, its tables come apart."""
    from gearcat.pipeline.extract.documents.image_page import scan_reading
    from gearcat.pipeline.extract.documents.ocr_cache import recognise

    picture, to_page = _rendered(page, area, OCR_DPI)
    scan = recognise(picture, settings, _known(content, to_page))
    scan = Scan(scan.content, to_page @ scan.to_page)
    rest = _without_graphics(content, area)
    if scan.is_square:
        seen = moved_content(scan.content, scan.to_page)
        rest.rules += seen.rules
        rest.figures += seen.figures
        return replace(rest, words=rest.words + seen.words), []
    inside = centred_in(as_boxes([word.box for word in content.words]), area)
    scan.content.words += moved_words(
        list(compress(rest.words, inside)), np.linalg.inv(scan.to_page)
    )
    rest.words = list(compress(rest.words, ~inside))
    return rest, scan_reading(scan, number, settings).tables


def _without_graphics(content: PageContent, area: Box) -> PageContent:
    """The picture shows the area's rules as well, and there the stems of glyphs are no rules."""

    def outside(boxes: list[Box]) -> Flags:
        corners = as_boxes(boxes)
        return np.asarray(((corners[:, :2] < area[:2]) | (corners[:, 2:] > area[2:])).any(axis=1))

    return replace(
        content,
        rules=list(compress(content.rules, outside([rule.box for rule in content.rules]))),
        fills=list(compress(content.fills, outside([fill.box for fill in content.fills]))),
        figures=list(compress(content.figures, outside(content.figures))),
        unmapped=list(compress(content.unmapped, ~centred_in(as_boxes(content.unmapped), area))),
    )


def _unmapped_matter(glyphs: list[Box], tables: list[Table]) -> bool:
    """A few such glyphs away from any table are the bullets of a list."""
    boxes = as_boxes(glyphs)
    return len(glyphs) > FEW_UNMAPPED or any(
        overlapping(boxes, grown(table.box, NEAR_TABLE_PT, 0)).any()
        for table in tables
        if table.box
    )


def _with_runs_read(
    page: pypdfium2.PdfPage, content: PageContent, outlined: list[Box], settings: Settings
) -> PageContent:
    from gearcat.pipeline.extract.ocr.models import Models
    from gearcat.pipeline.extract.ocr.unmapped import read_run, unmapped_runs

    runs, words = unmapped_runs(content.unmapped, content.words)
    models = Models(settings.ocr_threads)
    for run in np.clip(as_boxes(runs + outlined), 0, [content.width, content.height] * 2).tolist():
        if min(run[2] - run[0], em := run[3] - run[1]) > em / 10 > 0:
            picture, to_page = _rendered(page, run, 72 * RUN_EM_PX / em)
            words += moved_words(read_run(np.asarray(picture), models), to_page)
    return replace(content, words=words, unmapped=[])
