"""Figures as one tidy table of arrays, which is what the rules check."""

from collections.abc import Collection, Sequence
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.base.notation import label_bounds, parse_number
from gearcat.pipeline.model.fields import NUMBER_FIELDS, TEXT_FIELDS
from gearcat.pipeline.model.figures import Figure

COLUMNS = {
    **dict.fromkeys(
        ("id", "table", "kind", "printed", "status", "text", "unit", "copy_of"), object
    ),
    **dict.fromkeys(("value", "scale", "step", "place.page", "place.line"), float),
    "place.confidence": float,
    **dict.fromkeys(("sheet", "row", "col"), np.intp),
}
LABEL = "label."
"""The start of the names of the columns that hold the figures' fields."""
NUMBER = "number."
Frame = dict[str, NDArray[Any]]


def to_frame(figures: Sequence[Figure], number_fields: Collection[str], decimal: str) -> Frame:
    """One row a figure. Dashes and empty cells are there too, as `absent`.

    - The columns of `COLUMNS`, as in `Figure` and its `Place`.
    - `label.<field>` for each field in use: its label as a key writes it, or "".
    - `number.<field>` for each number field in use. It is NaN for a range or an unreadable label.
    - `output_rpm_step`: one unit of that label's last digit.
    """
    columns: Frame = {
        name.removeprefix("place."): np.array(list(map(attrgetter(name), figures)), dtype=dtype)
        for name, dtype in COLUMNS.items()
    }
    for field, labels in _labels(figures).items():
        columns[LABEL + field] = np.array(labels, dtype=object)
        if field in number_fields:
            codes, distinct = factorized(columns[LABEL + field])
            low, high = np.array([label_bounds(label) for label in distinct], dtype=float)[codes].T
            columns[NUMBER + field] = np.where(low == high, low, np.nan)
    steps = np.full(len(figures), np.nan)
    for n, figure in enumerate(figures):
        if label := figure.labels.get("output_rpm"):
            speed = parse_number(label[0], decimal)
            steps[n] = speed.step if speed else np.nan
    columns["output_rpm_step"] = steps
    return columns


def factorized(texts: NDArray[np.object_]) -> tuple[NDArray[np.intp], list[str]]:
    """A number for each text, and the distinct texts in their order of appearance.

    >>> factorized(np.array(["b", "a", "b"], dtype=object))
    (array([0, 1, 0]), ['b', 'a'])
    """
    listed = texts.tolist()
    numbers = {text: n for n, text in enumerate(dict.fromkeys(listed))}
    return np.fromiter(map(numbers.__getitem__, listed), np.intp, len(listed)), list(numbers)


def _labels(figures: Sequence[Figure]) -> dict[str, list[str]]:
    """In the order in which keys write them."""
    used = set().union(*(figure.fields for figure in figures))
    fields = (name for name in (*TEXT_FIELDS, *NUMBER_FIELDS, *sorted(used)) if name in used)
    labels = {field: [""] * len(figures) for field in fields}
    for n, figure in enumerate(figures):
        for field, label in figure.fields.items():
            labels[field][n] = label
    return labels
