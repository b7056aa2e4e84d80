"""The reference of the views in docs/database.md.

`python -m gearcat.pipeline.load.reference docs/database.md` writes it afresh.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import pandera.pandas as pa

from gearcat.pipeline.load.ddl import VIEWS, comment_of, name_of, sql_type
from gearcat.pipeline.model.columns import View

HEADING = "## Reference\n"
RANGES = {"number_above": "Above {limit}.", "number_at_least": "{limit} or more."}
SHARED_BY = 3
"""A column that means the same in so many views is described once."""


def reference() -> str:
    uses: dict[str, list[type[View]]] = {}
    for view in VIEWS:
        for row in _rows(view).values():
            uses.setdefault(row, []).append(view)
    shared = [row for row, views in uses.items() if len(views) >= SHARED_BY]
    parts = [
        "This section is generated from the schemas, by\n"
        "`python -m gearcat.pipeline.load.reference docs/database.md`.",
        "### Columns of several views",
        "\n".join(_table(shared)),
    ]
    for view in VIEWS:
        rows = _rows(view)
        common = ", ".join(name for name, row in rows.items() if row in shared)
        own = [row for row in rows.values() if row not in shared]
        parts += [f"### {name_of(view)}", f"{view.__doc__} Of the columns above it has `{common}`."]
        parts += ["\n".join(_table(own))] if own else []
    return HEADING + "\n" + "\n\n".join(parts) + "\n"


def _rows(view: type[View]) -> dict[str, str]:
    columns = view.to_schema().columns.items()
    return {name: f"| `{name}` | {sql_type(c)} | {_meaning(c)} |" for name, c in columns}


def _meaning(column: pa.Column) -> str:
    ranges = (RANGES[c.name].format(**c.statistics) for c in column.checks if c.name in RANGES)
    return " ".join((comment_of(column), *ranges))


def _table(rows: list[str]) -> Iterator[str]:
    yield from ("| column | type | holds |", "|---|---|---|", *rows)


if __name__ == "__main__":
    page = Path(sys.argv[1])
    page.write_text(page.read_text("utf-8").partition(HEADING)[0] + reference(), "utf-8")
