"""The picture of an excerpt. It is drawn in a worker, where a damaged page costs only itself."""

import io
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from PIL import Image, ImageDraw

from gearcat.evidence.page_pictures import grown, rendered, row_degrees, within
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.pool import crew, naming
from gearcat.pipeline.extract.documents.sources import Source, identify
from gearcat.pipeline.model.grid import Box, Cell, Table, enclosing

OUTLINE = (214, 40, 40)
PADDING_PX = 6
GAP_PX = 12
GAP_COLOUR = (200, 205, 212)


def picture(
    path: Path, table: Table, marked: Collection[tuple[int, int]], rows: Sequence[int] | None
) -> bytes:
    """Those rows of the table over its whole width, or with None the whole page."""
    source = identify(path, ignore_permissions=True)  # Showing a page copies no text out of it.
    with crew() as (worker,), naming(source, table.page):
        return worker.call(_draw, source, table, marked, rows)


def _draw(
    source: Source, table: Table, marked: Collection[tuple[int, int]], rows: Sequence[int] | None
) -> bytes:
    cells = [cell for cell in table.cells if cell.box]
    if not (cells and table.page):
        raise InputError("the engine that read this table did not say where its cells are.")
    around = None if rows is None else enclosing(cell.box for cell in cells if cell.box)
    image, view = rendered(source, table.page, row_degrees(cells), around)
    boxes = {cell: view.box_px(cell.box) for cell in cells if cell.box}
    pen = ImageDraw.Draw(image)
    for place in marked:
        if box := _box_at(boxes, *place):
            pen.rectangle(grown(box, 2), outline=OUTLINE, width=3)
    if rows is not None:
        image = _stacked([image.crop(strip) for strip in _strips(boxes, rows, image.size)])
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()


def _box_at(boxes: dict[Cell, Box], row: int, col: int) -> Box | None:
    """An empty cell has no box of its own, and lies where its row and its column cross."""
    for cell, box in boxes.items():
        if 0 <= row - cell.row < cell.rowspan and 0 <= col - cell.col < cell.colspan:
            return box
    beside = [box for cell, box in boxes.items() if cell.row == row and cell.rowspan == 1]
    above = [box for cell, box in boxes.items() if cell.col == col and cell.colspan == 1]
    if not (beside and above):
        return None
    wide, tall = enclosing(beside), enclosing(above)
    return tall[0], wide[1], tall[2], wide[3]


def _strips(boxes: dict[Cell, Box], rows: Sequence[int], size_px: tuple[int, int]) -> Iterator[Box]:
    """One for each run of rows that follow each other."""
    left, _, right, _ = enclosing(boxes.values())
    for _, numbered in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        run = {row for _, row in numbered}
        inside = [b for c, b in boxes.items() if {c.row, c.row + c.rowspan - 1} <= run]
        if inside:
            _, top, _, bottom = enclosing(inside)
            yield within(grown((left, top, right, bottom), PADDING_PX), (0, 0, *size_px))


def _stacked(strips: list[Image.Image]) -> Image.Image:
    height = sum(strip.height + GAP_PX for strip in strips) - GAP_PX
    image = Image.new("RGB", (strips[0].width, height), GAP_COLOUR)
    top = 0
    for strip in strips:
        image.paste(strip, (0, top))
        top += strip.height + GAP_PX
    return image
