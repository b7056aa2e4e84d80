"""The grid of a region whose columns are shown by white space alone."""

from itertools import pairwise
from statistics import median

from gearcat.pipeline.extract.pdf.alignment.columns import Column, Ruler, find_columns, gutters
from gearcat.pipeline.extract.pdf.alignment.entries import Entry, place, with_headings
from gearcat.pipeline.extract.pdf.alignment.headings import read_headings
from gearcat.pipeline.extract.pdf.alignment.lines import Strip
from gearcat.pipeline.extract.pdf.alignment.row_groups import span_group_labels
from gearcat.pipeline.extract.pdf.alignment.rows import group_rows
from gearcat.pipeline.extract.pdf.alignment.spans import widen_bands
from gearcat.pipeline.extract.pdf.alignment.tolerances import LEADING_EM, TIGHTER
from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.unruled.regions import holds_figures
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    BOXED_LEADING_EM,
    FLUSH_EM,
    LABELLED_SHARE,
    MARGIN_EM,
    MOST_HEADER_LINES,
)
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch
from gearcat.pipeline.extract.pdf.words.phrases import Line, Phrase, bounds, line_y, phrase_of
from gearcat.pipeline.extract.pdf.words.tolerances import SPACE_EM, WIDE_SPACE_EM


def grid_of(lines: list[Line], rules: list[Segment], ruled: list[bool], em: float) -> Draft | None:
    """The region as a grid. `ruled` says which lines have a rule right across above them."""
    depth = _header_depth(lines, ruled)
    columns = _columns(lines, depth)
    if len(columns) < 2:
        return None
    ruler, ys = Ruler(columns), [line_y(line) for line in lines]
    lines = [
        [piece for phrase in line for piece in _parted(phrase, len(line), ruler)] for line in lines
    ]
    leading = BOXED_LEADING_EM if ruled[0] and ruled[depth] else _leading_em(ys[depth:], em)
    entries, starts = read_headings(lines[:depth], columns, rules, lines[depth:], leading)
    header_rows = len(starts)
    placed = [place(line, ruler) for line in lines]
    strips = [
        Strip(ys[n], {e.first: e.phrases for e in placed[n]}, ruled[n])
        for n in range(depth, len(lines))
    ]
    widths = {col: column.right - column.left for col, column in enumerate(columns)}
    for row in group_rows(strips, widths, em):
        entries += _row_entries(placed[depth : depth + len(row)], len(starts))
        starts.append(depth)
        depth += len(row)
    left, top, right, bottom = bounds([phrase for line in lines for phrase in line])
    margin = MARGIN_EM * em
    xs = [left - margin, *gutters(with_headings(columns, entries)), right + margin]
    cuts = [top - margin, *((ys[n - 1] + ys[n]) / 2 for n in starts[1:]), bottom + margin]
    body = [entry for entry in entries if entry.top >= header_rows]
    span_group_labels(body, rules, em)
    widen_bands(body, columns)
    return Draft(
        _patches(entries, xs, cuts), header_bottom=cuts[header_rows] if header_rows else None
    )


def _leading_em(body: list[float], em: float) -> float:
    """Where rows are set wide, header lines that are as wide apart are rows too."""
    pitch = median(b - a for a, b in pairwise(body)) / em if len(body) > 1 else 0
    return min(LEADING_EM, TIGHTER * pitch) if pitch > LEADING_EM else LEADING_EM


def _header_depth(lines: list[Line], ruled: list[bool]) -> int:
    """How many lines the header has: down to the rule under it, or else to the first figures."""
    limit = min(MOST_HEADER_LINES, len(lines) - 1)
    records = [n for n, line in enumerate(lines) if holds_figures(line)]
    for depth in range(1, limit + 1):
        if ruled[depth] and any(len(line) > 1 for line in lines[:depth]):
            if sum(n < depth for n in records) <= 2 and (not records or records[-1] >= depth):
                return depth
            break
    depth = records[0] if records and records[0] <= limit else 0
    if (
        depth
        and depth < limit
        and _is_scale(lines[depth], [lines[n] for n in records[1:]], lines[depth - 1])
    ):
        return depth + 1
    stub_start = min(line[0].left for line in lines)
    while (
        depth
        and len(lines[depth - 1]) == 1
        and lines[depth - 1][0].left < stub_start + 2 * lines[depth - 1][0].size
    ):
        depth -= 1
    return depth


def _is_scale(line: Line, records: list[Line], above: Line) -> bool:
    """Whether a line of sizes or speeds heads columns: unlike the rows, it has no label."""
    labelled = sum(record[0].right < line[0].left for record in records)
    headed = sum(phrase.right > line[0].left for phrase in above)
    return labelled > LABELLED_SHARE * len(records) > 0 and 2 * headed <= len(line) + 1


def _columns(lines: list[Line], depth: int) -> list[Column]:
    """The body's columns, and those that only the header has."""
    columns = find_columns(lines[depth:])
    if not depth:
        return columns
    whole = max(find_columns(lines), find_columns(lines[depth - 1 :]), key=len)
    if len(whole) < len(columns):
        # With one row of values a gap may be chance. With more, the body knows best.
        return columns if len(lines) - depth > 1 else whole
    if len(whole) > len(columns) and all(
        len(c.lines) > min(depth, 1) and max(c.lines) >= depth for c in whole
    ):
        return whole
    columns += [c for c in whole if not any(c.left < o.right and o.left < c.right for o in columns)]
    columns.sort(key=lambda column: column.left)
    last, heads = columns[-1], [line[-1] for line in lines[:depth]]
    own = [head for head in heads if head.left < last.right and head.right > last.left]
    edge = max([last.right, *(head.right for head in own)])
    beyond = [head for head in heads if head.left > edge]
    return [*columns, Column(beyond[0].left, beyond[0].right, set())] if own and beyond else columns


def _parted(phrase: Phrase, neighbours: int, ruler: Ruler) -> list[Phrase]:
    """Part a phrase at gutters, if its gaps there are wide or its parts are flush with columns."""
    if len(phrase.words) < 2 or len(set(ruler.span(phrase))) == 1:
        return [phrase]
    *head, tail = phrase.words
    value = phrase_of([tail])
    if (
        value.is_figure
        and not tail.spaced
        and len(head) > 2
        and ruler.is_flush(value, FLUSH_EM * tail.size)
    ):
        return [phrase_of(head), value]
    runs, wide = [[phrase.words[0]]], True
    for before, word in pairwise(phrase.words):
        if ruler.span(phrase_of(runs[-1]))[0] < ruler.span(phrase_of([word]))[0]:
            runs.append([])
            wide &= (
                word.box[0] - before.box[2]
                > (WIDE_SPACE_EM if word.spaced else SPACE_EM) * phrase.size
            )
        runs[-1].append(word)
    parts = list(map(phrase_of, runs))
    fixed_pitch = all(
        abs((w.box[2] - w.box[0]) / len(w.text) / w.size - 0.6) < 0.01 for w in phrase.words
    )
    flush = not fixed_pitch and all(
        ruler.is_flush(part, (1 + part.is_figure) * FLUSH_EM * part.size) for part in parts
    )
    # A heading over a group of columns may be flush with them by chance.
    flush &= 2 * (neighbours + len(parts) - 1) > len(ruler.lefts)
    return parts if flush or (wide and not fixed_pitch) else [phrase]


def _row_entries(lines: list[list[Entry]], row: int) -> list[Entry]:
    entries: list[Entry] = []
    for entry in sorted((entry for line in lines for entry in line), key=lambda entry: entry.first):
        if entries and entry.first == entries[-1].first:
            entries[-1].phrases = entries[-1].phrases + entry.phrases
            entries[-1].last = max(entries[-1].last, entry.last)
            continue
        if entries:
            entries[-1].last = min(entries[-1].last, entry.first - 1)
        entries.append(Entry(entry.phrases, entry.first, entry.last, row, row))
    return entries


def _patches(entries: list[Entry], xs: list[float], ys: list[float]) -> list[Patch]:
    patches = [
        Patch((xs[e.first], ys[e.top], xs[e.last + 1], ys[e.bottom + 1]), e.phrases)
        for e in entries
    ]
    taken = {
        (r, c)
        for e in entries
        for r in range(e.top, e.bottom + 1)
        for c in range(e.first, e.last + 1)
    }
    return patches + [
        Patch((left, top, right, bottom))
        for row, (top, bottom) in enumerate(pairwise(ys))
        for col, (left, right) in enumerate(pairwise(xs))
        if (row, col) not in taken
    ]
