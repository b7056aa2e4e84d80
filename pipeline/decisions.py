"""corrections.csv: what someone decided about a figure, and why."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from pipeline.errors import InputError
from pipeline.files import read_text, write_atomic
from pipeline.versions import require_known

COLUMNS = ("table", "key", "printed", "action", "value", "reason", "by")
ACTIONS = {
    "correct": "gives a figure its right value",
    "move": "gives figures their right label: `size=287`, or `size by -1`",
    "drop": "leaves out figures that are doubled, or are no figures",
    "accept": "says that what looks odd is right",
    "doubt": "makes figures suspect that no rule can see through",
}


@dataclass(frozen=True, slots=True)
class Decision:
    table: str
    key: str
    """Fields that pick the figures, such as `size=44; ratio=63|71`."""
    printed: str
    """What they read. The decision lapses when they read otherwise."""
    action: str
    value: str = ""
    reason: str = ""
    by: str = ""
    where: str = ""
    """The file and line, for messages."""


def read_decisions(path: Path, shown: str = "") -> list[Decision]:
    if not path.exists():
        return []
    shown = shown or str(path)
    reader = csv.DictReader(io.StringIO(read_text(path)), restval="")
    if reader.fieldnames and (missing := set(COLUMNS) - set(reader.fieldnames)):
        raise InputError(f"{shown}: the header lacks {', '.join(sorted(missing))}.")
    decisions = []
    for row in reader:
        where = f"{shown}, line {reader.line_num}"
        require_known(int(row.get("format") or 1), where)
        decision = Decision(**{name: row[name].strip() for name in COLUMNS}, where=where)
        _check(decision)
        decisions.append(decision)
    return decisions


def append_decisions(path: Path, new: Iterable[Decision]) -> None:
    """Add lines to the file. The caller holds the catalog's lock."""
    write_decisions(path, [*read_decisions(path), *new])


def write_decisions(path: Path, decisions: Sequence[Decision]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows([getattr(decision, name) for name in COLUMNS] for decision in decisions)
    write_atomic(path, text.getvalue().encode())


def _check(decision: Decision) -> None:
    if decision.action not in ACTIONS:
        raise InputError(
            f"{decision.where}: action must be one of {', '.join(ACTIONS)}, "
            f"not {decision.action!r}."
        )
    if not decision.key:
        raise InputError(f"{decision.where}: key is empty. Copy it from the finding.")
    if not decision.reason:
        raise InputError(f"{decision.where}: reason is empty. Say why.")
    if decision.action in ("correct", "move") and not decision.value:
        raise InputError(f"{decision.where}: value is empty. Say what it should be.")
