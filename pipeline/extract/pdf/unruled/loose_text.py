"""The lines of loose text on a page, and the rules and gaps between them."""

from bisect import bisect_left
from dataclasses import dataclass, field
from statistics import median

from gearcat.pipeline.extract.pdf.alignment.columns import Column, find_columns
from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    FULL_RULE_SHARE,
    RULE_INDENT_SHARE,
    SAMPLE_LINES,
    WIDEST_STEP_EM,
)
from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase
from gearcat.pipeline.extract.pdf.words.prose import is_long
from gearcat.pipeline.model.grid import Box


@dataclass(slots=True)
class Sheet:
    """The lines of a page or of one side of it, and what stands between them."""

    lines: list[Line]
    ys: list[float]
    level: list[Segment]
    obstacles: list[Box]
    known_columns: dict[range, list[Column]] = field(default_factory=dict)

    def columns(self, run: range) -> list[Column]:
        """Those of a long stretch's first and last lines, which spares reading it at every step."""
        if run not in self.known_columns:
            lines = self.lines[run.start : run.stop]
            del lines[SAMPLE_LINES:-SAMPLE_LINES]
            self.known_columns[run] = find_columns(lines)
        return self.known_columns[run]

    def step(self, index: int) -> float:
        """From the line before to this one."""
        return self.ys[index] - self.ys[index - 1]

    def em(self, index: int) -> float:
        return self.lines[index][0].size

    def phrases(self, run: range) -> list[Phrase]:
        return [phrase for index in run for phrase in self.lines[index]]

    def pitch(self, run: range) -> float | None:
        return median(map(self.step, run[1:])) if len(run) > 1 else None

    def is_blocked(self, index: int, left: float, right: float) -> bool:
        """Whether a wide gap or other matter lies between the line before and this one."""
        above, below = self.ys[index - 1], self.ys[index]
        return below - above > WIDEST_STEP_EM * self.em(index) or any(
            above < (box[1] + box[3]) / 2 < below and box[0] < right and left < box[2]
            for box in self.obstacles
        )


def has_full_rule(
    level: list[Segment], top: float, bottom: float, left: float, right: float
) -> bool:
    """Whether rules between two heights run across nearly all of this width, from its left."""
    lengths: dict[int, float] = {}
    for rule in level[bisect_left(level, (top,)) : bisect_left(level, (bottom,))]:
        along = max(0, min(right, rule.end) - max(left, rule.start))
        if round(rule.at) in lengths or (
            along and rule.start < left + RULE_INDENT_SHARE * (right - left)
        ):
            lengths[round(rule.at)] = lengths.get(round(rule.at), 0) + along
    return max(lengths.values(), default=0) >= FULL_RULE_SHARE * (right - left)


def is_sentence(line: Line, width: float) -> bool:
    return (
        line[-1].right - line[0].left > 0.7 * width
        and is_long(line[-1])
        and line[-1].text.count(" ") > 7
    )
