"""How many rows of a ruled table are its header."""

import re
from itertools import groupby, takewhile

from gearcat.pipeline.extract.pdf.tables.tolerances import MOST_HEADER_ROWS, SAMPLED_RECORDS
from gearcat.pipeline.extract.pdf.words.phrases import FIGURE
from gearcat.pipeline.extract.pdf.words.ticks import TICKS
from gearcat.pipeline.model.grid import Cell

NUMBER = re.compile(r"\d+(?:[., ]\d+)*")


def count_header_rows(cells: list[Cell]) -> int:
    """The rows above the first that holds figures. The cells are in reading order."""
    rows = {
        row: [cell for cell in group if cell.text] for row, group in groupby(cells, lambda c: c.row)
    }
    first = next((row for row, own in rows.items() if _holds_figures(own)), None)
    if first == 0:
        return int(_is_scale(rows))
    if first is None or first > MOST_HEADER_ROWS:
        first = 1
    # Sizes or speeds that head columns are figures too, but a heading spans or flanks them.
    deepest = max((c.row + c.rowspan for c in rows.get(0, ()) if len(rows[0]) > 1), default=0)
    if first < deepest <= min(MOST_HEADER_ROWS, len(rows) - 1):
        return deepest
    while first > max(deepest, 1) and sum(c.rowspan == 1 for c in rows.get(first - 1, ())) < 2:
        first -= 1
    return first if len(rows.get(0, ())) > 1 or first > 1 else 0


def checked_header_rows(cells: list[Cell], guess: int) -> int:
    """The guess from rules and spacing, held against what the records of the body look like."""
    rows: list[list[Cell]] = [[] for _ in range(guess + MOST_HEADER_ROWS + SAMPLED_RECORDS)]
    for cell in takewhile(lambda cell: cell.row < len(rows), cells):
        rows[cell.row] += [cell] * bool(cell.text)
    if guess and _is_record(rows[0], rows[1:3]):
        return 0
    while guess < MOST_HEADER_ROWS and _is_heading(rows, guess):
        guess += 1
    return guess


def _shape(cell: Cell) -> tuple[int, bool, str]:
    return cell.col, cell.bold, NUMBER.sub("0", cell.text)


def _is_record(row: list[Cell], next_rows: list[list[Cell]]) -> bool:
    """Whether the row is like the next, as `HX 20 | 5.1` is like `HX 21 | 7.4`."""
    figures = sum(FIGURE.fullmatch(cell.text) is not None for cell in row[1:])
    return figures > 1 and all([*map(_shape, row)] == [*map(_shape, own)] for own in next_rows)


def _is_heading(rows: list[list[Cell]], index: int) -> bool:
    """Whether the row has units over columns of figures, or is a scale of speeds or sizes."""
    row, records = rows[index], [own for own in rows[index + 1 :][:SAMPLED_RECORDS] if own]
    values = [cell for cell in row if cell.col]
    if len(values) < 2 or len(records) < 3 or not all(map(_holds_figures, records)):
        return False
    numeric = [{cell.col for cell in own if FIGURE.fullmatch(cell.text)} for own in records]
    if not all(cell.col in cols for cell in values for cols in numeric):
        return False
    if not any(FIGURE.fullmatch(cell.text) or cell.text[0].isdigit() for cell in values):
        return not any(cell.text in TICKS for cell in values) and index > 0 and row[0].col > 0
    labels = {_shape(own[0]) for own in records}
    if len(labels) > 1 or records[0][0].col:
        return False
    if row[0].col:
        return index > 0 and any(cell.col and cell.colspan > 1 for cell in rows[index - 1])
    return index == 0 and "0" in labels.pop()[2] and not NUMBER.search(row[0].text)


def _holds_figures(row: list[Cell]) -> bool:
    figures = sum(FIGURE.fullmatch(cell.text) is not None for cell in row)
    return figures > 0 and 2 * figures >= len(row)


def _is_scale(rows: dict[int, list[Cell]]) -> bool:
    """Whether a first row of figures heads the columns: it alone is bold, or has no label."""
    top, second = rows[0], rows.get(1)
    if not second or any(cell.colspan > 1 for cell in top):
        return False
    bolder = all(cell.bold for cell in top) and not all(cell.bold for cell in second)
    return bolder or (
        top[0].col == 1 and second[0].col == 0 and not FIGURE.fullmatch(second[0].text)
    )
