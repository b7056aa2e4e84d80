"""The database's views as XLSX, CSV or Parquet."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import duckdb

from gearcat.database import NO_EXTENSIONS, connect
from gearcat.output.csv_rows import csv_bytes, flat
from gearcat.output.spreadsheets import xlsx_bytes
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.store.folders import DATABASE
from gearcat.query import stored_query

FORMATS = ("xlsx", "csv", "parquet")
VIEWS = (
    "editions",
    "ratings",
    "life_ratings",
    "thermal_ratings",
    "ratios",
    "factors",
    "applications",
    "dimensions",
    "properties",
    "findings",
)
"""What is exported unless others are named. `cells` would say it all once more."""
MAX_SHEET_ROWS = 1_048_575


class Query(NamedTuple):
    text: str
    parameters: dict[str, Any]


def export(
    root: Path,
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    catalog: str | None = None,
    views: Sequence[str] = (),
    all_editions: bool = False,
) -> list[Path]:
    """Write a workbook with a sheet a view, or a folder with a file a view. Returns the files."""
    path, views = Path(path), [views] if isinstance(views, str) else views
    suffix = path.suffix[1:].lower()
    format = format or (suffix if suffix in FORMATS else None if suffix else "csv")
    if format not in FORMATS or (suffix in FORMATS and suffix != format):
        raise InputError(f"{path}: name an .xlsx file, or a folder and the format csv or parquet.")
    if format == suffix != "xlsx" and len(views) != 1:
        raise InputError(f"{path} can hold one view. Name it with --view, or name a folder.")
    with connect(root) as db:
        queries = _queries(db, views or VIEWS, catalog, all_editions)
        if format == "xlsx":
            path = path if suffix == format else path / "catalog.xlsx"
            write_atomic(path, _workbook(db, queries))
            return [path]
        files = {view: path if suffix == format else path / f"{view}.{format}" for view in queries}
        for view, query in queries.items():
            data = csv_bytes(_rows(db, query)) if format == "csv" else _parquet(root, query)
            write_atomic(files[view], data)
    return list(files.values())


def _queries(
    db: duckdb.DuckDBPyConnection, views: Sequence[str], catalog: str | None, all_editions: bool
) -> dict[str, Query]:
    shown = [name for (name,) in db.execute("show tables").fetchall()]
    known = [name for name in shown if f"{name}_all" in shown]
    for view in views:
        if view not in known:
            raise InputError(f"there is no view {view!r}. The database has {', '.join(known)}.")
    catalogs = sorted(name for (name,) in db.execute("select catalog from editions").fetchall())
    if catalog is not None and catalog not in catalogs:
        raise InputError(
            f"there is no catalog {catalog!r}. The database has {', '.join(catalogs)}."
        )
    template = stored_query("export")
    ending = "_all" if all_editions else ""
    return {v: Query(template.format(view=v + ending), {"catalog": catalog}) for v in views}


def _rows(db: duckdb.DuckDBPyConnection, query: Query) -> list[Sequence[Any]]:
    cursor = db.execute(*query)
    rows = ([flat(value) for value in row] for row in cursor.fetchall())
    return [[column[0] for column in cursor.description], *rows]


def _workbook(db: duckdb.DuckDBPyConnection, queries: dict[str, Query]) -> bytes:
    sheets = {view: _rows(db, query) for view, query in queries.items()}
    for view, rows in sheets.items():
        if len(rows) > MAX_SHEET_ROWS:
            raise InputError(f"{view} has too many rows for a sheet. Export it as csv or parquet.")
    return xlsx_bytes(sheets)


def _parquet(root: Path, query: Query) -> bytes:
    """The usual connection may write no file, so this has its own, for our own query only."""
    quoted = str((root / DATABASE).resolve()).replace("'", "''")
    with tempfile.TemporaryDirectory() as folder, duckdb.connect(config=NO_EXTENSIONS) as db:
        db.execute(f"attach '{quoted}' as catalog (read_only, type duckdb); use catalog")
        file = Path(folder) / "view.parquet"
        db.sql(query.text, params=query.parameters).write_parquet(str(file))
        return file.read_bytes()
