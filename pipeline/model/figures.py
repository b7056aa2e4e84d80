"""A figure: one value, what it is for, and where it is printed."""

import hashlib
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple

from gearcat.pipeline.model.fields import in_key, key_of
from gearcat.pipeline.model.grid import Box

ABSENT = "absent"
"""The status of a dash or an empty cell. Rules see these, and they are never loaded."""


class Place(NamedTuple):
    """A cell of an extracted table. `grid` counts the edition's tables from 0."""

    grid: int
    row: int
    col: int
    page: int | None = None
    line: int | None = None
    box: Box | None = None
    confidence: float | None = None
    file: str = ""

    def __str__(self) -> str:
        if self.page and self.line:
            return f"sheet {self.page}, row {self.line}"
        return f"line {self.line}" if self.line else f"page {self.page}"


@dataclass(slots=True)
class Figure:
    table: str
    kind: str
    fields: dict[str, str]
    place: Place
    printed: str
    status: str = "printed"
    value: float | None = None
    """In `unit`, which is `scale` times the printed number."""
    text: str = ""
    """The value in words, where it is not a plain number."""
    unit: str = ""
    printed_unit: str = ""
    scale: float = 1
    step: float | None = None
    notes: tuple[str, ...] = ()
    """What its footnote marks mean."""
    reason: str = ""
    """Why it is not plain `printed`."""
    at_least: float | None = None
    """What the figures around bear out of a rating that is a little above them, in `unit`."""
    label_status: str = "printed"
    """The status of the labels that are not part of the key."""
    labels: dict[str, tuple[str, Place]] = field(default_factory=dict)
    """For each field that a cell gave: that cell's text and place."""
    sheet: int = 0
    row: int = 0
    col: int = 0
    """Its position after the recipe's steps. `sheet` counts the tables as read."""
    copy_of: str = ""
    """The table that this one repeats. A copy is compared and not loaded."""
    id: str = ""

    @property
    def key_fields(self) -> dict[str, str]:
        return {name: value for name, value in self.fields.items() if in_key(name, self.fields)}

    @property
    def key(self) -> str:
        return key_of(self.fields)

    def copy(self) -> "Figure":
        new = Figure(*_ALL_FIELDS(self))
        new.fields = dict(self.fields)
        return new


_ALL_FIELDS = attrgetter(*Figure.__match_args__)


def short_hash(*parts: str, length: int = 10) -> str:
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:length]


def number_repeats(figures: list[Figure]) -> list[Figure]:
    """Tell apart the figures of one table that share a key, by the field `repeat` from 2 on.

    An empty cell gives way to a figure with its key, and a merged cell counts once.
    """
    for figure in figures:
        figure.fields.pop("repeat", None)
    keyed = [((figure.table, figure.kind, figure.key), figure) for figure in figures]
    filled = {key for key, figure in keyed if figure.status != ABSENT}
    seen: dict[tuple[str, str, str], set[tuple[Place, str]]] = {}
    kept = []
    for key, figure in keyed:
        earlier = seen.setdefault(key, set())
        if figure.status == ABSENT and (earlier or key in filled):
            continue
        if (figure.place, figure.printed) in earlier:
            continue
        earlier.add((figure.place, figure.printed))
        if len(earlier) > 1:
            figure.fields["repeat"] = str(len(earlier))
        kept.append(figure)
    return kept
