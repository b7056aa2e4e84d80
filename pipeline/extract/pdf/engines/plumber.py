"""Ruled tables by pdfplumber's geometry alone, fed from the PDFium pass."""

from typing import Any

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.model.grid import Box, Cell, Table


def plumber_tables(content: PageContent, page_number: int) -> list[Table]:
    """Every closed grid of rules and fill edges, with pdfplumber's default tolerances."""
    # Imported here because it loads pdfminer, which the other engines never need.
    from pdfplumber import table as geometry

    lines = [rule.box for rule in content.rules]
    for left, top, right, bottom in (fill.box for fill in content.fills):
        lines += [(left, y, right, y) for y in (top, bottom)]
        lines += [(x, top, x, bottom) for x in (left, right)]
    snap, join = geometry.DEFAULT_SNAP_TOLERANCE, geometry.DEFAULT_JOIN_TOLERANCE
    edges = geometry.merge_edges([_edge(line) for line in lines], snap, snap, join, join)
    edges = [edge for edge in edges if edge["width"] + edge["height"] >= join]
    boxes = geometry.intersections_to_cells(geometry.edges_to_intersections(edges, snap, snap))
    tables = (_table(grid, content.words, page_number) for grid in geometry.cells_to_tables(boxes))
    return [table for table in tables if any(cell.text for cell in table.cells)]


def _edge(line: Box) -> dict[str, Any]:
    left, top, right, bottom = line
    return {
        "x0": left,
        "x1": right,
        "top": top,
        "doctop": top,
        "bottom": bottom,
        "width": right - left,
        "height": bottom - top,
        "orientation": "h" if right - left >= bottom - top else "v",
    }


def _table(boxes: list[Box], words: list[Word], page_number: int) -> Table:
    xs = sorted({x for box in boxes for x in box[::2]})
    ys = sorted({y for box in boxes for y in box[1::2]})
    cells = []
    for box in sorted(boxes, key=lambda box: (box[1], box[0])):
        inside = [
            word.text
            for word in words
            if box[0] <= (word.box[0] + word.box[2]) / 2 < box[2]
            and box[1] <= (word.box[1] + word.box[3]) / 2 < box[3]
        ]
        row, col = ys.index(box[1]), xs.index(box[0])
        rowspan, colspan = ys.index(box[3]) - row, xs.index(box[2]) - col
        cells.append(Cell(row, col, " ".join(inside), rowspan, colspan, box=box))
    return Table(tuple(cells), page_number, box=(xs[0], ys[0], xs[-1], ys[-1]))
