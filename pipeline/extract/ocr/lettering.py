"""Telling lettering from drawings by the way its marks line up, with no model and no OpenCV."""

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, heights, transposed, widths
from gearcat.pipeline.extract.ocr.tolerances import (
    ALIGNED_SHARE,
    BASELINE_SHARE,
    CAPITAL_PERCENTILE,
    COLUMNS_APART,
    FEWEST_CELLS,
    LEAST_CELL_SHARE,
    LETTER_GAP_SHARE,
    LIKE_HEIGHT,
    MOST_WORDS,
    OVERLAP_SHARE,
    PLAIN_TABLE_CELLS,
    ROW_PITCH,
    WIDEST_RUN,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile


def neighbours(marks: Boxes) -> tuple[Boxes, Boxes]:
    """The marks in reading order, and for each whether it goes on the word of the one before."""
    marks = marks[(widths(marks) < WIDEST_RUN * heights(marks)) & (heights(marks) > 0)]
    if len(marks) < 2:
        return marks, np.zeros(len(marks), bool)
    band = np.round(marks[:, 3] / (1.5 * BASELINE_SHARE * quantile(heights(marks))))
    marks = marks[np.lexsort((marks[:, 0], band))]
    a, b = marks[:-1], marks[1:]
    tall, short = np.maximum(heights(a), heights(b)), np.minimum(heights(a), heights(b))
    gap = (b[:, 0] - a[:, 2]) / tall
    joined = (
        (gap > -OVERLAP_SHARE)
        & (gap < LETTER_GAP_SHARE)
        & (tall < LIKE_HEIGHT * short)
        & (np.abs(a[:, 3] - b[:, 3]) < BASELINE_SHARE * tall)
    )
    return marks, np.r_[False, joined]


def letters(marks: Boxes) -> Boxes:
    """The marks that have a like one beside them."""
    ordered, joined = neighbours(marks)
    return np.asarray(ordered[joined | np.roll(joined, -1)])


def runs_down(marks: Boxes) -> bool:
    """Whether most of the lettering runs up or down the page."""
    return len(letters(transposed(marks))) > 1.2 * len(letters(marks))


def glyph_height(found: Boxes) -> float:
    """The height of a digit or a capital. Ink weighs in, so that specks do not."""
    sizes = np.sort(heights(found))
    weight = np.cumsum(sizes)
    return float(sizes[np.searchsorted(weight, weight[-1] * CAPITAL_PERCENTILE / 100)])


def word_boxes(marks: Boxes) -> Boxes:
    """Runs of like marks, and single marks as long as a word."""
    ordered, joined = neighbours(marks)
    if not len(ordered):
        return ordered
    starts = np.flatnonzero(~joined)
    words = np.hstack(
        [np.minimum.reduceat(ordered[:, :2], starts), np.maximum.reduceat(ordered[:, 2:], starts)]
    )
    several = np.diff(np.r_[starts, len(ordered)]) > 1
    return np.asarray(words[np.where(several, 0.9, 1.3) * heights(words) < widths(words)])


def table_cells(marks: Boxes) -> Boxes:
    """The words that stand in rows and columns, whichever way up. None if they are too few."""
    if runs_down(marks):
        return transposed(_cells(word_boxes(transposed(marks))))
    return _cells(word_boxes(marks))


def _cells(words: Boxes) -> Boxes:
    """The corners of rectangles of words: two in one row, over two in a row close below."""
    words = words[np.argsort(words[:, 3])][:MOST_WORDS].astype(np.float32)
    if len(words) < FEWEST_CELLS:
        return words[:0]
    left, _, right, bottom = words.T
    size = heights(words)[:, None]
    like = np.abs(size - size.T) < BASELINE_SHARE * size
    drop = bottom[None] - bottom[:, None]
    apart = np.maximum(left[None] - right[:, None], left[:, None] - right[None])
    beside = like & (np.abs(drop) < ALIGNED_SHARE * size) & (apart > COLUMNS_APART * size)
    offset = np.minimum.reduce([np.abs(x[None] - x[:, None]) for x in (left, right, left + right)])
    under = like & (drop > 1.2 * size) & (drop < ROW_PITCH * size) & (offset < ALIGNED_SHARE * size)
    below = np.where(under.any(axis=1), under.argmax(axis=1), -1)
    has = below >= 0
    corner = has & (beside & has[None] & beside[below][:, below]).any(axis=1)
    deep = corner & corner[below]
    chosen = np.zeros(len(words), bool)
    for rows in (deep, below[deep], below[below[deep]]):
        chosen[rows] = True
    enough = np.clip(LEAST_CELL_SHARE * len(words), FEWEST_CELLS, PLAIN_TABLE_CELLS)
    return words[chosen] if chosen.sum() >= enough else words[:0]
