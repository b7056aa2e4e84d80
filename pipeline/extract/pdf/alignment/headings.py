"""The header of an unruled table: headings that wrap over lines and stand over several columns."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.columns import Column, Ruler
from gearcat.pipeline.extract.pdf.alignment.entries import Entry, place
from gearcat.pipeline.extract.pdf.alignment.spans import widen_headings
from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.words.phrases import Line, line_y


def read_headings(
    lines: list[Line], columns: list[Column], level: list[Segment], body: list[Line], leading: float
) -> tuple[list[Entry], list[int]]:
    """The headings with their rows, and the number of the line that begins each row.

    The lines of one heading are no more than `leading` ems apart.
    """
    if not lines:
        return [], []
    ruler = Ruler(columns)
    ys = [*map(line_y, lines), line_y(body[0])]
    following = [place(line, ruler) for line in body[:2]]
    placed = [place(line, ruler) for line in lines]
    headings: list[Entry] = []
    starts = [0]
    for number, entries in enumerate(placed):
        under = [rule for rule in level if ys[number] < rule.at < ys[number + 1]]
        if number + 1 < len(lines):
            widen_headings(entries, placed[number + 1 :], columns, under, leading)
        elif _heads_groups(entries, following, len(columns)):
            widen_headings(entries, following, columns, under, leading)
        loose = number > 0 and ys[number] - ys[number - 1] > leading * lines[number][0].size
        scale = number > 0 and _is_scale(entries, placed[number - 1])
        for entry in entries:
            entry.top = entry.bottom = number
            above = next((other for other in reversed(headings) if other.overlaps(entry)), None)
            if above and not scale and _wraps(above, entry, entries, level, leading):
                above.phrases += entry.phrases
                above.bottom = number
                above.first, above.last = min(above.first, entry.first), max(above.last, entry.last)
                continue
            headings.append(entry)
            if (loose or scale or (above and above.bottom >= starts[-1])) and starts[-1] != number:
                starts.append(number)
    _give_rows(headings, starts)
    return headings, starts


def _heads_groups(line: list[Entry], following: list[list[Entry]], width: int) -> bool:
    """Whether the header's last line has few headings, over a line of sizes that has no label."""
    return 2 * len(line) <= width and line[0].first < following[0][0].first


def _is_scale(line: list[Entry], above: list[Entry]) -> bool:
    """Whether a line of sizes or years stands under a heading that is common to them."""
    figures = [entry for entry in line if entry.phrases[0].is_figure]
    return len(figures) > 2 and 2 * sum(any(map(e.overlaps, figures)) for e in above) <= len(
        figures
    )


def _wraps(
    above: Entry, entry: Entry, line: list[Entry], level: list[Segment], leading: float
) -> bool:
    upper, lower = above.phrases[-1], entry.phrases[0]
    if lower.y - upper.y > leading * lower.size or sum(above.overlaps(other) for other in line) > 1:
        return False
    if any(upper.y < rule.at < lower.y and rule.start < lower.x < rule.end for rule in level):
        return False
    if (above.first, above.last) == (entry.first, entry.last):
        return upper.bold == lower.bold or lower.text[:1] in "([" or lower.text[:1].islower()
    return abs(upper.x - lower.x) < lower.size or abs(upper.left - lower.left) < lower.size / 4


def _give_rows(headings: list[Entry], starts: list[int]) -> None:
    """Turn the headings' lines into rows, so that none lies over another."""
    row_of = [
        row
        for row, (a, b) in enumerate(pairwise([*starts, max(h.bottom for h in headings) + 1]))
        for _ in range(a, b)
    ]
    for heading in headings:
        heading.top, heading.bottom = row_of[heading.top], row_of[heading.bottom]
    for index, heading in enumerate(headings):
        for other in headings[:index]:
            if other.phrases and other.overlaps(heading) and other.bottom >= heading.top:
                if other.top < heading.top:
                    other.bottom = heading.top - 1
                else:
                    other.phrases += heading.phrases
                    heading.phrases = []
                    break
    headings[:] = [heading for heading in headings if heading.phrases]
