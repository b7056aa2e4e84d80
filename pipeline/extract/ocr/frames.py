"""What OCR read on a straightened sheet, and the way back from there to the page."""

import json
from dataclasses import dataclass, field, fields, replace
from operator import attrgetter
from typing import Any, Self

import numpy as np

from gearcat.pipeline.extract.ocr.arrays import Boxes, Pixels, as_boxes
from gearcat.pipeline.extract.pdf.content import PageContent, Rule, Word
from gearcat.pipeline.model.grid import Box, Table


@dataclass(slots=True)
class Scan:
    content: PageContent
    """Level and upright, in the sheet's own pixels."""
    to_page: Pixels
    """3 × 3, from the sheet to the picture, or to the page that the picture shows."""
    notices: list[str] = field(default_factory=list)
    """What could not be read, as sentences for the user."""

    @property
    def is_square(self) -> bool:
        """Whether the sheet is only the page at another scale."""
        return bool(abs(self.to_page[0, 1]) < 1e-9 and self.to_page[0, 0] > 0)

    def to_bytes(self) -> bytes:
        content = self.content
        words, rules = _rows(content.words, Word), _rows(content.rules, Rule)
        size, matrix = (content.width, content.height), self.to_page.tolist()
        return json.dumps([size, words, rules, content.figures, matrix, self.notices]).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        (width, height), words, rules, figures, matrix, notices = json.loads(data)
        content = PageContent(
            width,
            height,
            words=[Word(*_tuples(word)) for word in words],
            rules=[Rule(*_tuples(rule)) for rule in rules],
            figures=_tuples(figures),
        )
        return cls(content, np.array(matrix), notices)


def moved_boxes(boxes: Boxes, matrix: Pixels) -> Boxes:
    """Each box keeps its middle and its size, so that those of a skewed page do not overlap."""
    middles = (boxes[:, :2] + boxes[:, 2:]) / 2 @ matrix[:2, :2].T + matrix[:2, 2]
    halves = (boxes[:, 2:] - boxes[:, :2]) / 2 * _scale(matrix)
    if _turn(matrix) % 180:
        halves = halves[:, ::-1]
    return np.hstack([middles - halves, middles + halves])


def moved_words(words: list[Word], matrix: Pixels) -> list[Word]:
    scale, turn = _scale(matrix), _turn(matrix)
    return [
        replace(
            word,
            box=box,
            size=word.size * scale,
            turn=(word.turn + turn) % 360,
            edges=tuple(edge * scale for edge in word.edges),
        )
        for word, box in zip(words, _moved([word.box for word in words], matrix), strict=True)
    ]


def moved_content(content: PageContent, matrix: Pixels) -> PageContent:
    boxes = _moved([rule.box for rule in content.rules], matrix)
    return replace(
        content,
        words=moved_words(content.words, matrix),
        rules=[Rule(box, rule.colour) for box, rule in zip(boxes, content.rules, strict=True)],
        figures=_moved(content.figures, matrix),
    )


def moved_table(table: Table, matrix: Pixels) -> Table:
    def move(box: Box | None) -> Box | None:
        return box and tuple(moved_boxes(as_boxes([box]), matrix)[0].round(2).tolist())

    cells = tuple(replace(cell, box=move(cell.box)) for cell in table.cells)
    return replace(table, cells=cells, box=move(table.box))


def _moved(boxes: list[Box], matrix: Pixels) -> list[Box]:
    return list(map(tuple, moved_boxes(as_boxes(boxes), matrix).tolist()))


def _scale(matrix: Pixels) -> float:
    return float(np.hypot(matrix[0, 0], matrix[1, 0]))


def _turn(matrix: Pixels) -> int:
    """Degrees clockwise, to the nearest right angle."""
    return round(float(np.degrees(np.arctan2(matrix[1, 0], matrix[0, 0]))) / 90) % 4 * 90


def _rows(items: list[Any], kind: type) -> list[tuple[Any, ...]]:
    return list(map(attrgetter(*(each.name for each in fields(kind))), items))


def _tuples(values: list[Any]) -> list[Any]:
    return [tuple(value) if isinstance(value, list) else value for value in values]
