"""A page's tables as bytes, for the pipe and the cache. Several times faster than `to_json`."""

import json
from dataclasses import fields, replace
from operator import attrgetter
from typing import Any

from gearcat.pipeline.model.grid import Cell, Table

CELL_FIELDS = [field.name for field in fields(Cell)]
MARKS, BOX = CELL_FIELDS.index("marks"), CELL_FIELDS.index("box")
_values = attrgetter(*CELL_FIELDS)


def pack(tables: list[Table]) -> bytes:
    return json.dumps(
        [(replace(table, cells=()).to_json(), list(map(_values, table.cells))) for table in tables]
    ).encode()


def unpack(data: bytes) -> list[Table]:
    return [
        replace(Table.from_json(table), cells=tuple(map(_cell, cells)))
        for table, cells in json.loads(data)
    ]


def _cell(values: list[Any]) -> Cell:
    values[MARKS] = tuple(values[MARKS])
    values[BOX] = values[BOX] and tuple(values[BOX])
    return Cell(*values)
