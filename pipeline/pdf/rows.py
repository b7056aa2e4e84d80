"""Which printed lines begin a row, and which only carry on the text of the row before."""

import re
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from pipeline.pdf.phrases import Line, Phrase

LEADING_EM = 1.42
"""The lines of one cell are no further apart than this."""
TIGHTER = 0.86
"""Lines this much closer than the table's rows belong together."""
INTERLEAVED_EM = 0.85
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


def group_rows(strips: list[Strip], widths: dict[int, float], em: float) -> list[list[Strip]]:
    """The lines of each row. `widths` is how wide the text of each column runs."""
    numeric = 3 * sum(strip.has_figures for strip in strips) >= len(strips)
    full = [
        strip.has_figures if numeric else len(strip.cells) > 1 and 0 in strip.cells
        for strip in strips
    ]
    steps = [b.y - a.y for a, b in pairwise(strips)]
    between = [step for step, pair in zip(steps, pairwise(full), strict=True) if all(pair)]
    pitch = median(between) if between and numeric else _row_pitch(steps, em)
    rows = [[strips[0]]]
    for index, strip in enumerate(strips[1:], 1):
        row, step = rows[-1], steps[index - 1]
        has_record = any(full[index - len(row) : index])
        if strip.ruled_above or (numeric and full[index] and has_record and _collide(row, strip)):
            joined = False
        elif step < INTERLEAVED_EM * em:
            joined = not (full[index] and has_record and _collide(row, strip))
        elif step > LEADING_EM * em:
            joined = False
        elif step < TIGHTER * pitch:
            joined = not (full[index] and has_record and numeric)
        elif full[index] and has_record:
            joined = not numeric and _all_carry_on(row, strip)
        else:
            following = strips[index + 1] if index + 1 < len(strips) else None
            joined = _wraps(row, strip, following, widths, has_record)
        if joined:
            row.append(strip)
        else:
            rows.append([strip])
    return rows


def _row_pitch(steps: list[float], em: float) -> float:
    """Where rows of text are set wider than their lines, the wider step."""
    wide = [step for step in steps if step > 1.2 * min(steps) and step > 1.3 * em]
    return median(wide) if len(wide) >= 2 else min(steps, default=em)


def _collide(row: list[Strip], strip: Strip) -> bool:
    return any(col in other.cells for other in row for col in strip.cells)


def _last(row: list[Strip], col: int) -> Line | None:
    return next((strip.cells[col] for strip in reversed(row) if col in strip.cells), None)


def _all_carry_on(row: list[Strip], strip: Strip) -> bool:
    above = _last(row, 0)
    return above is not None and carries_on(above, strip.cells[0])


def _wraps(
    row: list[Strip],
    strip: Strip,
    following: Strip | None,
    widths: dict[int, float],
    has_record: bool,
) -> bool:
    """Whether a line goes on from the row above, where the spacing does not tell."""
    pairs = [(col, _last(row, col), line) for col, line in strip.cells.items()]
    shared = [(col, above, line) for col, above, line in pairs if above]
    if not shared:
        return False
    col, above, line = shared[0]
    if col:
        return not above[0].is_figure or carries_on(above, line)
    if above[0].bold != line[0].bold or above[-1].text.endswith(":") or line[0].is_figure:
        return False
    if carries_on(above, line):
        return True
    indent = line[0].left - above[0].left
    if not _is_full(above, line[0], widths[0]) or indent < -line[0].size / 4:
        return False
    if not has_record:
        # The first item under a heading is indented like the items after it.
        after = following.cells.get(0) if following else None
        return not (after and indent > line[0].size / 4 and abs(after[0].left - line[0].left) < 1)
    after = following.cells.get(0) if following else None
    heads_next = after and (
        after[0].left > line[0].left + line[0].size / 4 or carries_on(line, after)
    )
    return not heads_next and (indent > line[0].size / 4 or not line[-1].text.endswith(":"))


def _is_full(above: Line, below: Phrase, width: float) -> bool:
    """Whether the first word below would not have fitted on the line above."""
    first = below.words[0].box
    words = sum(len(phrase.words) for phrase in above)
    return words > 1 and above[-1].right - above[0].left + first[2] - first[0] > 0.9 * width
