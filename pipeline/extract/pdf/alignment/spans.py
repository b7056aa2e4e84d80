"""How many columns a heading or a band stands over, where no plumb rule says so."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from gearcat.pipeline.extract.pdf.alignment.columns import Column, Ruler, gutters
from gearcat.pipeline.extract.pdf.alignment.entries import Entry, with_headings
from gearcat.pipeline.extract.pdf.alignment.tolerances import (
    FLUSH_EM,
    GUTTER_SHARE,
    HEADING_CENTRED_EM,
)
from gearcat.pipeline.extract.pdf.content import Segment


class Span(NamedTuple):
    worth: float
    """The columns that it gains, less a little for lying off centre."""
    first: int
    last: int


def widen_headings(
    entries: list[Entry],
    below: list[list[Entry]],
    columns: list[Column],
    rules: list[Segment],
    leading: float,
) -> None:
    """Stretch each heading over the columns that its rule covers, or that it starts or centres.

    The lines of one heading are no more than `leading` ems apart.
    """
    under = {col: e for line in below[::-1] for e in line for col in range(e.first, e.last + 1)}
    if _over_repeats(entries, below, columns):
        return
    middles = [(column.left + column.right) / 2 for column in columns]
    cells = with_headings(columns, [entry for line in below for entry in line])
    choices = []
    for index, entry in enumerate(entries):
        following = entries[index + 1 : index + 2]
        low = entries[index - 1].last + 1 if index else min(entry.first, 1)
        high = following[0].first - 1 if following else len(columns) - 1
        room = _room(entry, low, high, under)
        phrase = entry.phrases[0]
        rule = next((rule for rule in rules if rule.start < entry.x < rule.end), None)
        covered = [col for col, at in enumerate(middles) if rule and rule.start < at < rule.end]
        wide = entry.last > entry.first
        bolder = entry.first in under and phrase.bold and not under[entry.first].phrases[0].bold
        lone = len(entries) == 1 or phrase.is_figure
        apart = entry.first in under and under[entry.first].y - entry.y > leading * phrase.size
        starts = cells[entry.first].left, (columns if bolder else cells)[entry.first].left
        spans = []
        if covered and low <= covered[0] and covered[-1] <= high:
            entry.first, entry.last = covered[0], covered[-1]
        elif (wide or bolder) and any(abs(phrase.left - x) < phrase.size / 8 for x in starts):
            entry.last = room[-1]
        elif entry.first and (
            wide or _is_group(entry, entries, under, below[0], apart or bool(rule), lone)
        ):
            spans = _centred_spans(entry, room, cells)
        choices.append([Span(0, entry.first, entry.last), *spans])
    for entry, span in zip(entries, _best_tiling(choices), strict=True):
        entry.first, entry.last = span.first, span.last


def _best_tiling(choices: list[list[Span]]) -> list[Span]:
    """One span from each list, side by side, that are worth most together."""
    tilings: list[tuple[float, list[Span]]] = [(0.0, [])]
    for spans in choices:
        tilings = [
            max(grown)
            for span in spans
            if (
                grown := [
                    (worth + span.worth, [*taken, span])
                    for worth, taken in tilings
                    if not taken or taken[-1].last < span.first
                ]
            )
        ]
    return max(tilings)[1]


def _over_repeats(entries: list[Entry], below: list[list[Entry]], columns: list[Column]) -> bool:
    """Give each heading one turn of the headings below it, if those repeat as often."""
    for line in below:
        texts = [entry.phrases[0].text for entry in line]
        for period in range(2, len(line) // 2 + 1):
            count = 1
            while texts[-(count + 1) * period :][:period] == texts[-period:] and (
                count + 1
            ) * period <= len(line):
                count += 1
            turns = [line[len(line) - n * period :][:period] for n in range(count, 0, -1)]
            heads = [entry for entry in entries if entry.last >= turns[0][0].first]
            if count > 1 and len(set(texts[-period:])) > 1 and _head_each(heads, turns):
                for head, turn in zip(heads, turns, strict=True):
                    head.first, head.last = turn[0].first, turn[-1].last
                return True
    return False


def _head_each(heads: list[Entry], turns: list[list[Entry]]) -> bool:
    """One heading a turn. The same word over each is the first line of a column's own heading."""
    return (
        len(heads) == len(turns)
        and len({head.phrases[0].text for head in heads}) > 1
        and all(
            turn[0].first <= head.first and head.last <= turn[-1].last
            for head, turn in zip(heads, turns, strict=True)
        )
    )


def _room(entry: Entry, low: int, high: int, under: dict[int, Entry]) -> range:
    """The columns around a heading that have headings of their own."""
    first, last = entry.first, entry.last
    while first > low and first - 1 in under:
        first -= 1
    while last < high and last + 1 in under:
        last += 1
    return range(first, last + 1)


def _is_group(
    entry: Entry,
    line: list[Entry],
    under: dict[int, Entry],
    next_line: list[Entry],
    apart: bool,
    lone: bool,
) -> bool:
    """Whether a heading that fits one column is more than the first line of that column's own."""
    if entry.first not in under:
        return lone
    if "=" in entry.phrases[0].text:
        return True
    over_figures = 2 * sum(other.phrases[0].is_figure for other in next_line) >= len(next_line)
    sparse = 2 * sum(other.first in under for other in line) <= len(under)
    return (lone or sparse) and (apart or over_figures)


def _centred_spans(entry: Entry, room: range, columns: list[Column]) -> list[Span]:
    """The stretches of the room that the entry is centred on, by their text or by their gutters."""
    x, em = entry.x, entry.phrases[0].size
    edges = [columns[0].left, *gutters(columns), columns[-1].right]
    gaps = [b.left - a.right for a, b in pairwise(columns)]
    spans = []
    for first in range(room.start, entry.first + 1):
        for last in range(entry.last, room.stop):
            sums = columns[first].left + columns[last].right, edges[first] + edges[last + 1]
            offset = min(abs(both / 2 - x) for both in sums)
            slack = max(HEADING_CENTRED_EM * em, GUTTER_SHARE * min(gaps[first:last], default=0))
            if offset < slack:
                gained = last - first - (entry.last - entry.first)
                spans.append(Span(gained - offset / slack / 2, first, last))
    return spans


def widen_bands(body: list[Entry], columns: list[Column]) -> None:
    """Stretch a text that is alone among the values of its row over those that it is centred on.

    A lone figure that keeps to its column holds for that column only.
    """
    rows: defaultdict[int, list[Entry]] = defaultdict(list)
    figures = [0] * len(columns)
    for entry in body:
        for number in range(entry.top, entry.bottom + 1):
            rows[number].append(entry)
        figures[entry.first] += entry.phrases[0].is_figure
    ruler = Ruler(columns)
    for row in rows.values():
        *labels, entry = sorted(row, key=lambda entry: entry.first)
        phrase, start = entry.phrases[0], labels[-1].last + 1 if labels else 0
        if (
            not entry.first
            or entry.bottom > entry.top
            or len(columns) - start < 3
            or len(labels) > 2
        ):
            continue
        worded = not phrase.is_figure and 2 * figures[entry.first] > len(rows)
        if (worded and not labels) or not ruler.is_flush(phrase, FLUSH_EM * phrase.size):
            spans = _centred_spans(entry, range(start, len(columns)), columns)
            if spans and (best := max(spans)).last == len(columns) - 1:
                entry.first, entry.last = best.first, best.last
