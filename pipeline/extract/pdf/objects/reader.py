"""The one pass over a PDF page: its words, rules, fills and pictures."""

from typing import TYPE_CHECKING

from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.objects.glyphs import read_words
from gearcat.pipeline.extract.pdf.objects.paths import read_graphics
from gearcat.pipeline.extract.pdf.objects.pdfium import Matrix, address_of

if TYPE_CHECKING:
    import pypdfium2


def read_content(page: "pypdfium2.PdfPage") -> PageContent:
    """What the page shows, placed as a viewer shows it: cropped, and turned by its rotation."""
    content = PageContent(*page.get_size())
    view = _view_matrix(page)
    text_page = page.get_textpage()
    try:
        read_words(address_of(text_page.raw), text_page.count_chars(), view, content)
    finally:
        text_page.close()
    read_graphics(address_of(page.raw), view, content)
    return content


def _view_matrix(page: "pypdfium2.PdfPage") -> Matrix:
    left, bottom, right, top = page.get_bbox()
    views: dict[int, Matrix] = {
        0: (1, 0, 0, -1, -left, top),
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }
    return views[page.get_rotation()]
