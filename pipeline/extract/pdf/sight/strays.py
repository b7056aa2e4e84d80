"""Ink in a table that no text explains: drawn signs, and lettering in outlines."""

from dataclasses import replace
from itertools import compress

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.objects.boxes import (
    around,
    clusters,
    meeting,
    middles,
    padded,
    rows_of,
)
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.sight.canvas import Canvas, Pixels
from gearcat.pipeline.extract.pdf.sight.fonts import Spell
from gearcat.pipeline.extract.pdf.sight.signs import HALF_INK, sign_of
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    BY_SHAPE,
    CELL_RIM_EM,
    FAINT_LEVELS,
    LINE_EM_PX,
    LONGEST_BAR_EM,
    MARK_GAP_EM,
    SHORTEST_BAR_EM,
    SIGN_GAP_EM,
    TALLEST_MARK_EM,
)
from gearcat.pipeline.model.grid import UNSURE, Box, Table

UNKNOWN = "\ufffd"


def with_strays_read(
    content: PageContent, tables: list[Table], canvas: Canvas, spell: Spell
) -> PageContent | None:
    """The page with such ink as words, and no longer as paths. None if its tables have none."""
    if not tables:
        return None
    bars = [box for rule in content.rules if (box := rule.box)[1] == box[3]]
    shapes = rows_of([*content.figures, *content.specks, *content.images, *bars])
    shapes = np.vstack([shapes, rows_of([fill.box for fill in content.fills])])
    boxes = rows_of([word.box for word in content.words])
    found: list[Word] = []
    for table in (table for table in tables if table.box):
        own = meeting(middles(boxes), rows_of([table.box or canvas.area]))[:, 0]
        sizes = sorted([word.size for word in compress(content.words, own.tolist())])
        if sizes and not content.words[own.argmax()].turn % 180:
            em = sizes[len(sizes) // 2]
            marks = _marks(shapes, len(content.figures), table, boxes[own], em)
            for group in clusters(padded(marks, MARK_GAP_EM * em / 2, em / 10)):
                found += _read(around(marks[group]), em, content.words, boxes, canvas, spell)
    if not found:
        return None
    read = padded(rows_of([word.box for word in found]), 1, 1)

    def are_left(shapes: list[Box]) -> list[bool]:
        rows = rows_of(shapes)[:, None]
        held = ((read[:, :2] <= rows[..., :2]) & (read[:, 2:] >= rows[..., 2:])).all(axis=2)
        return list(np.logical_not(np.any(held, axis=1)).tolist())

    return replace(
        content,
        words=content.words + found,
        figures=list(compress(content.figures, are_left(content.figures))),
        rules=list(compress(content.rules, are_left([rule.box for rule in content.rules]))),
        fills=list(compress(content.fills, are_left([fill.box for fill in content.fills]))),
    )


def _marks(shapes: Floats, figures: int, table: Table, words: Floats, em: float) -> Floats:
    """The shapes of a glyph's size that stand free in a cell. The first ones are `figures`."""
    width, height = (shapes[:, 2:] - shapes[:, :2]).T
    is_figure = np.arange(len(shapes)) < figures
    inside = meeting(middles(shapes), padded(rows_of([table.box or (0, 0, 0, 0)]), em, 0))[:, 0]
    small = (height < TALLEST_MARK_EM * em) & (
        (width < LONGEST_BAR_EM * em) | (is_figure & (height > em / 3))
    )
    marks: Floats = shapes[inside & small]
    if not len(marks):
        return marks
    cells = rows_of([cell.box for cell in table.cells if cell.box])
    cells[cells[:, 0] == cells[:, 0].min(), 0] -= em
    rooms = padded(cells, -CELL_RIM_EM * em, -CELL_RIM_EM * em)
    drawings = shapes[inside & is_figure & ~small]
    rooms = rooms[~meeting(rooms, middles(drawings)).any(axis=1)]
    marks = marks[meeting(middles(marks), rooms).any(axis=1)]
    # A bar over or under a word belongs to it, as that of a fraction does.
    return np.asarray(marks[~meeting(middles(marks), padded(words, 0, em / 5)).any(axis=1)])


def _read(
    box: Box, em: float, words: list[Word], boxes: Floats, canvas: Canvas, spell: Spell
) -> list[Word]:
    """The word that a group of marks makes, set on the line of the word beside it."""
    ink = _free_ink(box, em, canvas) if box[3] - box[1] < TALLEST_MARK_EM * em else None
    if ink is None:
        return []
    left, y, right = box[0], (box[1] + box[3]) / 2, box[2]
    reach = SIGN_GAP_EM * em
    near = meeting(boxes, rows_of([(left - reach, y, right + reach, y)]))[:, 0]
    beside = [words[n] for n in np.flatnonzero(near).tolist()]
    top, bottom = beside[0].box[1::2] if beside else (y - em / 2, y + em / 2)
    text, certainty = sign_of(ink, LINE_EM_PX), BY_SHAPE
    if text == "-" and not SHORTEST_BAR_EM * em < right - left < LONGEST_BAR_EM * em:
        return []
    if text == "×" and not beside:
        text = "✗"
    elif text == "." and (not beside or y < (top + 2 * bottom) / 3):
        text = "·" if beside else "●"
    elif not text:
        if box[3] - box[1] < em / 4:
            return []
        text, certainty = spelled(ink, spell)
    if text in ("-", "+", ".", "×"):
        for word in (word for word in beside if word.text[0].isdigit() or word.text[-1].isdigit()):
            # It is part of that number, so no space is left between them.
            if word.box[0] > left:
                right = word.box[0]
            elif word.box[2] > left - reach / 2:
                left = word.box[2]
    return [Word(text, (left, top, right, bottom), bottom - top, certainty=certainty)]


def _free_ink(box: Box, em: float, canvas: Canvas) -> Pixels | None:
    """The ink in the box. None if it is faint, or only a piece of something larger."""
    area = around(rows_of([box]), em / 6)
    pixels = canvas.picture(area, LINE_EM_PX / em).pixels.astype(int)
    rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
    change = np.abs(pixels - np.sort(rim)[len(rim) // 2])
    if change.max() < FAINT_LEVELS / 2:
        return None
    ink = (change * 255 // change.max()).astype(np.uint8)
    # A rule that runs past the mark is not of it.
    ink[(ink > HALF_INK).all(axis=1)] = 0
    ink[:, (ink > HALF_INK).all(axis=0)] = 0
    touches = max(ink[[0, -1]].max(), ink[:, [0, -1]].max()) > HALF_INK
    return None if touches or ink.max() <= HALF_INK else ink


def spelled(ink: Pixels, spell: Spell) -> tuple[str, float]:
    rise = max(0, (LINE_EM_PX - len(ink)) // 2) + 2
    text, scores = spell(255 - np.pad(ink, [(rise,), (LINE_EM_PX // 8,)]))
    certainty = min((s for char, s in zip(text, scores, strict=True) if char != " "), default=0)
    # For a lone symbol, OCR offers the nearest letter.
    if len(text := text.strip()) < 2 and not text.isdigit():
        certainty = min(certainty, UNSURE)
    return text or UNKNOWN, round(certainty, 3)
