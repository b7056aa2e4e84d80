"""The lines of one phrase over and under a table that still belong to it."""

from math import inf

from gearcat.pipeline.extract.pdf.alignment.columns import Ruler
from gearcat.pipeline.extract.pdf.alignment.tolerances import LEADING_EM
from gearcat.pipeline.extract.pdf.unruled.loose_text import Sheet, has_full_rule, is_sentence
from gearcat.pipeline.extract.pdf.unruled.tolerances import (
    HEADING_STEP_EM,
    MOST_LONE_LINES,
    SAME_PITCH,
    TOP_RULE_EM,
    WIDEST_STEP_EM,
)
from gearcat.pipeline.extract.pdf.words.phrases import bounds
from gearcat.pipeline.extract.pdf.words.prose import is_aside, is_long


def reach_up(sheet: Sheet, run: range, floor: int) -> int:
    """Take in the lone lines of the header: all under the top rule, or else those that fit."""
    left, _, right, _ = bounds(sheet.phrases(run))
    stub_end = min(sheet.lines[index][0].right for index in run[-3:])
    pitch = sheet.pitch(run) or 0
    start = fitting = run.start
    while True:
        y, em = sheet.ys[start], sheet.em(start)
        reach = WIDEST_STEP_EM if start == run.start else max(TOP_RULE_EM, pitch / em)
        above = max(sheet.ys[start - 1] if start else -inf, y - reach * em)
        if has_full_rule(sheet.level, above, y, left, right):
            return start
        if start <= max(floor, run.start - MOST_LONE_LINES):
            return fitting
        line = sheet.lines[start - 1]
        far = sheet.step(start) > max(HEADING_STEP_EM * em, 1.1 * pitch)
        if far or is_aside(line) or is_sentence(line, right - left):
            return fitting
        centred = abs(line[0].left + line[-1].right - left - right) < 2 * em
        over_values = line[0].left > stub_end and line[-1].right < right + 2 * em and not centred
        over_values &= (
            sheet.step(start) <= max(LEADING_EM * em, 1.1 * pitch) and line[0].size < 1.15 * em
        )
        if fitting == start and (
            over_values or _begins_heading(sheet, start) or _keeps_pitch(sheet, start, pitch)
        ):
            fitting -= 1
        start -= 1


def _begins_heading(sheet: Sheet, index: int) -> bool:
    """Whether the line before is the first line of one heading of this line."""
    (first, *others), em = sheet.lines[index - 1], sheet.em(index)
    under = [p for p in sheet.lines[index] if p.left < first.right and first.left < p.right]
    return (
        not others
        and len(under) == 1
        and sheet.step(index) <= LEADING_EM * em
        and abs(first.size - em) < SAME_PITCH * em
        and first.bold == under[0].bold
        and under[0].text[0].islower()
        and not is_long(first)
    )


def _keeps_pitch(sheet: Sheet, index: int, pitch: float) -> bool:
    """Whether this line and the one before are spaced as only the rows of the table are."""
    em = sheet.em(index)
    same_type = abs(sheet.em(index - 1) - em) < SAME_PITCH * em
    return (
        same_type
        and pitch > LEADING_EM * em
        and abs(sheet.step(index) - pitch) < SAME_PITCH * pitch
    )


def reach_down(sheet: Sheet, run: range, ceiling: int) -> int:
    """Take in the lone lines that finish the last row."""
    left, _, right, _ = bounds(sheet.phrases(run))
    ruler = Ruler(sheet.columns(run))
    pitch = sheet.pitch(run) or 0
    stop = certain = run.stop
    while stop <= min(ceiling, run.stop + MOST_LONE_LINES):
        y, em = sheet.ys[stop - 1], sheet.em(stop - 1)
        following = sheet.ys[stop] if stop < len(sheet.ys) else float("inf")
        if has_full_rule(sheet.level, y, min(following, y + 2 * em), left, right):
            return stop
        if (
            stop == ceiling
            or is_aside(line := sheet.lines[stop])
            or sheet.step(stop) > max(LEADING_EM * em, 1.05 * pitch)
        ):
            break
        first, last = ruler.span(line[0])
        if first != last or line[0].size < 0.9 * em:
            break
        if certain == stop and (
            first or line[0].text[:1].islower() or _keeps_pitch(sheet, stop, pitch)
        ):
            certain += 1
        stop += 1
    return certain
