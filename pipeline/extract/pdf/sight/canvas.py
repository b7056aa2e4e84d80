"""Pictures of a page with only some of its text. What a text adds to the picture is its ink."""

import ctypes
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from itertools import repeat
from math import ceil, floor

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import raw

from gearcat.pipeline.extract.pdf.objects import pdfium as native
from gearcat.pipeline.extract.pdf.objects.layers import Layer
from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.sight.tolerances import MOST_PIXELS
from gearcat.pipeline.model.grid import Box

Pixels = NDArray[np.uint8]


@dataclass(frozen=True, slots=True)
class Picture:
    pixels: Pixels
    scale: float
    """Pixels a point."""
    left: int
    top: int
    """Its first pixel, counted on a picture of the whole page."""

    def at(self, x: Floats, y: Floats) -> Pixels:
        """The pixels at these places of the page, or the nearest that it has."""
        height, width = self.pixels.shape
        rows = _bounded(y * self.scale - self.top, height)
        cols = _bounded(x * self.scale - self.left, width)
        return np.asarray(self.pixels.ravel()[rows * width + cols])

    def across(self, boxes: Floats, shares: tuple[float, ...]) -> Pixels:
        """For each box, the pixels at these shares of its width and of its height."""
        left, top, right, bottom = boxes.T
        steps = np.array(shares)[:, None]
        x, y = left + (right - left) * steps, top + (bottom - top) * steps
        return self.at(x[None], y[:, None]).reshape(len(shares) ** 2, len(boxes))

    def under(self, box: Box) -> Pixels:
        left, top, right, bottom = _in_pixels(box, self.scale)
        rows = slice(max(0, top - self.top), max(0, bottom - self.top))
        return self.pixels[rows, max(0, left - self.left) : max(0, right - self.left)]

    def less(self, other: "Picture") -> "Picture":
        """How far each pixel differs from a picture that takes in this one, in any channel."""
        top, left = self.top - other.top, self.left - other.left
        ground = other.pixels[top : top + len(self.pixels), left : left + self.pixels.shape[1]]
        change = np.maximum(self.pixels, ground)
        change -= np.minimum(self.pixels, ground)
        if change.ndim == 3:
            change = np.maximum(np.maximum(change[..., 0], change[..., 1]), change[..., 2])
        return Picture(change, self.scale, self.left, self.top)


class Canvas:
    """A page whose objects can be left out. `restore` must be called before others render it."""

    def __init__(
        self,
        page: pypdfium2.PdfPage,
        layers: list[Layer],
        slanted: Set[int] = frozenset(),
        lines: Sequence[int] = (),
    ) -> None:
        self.page, self.layers = page, layers
        width, height = page.get_size()
        self.area: Box = (0, 0, width, height)
        self._shown = {text for layer in layers for text in layer.texts}
        self._every = frozenset(self._shown)
        self.level_texts = self._every - slanted
        self._pictures: list[int] = []
        self._lines, self._has_lines = lines, True

    def switch_off(self, pictures: list[int]) -> None:
        self._pictures += pictures
        _switch(pictures, on=False)

    def restore(self) -> None:
        _switch(self._pictures, on=True)
        self._show(self._every, lines=True)

    def _show(self, texts: Set[int], *, lines: bool) -> None:
        if lines != self._has_lines:
            _switch(self._lines, on=lines)
            self._has_lines = lines
        _switch(texts - self._shown, on=True)
        _switch(self._shown - texts, on=False)
        self._shown = set(texts)

    @staticmethod
    def possible_scale(area: Box, scale: float) -> float:
        size = max((area[2] - area[0]) * (area[3] - area[1]), 1)
        return min(scale, float((MOST_PIXELS / size) ** 0.5))

    def picture(
        self,
        area: Box,
        scale: float,
        texts: Iterable[int] = (),
        *,
        colour: bool = False,
        lines: bool = True,
    ) -> Picture:
        """The area with these text objects and no others.

        Thin `lines` are half the cost of a page, and hide no text.
        """
        area = (
            max(area[0], 0),
            max(area[1], 0),
            min(area[2], self.area[2]),
            min(area[3], self.area[3]),
        )
        scale = self.possible_scale(area, scale)
        left, top, right, bottom = _in_pixels(area, scale)
        width, height = max(right - left, 1), max(bottom - top, 1)
        pixels = np.empty((height, width, 4) if colour else (height, width), np.uint8)
        form = raw.FPDFBitmap_BGRx if colour else raw.FPDFBitmap_Gray
        buffer = ctypes.c_void_p(pixels.ctypes.data)
        bitmap = raw.FPDFBitmap_CreateEx(width, height, form, buffer, pixels.strides[0])
        pixels.fill(255)
        matrix, clip = (
            raw.FS_MATRIX(scale, 0, 0, scale, -left, -top),
            raw.FS_RECTF(0, 0, width, height),
        )
        self._show(set(texts), lines=lines)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, self.page.raw, matrix, clip, 0)
        raw.FPDFBitmap_Destroy(bitmap)
        return Picture(pixels, scale, left, top)

    def ink(self, area: Box, scale: float, texts: Iterable[int]) -> Pixels:
        """What these text objects print in the area, from 0 for nothing to 255 at its fullest."""
        shown = self.picture(area, scale, texts, lines=False)
        change = shown.less(self.picture(area, scale, lines=False)).pixels
        return (change * (255 / max(int(change.max()), 1))).astype(np.uint8)


def _switch(objects: Iterable[int], *, on: bool) -> None:
    native.of_each(native.set_active, objects, repeat(int(on)))


def _in_pixels(box: Box, scale: float) -> tuple[int, int, int, int]:
    return floor(box[0] * scale), floor(box[1] * scale), ceil(box[2] * scale), ceil(box[3] * scale)


def _bounded(places: Floats, count: int) -> Indices:
    return np.minimum(np.maximum(places.astype(np.int64), 0), count - 1)
