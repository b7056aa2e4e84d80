"""The array types of this package, and the geometry of boxes held as rows of an array."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.model.grid import Box

Pixels = NDArray[Any]
"""An image, a mask or a map of labels."""
Boxes = NDArray[Any]
"""Rows of left, top, right and bottom."""
Flags = NDArray[np.bool_]


def as_boxes(boxes: list[Box]) -> Boxes:
    return np.array(boxes, float).reshape(-1, 4)


def widths(boxes: Boxes) -> NDArray[Any]:
    return np.asarray(boxes[:, 2] - boxes[:, 0])


def heights(boxes: Boxes) -> NDArray[Any]:
    return np.asarray(boxes[:, 3] - boxes[:, 1])


def transposed(boxes: Boxes) -> Boxes:
    return boxes[:, [1, 0, 3, 2]]


def bounds(boxes: Boxes) -> Box:
    left, top = boxes[:, :2].min(axis=0).tolist()
    right, bottom = boxes[:, 2:].max(axis=0).tolist()
    return left, top, right, bottom


def grown(box: Box, x: float, y: float) -> Box:
    return box[0] - x, box[1] - y, box[2] + x, box[3] + y


def area_of(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def overlapping(boxes: Boxes, box: Box) -> Flags:
    left, top, right, bottom = boxes.T
    return np.asarray((left < box[2]) & (right > box[0]) & (top < box[3]) & (bottom > box[1]))


def centred_in(boxes: Boxes, box: Box) -> Flags:
    return overlapping(np.tile((boxes[:, :2] + boxes[:, 2:]) / 2, 2), box)


def window(box: Box) -> tuple[slice, slice]:
    """The box as an index into an image."""
    left, top, right, bottom = (max(0, round(side)) for side in box)
    return slice(top, bottom), slice(left, right)
