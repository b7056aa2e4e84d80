"""Phrases placed in the columns of an unruled table."""

from dataclasses import dataclass, replace
from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.columns import Column, Ruler
from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase, line_y


@dataclass(slots=True)
class Entry:
    """Phrases with the columns that they stand in, and the lines or rows."""

    phrases: list[Phrase]
    first: int
    last: int
    top: int = 0
    bottom: int = 0

    @property
    def x(self) -> float:
        """The middle of its first line."""
        first = self.phrases[0]
        return (first.left + max(p.right for p in self.phrases if p.top < first.y)) / 2

    @property
    def y(self) -> float:
        return line_y(self.phrases)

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


def with_headings(columns: list[Column], entries: list[Entry]) -> list[Column]:
    """The columns, as wide as their own headings where that leaves them apart."""
    wide = [replace(column) for column in columns]
    for entry in entries:
        if entry.first == entry.last:
            column = wide[entry.first]
            column.left = min(column.left, entry.phrases[0].left)
            column.right = max(column.right, *(phrase.right for phrase in entry.phrases))
    for col, (a, b) in enumerate(pairwise(wide)):
        if a.right >= b.left:
            a.right, b.left = columns[col].right, columns[col + 1].left
    return wide
