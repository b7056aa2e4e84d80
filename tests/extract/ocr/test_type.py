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
