"""Running the stages over a workspace, one catalog at a time and under its lock."""

import logging
import shutil
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import TypeVar

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import remove_leftovers
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.extract.stage import extract
from gearcat.pipeline.load.stage import load, read_manifest
from gearcat.pipeline.store.editions import editions, record_order, require_sources
from gearcat.pipeline.store.folders import catalogs, recipe_path, subfolders
from gearcat.pipeline.store.locks import catalog_lock, database_lock
from gearcat.pipeline.transform.recipe.parse import recipe_of

Result = TypeVar("Result")
LOG = logging.getLogger("gearcat")


def extract_catalog(root: Path, catalog: str, progress: Progress = False) -> None:
    with catalog_lock(root, catalog):
        require_sources(root, catalog)
        found = record_order(root, catalog)
        for stage in ("raw", "extracted"):
            remove_leftovers(root / stage / catalog)
        for edition in found:
            extract(edition, recipe_of(root, catalog), progress)
        _remove_others(root / "extracted" / catalog, [edition.name for edition in found])


def validate_catalog(root: Path, catalog: str) -> int:
    """Returns how many findings are open."""
    # pandas and pandera take a second to import, which the other stages need not pay.
    from gearcat.pipeline.validate.output import is_loaded
    from gearcat.pipeline.validate.stage import validate

    with catalog_lock(root, catalog):
        require_sources(root, catalog)
        found = record_order(root, catalog)
        if not found and not recipe_path(root, catalog).exists():
            return 0
        recipe = recipe_of(root, catalog)
        open_findings = 0
        for n, edition in enumerate(found):
            checked = validate(edition, recipe, found[:n])
            open_findings += sum(finding.state == "open" for finding in checked.review.findings)
            wanted = any(not entry.skip for entry in recipe.table)
            if wanted and not any(map(is_loaded, checked.review.figures)):
                (edition.validated / "edition.json").unlink()
                reasons = [d.message for d in checked.applied.doubts if d.table][:3]
                raise InputError(
                    f"{edition}: the recipe finds no figure in this source. {' '.join(reasons)} "
                    f"`gearcat recipe check {catalog}` shows how each table is read."
                )
        _remove_others(root / "validated" / catalog, [edition.name for edition in found])
    return open_findings


def load_workspace(root: Path) -> Path:
    names = catalogs(root)
    with database_lock(root), ExitStack() as held:
        for catalog in names:
            held.enter_context(catalog_lock(root, catalog))
            require_sources(root, catalog)
        path = load(root, [record_order(root, catalog) for catalog in names])
        for gone in sorted(set(subfolders(root / "validated")) - set(catalogs(root))):
            LOG.warning(f"{gone} is no longer in raw/, so it has left the database.")
            for stage in ("extracted", "validated"):
                shutil.rmtree(root / stage / gone, ignore_errors=True)
        return path


def unvalidated(root: Path) -> list[str]:
    """The catalogs that the database cannot be built without."""
    return [c for c in catalogs(root) if not all(map(read_manifest, editions(root, c)))]


def for_each(names: Iterable[str], work: Callable[[str], Result]) -> list[Result]:
    """Do the work for every catalog, and then name all that failed."""
    results, failures = [], []
    for name in names:
        try:
            results.append(work(name))
        except InputError as error:
            failures.append(str(error) if name in str(error) else f"{name}: {error}")
    if failures:
        raise InputError("\n".join(failures))
    return results


def _remove_others(folder: Path, keep: list[str]) -> None:
    for name in set(subfolders(folder)) - set(keep):
        shutil.rmtree(folder / name)
