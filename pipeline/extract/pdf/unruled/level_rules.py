"""Level rules of one length, one under another. They show where a table is, whatever it holds."""

from itertools import groupby, pairwise
from operator import itemgetter

from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    FEWEST_BANDS,
    MOST_OPEN_LINES,
    OPEN_STEP_EM,
    SAME_END_EM,
    SENTENCE_SHARE,
    SHORTEST_RUNG_EM,
    WIDEST_STEP_EM,
)
from gearcat.pipeline.extract.pdf.words.phrases import (
    Line,
    Phrase,
    bounds,
    group_lines,
    line_y,
    type_size,
)
from gearcat.pipeline.extract.pdf.words.prose import is_aside, is_item, is_long, is_marker
from gearcat.pipeline.model.grid import Box


def find_ladders(phrases: list[Phrase], level: list[Segment]) -> list[tuple[Box, list[Line]]]:
    """Each stretch of bands that hold cells: where its rows are, and its lines."""
    em = type_size(phrases)
    ladders = []
    for rules in _same_length(level, em):
        left, right = rules[0].start, rules[0].end
        inside = [p for p in phrases if p.right > left and p.left < right]
        areas = [(left, a.at, right, b.at) for a, b in pairwise(rules) if b.at - a.at > em / 2]
        bands = [group_lines(p for p in inside if area[1] < p.y < area[3]) for area in areas]
        head = _open_band([p for p in inside if p.y < rules[0].at], rules[0].at, -1)
        foot = _open_band([p for p in inside if p.y > rules[-1].at], rules[-1].at, 1)
        if head and bands and _is_like(head, bands[0]):
            areas, bands = [(left, head[0][0].top, right, rules[0].at), *areas], [head, *bands]
        if foot and bands and _is_like(foot, bands[-1]):
            areas, bands = [*areas, (left, rules[-1].at, right, foot[-1][0].bottom)], [*bands, foot]
        verdicts = [_holds_cells(area, band, em) for area, band in zip(areas, bands, strict=True)]
        for good, group in groupby(zip(verdicts, bands, strict=True), itemgetter(0)):
            run = [band for _, band in group]
            full = [n for n, band in enumerate(run) if any(len(line) > 1 for line in band)]
            if good and len(full) >= FEWEST_BANDS:
                lines = [line for band in run[full[0] : full[-1] + 1] for line in band]
                _, top, _, bottom = bounds([p for line in lines if len(line) > 1 for p in line])
                ladders.append(((left, top, right, bottom), lines))
    return ladders


def _open_band(beyond: list[Phrase], rule_y: float, way: int) -> list[Line]:
    """A header or a last row that lies against the outermost rule: upwards if `way` is -1."""
    lines: list[Line] = []
    y = rule_y
    for line in group_lines(beyond)[::way]:
        if abs(line_y(line) - y) > OPEN_STEP_EM * line[0].size or is_aside(line):
            break
        lines.append(line)
        y = line_y(line)
    cells = any(len(line) > 1 and not is_marker(line[0]) for line in lines)
    plain = not any(is_long(line[0]) for line in lines)
    return lines[::way] if cells and plain and len(lines) <= MOST_OPEN_LINES else []


def _is_like(band: list[Line], neighbour: list[Line]) -> bool:
    """A running head lies against a rule too, but has other columns than the band under it."""
    own, other = (max(map(len, lines), default=0) for lines in (band, neighbour))
    return other > 1 and 3 * own >= 2 * other


def _same_length(level: list[Segment], em: float) -> list[list[Segment]]:
    groups: list[list[Segment]] = []
    slack = SAME_END_EM * em
    for rule in (rule for rule in level if rule.end - rule.start > SHORTEST_RUNG_EM * em):
        for group in groups:
            first = group[0]
            if abs(first.start - rule.start) < slack and abs(first.end - rule.end) < slack:
                group.append(rule)
                break
        else:
            groups.append([rule])
    return sorted((g for g in groups if len(g) > FEWEST_BANDS), key=lambda g: g[0].start - g[0].end)


def _holds_cells(area: Box, lines: list[Line], em: float) -> bool:
    left, top, right, bottom = area
    ys = [top, *map(line_y, lines), bottom]
    if not lines or any(b - a > WIDEST_STEP_EM * em for a, b in pairwise(ys)):
        return False
    if any(
        line[0].left < left - em or line[-1].right > right + em or is_aside(line) for line in lines
    ):
        return False
    if any(
        is_long(p) and p.right - p.left > SENTENCE_SHARE * (right - left)
        for line in lines
        for p in line
    ):
        return False
    return (
        len(lines) == 1
        or any(len(line) > 1 and not is_item(line) for line in lines)
        or _has_gutter(lines)
    )


def _has_gutter(lines: list[Line]) -> bool:
    """A label that is centred beside wrapped text shares no line with it."""
    return min(line[-1].right for line in lines) < max(line[0].left for line in lines)
