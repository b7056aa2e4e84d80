"""Confirming a drafted recipe: what it read and left out, and recording that this is right."""

from collections.abc import Collection
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from gearcat.build import rebuild_after_edit
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.users import login_name
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.extract.stage import read_extracted
from gearcat.pipeline.stages.catalog import extract_catalog
from gearcat.pipeline.store.editions import chosen_edition
from gearcat.pipeline.store.folders import catalogs
from gearcat.pipeline.store.locks import catalog_lock
from gearcat.pipeline.transform.recipe.apply import apply_recipe
from gearcat.pipeline.transform.recipe.parse import recipe_of
from gearcat.pipeline.validate import confirmation


@dataclass(frozen=True, slots=True)
class ConfirmedTable:
    """A row of `source_tables`, with how it is read."""

    grid: int
    place: str
    title: str
    table_name: str
    outcome: str
    reason: str
    gives: tuple[str, ...]
    """Each quantity in words. Empty for a table that is left out."""
    figures: int
    example: str
    """Its first figure, to hold against the page."""
    was_confirmed: bool
    confirmed: bool


@dataclass(frozen=True, slots=True)
class Confirmation:
    catalog: str
    edition: str
    drafted: bool
    """A recipe that is no draft needs no confirming, and nothing is recorded for it."""
    read: list[ConfirmedTable]
    left_out: list[ConfirmedTable]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def confirm_recipe(
    root: Path,
    catalog: str,
    name: str | None,
    grids: Collection[int] | None,
    by: str | None,
    rebuild: bool,
    progress: Progress,
) -> Confirmation:
    """With no `grids` all tables are confirmed, and with an empty list none."""
    catalogs(root, catalog)
    with catalog_lock(root, catalog):
        extract_catalog(root, catalog, progress)
        if not (edition := chosen_edition(root, catalog, name)):
            raise InputError(
                f"{catalog} has no edition to hold its recipe against. Give it one: "
                f"gearcat add FILE --catalog {catalog} --edition NAME"
            )
        tables = read_extracted(edition).tables
        if unknown := sorted(set(grids or ()) - set(range(len(tables)))):
            raise InputError(
                f"{edition} has no table {unknown[0]}. `source_tables` lists each grid."
            )
        applied = apply_recipe(recipe_of(root, catalog), tables)
        readings = confirmation.readings(edition, tables, applied)
        before = confirmation.confirmed_flags(edition, tables, applied)
        if drafted := confirmation.is_draft(root, catalog):
            chosen = (r for r in readings if grids is None or r.account.place.grid in grids)
            confirmation.confirm(edition, chosen, by or login_name())
        after = confirmation.confirmed_flags(edition, tables, applied)
    if rebuild:
        rebuild_after_edit(root, catalog, progress)
    rows = list(map(_row, readings, before, after))
    read, left_out = [row for row in rows if row.gives], [row for row in rows if not row.gives]
    return Confirmation(catalog, edition.name, drafted, read, left_out)


def _row(reading: confirmation.Reading, before: bool, after: bool) -> ConfirmedTable:
    account, example = reading.account, ""
    if first := next((f for f in reading.loaded if f.value is not None), None):
        value = f"{first.value:.10g} {first.unit}".strip()
        example = f"{first.printed!r} is {value} for {first.key}"
    return ConfirmedTable(
        account.place.grid,
        reading.place,
        account.title,
        account.table,
        account.outcome,
        account.reason,
        reading.gives,
        len(reading.loaded),
        example,
        before,
        after,
    )
