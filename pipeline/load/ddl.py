"""The database's tables, views and comments, all made from the pandera models.

The views are the public contract. The tables of the schema `stored` are not.
"""

from collections.abc import Collection, Iterator

import pandera.pandas as pa

from gearcat.pipeline.model import figure_views, record_views
from gearcat.pipeline.model.columns import View
from gearcat.pipeline.model.fields import NUMBER_FIELDS, TEXT_FIELDS
from gearcat.sql import stored_query

VIEWS: tuple[type[View], ...] = (
    *(figure_views.Ratings, figure_views.Gearmotors, record_views.Units, figure_views.LifeRatings),
    *(figure_views.ThermalRatings, figure_views.Ratios, figure_views.Factors),
    *(figure_views.Applications, figure_views.Dimensions, figure_views.Properties),
    *(record_views.Cells, record_views.Findings, record_views.Editions, record_views.Parameters),
    *(record_views.SourceTables, record_views.CarriedCorrections),
)
AS_STORED = ("editions", "parameters", "source_tables", "carried_corrections")
"""Each of the other views has its query in sql/views/."""
SQL_TYPES = {"float64": "double", "Int32": "integer", "bool": "boolean", "object": "varchar[]"}


def tables_sql() -> str:
    labels = dict.fromkeys(TEXT_FIELDS, "varchar") | {
        name + end: "double" for name in NUMBER_FIELDS for end in ("", "_min", "_max")
    }
    findings = _stored(record_views.Findings, but=("cell_id",)) | {"cell_ids": "varchar"}
    tables = {
        "format": {"version": "integer not null"},
        "figures": _stored(record_views.Cells) | labels | {"label_status": "varchar"},
        "findings": findings,
        "units": _stored(record_views.Units, but=("weight_kg",)),
    } | {name_of(view): _stored(view) for view in VIEWS if name_of(view) in AS_STORED}
    statements = (
        f"create table stored.{table} ({', '.join(f'{_quoted(n)} {t}' for n, t in kinds.items())})"
        for table, kinds in tables.items()
    )
    return ";\n".join(("create schema stored", *statements))


def views_sql() -> str:
    """Each view shows the newest editions, and its twin with `_all` every edition."""
    return ";\n".join(statement for view in VIEWS for statement in _view(view))


def name_of(view: type[View]) -> str:
    return str(view.to_schema().name)


def sql_type(column: pa.Column) -> str:
    return SQL_TYPES.get(str(column.dtype), "varchar")


def comment_of(column: pa.Column) -> str:
    choices = _choices(column)
    return f"{column.description} One of {', '.join(choices)}." if choices else column.description


def _choices(column: pa.Column) -> list[str]:
    return [value for c in column.checks for value in c.statistics.get("allowed_values", ())]


def _stored(view: type[View], but: Collection[str] = ()) -> dict[str, str]:
    types = {}
    for name, column in view.to_schema().columns.items():
        if name not in but:
            types[name] = sql_type(column) + ("" if column.nullable else " not null")
            if choices := _choices(column):
                types[name] += f" check ({name} in ({', '.join(map(_literal, choices))}))"
    return types


def _view(view: type[View]) -> Iterator[str]:
    schema, name = view.to_schema(), name_of(view)
    source = f"stored.{name}"
    if name not in AS_STORED:
        source = f"(\n{stored_query(f'views/{name}', 'pipeline/load')})"
    columns = ", ".join(map(_quoted, schema.columns))
    yield f"create view {name}_all as select {columns} from {source}"
    yield (
        f"create view {name} as select * from {name}_all semi join "
        "(select catalog, edition from stored.editions where newest) using (catalog, edition)"
    )
    for twin, shown in ((name, "Newest"), (f"{name}_all", "All")):
        yield f"comment on view {twin} is {_literal(f'{schema.description} {shown} editions.')}"
        for title, column in schema.columns.items():
            yield f"comment on column {twin}.{_quoted(title)} is {_literal(comment_of(column))}"


def _quoted(name: str) -> str:
    return f'"{name}"'


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
