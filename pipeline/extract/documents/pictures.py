"""Pictures of a page with what was found drawn over it."""

import io
from typing import Protocol

from PIL import Image, ImageDraw

from gearcat.pipeline.extract.ocr import is_doubtful
from gearcat.pipeline.model.grid import Box, Cell, Table

LONGEST_SIDE_PX = 2000

OUTLINE = (214, 40, 40, 255)
GRID = (0, 90, 255, 255)
HEADER_TINT = (0, 90, 255, 45)
MERGED_TINT = (0, 170, 60, 45)
DOUBT_TINT = (255, 140, 0, 110)


class Pages(Protocol):
    def size(self, number: int) -> tuple[float, float]: ...

    def picture(self, number: int, area: Box, scale: float) -> Image.Image: ...


def grid_picture(pages: Pages, number: int, tables: list[Table]) -> bytes:
    width, height = pages.size(number)
    scale = LONGEST_SIDE_PX / max(width, height)
    picture = pages.picture(number, (0, 0, width, height), scale)
    pen = ImageDraw.Draw(picture, "RGBA")
    for table in tables:
        for cell in table.cells:
            if cell.box:
                pen.rectangle(_scaled(cell.box, scale), _tint(cell, table), GRID)
        if table.box:
            pen.rectangle(_scaled(table.box, scale, 3), outline=OUTLINE, width=3)
    return _png(picture)


def _tint(cell: Cell, table: Table) -> tuple[int, int, int, int] | None:
    if is_doubtful(cell):
        return DOUBT_TINT
    if cell.row < table.header_rows:
        return HEADER_TINT
    return MERGED_TINT if cell.rowspan * cell.colspan > 1 else None


def _scaled(box: Box, scale: float, grow_px: float = 0) -> Box:
    left, right = sorted((box[0] * scale, box[2] * scale))
    top, bottom = sorted((box[1] * scale, box[3] * scale))
    return left - grow_px, top - grow_px, right + grow_px, bottom + grow_px


def _png(picture: Image.Image) -> bytes:
    buffer = io.BytesIO()
    picture.save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()
