"""The caption of a table, and the lines of text that lead up to it."""

from dataclasses import replace
from itertools import chain

from gearcat.pipeline.extract.pdf.alignment.tolerances import LEADING_EM
from gearcat.pipeline.extract.pdf.tables.tolerances import (
    CAPTION_LINES,
    CAPTION_REACH_EM,
    CAPTION_WORDS,
    CONTEXT_LINES,
    TITLE_LINES,
)
from gearcat.pipeline.extract.pdf.words.phrases import (
    Line,
    Phrase,
    group_lines,
    least_sure,
    line_text,
)
from gearcat.pipeline.extract.pdf.words.prose import CAPTION
from gearcat.pipeline.model.grid import Box, Table


def with_context(tables: list[Table], loose: list[Phrase]) -> list[Table]:
    """Give each table the `loose` text between it and the table above it."""
    boxes = [table.box for table in tables if table.box]
    result = []
    for table, box in zip(tables, boxes, strict=True):
        above = [other[3] for other in boxes if other[3] <= box[1] + 1 and _overlap(other, box)]
        start = max(above, default=float("-inf"))
        beside = [
            other
            for other in boxes
            if other[1] < box[3] and box[1] < other[3] and not _overlap(other, box)
        ]
        lines = group_lines(
            phrase
            for phrase in loose
            if start < phrase.y < box[1]
            and not any(other[0] < phrase.x < other[2] for other in beside)
        )
        near = lines[-CONTEXT_LINES:]
        lines = _titles(lines[:-CONTEXT_LINES], is_first=not above) + near
        if not table.caption and (caption := _caption(near, box)):
            text, sure = " ".join(map(line_text, caption)), least_sure(chain(*caption))
            table = replace(table, caption=text, caption_confidence=sure)
        scores = tuple(map(least_sure, lines))
        scores = scores if any(score is not None for score in scores) else ()
        result.append(
            replace(table, context=tuple(map(line_text, lines)), context_confidences=scores)
        )
    return result


def _titles(far: list[Line], *, is_first: bool) -> list[Line]:
    """Of the lines far above a table: the page's running head, and those in the largest type."""
    sizes = [max(phrase.size for phrase in line) for line in far]
    largest = sorted(range(len(far)), key=lambda n: -sizes[n])[:TITLE_LINES]
    return [line for n, line in enumerate(far) if n in largest or (is_first and n < TITLE_LINES)]


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2]


def _caption(lines: list[Line], box: Box) -> list[Line]:
    """A numbered caption close above the table, or else the nearest title."""
    near = [[p for p in line if p.right > box[0] - p.size and p.left < box[2]] for line in lines]
    near = [line for line in near if line][-CAPTION_LINES:]
    if not near or box[1] - near[-1][0].bottom > CAPTION_REACH_EM * near[-1][0].size:
        return []
    texts = [line_text(line) for line in near]
    for index in reversed(range(len(texts))):
        if CAPTION.match(texts[index]):
            return near[index:]
    first = len(near) - 1
    while first and _is_one_title(near[first - 1], near[first]):
        first -= 1
    title = " ".join(texts[first:])
    is_prose = len(title.split()) > CAPTION_WORDS or (title.endswith(".") and title[0].islower())
    return [] if is_prose else near[first:]


def _is_one_title(above: Line, below: Line) -> bool:
    a, b = above[0], below[0]
    alike = len(above) == len(below) == 1 and a.size == b.size and a.bold == b.bold
    return alike and b.y - a.y <= LEADING_EM * a.size
