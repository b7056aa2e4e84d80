"""From an unknown catalog's tables to the text of its recipe."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from pipeline.draft.capacities import plan_capacities
from pipeline.draft.lookups import plan_dimensions, plan_factors
from pipeline.draft.naming import name_series
from pipeline.draft.plan import Plan
from pipeline.draft.survey import Survey, UnsureError, decimal_mark, phrase, survey
from pipeline.draft.trial import Identity, identities, try_figures
from pipeline.draft.writing import comment, table_text, value_text
from pipeline.figures import ABSENT, Figure, Place, number_repeats
from pipeline.grid import Table
from pipeline.recipe.apply import habits_of, stepped
from pipeline.recipe.joining import joined
from pipeline.recipe.matching import Grid, captions, find
from pipeline.recipe.model import Entry, Recipe
from pipeline.recipe.reading import read_sheet
from pipeline.recipe.sheet import ShapeError, Sheet

HEADER_PHRASES = 3
MIN_NUMBERS = 4


@dataclass(slots=True)
class Draft:
    grids: list[Grid]
    recipe: Recipe
    groups: dict[str, list[Plan]] = field(default_factory=dict)
    """Tables that are read alike share an entry."""
    unsure: list[tuple[Grid, str]] = field(default_factory=list)
    taken: set[Identity] = field(default_factory=set)


def draft_recipe(tables: Sequence[Table], source: str) -> str:
    grids = [Grid(index, table) for index, table in enumerate(tables)]
    draft = Draft(grids, Recipe.model_validate({"decimal": decimal_mark(grids)}))
    starts = {grid.index for grid in grids if not _is_continuation(grid, grids)}
    covered: set[int] = set()
    for grid in grids:
        if grid.index in covered:
            continue
        try:
            sheet = _whole(draft, grid, starts)
            covered.update(slot.place.grid for row in sheet for slot in row)
            plan = _tried(draft, _plan(draft, grid, sheet), sheet)
            draft.groups.setdefault(repr(plan.entry), []).append(plan)
        except (UnsureError, ShapeError) as doubt:
            draft.unsure.append((grid, str(doubt)))
    return _text(draft, source)


def _is_continuation(grid: Grid, grids: Sequence[Grid]) -> bool:
    """A table that repeats the header of the one before can be read by itself."""
    repeats = grid.index > 0 and grid.lines[:1] == grids[grid.index - 1].lines[:1]
    return (
        grid.table.continues == "beside"
        or (not repeats and not grid.context)
        or (not repeats and bool(grid.table.continues))
    )


def _whole(draft: Draft, grid: Grid, starts: set[int]) -> Sheet:
    if not grid.sheet:
        raise UnsureError("it is empty")
    return joined(grid, draft.grids, Entry(name="any"), starts, habits_of(draft.recipe), set())


def _plan(draft: Draft, grid: Grid, sheet: Sheet) -> Plan:
    table = survey(grid, sheet, captions(grid, draft.grids), draft.recipe.decimal)
    if len(table.columns) < 2:
        raise UnsureError("it has one column")
    plan = _first_plan(table)
    if plan.entry["kind"] != "factors":
        name_series(plan, draft.grids)
    plan.add({"steps": table.steps})
    cells = [slot.words for row in table.header for slot in row if slot.own]
    plan.entry["header"] = _phrases(cells, grid) + plan.entry.get("header", [])
    if not plan.entry["header"]:
        raise UnsureError("its header has no words by which to find it again")
    return plan


def _first_plan(table: Survey) -> Plan:
    doubts = []
    for planner in (plan_factors, plan_capacities, plan_dimensions):
        try:
            if plan := planner(table):
                return plan
        except UnsureError as doubt:
            doubts.append(doubt)
    raise (
        doubts[0]
        if doubts
        else UnsureError("it is no plain rating, ratio, factor or dimension table")
    )


def _phrases(cells: list[str], grid: Grid) -> list[str]:
    """Header words to know the table by. Numbers are left out, since an edition changes them."""
    runs = (max(re.split(r"\S*\d\S*", text), key=len).strip() for text in cells)
    patterns = list(dict.fromkeys(phrase(run, 30) for run in runs if len(run) > 1))
    found = [pattern for pattern in patterns if re.search(pattern, grid.head, re.I)]
    return sorted(found, key=lambda pattern: not pattern.isascii() or len(pattern) < 4)[
        :HEADER_PHRASES
    ]


def _tried(draft: Draft, plan: Plan, sheet: Sheet) -> Plan:
    figures = _read(draft, plan, sheet)
    if plan.entry["kind"] == "dimensions" and identities(figures) & draft.taken:
        # The same letter is another dimension in another drawing.
        item = (
            f"drawing {sum(g[0].entry['kind'] == 'dimensions' for g in draft.groups.values()) + 1}"
        )
        plan.add({"set": {"item": item}})
        plan.remarks.append("Its letters are used by an earlier table too. Give `item` a name.")
        figures = _read(draft, plan, sheet)
    try_figures(figures, draft.taken)
    draft.taken |= identities(figures)
    return plan


def _read(draft: Draft, plan: Plan, sheet: Sheet) -> list[Figure]:
    entry = Entry.model_validate(plan.entry)
    fields = find(entry, draft.grids).get(plan.table.grid.index)
    if fields is None:
        raise UnsureError("its caption could not be made into a pattern")
    habits = habits_of(draft.recipe, entry)
    parts = stepped(sheet, entry, set[Place]())
    figures = [f for part in parts for f in read_sheet(part, entry, fields, habits).figures]
    return [figure for figure in number_repeats(figures) if figure.status != ABSENT]


def _narrowed(entry: dict[str, Any], own: list[Grid], grids: list[Grid]) -> dict[str, Any]:
    """The entry with as little added as makes it find its own tables and no others."""
    wanted = [grid.index for grid in own]

    def finds(more: dict[str, Any]) -> list[int]:
        return list(find(Entry.model_validate(entry | more), grids))

    words = [phrase(run.strip(), 30) for run in re.split(r"\S*\d\S*", own[0].table.caption)]
    tries: list[dict[str, Any]] = [{}]
    tries += [{"caption": [*entry.get("caption", []), word]} for word in words if len(word) > 3]
    tries.append({"width": sorted({grid.table.n_cols for grid in own})})
    places = [n for n, index in enumerate(finds({}), start=1) if index in wanted]
    return entry | next((more for more in tries if finds(more) == wanted), {"occurrence": places})


def _text(draft: Draft, source: str) -> str:
    read = sum(map(len, draft.groups.values()))
    doubtful = [
        (g, why)
        for g, why in draft.unsure
        if len(re.findall(r"\b\d", " ".join(g.lines))) >= MIN_NUMBERS
    ]
    parts = [
        comment(
            f"Drafted from {source}: {read} tables are read, and {len(draft.unsure)} are left out "
            "and listed at the end. Hold `gearcat recipe check` against the catalog before you "
            "trust an answer. docs/recipes.md explains each key."
        )
        + f'\nformat = 1\ntitle = ""\nmaker = ""\nmethod = "service_factor"\n'
        f"decimal = {value_text(draft.recipe.decimal)}"
    ]
    for plans in draft.groups.values():
        own = [plan.table.grid for plan in plans]
        where = f"At {', '.join(str(grid.place) for grid in own)}: {own[0].title}"
        remarks = dict.fromkeys(remark for plan in plans for remark in plan.remarks)
        parts.append(table_text(_narrowed(plans[0].entry, own, draft.grids), [where, *remarks]))
    for title, listed in (
        ("Left out, and findings until a [[table]] loads or skips them:", doubtful),
        (
            "Left out, with hardly a number:",
            [item for item in draft.unsure if item not in doubtful],
        ),
    ):
        lines = [comment(f"Unsure at {grid.place} ({grid.title}): {why}.") for grid, why in listed]
        parts += ["\n".join([comment(title), *lines])] if lines else []
    return "\n\n".join(parts) + "\n"
