"""What is printed on a page, as plain data. PDFium and OCR both produce it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gearcat.pipeline.model.grid import Box

BLACK = "#000000"
WHITE = "#ffffff"
EDGE = ""
"""The colour of a rule that is only the edge of some shading."""


@dataclass(slots=True)
class Word:
    """Glyphs with no space between them. OCR may also give a phrase with its spaces."""

    text: str
    box: Box
    size: float
    """The type size, in the units of the box. For OCR, the height of the line."""
    bold: bool = False
    confidence: float | None = None
    turn: int = 0
    """Degrees clockwise from upright: 90 reads down the page, and 270 up it."""
    edges: tuple[float, ...] = ()
    """How far along the word each character starts, so that a rule can cut it."""
    spaced: bool = False
    """Whether the file itself puts a space between the word before and this one."""
    stretched: bool = False
    """Whether that space is one of a justified line, however wide."""
    certainty: float | None = None
    """As `confidence`, for a word whose box is exact but whose glyphs were told by their ink."""
    cut: bool = False
    """Whether its text runs on unseen, so that what follows it is another's."""

    @property
    def sureness(self) -> float | None:
        return self.certainty if self.confidence is None else self.confidence


@dataclass(slots=True)
class Rule:
    """A level or plumb line. Its box is its centre line, so it has no height or no width."""

    box: Box
    colour: str = BLACK

    @property
    def horizontal(self) -> bool:
        return self.box[2] - self.box[0] >= self.box[3] - self.box[1]


class Segment(NamedTuple):
    """A level or plumb line: where it lies, and how far it runs."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Fill:
    """A shaded rectangle."""

    box: Box
    colour: str


@dataclass(slots=True)
class PageContent:
    """One page, in the coordinates of `grid.Box`: points or pixels."""

    width: float
    height: float
    words: list[Word] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    fills: list[Fill] = field(default_factory=list)
    images: list[Box] = field(default_factory=list)
    unmapped: list[Box] = field(default_factory=list)
    """Glyphs that have no usable Unicode. They are in no word."""
    figures: list[Box] = field(default_factory=list)
    """Curved and slanted paths: drawings, charts, and glyphs drawn as outlines."""
    specks: list[Box] = field(default_factory=list)
    """Paths too small to be either a rule or a figure."""
