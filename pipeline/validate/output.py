"""The files of validated/: a CSV for each kind of figure, the findings, and a manifest."""

import csv
import hashlib
import io
import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, fields
from functools import lru_cache
from itertools import chain
from operator import attrgetter
from typing import Any

from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.base.notation import label_bounds, number_text
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.model.fields import KINDS, NUMBER_FIELDS, TEXT_FIELDS
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.transform.recipe.apply import Account
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.transform.units import UNIT_COLUMNS, rated_units
from gearcat.pipeline.validate.findings import Finding
from gearcat.pipeline.validate.review import Review

RANGE_COLUMNS = [f"{name}{end}" for name in NUMBER_FIELDS for end in ("", "_min", "_max")]
FIGURE_COLUMNS = (
    *("table_name", *TEXT_FIELDS, *RANGE_COLUMNS, "value", "text", "unit", "status", "printed"),
    *("printed_unit", "notes", "label_status", "reason", "page", "line", "box", "confidence"),
    *("grid", "grid_row", "grid_col", "cell_id", "key", "at_least"),
)
AS_THEY_ARE = {
    **{name: name for name in ("value", "text", "unit", "status", "printed", "printed_unit")},
    **{name: name for name in ("reason", "key", "at_least")},
    **{name: f"place.{name}" for name in ("page", "line", "confidence", "grid")},
    **{"table_name": "table", "cell_id": "id", "grid_row": "place.row", "grid_col": "place.col"},
}
"""The columns that are an attribute of the figure."""
TABLE_COLUMNS = (
    *("grid", "file", "page", "line", "title", "table_name", "outcome", "reason"),
    *("topic", "confirmed"),
)
CARRIED_COLUMNS = ("outcome", "table_name", "key", "printed", "action", "value", "reason", "source")


def write_validated(
    edition: Edition,
    recipe: Recipe,
    sources: dict[str, str],
    accounts: Sequence[Account],
    confirmed: Sequence[bool],
    review: Review,
) -> None:
    """The manifest comes last and holds the others' hashes, so a broken run cannot pass."""
    files, loaded = {}, list(filter(is_loaded, review.figures))
    for kind in KINDS:
        if own := [figure for figure in loaded if figure.kind == kind]:
            columns = _figure_columns(own)
            files[f"{kind}.csv"] = _written(columns, zip(*columns.values(), strict=True))
    names = [field.name for field in fields(Finding)]
    rows = (map(_number, attrgetter(*names)(finding)) for finding in review.findings)
    files["findings.csv"] = _written(names, rows)
    tables = map(_table_row, accounts, confirmed)
    files["tables.csv"] = _csv(TABLE_COLUMNS, tables)
    units = rated_units(loaded, recipe.units)
    files["units.csv"] = _csv(UNIT_COLUMNS, units)
    if review.carried:
        carried = (
            asdict(decision)
            | {"outcome": to, "table_name": decision.table, "source": decision.origin}
            for decision, to in review.carried
        )
        files["carried.csv"] = _csv(CARRIED_COLUMNS, carried)
    for name, data in files.items():
        write_atomic(edition.validated / name, data)
    manifest = {
        "format": FORMAT,
        **recipe.model_dump(include={"title", "maker", "method", "parameters"}),
        "sources": sources,
        "files": {name: hashlib.sha256(data).hexdigest() for name, data in files.items()},
    }
    text = json.dumps(manifest, indent=2, ensure_ascii=False) + "\n"
    write_atomic(edition.validated / "edition.json", text.encode())
    for path in edition.validated.iterdir():
        if path.suffix in (".csv", ".tmp") and path.name not in files:
            path.unlink()


def is_loaded(figure: Figure) -> bool:
    return figure.status != ABSENT and not figure.copy_of


def _figure_columns(figures: Sequence[Figure]) -> dict[str, list[Any]]:
    """Those of FIGURE_COLUMNS that any figure has a value in."""
    columns = {name: list(map(attrgetter(path), figures)) for name, path in AS_THEY_ARE.items()}
    for name in ("value", "confidence", "at_least"):
        columns[name] = list(map(_number, columns[name]))
    columns["notes"] = [", ".join(figure.notes) for figure in figures]
    columns["label_status"] = [f.label_status.replace("printed", "") for f in figures]
    boxes = (figure.place.box for figure in figures)
    columns["box"] = [box and " ".join(f"{edge:.1f}" for edge in box) for box in boxes]
    for name in set().union(*(figure.fields for figure in figures)):
        labels = [figure.fields.get(name, "") for figure in figures]
        if name in TEXT_FIELDS:
            columns[name] = labels
        elif name in NUMBER_FIELDS:
            ends = map(list, zip(*map(_ends, labels), strict=True))
            columns |= zip((name, f"{name}_min", f"{name}_max"), ends, strict=True)
    used = (name for name in FIGURE_COLUMNS if set(columns.get(name, ())) - {None, ""})
    return {name: columns[name] for name in used}


@lru_cache(maxsize=8192)
def _ends(label: str) -> tuple[Any, Any, Any]:
    """A label as one number, or as the two ends of a range."""
    low, high = map(_number, label_bounds(label))
    return (low, None, None) if low == high else (None, low, high)


def _number(value: Any) -> Any:
    return number_text(value) if type(value) is float else value


def _table_row(account: Account, confirmed: bool) -> dict[str, Any]:
    place = account.place
    return {
        "grid": place.grid,
        "file": place.file,
        "page": place.page,
        "line": place.line,
        "title": account.title,
        "table_name": account.table,
        "outcome": account.outcome,
        "reason": account.reason,
        "topic": account.topic,
        "confirmed": confirmed,
    }


def _csv(columns: Sequence[str], rows: Iterable[dict[str, Any]]) -> bytes:
    return _written(columns, (map(_number, map(row.get, columns)) for row in rows))


def _written(columns: Iterable[str], rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(chain([columns], rows))
    return text.getvalue().encode()
