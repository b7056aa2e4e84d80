"""A catalog's table as it is printed, with the figures that were read from each cell."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.stage import Extracted, read_extracted
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.folders import Edition
from gearcat.query import run_query
from gearcat.sql import stored_query

Record = dict[str, Any]
BY_DOUBT = ("printed", "derived", "corrected", "on_request", "suspect", "unreadable")
EDITIONS_KEPT = 4


@dataclass(frozen=True, slots=True)
class PrintedTable:
    catalog: str
    edition: str
    grid: int
    """Counts the edition's tables from 0, as in the views `source_tables` and `cells`."""
    table: Table
    figures: Mapping[tuple[int, int], Sequence[Record]]
    """Rows of the view `cells`, by printed row and column. The most doubtful comes first."""

    def status(self, row: int, col: int) -> str | None:
        """The status of the cell's most doubtful figure. A label or a dash has none."""
        found = self.figures.get((row, col))
        return found[0]["status"] if found else None


def printed_table(root: Path, catalog: str, grid: int, edition: str | None = None) -> PrintedTable:
    found = find_edition(root, catalog, edition)
    table = extracted_table(found, grid)
    figures = defaultdict(list)
    rows = read_rows(root, "table_figures", catalog=catalog, edition=found.name, grid=grid)
    for row in sorted(rows, key=lambda row: -BY_DOUBT.index(row["status"])):
        figures[row["grid_row"], row["grid_col"]].append(row)
    return PrintedTable(catalog, found.name, grid, table, dict(figures))


def find_edition(root: Path, catalog: str, edition: str | None) -> Edition:
    """Only names that the database knows become a path."""
    rows = read_rows(root, "edition", catalog=catalog, edition=edition)
    if not rows:
        name = catalog if edition is None else f"{catalog}/{edition}"
        raise InputError(f"{name!r} is not in the database. `gearcat summary` lists what is.")
    return Edition(root, catalog, rows[0]["edition"])


def find_figures(edition: Edition, cell_ids: Sequence[str]) -> list[Record]:
    """Their rows of `cells`, in the order given. At least one must exist."""
    keys = {"catalog": edition.catalog, "edition": edition.name, "cell_ids": list(cell_ids)}
    if rows := read_rows(edition.root, "figures", **keys):
        return rows
    raise InputError(f"{edition} has no figure {' or '.join(cell_ids[:3])!r}.")


def extracted(edition: Edition) -> Extracted:
    changed_ns = edition.extracted.stat().st_mtime_ns if edition.extracted.exists() else None
    return _extracted(Edition(edition.root.absolute(), edition.catalog, edition.name), changed_ns)


def extracted_table(edition: Edition, grid: int) -> Table:
    tables = extracted(edition).tables
    if not 0 <= grid < len(tables):
        raise InputError(f"{edition} has no table {grid}. They run from 0 to {len(tables) - 1}.")
    return tables[grid]


@lru_cache(maxsize=EDITIONS_KEPT)
def _extracted(edition: Edition, changed_ns: int | None) -> Extracted:
    return read_extracted(edition)


def read_rows(root: Path, name: str, /, **parameters: object) -> list[Record]:
    return run_query(root, stored_query(f"browsing/{name}"), parameters).records()
