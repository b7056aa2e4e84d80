"""Labels that are centred beside a group of rows, with no rule round the group."""

from itertools import pairwise

from gearcat.pipeline.extract.pdf.alignment.entries import Entry
from gearcat.pipeline.extract.pdf.alignment.tolerances import GROUP_CENTRED_EM, LABEL_COLUMNS
from gearcat.pipeline.extract.pdf.content import Segment


def centred_groups(labels: list[float], rows: list[float], em: float) -> list[tuple[int, int]]:
    """The first and last row of each label, if centring them all uses up the rows exactly.

    Labels and rows are given by their heights.
    """
    spans, start, slack = [], 0, GROUP_CENTRED_EM * em
    for y in labels:
        offset, end = min(
            ((abs((rows[start] + rows[n]) / 2 - y), n) for n in range(start, len(rows))),
            default=(slack, 0),
        )
        if offset >= slack:
            return []
        spans.append((start, end))
        start = end + 1
    if start < len(rows) or len(labels) < 2:
        return []
    # Labels set on the first line of their groups can pass that test by chance.
    between_lines = any(all(abs(y - row) > slack for row in rows) for y in labels)
    # So can evenly spaced labels, as long and short groups by turns.
    steps = [b - a for a, b in pairwise(labels)]
    alternating = (
        len(steps) > 2 and max(steps) - min(steps) < slack and len({b - a for a, b in spans}) > 1
    )
    return spans if (between_lines or spans[0][1]) and not alternating else []


def span_group_labels(body: list[Entry], rules: list[Segment], em: float) -> None:
    """Let such labels span their rows. Filling down from the middle would mislabel half of them."""
    for col in range(LABEL_COLUMNS):
        labels = [entry for entry in body if entry.first <= col <= entry.last]
        rows = _records(body, col)
        if not labels or len(labels) >= len(rows) or any(e.last > e.first for e in labels):
            continue
        groups = centred_groups([label.y for label in labels], [y for _, y in rows], em)
        spans = [
            (min(rows[first][0], label.top), max(rows[last][0], label.top))
            for label, (first, last) in zip(labels, groups, strict=False)
        ] or [_between_rules(label, rows, rules, em) for label in labels]
        if all(above[1] < below[0] for above, below in pairwise(spans)):
            for label, (top, bottom) in zip(labels, spans, strict=True):
                label.top, label.bottom = top, bottom


def _records(body: list[Entry], col: int) -> list[tuple[int, float]]:
    """The number and height of each row with values to the right of a column. A band has none."""
    rows: dict[int, list[Entry]] = {}
    for entry in body:
        if entry.first > col:
            rows.setdefault(entry.top, []).append(entry)
    wide = max(map(len, rows.values()), default=0) > 2
    return [
        (number, row[-1].y)
        for number, row in sorted(rows.items())
        if len(row) > 1 or row[0].phrases[0].is_figure or not wide
    ]


def _between_rules(
    label: Entry, rows: list[tuple[int, float]], rules: list[Segment], em: float
) -> tuple[int, int]:
    """The rows between the two rules that a label stands midway between, or else its own."""
    for above, below in pairwise(rule.at for rule in rules if rule.start < label.x < rule.end):
        if above < label.y < below and abs(label.y - (above + below) / 2) < GROUP_CENTRED_EM * em:
            own = [label.top, *(row for row, height in rows if above < height < below)]
            return min(own), max(own)
    return label.top, label.bottom
