"""Figures that a page shows and its tables do not hold."""

import re

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.words.cells import within, word_boxes
from gearcat.pipeline.model.grid import Table

IN_LINE = 0.25
"""Of a word's height. Words whose feet, edges or middles are this close stand in line."""
FEWEST_IN_LINE = 3
"""Words of a row or a column. The two ends of any dimension stand in line."""
FEWEST_GRIDDED = 18
"""Figures in rows and columns. Fewer line up by chance, in a drawing or on a chart."""
MANY_FIGURES = 30
"""On a page with no table, so many figures are reported however they stand."""
FIGURE_SHARE = 0.3
"""Of such a page's words. Running text has fewer figures."""
DRAWING_SHAPES = 20
"""A page with more curves has a drawing or a chart, which accounts for scattered figures."""

NUMBER = re.compile(r"[-–−+]?\d[\d.,]*[;:]?")


def in_rows_and_columns(boxes: Floats) -> Floats:
    """The boxes that each stand in a row of others and in a column of others."""
    reach = IN_LINE * float(np.median(boxes[:, 3] - boxes[:, 1])) if len(boxes) else 0
    while len(boxes):
        left, _, right, bottom = boxes.T
        columns = [_in_line(x, reach) for x in (left, right, (left + right) / 2)]
        if (kept := _in_line(bottom, reach) & np.any(columns, axis=0)).all():
            break
        boxes = boxes[kept]
    return boxes


def _in_line(places: Floats, reach: float) -> np.ndarray:
    ordered = np.sort(places)
    near = np.searchsorted(ordered, places + reach) - np.searchsorted(ordered, places - reach)
    return np.asarray(near >= FEWEST_IN_LINE)


def loose_figures(content: PageContent, tables: list[Table]) -> Floats:
    """The boxes of figures that look like a table that was missed. Mostly there are none."""
    boxes = word_boxes(content.words)
    free = np.ones(len(boxes), bool)
    for box in (table.box for table in tables if table.box):
        free &= ~within(boxes, box)
    boxes = boxes[
        [n for n in np.flatnonzero(free).tolist() if NUMBER.fullmatch(content.words[n].text)]
    ]
    if len(boxes) < FEWEST_GRIDDED:
        return boxes[:0]
    many = len(boxes) >= max(MANY_FIGURES, FIGURE_SHARE * len(free))
    if many and not tables and len(content.figures) < DRAWING_SHAPES:
        return boxes
    gridded = in_rows_and_columns(boxes)
    return gridded if len(gridded) >= max(FEWEST_GRIDDED, len(boxes) / 2) else boxes[:0]
