import io

import pypdfium2
import pytest
from reportlab.pdfgen.canvas import Canvas

from gearcat.pipeline.extract.pdf.page import find_tables
from gearcat.pipeline.extract.pdf.tables.continuation import link_tables
from tests.extract.pdf.drawing import read_content

WIDTH, HEIGHT = 600, 800


class Paper:
    """A PDF to draw on, measured from the top left as the tables' boxes are."""

    def __init__(self):
        self.file = io.BytesIO()
        self.canvas = Canvas(self.file, pagesize=(WIDTH, HEIGHT))

    def text(self, x, y, text, size=8, bold=False):
        """Write on the baseline `y`, and return where the text ends."""
        font = "Helvetica-Bold" if bold else "Helvetica"
        self.canvas.setFillColor("black")
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, text)
        return x + self.canvas.stringWidth(text, font, size)

    def line(self, x0, y0, x1, y1, colour="black"):
        self.canvas.setStrokeColor(colour)
        self.canvas.setLineWidth(0.5)
        self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)

    def shade(self, left, top, right, bottom, colour="#dddddd"):
        self.canvas.setFillColor(colour)
        self.canvas.rect(left, HEIGHT - bottom, right - left, bottom - top, stroke=0, fill=1)

    def circle(self, x, y, radius):
        self.canvas.circle(x, HEIGHT - y, radius)

    def grid(self, xs, ys):
        for x in xs:
            self.line(x, ys[0], x, ys[-1])
        for y in ys:
            self.line(xs[0], y, xs[-1], y)

    def rows(self, rows, left=50, top=100, width=60, pitch=14):
        """Write the rows, and return the boundaries of their columns and of the rows."""
        for r, row in enumerate(rows):
            for c, text in enumerate(row):
                self.text(left + c * width + 3, top + (r + 0.5) * pitch + 2.5, text)
        xs = [left + c * width for c in range(len(rows[0]) + 1)]
        return xs, [top + r * pitch for r in range(len(rows) + 1)]

    def turn_over(self):
        self.canvas.showPage()

    def document(self):
        return pypdfium2.PdfDocument(self.canvas.getpdfdata())

    def tables(self):
        return tables_of(self.document())

    def grids(self):
        return [table.rows() for table in self.tables()]


def tables_of(document, pages=None):
    numbers = pages or range(1, len(document) + 1)
    return link_tables([t for n in numbers for t in find_tables(read_content(document[n - 1]), n)])


@pytest.fixture
def paper():
    return Paper()


@pytest.fixture
def ratings():
    return [
        ["Size", "Ratio", "Torque", "Power"],
        ["A20", "12.5", "56 600", "8.5"],
        ["A22", "14", "83 000", "11"],
        ["A24", "16", "120 000", "15.5"],
        ["A28", "18", "200 000", "22"],
        ["A33", "20", "335 000", "37"],
    ]


@pytest.fixture(scope="session")
def read(shared):
    """The tables of some pages of a file in the shared PDFs."""
    return lambda name, *pages: tables_of(pypdfium2.PdfDocument(shared / "pdfs" / name), pages)
