"""Tables with one row a line: fields between tabs, or between Markdown's pipes."""

import re
from collections.abc import Iterator

from gearcat.pipeline.extract.text.limits import Allowance, require_size
from gearcat.pipeline.extract.text.markup import read_cell
from gearcat.pipeline.model.grid import Table

PIPE = re.compile(r"(?<!\\)\|")
RULE = re.compile(r"[|+]?(?:\s*+:?[-=]++:?\s*+[|+])*+(?:\s*+:?[-=]++:?)?")
INDENTED_TAG = re.compile(r"\s*</?(?:p|div|h\d|br|hr|body|html|section|ul|li)\b[^\t]*", re.I)
WORDS = re.compile(r"[^\s#*_-]")

Rows = list[tuple[int, list[str]]]
"""Each row's line, and its fields."""


def line_blocks(text: str, first_line: int, allowance: Allowance) -> Iterator[Table | str]:
    """The tables of a stretch of text, and its other lines that say something."""
    lines = text.split("\n")
    at = 0
    while at < len(lines):
        if not lines[at]:
            at += 1
            continue
        end, rows, header_rows = _pipe_rows(lines, at, first_line)
        if not rows:
            end, rows = _tab_rows(lines, at, first_line)
        if rows:
            yield _table(rows, header_rows, allowance)
        elif WORDS.search(lines[at]):
            yield lines[at]
        at = max(end, at + 1)


def _tab_rows(lines: list[str], start: int, first_line: int) -> tuple[int, Rows]:
    rows: Rows = []
    cells = 0
    for at in range(start, len(lines)):
        line = lines[at]
        tabbed = "\t" in line and not INDENTED_TAG.fullmatch(line)
        # An editor that trims trailing tabs leaves a one-cell row with no tab at all.
        # Before the same header again, such a line is the next table's caption.
        following = lines[at + 1] if at + 1 < len(lines) else ""
        trimmed = rows and line.strip() and "\t" in following and following != lines[start]
        if not (tabbed or trimmed):
            break
        cells += line.count("\t") + 1
        require_size(cells, first_line + start)
        rows.append((first_line + at, line.split("\t")))
    return start + len(rows), rows


def _pipe_rows(lines: list[str], start: int, first_line: int) -> tuple[int, Rows, int]:
    """The line after a Markdown table, its rows, and how many of them stand above its rule."""
    opening = [line.strip() for line in lines[start : start + 2]]
    if len(opening) < 2 or "|" not in opening[0] + opening[1]:
        return start, [], 0
    ruled = "|" in opening[0] and _is_rule(opening[1], first=True)
    if not (ruled or all(_is_framed(line) and "\t" not in line for line in opening)):
        return start, [], 0
    framed = opening[1][0] in "|+" or opening[0].count("|") > opening[1].count("|")
    rows: Rows = []
    at, cells, header_rows = start, 0, None
    while at < len(lines) and ("|" in (line := lines[at].strip()) or _is_framed(line)):
        if not _is_rule(line, first=at == start + 1):
            cells += line.count("|") - 1
            require_size(max(cells, len(rows)), first_line + start)
            rows.append((first_line + at, _fields(line, framed)))
        elif rows and header_rows is None:
            # Markdown cannot do without a header, so tools write an empty one.
            rows = rows if any(field.strip() for _, row in rows for field in row) else []
            header_rows = len(rows)
        at += 1
    return at, rows, header_rows or 0


def _is_framed(line: str) -> bool:
    return len(line) > 1 and (line[0] == line[-1] == "|" or bool(re.fullmatch(r"\+[-=:+]+", line)))


def _is_rule(line: str, first: bool) -> bool:
    """Further down, `| - | - |` is a row of dashes."""
    dashes = ("-" in line and "|" in line and first) or "---" in line or "===" in line
    return dashes and ("|" in line or "+" in line) and RULE.fullmatch(line) is not None


def _fields(line: str, framed: bool) -> list[str]:
    """Without a frame, a pipe at the start of the line follows an empty first cell."""
    fields = PIPE.split(line)
    return fields[1:] if line.startswith("|") and framed else fields


def _table(rows: Rows, header_rows: int, allowance: Allowance) -> Table:
    allowance.take(len(rows), max(len(fields) for _, fields in rows), rows[0][0])
    cells = (
        read_cell(field, row, col, line)
        for row, (line, fields) in enumerate(rows)
        for col, field in enumerate(fields)
        if field
    )
    filled = tuple(cell for cell in cells if cell.text or cell.marks)
    return Table(filled, line=rows[0][0], header_rows=header_rows)
