"""The geometry of many boxes at once."""

from collections.abc import Iterable
from itertools import starmap
from struct import Struct

import numpy as np

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats, Indices
from gearcat.pipeline.extract.pdf.objects.tolerances import MOST_PAIRS
from gearcat.pipeline.model.grid import Box

_packed = Struct("4d").pack


def rows_of(boxes: Iterable[Box]) -> Floats:
    """Six times as fast as `np.array` on tuples."""
    return np.frombuffer(bytearray().join(starmap(_packed, boxes))).reshape(-1, 4)


def around(boxes: Floats, margin: float = 0) -> Box:
    left, top = (boxes[:, :2].min(axis=0) - margin).tolist()
    right, bottom = (boxes[:, 2:].max(axis=0) + margin).tolist()
    return left, top, right, bottom


def padded(boxes: Floats, x: Floats | float, y: Floats | float) -> Floats:
    left, top, right, bottom = boxes.T
    return np.array([left - x, top - y, right + x, bottom + y]).T


def sides_of(boxes: Floats) -> tuple[Floats, Floats]:
    """The short and the long side of each box."""
    width, height = boxes[:, 2] - boxes[:, 0], boxes[:, 3] - boxes[:, 1]
    return np.minimum(width, height), np.maximum(width, height)


def joined(boxes: Floats, starts: Indices) -> Floats:
    """The box of each run of boxes."""
    corners = np.minimum.reduceat(boxes[:, :2], starts), np.maximum.reduceat(boxes[:, 2:], starts)
    return np.hstack(corners)


def meeting(a: Floats, b: Floats) -> np.ndarray:
    """Whether each box of `a` overlaps each of `b`."""
    left, top, right, bottom = a.T[:, :, None]
    return np.asarray((left < b[:, 2]) & (right > b[:, 0]) & (top < b[:, 3]) & (bottom > b[:, 1]))


def middles(boxes: Floats) -> Floats:
    """Boxes with no size, at the middles of these."""
    points = (boxes[:, :2] + boxes[:, 2:]) / 2
    return np.concatenate([points, points], axis=1)


def overlaps(boxes: Floats) -> tuple[Indices, Indices]:
    """The pairs that overlap. Each box is held only against those that start beside it."""
    order = np.argsort(boxes[:, 1], kind="stable")
    left, top, right, bottom = boxes[order].T
    counts = np.searchsorted(top, bottom) - np.arange(len(top)) - 1
    counts = np.minimum(np.maximum(counts, 0), MOST_PAIRS // max(len(top), 1))
    a = np.repeat(np.arange(len(top)), counts)
    b = a + 1 + np.arange(len(a)) - np.repeat(np.cumsum(counts) - counts, counts)
    met = (left[a] < right[b]) & (left[b] < right[a])
    return order[a[met]], order[b[met]]


def clusters(boxes: Floats) -> list[list[int]]:
    """The numbers of the boxes that hang together by their overlaps."""
    groups = {index: [index] for index in range(len(boxes))}
    for a, b in zip(*(side.tolist() for side in overlaps(boxes)), strict=True):
        if groups[a] is not groups[b]:
            small, large = sorted((groups[a], groups[b]), key=len)
            large += small
            groups.update(dict.fromkeys(small, large))
    return [group for index, group in groups.items() if group[0] == index]
