"""One PDF page: its own text and rules, and OCR of what it shows but does not spell."""

from dataclasses import replace
from itertools import compress
from typing import TYPE_CHECKING

import numpy as np
import pypdfium2

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.known_rules import with_known_rules
from gearcat.pipeline.extract.documents.limits import MAX_OCR_PIXELS, MAX_WORDS
from gearcat.pipeline.extract.documents.omissions import omissions
from gearcat.pipeline.extract.documents.page_bytes import PageReading
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.tolerances import GLANCE_DPI, OCR_DPI, PAGE_SHARE
from gearcat.pipeline.extract.documents.unspelled import (
    pictured_areas,
    shows_unspelled_text,
    with_layer_words,
)
from gearcat.pipeline.extract.documents.worker_main import restart_watchdog
from gearcat.pipeline.extract.ocr.arrays import Flags, Pixels, as_boxes, centred_in, window
from gearcat.pipeline.extract.ocr.frames import moved_boxes, moved_content, moved_words
from gearcat.pipeline.extract.ocr.tables import best_tables
from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.drawn_regions import with_regions
from gearcat.pipeline.extract.pdf.engines.camelot import camelot_tables
from gearcat.pipeline.extract.pdf.engines.plumber import plumber_tables
from gearcat.pipeline.extract.pdf.page import find_tables
from gearcat.pipeline.extract.pdf.second_reading import with_second_reading
from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon
from gearcat.pipeline.extract.pdf.sight.reader import look_at
from gearcat.pipeline.extract.pdf.sight.shades import with_shading
from gearcat.pipeline.extract.pdf.sight.strays import with_strays_read
from gearcat.pipeline.model.grid import Box, Table, area_of

if TYPE_CHECKING:
    from PIL.Image import Image

OUTLINES_UNREAD = "The page seems to have a table in outlined glyphs, but OCR found none."


def read_page(
    page: pypdfium2.PdfPage, number: int, settings: Settings, lexicon: Lexicon
) -> PageReading:
    seen = look_at(page, lexicon)
    content = seen.content
    if (count := len(content.words)) > MAX_WORDS:
        raise InputError(f"{count:,} words are over the limit of {MAX_WORDS:,} a page. Split it.")
    tables = find_tables(content, number, settings.engine)
    outlined = shows_unspelled_text(content, tables)
    fuller = None if outlined else with_strays_read(content, tables, seen.canvas, lexicon.spell)
    if fuller:
        content, tables = fuller, find_tables(fuller, number, settings.engine)
    pictured = [] if outlined else pictured_areas(content)
    if outlined or pictured:
        seen.canvas.restore()
    pictured = [area for area in pictured if _shows_table(page, area, content)]
    areas = [seen.canvas.area] if outlined else pictured
    askew, notices = list[Table](), list[str]()
    for area in areas:
        content, found, said = _with_ocr(page, area, content, number, settings)
        askew += found
        notices += said
    if areas:
        content = with_known_rules(content, seen, lexicon.spell) if outlined else content
        content = with_layer_words(content, seen.unseen, areas)
        tables = best_tables(content, number, settings.engine)
    if settings.engine == "auto":
        # camelot reads the text layer, so it has nothing to say of what OCR read.
        readers = [lambda: plumber_tables(content, number), lambda: _by_camelot(page, number)]
        tables = with_second_reading(tables, content, number, readers[: 1 if areas else 2])
    tables = with_regions(tables, content, settings.regions, number) + askew
    unread = omissions(content, tables) + (notices if tables else [])
    unread += [OUTLINES_UNREAD] * (outlined and not tables)
    if outlined or not areas:  # The tone of a scan's paper wanders too much.
        tables = [with_shading(table, seen.ground) for table in tables]
    return PageReading(tables, " ".join(unread))


def _by_camelot(page: pypdfium2.PdfPage, number: int) -> list[Table]:
    try:
        return camelot_tables(page, number)
    except Exception:  # A second reading that fails leaves the first, with its doubts reported.
        return []


def spell(line: Pixels) -> tuple[str, tuple[float, ...]]:
    """OCR of one word. Few files need it, and its runtime is slow to load."""
    from gearcat.pipeline.extract.ocr.models import Models

    restart_watchdog()
    spelling = Models().spell(line)
    return spelling.text, spelling.scores


def render(page: pypdfium2.PdfPage, area: Box, scale: float) -> "Image":
    picture: Image = _bitmap(page, area, scale).to_pil().convert("RGB")
    return picture


def _bitmap(
    page: pypdfium2.PdfPage, area: Box, scale: float, *, gray: bool = False
) -> pypdfium2.PdfBitmap:
    width, height = page.get_size()
    crop = area[0], height - area[3], width - area[2], area[1]
    return page.render(scale, crop=crop, rev_byteorder=not gray, grayscale=gray)


def _framed(area: Box, dpi: float) -> tuple[float, Pixels]:
    """The scale of a picture of the area, and the matrix from its pixels to the page."""
    scale = min(dpi / 72, (MAX_OCR_PIXELS / area_of(area)) ** 0.5)
    return scale, np.array([[1 / scale, 0, area[0]], [0, 1 / scale, area[1]], [0, 0, 1]])


def _known(content: PageContent, to_page: Pixels) -> Pixels:
    return moved_boxes(as_boxes([word.box for word in content.words]), np.linalg.inv(to_page))


def _shows_table(page: pypdfium2.PdfPage, area: Box, content: PageContent) -> bool:
    """A glance that costs a hundredth of OCR, and spares it logos, photographs and drawings."""
    from gearcat.pipeline.extract.ocr.worth_reading import shows_table

    scale, to_page = _framed(area, GLANCE_DPI)
    gray = np.array(_bitmap(page, area, scale, gray=True).to_numpy())
    for box in _known(content, to_page).tolist():
        gray[window(box)] = 255
    return shows_table(gray, is_page=area_of(area) > PAGE_SHARE * content.width * content.height)


def _with_ocr(
    page: pypdfium2.PdfPage,
    area: Box,
    content: PageContent,
    number: int,
    settings: Settings,
) -> tuple[PageContent, list[Table], list[str]]:
    """The page with the area read by OCR. If that is skewed or turned, its tables come apart.

    Last is what OCR says it could not read.
    """
    from gearcat.pipeline.extract.documents.image_page import scan_reading
    from gearcat.pipeline.extract.documents.ocr_cache import recognise

    scale, to_page = _framed(area, OCR_DPI)
    scan = recognise(render(page, area, scale), settings, _known(content, to_page))
    scan = replace(scan, to_page=to_page @ scan.to_page)
    rest = _without_graphics(content, area)
    if scan.is_square:
        seen = moved_content(scan.content, scan.to_page)
        rest.rules += seen.rules
        rest.figures += seen.figures
        return replace(rest, words=rest.words + seen.words), [], scan.notices
    inside = centred_in(as_boxes([word.box for word in content.words]), area)
    scan.content.words += moved_words(
        list(compress(rest.words, inside)), np.linalg.inv(scan.to_page)
    )
    rest.words = list(compress(rest.words, ~inside))
    return rest, scan_reading(scan, number, settings).tables, scan.notices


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
