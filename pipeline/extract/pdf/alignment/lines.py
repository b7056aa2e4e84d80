"""A printed line with its phrases in their columns, and whether wording goes on below."""

import re
from dataclasses import dataclass

from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase

OPEN_ENDING = re.compile(r"(?:[-,/&(–]|\b(?:and|or|of|for|the|in|to|with|by|on|from|per))$")


@dataclass(slots=True)
class Strip:
    """One printed line, with its phrases by the column in which they start."""

    y: float
    cells: dict[int, Line]
    ruled_above: bool = False

    @property
    def has_figures(self) -> bool:
        return any(line[0].is_figure for col, line in self.cells.items() if col)


def carries_on(above: Line, below: Line) -> bool:
    """Whether the wording shows that `below` is the rest of `above`."""
    start = below[0].text
    if above[0].bold != below[0].bold or above[-1].text.endswith(":"):
        return False
    lower = start[:1].islower() and not above[0].text[:1].islower()
    return (
        lower
        or start[:1] in "(["
        or bool(OPEN_ENDING.search(above[-1].text) and len(above[-1].text) > 1)
    )


def is_full(above: Line, below: Phrase, width: float) -> bool:
    """Whether the first word below would not have fitted on the line above."""
    first = below.words[0].box
    words = sum(len(phrase.words) for phrase in above)
    return words > 1 and above[-1].right - above[0].left + first[2] - first[0] > 0.9 * width
