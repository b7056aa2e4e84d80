"""What the network alone gets wrong: colons, scripts, large titles and small type."""

import pytest
from PIL import Image, ImageFilter

import gearcat


def texts(table):
    return tuple(map(tuple, table.rows()))


def test_a_ratio_keeps_its_pale_colon(read, slip):
    rows = [
        slip.rows[0],
        *(
            (row[0], f"{n} 1", *row[2:])
            for row, n in zip(slip.rows[1:], (72, 85, 40, 24), strict=True)
        ),
    ]
    page = slip().write(rows).rule()
    page.canvas.setFillGray(0.4)
    for y in slip.ys[1:5]:
        page.canvas.drawString(slip.xs[1] + 8 + page.canvas.stringWidth("72"), y - 11, ":")
    table = read(page.picture(150).filter(ImageFilter.GaussianBlur(0.5)))
    assert [row[1] for row in table.rows()[1:]] == ["72:1", "85:1", "40:1", "24:1"]


def test_the_ratios_of_a_blurred_catalog_page(shared):
    (table,) = gearcat.tables(shared / "makers" / "meccfor-aisi316-bevel.pdf", pages=2, jobs=1)
    (row,) = (row for row in table.rows() if row[0] == "Ratio")
    printed = 72, 85, 122, 187, 190, 335, 273, 625, 408, 952, 1040, 2940, 3140, 3275
    assert [text for text in row[1:] if text] == [f"{ratio}:1" for ratio in printed]


def test_subscripts_and_a_negative_power(read, slip):
    page = slip().write([(), *slip.rows[1:]]).rule()
    heads = [("n", "e", -2), ("Pt", "1", -2), ("M", "2N", -2), ("min", "-1", 3)]
    for x, (symbol, script, rise) in zip(slip.xs, heads, strict=False):
        line = page.canvas.beginText(x + 8, slip.ys[0] - 11)
        for text, size, by in ((symbol, 8.5, 0), (script, 5.8, rise)):
            line.setFont("Helvetica", size)
            line.setRise(by)
            line.textOut(text)
        line.setRise(0)
        page.canvas.drawText(line)
    assert texts(read(page.picture())) == (("ne", "Pt1", "M2N", "min-1"), *slip.rows[1:])


@pytest.mark.parametrize("size", [9, 34])
def test_a_white_title_on_a_dark_band(read, slip, size):
    page = slip().write().rule()
    page.canvas.setPageSize((260, 150))
    page.canvas.setFillColor("#20304a")
    page.canvas.rect(slip.xs[0], slip.ys[0], slip.xs[-1] - slip.xs[0], 1.3 * size, 0, 1)
    page.canvas.setFillColor("white")
    page.canvas.setFont("Helvetica-Bold", size)
    page.canvas.drawString(slip.xs[0] + 6, slip.ys[0] + 0.35 * size, "Type TK57")
    table = read(page.picture())
    assert "Type TK57" in (table.caption, table.cells[0].text)
    assert texts(table)[-5:] == slip.rows


def test_a_vast_image_is_scaled_down_and_boxed_in_its_own_pixels(read, slip):
    vast = Image.new("L", (6000, 5000), 255)
    vast.paste(slip().write().rule().picture(720), (2000, 3000))
    table = read(vast, compress_level=1)
    assert texts(table) == slip.rows
    assert table.box == pytest.approx((2250, 3300, 4330, 4100), abs=15)


@pytest.mark.parametrize("rise", [3, 4.2, 5])
def test_a_footnote_mark_stays_with_its_word_however_high(read, slip, rise):
    # Narrow wording makes the page's em small, and with it the reach of a line.
    rows = [
        ("Fitting", "Oil fill", "Tilt limit", "Class"),
        *[("oil filter", "first fill", "still")] * 4,
    ]
    page = slip().write(rows).rule()
    for y, letter in zip(slip.ys[1:5], "MHLK", strict=True):
        line = page.canvas.beginText(slip.xs[3] + 8, y - 13)
        line.setFont("Helvetica", 8.5)
        line.textOut(letter)
        line.setFont("Helvetica", 6.8)
        line.setRise(rise)
        line.textOut("2)")
        line.setRise(0)
        page.canvas.drawText(line)
    cells = [cell for cell in read(page.picture()).cells if cell.row and cell.col == 3]
    assert [(cell.text, cell.marks) for cell in cells] == [(letter, ("2)",)) for letter in "MHLK"]


def test_a_space_before_a_one_is_kept_and_none_is_added(read, slip):
    limits = ("≤ 110", "N1", "≥ 140", "≤110")
    rows = [slip.rows[0], *((*row[:3], x) for row, x in zip(slip.rows[1:], limits, strict=True))]
    table = read(slip().write(rows).rule().picture())
    assert tuple(row[3] for row in table.rows()[1:]) == limits
