"""Whether a picture is worth OCR."""

from gearcat.pipeline.extract.ocr.arrays import Pixels, heights, transposed
from gearcat.pipeline.extract.ocr.ink import rough_ink, rough_marks
from gearcat.pipeline.extract.ocr.lettering import table_cells, word_boxes
from gearcat.pipeline.extract.ocr.tolerances import PAGE_WORDS, SMALLEST_GLYPH_PX


def shows_table(gray: Pixels, *, is_page: bool) -> bool:
    """Words in rows and columns. A whole scanned page may be skewed, so there any text will do."""
    marks = rough_marks(rough_ink(gray))
    marks = marks[
        (heights(marks) >= SMALLEST_GLYPH_PX) | (heights(transposed(marks)) >= SMALLEST_GLYPH_PX)
    ]
    if is_page and max(len(word_boxes(marks)), len(word_boxes(transposed(marks)))) >= PAGE_WORDS:
        return True
    return len(table_cells(marks)) > 0
