"""The files of validated/: a CSV for each kind of figure, the findings, and a manifest."""

import csv
import hashlib
import io
import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, fields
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
    files = {}
    for kind in KINDS:
        loaded = [f for f in review.figures if f.kind == kind and is_loaded(f)]
        if rows := [_figure_row(figure) for figure in loaded]:
            used = set().union(*rows)
            files[f"{kind}.csv"] = _csv([c for c in FIGURE_COLUMNS if c in used], rows)
    files["findings.csv"] = _csv([f.name for f in fields(Finding)], map(asdict, review.findings))
    tables = map(_table_row, accounts, confirmed)
    files["tables.csv"] = _csv(TABLE_COLUMNS, tables)
    units = rated_units(filter(is_loaded, review.figures), recipe.units)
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


def _figure_row(figure: Figure) -> dict[str, Any]:
    place = figure.place
    row: dict[str, Any] = {
        "table_name": figure.table,
        "value": figure.value,
        "text": figure.text,
        "unit": figure.unit,
        "status": figure.status,
        "printed": figure.printed,
        "printed_unit": figure.printed_unit,
        "notes": ", ".join(figure.notes),
        "label_status": "" if figure.label_status == "printed" else figure.label_status,
        "reason": figure.reason,
        "page": place.page,
        "line": place.line,
        "box": place.box and " ".join(f"{edge:.1f}" for edge in place.box),
        "confidence": place.confidence,
        "grid": place.grid,
        "grid_row": place.row,
        "grid_col": place.col,
        "cell_id": figure.id,
        "key": figure.key,
        "at_least": figure.at_least,
    }
    for name, label in figure.fields.items():
        if name in TEXT_FIELDS:
            row[name] = label
        elif name in NUMBER_FIELDS:
            low, high = label_bounds(label)
            row |= {name: low} if low == high else {f"{name}_min": low, f"{name}_max": high}
    return {name: value for name, value in row.items() if value is not None and value != ""}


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
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        writer.writerow([number_text(v) if type(v) is float else v for v in map(row.get, columns)])
    return text.getvalue().encode()
