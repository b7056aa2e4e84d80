"""A PDF that PDFium cannot open, read by pdfplumber, which looks for pages in the wreck."""

from typing import TYPE_CHECKING, Any

import pdfplumber

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.omissions import omissions
from gearcat.pipeline.extract.documents.page_bytes import PageReading
from gearcat.pipeline.extract.documents.pdf_file import DAMAGED, NO_COPYING
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.extract.pdf.content import PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.drawn_regions import with_regions
from gearcat.pipeline.extract.pdf.page import find_tables
from gearcat.pipeline.model.grid import Box

if TYPE_CHECKING:
    from PIL.Image import Image

UNCHECKED = (
    "the PDF is damaged and cannot be rendered, so its text was read unchecked, and its pictures"
    " not at all. Download or export it again."
)


class DamagedPdf:
    def __init__(self, source: Source) -> None:
        try:
            self.pdf = pdfplumber.open(source.path, password=source.password)
            self.page_count = len(self.pdf.pages)
        except Exception:  # pdfminer lets out whatever its parser met.
            raise InputError(DAMAGED) from None
        if not self.page_count or not (source.ignore_permissions or self.pdf.doc.is_extractable):
            self.close()
            raise InputError(NO_COPYING if self.page_count else DAMAGED)

    def close(self) -> None:
        self.pdf.close()

    def tables(self, number: int, settings: Settings) -> PageReading:
        page = self.pdf.pages[number - 1]
        content = PageContent(float(page.width), float(page.height))
        for word in page.extract_words(x_tolerance_ratio=0.17, extra_attrs=["size"]):
            if word["upright"]:
                content.words.append(Word(word["text"], _box(word), word["size"]))
        content.rules = [Rule(_box(edge)) for edge in page.edges if edge["orientation"]]
        page.close()
        tables = find_tables(content, number, settings.engine)
        tables = with_regions(tables, content, settings.regions, number)
        return PageReading(tables, " ".join([UNCHECKED, *omissions(content, tables)]))

    def size(self, number: int) -> tuple[float, float]:
        page = self.pdf.pages[number - 1]
        return float(page.width), float(page.height)

    def units_a_point(self, number: int) -> float:
        return 1.0

    def picture(self, number: int, area: Box, scale: float) -> "Image":
        raise InputError(DAMAGED)


def _box(found: dict[str, Any]) -> Box:
    return found["x0"], found["top"], found["x1"], found["bottom"]
