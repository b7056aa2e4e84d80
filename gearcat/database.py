"""Opening a workspace's database so that a query can read it and touch nothing else."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import Any

import duckdb

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.versions import require_known
from gearcat.pipeline.store.folders import DATABASE, catalogs
from gearcat.sql import stored_query

NO_EXTENSIONS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}
QUICK_PLANS = {"disabled_optimizers": "compressed_materialization,statistics_propagation"}
"""On tables as small as a catalog's, these cost more time than they save."""
Stamp = tuple[int, int, int] | None
_ahead: dict[Stamp, tuple[Thread, list[duckdb.DuckDBPyConnection]]] = {}


def database_stamp(root: Path) -> Stamp:
    """Tells one build of the database from another."""
    try:
        file = (root / DATABASE).stat()
    except OSError:
        return None
    return file.st_ino, file.st_mtime_ns, file.st_size


@contextmanager
def opened_ahead(root: Path) -> Iterator[None]:
    """Open it beside other work, for the next `connect`. DuckDB needs no interpreter to start."""
    stamp, opened = database_stamp(root), []

    def open_quietly() -> None:
        with suppress(Exception):  # `connect` tries again, and says what is wrong.
            opened.append(_open(root))
            opened[0].execute(stored_query("read_ahead")).fetchall()

    thread = Thread(target=open_quietly)
    thread.start()
    _ahead[stamp] = thread, opened
    try:
        yield
    finally:
        _ahead.pop(stamp, None)
        thread.join()
        for unused in opened:
            unused.close()


def connect(root: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to the file as it is now.

    DuckDB shares one instance among a process's connections to a path, and would go on showing
    a file that a build has replaced. So each connection gets an instance of its own.
    """
    if ahead := _ahead.pop(database_stamp(root), None):
        thread, opened = ahead
        thread.join()
        if opened:
            return opened.pop()
    return _open(root)


def _open(root: Path) -> duckdb.DuckDBPyConnection:
    path = root / DATABASE
    if not path.is_file():
        catalogs(root)  # Where this is no workspace, a build is no remedy.
        raise InputError(f"{path} does not exist yet. Run `make` or `gearcat build`.")
    db = duckdb.connect(":memory:", config=NO_EXTENSIONS | QUICK_PLANS)
    try:
        quoted = str(path.resolve()).replace("'", "''")
        db.execute(
            f"attach '{quoted}' as catalog (read_only, type duckdb); use catalog;"
            "set temp_directory = ''; set memory_limit = '2GB'; set enable_external_access = false;"
            # The bar of a slow query would go to standard output, into the JSON.
            "set enable_progress_bar = false; set lock_configuration = true"
        )
        (version,) = db.execute("select version from stored.format").fetchall()[0]
    except duckdb.Error as error:
        db.close()
        raise InputError(
            f"cannot open {path}: {error} If a client has it open for writing, close that. "
            "Otherwise run `gearcat build`."
        ) from None
    require_known(version, path)
    return db
