"""Typeset both editions of the invented catalog: `python examples/press/make_pdfs.py [FOLDER]`.

It needs reportlab, which `make install` brings. Each run gives the same bytes.
"""

import io
import sys
from collections.abc import Sequence
from pathlib import Path

import pypdfium2
import tables
from drawing import outline
from figures import FIRST, SECOND, SERIES, Edition
from PIL import Image, ImageFilter
from reportlab import rl_config
from reportlab.lib.colors import HexColor, white
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame, Paragraph, Spacer, Table

FILES = {
    FIRST.name: "raw/invented-gears/2025/invented-gears-2025.pdf",
    SECOND.name: "invented-gears-2027.pdf",
}
NOTICE = "INVENTED CATALOG. No such maker or gearbox exists. Do not size a real drive with it."
COLOURS = {FIRST.name: HexColor("#1f4e79"), SECOND.name: HexColor("#1d6b52")}
WIDTH_PT, HEIGHT_PT = A4
MARGIN_PT = 42
SCAN_DPI = 150
SCAN_SKEW_DEGREES = 0.6

TITLE = ParagraphStyle("title", fontName="Bold", fontSize=17, leading=22, spaceAfter=10)
CAPTION = ParagraphStyle("caption", fontName="Bold", fontSize=10, spaceBefore=20, spaceAfter=7)
TEXT = ParagraphStyle("text", fontName="Plain", fontSize=9, leading=14, spaceAfter=6)
METHOD = (
    "Multiply the power and the torque that the driven machine absorbs by the service factor f1. "
    "Take the smallest size whose ratings P2N and T2N reach both.",
    "Then check the heat. The absorbed power must not exceed the thermal power PG for the place "
    "of use, times the thermal factor ft. If it does, the unit needs a cooler.",
)

Part = str | Flowable | tables.Printed
Page = tuple[str, Sequence[Part]]


def first_pages() -> list[Page]:
    thermal = [tables.thermal_ratings(FIRST, series) for series in SERIES]
    return [
        ("Selecting a gear unit", [*METHOD, tables.service_factors(FIRST)]),
        *(
            (
                title.capitalize(),
                [tables.ratings(FIRST, series, FIRST.sizes), tables.actual_ratios(FIRST, series)],
            )
            for series, title in SERIES.items()
        ),
        ("Heat", [*thermal, tables.thermal_factors(FIRST)]),
        ("Dimensions", [outline("Plain"), tables.dimensions(FIRST)]),
    ]


def second_pages() -> list[Page]:
    """The tables come in another order, and each rating table is split by size."""
    halves = SECOND.sizes[:3], SECOND.sizes[3:]
    thermal = [tables.thermal_ratings(SECOND, series) for series in SERIES]
    factors = [tables.service_factors(SECOND), tables.thermal_factors(SECOND)]
    return [
        ("Dimensions", [outline("Plain"), tables.dimensions(SECOND)]),
        *(
            (title.capitalize(), [tables.ratings(SECOND, series, half) for half in halves])
            for series, title in reversed(SERIES.items())
        ),
        ("Ratios and heat", [*(tables.actual_ratios(SECOND, s) for s in SERIES), *thermal]),
        ("Selecting a gear unit", [*METHOD, *factors]),
    ]


def typeset(edition: Edition, pages: list[Page], scanned_page: int | None = None) -> bytes:
    file = io.BytesIO()
    canvas = Canvas(file, A4, invariant=True, initialFontName="Plain")
    canvas.setTitle(f"Invented Gears, an invented catalog, edition {edition.name}")
    canvas.setAuthor("gearcat")
    for number, page in enumerate(pages, start=1):
        if number == scanned_page:
            canvas.drawImage(_scan(edition, page, number), 0, 0, WIDTH_PT, HEIGHT_PT)
        else:
            _draw_page(canvas, edition, page, number)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _draw_page(canvas: Canvas, edition: Edition, page: Page, number: int) -> None:
    canvas.setFillColor(COLOURS[edition.name])
    canvas.rect(0, HEIGHT_PT - 46, WIDTH_PT, 46, stroke=0, fill=1)
    canvas.setFont("Plain", 8)
    canvas.drawString(MARGIN_PT, 26, NOTICE)
    canvas.drawRightString(WIDTH_PT - MARGIN_PT, 26, str(number))
    canvas.setFillColor(white)
    canvas.setFont("Bold", 13)
    canvas.drawString(MARGIN_PT, HEIGHT_PT - 29, f"Invented Gears, edition {edition.name}")
    title, parts = page
    story: list[Flowable] = [Paragraph(title, TITLE)]
    for part in parts:
        if isinstance(part, tables.Printed):
            story += [Paragraph(part.caption, CAPTION), _table(edition, part)]
        else:
            story += [Paragraph(part, TEXT)] if isinstance(part, str) else [Spacer(0, 10), part]
    room = MARGIN_PT, 40, WIDTH_PT - 2 * MARGIN_PT, HEIGHT_PT - 100
    Frame(*room, leftPadding=0, rightPadding=0).addFromList(story, canvas)
    if story:
        raise ValueError(f"page {number} of edition {edition.name} is too full")


def _table(edition: Edition, printed: tables.Printed) -> Table:
    count, header = len(printed.rows[0]), ((0, 0), (-1, printed.header_rows - 1))
    width = min(60, (WIDTH_PT - 2 * MARGIN_PT) / count)
    whole = (0, 0), (-1, -1)
    style = [
        ("FONT", *whole, "Plain", 7.5, 9),
        ("FONT", *header, "Bold", 7, 9),
        ("ALIGN", *whole, "CENTER"),
        ("VALIGN", *whole, "MIDDLE"),
        ("TOPPADDING", *whole, 2.5),
        ("BOTTOMPADDING", *whole, 2.5),
        ("BACKGROUND", *header, HexColor("#e4e9ee")),
        ("GRID", *whole, 0.5, COLOURS[edition.name]),
        *(("SPAN", *span) for span in printed.spans),
    ]
    widths = [printed.first_column_pt or width, *[width] * (count - 1)]
    return Table(printed.rows, widths, style=style, hAlign="LEFT")


def _scan(edition: Edition, page: Page, number: int) -> ImageReader:
    """The page as a copier would give it: grey, soft and a little askew."""
    file = io.BytesIO()
    canvas = Canvas(file, A4, invariant=True)
    _draw_page(canvas, edition, page, number)
    canvas.save()
    with pypdfium2.PdfDocument(file.getvalue()) as document:
        image = document[0].render(scale=SCAN_DPI / 72).to_pil().convert("L")
    image = image.rotate(SCAN_SKEW_DEGREES, Image.Resampling.BICUBIC, fillcolor=255)
    image = image.filter(ImageFilter.GaussianBlur(0.5)).point(lambda grey: 20 + grey * 0.87)
    jpeg = io.BytesIO()
    image.save(jpeg, "JPEG", quality=50, optimize=True)
    return ImageReader(io.BytesIO(jpeg.getvalue()))


def main(folder: Path) -> None:
    rl_config.useA85 = 0
    registerFont(TTFont("Plain", "Vera.ttf"))
    registerFont(TTFont("Bold", "VeraBd.ttf"))
    for edition, pdf in (
        (FIRST, typeset(FIRST, first_pages(), scanned_page=4)),
        (SECOND, typeset(SECOND, second_pages())),
    ):
        path = folder / FILES[edition.name]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(pdf)
        print(path)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent)
