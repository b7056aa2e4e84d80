"""A page as a picture, turned so that its table is upright, and where its boxes fall on that."""

import io
import math
import statistics
from contextlib import closing
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from gearcat.pipeline.extract.documents import tasks
from gearcat.pipeline.extract.documents.pool import crew, naming
from gearcat.pipeline.extract.documents.sources import Source, identify
from gearcat.pipeline.model.grid import Box, Cell

PIXELS_A_POINT = 2.5
LONGEST_SIDE_PX = 2400
MARGIN_PT = 12
PAGES_KEPT = 16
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


class PagePicture(NamedTuple):
    png: bytes
    view: View


def page_picture(path: Path, page: int, degrees: float = 0) -> PagePicture:
    """It is drawn in a worker, where a damaged page costs only itself."""
    # Showing a page copies no text out of it.
    return _kept_picture(identify(path, ignore_permissions=True), page, degrees)


@lru_cache(maxsize=PAGES_KEPT)
def _kept_picture(source: Source, page: int, degrees: float) -> PagePicture:
    with crew() as (worker,), naming(source, page):
        return worker.call(_draw, source, page, degrees)


def page_count(path: Path) -> int:
    """0 for a source that has no pictures, such as a workbook."""
    source = identify(path, ignore_permissions=True)
    if not source.has_pages:
        return 0
    with crew() as (worker,), naming(source):
        return worker.call(tasks.count_pages, source)


def _draw(source: Source, page: int, degrees: float) -> PagePicture:
    image, view = rendered(source, page, degrees)
    buffer = io.BytesIO()
    image.save(buffer, "PNG", compress_level=1)
    return PagePicture(buffer.getvalue(), view)


def rendered(
    source: Source, page: int, degrees: float, around: Box | None = None
) -> tuple[Image.Image, View]:
    from gearcat.pipeline.extract.documents.image_file import ImageFile
    from gearcat.pipeline.extract.documents.pdf_file import PdfFile

    with closing(PdfFile(source) if source.kind == "pdf" else ImageFile(source)) as pages:
        unit = pages.units_a_point(page)
        area: Box = (0, 0, *pages.size(page))
        if around:
            area = within(grown(around, MARGIN_PT * unit), area)
        longest = max(area[2] - area[0], area[3] - area[1])
        scale = min(PIXELS_A_POINT / unit, LONGEST_SIDE_PX / longest)
        image = pages.picture(page, area, scale).convert("RGB")
    image = image.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white")
    return image, View(area, scale, degrees, image.size)


def row_degrees(cells: list[Cell]) -> float:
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


def _centre(box: Box) -> tuple[float, float]:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def within(box: Box, limit: Box) -> Box:
    return (
        max(box[0], limit[0]),
        max(box[1], limit[1]),
        min(box[2], limit[2]),
        min(box[3], limit[3]),
    )
