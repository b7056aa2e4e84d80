"""Where a figure is printed: the lines of a text source, or a piece of the page."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from gearcat.evidence.printed_tables import extracted, extracted_table, find_edition, find_figures
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, sha256
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.store.source_types import TEXT_SUFFIXES

Place = tuple[int, int]
MAX_HEAD_ROWS = 5
ROWS_AROUND = 3


class SourceLine(NamedTuple):
    number: int
    row: int
    """Its row of the table."""
    fields: tuple[str, ...]
    """The line's own text, parted at its tabs. Of other sources, the texts of the cells."""
    marked: frozenset[int]
    """Which of the fields were asked for."""


@dataclass(frozen=True, slots=True)
class Excerpt:
    """A table's head and the rows around a figure. Text has `lines`, and a page a `picture()`."""

    path: Path
    page: int | None
    lines: tuple[SourceLine, ...]
    _table: Table = field(repr=False)
    _marked: frozenset[Place] = field(repr=False)
    _rows: tuple[int, ...] = field(repr=False)

    def picture(self, *, whole_page: bool = False) -> bytes:
        """A PNG with the cell outlined. A sideways or skewed table is set upright."""
        from gearcat.evidence.excerpt_pictures import picture

        if self.page is None:
            raise InputError(f"{self.path.name} is text, so it has lines and no picture.")
        return picture(self.path, self._table, self._marked, None if whole_page else self._rows)


def excerpt(
    root: Path,
    catalog: str,
    cell_id: str | Sequence[str],
    edition: str | None = None,
    label: str | None = None,
) -> Excerpt:
    """Of several figures, those are marked that stand in one table with the first."""
    found = find_edition(root, catalog, edition)
    figures = find_figures(found, [cell_id] if isinstance(cell_id, str) else cell_id)
    table = extracted_table(found, figures[0]["grid"])
    places = {(f["grid_row"], f["grid_col"]) for f in figures if f["grid"] == figures[0]["grid"]}
    heading = _label_place(table, label, min(places)) if label else None
    marked = frozenset([heading] if heading else places)
    head_rows = table.header_rows or min(max(1, figures[0]["first_figure_row"]), MAX_HEAD_ROWS)
    rows = _rows_shown(table, head_rows, {row for row, _ in (min(places), *marked)})
    path = unchanged_source(found, table.file)
    if not table.line:
        return Excerpt(path, table.page, (), table, marked, rows)
    text = read_text(path).split("\n") if path.suffix.lower() in TEXT_SUFFIXES else []
    return Excerpt(path, None, _lines(text, table, marked, rows), table, marked, rows)


def _label_place(table: Table, label: str, figure: Place) -> Place | None:
    """The nearest cell with that text, above the figure or to its left."""
    row, col = figure
    before = {
        (c.row, c.col) for c in table.cells if c.text == label and c.row <= row and c.col <= col
    }
    return min(before - {figure}, key=lambda p: (min(row - p[0], col - p[1]), p), default=None)


def _rows_shown(table: Table, head_rows: int, marked: set[int]) -> tuple[int, ...]:
    rows = set(range(head_rows))
    for row in marked:
        rows.update(range(row - ROWS_AROUND, row + ROWS_AROUND + 1))
    return tuple(sorted(rows & set(range(table.n_rows))))


def unchanged_source(edition: Edition, file: str) -> Path:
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


def _lines(
    text: list[str], table: Table, marked: frozenset[Place], rows: Sequence[int]
) -> tuple[SourceLine, ...]:
    # HTML may spread a row over several lines. The marked cell's counts, or else the first.
    cells = sorted(table.cells, key=lambda cell: ((cell.row, cell.col) in marked, -cell.col))
    numbers = {cell.row: cell.line for cell in cells if cell.line}
    as_read = table.rows()
    lines = []
    for row in (row for row in rows if row in numbers):
        columns = frozenset(col for r, col in marked if r == row)
        own = text[numbers[row] - 1].split("\t") if text else as_read[row]
        own += [""] * (table.n_cols - len(own))
        agrees = all(read in field for read, field in zip(as_read[row], own, strict=False))
        lines.append(SourceLine(numbers[row], row, tuple(own if agrees else as_read[row]), columns))
    return tuple(lines)
