"""Labels of an unruled table that are centred beside a group of rows."""

from itertools import pairwise

from pipeline.pdf.headings import Entry
from pipeline.pdf.phrases import line_y
from pipeline.pdf.rulings import Segment

LABEL_COLUMNS = 2
CENTRED_EM = 0.45


def span_group_labels(body: list[Entry], rules: list[Segment], em: float) -> None:
    """Let such labels span their rows. Filling down from the middle would mislabel half of them."""
    values = [entry for entry in body if entry.first >= LABEL_COLUMNS] or [
        e for e in body if e.first
    ]
    heights = {entry.top: line_y(entry.phrases) for entry in values[::-1]}
    rows = sorted(heights.items())
    for col in range(LABEL_COLUMNS):
        labels = [entry for entry in body if entry.first <= col <= entry.last]
        if not labels or len(labels) >= len(rows) or any(e.last > e.first for e in labels):
            continue
        spans = _tiling(labels, rows, em) or [_between_rules(e, rows, rules, em) for e in labels]
        bounds = [(-1, -1), *spans]
        if all(above[1] < below[0] for above, below in pairwise(bounds)):
            for label, (top, bottom) in zip(labels, spans, strict=True):
                label.top, label.bottom = top, bottom


def _tiling(labels: list[Entry], rows: list[tuple[int, float]], em: float) -> list[tuple[int, int]]:
    """The groups, if centring every label on its own uses up the rows exactly."""
    spans, start = [], 0
    for label in labels:
        y = line_y(label.phrases)
        ends = (
            n
            for n in range(start, len(rows))
            if abs((rows[start][1] + rows[n][1]) / 2 - y) < CENTRED_EM * em
        )
        end = min(ends, key=lambda n: abs((rows[start][1] + rows[n][1]) / 2 - y), default=None)
        if end is None:
            return []
        spans.append((min(rows[start][0], label.top), max(rows[end][0], label.top)))
        start = end + 1
    # Labels set on the first line of their groups can pass that test by chance.
    ys = [line_y(label.phrases) for label in labels]
    between_lines = any(all(abs(y - row_y) > CENTRED_EM * em for _, row_y in rows) for y in ys)
    shown = between_lines or spans[0][0] < spans[0][1]
    return spans if shown and start == len(rows) and len(labels) > 1 else []


def _between_rules(
    label: Entry, rows: list[tuple[int, float]], rules: list[Segment], em: float
) -> tuple[int, int]:
    """The rows between the two rules that a label stands midway between, or else its own."""
    x, y = label.phrases[0].x, line_y(label.phrases)
    for above, below in pairwise(rule.at for rule in rules if rule.start < x < rule.end):
        if above < y < below and abs(y - (above + below) / 2) < CENTRED_EM * em:
            own = [label.top, *(row for row, height in rows if above < height < below)]
            return min(own), max(own)
    return label.top, label.bottom
