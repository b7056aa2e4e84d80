"""Read-only SQL."""

import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import duckdb

from gearcat.database import connect
from gearcat.pipeline.base.errors import InputError
from gearcat.sql import stored_query as stored_query

if TYPE_CHECKING:
    import pandas as pd

FRACTIONAL = re.compile(r"DOUBLE|FLOAT|DECIMAL\(.*\)")


@dataclass(frozen=True, slots=True)
class Rows:
    """A query's result, without the cost of importing pandas."""

    columns: list[str]
    rows: list[tuple[Any, ...]]
    truncated: bool = False
    types: Sequence[str] = ()
    """DuckDB's name for each column's type."""

    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def frame(self) -> "pd.DataFrame":
        import pandas as pd

        # pandas would keep decimals, and columns with no value to go by, as objects.
        typed = zip(self.columns, self.types, strict=False)
        floats = {name: float for name, kind in typed if FRACTIONAL.fullmatch(kind)}
        return pd.DataFrame(self.rows, columns=self.columns).astype(floats)


class ExampleQuery(NamedTuple):
    title: str
    sql: str


def example_queries() -> list[ExampleQuery]:
    """Queries to start from, for the bundled catalogs."""
    parts = (part.partition("\n") for part in stored_query("examples").split("\n\n"))
    return [ExampleQuery(title.removeprefix("-- "), sql.strip()) for title, _, sql in parts]


def run_query(
    root: Path,
    query: str,
    parameters: list[Any] | dict[str, Any] | None = None,
    max_rows: int | None = None,
    timeout_s: float | None = None,
) -> Rows:
    with connect(root) as db:
        timer = threading.Timer(timeout_s, db.interrupt) if timeout_s else None
        try:
            if timer:
                timer.start()
            statements = db.extract_statements(query)
            if len(statements) != 1 or statements[0].type.name not in ("SELECT", "EXPLAIN"):
                raise InputError("give one query that only reads, such as `select * from ratings`.")
            cursor = db.execute(query, _plain(parameters))
            rows = cursor.fetchall() if max_rows is None else cursor.fetchmany(max_rows + 1)
            columns = _unique([column[0] for column in cursor.description])
            types = [str(column[1]) for column in cursor.description]
        except duckdb.InterruptException:
            raise InputError(f"the query took more than {timeout_s} s. Narrow it.") from None
        except duckdb.Error as error:
            raise InputError(f"the query failed. {error}") from None
        finally:
            if timer:
                timer.cancel()
    return Rows(columns, rows[:max_rows], max_rows is not None and len(rows) > max_rows, types)


def _plain(parameter: Any) -> Any:
    """DuckDB refuses numpy's whole numbers, which is what a frame hands out."""
    if isinstance(parameter, dict):
        return {name: _plain(value) for name, value in parameter.items()}
    if isinstance(parameter, list | tuple):
        return [_plain(value) for value in parameter]
    return parameter.tolist() if hasattr(parameter, "tolist") else parameter


def _unique(names: list[str]) -> list[str]:
    """A join can give two columns one name, and a JSON object would lose one of them."""
    return [
        f"{name}_{names[:n].count(name)}" if name in names[:n] else name
        for n, name in enumerate(names)
    ]
