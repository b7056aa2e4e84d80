"""Figures that a page shows and its tables do not hold."""

import re

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.extract.pdf.tables.tolerances import (
    DRAWING_SHAPES,
    FEWEST_GRIDDED,
    FEWEST_IN_LINE,
    FIGURE_SHARE,
    IN_LINE,
    MANY_FIGURES,
)
from gearcat.pipeline.extract.pdf.words.cells import within, word_boxes
from gearcat.pipeline.model.grid import Table

NUMBER = re.compile(r"[-–−+]?\d[\d.,]*[;:]?")


def in_rows_and_columns(boxes: Floats) -> Floats:
    """The boxes that each stand in a row of others and in a column of others."""
    reach = IN_LINE * quantile(boxes[:, 3] - boxes[:, 1]) if len(boxes) else 0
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
