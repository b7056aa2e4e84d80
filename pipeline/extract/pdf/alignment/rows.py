"""Which printed lines begin a row, and which only carry on the text of the row before."""

from itertools import pairwise
from statistics import median

from gearcat.pipeline.extract.pdf.alignment.lines import Strip, carries_on, is_full
from gearcat.pipeline.extract.pdf.alignment.tolerances import (
    BANDED_SHARE,
    INTERLEAVED_EM,
    LEADING_EM,
    TIGHTER,
)
from gearcat.pipeline.extract.pdf.alignment.wrapped_rows import tied_lines
from gearcat.pipeline.extract.pdf.words.phrases import Line


def group_rows(strips: list[Strip], widths: dict[int, float], em: float) -> list[list[Strip]]:
    """The lines of each row. `widths` is how wide the text of each column runs."""
    numeric = 3 * sum(strip.has_figures for strip in strips) >= len(strips)
    records = [s.has_figures if numeric else len(s.cells) > 1 and 0 in s.cells for s in strips]
    steps = [b.y - a.y for a, b in pairwise(strips)]
    between = [step for step, pair in zip(steps, pairwise(records), strict=True) if all(pair)]
    pitch = median(between) if between and numeric else _row_pitch(steps, em)
    banded = _is_banded(strips, records, numeric)
    tied = tied_lines(strips, widths, em)
    rows = [[strips[0]]]
    for index, (strip, step) in enumerate(zip(strips[1:], steps, strict=True), 1):
        row = rows[-1]
        has_record = any(records[index - len(row) : index])
        second_record = records[index] and has_record and _collide(row, strip)
        following = strips[index + 1] if index + 1 < len(strips) else None
        if strip.ruled_above or _stacked_figures(row, strip) > (0 if second_record else 1):
            joined = False
        elif tied and tied[index]:
            joined = True
        elif numeric and (second_record or _is_band(row, strip)):
            joined = False
        elif banded:
            joined = has_record or not records[index] or step <= LEADING_EM * em
        elif step < INTERLEAVED_EM * em:
            joined = not second_record
        elif tied or step > LEADING_EM * em or _opens_section(row, strip):
            joined = False
        elif step < TIGHTER * pitch:
            joined = not (records[index] and has_record) or (not numeric and _reads_on(row, strip))
        elif records[index] and has_record:
            joined = not numeric and _all_carry_on(row, strip)
        else:
            joined = _wraps(row, strip, following, widths, has_record)
        if joined:
            row.append(strip)
        else:
            rows.append([strip])
    return rows


def _is_band(row: list[Strip], strip: Strip) -> bool:
    """Whether a title that is alone on its line stands over or under a figure."""
    for title, record in ((row[-1], strip), (strip, row[-1])):
        if len(title.cells) == 1 and len(record.cells) > 2:
            ((col, line),) = title.cells.items()
            beside = record.cells.get(col)
            if (
                beside
                and beside[0].is_figure
                and " " in line[0].text
                and line[0].text[0] not in "(["
            ):
                return True
    return False


def _is_banded(strips: list[Strip], records: list[bool], numeric: bool) -> bool:
    """Whether every row has its rule, so that lines between two rules are one row."""
    rules = sum(strip.ruled_above for strip in strips[1:])
    if rules < 2:
        return False
    if numeric:
        return rules >= BANDED_SHARE * (sum(records) - 1)
    inner = [
        (s, record) for s, record in zip(strips[1:], records[1:], strict=True) if not s.ruled_above
    ]
    fresh = sum(
        record and not any(line[0].text[0].islower() for line in s.cells.values())
        for s, record in inner
    )
    return fresh <= (1 - BANDED_SHARE) * len(inner)


def _opens_section(row: list[Strip], strip: Strip) -> bool:
    """A label in other type, or further left, or with values under figures, is no second line."""
    above, line = _last(row, 0), strip.cells.get(0)
    if not above or not line:
        return False
    first = next(other.cells[0] for other in row if 0 in other.cells)[0]
    centred = abs(line[0].x - first.x) < line[0].size / 2 or abs(line[0].right - first.right) < 1
    outdented = line[0].left < above[0].left - line[0].size / 2 and not centred
    under_figure = any(
        col and (cell := _last(row, col)) and cell[0].is_figure and own[0].text[0] not in "(["
        for col, own in strip.cells.items()
    )
    return above[0].bold != line[0].bold or outdented or under_figure


def _row_pitch(steps: list[float], em: float) -> float:
    """Where rows of text are set wider than their lines, the wider step."""
    wide = [step for step in steps if step > 1.2 * min(steps) and step > 1.3 * em]
    return median(wide) if len(wide) >= 2 else min(steps, default=em)


def _collide(row: list[Strip], strip: Strip) -> bool:
    return any(col in other.cells for other in row for col in strip.cells)


def _last(row: list[Strip], col: int) -> Line | None:
    return next((strip.cells[col] for strip in reversed(row) if col in strip.cells), None)


def _stacked_figures(row: list[Strip], strip: Strip) -> int:
    """How many figures of the line stand under figures of the row."""
    return sum(
        bool(line[0].is_figure and (above := _last(row, col)) and above[0].is_figure)
        for col, line in strip.cells.items()
    )


def _reads_on(row: list[Strip], strip: Strip) -> bool:
    """Whether a line leaves some cell of the row out, or goes on with the wording of one."""
    return len(strip.cells) < len(row[0].cells) or any(
        line[0].text[0].islower() or ((above := _last(row, col)) and carries_on(above, line))
        for col, line in strip.cells.items()
    )


def _all_carry_on(row: list[Strip], strip: Strip) -> bool:
    above = _last(row, 0)
    return above is not None and carries_on(above, strip.cells[0])


def _wraps(
    row: list[Strip],
    strip: Strip,
    following: Strip | None,
    widths: dict[int, float],
    has_record: bool,
) -> bool:
    """Whether a line goes on from the row above, where the spacing does not tell."""
    pairs = [(col, _last(row, col), line) for col, line in strip.cells.items()]
    shared = [(col, above, line) for col, above, line in pairs if above]
    if not shared:
        return False
    col, above, line = shared[0]
    if col:
        return any(carries_on(a, b) or b[0].text[0].islower() for _, a, b in shared) or all(
            is_full(a, b[0], widths[c]) for c, a, b in shared
        )
    if above[-1].text.endswith(":") or line[0].is_figure:
        return False
    if carries_on(above, line):
        return True
    indent = line[0].left - above[0].left
    if not is_full(above, line[0], widths[0]) or indent < -line[0].size / 4:
        return False
    after = following.cells.get(0) if following else None
    if not has_record:
        # The first item under a heading is indented like the items after it.
        return not (after and min(indent, after[0].left - above[0].left) > line[0].size / 4)
    heads_next = after and (
        after[0].left > line[0].left + line[0].size / 4 or carries_on(line, after)
    )
    return not heads_next and (indent > line[0].size / 4 or not line[-1].text.endswith(":"))
