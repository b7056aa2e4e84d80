"""Figures as one tidy pandas frame, which is what the rules check."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pipeline.fields import NUMBER_FIELDS, TEXT_FIELDS
from pipeline.figures import Figure
from pipeline.notation import label_bounds, parse_number

TEXT_COLUMNS = ("id", "table", "kind", "key", "printed", "status", "text", "unit", "copy_of")


def to_frame(
    figures: Sequence[Figure], number_fields: Collection[str], decimal: str
) -> pd.DataFrame:
    """One row a figure, indexed by its id.

    - `table`, `kind`, `key`, `copy_of`: as in `Figure`.
    - `printed`, `value`, `text`, `unit`, `scale`, `step`, `status`, `notes`, `confidence`, and
      `page` or `line`. Dashes and empty cells are there too, with the status `absent`.
    - `sheet`, `row`, `col`: its position in the table as read.
    - A column for each field, `repeat` and the recipe's own included. A text field that does not
      apply is "". A number field is NaN there, and also where it is a range or unreadable.
      It comes with `<field>_min` and `<field>_max`, NaN at an open end.
    - `output_rpm_step`: one unit of that label's last digit.
    """
    columns: dict[str, Any] = {
        name: pd.array([getattr(f, name) for f in figures], dtype=object) for name in TEXT_COLUMNS
    }
    columns["notes"] = pd.array([", ".join(f.notes) for f in figures], dtype=object)
    for name in ("value", "scale", "step"):
        columns[name] = _numbers([getattr(f, name) for f in figures])
    for name in ("page", "line", "confidence"):
        columns[name] = _numbers([getattr(f.place, name) for f in figures])
    for name in ("sheet", "row", "col"):
        columns[name] = pd.array([getattr(f, name) for f in figures], dtype="int64")
    used = {name for figure in figures for name in figure.fields}
    for name in dict.fromkeys((*TEXT_FIELDS, *NUMBER_FIELDS, "repeat", *sorted(used))):
        labels = [f.fields.get(name, "") for f in figures] if name in used else [""] * len(figures)
        if name in number_fields:
            codes, distinct = pd.factorize(np.array(labels, dtype=object))
            bounds = np.array([label_bounds(label) for label in distinct], dtype=float)
            low, high = bounds.reshape(-1, 2)[codes].T
            columns[name] = np.where(low == high, low, np.nan)
            columns[f"{name}_min"], columns[f"{name}_max"] = low, high
        else:
            columns[name] = pd.array(labels, dtype=object)
    speeds = [parse_number(f.labels.get("output_rpm", ("",))[0], decimal) for f in figures]
    columns["output_rpm_step"] = _numbers([speed.step if speed else None for speed in speeds])
    return pd.DataFrame(columns).set_index("id")


def _numbers(values: list[float | None]) -> Any:
    return np.array(values, dtype=float)
