"""Where a figure is printed: the lines of a text source, or a piece of the page."""

import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from gearcat.browsing import extracted, extracted_table, find_edition, find_figures
from pipeline.documents import render_region
from pipeline.errors import InputError
from pipeline.files import read_text, sha256
from pipeline.folders import Edition
from pipeline.grid import Box, Cell, Table

HEADER_LINES = 3
LINES_AROUND = 3
MARGIN_PT = 80


@dataclass(frozen=True, slots=True)
class SourceLine:
    number: int
    fields: tuple[str, ...]
    """The line's own text, parted at its tabs."""
    marked: frozenset[int]
    """Which of the fields hold a figure that was asked for."""


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A text source has `lines`. A PDF or an image has `page`, `box` and a `picture()`."""

    path: Path
    grid: int
    lines: tuple[SourceLine, ...] = ()
    """The table's first lines, and those around the figures."""
    page: int | None = None
    box: Box | None = None
    _turn_degrees: int = field(default=0, repr=False)

    def picture(self, margin_pt: float = MARGIN_PT) -> bytes:
        """A PNG of the page around the box, which is outlined. A sideways table is set upright."""
        if self.page is None or self.box is None:
            raise InputError(f"{self.path.name} is text, so it has lines and no picture.")
        png = render_region(self.path, self.page, self.box, margin_pt)
        return _turned(png, self._turn_degrees) if self._turn_degrees else png


def excerpt(
    root: Path, catalog: str, cell_id: str | Sequence[str], edition: str | None = None
) -> Excerpt:
    """Of several figures, those are shown that stand in one table with the first."""
    found = find_edition(root, catalog, edition)
    figures = find_figures(found, [cell_id] if isinstance(cell_id, str) else cell_id)
    grid = figures[0]["grid"]
    table = extracted_table(found, grid)
    places = {(f["grid_row"], f["grid_col"]) for f in figures if f["grid"] == grid}
    path = _unchanged_source(found, table.file)
    if table.page is None:
        return Excerpt(path, grid, _lines(read_text(path).split("\n"), table, places))
    boxes = [box for place in places if (box := _box_at(table, *place))]
    box = _union(boxes) if boxes else table.box
    return Excerpt(path, grid, (), table.page, box, _turn_degrees(table))


def _unchanged_source(edition: Edition, file: str) -> Path:
    """In a source that has changed since it was read, the mark could fall on another figure."""
    path = edition.raw / Path(file).name
    if not path.is_file() or not path.resolve().is_relative_to(edition.root.resolve()):
        raise InputError(f"the source {edition}/{path.name} is not in raw/. Put it back.")
    status = path.stat()
    if _digest(path, status.st_size, status.st_mtime_ns) != extracted(edition).sources.get(file):
        raise InputError(f"{edition}/{file} has changed since it was read. Run `gearcat build`.")
    return path


@lru_cache(maxsize=64)
def _digest(path: Path, size: int, changed_ns: int) -> str:
    return sha256(path)


def _lines(text: list[str], table: Table, places: set[tuple[int, int]]) -> tuple[SourceLine, ...]:
    numbers = {cell.row: cell.line for cell in table.cells if cell.line}
    rows = set(range(table.header_rows or HEADER_LINES))
    for row, _ in places:
        rows.update(range(row - LINES_AROUND, row + LINES_AROUND + 1))
    lines = []
    for row in sorted(rows & numbers.keys()):
        fields = text[numbers[row] - 1].split("\t")
        columns = {col if fields[1:] else 0 for r, col in places if r == row}
        fields += [""] * (max(columns, default=0) + 1 - len(fields))
        lines.append(SourceLine(numbers[row], tuple(fields), frozenset(columns)))
    return tuple(lines)


def _box_at(table: Table, row: int, col: int) -> Box | None:
    """The cell's box. An empty cell has none, and lies where its row and its column cross."""
    for cell in table.cells:
        if cell.box and 0 <= row - cell.row < cell.rowspan and 0 <= col - cell.col < cell.colspan:
            return cell.box
    beside = [c.box for c in table.cells if c.box and c.row == row and c.rowspan == 1]
    above = [c.box for c in table.cells if c.box and c.col == col and c.colspan == 1]
    if not (beside and above):
        return None
    wide, tall = _union(beside), _union(above)
    if _turn_degrees(table) % 180:
        wide, tall = tall, wide
    return tall[0], wide[1], tall[2], wide[3]


def _union(boxes: Sequence[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)


def _turn_degrees(table: Table) -> int:
    """How far to turn the page anticlockwise, so that the table's rows run to the right."""
    cells = sorted(table.cells, key=lambda cell: (cell.row, cell.col))
    votes = Counter(
        _heading(a, b) for a, b in pairwise(cells) if a.row == b.row and a.box and b.box
    )
    return votes.most_common(1)[0][0] if votes else 0


def _heading(first: Cell, second: Cell) -> int:
    assert first.box and second.box
    right, down = (sum(second.box[axis::2]) - sum(first.box[axis::2]) for axis in (0, 1))
    if abs(right) >= abs(down):
        return 0 if right >= 0 else 180
    return 90 if down > 0 else 270


def _turned(png: bytes, degrees: int) -> bytes:
    from PIL import Image

    buffer = io.BytesIO()
    Image.open(io.BytesIO(png)).rotate(degrees, expand=True).save(buffer, "PNG", compress_level=3)
    return buffer.getvalue()
