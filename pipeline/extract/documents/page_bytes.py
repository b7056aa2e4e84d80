"""What was read on a page, and that as bytes for the pipe and the cache."""

import json
from dataclasses import dataclass, fields, replace
from operator import attrgetter
from typing import Any

from gearcat.pipeline.model.grid import Cell, Table

CELL_FIELDS = [field.name for field in fields(Cell)]
MARKS, BOX = CELL_FIELDS.index("marks"), CELL_FIELDS.index("box")
_values = attrgetter(*CELL_FIELDS)


@dataclass(frozen=True, slots=True)
class PageReading:
    tables: list[Table]
    unread: str = ""
    """What the page shows that is in none of the tables, as a sentence."""


def pack(tables: list[Table], unread: str = "") -> bytes:
    """Several times faster than `to_json`."""
    packed = [(replace(t, cells=()).to_json(), list(map(_values, t.cells))) for t in tables]
    return json.dumps([packed, unread]).encode()


def unpack(data: bytes) -> list[Table]:
    return unpack_reading(data).tables


def unpack_reading(data: bytes) -> PageReading:
    packed, unread = json.loads(data)
    tables = [replace(Table.from_json(t), cells=tuple(map(_cell, cells))) for t, cells in packed]
    return PageReading(tables, unread)


def _cell(values: list[Any]) -> Cell:
    values[MARKS] = tuple(values[MARKS])
    values[BOX] = values[BOX] and tuple(values[BOX])
    return Cell(*values)
