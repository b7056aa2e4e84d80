"""A PDF, open in a worker."""

from contextlib import closing
from typing import TYPE_CHECKING

import pypdfium2
from pypdfium2 import raw

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.page_bytes import PageReading
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.extract.pdf.sight.annotations import flatten_annotations, has_undrawn_text
from gearcat.pipeline.model.grid import Box

if TYPE_CHECKING:
    from PIL.Image import Image

    from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon

COPY_PERMISSION = 1 << 4
PAGES_AN_OPENING = 40
"""PDFium keeps every font, image and object that it has parsed until the file is closed."""
DAMAGED = "the PDF is damaged or has no pages. Download or export it again."
NO_COPYING = (
    'its author has marked it "no copying".'
    " If you have the right to its text, read it with --ignore-permissions,"
    " or in a workspace put ignore_permissions = true in its recipe."
)
UNDRAWN = (
    "An annotation has text that only some viewers draw, and it may correct a figure."
    " Print the page to a new PDF from a viewer that shows it."
)


class PdfFile:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.pdf = _open(source)
        self.page_count: int = len(self.pdf)
        self.pages_loaded = 0
        self.undrawn: set[int] = set()
        self.lexicon: Lexicon | None = None

    def close(self) -> None:
        self.pdf.close()

    def tables(self, number: int, settings: Settings) -> PageReading:
        # Imported here so that a file is counted, or refused, before numpy has loaded.
        from gearcat.pipeline.extract.documents.pdf_page import read_page, spell
        from gearcat.pipeline.extract.pdf.engines.camelot import camelot_tables
        from gearcat.pipeline.extract.pdf.sight.fonts import Lexicon

        self.lexicon = self.lexicon or Lexicon(spell)
        with closing(self._page(number)) as page:
            if settings.engine == "camelot":
                return PageReading(camelot_tables(page, number))
            found = read_page(page, number, settings, self.lexicon)
        if number in self.undrawn:
            return PageReading(found.tables, f"{found.unread} {UNDRAWN}".strip())
        return found

    def size(self, number: int) -> tuple[float, float]:
        with closing(self._page(number)) as page:
            width, height = page.get_size()
        return width, height

    def units_a_point(self, number: int) -> float:
        return 1.0

    def picture(self, number: int, area: Box, scale: float) -> "Image":
        from gearcat.pipeline.extract.documents.pdf_page import render

        with closing(self._page(number)) as page:
            return render(page, area, scale)

    def _page(self, number: int) -> pypdfium2.PdfPage:
        self.pages_loaded += 1
        if self.pages_loaded % PAGES_AN_OPENING == 0:
            self.pdf.close()
            self.pdf = _open(self.source)
        try:
            page = self.pdf[number - 1]
            if has_undrawn_text(page):
                self.undrawn.add(number)
            if flatten_annotations(page):
                page.close()
                page = self.pdf[number - 1]
        except pypdfium2.PdfiumError:
            raise InputError("the page is damaged. Download or export the file again.") from None
        return page


def _open(source: Source) -> pypdfium2.PdfDocument:
    try:
        pdf = pypdfium2.PdfDocument(source.path, password=source.password)
    except pypdfium2.PdfiumError as error:
        raise InputError(_refusal(error.err_code, source.password)) from None
    if not (source.ignore_permissions or raw.FPDF_GetDocPermissions(pdf) & COPY_PERMISSION):
        pdf.close()
        raise InputError(NO_COPYING)
    return pdf


def _refusal(code: int | None, password: str | None) -> str:
    if code == raw.FPDF_ERR_PASSWORD and password:
        return "the password is wrong. Check --password."
    if code == raw.FPDF_ERR_PASSWORD:
        return (
            "the PDF is encrypted. `gearcat tables` takes its --password, "
            "and a workspace needs a copy that is saved without one."
        )
    if code == raw.FPDF_ERR_SECURITY:
        return "the PDF is encrypted in a way that PDFium cannot open. Ask for an open copy."
    return DAMAGED
