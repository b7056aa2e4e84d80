"""Asking the database that is there, of whichever release, what a build must not lose."""

from pathlib import Path
from typing import Any

from gearcat.pipeline.store.folders import DATABASE


def stored_rows(root: Path, query: str, *parameters: object) -> list[dict[str, Any]]:
    """No rows where there is no database, or none that can answer."""
    if not (root / DATABASE).is_file():
        return []
    import duckdb

    try:
        with duckdb.connect(":memory:", config={"autoinstall_known_extensions": False}) as db:
            db.execute(f"{attach(root, 'last')}; use last")
            cursor = db.execute(query, parameters)
            columns = [column[0] for column in cursor.description]
            return [dict(zip(columns, row, strict=True)) for row in cursor.fetchall()]
    except duckdb.Error:
        return []


def attach(root: Path, name: str) -> str:
    quoted = str((root / DATABASE).resolve()).replace("'", "''")
    return f"attach '{quoted}' as {name} (read_only, type duckdb)"
