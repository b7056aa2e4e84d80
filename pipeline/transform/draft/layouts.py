"""Trying each plan as the recipe will run, and giving tables of one layout one entry."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from json import dumps, loads

from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.draft.finders import finder
from gearcat.pipeline.transform.draft.reading import UnsureError
from gearcat.pipeline.transform.draft.tables import Plan, united
from gearcat.pipeline.transform.recipe.apply import read_table
from gearcat.pipeline.transform.recipe.continuation import joined
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet
from gearcat.pipeline.transform.recipe.steps.titles import count_figures
from gearcat.pipeline.transform.recipe.unit_check import UnitError

HARMLESS_STEPS = ("blocks", "sections", "unstack", "fill", "rows")
"""These leave alone a table that does not need them."""


class Tables:
    """A source's tables, each with the parts that run on from it."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.heads = {grid.index for grid in book.grids if self._has_header(grid)}
        self.sheets: dict[int, Sheet] = {}
        self.parts: dict[int, set[int]] = {}
        taken: set[int] = set()
        for grid in book.grids:
            if grid.index not in taken and grid.table.cells:
                self.sheets[grid.index] = self._whole(grid)
                self.parts[grid.index] = {
                    slot.place.grid for row in self.sheets[grid.index] for slot in row
                }
                taken |= self.parts[grid.index]

        self.firsts = set(self.sheets)

    def _has_header(self, grid: Grid) -> bool:
        if not grid.table.cells or grid.table.continues == "beside":
            return not grid.table.cells
        rows = [row for row in grid.sheet if sum(slot.own for slot in row) > 1]
        return (
            not rows
            or 2 * count_figures(rows[0]) <= sum(slot.own for slot in rows[0])
            or grid.table.header_rows > 0
        )

    def _whole(self, grid: Grid) -> Sheet:
        try:
            return joined(
                grid,
                self.book.grids,
                _entry('{"name": "any"}'),
                self.heads,
                self.book.habits(grid),
                set(),
            )
        except ShapeError:
            return grid.sheet

    def figures(self, spec: Spec, grid: Grid) -> list[Figure]:
        """What the recipe will make of a table."""
        entry = _entry(dumps({key: value for key, value in spec.items() if key != "width"}))
        read = read_table(self.book.recipe, entry, grid, self.book.grids, self.firsts, {})
        return [figure for figure in read.figures if figure.status != ABSENT]

    def tried(self, plan: Plan) -> list[Figure]:
        """The plan's figures. It gains `overrule_unit` where the recipe would refuse its unit."""
        try:
            try:
                figures = self.figures(plan.entry, plan.grid)
            except UnitError:
                rules = plan.entry["columns"] or [{}]
                plan.entry["columns"] = [
                    r if r.get("skip") else r | {"overrule_unit": True} for r in rules
                ]
                figures = self.figures(plan.entry, plan.grid)
        except (ShapeError, ValueError) as error:
            raise UnsureError(f"the best reading of it fails: {error}") from None
        if not figures:
            raise UnsureError("the best reading of it gives no figure")
        return figures


@lru_cache(maxsize=256)
def _entry(text: str) -> Entry:
    return Entry.model_validate(loads(text))


def fingerprint(figures: Sequence[Figure]) -> int:
    return hash(tuple((figure.kind, figure.key, figure.value) for figure in figures))


@dataclass
class Layout:
    entry: Spec
    plans: list[Plan] = field(default_factory=list)


def layouts_of(plans: Sequence[Plan], prints: dict[int, int], tables: Tables) -> list[Layout]:
    """`prints` has, by the id of each plan, the fingerprint of its figures."""
    groups: dict[str, list[Plan]] = {}
    for plan in plans:
        labels = sorted(
            (label["field"], label.get("at", -1)) for label in plan.entry.get("labels", ())
        )
        body = (
            plan.entry["name"],
            plan.entry["header_rows"],
            labels,
            "width" in plan.entry and plan.grid.table.n_cols,
        )
        steps = [
            step
            for step in plan.entry["steps"]
            if step["op"] not in HARMLESS_STEPS or "take" in step
        ]
        groups.setdefault(repr((body, steps)), []).append(plan)
    layouts = [layout for group in groups.values() for layout in _merged(group, prints, tables)]
    claimed = {plan.grid.index for plan in plans}
    for layout in layouts:
        layout.entry |= finder(layout.plans, tables.book)
        if not any(len(tables.parts[p.grid.index]) > 1 for p in layout.plans) and any(
            _draws_in(p.grid, tables, claimed) for p in layout.plans
        ):
            layout.entry["join"] = "none"
    return sorted(layouts, key=lambda layout: layout.plans[0].grid.index)


def _merged(plans: list[Plan], prints: dict[int, int], tables: Tables) -> Iterator[Layout]:
    """One entry with the steps and titles of all, for those of which it reads the same."""
    while plans:
        entry = dict(max(plans, key=lambda plan: len(repr(plan.entry | {"titles": 0}))).entry)
        for plan in plans:
            entry["titles"] = united(entry.get("titles", []), plan.entry.get("titles", []))
        served = [plan for plan in plans if _reads_alike(entry, plan, prints, tables)]
        if not served:
            entry = dict(plans[0].entry)
            served = [plan for plan in plans if _reads_alike(entry, plan, prints, tables)]
        yield Layout(entry, served)
        plans = [plan for plan in plans if not any(plan is other for other in served)]


def _reads_alike(entry: Spec, plan: Plan, prints: dict[int, int], tables: Tables) -> bool:
    if entry == plan.entry:
        return True
    try:
        return fingerprint(tables.figures(entry, plan.grid)) == prints[id(plan)]
    except ShapeError:
        return False


def _draws_in(grid: Grid, tables: Tables, claimed: Container[int]) -> bool:
    """Whether the recipe would take the next table, which is left out, for more of this one."""
    book = tables.book
    try:
        return (
            joined(grid, book.grids, _entry('{"name": "any"}'), claimed, book.habits(grid), set())
            is not grid.sheet
        )
    except ShapeError:
        return True
