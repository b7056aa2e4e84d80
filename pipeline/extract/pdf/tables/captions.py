"""The caption of a table, and the lines of text that lead up to it."""

from dataclasses import replace

from gearcat.pipeline.extract.pdf.alignment.lines import LEADING_EM
from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase, group_lines, line_text
from gearcat.pipeline.extract.pdf.words.prose import CAPTION
from gearcat.pipeline.model.grid import Box, Table

CONTEXT_LINES = 12
CAPTION_LINES = 4
CAPTION_REACH_EM = 4.0
CAPTION_WORDS = 25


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
        )[-CONTEXT_LINES:]
        caption = table.caption or _caption(lines, box)
        result.append(replace(table, caption=caption, context=tuple(map(line_text, lines))))
    return result


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2]


def _caption(lines: list[Line], box: Box) -> str:
    """A numbered caption close above the table, or else the nearest title."""
    near = [[p for p in line if p.right > box[0] - p.size and p.left < box[2]] for line in lines]
    near = [line for line in near if line][-CAPTION_LINES:]
    if not near or box[1] - near[-1][0].bottom > CAPTION_REACH_EM * near[-1][0].size:
        return ""
    texts = [line_text(line) for line in near]
    for index in reversed(range(len(texts))):
        if CAPTION.match(texts[index]):
            return " ".join(texts[index:])
    first = len(near) - 1
    while first and _is_one_title(near[first - 1], near[first]):
        first -= 1
    title = " ".join(texts[first:])
    is_prose = len(title.split()) > CAPTION_WORDS or (title.endswith(".") and title[0].islower())
    return "" if is_prose else title


def _is_one_title(above: Line, below: Line) -> bool:
    a, b = above[0], below[0]
    alike = len(above) == len(below) == 1 and a.size == b.size and a.bold == b.bold
    return alike and b.y - a.y <= LEADING_EM * a.size
