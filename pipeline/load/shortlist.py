"""The SQL that shortlists units: stored in a new database, or lent to one that predates it."""

import duckdb

from gearcat.sql import stored_query


def make_shortlist(db: duckdb.DuckDBPyConnection) -> None:
    """Run it again whenever stored.figures has changed."""
    _define(db, "stored.rated_speeds", _sql("rated_speeds"))
    db.execute(_sql("candidates"))


def renew_shortlist(db: duckdb.DuckDBPyConnection, catalogs: list[str]) -> None:
    """The same, where only these catalogs have changed."""
    db.execute("set variable renewed = ?::varchar[]", [catalogs])
    query = _sql("renewed_speeds").format(rated_speeds=_sql("rated_speeds"))
    db.execute(f"create or replace table stored.rated_speeds as {query}")


def lend_shortlist(db: duckdb.DuckDBPyConnection) -> None:
    """What `select` needs of it, for as long as a read-only connection lasts."""
    _define(db, "lent_speeds", _sql("rated_speeds"), "temp")


def copy_shortlist(db: duckdb.DuckDBPyConnection) -> None:
    """Let the connection go on shortlisting when the file is detached."""
    _define(db, "kept_speeds", "from rated_speeds()", "temp")


def _define(db: duckdb.DuckDBPyConnection, table: str, query: str, kind: str = "") -> None:
    create = f"create or replace {kind}"
    placed, near = _sql("shortlist").replace("create or replace", create).split(";\n", 1)
    db.execute(placed)
    db.execute(f"{create} table {table} as {query}")
    db.execute(f"{create} macro rated_speeds() as table from {table}")
    db.execute(near)


def _sql(name: str) -> str:
    return stored_query(name, "pipeline/load")
