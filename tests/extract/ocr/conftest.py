import io

import pypdfium2
import pytest
from reportlab.pdfgen.canvas import Canvas

import gearcat

WIDTH, HEIGHT = 260, 130
LEFT, TOP, COLUMN, ROW = 25, 30, 52, 16


class Slip:
    """A small PDF page with one table, which keeps OCR quick."""

    rows = (
        ("Size", "Ratio", "Torque", "Power"),
        ("A20", "12,5", "56 600", "8.5"),
        ("A22", "14", "83 000", "-"),
        ("A24", "16", "1450", "308"),
        ("A28", "7", "2060", "0.75"),
    )
    xs = tuple(LEFT + COLUMN * n for n in range(5))
    ys = tuple(HEIGHT - TOP - ROW * n for n in range(6))
    size = WIDTH, HEIGHT

    def __init__(self):
        self.canvas = Canvas(io.BytesIO(), pagesize=self.size, invariant=True)
        self.canvas.setLineWidth(0.5)

    def places(self, rows=None):
        """Each cell's row, column and text, and where that text starts."""
        for r, row in enumerate(rows or self.rows):
            for c, text in enumerate(row):
                yield r, c, text, self.xs[c] + 8, self.ys[r] - 11

    def write(self, rows=None, font="Helvetica"):
        self.canvas.setFont(font, 8.5)
        for _, _, text, x, y in self.places(rows):
            self.canvas.drawString(x, y, text)
        return self

    def rule(self):
        self.canvas.grid(self.xs, self.ys)
        return self

    def picture(self, dpi=200):
        with pypdfium2.PdfDocument(self.canvas.getpdfdata()) as pdf:
            return pdf[0].render(dpi / 72).to_pil().convert("RGB")

    def save(self, path):
        path.write_bytes(self.canvas.getpdfdata())
        return path


@pytest.fixture
def slip():
    return Slip


@pytest.fixture
def read(tmp_path):
    def table_of(picture, name="page.png", **options):
        picture.save(tmp_path / name, **options)
        (table,) = gearcat.tables(tmp_path / name, jobs=1)
        return table

    return table_of
