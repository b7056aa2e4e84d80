"""The carried corrections of a workspace that was last built before editions kept their copies.

If the old edition has been removed since, validated/ or the database is all that still has them.
"""

import csv
import re
from collections.abc import Callable
from dataclasses import astuple
from typing import Any

from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.store.last_database import stored_rows
from gearcat.pipeline.validate.corrections.carried import Copy
from gearcat.pipeline.validate.corrections.decisions import Decision, read_decisions

SOURCE = re.compile(r"raw/[^/]+/([^/]+)/corrections\.csv, line (\d+)")
TEXTS = ("table_name", "key", "printed", "action", "value", "reason")


def recovered(edition: Edition, mark_of: Callable[[Edition], str]) -> list[Copy]:
    rows = _rows(edition, "carried.csv", "carried_corrections")
    if not rows:
        return []
    quoted = [row["decision"] or "" for row in _rows(edition, "findings.csv", "findings")]
    copies, marks = [], {}
    for row in rows:
        if found := SOURCE.fullmatch(row["source"]):
            name, line = found.groups()
            if name not in marks:
                marks[name] = mark_of(Edition(edition.root, edition.catalog, name))
            table, key, printed, action, value, reason = (row[text] or "" for text in TEXTS)
            # Only a finding still says who decided.
            said = f"{action} {value}".strip() + f": {reason} ("
            by = next((text[len(said) : -1] for text in quoted if text.startswith(said)), "")
            decision = Decision(table, key, printed, action, value, reason, by, decimal=marks[name])
            copies.append(Copy(decision, name, line))
    return _without_originals(copies, edition)


def _without_originals(copies: list[Copy], edition: Edition) -> list[Copy]:
    """What an edition still has, under whichever name, is handed down in the usual way."""
    files = {path.parent.name: path for path in edition.raw.parent.glob("[!._]*/corrections.csv")}
    files.pop(edition.name, None)
    standing = {astuple(d)[: len(TEXTS)] for path in files.values() for d in read_decisions(path)}
    return [c for c in copies if c.edition not in files and c.says[: len(TEXTS)] not in standing]


def _rows(edition: Edition, file: str, view: str) -> list[dict[str, Any]]:
    if not (edition.validated / "edition.json").exists():
        query = f"select * from {view}_all where catalog = ? and edition = ?"
        return stored_rows(edition.root, query, edition.catalog, edition.name)
    # units.csv came in with the copies, so beside it a missing copy was removed on purpose.
    if (edition.validated / "units.csv").exists() or not (edition.validated / file).exists():
        return []
    with (edition.validated / file).open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))
