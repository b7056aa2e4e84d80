"""Running the stages, and the summary of what they made."""

import logging
from dataclasses import dataclass
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.store.folders import catalogs
from gearcat.query import run_query
from gearcat.sql import stored_query

LOG = logging.getLogger("gearcat")


@dataclass(frozen=True, slots=True)
class EditionSummary:
    catalog: str
    edition: str
    figures: int
    corrected: int
    in_doubt: int
    """Suspect or unreadable."""
    open_findings: int
    tables_not_loaded: int
    """Missing, changed or unaccounted for."""


def summary(root: Path) -> list[EditionSummary]:
    return [EditionSummary(*row) for row in run_query(root, stored_query("summary")).rows]


def extract(root: Path, catalog: str | None = None, progress: Progress = False) -> None:
    from gearcat.pipeline.stages import workspace

    _require_none(workspace.extract(root, catalog, progress))


def validate(root: Path, catalog: str | None = None) -> dict[str, int]:
    """How many findings are open in each catalog that has an edition."""
    from gearcat.pipeline.stages import staleness, workspace

    _require_none(workspace.validate(root, catalog))
    records = {name: staleness.built(root, name) for name in catalogs(root, catalog)}
    return {
        name: record.result["open_findings"]
        for name, record in records.items()
        if record and record.result["editions"]
    }


def load(root: Path) -> list[EditionSummary]:
    from gearcat.pipeline.stages import workspace

    return _finish(root, workspace.load(root))


def build(
    root: Path, catalog: str | None = None, progress: Progress = False, force: bool = False
) -> list[EditionSummary]:
    from gearcat.pipeline.stages import workspace

    return _finish(root, workspace.build(root, catalog, progress, force))


def rebuild_after_edit(root: Path, catalog: str, progress: Progress = False) -> None:
    """The edit has succeeded even if another catalog is broken, so that one is only named."""
    from gearcat.pipeline.stages import workspace

    failures = workspace.build(root, catalog, progress, retry=False)
    for name in failures.keys() - {catalog}:
        LOG.warning(failures.pop(name))
    _require_none(failures)


def _finish(root: Path, failures: dict[str, str]) -> list[EditionSummary]:
    from gearcat.new_workspace import renew_makefile

    renew_makefile(root)
    editions = summary(root)
    others = any(edition.catalog not in failures for edition in editions)
    _require_none(failures, " The other catalogs are loaded." if others else "")
    return editions


def _require_none(failures: dict[str, str], closing: str = "") -> None:
    if failures:
        raise InputError("\n".join(failures.values()) + closing)
