"""Adding an edition, and for an unknown catalog drafting its recipe."""

from dataclasses import dataclass
from pathlib import Path

from gearcat import building
from gearcat.creating import bundled
from pipeline.errors import InputError
from pipeline.folders import Edition, catalogs, checked_name, recipe_path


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


def add(root: Path, file: Path, catalog: str, name: str, build: bool, progress: bool) -> Added:
    from pipeline import filing, stages
    from pipeline.editions import editions
    from pipeline.files import write_atomic
    from pipeline.locks import catalog_lock

    catalogs(root)
    edition = Edition(root, checked_name(catalog, "a catalog"), checked_name(name, "an edition"))
    recipe = recipe_path(root, catalog)
    with catalog_lock(root, catalog):
        if holder := filing.already_filed(file, edition):
            return Added(catalog, holder.name, new=False)
        previous = [old.name for old in editions(root, catalog)]
        shipped = bundled("raw") / catalog / recipe.name
        drafted = not recipe.exists() and not shipped.exists()
        if not recipe.exists():
            write_atomic(recipe, _draft(file, progress) if drafted else shipped.read_bytes())
        stages.recipe_of(root, catalog)
        filing.file_source(file, edition)
        try:
            if build:
                stages.extract_catalog(root, catalog, progress)
                stages.validate_catalog(root, catalog)
        except InputError as error:
            filing.unfile(edition)
            raise InputError(
                f"{error}\n{file} was not added. To keep it while you mend this, give --no-build."
            ) from None
    if build:
        building.build_missing(root, progress)
    return Added(
        catalog, name, True, previous[-1] if previous else None, recipe if drafted else None
    )


def _draft(file: Path, progress: bool) -> bytes:
    from pipeline.draft import draft_recipe
    from pipeline.extract import read_whole

    return draft_recipe(read_whole(file, progress=progress), file.name).encode()
