"""A finding: a doubt with its place in the source, and what has been decided about it."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Figure, short_hash
from gearcat.pipeline.validate.corrections.keys import Picker, guard
from gearcat.pipeline.validate.corrections.repair import SHIFT

ID_LENGTH = 8


@dataclass(frozen=True, slots=True)
class Finding:
    id: str
    rule: str
    state: str
    table_name: str
    key: str
    field: str
    page: int | None
    line: int | None
    printed: str
    suggested: str
    overstates: bool
    message: str
    decision: str
    cell_ids: str
    """Separated by spaces."""


def to_finding(
    doubt: Doubt, figures: Sequence[Figure], picker: Picker, edition: str, state: str, decision: str
) -> Finding:
    """`figures` are the doubt's figures as printed."""
    table, key, place, printed = doubt.table, doubt.subject, doubt.place, ""
    if figures:
        first = figures[0]
        keys = picker.keys(figures)
        table, key = keys[0]
        printed, place = guard(figures), first.place
        if doubt.field in first.labels and not SHIFT.fullmatch(doubt.suggested):
            printed, place = first.labels[doubt.field]
    id_ = short_hash(edition, doubt.rule, table, key, doubt.field, length=ID_LENGTH)
    return Finding(
        id_,
        doubt.rule,
        state,
        table,
        key,
        doubt.field,
        place.page if place else None,
        place.line if place else None,
        printed,
        doubt.suggested,
        doubt.overstates,
        doubt.message,
        decision,
        " ".join(doubt.figures),
    )
