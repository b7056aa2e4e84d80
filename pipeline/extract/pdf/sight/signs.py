"""Signs told by their shape: bars, dots, crosses and ticks, whether drawn or set in type."""

import numpy as np

from gearcat.pipeline.extract.pdf.objects.pdfium import Floats
from gearcat.pipeline.extract.pdf.sight.canvas import Pixels
from gearcat.pipeline.extract.pdf.sight.tolerances import (
    BAR_EM,
    POINT_EM,
    SAME_SOLID,
    SQUARE_ASPECT,
    STROKE_REACH,
)

HALF_INK = 127
ALSO_LETTERS = "○×"


def trimmed(ink: Pixels) -> Pixels:
    """The picture less its blank margins."""
    rows, cols = (np.flatnonzero(ink.max(axis=axis) > HALF_INK) for axis in (1, 0))
    return ink[rows[0] : rows[-1] + 1, cols[0] : cols[-1] + 1] if len(rows) else ink[:0, :0]


def sign_of(ink: Pixels, em_px: float) -> str:
    """The sign that the picture shows, or nothing. A small solid blot is a `.` at any height."""
    mask = trimmed(ink) > HALF_INK
    if not mask.size:
        return ""
    height, width = mask.shape
    dots = (np.diff(mask.any(axis=0).astype(int), prepend=0) > 0).sum()
    if height < POINT_EM * em_px and dots == 3 and mask.any(axis=0).sum() < 4 * height:
        return "…"
    if mask.mean() > 0.6:
        if height < BAR_EM * em_px and width > 1.8 * height:
            return "-"
        if max(height, width) < POINT_EM * em_px:
            return "." if height < 1.5 * width else ""
    # From -1 to 1 across the picture, and down it.
    x, y = np.meshgrid(*((2 * np.arange(n) + 1) / n - 1 for n in (width, height)))
    if _is_tick(mask, y):
        return "✓"
    if max(height, width) > SQUARE_ASPECT * min(height, width):
        return ""
    return _solid(mask, x, y) or _stroked(mask, x, y)


def _solid(mask: np.ndarray, x: Floats, y: Floats) -> str:
    shapes = {
        "●": np.hypot(x, y) <= 1,
        "■": np.abs(x) <= 1,
        "◆": np.abs(x) + np.abs(y) <= 1,
        "▲": 2 * np.abs(x) <= 1 + y,
        "▼": 2 * np.abs(x) <= 1 - y,
    }
    likeness = {sign: (mask & shape).sum() / (mask | shape).sum() for sign, shape in shapes.items()}
    best = max(likeness, key=likeness.__getitem__)
    return best if likeness[best] > SAME_SOLID and mask[len(mask) // 2, mask.shape[1] // 2] else ""


def _stroked(mask: np.ndarray, x: Floats, y: Floats) -> str:
    """The sign whose strokes have all the ink near them, and ink all along them."""
    strokes = {
        "×": np.minimum(np.abs(x - y), np.abs(x + y)) / 2**0.5,
        "+": np.minimum(np.abs(x), np.abs(y)),
        "○": np.abs(np.hypot(x, y) - 0.9),
        "□": np.abs(np.maximum(np.abs(x), np.abs(y)) - 0.9),
    }
    for sign, distance in strokes.items():
        along = distance <= max(0.05, float(distance.min()))
        if (distance[mask] < STROKE_REACH).mean() > 0.93 and mask[along].mean() > 0.6:
            return sign
    return ""


def _is_tick(mask: np.ndarray, y: Floats) -> bool:
    """One stroke that falls from half height to a foot left of the middle, and rises to the top."""
    height, width = mask.shape
    if not mask.any(axis=0).all() or mask.mean() > 0.5 or not 0.5 < width / height < 2:
        return False
    if (np.diff(mask.astype(int), axis=0, prepend=0) > 0).sum() > 1.15 * width:
        return False
    course = (mask * y).sum(axis=0) / mask.sum(axis=0)
    foot = int(course.argmax())
    rise = course[(foot + width) // 2]
    return bool(
        0.12 < foot / width < 0.55
        and -0.45 < course[0] < course[foot] - 0.2
        and course[-1] < -0.6
        and course[-1] + 0.2 < rise < course[foot] - 0.2
    )
