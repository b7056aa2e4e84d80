"""Where on a page lines of text stand in columns."""

from gearcat.pipeline.extract.pdf.alignment.columns import Ruler
from gearcat.pipeline.extract.pdf.alignment.tolerances import INTERLEAVED_EM, LEADING_EM
from gearcat.pipeline.extract.pdf.content import Segment
from gearcat.pipeline.extract.pdf.unruled.extent import reach_down, reach_up
from gearcat.pipeline.extract.pdf.unruled.loose_text import Sheet, has_full_rule, is_sentence
from gearcat.pipeline.extract.pdf.unruled.sides import find_divide
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    EVEN,
    FLUSH_EM,
    HEADING_STEP_EM,
    MOST_DIVIDES,
    MOST_LONE_LINES,
    MOST_MISFITS,
)
from gearcat.pipeline.extract.pdf.words.phrases import (
    Line,
    Phrase,
    bounds,
    group_lines,
    line_text,
    line_y,
)
from gearcat.pipeline.extract.pdf.words.prose import is_aside, is_item, is_long
from gearcat.pipeline.model.grid import Box


def find_regions(
    phrases: list[Phrase], level: list[Segment], obstacles: list[Box], depth: int = 0
) -> list[list[Line]]:
    """The lines of each stretch that may be a table."""
    lines = group_lines(phrases)
    sheet = Sheet(lines, [line_y(line) for line in lines], level, obstacles)
    runs = _merged(sheet, _runs(sheet))
    regions, floor = [], 0
    for run, ceiling in zip(runs, [*(run.start for run in runs[1:]), len(lines)], strict=False):
        if len(run) < 2:
            continue
        run = range(reach_up(sheet, run, floor), reach_down(sheet, run, ceiling))
        floor = run.stop
        own = lines[run.start : run.stop]
        x = find_divide(own, level) if depth < MOST_DIVIDES else None
        if x is None:
            regions.append(own)
            continue
        both = sheet.phrases(run)
        for side in ([p for p in both if p.x < x], [p for p in both if p.x >= x]):
            regions += find_regions(side, level, obstacles, depth + 1)
    return regions


def holds_figures(line: Line) -> bool:
    figures = sum(phrase.is_figure for phrase in line[1:])
    return figures > 0 and 3 * figures >= len(line) - 1


def _runs(sheet: Sheet) -> list[range]:
    """Stretches of evenly spaced lines that each have several phrases."""
    runs: list[range] = []
    for index, line in enumerate(sheet.lines):
        if (
            (len(line) < 2 and not _is_centred_record(sheet, index))
            or is_aside(line)
            or is_item(line)
        ):
            continue
        if runs and runs[-1].stop == index and _goes_on(sheet, runs[-1], index):
            runs[-1] = range(runs[-1].start, index + 1)
        else:
            runs.append(range(index, index + 1))
    return runs


def _is_centred_record(sheet: Sheet, index: int) -> bool:
    """Whether the line is one of three: a figure, and the wrapped label that it is centred on."""
    return any(
        sheet.lines[n][-1].is_figure
        and max(sheet.step(n), sheet.step(n + 1)) < INTERLEAVED_EM * sheet.em(n)
        and abs(sheet.step(n) - sheet.step(n + 1)) < sheet.em(n) / 8
        and max(sheet.lines[n - 1][-1].right, sheet.lines[n + 1][-1].right) < sheet.lines[n][0].left
        and is_long(sheet.lines[n - 1][-1])
        for n in range(max(1, index - 1), min(index + 2, len(sheet.lines) - 1))
    )


def _goes_on(sheet: Sheet, run: range, index: int) -> bool:
    line, step = sheet.lines[index], sheet.step(index)
    if sheet.is_blocked(index, line[0].left, line[-1].right):
        return False
    if len(run) > 1:
        return step <= max(EVEN * sheet.step(index - 1), LEADING_EM * sheet.em(index))
    return (
        index + 1 < len(sheet.lines)
        and step <= EVEN * sheet.step(index + 1)
        and holds_figures(sheet.lines[index - 1])
    )


def _merged(sheet: Sheet, runs: list[range]) -> list[range]:
    merged: list[range] = []
    for run in runs:
        merged.append(run)
        while len(merged) > 1 and _belong_together(sheet, merged[-2], merged[-1]):
            merged[-2:] = [range(merged[-2].start, merged[-1].stop)]
    return merged


def _belong_together(sheet: Sheet, upper: range, lower: range) -> bool:
    small, large = sorted(
        (upper, lower), key=lambda run: sum(map(len, sheet.lines[run.start : run.stop]))
    )
    left, _, right, _ = bounds(sheet.phrases(large))
    between = sheet.lines[upper.stop : lower.start]
    crossings = range(upper.stop, lower.start + 1)
    if len(between) > MOST_LONE_LINES or any(sheet.is_blocked(n, left, right) for n in crossings):
        return False
    if any(is_aside(line) or is_sentence(line, right - left) for line in between):
        return False
    if (
        small is upper
        and len(upper) < MOST_LONE_LINES
        and _is_boxed_header(sheet, upper, lower, left, right)
    ):
        return True
    pitch = sheet.pitch(upper) or sheet.pitch(lower) or LEADING_EM * sheet.em(lower.start)
    even = max(map(sheet.step, crossings)) <= EVEN * pitch
    if (not even or (between and _looks_like_header(sheet, upper, lower))) and _starts_afresh(
        sheet, upper, lower
    ):
        return False
    if len(small) == 1 and not even and _is_ruled_off(sheet, small, small is upper, left, right):
        return False
    return _fits(sheet, small, large)


def _looks_like_header(sheet: Sheet, upper: range, lower: range) -> bool:
    """Whether the lower stretch opens in bold, under a rule, or as the upper one did."""
    first, last = sheet.lines[lower.start], sheet.lines[upper[-1]]
    above, y = sheet.ys[lower.start - 1 : lower.start + 1]
    return (
        (first[-1].bold and not last[-1].bold)
        or first[0].text == sheet.lines[upper.start][0].text
        or has_full_rule(sheet.level, above, y, first[0].left, first[-1].right)
    )


def _is_boxed_header(sheet: Sheet, upper: range, lower: range, left: float, right: float) -> bool:
    """Whether headings lie between a table's top rule and the rest of its header."""
    top, em = sheet.ys[upper.start], sheet.em(upper.start)
    start, _, end, _ = bounds(sheet.phrases(upper))
    return (
        has_full_rule(sheet.level, top - HEADING_STEP_EM * em, top, left, right)
        and not has_full_rule(sheet.level, sheet.ys[upper[-1]], sheet.ys[lower.start], left, right)
        and max(map(sheet.step, range(upper.stop, lower.start + 1))) <= HEADING_STEP_EM * em
        and left - em < start
        and end < right + 3 * em
    )


def _is_ruled_off(sheet: Sheet, lone: range, is_above: bool, left: float, right: float) -> bool:
    """Whether one line outside a table's rules is a running head or foot."""
    line = sheet.lines[lone.start]
    step = sheet.step(lone.stop if is_above else lone.start)
    if len(line) > 3 or (is_above and _heads(line, sheet.lines[lone.stop])):
        return False
    beyond = line[0].left < left - 2 * line[0].size or line[-1].right > right + 2 * line[0].size
    is_outermost = lone.start == 0 if is_above else lone.stop == len(sheet.lines)
    sparse = 2 * len(line) <= max(map(len, sheet.lines)) or line[-1].left - line[0].right > 0.6 * (
        right - left
    )
    if is_outermost and (beyond or sparse) and step > HEADING_STEP_EM * line[0].size:
        return True
    return not holds_figures(line) and step > 3 * line[0].size


def _heads(line: Line, record: Line) -> bool:
    """Whether three or more phrases each start, end or are centred just over one of the record."""
    return len(line) == len(record) > 2 and all(
        min(abs(a.left - b.left), abs(a.x - b.x), abs(a.right - b.right)) < FLUSH_EM * a.size
        for a, b in zip(line, record, strict=True)
    )


def _starts_afresh(sheet: Sheet, upper: range, lower: range) -> bool:
    """Whether a header opens the lower stretch, when the upper one already has its rows."""
    first = sheet.lines[lower.start]
    heads = sheet.lines[upper.start : upper.stop][:3]
    if len(upper) < 2:
        return False
    if any(first[0].text == line[0].text and not first[0].is_figure for line in heads[:1]) or any(
        line_text(first) == line_text(line) for line in heads
    ):
        return True
    if (
        len(upper) > MOST_LONE_LINES
        and not holds_figures(first)
        and _is_ruled_between(sheet, upper, lower)
    ):
        return True
    records = sum(holds_figures(sheet.lines[index]) for index in upper)
    return (
        records >= 2
        and 2 * records >= len(upper)
        and holds_figures(sheet.lines[upper[-1]])
        and not any(p.is_figure for p in first[1:])
    )


def _is_ruled_between(sheet: Sheet, upper: range, lower: range) -> bool:
    """Whether a rule parts the two, and the upper has no rules between its own lines."""
    left, _, right, _ = bounds(sheet.phrases(upper))
    second, last, following = sheet.ys[upper[2]], sheet.ys[upper[-1]], sheet.ys[lower.start]
    return has_full_rule(sheet.level, last, following, left, right) and not has_full_rule(
        sheet.level, second, last, left, right
    )


def _fits(sheet: Sheet, run: range, others: range) -> bool:
    """Whether the phrases of some lines fall into the columns of others, one to a column."""
    lines, columns = sheet.lines[run.start : run.stop], sheet.columns(others)
    may_be_header = run.start < others.start
    ruler = Ruler(columns)
    misfits = count = 0
    for line in lines:
        spans = [ruler.span(phrase) for phrase in line]
        for index, (phrase, (first, last)) in enumerate(zip(line, spans, strict=True)):
            shares = (
                index > 0
                and spans[index - 1] == (first, last)
                and line[index - 1].right > columns[first].left
                and phrase.left < columns[last].right
            )
            spreads = (
                last > first
                and phrase.left < columns[first].right
                and (phrase.is_figure or not may_be_header)
            )
            misfits += (shares and len(others) > 2) or spreads
        count += len(line)
    left, _, right, _ = bounds([phrase for line in lines for phrase in line])
    return misfits <= MOST_MISFITS * count and left < columns[-1].right and right > columns[0].left
