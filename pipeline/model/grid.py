"""The one table model. A PDF, a scan and OCR text all become this grid of cells."""

from collections.abc import Iterable
from dataclasses import MISSING, dataclass, fields
from typing import Any, Literal, Self

Box = tuple[float, float, float, float]
"""Left, top, right, bottom, from the top left of the page as a viewer shows it (cropped, and
turned by its own rotation entry). Points in a PDF, pixels in an image."""

MAX_CELLS = 250_000
"""A table larger than this is refused."""
MIN_CONFIDENCE = 0.8
"""Text that was read with less is in doubt."""
UNSURE = 0.5
"""The confidence of text that the page casts doubt on: low enough to make a finding."""


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def area_of(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


@dataclass(frozen=True, slots=True)
class Cell:
    """One printed cell. Rows and columns count from 0, pages and lines from 1."""

    row: int
    col: int
    text: str
    """As printed, without its footnote marks. Lines inside one cell are joined by a newline."""
    rowspan: int = 1
    colspan: int = 1
    marks: tuple[str, ...] = ()
    """Footnote marks, such as `*` or `1)`."""
    line: int | None = None
    box: Box | None = None
    confidence: float | None = None
    """From 0 to 1 where the text was read from its ink, or the page casts doubt on it."""
    bold: bool = False
    rule_above: str = ""
    """`#rrggbb` of the rule along the top edge, where that is not the table's usual colour."""
    shaded: bool = False
    """Whether it is filled in where its neighbours are not."""

    def to_json(self) -> dict[str, Any]:
        """The cell's fields, less the optional ones that are unset."""
        return {
            field.name: value
            for field in fields(self)
            if (value := getattr(self, field.name)) != field.default or field.default is MISSING
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        return cls(**_with_tuples(data))


@dataclass(frozen=True, slots=True)
class Table:
    """A table as printed on one page, or in one run of lines. Empty cells may be left out."""

    cells: tuple[Cell, ...]
    page: int | None = None
    line: int | None = None
    box: Box | None = None
    caption: str = ""
    context: tuple[str, ...] = ()
    """The lines of text between the table before and this one, nearest last."""
    header_rows: int = 0
    continues: Literal["", "below", "beside"] = ""
    """How it goes on from the table before: with more rows, or with more columns."""
    file: str = ""
    """The source file's name, where an edition has several."""
    caption_confidence: float | None = None
    """As a cell's `confidence`."""
    context_confidences: tuple[float | None, ...] = ()
    """One for each line of `context`, or none at all if no line has one."""

    @property
    def n_rows(self) -> int:
        return max([cell.row + cell.rowspan for cell in self.cells], default=0)

    @property
    def n_cols(self) -> int:
        return max([cell.col + cell.colspan for cell in self.cells], default=0)

    def rows(self) -> list[list[str]]:
        """The texts by row and column. A merged cell's text stands at its top left."""
        width = self.n_cols
        texts = [[""] * width for _ in range(self.n_rows)]
        for cell in self.cells:
            texts[cell.row][cell.col] = cell.text
        return texts

    def to_json(self) -> dict[str, Any]:
        data = {f.name: getattr(self, f.name) for f in fields(self) if f.name != "cells"}
        if self.caption_confidence is None:
            del data["caption_confidence"]
        if not self.context_confidences:
            del data["context_confidences"]
        return data | {"cells": [cell.to_json() for cell in self.cells]}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        cells = [Cell.from_json(cell) for cell in data["cells"]]
        return cls(**_with_tuples(data | {"cells": cells}))


@dataclass(frozen=True, slots=True)
class Region:
    """A box on a page that a user says holds one table."""

    page: int
    box: Box
    edition: str = ""
    file: str = ""
    """These two confine it to one edition, and to one of its source files."""


@dataclass(frozen=True, slots=True)
class PageFailure:
    """A page that was not read in full. The tables that were found on it are kept."""

    page: int
    message: str


def _with_tuples(data: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(value) if isinstance(value, list) else value for key, value in data.items()}
