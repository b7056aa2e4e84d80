"""A catalog's newest edition: its tables by layout, and what the recipe makes of them."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from gearcat.evidence.printed_tables import extracted
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.store.editions import editions
from gearcat.pipeline.store.folders import Edition, catalogs, recipe_path
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.headings import table_meaning
from gearcat.pipeline.transform.draft.layouts import Tables
from gearcat.pipeline.transform.draft.shapes import depths_of, masked
from gearcat.pipeline.transform.recipe.apply import Account, apply_recipe
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.matching import Grid, captions
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.transform.recipe.parse import parse_recipe
from gearcat.pipeline.transform.words.meaning import meaning_of
from gearcat.pipeline.validate import confirmation
from gearcat.teaching.history import recipe_text

STATES = ("left out", "read", "not needed")
"""In the order in which the page lists them."""
STATE_OF = {"loaded": "read", "compared": "read", "skipped": "not needed"}
UNIT_CODE = re.compile(r"\b[A-ZА-Я]{1,6}[ -]?\d\d+\w*")


@dataclass(frozen=True, slots=True)
class Layout:
    grids: list[Grid]
    state: str
    """The first of STATES that any of its tables is in."""
    in_state: int
    cells: int
    """How many of its tables are in that state, and their cells."""


class Printed:
    """What follows from the pages alone, and outlasts a change of the recipe."""

    def __init__(self, edition: Edition, habits: Recipe) -> None:
        tables = extracted(edition).tables
        self.book = Book(tables)
        self.book.recipe = with_shown_mark(habits, tables)
        self.tables = Tables(self.book)
        self.head_of = {part: head for head, own in self.tables.parts.items() for part in own}
        kin = defaultdict(list)
        for head in self.tables.sheets:
            kin[self._likeness(head)].append(head)
        self.kin = {head: heads for heads in kin.values() for head in heads}
        """By the first part of each table, the first parts of all that are laid out as it is."""

    def _likeness(self, head: int) -> object:
        """The headings in their order, however many sizes or speeds stand side by side."""
        grid, sheet = self.book.grids[head], self.tables.sheets[head]
        rows = [row for row in sheet if sum(slot.own for slot in row) > 1] or sheet
        depth = max(1, min(depths_of(rows, self.book.habits(grid).decimal)))
        columns = [[slot.words for slot in column] for column in zip(*rows[:depth], strict=True)]
        headings = (masked(UNIT_CODE.sub("0", " ".join(column))) for column in columns)
        # The same headings may stand over powers in one table and torques in the next.
        texts = [*(text for column in columns for text in column), *(r[0].words for r in rows)]
        named = any(meaning_of(text).quantity in ("power", "torque") for text in texts)
        about = [*(slot.words for slot in grid.lone_cells[::-1]), *captions(grid, self.book.grids)]
        said = table_meaning(about[:3])[0]
        caption = (said.quantity, said.units, said.tags) if said.quantity else _words(about[:1])
        return tuple(dict.fromkeys(headings)), None if named else caption


def _words(lines: list[str]) -> str:
    return masked(UNIT_CODE.sub("", " ".join(lines)))


class OpenCatalog:
    def __init__(self, edition: Edition, text: str, extracted_ns: int) -> None:
        self.edition, self.text, self.stamp = edition, text, extracted_ns
        self.recipe = parse_recipe(text, f"raw/{edition.catalog}/recipe.toml")
        habits = self.recipe.model_dump_json(include={"decimal", "marks", "fields"})
        self.accounts: dict[int, list[Account]] = defaultdict(list)
        self.figures: dict[int, list[Figure]] = defaultdict(list)
        with collector_paused():
            self.printed = _printed(edition, habits, extracted_ns)
            self.applied = apply_recipe(self.recipe, extracted(edition).tables)
        for account in self.applied.accounts:
            self.accounts[account.place.grid].append(account)
        for figure in self.applied.figures:
            if figure.status != ABSENT:
                self.figures[figure.place.grid].append(figure)

    def grid(self, index: int) -> Grid:
        if index not in self.printed.head_of:
            raise InputError(f"{self.edition} has no table {index}.")
        return self.printed.book.grids[index]

    def state(self, index: int) -> str:
        states = (STATE_OF.get(account.outcome, "left out") for account in self.accounts[index])
        return min(states, key=STATES.index, default="left out")

    def count(self, state: str) -> int:
        return sum(self.state(index) == state for index in self.printed.head_of)

    @property
    def is_draft(self) -> bool:
        where = self.edition.root, self.edition.catalog
        return not recipe_path(*where).exists() or confirmation.is_draft(*where)

    @property
    def is_confirmed(self) -> bool:
        """Whether every table that is read has been held against its page."""
        if not self.is_draft:
            return True
        known = confirmation.recorded(self.edition)
        read = [reading for reading in self._readings if reading.loaded] if known else []
        return bool(read) and all({one.figures, one.layout} & known for one in read)

    @cached_property
    def _readings(self) -> list[confirmation.Reading]:
        if not recipe_path(self.edition.root, self.edition.catalog).exists():
            return []
        return confirmation.readings(self.edition, extracted(self.edition).tables, self.applied)

    @cached_property
    def layouts(self) -> list[Layout]:
        """Those that were left out come first, the largest first. The others are in page order."""
        found = []
        for heads in {id(heads): heads for heads in self.printed.kin.values()}.values():
            parts = sorted(part for head in heads for part in self.printed.tables.parts[head])
            grids = [self.grid(part) for part in parts]
            state = min(map(self.state, parts), key=STATES.index)
            sizes = [len(g.table.cells) for g in grids if self.state(g.index) == state]
            found.append(Layout(grids, state, len(sizes), sum(sizes)))
        return sorted(
            found, key=lambda x: (STATES.index(x.state), -x.cells * (x.state == "left out"))
        )

    def layout_of(self, index: int) -> Layout:
        return next(one for one in self.layouts if any(g.index == index for g in one.grids))

    def first_of(self, layout: Layout) -> int:
        return next(grid.index for grid in layout.grids if self.state(grid.index) == layout.state)


def open_catalog(root: Path, catalog: str) -> OpenCatalog:
    catalogs(root, catalog)
    if not (known := editions(root.absolute(), catalog)):
        raise InputError(f"{catalog} has no edition yet. Add one first.")
    extracted(known[-1])  # Says what to do where there is none.
    return _opened(known[-1], recipe_text(root, catalog), known[-1].extracted.stat().st_mtime_ns)


@lru_cache(maxsize=2)
def _opened(edition: Edition, text: str, extracted_ns: int) -> OpenCatalog:
    return OpenCatalog(edition, text, extracted_ns)


@lru_cache(maxsize=2)
def _printed(edition: Edition, habits: str, extracted_ns: int) -> Printed:
    return Printed(edition, Recipe.model_validate_json(habits))
