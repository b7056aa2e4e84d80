"""Findings, and recording a decision about one."""

import logging
from pathlib import Path
from typing import Any

from gearcat.build import rebuild_after_edit
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.store.folders import catalogs
from gearcat.query import Rows, run_query
from gearcat.sql import stored_query

LOG = logging.getLogger("gearcat")
MIN_PREFIX = 4
STATES = ("open", "corrected", "accepted")


def findings(
    root: Path,
    catalog: str | None = None,
    edition: str | None = None,
    state: str | None = None,
    all_editions: bool = False,
) -> Rows:
    if catalog is not None:
        catalogs(root, catalog)
    if state not in (None, *STATES):
        raise InputError(f"there is no state {state!r}. There are: {', '.join(STATES)}.")
    if edition is not None:
        query = "select distinct edition from editions_all where coalesce(catalog = ?, true)"
        known = sorted(row[0] for row in run_query(root, query, [catalog]).rows)
        if edition not in known:
            raise InputError(f"there is no edition {edition!r}. There are: {', '.join(known)}.")
    parameters = {"catalog": catalog, "edition": edition, "state": state}
    return run_query(root, stored_query("findings"), parameters | {"all_editions": all_editions})


def find(root: Path, finding: str) -> dict[str, Any]:
    """The finding with this id, or with an id that starts so."""
    query = "select * from findings_all where starts_with(id, ?)"
    found = run_query(root, query, [finding.lower()]).records()
    if len(finding) < MIN_PREFIX or not found:
        raise InputError(f"there is no finding {finding!r}. `gearcat findings` lists their ids.")
    if len(found) > 1:
        ids = ", ".join(sorted(row["id"] for row in found))
        raise InputError(f"{finding!r} could be any of {ids}. Give more of the id.")
    return found[0]


def decide(
    root: Path, finding: str, value: str | None, reason: str, by: str | None, rebuild: bool
) -> None:
    """Record a correction, or with no value an acceptance."""
    from gearcat.pipeline.stages.catalog import remembered
    from gearcat.pipeline.validate.corrections.record import record

    row = find(root, finding)
    with collector_paused():
        record(root, row, value, reason, by, remembered)
    if rebuild:
        rebuild_after_edit(root, row["catalog"])
        figures = {name: row[name] for name in ("catalog", "edition", "cell_ids")}
        for doubt, message in run_query(root, stored_query("doubted_corrections"), figures).rows:
            LOG.warning(f"Check the correction, since finding {doubt} doubts it. {message}")
