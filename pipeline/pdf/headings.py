"""The header of an unruled table: headings that wrap over lines and stand over several columns."""

from dataclasses import dataclass
from itertools import pairwise

from pipeline.pdf.columns import Column, Ruler
from pipeline.pdf.phrases import Line, Phrase, line_y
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
    lines: list[Line], columns: list[Column], level: list[Segment], next_y: float, leading: float
) -> tuple[list[Entry], list[int]]:
    """The headings with their rows, and the number of the line that begins each row.

    The lines of one heading are no more than `leading` ems apart.
    """
    if not lines:
        return [], []
    ruler = Ruler(columns)
    ys = [*map(line_y, lines), next_y]
    placed = [place(line, ruler) for line in lines]
    headings: list[Entry] = []
    starts = [0]
    for number, entries in enumerate(placed):
        under = [rule for rule in level if ys[number] < rule.at < ys[number + 1]]
        if number + 1 < len(lines):
            _widen(entries, placed[number + 1 :], columns, under)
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


def _widen(
    entries: list[Entry], below: list[list[Entry]], columns: list[Column], rules: list[Segment]
) -> None:
    """Stretch each heading over the columns that its rule covers, or that it starts or centres."""
    middles = [(column.left + column.right) / 2 for column in columns]
    under = {col: e for line in below[::-1] for e in line for col in range(e.first, e.last + 1)}
    for index, entry in enumerate(entries):
        following = entries[index + 1 : index + 2]
        low = entries[index - 1].last + 1 if index else min(entry.first, 1)
        high = following[0].first - 1 if following else len(columns) - 1
        phrase = entry.phrases[0]
        x = (phrase.left + entry.phrases[-1].right) / 2
        rule = next((rule for rule in rules if rule.start < x < rule.end), None)
        covered = [col for col, at in enumerate(middles) if rule and rule.start < at < rule.end]
        is_group = entry.last > entry.first or (
            entry.first in under and phrase.bold and not under[entry.first].phrases[0].bold
        )
        if covered and low <= covered[0] and covered[-1] <= high:
            entry.first, entry.last = covered[0], covered[-1]
        elif is_group and abs(phrase.left - columns[entry.first].left) < phrase.size / 8:
            while entry.last < high and entry.last + 1 in under:
                entry.last += 1
        elif entry.first and (entry.last > entry.first or len(entries) == 1 or phrase.is_figure):
            spans = [
                (last - first, first, last)
                for first in range(low, entry.first + 1)
                for last in range(entry.last, high + 1)
                if abs((columns[first].left + columns[last].right) / 2 - x)
                < CENTRED_EM * phrase.size
                and all(col in under for col in range(first, last + 1))
                and _is_nearest(x, middles[last], following)
            ]
            if spans and (
                entry.last > entry.first or not _goes_on_below(entry, under, below[0], rule)
            ):
                _, entry.first, entry.last = max(spans)


def _goes_on_below(
    entry: Entry, under: dict[int, Entry], next_line: list[Entry], rule: Segment | None
) -> bool:
    """Whether a heading over one column is the first line of that column's own."""
    figures = sum(other.phrases[0].is_figure for other in next_line)
    return not rule and entry.first in under and 2 * figures < len(next_line)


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
