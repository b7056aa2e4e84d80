"""Stage 3: validated/ becomes one DuckDB file, built aside and renamed into place."""

import json
import shutil
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import sha256
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.load.shortlist import make_shortlist, renew_shortlist
from gearcat.pipeline.model.fields import KINDS, NUMBER_FIELDS
from gearcat.pipeline.store.folders import DATABASE, Edition
from gearcat.pipeline.store.last_database import attach

TABLE_OF_FILE = {f"{kind}.csv": "figures" for kind in KINDS} | {
    "findings.csv": "findings",
    "tables.csv": "source_tables",
    "units.csv": "units",
    "carried.csv": "carried_corrections",
}
TABLES = ("editions", "parameters", *dict.fromkeys(TABLE_OF_FILE.values()))
"""Those that hold a catalog's rows."""
SETTINGS: dict[str, Any] = {
    "storage_compatibility_version": "v1.0.0",
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    # The file is written aside, so a log of the changes would only write them twice.
    "checkpoint_threshold": "1B",
    # These keep the file the same from build to build: compressed columns come out differently.
    "threads": 1,
    "async_threads": 0,
    "force_compression": "uncompressed",
}


def load(root: Path, catalogs: Sequence[Sequence[Edition]], kept: Collection[str] = ()) -> Path:
    """Build the database from each catalog's editions, and the `kept` ones from the last one."""
    # pandera takes half a second to import, which a command that loads nothing need not pay.
    from gearcat.pipeline.load.ddl import tables_sql, views_sql

    with _aside(root, from_last=False) as db:
        db.execute(tables_sql())
        db.execute("insert into stored.format values (?)", [FORMAT])
        for editions in catalogs:
            _load_catalog(db, editions)
        if kept:
            _keep(db, root, kept)
        db.execute(views_sql())
        make_shortlist(db)
    return root / DATABASE


def update(root: Path, catalogs: Mapping[str, Sequence[Edition]]) -> None:
    """Replace these catalogs in a database that this code has made. No editions removes one."""
    with _aside(root, from_last=True) as db:
        for table in TABLES:
            db.execute(f"delete from stored.{table} where catalog in ?", [list(catalogs)])
        for editions in catalogs.values():
            _load_catalog(db, editions)
        renew_shortlist(db, list(catalogs))


@contextmanager
def _aside(root: Path, from_last: bool) -> Iterator[duckdb.DuckDBPyConnection]:
    """A new file or a copy of the last, which takes its place if the block ends well."""
    aside = root / ".gearcat" / "building"
    shutil.rmtree(aside, ignore_errors=True)
    aside.mkdir(parents=True)
    try:
        if from_last:
            shutil.copyfile(root / DATABASE, aside / DATABASE)
        with duckdb.connect(aside / DATABASE, config=SETTINGS) as db:
            db.execute("begin")
            yield db
            db.execute("commit; checkpoint")
        # A client's log of changes to the old file would be replayed onto the new one.
        (root / f"{DATABASE}.wal").unlink(missing_ok=True)
        (aside / DATABASE).replace(root / DATABASE)
    except PermissionError:
        raise InputError(
            f"cannot replace {root / DATABASE}. Close what has it open, and build again."
        ) from None
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise InputError(f"cannot write {root / DATABASE}: {error}. The last one stays.") from None
    finally:
        shutil.rmtree(aside, ignore_errors=True)


def _keep(db: duckdb.DuckDBPyConnection, root: Path, catalogs: Collection[str]) -> None:
    """The last database may be an older release's. What it cannot confirm is not confirmed."""
    db.execute(attach(root, "last"))
    query = "select column_name from duckdb_columns() where database_name = 'last' "
    query += "and schema_name = 'stored' and table_name = ?"
    for table in TABLES:
        had = {name for (name,) in db.execute(query, [table]).fetchall()}
        columns = [f'"{name}"' for name in _types(db, table) if name in had]
        if table == "source_tables" and "confirmed" not in had:
            columns.append("false as confirmed")
        if had:
            db.execute(
                f"insert into stored.{table} by name select {', '.join(columns)} "
                f"from last.stored.{table} where catalog in ?",
                [list(catalogs)],
            )


def read_manifest(edition: Edition) -> dict[str, Any] | None:
    """The edition's manifest, or None unless all of validated/ is there and whole."""
    try:
        manifest: dict[str, Any] = json.loads((edition.validated / "edition.json").read_bytes())
        whole = all(
            name in TABLE_OF_FILE and sha256(edition.validated / name) == digest
            for name, digest in manifest["files"].items()
        )
    except (OSError, ValueError, KeyError):
        return None
    return manifest if whole else None


def _load_catalog(db: duckdb.DuckDBPyConnection, editions: Sequence[Edition]) -> None:
    for position, edition in enumerate(editions, start=1):
        _load_edition(db, edition, position, position == len(editions))


def _types(db: duckdb.DuckDBPyConnection, table: str) -> dict[str, str]:
    return {row[0]: row[1] for row in db.execute(f"describe stored.{table}").fetchall()}


def _load_edition(
    db: duckdb.DuckDBPyConnection, edition: Edition, position: int, newest: bool
) -> None:
    manifest = read_manifest(edition)
    if manifest is None:
        raise InputError(
            f"{edition} has not been validated, so the database stays as it was. "
            f"Run `gearcat build {edition.catalog}`."
        )
    own = [edition.catalog, edition.name]
    about = [manifest[name] or None for name in ("title", "maker", "method")]
    sources = [", ".join(manifest["sources"]), ", ".join(manifest["sources"].values())]
    db.execute(
        "insert into stored.editions values (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [*own, position, newest, *about, *sources],
    )
    for name, text in manifest["parameters"].items():
        db.execute(
            "insert into stored.parameters values ($1, $2, $3, try_cast($4 as double), $4)",
            [*own, name, text],
        )
    for name in manifest["files"]:
        _insert_csv(db, edition, name)


def _insert_csv(db: duckdb.DuckDBPyConnection, edition: Edition, name: str) -> None:
    table, path = TABLE_OF_FILE[name], edition.validated / name
    types = _types(db, table)
    with path.open(encoding="utf-8") as file:
        columns = {column: types[column] for column in file.readline().strip().split(",")}
    kind = ", $kind as kind" if table == "figures" else ""
    selected = ", ".join(_selected(columns))
    if table == "source_tables" and "confirmed" not in columns:
        selected += ", false as confirmed"  # An older release wrote the file.
    db.execute(
        f"insert into stored.{table} by name "
        f"select $catalog as catalog, $edition as edition, {selected}{kind} "
        "from read_csv($path, header = true, auto_detect = false, columns = $columns, "
        "delim = ',', quote = '\"', escape = '\"', hive_partitioning = false)",
        {"catalog": edition.catalog, "edition": edition.name, "columns": columns}
        | {"path": "".join(f"[{c}]" if c in "*?[" else c for c in str(path.resolve()))}
        | ({"kind": path.stem} if kind else {}),
    )


def _selected(columns: Collection[str]) -> list[str]:
    """The file's columns. A label that is one number is also both ends of its range."""
    ends = {f"{name}_{end}": name for name in NUMBER_FIELDS for end in ("min", "max")}
    filled = {
        end: f"coalesce({name}, {end if end in columns else 'null'}) as {end}"
        for end, name in ends.items()
        if name in columns
    }
    return list(({column: f'"{column}"' for column in columns} | filled).values())
