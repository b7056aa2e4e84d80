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

FEW_BOXES = 40
"""Up to this many, a list is quicker than an array."""


def as_boxes(boxes: list[Box]) -> Boxes:
    return np.array(boxes, float).reshape(-1, 4)


def widths(boxes: Boxes) -> NDArray[Any]:
    return np.asarray(boxes[:, 2] - boxes[:, 0])


def heights(boxes: Boxes) -> NDArray[Any]:
    return np.asarray(boxes[:, 3] - boxes[:, 1])


def transposed(boxes: Boxes) -> Boxes:
    return boxes[:, [1, 0, 3, 2]]


def bounds(boxes: Boxes) -> Box:
    if len(boxes) > FEW_BOXES:
        boxes = np.array([boxes.min(axis=0), boxes.max(axis=0)])
    lefts, tops, rights, bottoms = boxes.T.tolist()
    return min(lefts), min(tops), max(rights), max(bottoms)


def grown(box: Box, x: float, y: float) -> Box:
    return box[0] - x, box[1] - y, box[2] + x, box[3] + y


def overlapping(boxes: Boxes, box: Box) -> Flags:
    left, top, right, bottom = boxes.T
    return np.asarray((left < box[2]) & (right > box[0]) & (top < box[3]) & (bottom > box[1]))


def centred_in(boxes: Boxes, box: Box) -> Flags:
    return overlapping(np.tile((boxes[:, :2] + boxes[:, 2:]) / 2, 2), box)


def window(box: Box) -> tuple[slice, slice]:
    """The box as an index into an image."""
    left, top, right, bottom = map(round, box)
    return slice(max(0, top), max(0, bottom)), slice(max(0, left), max(0, right))
