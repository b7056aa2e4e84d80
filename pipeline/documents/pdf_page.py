"""One PDF page: its own text and rules, and OCR of what it shows but does not spell."""

from typing import TYPE_CHECKING

import pypdfium2

from pipeline.documents.tasks import Settings
from pipeline.grid import Box, Table
from pipeline.pdf.page import find_tables
from pipeline.pdf.reader import read_content

if TYPE_CHECKING:
    from PIL.Image import Image


def page_tables(page: pypdfium2.PdfPage, number: int, settings: Settings) -> list[Table]:
    return find_tables(read_content(page), number, settings.engine)


def render(page: pypdfium2.PdfPage, area: Box, scale: float) -> "Image":
    width, height = page.get_size()
    crop = area[0], height - area[3], width - area[2], area[1]
    picture: Image = page.render(scale, crop=crop, rev_byteorder=True).to_pil().convert("RGB")
    return picture
