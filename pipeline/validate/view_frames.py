"""Between the figures that the rules read, and frames in the shape of the database's views."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from gearcat.pipeline.base.notation import number_text
from gearcat.pipeline.model.columns import FigureView
from gearcat.pipeline.model.fields import NUMBER_FIELDS, parse_key
from gearcat.pipeline.model.figures import Figure, Place, number_repeats
from gearcat.pipeline.model.frame import LABEL, NUMBER

IN_DOUBT = ("suspect", "unreadable")


def view_frame(view: type[FigureView], figures: pd.DataFrame) -> pd.DataFrame:
    """Figures of one kind from `to_frame`, a row each: a power's row has no torque."""
    schema = view.to_schema()
    columns: dict[str, Any] = {}
    for name, field in view.label_columns().items():
        labels = figures.get(NUMBER + field, figures.get(LABEL + field))
        if labels is None and schema.columns[name].required:
            columns[name] = np.nan
        elif labels is not None and (schema.columns[name].required or schema.columns[name].checks):
            columns[name] = labels.mask(labels == "") if schema.columns[name].nullable else labels
    for name, figure in view.figure_columns().items():
        values = figures["text" if schema.name == "applications" else "value"]
        named = figure in schema.columns or figures[LABEL + "name"] == figure
        columns[name] = values if named is True else values.where(named)
    return pd.DataFrame(columns, index=figures.index)


def figures_of(view: type[FigureView], frame: pd.DataFrame) -> Iterator[list[Figure]]:
    """The figures of each edition in a user's frame. An id is a row's position and a column."""
    labels, kind = _labels(view, frame), str(view.to_schema().name)
    editions: dict[tuple[str, str], list[Figure]] = {}
    sheets: dict[tuple[str, ...], int] = {}
    catalog, edition, table, status, unit = (
        _texts(frame, name) for name in ("catalog", "edition", "table_name", "status", "unit")
    )
    for col, (column, name) in enumerate(view.figure_columns().items()):
        own_status = _texts(frame, f"{name}_status")
        for row, value in enumerate(_numbers(frame, column)):
            if value == "" or "derived" in (own_status[row], status[row]):
                continue
            fields = {"name": name} | labels[row]
            sheet = sheets.setdefault((table[row], fields.get("series", "")), len(sheets))
            figure = Figure(table[row], kind, fields, Place(0, row, col), value)
            figure.id, figure.sheet, figure.row, figure.col = f"{row} {column}", sheet, row, col
            figure.value, figure.unit = float(value), unit[row]
            figure.step = 10.0 ** -len(value.partition(".")[2])
            figure.labels = {"output_rpm": (fields.get("output_rpm", ""), figure.place)}
            figure.status = "suspect" if status[row] in IN_DOUBT else "printed"
            editions.setdefault((catalog[row], edition[row]), []).append(figure)
    return map(number_repeats, editions.values())


def _labels(view: type[FigureView], frame: pd.DataFrame) -> list[dict[str, str]]:
    """A row's `key` gives the fields that its view has no column for."""
    columns: dict[str, list[str]] = {}
    for name, field in view.label_columns().items():
        if name.endswith("_min") and {name, f"{field}_max"} & set(frame):
            ends = zip(_numbers(frame, name), _numbers(frame, f"{field}_max"), strict=True)
            columns[field] = [low if low == high else f"{low}..{high}" for low, high in ends]
        elif name in frame and not name.endswith("_max"):
            columns[field] = (_numbers if field in NUMBER_FIELDS else _texts)(frame, name)
    rows = [
        parse_key(key) | {field: labels[row] for field, labels in columns.items() if labels[row]}
        for row, key in enumerate(_texts(frame, "key"))
    ]
    return [{"basis": "mechanical"} | row for row in rows] if "basis" in view.__fields__ else rows


def _texts(frame: pd.DataFrame, name: str) -> list[str]:
    if name not in frame:
        return [""] * len(frame)
    return [str(text) for text in frame[name].astype(object).fillna("")]


def _numbers(frame: pd.DataFrame, name: str) -> list[str]:
    """As texts, of which "" is for NULL and for what is no number. The column's type names that."""
    if name not in frame:
        return [""] * len(frame)
    values = pd.to_numeric(frame[name], errors="coerce").to_numpy(float, na_value=np.nan)
    return [number_text(value) if np.isfinite(value) else "" for value in values]
