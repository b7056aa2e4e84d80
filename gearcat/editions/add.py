"""Adding an edition, and for an unknown catalog drafting its recipe."""

import logging
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat import build as building
from gearcat.new_workspace import bundled
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.store.folders import Edition, catalogs, checked_name, recipe_path

if TYPE_CHECKING:
    from gearcat.pipeline.extract.documents.progress import Progress

LOG = logging.getLogger("gearcat")


@dataclass(frozen=True, slots=True)
class Added:
    catalog: str
    edition: str
    """The edition that holds the file, which is an older one if it was there already."""
    new: bool
    previous: str | None = None
    """The edition that was the newest until now."""
    drafted: Path | None = None
    """The recipe, if it was drafted for this file."""


def add(
    root: Path,
    file: Path,
    catalog: str,
    name: str,
    build: bool,
    ignore_permissions: bool,
    progress: "Progress",
) -> Added:
    from gearcat.pipeline.base.files import write_atomic
    from gearcat.pipeline.extract import new_source as filing
    from gearcat.pipeline.stages.catalog import carry_corrections, validate_catalog
    from gearcat.pipeline.store.editions import editions
    from gearcat.pipeline.store.locks import catalog_lock
    from gearcat.pipeline.transform.recipe.parse import recipe_of

    catalogs(root)
    edition = Edition(root, checked_name(catalog, "a catalog"), checked_name(name, "an edition"))
    recipe, files = recipe_path(root, catalog), filing.files_of(file)
    progress = _across(files, file.name, progress)
    with catalog_lock(root, catalog):
        had_recipe = recipe.exists()
        permitted = had_recipe and recipe_of(root, catalog).ignore_permissions
        holder = filing.already_filed(files, edition, permitted or ignore_permissions)
        if holder and had_recipe:
            return Added(catalog, holder.name, new=False)
        # A source that was dropped into raw/ is filed already, and only lacks its recipe.
        previous = [] if holder else [old.name for old in editions(root, catalog)]
        shipped = bundled("raw") / catalog / recipe.name
        drafted = not had_recipe and not shipped.exists()
        with filing.undone_on_failure(holder or edition):
            if drafted:
                write_atomic(recipe, _draft(files, file.name, ignore_permissions, progress))
            elif not had_recipe:
                write_atomic(recipe, shipped.read_bytes())
            if ignore_permissions and not permitted:
                filing.permit_copying(recipe)
            reads_nothing = all(entry.skip for entry in recipe_of(root, catalog).table)
            if not holder:
                filing.file_sources(files, edition)
            try:
                if build:
                    validate_catalog(root, catalog, progress)
            except InputError as error:
                raise InputError(
                    f"{error}\n{file} was not added. "
                    "To keep it while you mend this, give --no-build."
                ) from None
        if not build:
            # A fault in the corrections is for the build to report.
            with suppress(InputError):
                carry_corrections(root, catalog)
    if build:
        # The edition is in by now, so a cancel would come too late.
        building.rebuild_after_edit(root, catalog, progress is True)
    if reads_nothing:
        LOG.warning(_nothing_read(file, recipe, drafted))
    newest = previous[-1] if previous else None
    return Added(catalog, (holder or edition).name, True, newest, recipe if drafted else None)


def _nothing_read(file: Path, recipe: Path, drafted: bool) -> str:
    why = "No table could be drafted with confidence" if drafted else "The recipe loads no table"
    return (
        f"{why}, so {file.name} is filed with no figures. The comments in {recipe} say why. "
        f"Write its [[table]] entries, with `gearcat tables` to show what {file.name} holds."
    )


def _across(files: list[Path], name: str, progress: "Progress") -> "Progress":
    """A folder's images count as the pages of one document."""
    if not callable(progress) or len(files) == 1:
        return progress
    before = {file.name: n for n, file in enumerate(files)}

    def tell(file: str, done: int, total: int) -> None:
        if file in before:
            file, done, total = name, before[file] + done // max(total, 1), len(files)
        progress(file, done, total)

    return tell


def _draft(files: list[Path], name: str, ignore_permissions: bool, progress: "Progress") -> bytes:
    from gearcat.pipeline.extract.new_source import filed_name
    from gearcat.pipeline.extract.stage import read_whole
    from gearcat.pipeline.transform.draft import draft_recipe
    from gearcat.pipeline.transform.recipe.model import Recipe

    settings = Recipe(ignore_permissions=ignore_permissions)
    tables = [
        replace(table, file=filed_name(file))
        for file in files
        for table in read_whole(file, settings, progress)
    ]
    return draft_recipe(tables, name).encode()
