"""Rows as CSV. Text stays text, and never becomes a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
HARMLESS = re.compile(r"[-+\s]*[\d.,\s]*")


def csv_bytes(rows: Iterable[Sequence[Any]], delimiter: str = ",", decimal: str = ".") -> bytes:
    """With the byte-order mark, without which Excel does not take a file for UTF-8."""
    return csv_text(rows, delimiter, decimal).encode("utf-8-sig")


def csv_text(rows: Iterable[Sequence[Any]], delimiter: str = ",", decimal: str = ".") -> str:
    """
    >>> print(csv_text([["=1+1", "-12", "---", 3.0, math.nan, True, ["a", "b"]]]), end="")
    '=1+1,-12,---,3,,true,a; b
    """
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_field(flat(value), decimal) for value in row] for row in rows)
    return buffer.getvalue()


def flat(value: Any) -> Any:
    """A list as one cell."""
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else value


def _field(value: Any, decimal: str) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}".replace(".", decimal) if math.isfinite(value) else None
    risky = isinstance(value, str) and FORMULA.match(value) and not HARMLESS.fullmatch(value)
    return f"'{value}" if risky else value
