"""Columns from the way that phrases line up, where no rule shows them."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise
from operator import itemgetter

from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase

Placed = tuple[Phrase, int]
"""A phrase and the number of its line."""


@dataclass(slots=True)
class Column:
    left: float
    right: float
    lines: set[int]


def find_columns(lines: list[Line]) -> list[Column]:
    """Columns from the left. Phrases that cross a gutter which more lines respect are left out."""
    placed = [
        (phrase, number)
        for number, line in enumerate(lines)
        for phrase, after in zip(line, [*line[1:], None], strict=True)
        # Text that is printed over its neighbour has left its column.
        if after is None or phrase.right < after.left + phrase.size
    ]
    placed.sort(key=lambda item: item[0].left)
    return _join_halves(_split(placed), len(lines[0]) if lines else 0)


def _split(placed: list[Placed]) -> list[Column]:
    columns = []
    for block in _blocks(placed):
        x = _best_gutter(block)
        if x is None:
            right = max([phrase.right for phrase, _ in block])
            columns.append(Column(block[0][0].left, right, {number for _, number in block}))
        else:
            columns += _split([item for item in block if not item[0].left < x < item[0].right])
    return columns


def _blocks(placed: list[Placed]) -> list[list[Placed]]:
    blocks: list[list[Placed]] = []
    reach = float("-inf")
    for item in placed:
        if item[0].left >= reach:
            blocks.append([])
        blocks[-1].append(item)
        if item[0].right > reach:
            reach = item[0].right
    return blocks


def _best_gutter(block: list[Placed]) -> float | None:
    """The place where most lines have a gap and fewest have text, if gaps outweigh text there."""
    if len(set(map(itemgetter(1), block))) == len(block):
        return None
    reach: dict[int, float] = {}
    gaps = []
    for phrase, number in block:
        if number in reach and reach[number] < phrase.left:
            gaps.append((reach[number], phrase.left))
        reach[number] = max(phrase.right, reach.get(number, phrase.right))
    if not gaps:
        return None
    opens, closes = (sorted(side) for side in zip(*gaps, strict=True))
    lefts = [phrase.left for phrase, _ in block]
    rights = sorted(phrase.right for phrase, _ in block)
    best, best_score = None, 0.0
    for low, high in pairwise(sorted({*lefts, *rights})):
        x = (low + high) / 2
        apart = bisect_left(opens, x) - bisect_left(closes, x)
        across = bisect_left(lefts, x) - bisect_left(rights, x)
        score = apart - across + (0.5 if apart > 1 else 0)
        if apart and across and score > best_score:
            best, best_score = x, score
    return best


def _join_halves(columns: list[Column], headings: int) -> list[Column]:
    """Join neighbours that share no line, as a heading does that stands off its figures.

    `headings` is the number of phrases in the first line.
    """
    while True:
        pairs = [
            (b.left - a.right, index)
            for index, (a, b) in enumerate(pairwise(columns))
            if a.lines.isdisjoint(b.lines)
            and _is_stray(a, b)
            and (index or not _is_corner(columns, headings))
        ]
        if not pairs:
            return columns
        index = min(pairs)[1]
        a, b = columns[index : index + 2]
        stray = min(a, b, key=lambda column: len(column.lines))
        place = index if stray is a else index + 1
        if 0 < place < len(columns) - 1 and _is_between(
            stray, columns[place - 1], columns[place + 1]
        ):
            del columns[place]
        else:
            columns[index : index + 2] = [Column(a.left, b.right, a.lines | b.lines)]


def _is_stray(a: Column, b: Column) -> bool:
    few, many = sorted((a.lines, b.lines), key=len)
    return (
        len(few) <= 1
        or max(few) < min(many)
        or b.left - a.right < min(a.right - a.left, b.right - b.left) / 2
    )


def _is_corner(columns: list[Column], headings: int) -> bool:
    """Whether the first column is a heading over nothing, beside one that is common to the rest."""
    return columns[0].lines == {0} and 0 < 3 * (headings - 1) < len(columns)


def _is_between(stray: Column, left: Column, right: Column) -> bool:
    """A heading over two columns may be short enough to stand in their gutter."""
    return stray.lines.isdisjoint(left.lines | right.lines)


def gutters(columns: list[Column]) -> list[float]:
    return [(a.right + b.left) / 2 for a, b in pairwise(columns)]


class Ruler:
    """Says which columns a phrase stands in."""

    def __init__(self, columns: list[Column]) -> None:
        self.lefts = [column.left for column in columns]
        self.rights = [column.right for column in columns]

    def span(self, phrase: Phrase) -> tuple[int, int]:
        """The first and the last. A phrase inside a gutter stands over both its neighbours."""
        first, last = (
            bisect_right(self.rights, phrase.left),
            bisect_left(self.lefts, phrase.right) - 1,
        )
        if first > last:
            first, last = max(last, 0), min(first, len(self.lefts) - 1)
        return first, last

    def is_flush(self, phrase: Phrase, reach: float) -> bool:
        """Whether a phrase ends where its column does, has its middle, or starts just with it."""
        first, last = self.span(phrase)
        left, right = self.lefts[first], self.rights[first]
        offsets = phrase.right - right, phrase.x - (left + right) / 2, 6 * (phrase.left - left)
        return first == last and min(map(abs, offsets)) < reach
