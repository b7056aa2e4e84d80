"""Applying a recipe to an edition's tables, and accounting for every one of them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.fields import NUMBER_FIELDS
from gearcat.pipeline.model.figures import ABSENT, Figure, Place, number_repeats, short_hash
from gearcat.pipeline.model.grid import MAX_CELLS, Table
from gearcat.pipeline.transform.recipe.continuation import joined
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.identity import repeats_nothing, require_one_table, rivals
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.limits import require_few
from gearcat.pipeline.transform.recipe.matching import (
    HEADER_ROWS,
    Grid,
    borrows_title,
    find,
    nearest,
    nearest_entry,
)
from gearcat.pipeline.transform.recipe.model import Entry, Recipe
from gearcat.pipeline.transform.recipe.read import SheetReading, label_doubts, read_sheet
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, padded
from gearcat.pipeline.transform.recipe.steps import Step
from gearcat.pipeline.transform.words.meaning import topic_of

CAPTION_LINES = 2
"""How many of the lines above a table tell its topic. Those further up may be about another."""


@dataclass(frozen=True, slots=True)
class Account:
    """What became of one printed table under one entry."""

    place: Place
    title: str
    table: str
    outcome: str
    """`loaded`, `compared`, `skipped`, `changed` or `unaccounted`."""
    reason: str = ""
    topic: str = ""
    """What a table that was not loaded seems to hold."""


@dataclass(slots=True)
class Applied:
    figures: list[Figure] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class TableRead:
    entry: Entry
    grid: Grid
    readings: list[SheetReading]
    accounted: set[Place]

    @property
    def figures(self) -> list[Figure]:
        return [figure for reading in self.readings for figure in reading.figures]


def habits_of(recipe: Recipe, entry: Entry | None = None) -> Habits:
    declared = (name for name, kind in recipe.fields.items() if kind == "number")
    return Habits(
        (entry and entry.decimal) or recipe.decimal,
        frozenset((*NUMBER_FIELDS, *declared)),
        recipe.marks | (entry.marks if entry else {}),
    )


def apply_recipe(recipe: Recipe, tables: Sequence[Table]) -> Applied:
    recipe = with_shown_mark(recipe, tables)
    grids = [Grid(index, table) for index, table in enumerate(tables)]
    matches = [(entry, find(entry, grids)) for entry in recipe.table if not entry.skip]
    claimed = {index for _, found in matches for index in found}
    result = Applied()
    tables_read, made = list[TableRead](), 0
    for entry, found in matches:
        for index, fields in found.items():
            try:
                tables_read.append(read_table(recipe, entry, grids[index], grids, claimed, fields))
            except ShapeError as error:
                _note_changed(result, entry, grids[index], str(error))
            else:
                require_few(made := made + len(tables_read[-1].figures))
    tables_read = _without_strays(result, tables_read)
    for read in tables_read:
        outcome = "compared" if read.entry.copy_of else "loaded"
        for part in (grids[n] for n in sorted({place.grid for place in read.accounted})):
            result.accounts.append(Account(part.place, part.title, read.entry.name, outcome))
    _collect(result, [reading for read in tables_read for reading in read.readings])
    accounted = {place for read in tables_read for place in read.accounted}
    result.doubts += _unread(result, grids, accounted)
    _account_for_rest(result, recipe, grids)
    result.doubts += _vanished(matches, grids, result.accounts)
    result.accounts.sort(key=lambda account: account.place.grid)
    return result


def read_table(
    recipe: Recipe,
    entry: Entry,
    grid: Grid,
    grids: list[Grid],
    claimed: set[int],
    fields: dict[str, str],
) -> TableRead:
    habits, dropped = habits_of(with_shown_mark(recipe, [grid.table]), entry), set[Place]()
    whole = joined(grid, grids, entry, claimed, habits, dropped)
    require_one_table(whole, entry, fields)
    sheets = stepped(whole, entry.steps, dropped)
    readings = [read_sheet(sheet, entry, fields, habits, grid, grids) for sheet in sheets]
    return TableRead(entry, grid, readings, dropped.union(*(r.accounted for r in readings)))


def _without_strays(result: Applied, tables: list[TableRead]) -> list[TableRead]:
    """Leave out the tables that the others show to be something else than their entry says."""
    contradicts = {
        tables[own].grid.index: tables[other].grid.place
        for pair in rivals([table.figures for table in tables])
        for own, other in (pair, pair[::-1])
    }
    strays = {
        n: f"it has no title of its own, and contradicts the table at {rival}"
        for n, table in enumerate(tables)
        if (rival := contradicts.get(table.grid.index)) and borrows_title(table.entry, table.grid)
    }
    copied = {table.entry.copy_of for table in tables}
    originals = {(f.table, f.key) for t in tables if t.entry.name in copied for f in t.figures}
    for n, table in enumerate(tables):
        if table.entry.copy_of and repeats_nothing(table.figures, originals):
            strays[n] = f"most of its figures are not in {table.entry.copy_of!r}, which it repeats"
    for n, problem in strays.items():
        _note_changed(result, tables[n].entry, tables[n].grid, problem)
    return [table for n, table in enumerate(tables) if n not in strays]


def stepped(sheet: Sheet, steps: Sequence[Step], accounted: set[Place]) -> list[Sheet]:
    sheets = [padded(sheet)]
    for step in steps:
        sheets = [padded(new) for old in sheets for new in step.apply(old, accounted)]
        if not all(sheets):
            raise ShapeError(f"the step {step.op} leaves nothing of it")
        if sum(len(new) * len(new[0]) for new in sheets) > MAX_CELLS:
            raise ShapeError(f"the step {step.op} makes over {MAX_CELLS:,} cells of it")
    return sheets


def _note_changed(result: Applied, entry: Entry, grid: Grid, problem: str) -> None:
    message = (
        f"The table {entry.name!r} is not laid out as the recipe expects: {problem}. "
        "None of it was loaded. Adapt the recipe."
    )
    result.doubts.append(
        Doubt("table_changed", message, table=entry.name, subject=grid.title, place=grid.place)
    )
    result.accounts.append(_not_loaded(grid, entry.name, "changed", problem))


def _not_loaded(grid: Grid, table: str, outcome: str, reason: str = "") -> Account:
    header = grid.sheet[: grid.table.header_rows or HEADER_ROWS]
    cells = (slot.words for row in header for slot in row if slot.own)
    topic = topic_of([*grid.context[:CAPTION_LINES], *cells])
    return Account(grid.place, grid.title, table, outcome, reason, topic)


def _collect(result: Applied, readings: list[SheetReading]) -> None:
    for sheet, reading in enumerate(readings):
        for figure in reading.figures:
            figure.sheet = sheet
    result.figures = number_repeats([figure for r in readings for figure in r.figures])
    for figure in result.figures:
        figure.id = short_hash(figure.table, figure.kind, figure.key)
    result.doubts += [doubt for reading in readings for doubt in label_doubts(reading)]
    empty = {f.table for f in result.figures} - {
        f.table for f in result.figures if f.status != ABSENT
    }
    for name in sorted(empty):
        message = f"The table {name!r} was found, and it holds no figure. Check the recipe."
        result.doubts.append(Doubt("table_changed", message, table=name, subject="empty"))


def _unread(result: Applied, grids: list[Grid], accounted: set[Place]) -> Iterator[Doubt]:
    """Cells with numbers that no entry read, in tables that were otherwise read."""
    changed = {a.place.grid for a in result.accounts if a.outcome == "changed"}
    names = {a.place.grid: a.table for a in result.accounts if a.place.grid not in changed}
    for index, name in sorted(names.items()):
        unread = [
            slot
            for row in grids[index].sheet
            for slot in row
            if slot.own and slot.place not in accounted and re.match(r"[-\d\s.,]*\d", slot.words)
        ]
        if unread:
            shown = ", ".join(slot.words for slot in unread[:5])
            message = f"{len(unread)} cells of {name!r} were not read ({shown}). Adapt the recipe."
            subject = grids[index].title
            yield Doubt("cells_unread", message, table=name, subject=subject, place=unread[0].place)


def _account_for_rest(result: Applied, recipe: Recipe, grids: list[Grid]) -> None:
    done = {account.place.grid for account in result.accounts}
    skips = [(entry, find(entry, grids)) for entry in recipe.table if entry.skip]
    for grid in grids:
        if grid.index in done:
            continue
        if entry := next((entry for entry, found in skips if grid.index in found), None):
            result.accounts.append(_not_loaded(grid, entry.name, "skipped", entry.skip))
            continue
        result.accounts.append(_not_loaded(grid, "", "unaccounted"))
        message = (
            f"The recipe does not account for the table {grid.title!r}. "
            f"{nearest_entry(grid, grids, (e for e in recipe.table if not e.skip))}"
            "Add a [[table]] that loads it, or one with skip that says why not."
        )
        result.doubts.append(
            Doubt("table_unaccounted", message, subject=grid.title, place=grid.place)
        )


def _vanished(
    matches: list[tuple[Entry, dict[int, dict[str, str]]]],
    grids: list[Grid],
    accounts: list[Account],
) -> Iterator[Doubt]:
    """Entries that share a name are alternatives, so one match among them is enough."""
    seen = {entry.name for entry, found in matches if found}
    spare = [grids[a.place.grid] for a in accounts if a.outcome in ("unaccounted", "skipped")]
    for entry, _ in matches:
        if entry.name in seen or entry.optional or entry.copy_of:
            continue
        seen.add(entry.name)
        close = nearest(entry, spare) or nearest(entry, grids)
        hint = f"The nearest is {close.title!r} at {close.place}." if close else "None comes near."
        message = f"The table {entry.name!r} is not in this edition. {hint}"
        place = close.place if close else None
        yield Doubt("table_missing", message, table=entry.name, subject="missing", place=place)
