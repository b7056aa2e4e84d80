"""Figures, places and addresses as the pages write them."""

import math
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote, urlencode

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.base.units import standard_unit
from gearcat.selection.catalog.figures import number

THIN_SPACE = "\u202f"


def link(*parts: object, **query: object) -> str:
    """
    >>> link("browse", "a b", 3, cell="x&y", gone=None)
    '/browse/a%20b/3?cell=x%26y'
    """
    path = "".join(f"/{quote(str(part), safe='')}" for part in parts)
    asked = urlencode({name: value for name, value in query.items() if value not in (None, "")})
    return f"{path}?{asked}" if asked else path


def grouped(value: float) -> str:
    """
    >>> [grouped(value).replace(THIN_SPACE, " ") for value in (2.5, 1500, 83310, 1.2e6)]
    ['2.5', '1500', '83 310', '1 200 000']
    """
    return f"{value:,.0f}".replace(",", THIN_SPACE) if abs(value) >= 10_000 else number(value)


def exact(value: float) -> str:
    """A catalog's figure, with no digit rounded away."""
    return grouped(value) if value >= 10_000 and value % 1 == 0 else f"{value:.10g}"


def place(row: Mapping[str, Any]) -> str:
    if row["line"] and row["page"]:
        return f"sheet {row['page']}, row {row['line']}"
    return f"line {row['line']}" if row["line"] else f"page {row['page']}" if row["page"] else ""


def spaced(name: str) -> str:
    return name.replace("_", " ")


def capital(text: str) -> str:
    """
    >>> [capital(text) for text in ("too hot", "power_kw is low", "f1 is high")]
    ['Too hot', 'power_kw is low', 'f1 is high']
    """
    return text if re.match(r"[a-z]+[\d_]", text) else text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    return f"{grouped(count)} {noun}{'s' * (count != 1)}"


def printed_scale(figure: Mapping[str, Any]) -> float:
    """What one of the printed unit is worth in the figure's own."""
    return standard_unit(figure["printed_unit"])[1] if figure["printed_unit"] else 1


def replacement(figure: Mapping[str, Any]) -> str:
    """A corrected figure in its printed unit. Empty where only its label was corrected."""
    if figure["status"] != "corrected":
        return ""
    printed = figure["printed"] or ""
    if figure["value"] is None:
        return figure["text"] if figure["text"] and figure["text"] != printed else ""
    value = figure["value"] / printed_scale(figure)
    readings = filter(None, (parse_number(printed, mark) for mark in ".,"))
    same = any(math.isclose(reading.value, value, rel_tol=1e-5) for reading in readings)
    return "" if same else f"{value:.7g}"


FILTERS = {
    function.__name__: function
    for function in (capital, counted, exact, grouped, place, replacement, spaced)
}
