"""The rendered page as the judge: what cannot be seen is not read, and ink is not missed."""

import io
import re

import pypdfium2
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import cidfonts, pdfdoc, pdfmetrics, ttfonts

from gearcat.pipeline.extract.documents import page_bytes, sources, tasks

X, Y, BASELINE = 173, 662, 138
"""Where the text of the cell in row 2, column 2 starts: on the canvas, and from the top."""


@pytest.fixture
def reading(paper, tmp_path):
    """Read the paper as a worker does, after `edit` has changed the file's bytes."""

    def read(edit=lambda data: data):
        (path := tmp_path / "page.pdf").write_bytes(edit(paper.canvas.getpdfdata()))
        try:
            packed = tasks.read_page(sources.identify(path), 1, tasks.Settings())
        finally:
            tasks.close()
        return page_bytes.unpack_reading(packed)

    return read


@pytest.fixture
def cell(paper, ratings, reading):
    """The one cell that is left for the test to fill. The others must stay as they are."""
    ratings[2][2] = ""
    paper.grid(*paper.rows(ratings))

    def read(**options):
        (table,) = reading(**options).tables
        rows = table.rows()
        rows[2][2] = ""
        assert rows == ratings
        return next(cell for cell in table.cells if (cell.row, cell.col) == (2, 2))

    return read


def white(canvas):
    canvas.setFillColor("#fefefe")


def transparent(canvas):
    canvas.setFillAlpha(0)


def unpainted(canvas):
    canvas.addLiteral("3 Tr")


def clipped(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 10, 10)
    canvas.clipPath(path, stroke=0)


@pytest.mark.parametrize("hide", [white, transparent, unpainted, clipped])
@pytest.mark.parametrize("new", ["", "6", "6415", "6410"])
def test_unseen_text_is_not_read_even_under_new_text(paper, cell, hide, new):
    paper.canvas.saveState()
    hide(paper.canvas)
    paper.canvas.drawString(X, Y, "6410")
    paper.canvas.restoreState()
    paper.text(X, BASELINE, new)
    found = cell()
    assert (found.text, found.confidence) == (new, None)


@pytest.mark.parametrize("cover", ["fill", "picture"])
def test_covered_text_is_not_read(paper, cell, cover):
    paper.text(X, BASELINE, "6410")
    if cover == "fill":
        paper.shade(171, 129, 229, 141, "#ffffcc")
    else:
        paper.canvas.drawImage(ImageReader(Image.new("L", (9, 9), 250)), 171, Y - 3, 58, 12)
    paper.text(X + 6, BASELINE, "720")
    assert cell().text == "720"


@pytest.mark.parametrize(("ground", "ink"), [("black", "white"), ("#008200", "#ff0000")])
def test_text_that_stands_out_from_its_ground_is_read(paper, cell, ground, ink):
    paper.shade(170, 128, 230, 142, ground)
    paper.canvas.setFillColor(ink)
    paper.canvas.drawString(X, Y, "-6.4")
    assert cell().text == "-6.4"


def test_text_in_a_font_that_this_machine_lacks_is_read(paper, cell):
    pdfmetrics.registerFont(cidfonts.UnicodeCIDFont("STSong-Light"))
    paper.canvas.setFont("STSong-Light", 8)
    paper.canvas.drawString(X, Y, "功率")
    assert cell().text == "功率"


def test_a_figure_that_is_cut_off_is_in_doubt(paper, cell):
    paper.text(X, BASELINE, "64100")
    paper.shade(X + 13.3, 129, 229, 141, "white")
    found = cell()
    assert (found.text, found.confidence) == ("641", 0.5)


def test_rows_that_are_painted_out_leave_no_empty_rows(paper, ratings, reading):
    _, ys = paper.rows(ratings)
    paper.grid(_, ys)
    paper.shade(40, ys[4] + 0.5, 300, ys[-1] + 2, "white")
    assert reading().tables[0].rows() == ratings[:4]


@pytest.mark.parametrize("rise", [0, 3])
def test_a_struck_figure_is_not_the_figure(paper, cell, rise):
    end = paper.text(X, BASELINE, "6410")
    paper.line(X - 1, BASELINE - 2.8 + rise, end + 1, BASELINE - 2.8 - rise, "red")
    paper.text(end + 4, BASELINE, "720")
    assert cell().text == "720"


def test_an_underlined_figure_is_the_figure(paper, cell):
    paper.line(X, BASELINE + 1, paper.text(X, BASELINE, "6410"), BASELINE + 1)
    assert cell().text == "6410"


def test_a_strike_that_is_an_annotation(paper, cell):
    end = paper.text(X, BASELINE, "6410")
    corners = [X, Y + 7, end, Y + 7, X, Y - 2, end, Y - 2]
    entries = {"Subtype": "/StrikeOut", "QuadPoints": pdfdoc.PDFArray(corners)}
    entries["Rect"] = pdfdoc.PDFArray([X, Y - 2, end, Y + 7])
    paper.canvas._addAnnotation(pdfdoc.PDFDictionary(entries))
    assert cell().text == ""


def test_an_annotation_that_cannot_be_drawn_is_reported(paper, cell, reading):
    entries = {"Subtype": "/FreeText", "Rect": pdfdoc.PDFArray([X, Y, X + 30, Y + 9])}
    entries["Contents"] = pdfdoc.PDFString("720")
    paper.canvas._addAnnotation(pdfdoc.PDFDictionary(entries))
    assert "annotation" in reading().unread


def test_a_watermark_is_in_no_cell(paper, cell):
    paper.canvas.setFillColor("#d0d0d0")
    paper.canvas.setFont("Helvetica-Bold", 22)
    paper.canvas.drawString(70, Y - 16, "SAMPLE 2040")
    assert cell().text == ""


def bar(paper):
    paper.line(X, BASELINE - 2.5, X + 4, BASELINE - 2.5)
    paper.text(X + 5, BASELINE, "35")


def point(paper):
    paper.canvas.circle(paper.text(X, BASELINE, "7") + 1.1, Y + 0.5, 0.5, stroke=0, fill=1)
    paper.text(X + 6.7, BASELINE, "5")


def tick(paper):
    path = paper.canvas.beginPath()
    path.moveTo(X + 10, Y + 2.5)
    path.lineTo(X + 12, Y)
    path.lineTo(X + 16.5, Y + 6)
    paper.canvas.drawPath(path)


def cross(paper):
    paper.canvas.lines([(X + 10, Y, X + 16, Y + 6), (X + 10, Y + 6, X + 16, Y)])


@pytest.mark.parametrize(
    ("draw", "text"),
    [
        (bar, "-35"),
        (point, "7.5"),
        (tick, "✓"),
        (cross, "✗"),
        (lambda paper: paper.canvas.circle(X + 20, Y + 3, 2.5, stroke=0, fill=1), "●"),
        (lambda paper: paper.canvas.circle(X + 20, Y + 3, 3), "○"),
        (lambda paper: paper.shade(X + 20, 132, X + 25, 137, "black"), "■"),
    ],
)
def test_drawn_signs_are_read(paper, cell, draw, text):
    draw(paper)
    assert cell().text == text


def test_shading_is_told_from_stripes(paper, ratings, reading):
    paper.shade(50, 114, 290, 128)
    paper.shade(170, 142, 230, 156, "#ffff99")
    paper.grid(*paper.rows(ratings))
    (table,) = reading().tables
    assert [(cell.row, cell.col) for cell in table.cells if cell.shaded] == [(3, 2)]


def remapped(wrong):
    """An edit that makes the Unicode maps call each character of `wrong` by its value."""

    def edit(data):
        for shown, called in wrong.items():
            entry = b"<%02X> <%04X>"
            data = data.replace(entry % (ord(shown), ord(shown)), entry % (ord(shown), ord(called)))
        return data

    return edit


def in_font(paper, rows, name):
    pdfmetrics.registerFont(ttfonts.TTFont(name, f"{name}.ttf"))
    paper.canvas.setPageCompression(0)
    paper.canvas.setFont(name, 8)
    for r, row in enumerate(rows):
        for c, text in enumerate(row):
            paper.canvas.drawString(53 + 60 * c, 690 - 14 * r, text)
    paper.grid(range(50, 291, 60), range(100, 101 + 14 * len(rows), 14))


@pytest.mark.parametrize(
    ("font", "wrong"),
    [
        ("Vera", {"3": "8", "8": "3"}),
        ("VeraBd", {"5": "6"}),
        ("Vera", {".": "1"}),
        ("Vera", {"0": " "}),
        ("Vera", dict.fromkeys("0123456789", "\ufffd")),
        ("VeraBd", {chr(code): chr(code + 3) for code in range(0x2E, 0x7B)}),
    ],
    ids=["swapped", "shared", "point", "space", "unknown", "shifted"],
)
def test_a_unicode_map_that_lies(paper, ratings, reading, font, wrong):
    in_font(paper, ratings, font)
    (table,) = reading(remapped(wrong)).tables
    assert table.rows()[1:] == ratings[1:]
    assert any(cell.confidence for cell in table.cells)


def test_a_true_map_needs_no_ocr(paper, ratings, reading, monkeypatch):
    monkeypatch.setattr("gearcat.pipeline.extract.documents.pdf_page.spell", None)
    in_font(paper, ratings, "Vera")
    (table,) = reading().tables
    assert (table.rows(), {cell.confidence for cell in table.cells}) == (ratings, {None})


@pytest.mark.parametrize(("shown", "called"), [("-", "2"), ("+", "1"), ("×", "3")])
def test_a_sign_from_a_pi_font(paper, cell, shown, called):
    pdfmetrics.registerFont(ttfonts.TTFont("Vera", "Vera.ttf"))
    paper.canvas.setPageCompression(0)
    paper.canvas.setFont("Vera", 8)
    paper.canvas.drawString(X, Y, shown)
    paper.text(X + paper.canvas.stringWidth(shown), BASELINE, "45")
    edit = lambda data: re.sub(b"> <%04X>" % ord(shown), b"> <%04X>" % ord(called), data)  # noqa: E731
    assert cell(edit=edit).text == f"{shown}45"


def test_a_scan_is_read_from_its_picture_and_not_from_its_ocr_layer(paper, ratings, reading):
    scanned = type(paper)()
    scanned.grid(*scanned.rows(ratings))
    picture = scanned.document()[0].render(3, crop=(40, 600, 300, 90)).to_pil()
    paper.canvas.drawImage(ImageReader(picture), 40, 600, 260, 110)
    paper.canvas.addLiteral("3 Tr")
    paper.rows([[text.replace(".", "").replace("3", "8") for text in row] for row in ratings])
    assert reading().tables[0].rows() == ratings


def small(paper, x, y, text):
    return paper.text(x, y, text, 4.5)


def test_a_typeset_fraction(paper, cell):
    slash = paper.text(
        small(paper, paper.text(X, BASELINE, "3"), BASELINE - 2.5, "15"), BASELINE, "/"
    )
    small(paper, slash, BASELINE, "16")
    assert cell().text == "3 15/16"


@pytest.mark.parametrize(("whole", "text"), [("12", "12 3/4"), ("", "3/4")])
def test_a_stacked_fraction(paper, cell, whole, text):
    x = paper.text(X, BASELINE, whole) + 1
    small(paper, x, BASELINE - 3.6, "3")
    paper.line(x - 0.3, BASELINE - 2.8, small(paper, x, BASELINE + 1.4, "4") + 0.3, BASELINE - 2.8)
    assert cell().text == text


@pytest.mark.parametrize(("upper", "lower"), [("0", "-0.021"), ("+0,025", "0"), ("-9", "-25")])
def test_a_stacked_tolerance(paper, cell, upper, lower):
    x = paper.text(X, BASELINE, "45") + 1
    small(paper, x, BASELINE + 1, lower)
    small(paper, x + 2.7 * (upper == "0"), BASELINE - 3.5, upper)
    found = cell()
    assert (found.text, found.marks) == (f"45 {upper} {lower}", ())


@pytest.mark.parametrize(("note", "text", "marks"), [(False, "10⁶", ()), (True, "10", ("6",))])
def test_a_raised_figure_on_ten_is_a_power_unless_a_note_has_it(paper, cell, note, text, marks):
    small(paper, paper.text(X, BASELINE, "10"), BASELINE - 3, "6")
    if note:
        paper.text(small(paper, 50, 297, "6") + 1, 300, "With a fan")
    found = cell()
    assert (found.text, found.marks) == (text, marks)


def test_letter_spaced_digits(paper, ratings, reading):
    for row in ratings[1:]:
        row[2] = row[2].replace(" ", "")
    paper.rows([[*row[:2], "" if n else row[2]] for n, row in enumerate(ratings)])
    for n, row in enumerate(ratings[1:]):
        paper.canvas.drawString(X, 676.5 - 14 * n, row[2], charSpace=2.4)
    assert reading().tables[0].rows() == [row[:3] for row in ratings]


@pytest.mark.parametrize(("angle", "y"), [(90, 704), (270, 735)])
def test_turned_headings_with_no_rules(paper, ratings, reading, angle, y):
    paper.rows(ratings[1:])
    for n, heading in enumerate(ratings[0]):
        paper.canvas.saveState()
        paper.canvas.translate(60 + 60 * n, y)
        paper.canvas.rotate(angle)
        paper.canvas.drawString(0, 0, heading)
        paper.canvas.restoreState()
    (table,) = reading().tables
    assert (table.rows(), table.header_rows) == (ratings, 1)


def test_a_page_of_figures_with_no_table_is_reported(paper, reading):
    for n in range(60):
        paper.text(40 + n * 137 % 500, 50 + 11.3 * n, str(100 + 7 * n))
    found = reading()
    assert (found.tables, found.unread[:30]) == ([], "60 figures stand in no table t")


def test_a_turned_page_with_hidden_text(paper, ratings, reading):
    paper.text(X, BASELINE, "9999")
    paper.shade(171, 129, 229, 141, "white")
    paper.grid(*paper.rows(ratings))

    def turned_and_cropped(data):
        pdf = pypdfium2.PdfDocument(data)
        pdf[0].set_rotation(90)
        pdf[0].set_cropbox(20, 400, 500, 770)
        pdf.save(buffer := io.BytesIO())
        return buffer.getvalue()

    assert reading(turned_and_cropped).tables[0].rows() == ratings
