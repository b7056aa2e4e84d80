"""The picture of an excerpt. It is drawn in a worker, where a damaged page costs only itself."""

import io
import math
import statistics
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from PIL import Image, ImageDraw

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.pool import crew, naming
from gearcat.pipeline.extract.documents.sources import Source, identify
from gearcat.pipeline.model.grid import Box, Cell, Table

PIXELS_A_POINT = 2.5
LONGEST_SIDE_PX = 2400
OUTLINE = (214, 40, 40)
MARGIN_PT = 12
PADDING_PX = 6
GAP_PX = 12
GAP_COLOUR = (200, 205, 212)
LEVEL_DEGREES = 0.15
"""Less skew than this is not worth the blur of turning the picture."""


class View(NamedTuple):
    """How a piece of the page was scaled, and turned anticlockwise about its centre."""

    area: Box
    scale: float
    degrees: float
    size_px: tuple[int, int]

    def box_px(self, box: Box) -> Box:
        x, y = (a - b for a, b in zip(_centre(box), _centre(self.area), strict=True))
        cos, sin = math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees))
        x, y = x * cos + y * sin, y * cos - x * sin
        across, down = (box[2] - box[0]) / 2, (box[3] - box[1]) / 2
        if abs(sin) > abs(cos):
            across, down = down, across
        middle_x, middle_y = self.size_px[0] / 2, self.size_px[1] / 2
        left, right = (middle_x + (x + side) * self.scale for side in (-across, across))
        top, bottom = (middle_y + (y + side) * self.scale for side in (-down, down))
        return left, top, right, bottom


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
    image, view = _upright(source, table.page, cells, whole_page=rows is None)
    boxes = {cell: view.box_px(cell.box) for cell in cells if cell.box}
    pen = ImageDraw.Draw(image)
    for place in marked:
        if box := _box_at(boxes, *place):
            pen.rectangle(_grown(box, 2), outline=OUTLINE, width=3)
    if rows is not None:
        image = _stacked([image.crop(strip) for strip in _strips(boxes, rows, image.size)])
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()


def _upright(
    source: Source, page: int, cells: list[Cell], whole_page: bool
) -> tuple[Image.Image, View]:
    from gearcat.pipeline.extract.documents.image_file import ImageFile
    from gearcat.pipeline.extract.documents.pdf_file import PdfFile

    with closing(PdfFile(source) if source.kind == "pdf" else ImageFile(source)) as pages:
        unit = pages.units_a_point(page)
        area: Box = (0, 0, *pages.size(page))
        if not whole_page:
            area = _within(_grown(_union(c.box for c in cells if c.box), MARGIN_PT * unit), area)
        longest = max(area[2] - area[0], area[3] - area[1])
        scale = min(PIXELS_A_POINT / unit, LONGEST_SIDE_PX / longest)
        image = pages.picture(page, area, scale).convert("RGB")
    degrees = _row_degrees(cells)
    image = image.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")
    return image, View(area, scale, degrees, image.size)


def _row_degrees(cells: list[Cell]) -> float:
    """The direction in which the table's rows run on the page, clockwise from the right."""
    steps = []
    single = sorted((c for c in cells if c.rowspan == 1), key=lambda cell: (cell.row, cell.col))
    for _, row in groupby(single, lambda cell: cell.row):
        centres = [_centre(cell.box) for cell in row if cell.box]
        if len(centres) > 1:
            steps.append(
                [last - first for first, last in zip(centres[0], centres[-1], strict=True)]
            )
    if not steps:
        return 0
    right, down = map(sum, zip(*steps, strict=True))
    quarter = 90 * round(math.degrees(math.atan2(down, right)) / 90)
    skews = ((math.degrees(math.atan2(y, x)) - quarter + 180) % 360 - 180 for x, y in steps)
    skew = statistics.median(skews)
    return quarter + (skew if abs(skew) >= LEVEL_DEGREES else 0)


def _box_at(boxes: dict[Cell, Box], row: int, col: int) -> Box | None:
    """An empty cell has no box of its own, and lies where its row and its column cross."""
    for cell, box in boxes.items():
        if 0 <= row - cell.row < cell.rowspan and 0 <= col - cell.col < cell.colspan:
            return box
    beside = [box for cell, box in boxes.items() if cell.row == row and cell.rowspan == 1]
    above = [box for cell, box in boxes.items() if cell.col == col and cell.colspan == 1]
    if not (beside and above):
        return None
    wide, tall = _union(beside), _union(above)
    return tall[0], wide[1], tall[2], wide[3]


def _strips(boxes: dict[Cell, Box], rows: Sequence[int], size_px: tuple[int, int]) -> Iterator[Box]:
    """One for each run of rows that follow each other."""
    left, _, right, _ = _union(boxes.values())
    for _, numbered in groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        run = {row for _, row in numbered}
        inside = [b for c, b in boxes.items() if {c.row, c.row + c.rowspan - 1} <= run]
        if inside:
            _, top, _, bottom = _union(inside)
            yield _within(_grown((left, top, right, bottom), PADDING_PX), (0, 0, *size_px))


def _stacked(strips: list[Image.Image]) -> Image.Image:
    height = sum(strip.height + GAP_PX for strip in strips) - GAP_PX
    image = Image.new("RGB", (strips[0].width, height), GAP_COLOUR)
    top = 0
    for strip in strips:
        image.paste(strip, (0, top))
        top += strip.height + GAP_PX
    return image


def _centre(box: Box) -> tuple[float, float]:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def _union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def _within(box: Box, limit: Box) -> Box:
    return (
        max(box[0], limit[0]),
        max(box[1], limit[1]),
        min(box[2], limit[2]),
        min(box[3], limit[3]),
    )
