"""Printed tables on standard output or in files."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from gearcat.output.csv_rows import csv_text
from gearcat.output.table_text import CONTROL, table_name, table_text, with_marks
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.extract.documents.document import PageFailure
from gearcat.pipeline.model.grid import Cell, Table

FORMATS = ("text", "json", "csv", "xlsx")
SUFFIX_FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx"}


def export_tables(
    tables: Sequence[Table], failures: Sequence[PageFailure], path: Path, format: str | None = None
) -> list[Path]:
    """Write the tables to a file, or as one CSV file each into a folder. Returns the files."""
    format = format_for(path, format)
    if format == "csv" and _is_folder(path):
        files = {
            path / f"{table_name(table, number)}.csv": _csv(table).encode("utf-8-sig")
            for number, table in enumerate(tables, start=1)
        }
    elif format == "xlsx":
        from gearcat.output.table_workbook import workbook

        files = {path: workbook(tables, failures)}
    else:
        # Excel takes a CSV file for UTF-8 only if it has the byte-order mark.
        encoding = "utf-8-sig" if format == "csv" else "utf-8"
        files = {path: "".join(printed(tables, failures, format)).encode(encoding)}
    for file, data in files.items():
        write_atomic(file, data)
    return list(files)


def format_for(path: Path, format: str | None) -> str:
    """The format that was asked for, or else the one that the path's suffix names."""
    format = format or ("csv" if _is_folder(path) else SUFFIX_FORMATS.get(path.suffix.lower()))
    if format not in FORMATS:
        raise InputError(f"{path}: cannot tell the format. End it in {', '.join(SUFFIX_FORMATS)}.")
    if format != "csv" and path.is_dir():
        raise InputError(f"{path}: this is a folder. Name a file.")
    return format


def printed(tables: Sequence[Table], failures: Sequence[PageFailure], format: str) -> Iterator[str]:
    """The output as text, JSON or CSV, a table at a time, so that it is never held whole."""
    if format == "json":
        yield '{"tables": ['
        for index, table in enumerate(tables):
            text = json.dumps(table_json(table), ensure_ascii=False, check_circular=False)
            yield (",\n" if index else "\n") + CONTROL.sub(lambda m: f"\\u{ord(m[0]):04x}", text)
        yield f'\n], "failures": {json.dumps([asdict(failure) for failure in failures])}}}\n'
        return
    for index, table in enumerate(tables):
        yield "\n" * bool(index) + (
            _csv(table) if format == "csv" else table_text(table, index + 1)
        )


def table_json(table: Table) -> dict[str, Any]:
    return replace(table, cells=()).to_json() | {"cells": list(map(_cell_json, table.cells))}


def _cell_json(cell: Cell) -> dict[str, Any]:
    """Spans and marks are always there, so that a script need not know their defaults."""
    data: dict[str, Any] = {
        "row": cell.row,
        "col": cell.col,
        "rowspan": cell.rowspan,
        "colspan": cell.colspan,
        "text": cell.text,
        "marks": cell.marks,
    }
    if cell.confidence is not None:
        data["confidence"] = cell.confidence
    if cell.line:
        data["line"] = cell.line
    if cell.box:
        data["box"] = cell.box
    if cell.bold:
        data["bold"] = cell.bold
    if cell.rule_above:
        data["rule_above"] = cell.rule_above
    if cell.shaded:
        data["shaded"] = cell.shaded
    return data


def _is_folder(path: Path) -> bool:
    return path.is_dir() or not path.suffix


def _csv(table: Table) -> str:
    rows = table.rows()
    for cell in table.cells:
        rows[cell.row][cell.col] = with_marks(cell)
    return csv_text(rows)
