"""Tables of a text source set as a catalog would set them: ruled, borderless, or scanned."""

import io
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter
from reportlab import platypus
from reportlab.lib.enums import TA_CENTER, TA_LEFT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from gearcat.pipeline.base.notation import plain
from gearcat.pipeline.model.grid import Cell, Table

TYPE_PT, HEADING_PT, LEADING = 7.5, 9, 1.2
MARGIN_PT, PADDING_PT, BETWEEN_TABLES_PT = 30, 4, 26
WIDEST_COLUMN_PT = 190
RULE_PT = 0.4

SCAN_DPI = 200
SKEW_DEGREES = (0.5, 2.5)
BLUR_PX, NOISE_LEVELS, DUST_SHARE, JPEG_QUALITY = 0.6, 8, 1e-4, 70
INK_LEVEL, PAPER_LEVEL = 25, 240

RAISED = re.compile("[⁰¹²³⁴-⁹⁻⁾]+")
DIAMETER_SIGNS = str.maketrans("∅⊘", "ØØ")
"""Helvetica has only the last."""


def typeset(tables: Sequence[Table], path: Path, *, ruled: bool) -> None:
    """Write a PDF of the tables, each under its lines of context. Wide ones get a wide page."""
    canvas = Canvas(str(path), invariant=True)
    size, y = None, 0.0
    for table in tables:
        widths = _column_widths(table)
        page = _page_for(sum(widths) + 2 * MARGIN_PT)
        room = page[0] - 2 * MARGIN_PT
        parts = [_paragraph(_markup(line), HEADING_PT, TA_LEFT) for line in table.context]
        parts.append(_grid(table, widths, ruled))
        heights = [part.wrapOn(canvas, room, page[1])[1] + PADDING_PT for part in parts]
        if page != size or y - sum(heights) < MARGIN_PT:
            if size:
                canvas.showPage()
            size, y = page, max(page[1] - MARGIN_PT, sum(heights) + MARGIN_PT)
            canvas.setPageSize((page[0], y + MARGIN_PT))
        for part, height in zip(parts, heights, strict=True):
            y -= height
            part.drawOn(canvas, MARGIN_PT, y)
        y -= BETWEEN_TABLES_PT
    canvas.save()


def scan(pdf: Path, path: Path, seed: int = 0) -> None:
    """Write the PDF as an office scanner would: grey, askew, soft, grainy, dusty and compressed."""
    random = np.random.default_rng(seed)
    with pypdfium2.PdfDocument(pdf) as document:
        pages = [scanned(page.render(SCAN_DPI / 72).to_pil(), random) for page in document]
    options = {"resolution": SCAN_DPI, "quality": JPEG_QUALITY}
    buffer = io.BytesIO()
    pages[0].save(buffer, "PDF", save_all=True, append_images=pages[1:], **options)
    path.write_bytes(buffer.getvalue())


def scanned(page: Image.Image, random: np.random.Generator) -> Image.Image:
    degrees = random.uniform(*SKEW_DEGREES) * random.choice([-1, 1])
    page = page.convert("L").rotate(degrees, Image.Resampling.BICUBIC, fillcolor=255)
    levels = np.asarray(page.filter(ImageFilter.GaussianBlur(BLUR_PX)), float) / 255
    levels = INK_LEVEL + levels * (PAPER_LEVEL - INK_LEVEL)
    levels += random.normal(0, NOISE_LEVELS, levels.shape)
    levels[random.random(levels.shape) < DUST_SHARE] = INK_LEVEL
    return Image.fromarray(levels.clip(0, 255).astype(np.uint8))


def _markup(text: str) -> str:
    parts = [escape(plain(part)) for part in RAISED.split(text.translate(DIAMETER_SIGNS))]
    raised = [unicodedata.normalize("NFKC", run).replace("−", "-") for run in RAISED.findall(text)]
    return parts[0] + "".join(
        f"<super>{run}</super> {part}" for run, part in zip(raised, parts[1:], strict=True)
    )


def _paragraph(markup: str, size: float, alignment: int) -> platypus.Paragraph:
    style = ParagraphStyle("", fontSize=size, leading=LEADING * size, alignment=alignment)
    style.splitLongWords = False
    return platypus.Paragraph(markup, style)


def _width(text: str, cell: Cell) -> float:
    font = "Helvetica-Bold" if cell.bold else "Helvetica"
    return float(stringWidth(text + "".join(cell.marks), font, TYPE_PT)) + 2 * PADDING_PT + 1


def _is_wording(cell: Cell) -> bool:
    return re.search(r"[^\W\d]{3}", cell.text) is not None


def _spans(table: Table) -> dict[Cell, int]:
    """Text has no merged cells. A heading with empty cells after it was printed across them.

    It ends where a heading of its own row, or of a row above, begins.
    """
    spans = dict.fromkeys(table.cells, 1)
    first_figures = min((c.row for c in table.cells if c.col and not _is_wording(c)), default=0)
    for cell in filter(_is_wording, table.cells):
        if sum(other.row == cell.row for other in table.cells) == 1:
            spans[cell] = table.n_cols - cell.col
        elif cell.col and cell.row < first_figures:
            starts = (c.col for c in table.cells if c.row <= cell.row and c.col > cell.col)
            spans[cell] = min(starts, default=table.n_cols) - cell.col
    return spans


def _column_widths(table: Table) -> list[float]:
    """Figures never wrap, and long wording does."""
    widths = np.full(table.n_cols, 4.0 * PADDING_PT)
    for cell, span in _spans(table).items():
        text, cols = plain(cell.text), slice(cell.col, cell.col + span)
        unbroken = text.split() if _is_wording(cell) else [text]
        least = max(_width(part, cell) for part in unbroken) / span
        widths[cols] = widths[cols].clip(
            max(least, min(_width(text, cell) / span, WIDEST_COLUMN_PT))
        )
    return list(widths.tolist())


def _page_for(width: float) -> tuple[float, float]:
    """Upright, on its side, or folding out."""
    return A4 if width <= A4[0] else (max(width, A4[1]), A4[0])


def _grid(table: Table, widths: list[float], ruled: bool) -> platypus.Table:
    rows: list[list[object]] = [[""] * table.n_cols for _ in range(table.n_rows)]
    whole = (0, 0), (-1, -1)
    style: list[tuple[object, ...]] = [
        ("VALIGN", *whole, "MIDDLE"),
        ("LEADING", *whole, LEADING * TYPE_PT),
        *((f"{side}PADDING", *whole, PADDING_PT) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *whole, PADDING_PT / 2) for side in ("TOP", "BOTTOM")),
    ]
    if ruled:
        style.append(("GRID", *whole, RULE_PT, "black"))
    for cell, span in _spans(table).items():
        marks = (mark if "*" in mark else f"<super>{escape(mark)}</super>" for mark in cell.marks)
        markup = _markup(cell.text) + "".join(marks)
        alignment = TA_LEFT if cell.col == 0 else TA_CENTER
        markup = f"<b>{markup}</b>" if cell.bold else markup
        rows[cell.row][cell.col] = _paragraph(markup, TYPE_PT, alignment)
        if span > 1:
            style.append(("SPAN", (cell.col, cell.row), (cell.col + span - 1, cell.row)))
    return platypus.Table(rows, widths, style=style)
