import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageOps

import gearcat
from benchmarks.typeset import scanned


def grid(table):
    return tuple(map(tuple, table.rows()))


@pytest.mark.parametrize("suffix", ["png", "jpg", "webp"])
def test_each_format(read, slip, suffix):
    table = read(slip().write().rule().picture(), f"page.{suffix}")
    assert grid(table) == slip.rows
    assert all(0.8 < cell.confidence <= 1 for cell in table.cells)


def test_a_tiff_has_pages_and_may_be_black_and_white(slip, tmp_path):
    page = slip().write().rule().picture(300).convert("1", dither=Image.Dither.NONE)
    blank = Image.new("1", page.size, 1)
    blank.save(tmp_path / "fax.tif", save_all=True, append_images=[page], compression="group4")
    (table,) = gearcat.tables(tmp_path / "fax.tif", jobs=1)
    assert (table.page, grid(table)) == (2, slip.rows)


def test_a_fax_with_tall_pixels_and_a_scan_of_16_bits(read, slip):
    page = slip().write().rule().picture().convert("L")
    fax = page.resize((page.width, page.height // 2))
    assert grid(read(fax, "fax.tif", dpi=(200, 100))) == slip.rows
    assert grid(read(Image.fromarray(np.asarray(page, np.uint16) * 257))) == slip.rows


def test_a_noisy_borderless_scan(read, slip):
    picture = scanned(slip().write().picture(), np.random.default_rng(1))
    assert grid(read(picture, "scan.jpg", quality=70)) == slip.rows


@pytest.mark.parametrize("degrees", [-5, 92, 180])
def test_a_turned_page_is_read_upright_and_boxed_where_it_lies(read, slip, degrees):
    def turned(picture):
        return picture.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")

    table = read(turned(slip().write().rule().picture()))
    assert grid(table) == slip.rows
    alone = slip().write([("",) * 4] * 3 + [("", "", "1450")]).picture()
    left, top, right, bottom = ImageOps.invert(turned(alone)).getbbox()
    (box,) = (cell.box for cell in table.cells if cell.text == "1450")
    assert box[0] < (left + right) / 2 < box[2] and box[1] < (top + bottom) / 2 < box[3]


def test_white_on_colour_over_zebra_rows(read, slip):
    page = slip()
    for row, colour in [(0, "#005aa0"), (2, "#dddddd"), (4, "#dddddd")]:
        page.canvas.setFillColor(colour)
        page.canvas.rect(slip.xs[0], slip.ys[row + 1], slip.xs[-1] - slip.xs[0], 16, 0, 1)
    page.canvas.setFillColor("white")
    page.write(slip.rows[:1]).canvas.setFillColor("black")
    assert grid(read(page.write([(), *slip.rows[1:]]).picture())) == slip.rows


def test_dashed_rules_are_not_dashes(read, slip):
    page = slip().write()
    page.canvas.setDash(2.5, 2.5)
    assert grid(read(page.rule().picture())) == slip.rows


def test_marks_and_signs(read, slip):
    rows = [*slip.rows[:3], ("A24", "Ø40", "750", "308"), slip.rows[4]]
    page = slip().write(rows).rule()
    page.canvas.setFont("Helvetica", 5.5)
    page.canvas.drawString(slip.xs[2] + 22.5, slip.ys[3] - 8, "5)")
    table = read(page.picture())
    assert grid(table) == tuple(rows)
    assert [(cell.text, cell.marks) for cell in table.cells if cell.marks] == [("750", ("5)",))]


def test_codes_keep_their_zeros_bars_and_spaces(read, slip):
    rows = (*slip.rows[:4], ("T0", "I28×250", "M2 - M3", "NO"))
    assert grid(read(slip().write(rows).rule().picture())) == rows


def test_a_blotted_figure_is_in_doubt(read, slip):
    picture = slip().write().rule().picture()
    x, y = (slip.xs[2] + 15) * 200 / 72, (slip.size[1] - slip.ys[3] + 8) * 200 / 72
    ImageDraw.Draw(picture).ellipse((x - 8, y - 8, x + 8, y + 8), fill="black")
    table = read(picture.filter(ImageFilter.GaussianBlur(0.5)))
    assert [(cell.row, cell.col) for cell in table.cells if cell.confidence < 0.8] == [(3, 2)]


def test_a_picture_with_no_text_has_no_table(tmp_path):
    for name, picture in [
        ("dot", Image.new("RGBA", (1, 1))),
        ("blank", Image.new("L", (600, 800), 255)),
        ("noise", Image.fromarray(np.random.default_rng(0).integers(0, 255, (90, 120), np.uint8))),
    ]:
        picture.save(path := tmp_path / f"{name}.png")
        assert gearcat.tables(path, jobs=1) == gearcat.Tables(())
