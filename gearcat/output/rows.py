"""Printing rows for the terminal, as JSON or as CSV."""

import json
import math
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date, time
from decimal import Decimal
from typing import Any, TypeVar

import click

from gearcat.output.csv_rows import csv_text

Command = TypeVar("Command", bound=Callable[..., Any])
CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def format_option(*more: str) -> Callable[[Command], Command]:
    choices = click.Choice(["text", "json", *more], case_sensitive=False)
    return click.option(
        "--format", "form", type=choices, default="text", help="The default is text."
    )


def print_json(data: Any) -> None:
    click.echo(json.dumps(_jsonable(data), indent=2, ensure_ascii=False, default=str))


def print_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], form: str) -> None:
    if form == "json":
        print_json([dict(zip(columns, row, strict=True)) for row in rows])
    elif form == "csv":
        click.echo(csv_text([columns, *rows]), nl=False)
    else:
        click.echo(text_table(columns, list(rows)))


def text_table(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    """Columns of text to the left and of numbers to the right."""
    texts = [[cell_text(value) for value in row] for row in (columns, *rows)]
    widths = [max(map(columns_taken, column)) for column in zip(*texts, strict=True)]
    numeric = [any(is_number(row[c]) for row in rows) for c in range(len(columns))]
    texts.insert(1, ["-" * width for width in widths])
    return "\n".join(
        "  ".join(
            _padded(text, width, right)
            for text, width, right in zip(row, widths, numeric, strict=True)
        ).rstrip()
        for row in texts
    )


def columns_taken(text: str) -> int:
    """Columns of a terminal.

    >>> columns_taken("Nm"), columns_taken("扭矩"), columns_taken("Gro\\u0308ße")
    (2, 4, 5)
    """
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth

    width: int = wcswidth(text)
    return width if width >= 0 else len(text)


def _padded(text: str, width: int, right: bool) -> str:
    gap = " " * (width - columns_taken(text))
    return gap + text if right else text + gap


def cell_text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    return "" if value is None else CONTROL.sub(" ", str(value))


def is_number(value: Any) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def _jsonable(data: Any) -> Any:
    if isinstance(data, dict):
        return {str(key): _jsonable(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_jsonable(value) for value in data]
    if isinstance(data, date | time):
        return data.isoformat()
    if isinstance(data, bytes):
        return data.hex()
    if isinstance(data, Decimal) and data.as_tuple().exponent == 0:
        return int(data)
    if isinstance(data, float | Decimal):
        return float(data) if math.isfinite(data) else None
    return data
