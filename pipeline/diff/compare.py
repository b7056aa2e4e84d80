"""Sorting two editions' differences: by figure, and by table, size and ratio."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearcat.pipeline.diff.change import CAPACITY_KINDS, Cell, Change
from gearcat.pipeline.diff.pairs import pair, says_the_same, spelling


class Member(NamedTuple):
    """A part of the range: a `table`, a `series`, or a `size` or `ratio` of a series."""

    what: str
    name: str
    series: str = ""


@dataclass(frozen=True, slots=True)
class Comparison:
    changed: list[Change]
    """Lowered capacities first, and then the largest changes."""
    added: list[Change]
    removed: list[Change]
    notes_changed: list[Change]
    """The figure is the same, and its footnotes are not."""
    unchanged: int
    range_added: list[Member]
    range_withdrawn: list[Member]


def compare(old: Sequence[Cell], new: Sequence[Cell]) -> Comparison:
    pairs = pair(old, new)
    both = [(p, p.old, p.new) for p in pairs if p.old and p.new]
    changed = [p for p, was, now in both if not says_the_same(was, now)]
    noted = [p for p, was, now in both if was.notes != now.notes and says_the_same(was, now)]
    added, removed = [p for p in pairs if not p.old], [p for p in pairs if not p.new]
    return Comparison(
        sorted(changed, key=_urgency),
        added,
        removed,
        noted,
        len(both) - len(changed) - len(noted),
        _only_in(new, old, added),
        _only_in(old, new, removed),
    )


def _urgency(change: Change) -> tuple[bool, bool, float]:
    size = math.inf if change.percent is None else abs(change.percent)
    return not change.lowered, not change.cell.is_capacity, -size


def _only_in(own: Sequence[Cell], other: Sequence[Cell], alone: list[Change]) -> list[Member]:
    """A table counts only if none of its figures has a partner. A series stands for its ratios."""
    unpaired = {id(change.cell) for change in alone}
    kept = {cell.table for cell in (*other, *(c for c in own if id(c) not in unpaired))}
    tables = dict.fromkeys(Member("table", cell.table) for cell in own if cell.table not in kept)
    known = set(map(_spelt, _members(other)))
    members = [m for m in dict.fromkeys(_members(own)) if _spelt(m) not in known]
    whole = {member.name for member in members if member.what == "series"}
    members = [m for m in members if m.what != "ratio" or m.series not in whole]
    return [*tables, *sorted(members, key=lambda m: ("series", "size", "ratio").index(m.what))]


def _members(cells: Iterable[Cell]) -> Iterator[Member]:
    """A unit is in the range while it has a rating, whatever other tables still list it."""
    for fields in (cell.fields for cell in cells if cell.kind in CAPACITY_KINDS):
        series = fields.get("series", "")
        yield Member("series", series)
        for what in ("size", "ratio"):
            if what in fields and ".." not in fields[what]:
                yield Member(what, fields[what], series)


def _spelt(member: Member) -> tuple[str, ...]:
    return tuple(map(spelling, member))
