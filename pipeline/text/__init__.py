"""Tables out of OCR text: runs of tab-separated lines."""

import html
import re
from collections import deque
from pathlib import Path

from pipeline.errors import InputError
from pipeline.files import read_text
from pipeline.grid import MAX_CELLS, Cell, Table
from pipeline.notation import split_marks

CONTEXT_LINES = 12
TAG = re.compile(r"</?(?:b|strong|i|em|u|p|br|span|div|ul|ol|li|sub|sup|img)\b[^<>]*>", re.I)
BOLD = re.compile(r"\s*<(?:b|strong)>", re.I)


def read_text_tables(path: Path) -> list[Table]:
    try:
        return text_tables(read_text(path))
    except OverflowError as error:
        raise InputError(f"{path}, {error}") from None


def text_tables(text: str) -> list[Table]:
    lines = text.split("\n")
    tables: list[Table] = []
    context: deque[str] = deque(maxlen=CONTEXT_LINES)
    run: list[tuple[int, str]] = []
    for number, line in enumerate([*lines, ""], start=1):
        following = lines[number] if number < len(lines) else ""
        # An editor that trims trailing tabs leaves a one-cell row with no tab at all.
        if "\t" in line or (run and line.strip() and "\t" in following):
            run.append((number, line))
            continue
        if run and (table := _table(run, tuple(context))).cells:
            tables.append(table)
            context.clear()
        run = []
        if words := line.strip(" #*-_"):
            context.append(words.replace("**", "").strip())
    return tables


def _table(run: list[tuple[int, str]], context: tuple[str, ...]) -> Table:
    if sum(line.count("\t") + 1 for _, line in run) > MAX_CELLS:
        raise OverflowError(f"line {run[0][0]}: a table of over {MAX_CELLS:,} cells. Split it.")
    cells = [
        cell
        for row, (number, line) in enumerate(run)
        for col, field in enumerate(line.split("\t"))
        if (cell := _cell(row, col, field, number)).text or cell.marks
    ]
    caption = context[-1] if context else ""
    return Table(tuple(cells), line=run[0][0], caption=caption, context=context)


def _cell(row: int, col: int, field: str, line: int) -> Cell:
    text, marks = split_marks(" ".join(html.unescape(TAG.sub(" ", field)).split()))
    return Cell(row, col, text, marks=marks, line=line, bold=bool(BOLD.match(field)))
