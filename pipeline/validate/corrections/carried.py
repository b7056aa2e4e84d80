"""corrections-carried.csv: an edition's own copy of what was decided in the editions before it.

A copy follows its original while that edition's corrections.csv exists, so a line that is changed
or deleted there is changed or undone here. Once that file is gone, the copy stays for good.
"""

import logging
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace

from gearcat.pipeline.base.csv_files import CsvFile
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.validate.corrections.decisions import COLUMNS, Decision, decision_rows

LOG = logging.getLogger("gearcat")
OWN_COLUMNS = ("edition", "line", "decimal", "original")


@dataclass(frozen=True, slots=True)
class Copy:
    decision: Decision
    edition: str
    line: str
    """These two say where it was decided."""
    alone: bool = False
    """The original's file is gone."""

    @property
    def subject(self) -> tuple[str, ...]:
        return self.edition, self.decision.table, self.decision.key, self.decision.action

    @property
    def says(self) -> tuple[str, ...]:
        return tuple(getattr(self.decision, name) for name in COLUMNS)


def carried_decisions(edition: Edition) -> list[Decision]:
    """Each names the line to edit as `where`, and the line where it was decided as `origin`."""
    decisions = []
    for copy in _stored(edition):
        origin = f"raw/{edition.catalog}/{copy.edition}/corrections.csv, line {copy.line}"
        where = copy.decision.where if copy.alone else origin
        decisions.append(replace(copy.decision, where=where, origin=origin))
    return decisions


def hand_down(
    editions: Sequence[Edition],
    mark_of: Callable[[Edition], str],
    recover: Callable[[Edition], list[Copy]],
) -> None:
    """Bring each edition's file up to date. The caller holds the lock.

    `mark_of` gives an edition's decimal mark, and `recover` the copies of one that has no file.
    """
    originals = {e.name: _originals(e) for e in editions if e.corrections.exists()}
    offered: list[Copy] = []
    for edition in editions:
        stored = _stored(edition) if edition.carried.exists() else recover(edition)
        stored = _following(_renamed(stored, originals), originals, edition)
        merged = _merged(stored, offered)
        copies = [copy for copy in merged if copy.alone or copy.edition != edition.name]
        if copies or edition.carried.exists():
            _write(edition, copies)
        if (own := originals.get(edition.name, [])) and edition != editions[-1]:
            mark = mark_of(edition)
            own = [replace(c, decision=_marked(c.decision, mark)) for c in own]
        offered = copies + own


def _marked(decision: Decision, mark: str) -> Decision:
    return replace(decision, decimal=decision.decimal or mark)


def _originals(edition: Edition) -> list[Copy]:
    rows = decision_rows(edition.corrections, f"raw/{edition}/corrections.csv")
    return [Copy(decision, edition.name, str(line)) for line, _, decision in rows]


def _stored(edition: Edition) -> list[Copy]:
    copies = []
    for _, row, decision in decision_rows(edition.carried, f"raw/{edition}/{edition.carried.name}"):
        name, line, mark, original = (row.get(column, "").lstrip("'") for column in OWN_COLUMNS)
        if mark not in ("", ".", ","):
            raise InputError(f"{decision.where}: decimal must be . or , and not {mark!r}.")
        copies.append(Copy(_marked(decision, mark), name, line, original == "gone"))
    return copies


def _renamed(stored: list[Copy], originals: dict[str, list[Copy]]) -> list[Copy]:
    """Where an edition that is new here has every line of one that is gone, it is that one."""
    for name in dict.fromkeys(copy.edition for copy in stored if not copy.alone):
        lines = {copy.says for copy in stored if copy.edition == name and not copy.alone}
        known = {copy.edition for copy in stored if not copy.alone}
        for new, own in originals.items():
            moved = name not in originals or not lines & {copy.says for copy in originals[name]}
            if moved and new not in known and lines <= {copy.says for copy in own}:
                stored = [
                    replace(c, edition=new) if c.edition == name and not c.alone else c
                    for c in stored
                ]
                break
    return stored


def _following(
    stored: list[Copy], originals: dict[str, list[Copy]], edition: Edition
) -> list[Copy]:
    standing = {(copy.edition, copy.says) for own in originals.values() for copy in own}
    subjects = {copy.subject for own in originals.values() for copy in own}
    kept, undone = [], []
    for copy in stored:
        if (copy.edition, copy.says) in standing:
            kept.append(replace(copy, alone=False))
        elif copy.alone or copy.edition not in originals:
            kept.append(replace(copy, alone=True))
        elif copy.subject not in subjects:
            undone.append(copy)
    if undone:
        first, more = undone[0], f" and {len(undone) - 1} more" if undone[1:] else ""
        LOG.warning(
            f"{edition} no longer has the decision at {first.decision.key}{more}, since "
            f"{first.edition}'s corrections.csv has lost that line."
        )
    return kept


def _merged(stored: list[Copy], offered: list[Copy]) -> list[Copy]:
    """All that is offered, and among it what only this edition has, each after its predecessor."""
    on_offer = {(copy.edition, copy.says) for copy in offered}
    order, place = list(dict.fromkeys(copy.edition for copy in offered)), 0
    for name in dict.fromkeys(copy.edition for copy in stored):
        if name not in order:
            order.insert(place, name)
        place = order.index(name) + 1
    only_here = [copy for copy in stored if (copy.edition, copy.says) not in on_offer]
    return sorted(only_here + offered, key=lambda copy: order.index(copy.edition))


def _write(edition: Edition, copies: Sequence[Copy]) -> None:
    rows = (
        asdict(copy.decision)
        | {"edition": copy.edition, "line": copy.line, "original": "gone" * copy.alone}
        for copy in copies
    )
    file = CsvFile.new((*COLUMNS, *OWN_COLUMNS), edition.carried.name)
    write_atomic(edition.carried, file.with_rows(rows))
