"""Tables whose columns are shown by white space alone."""

from collections import Counter
from itertools import pairwise

import numpy as np

from pipeline.pdf.columns import Column, Ruler, find_columns, gutters
from pipeline.pdf.headings import Entry, place, read_headings
from pipeline.pdf.native import Floats
from pipeline.pdf.patches import Draft, Patch
from pipeline.pdf.phrases import IDEOGRAPH, Line, Phrase, bounds, line_y, phrase_of, type_size
from pipeline.pdf.prose import find_paragraphs, is_long, is_marker
from pipeline.pdf.regions import find_regions, has_full_rule, holds_figures
from pipeline.pdf.rows import Strip, group_rows
from pipeline.pdf.ruled import within
from pipeline.pdf.rulings import Segment

MOST_HEADER_LINES = 9
FEW_ROWS = 5
MARGIN_EM = 0.25
LEAST_FILLED_SHARE = 0.3
ALIGNED_EM = 0.3
LEAST_ALIGNED_SHARE = 0.7


def unruled_drafts(
    phrases: list[Phrase], level: list[Segment], figures: Floats, walls: list[Phrase]
) -> list[Draft]:
    """The tables among loose phrases. No table runs across one of the `walls`."""
    running = find_paragraphs(phrases)
    rest = [phrase for phrase in phrases if phrase not in running and phrase.text]
    drafts = []
    for lines in find_regions(rest, level, [*running, *walls]):
        left, top, right, bottom = bounds([phrase for line in lines for phrase in line])
        reach = 2 * lines[0][0].size
        rules = [
            r
            for r in level
            if top - reach < r.at < bottom + reach and r.start < right and r.end > left
        ]
        if draft := _draft(lines, rules, figures):
            drafts.append(draft)
    return drafts


def _draft(lines: list[Line], level: list[Segment], figures: Floats) -> Draft | None:
    phrases = [phrase for line in lines for phrase in line]
    em = type_size(phrases)
    left, top, right, bottom = box = bounds(phrases)
    ys = [line_y(line) for line in lines]
    ruled = [
        has_full_rule(level, a, b, left, right)
        for a, b in pairwise([top - 2 * em, *ys, bottom + 2 * em])
    ]
    depth = _header_depth(lines, ruled)
    columns = _columns(lines, depth)
    if len(columns) < 2:
        return None
    ruler = Ruler(columns)
    lines = [[piece for phrase in line for piece in _parted(phrase, ruler)] for line in lines]
    entries, starts = read_headings(lines[:depth], columns, level, ys[depth]) if depth else ([], [])
    header_rows = len(starts)
    placed = [place(line, ruler) for line in lines[depth:]]
    strips = [
        Strip(y, {entry.first: entry.phrases for entry in line}, rule)
        for y, line, rule in zip(ys[depth:], placed, ruled[depth:], strict=False)
    ]
    widths = {col: column.right - column.left for col, column in enumerate(columns)}
    number = 0
    for row in group_rows(strips, widths, em):
        entries += _row_entries(placed[number : number + len(row)], len(starts))
        starts.append(depth + number)
        number += len(row)
    drawn = figures[within(figures, box)]
    if (
        len(starts) < FEW_ROWS
        and within(figures, (left - 2 * em, top - 2 * em, right + 2 * em, bottom + 2 * em)).sum()
        >= FEW_ROWS
        and sum(ruled) < 3
    ):
        return None
    if not _is_table(entries, header_rows, len(columns), sum(ruled), drawn):
        return None
    xs = [left - MARGIN_EM * em, *gutters(columns), right + MARGIN_EM * em]
    cuts = [
        top - MARGIN_EM * em,
        *((ys[n - 1] + ys[n]) / 2 for n in starts[1:]),
        bottom + MARGIN_EM * em,
    ]
    return Draft(
        _patches(entries, xs, cuts), header_bottom=cuts[header_rows] if header_rows else None
    )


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
    stub_start = min(line[0].left for line in lines)
    while (
        depth
        and len(lines[depth - 1]) == 1
        and lines[depth - 1][0].left < stub_start + 2 * lines[depth - 1][0].size
    ):
        depth -= 1
    return depth


def _columns(lines: list[Line], depth: int) -> list[Column]:
    """The body's columns, and any more that only the last line of the header has."""
    columns = find_columns(lines[depth:])
    whole = find_columns(lines[max(depth - 1, 0) :]) if depth else columns
    if depth > 1 and len(every := find_columns(lines)) > len(whole):
        whole = every
    ruler = Ruler(columns)
    extra = [
        c
        for c in whole
        if not any(
            c.left < r and left < c.right for left, r in zip(ruler.lefts, ruler.rights, strict=True)
        )
    ]
    return (
        sorted(columns + extra, key=lambda column: column.left)
        if len(whole) >= len(columns)
        else _fewer(whole, columns)
    )


def _fewer(whole: list[Column], body: list[Column]) -> list[Column]:
    """With one row of values a gap may be chance. With more, the body knows best."""
    return body if max(len(column.lines) for column in body) > 1 else whole


def _parted(phrase: Phrase, ruler: Ruler) -> list[Phrase]:
    """Part a phrase at gutters, where its words are close but the file has no space there."""
    if len(phrase.words) < 2 or len(set(ruler.span(phrase))) == 1:
        return [phrase]
    runs = [[phrase.words[0]]]
    for before, word in pairwise(phrase.words):
        gap = word.box[0] - before.box[2]
        if (
            gap > (0.7 if word.spaced else 0.38) * phrase.size
            and before.text[-1] not in ".:,"
            and ruler.span(phrase_of(runs[-1]))[1] < ruler.span(phrase_of([word]))[0]
        ):
            runs.append([])
        runs[-1].append(word)
    return list(map(phrase_of, runs))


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


def _is_table(
    entries: list[Entry], header_rows: int, width: int, rules: int, drawn: Floats
) -> bool:
    """Weigh the evidence: enough full rows, cells in line, and no list, prose or chart."""
    body = [entry for entry in entries if entry.top >= header_rows]
    rows = sum(count > 1 for count in Counter(entry.top for entry in body).values())
    values = [entry for entry in body if entry.first]
    figures = sum(entry.phrases[0].is_figure for entry in values)
    numeric = 5 * figures >= 2 * len(values) > 0
    needed = 2 if rules > 1 or (numeric and width > 2) else 3 if numeric or width > 2 else 5
    if rows + bool(header_rows) < needed + (width == 2 and rules < 2):
        return False
    size = body[0].phrases[0].size
    large = int(((drawn[:, 2:] - drawn[:, :2]).max(axis=1, initial=0) > 1.5 * size).sum())
    filled = sum(entry.last - entry.first + 1 for entry in body) / (
        width * len({e.top for e in body})
    )
    if filled < (LEAST_FILLED_SHARE if rules < 2 else LEAST_FILLED_SHARE / 2) or (
        large and (filled < 0.6 or 4 * large > len(body)) and 20 * large > len(body)
    ):
        return False
    if _aligned_share(body) < LEAST_ALIGNED_SHARE:
        return False
    if numeric:
        return not _is_contents(body, width) or bool(header_rows and rules)
    worded = [entry for entry in body if not is_marker(entry.phrases[0])]
    if len({entry.first for entry in worded}) < 2 or (
        rules < 2 and 4 * (len(body) - len(worded)) > len(body)
    ):
        return False
    if rows + bool(header_rows) < 3 or _is_translation(worded):
        return False
    long = sum(is_long(entry.phrases[0]) for entry in worded)
    return 10 * long < (7 if rules > 2 else 4 if rules > 1 or width > 2 else 1) * len(worded)


def _is_translation(entries: list[Entry]) -> bool:
    """Ideographs on the left and letters on the right, with no figures, say one thing twice."""
    first = min(entry.first for entry in entries)
    as_expected = sum(
        bool(IDEOGRAPH.search(e.phrases[0].text)) == (e.first == first) for e in entries
    )
    return as_expected > 0.75 * len(entries) and any(
        IDEOGRAPH.search(e.phrases[0].text) for e in entries
    )


def _aligned_share(body: list[Entry]) -> float:
    """The share of cells that have an edge or their middle in line with another in their column."""
    aligned = 0
    for col in {entry.first for entry in body}:
        own = [entry.phrases for entry in body if entry.first == col]
        places = np.array(
            [(p[0].left, p[0].x, p[0].right, p[-1].right, p[0].left + _to_point(p[0])) for p in own]
        )
        order = np.argsort(places, axis=0)
        close = (
            np.diff(np.take_along_axis(places, order, axis=0), axis=0) < ALIGNED_EM * own[0][0].size
        )
        aligned += len({*order[1:][close].tolist(), *order[:-1][close].tolist()})
    return aligned / len(body) if len({entry.top for entry in body}) > 1 else 1.0


def _to_point(phrase: Phrase) -> float:
    """How far along a figure its decimal mark stands."""
    at = max(phrase.text.rfind("."), phrase.text.rfind(","))
    return (phrase.right - phrase.left) * (at / len(phrase.text) if at >= 0 else 1)


def _is_contents(body: list[Entry], width: int) -> bool:
    """A list of titles with rising page numbers."""
    pages = [entry.phrases[0].text for entry in body if entry.first == width - 1]
    titles = [entry.phrases[0] for entry in body if entry.first == width - 2]
    if width > 4 or not all(page.isdecimal() and len(page) < 4 for page in pages):
        return False
    rising = all(int(a) <= int(b) for a, b in pairwise(pages))
    return (
        rising
        and len(pages) > 3
        and 2 * sum(len(title.text) > 14 for title in titles) > len(titles)
    )
