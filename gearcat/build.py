"""Running the stages, and the summary of what they made."""

from dataclasses import dataclass
from pathlib import Path

from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.store.folders import catalogs
from gearcat.query import run_query, stored_query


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
    from gearcat.pipeline import stages

    stages.for_each(catalogs(root, catalog), lambda c: stages.extract_catalog(root, c, progress))


def validate(root: Path, catalog: str | None = None) -> dict[str, int]:
    """How many findings are open in each catalog that has an edition."""
    from gearcat.pipeline import stages
    from gearcat.pipeline.store.editions import editions

    names = catalogs(root, catalog)
    counts = stages.for_each(names, lambda c: stages.validate_catalog(root, c))
    return {name: count for name, count in zip(names, counts, strict=True) if editions(root, name)}


def load(root: Path) -> list[EditionSummary]:
    from gearcat.pipeline import stages

    stages.load_workspace(root)
    return summary(root)


def build(
    root: Path, catalog: str | None = None, progress: Progress = False
) -> list[EditionSummary]:
    """With a catalog named, the others are built only where the database would lack them."""
    _extract_and_validate(root, catalogs(root, catalog), progress)
    return build_missing(root, progress)


def rebuild_after_edit(root: Path, catalog: str, progress: Progress = False) -> None:
    build(root, catalog, progress)


def build_missing(root: Path, progress: Progress = False) -> list[EditionSummary]:
    from gearcat.pipeline import stages

    _extract_and_validate(root, stages.unvalidated(root), progress)
    return load(root)


def _extract_and_validate(root: Path, names: list[str], progress: Progress) -> None:
    from gearcat.pipeline import stages

    def run(name: str) -> None:
        stages.extract_catalog(root, name, progress)
        stages.validate_catalog(root, name)

    stages.for_each(names, run)
