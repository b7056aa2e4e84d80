"""corrections.csv: what someone decided about a figure, and why."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

from gearcat.pipeline.base.csv_escapes import DAMAGED, unshield
from gearcat.pipeline.base.csv_files import CsvFile, read_csv
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.base.notation import sure_mark
from gearcat.pipeline.base.versions import require_known

COLUMNS = ("table", "key", "printed", "action", "value", "reason", "by")
ACTIONS = {
    "correct": "gives a figure its right value",
    "move": "gives figures their right label: `size=287`, or `size by -1`",
    "drop": "leaves out figures that are doubled, or are no figures",
    "accept": "says that what looks odd is right",
    "doubt": "makes figures suspect that no rule can see through",
}
SPREADSHEETS = (".csv", ".tsv", ".xlsx", ".xls", ".ods")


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
    decimal: str = ""
    """The mark of its numbers, where a spreadsheet or an earlier edition has its own."""
    origin: str = ""
    """The file and line where it was decided, if that was in an earlier edition."""


def read_decisions(path: Path, shown: str = "") -> list[Decision]:
    return [decision for _, _, decision in decision_rows(path, shown)]


def decision_rows(path: Path, shown: str = "") -> list[tuple[int, dict[str, str], Decision]]:
    """Each decision after its line and all the cells of its row."""
    file = _open(path, shown or str(path))
    rows = [(line, row) for line, row in file.rows() if _is_decision(row)]
    marks = {sure_mark(row["value"]) for _, row in rows}
    commas = file.delimiter != "," and "," in marks and "." not in marks
    return [(line, row, _decision(row, f"{file.name}, line {line}", commas)) for line, row in rows]


def append_decisions(path: Path, new: Iterable[Decision]) -> None:
    """Add lines to the file, and leave the rest as its keeper has it. The caller holds the lock."""
    read_decisions(path)
    write_atomic(path, _open(path, str(path)).with_rows(map(asdict, new)))


def _open(path: Path, shown: str) -> CsvFile:
    if not path.exists():
        for other in path.parent.glob("*"):
            if other.stem.lower() == path.stem and other.suffix.lower() in SPREADSHEETS:
                raise InputError(f"{other} is not read. Save it as {path.name}.")
    file = read_csv(path, (*COLUMNS, "format"), shown) if path.exists() else None
    if file is None:
        return CsvFile.new(COLUMNS, shown)
    if "format" in file.headings:
        for line, row in file.rows():
            version = row["format"] or "1"
            known = int(version) if re.fullmatch(r"[0-9]{1,9}", version) else version
            require_known(known, f"{shown}, line {line}")
    if missing := [name for name in COLUMNS if name not in file.headings]:
        raise InputError(
            f"{shown}: the header lacks {', '.join(missing)}. It must name {', '.join(COLUMNS)}."
        )
    if twice := [name for name in COLUMNS if file.headings.count(name) > 1]:
        raise InputError(f"{shown}: two columns are headed {twice[0]}. Rename one.")
    return file


def _is_decision(row: dict[str, str]) -> bool:
    """Not an empty row, nor a line of someone's notes."""
    filled = [name for name in COLUMNS if row[name]]
    return bool(filled) and not row["table"].startswith("#")


def _decision(row: dict[str, str], where: str, commas: bool) -> Decision:
    for name in ("printed", "value"):
        if DAMAGED.fullmatch(row[name]):
            raise InputError(
                f"{where}: {name} is {row[name]!r}, which a spreadsheet has made of a figure. "
                "Type the figure again, with an apostrophe before it that stays in the file."
            )
    cells = {name: unicodedata.normalize("NFC", unshield(row[name])) for name in COLUMNS}
    cells["action"] = cells["action"].lower()
    converted = commas and not row["value"].startswith("'")
    decision = Decision(**cells, where=where, decimal="," if converted else "")
    _check(decision)
    return decision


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
    if decision.reason.isdigit() and decision.value.isdigit():
        raise InputError(
            f"{decision.where}: the value {decision.value},{decision.reason} has run into the "
            "reason. Write it with a decimal point, or between quotes."
        )
