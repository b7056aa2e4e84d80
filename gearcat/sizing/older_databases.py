"""A database of an earlier release, seen as selection expects one. The file is not changed."""

from pathlib import Path

import duckdb

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.load.shortlist import lend_shortlist
from gearcat.sql import stored_query


def lend_what_is_missing(root: Path, db: duckdb.DuckDBPyConnection) -> None:
    lend_shortlist(db)
    catalogs = db.execute("select distinct catalog from stored.editions").fetchall()
    db.execute(stored_query("lent_units", "sizing"))
    drafts = [name for (name,) in catalogs if _is_draft(root, name)]
    db.execute(stored_query("lent_source_tables", "sizing"), {"drafts": drafts})


def _is_draft(root: Path, catalog: str) -> bool:
    """A database that has been parted from its recipes cannot tell."""
    from gearcat.pipeline.validate.confirmation import is_draft

    try:
        return is_draft(root, catalog)
    except (InputError, OSError):
        return False
