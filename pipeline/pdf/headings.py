"""The header of an unruled table: headings that wrap over lines and stand over several columns."""

from dataclasses import dataclass
from itertools import pairwise

from pipeline.pdf.columns import Column, Ruler
from pipeline.pdf.phrases import Line, Phrase, line_y
from pipeline.pdf.rows import LEADING_EM
from pipeline.pdf.rulings import Segment

CENTRED_EM = 1.2


@dataclass(slots=True)
class Entry:
    """Phrases with the columns that they stand in, and the lines or rows."""

    phrases: list[Phrase]
    first: int
    last: int
    top: int = 0
    bottom: int = 0

    def overlaps(self, other: "Entry") -> bool:
        return self.first <= other.last and other.first <= self.last


def place(line: Line, ruler: Ruler) -> list[Entry]:
    """A line's phrases in their columns. Text that runs into its neighbour keeps to its own."""
    entries: list[Entry] = []
    for phrase in line:
        first, last = ruler.span(phrase)
        before = entries[-1] if entries else None
        if before and first <= before.last:
            if first > before.first:
                before.last = first - 1
            elif last > before.last:
                first = before.last + 1
            elif last > before.first:
                before.last, first = last - 1, last
            else:
                before.phrases.append(phrase)
                continue
        entries.append(Entry([phrase], first, last))
    return entries


def read_headings(
    lines: list[Line], columns: list[Column], level: list[Segment], next_y: float
) -> tuple[list[Entry], list[int]]:
    """The headings with their rows, and the number of the line that begins each row."""
    ruler = Ruler(columns)
    ys = [*map(line_y, lines), next_y]
    placed = [place(line, ruler) for line in lines]
    headings: list[Entry] = []
    starts = [0]
    for number, entries in enumerate(placed):
        under = [rule for rule in level if ys[number] < rule.at < ys[number + 1]]
        if number + 1 < len(lines):
            _widen(entries, placed[number + 1 :], columns, under)
        loose = number > 0 and ys[number] - ys[number - 1] > LEADING_EM * lines[number][0].size
        for entry in entries:
            entry.top = entry.bottom = number
            above = next((other for other in reversed(headings) if other.overlaps(entry)), None)
            if above and _wraps(above, entry, entries, level):
                above.phrases += entry.phrases
                above.bottom = number
                above.first, above.last = min(above.first, entry.first), max(above.last, entry.last)
                continue
            headings.append(entry)
            if (loose or (above and above.bottom >= starts[-1])) and starts[-1] != number:
                starts.append(number)
    _give_rows(headings, starts)
    return headings, starts


def _wraps(above: Entry, entry: Entry, line: list[Entry], level: list[Segment]) -> bool:
    upper, lower = above.phrases[-1], entry.phrases[0]
    if (
        lower.y - upper.y > LEADING_EM * lower.size
        or sum(above.overlaps(other) for other in line) > 1
    ):
        return False
    if any(upper.y < rule.at < lower.y and rule.start < lower.x < rule.end for rule in level):
        return False
    if (above.first, above.last) == (entry.first, entry.last):
        return upper.bold == lower.bold or lower.text[:1] in "([" or lower.text[:1].islower()
    return abs(upper.x - lower.x) < lower.size or abs(upper.left - lower.left) < lower.size / 4


def _widen(
    entries: list[Entry], below: list[list[Entry]], columns: list[Column], rules: list[Segment]
) -> None:
    """Stretch each heading over the columns that its own rule covers, or that it is centred on."""
    middles = [(column.left + column.right) / 2 for column in columns]
    headed = {col for line in below for entry in line for col in range(entry.first, entry.last + 1)}
    for index, entry in enumerate(entries):
        low = entries[index - 1].last + 1 if index else min(entry.first, 1)
        high = entries[index + 1].first - 1 if index + 1 < len(entries) else len(columns) - 1
        x, size = (entry.phrases[0].left + entry.phrases[-1].right) / 2, entry.phrases[0].size
        rule = next((rule for rule in rules if rule.start < x < rule.end), None)
        covered = [
            col for col, middle in enumerate(middles) if rule and rule.start < middle < rule.end
        ]
        if covered and low <= covered[0] and covered[-1] <= high:
            entry.first, entry.last = covered[0], covered[-1]
        elif entry.first and (entry.last > entry.first or (len(entries) == 1 and rule)):
            spans = [
                (last - first, first, last)
                for first in range(low, entry.first + 1)
                for last in range(entry.last, high + 1)
                if abs((columns[first].left + columns[last].right) / 2 - x) < CENTRED_EM * size
                and headed.issuperset(range(first, last + 1))
                and _is_nearest(x, middles[last], entries[index + 1 : index + 2])
            ]
            if spans:
                _, entry.first, entry.last = max(spans)


def _is_nearest(x: float, column_x: float, following: list[Entry]) -> bool:
    return all(
        abs(column_x - x) <= abs(other.phrases[0].x - column_x) + other.phrases[0].size
        for other in following
    )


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
