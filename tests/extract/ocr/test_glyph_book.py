"""Reuse must never turn one character into another."""

import io
from pathlib import Path
from random import Random

import numpy as np
import pytest
import reportlab
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from gearcat.pipeline.extract.ocr.glyph_book import GlyphBook
from gearcat.pipeline.extract.ocr.ink import components, ink_of, separate

FONTS = Path(reportlab.__file__).parent / "fonts"
GLYPH_PX, FINE, ROW_PX, WIDTH_PX = 20, 4, 44, 220
DIGITS = "0123456789"


def page_of(lines, font, scanned_px):
    """A book of the lines, scanned with digits of this height, and the figure that each makes."""
    face = ImageFont.truetype(FONTS / font, 100)
    _, top, _, bottom = face.getbbox("1")
    face = face.font_variant(size=100 * FINE * GLYPH_PX / (bottom - top))
    size, random = (WIDTH_PX, ROW_PX * len(lines)), Random(0)
    page = Image.new("L", (FINE * size[0], FINE * size[1]), 255)
    for row, line in enumerate(lines):
        place = 40 + random.randrange(8), FINE * (row * ROW_PX + 32) + random.randrange(8)
        ImageDraw.Draw(page).text(place, line, 0, face, "ls")
    small = [round(side * scanned_px / GLYPH_PX) for side in size]
    scan = page.resize(small, Image.Resampling.BOX).filter(ImageFilter.GaussianBlur(0.4))
    scan.save(jpeg := io.BytesIO(), "JPEG", quality=75)
    layers = separate(np.asarray(Image.open(jpeg).resize(size)), GLYPH_PX)
    marks = components(ink_of(layers.contrast, layers.grain, GLYPH_PX))[1].astype(float)
    marks = marks[np.argsort(marks[:, 0])]
    book = GlyphBook(layers.contrast, GLYPH_PX)
    return book, [book.figure(marks[marks[:, 1] // ROW_PX == row]) for row in range(len(lines))]


def readings(taught, asked, font="Vera.ttf", scanned_px=14):
    book, figures = page_of(taught + asked, font, scanned_px)
    for text, figure in zip(taught, figures, strict=False):
        if figure:
            book.learn(figure, text)
    spellings = (figure and book.read(figure) for figure in figures[len(taught) :])
    return [spelling and spelling.text for spelling in spellings]


def numbers(digits, count, seed=0):
    random = Random(seed)
    return ["".join(random.choices(digits, k=4)) for _ in range(count)]


def test_known_digits_are_read_with_their_separators():
    asked = [*numbers(DIGITS, 20, seed=1), "12.5", "0,75", "56 600"]
    read = readings(numbers(DIGITS, 40), asked)
    assert all(text in (printed, None) for text, printed in zip(read, asked, strict=True))
    assert read.count(None) < len(asked) / 4 and any(read[-3:])


@pytest.mark.parametrize("font", ["Vera.ttf", "VeraBd.ttf", "_a______.pfb", "_er_____.pfb"])
@pytest.mark.parametrize("scanned_px", [9, 14])
def test_a_character_never_met_is_not_taken_for_another(font, scanned_px):
    for missing in "35689":
        asked = [f"2{stranger}4" for stranger in missing * 6 + "BSODZGQ"] + ["B24", "S24"]
        taught = numbers(DIGITS.replace(missing, ""), 30)
        assert not any(readings(taught, asked, font, scanned_px))


def test_signs_and_faded_points_are_left_to_the_network():
    asked = ["12 - 18", "12-18", "-125", "72:1", "12 5", "1/2", "12·5", "45°", "1.2.3"]
    assert not any(readings(numbers(DIGITS, 40), asked))


def test_one_wrong_reading_does_not_spread():
    lines = [*numbers(DIGITS.replace("8", ""), 40), "2884", "4882"]
    book, figures = page_of(lines, "Vera.ttf", 14)
    for text, figure in zip([*lines[:-2], "2334"], figures, strict=False):
        book.learn(figure, text)
    assert book.read(figures[-1]) is None
