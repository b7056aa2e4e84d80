"""Whether a glyph looks like the digit that the text layer calls it.

This is the quick check that spares nearly all fonts the OCR network. Its specimens are the digits
of the fonts that every PDF reader has.
"""

import ctypes
from functools import cache

import numpy as np
import pypdfium2
from pypdfium2 import raw

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Pixels
from gearcat.pipeline.extract.pdf.sight.signs import HALF_INK, trimmed
from gearcat.pipeline.extract.pdf.sight.tolerances import GLYPH_EM_PX, LEAST_LIKENESS, NARROW_ONE

SPECIMEN_FONTS = (
    *(b"Helvetica", b"Helvetica-Bold", b"Helvetica-Oblique", b"Helvetica-BoldOblique"),
    *(b"Times-Roman", b"Times-Bold", b"Times-Italic", b"Courier", b"Courier-Bold"),
)
ROWS, COLUMNS = 14, 10


def looks_like(ink: Pixels, digit: str) -> bool:
    """Whether no other digit is more like the glyph. A 1 that has no foot is told by its width."""
    if not (ink := trimmed(ink)).size:
        return False
    if digit == "1" and _is_stem(ink):
        return True
    likeness = _specimens() @ _features(ink)
    return bool(likeness.argmax() % 10 == int(digit) and likeness.max() > LEAST_LIKENESS)


def _is_stem(ink: Pixels) -> bool:
    """Whether it is narrow, and its lower half is one upright stroke."""
    lower = ink[len(ink) // 2 :] > HALF_INK
    upright = lower.all(axis=0).sum() >= lower.any(axis=0).sum() - 1
    return bool(upright and ink.shape[1] < NARROW_ONE * len(ink))


def _features(ink: Pixels) -> Floats:
    """The glyph blurred onto a small grid, less its mean, at length one."""
    grid = _blur(len(ink), ROWS) @ ink @ _blur(ink.shape[1], COLUMNS).T
    grid = grid.ravel() - grid.mean()
    return np.asarray(grid / max(float(grid @ grid) ** 0.5, 1e-9))


@cache
def _blur(pixels: int, steps: int) -> Floats:
    places = (np.arange(pixels) + 0.5 - pixels / 2) / pixels * steps
    return np.exp(-((places - (np.arange(steps) + 0.5 - steps / 2)[:, None]) ** 2))


@cache
def _specimens() -> Floats:
    em, found = GLYPH_EM_PX, []
    with pypdfium2.PdfDocument.new() as pdf:
        page = pdf.new_page(10 * em, len(SPECIMEN_FONTS) * em)
        for row, font in enumerate(SPECIMEN_FONTS):
            for digit in range(10):
                text = raw.FPDFPageObj_NewTextObj(pdf, font, em)
                raw.FPDFText_SetText(text, (ctypes.c_ushort * 2)(ord("0") + digit, 0))
                raw.FPDFPageObj_Transform(text, 1, 0, 0, 1, (digit + 0.1) * em, (row + 0.1) * em)
                raw.FPDFPage_InsertObject(page, text)
        canvas = Canvas(page, [])
        sheet = 255 - canvas.picture(canvas.area, 1).pixels
    for font, line in zip(SPECIMEN_FONTS[::-1], np.split(sheet, len(SPECIMEN_FONTS)), strict=True):
        for digit, glyph in enumerate(map(trimmed, np.split(line, 10, axis=1))):
            # Stretched to the grid, a 1 that leans or has no foot is a 7.
            like_seven = digit == 1 and (_is_stem(glyph) or font.endswith((b"Oblique", b"Italic")))
            found.append(_features(glyph) * (not like_seven))
    return np.array(found)
