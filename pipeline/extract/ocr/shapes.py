"""What the shapes of the ink say for themselves: a witness beside the network's reading."""

import re
from dataclasses import replace
from itertools import pairwise

import cv2
import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, bounds, heights, widths, window
from gearcat.pipeline.extract.ocr.ink import block
from gearcat.pipeline.extract.ocr.models import Spelling
from gearcat.pipeline.extract.ocr.pieces import text_height
from gearcat.pipeline.extract.ocr.tolerances import (
    COMMA_DROP,
    DISPUTED,
    DOT_SHARE,
    EM_DASH,
    EN_DASH,
    FAINTEST_INK,
    NARROWEST_DIGIT,
    POINT_DROP,
    RAISED,
    SAME_TYPE,
    SEEN,
    SHORTEST_COMMA,
    SLASH_SLOPE,
    SLASH_STRAIGHTNESS,
    SMALLEST_BLOT,
    SMALLEST_MARK,
    SMALLEST_PICTOGRAM,
    SURE,
    TALLEST_PRIME,
    THICKEST_DASH,
    WIDEST_LETTER,
    X_HEIGHT_SHARE,
)
from gearcat.pipeline.extract.pdf.objects.values import quantile
from gearcat.pipeline.extract.pdf.words.phrases import IDEOGRAPH
from gearcat.pipeline.model.grid import Box

DIGITS = re.compile(r"[-+]?\d+(?:[.,:]\d+)*")
SPECK_IN_THOUSANDS = re.compile(r"(?<=\d):(?=\d{3}(?!\d))")
NUMBER = re.compile(r"[-+]?\d+(?:[.,]\d+)*")
TALL_CHARACTER = re.compile(r"[^acegmnopqrsuvwxyz\W]|[(/\[%]")


def stacked(marks: Boxes) -> Boxes:
    """One box for the marks that stand over each other, as the parts of a broken glyph do."""
    starts = np.flatnonzero(np.r_[True, marks[1:, 0] >= np.maximum.accumulate(marks[:-1, 2]) - 1])
    return np.hstack(
        [np.minimum.reduceat(marks[:, :2], starts), np.maximum.reduceat(marks[:, 2:], starts)]
    )


def lone_sign(marks: Boxes, contrast: Pixels, glyph: float) -> str:
    """A dash, slash or bullet that stands alone. The network has no line to measure it by."""
    box = bounds(marks)
    wide, high = (box[2] - box[0]) / glyph, (box[3] - box[1]) / glyph
    if high < THICKEST_DASH and wide > 1.3 * high:
        if len(marks) == 1:
            return "-" if wide < EN_DASH else "–" if wide < EM_DASH else "—"
        if widths(marks).min() <= 1.4 * heights(marks).max():
            return "." * len(marks)
        is_spaced = (marks[1:, 0] - marks[:-1, 2]).min() > widths(marks).max()
        return (" " * bool(is_spaced)).join("-" * len(marks))
    ink = contrast[window(box)]
    if len(marks) == 1 and high < TALLEST_PRIME and 0.4 * high < wide < 0.8 * high:
        return "'"
    y, x = np.nonzero(ink > 0.6 * ink.max())
    if wide > high + 0.15 or not (len(x) and x.std() and y.std()):
        return ""
    straightness = -np.corrcoef(x, y)[0, 1]
    if straightness > SLASH_STRAIGHTNESS and x.std() > SLASH_SLOPE * y.std():
        return "/"
    is_solid = len(x) > 0.68 * ink.size and ink[len(ink) // 2, ink.shape[1] // 2] > 0.8 * ink.max()
    return "•" if len(marks) == 1 and high - wide < 0.15 and is_solid else ""


def measures(text: str, marks: Boxes, glyph: float) -> tuple[float, float]:
    """The height of a digit in this type, and the baseline."""
    tall = marks[heights(marks) > 0.55 * heights(marks).max()]
    baseline = float(np.sort(tall[:, 3])[int(0.4 * (len(tall) - 1))])
    height = baseline - float(tall[:, 1].min())
    if IDEOGRAPH.search(text):
        _, top, _, bottom = bounds(marks)
        height, baseline = 0.78 * (bottom - top), bottom - 0.1 * (bottom - top)
    elif not TALL_CHARACTER.search(text):
        height /= X_HEIGHT_SHARE
    is_usual = abs(height / glyph - 1) < SAME_TYPE or height < 0.4 * glyph
    return glyph if is_usual else height, baseline


def fits(text: str, marks: Boxes, glyph: float) -> bool:
    """Whether a number has as many digits and points as the ink shows. Other text always fits."""
    if not NUMBER.fullmatch(text := text.replace(" ", "")):
        return True
    digits, points, height = _parts(marks, glyph)
    count, separators = sum(map(str.isdigit, text)), text.count(".") + text.count(",")
    most = np.ceil(widths(digits) / (NARROWEST_DIGIT * height) - 0.45).clip(1).sum()
    wide = (widths(digits) > 0.2 * height).sum()
    if (
        not wide <= count <= max(most, (heights(marks) > SMALLEST_MARK * height).sum())
        or len(points) > separators
    ):
        return False
    # A point may touch its digit, but then it leaves no clear space.
    is_spaced = (digits[1:, 0] - digits[:-1, 2] > 0.4 * height).any()
    return not (separators and is_spaced and len(marks) == len(digits))


def separator(point: Box, digits: Boxes, contrast: Pixels, height: float) -> str:
    """A comma hangs below the line, a point does not, and a colon has a dot above. Or nothing."""
    if _has_dot_above(point, contrast, height):
        return ":"
    drop = _drop(point, digits, contrast, height)
    if drop > COMMA_DROP and point[3] - point[1] > SHORTEST_COMMA * height:
        return ","
    return "." if drop < POINT_DROP else ""


def with_separators(spelling: Spelling, marks: Boxes, contrast: Pixels, glyph: float) -> Spelling:
    """The network is often unsure of a point, a comma or a colon between digits."""
    text, scores = list(spelling.text), list(spelling.scores)
    places = [index for index, char in enumerate(text) if char in ".,:"]
    if places and DIGITS.fullmatch(spelling.text.replace(" ", "")):
        digits, points, height = _parts(marks, glyph)
        colons = colon_places(spelling, marks, contrast, glyph)
        for index in colons:
            # Dust over a point looks the same, so only in x:1 does the ink overrule the network.
            if text[index] == ":" or text[index + 1 :] == ["1"]:
                text[index], scores[index] = ":", max(scores[index], SEEN)
            else:
                scores[index] = min(scores[index], DISPUTED)
        places = [index for index in places if text[index] != ":"]
        low = [p for p in points.tolist() if not _has_dot_above(p, contrast, height)]
        for index, point in zip(places, low, strict=False) if len(low) == len(places) else ():
            seen = separator(point, digits, contrast, height)
            if seen == "," or seen == text[index]:
                text[index], scores[index] = seen, max(scores[index], SEEN)
    for at in (found.start() for found in SPECK_IN_THOUSANDS.finditer("".join(text))):
        if scores[at] < SURE and not colon_places(spelling, marks, contrast, glyph):
            text[at], scores[at + 1] = " ", min(scores[at + 1], DISPUTED)
    return replace(spelling, text="".join(text), scores=tuple(scores))


def colon_places(spelling: Spelling, marks: Boxes, contrast: Pixels, glyph: float) -> list[int]:
    """The separators at which a gap between digits holds two dots, however pale."""
    digits, _, height = _parts(marks, glyph)
    places = [index for index, char in enumerate(spelling.text) if char in ".,:"]
    found = []
    for before, after in pairwise(digits.tolist()):
        foot = min(before[3], after[3])
        gap = before[2] + 1, foot - 0.22 * height, after[0] - 1, foot
        nearest = min(places, key=lambda at: abs(spelling.places[at] - (gap[0] + gap[2]) / 2))
        is_there = gap[0] - 0.4 * height < spelling.places[nearest] < gap[2] + 0.4 * height
        if is_there and gap[2] - gap[0] > 0.1 * height and _has_dot_above(gap, contrast, height):
            found.append(nearest)
    return found


def _has_dot_above(point: Box, contrast: Pixels, height: float) -> bool:
    """Whether a spot as strong as the point stands over it, clear of the digits on both sides."""
    rows, cols = window(point)
    own = contrast[rows, cols]
    x = cols.start + int(own.max(axis=0).argmax())
    reach = max(2, round(0.13 * height))
    above = contrast[window((x - reach, point[3] - 0.85 * height, x + reach + 1, point[1]))]
    if above.shape[1] <= 2 * reach or len(above) < 4 or own.max() < FAINTEST_INK / 2:
        return False
    middle = above[:, reach]
    at = int(middle[: round(0.5 * height)].argmax())
    around = above[at, :reach].min(), above[at, reach + 1 :].min(), middle[at:].min()
    return bool(middle[at] > DOT_SHARE * own.max() and max(around) < DOT_SHARE * middle[at])


def skips_a_glyph(spelling: Spelling, marks: Boxes, glyph: float) -> bool:
    """Whether a mark went unspelled. The network passes over the letters that it does not know."""
    tall = marks[heights(marks) > 0.6 * text_height(marks, glyph)]
    if len(spelling.text.replace(" ", "")) >= len(tall) or IDEOGRAPH.search(spelling.text):
        return False
    places = np.array(
        [at for at, char in zip(spelling.places, spelling.text, strict=True) if char != " "]
    )
    near = (places > tall[:, :1] - 0.2 * glyph) & (places < tall[:, 2:3] + 0.2 * glyph)
    return not near.any(axis=1).all()


def reads_a_speck(spelling: Spelling, marks: Boxes, glyph: float) -> bool:
    """Whether a digit of a number was read where no mark is tall enough for one."""
    if not NUMBER.fullmatch(spelling.text):
        return False
    height = text_height(marks, glyph)
    tall, reach = marks[heights(marks) > SMALLEST_MARK * height], NARROWEST_DIGIT * height
    places = np.array(spelling.places)[list(map(str.isdigit, spelling.text))]
    return not ((places > tall[:, :1] - reach) & (places < tall[:, 2:3] + reach)).any(axis=0).all()


def is_pictogram_sized(marks: Boxes, glyph: float) -> bool:
    """Whether there is one large mark, where a title would have several."""
    return bool(
        (np.minimum(widths(marks), heights(marks)) >= SMALLEST_PICTOGRAM * glyph).sum() == 1
    )


def is_crowded(spelling: Spelling, marks: Boxes, glyph: float) -> bool:
    """Whether a mark is too wide for the characters that were read in it."""
    places = np.array(spelling.places)
    read = ((places > marks[:, :1]) & (places < marks[:, 2:3])).sum(axis=1).clip(1)
    return bool((widths(marks) > WIDEST_LETTER * text_height(marks, glyph) * read).any())


def is_blotted(marks: Boxes, contrast: Pixels, glyph: float) -> bool:
    """Whether some ink is thicker than any stroke. The network reads a blot as a sure 0."""
    ink = contrast[window(bounds(marks))]
    side = SMALLEST_BLOT * max(text_height(marks, glyph), len(ink))
    solid = cv2.erode(ink, block(side, side), borderValue=0)
    return bool(solid.max() > 0.6 * ink.max())


def _drop(point: Box, digits: Boxes, contrast: Pixels, height: float) -> float:
    """How far the middle of a point's ink lies below the baseline, to a fraction of a pixel."""
    foot = round(quantile(digits[:, 3]))
    top, bottom = round(foot - 0.3 * height), round(foot + 0.3 * height)

    def profile(box: Box) -> Pixels:
        return np.asarray(contrast[window((box[0], top, box[2], bottom))].max(axis=1), float)

    beside = np.maximum.reduce([profile(digit) for digit in digits.tolist()])
    baseline = np.minimum(beside / max(quantile(beside[: foot - top]), 1), 1).sum()
    own = profile(point)
    own = np.maximum(own - 0.2 * own.max(), 1e-6)
    return float(np.arange(0.5, len(own)) @ own / own.sum() - baseline) / height


def raised_tail(marks: Boxes, glyph: float) -> int:
    """Where a footnote mark or a power begins among the marks. Their number if none does."""
    height = max(text_height(marks[:2], glyph), 0.8 * glyph)
    tall = marks[heights(marks) > 0.5 * height]
    if len(marks) < 2 or not len(tall):
        return len(marks)
    baseline = quantile(tall[: max(1, len(tall) // 2), 3])
    raised = marks[:, 3] < baseline - RAISED * height
    # The bracket of a raised "1)" hangs lower than its digit.
    hangs = (marks[1:, 3] < baseline - 0.05 * height) & (marks[1:, 1] <= marks[:-1, 1] + 1)
    raised[1:] |= raised[:-1] & hangs & (heights(marks[:-1]) > SMALLEST_MARK * height)
    start = len(marks) - int(np.argmin(raised[::-1]))
    if start == len(marks) or heights(marks[start:]).max() < SMALLEST_MARK * height:
        return len(marks)
    return start


def _parts(marks: Boxes, glyph: float) -> tuple[Boxes, Boxes, float]:
    """The marks that are as tall as digits, the points between them, and the digits' height."""
    height = text_height(marks, glyph)
    digits = marks[heights(marks) > 0.7 * height]
    if not len(digits):
        return marks, marks[:0], height
    foot = quantile(digits[:, 3])
    low = (marks[:, 1] > foot - 0.35 * height) & (marks[:, 3] > foot - 0.12 * height)
    between = (marks[:, 0] > digits[0, 0]) & (marks[:, 2] < digits[-1, 2])
    return digits, marks[low & between], height
