"""Searching the catalogs' lists of driven machines, and finding replacements for a unit."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gearcat.query import Rows
from gearcat.selection import replacements as replacing
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, number
from gearcat.selection.machines.applications import listed, name_list
from gearcat.selection.replacements import Replacements
from gearcat.selection.service import class_named
from gearcat.sizing.select import with_selector

COLUMNS = [
    "catalog",
    "industry",
    "heading",
    "application",
    "load_class",
    "factors",
    "status",
    "page",
    "line",
]


def applications(root: Path, words: str = "", catalog: str | None = None) -> Rows:
    """The rows that have all the words. `factors` runs from the shortest day to the longest."""
    rows = with_selector(root, lambda s: [r for c in s.catalogs(catalog) for r in _found(c, words)])
    return Rows(list(COLUMNS), rows)


def replacements(root: Path, series: str, size: str, **keys: object) -> Replacements:
    """`keys` are a duty's: `ratio` or `output_rpm`, and perhaps `input_rpm` and `catalog`."""
    unit = {"series": series, "size": size, **keys}
    return with_selector(root, lambda selector: replacing.replacements(selector, unit))


def _found(catalog: Catalog, words: str) -> Iterator[tuple[Any, ...]]:
    for name in sorted(catalog.kept(name_list).search(words), key=str):
        figures = catalog.kept(listed)[name]
        first = figures[0]
        kind = (class_named(catalog, first.text) or first.text) if first.kind != "factors" else None
        factors = ", ".join(_factor(figure) for figure in figures if figure.kind == "factors")
        status = max(figures, key=lambda f: (f.doubtful, f.status != "printed")).status
        yield catalog.id, *name, kind, factors or None, status, first.page, first.line


def _factor(figure: Figure) -> str:
    value = figure.status.replace("_", " ") if figure.value is None else number(figure.value)
    low, dots, high = (figure.field("hours_per_day") or "").partition("..")
    hours = f"≤ {high}" if high else f"≥ {low}" if dots else low
    return f"{value} ({hours} h)" if hours else value
