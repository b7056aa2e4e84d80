"""How many rows of a ruled table are its header."""

import re
from itertools import groupby, islice

from gearcat.pipeline.extract.pdf.tables.tolerances import MOST_HEADER_ROWS
from gearcat.pipeline.extract.pdf.words.phrases import FIGURE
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


def is_headless(cells: list[Cell]) -> bool:
    """Whether the first row is a record like the next two, as `HX 20 | 5.1` over `HX 21 | 7.4`."""
    rows = [
        [cell for cell in own if cell.text] for _, own in islice(groupby(cells, lambda c: c.row), 3)
    ]
    shapes = [[(c.col, c.bold, NUMBER.sub("0", c.text)) for c in row] for row in rows]
    figures = sum(FIGURE.fullmatch(cell.text) is not None for cell in rows[0][1:])
    return len(rows) > 2 and figures > 1 and shapes[0] == shapes[1] == shapes[2]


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
