"""From an unknown catalog's tables to the text of its recipe."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from gearcat.pipeline.base.printed_units import usual_units
from gearcat.pipeline.model.figures import ABSENT, number_repeats
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.draft.capacities import plan_capacities
from gearcat.pipeline.transform.draft.dimensions import plan_dimensions
from gearcat.pipeline.transform.draft.factors import plan_factors, raises_the_load
from gearcat.pipeline.transform.draft.finding import header_phrases
from gearcat.pipeline.transform.draft.linking import (
    RATED,
    UNNAMED,
    link,
    lumped_series,
    take_a_digit,
    units_of,
)
from gearcat.pipeline.transform.draft.naming import name_series
from gearcat.pipeline.transform.draft.plan import Plan, UnsureError, entry_of
from gearcat.pipeline.transform.draft.survey import Source, survey
from gearcat.pipeline.transform.draft.trial import (
    Identity,
    efficiency,
    identities,
    try_figures,
    try_unnamed,
)
from gearcat.pipeline.transform.draft.writing import recipe_text
from gearcat.pipeline.transform.recipe.apply import habits_of, stepped
from gearcat.pipeline.transform.recipe.continuation import joined
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.matching import Grid, captions, find
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.transform.recipe.read import read_sheet
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet

NO_KIND = "it is no plain rating, ratio, factor or dimension table"
SURE_EFFICIENCY = (0.4, 1.03)
"""Power and torque that agree so well bear out a unit that was guessed."""
MIN_OUTPUT_SHARE = 0.93


@dataclass(slots=True)
class Draft:
    source: Source
    recipe: Recipe
    plans: list[tuple[Plan, Sheet]] = field(default_factory=list)
    unsure: list[tuple[Grid, str]] = field(default_factory=list)
    taken: set[Identity] = field(default_factory=set)


def draft_recipe(tables: Sequence[Table], file_name: str) -> str:
    grids = [Grid(index, table) for index, table in enumerate(tables)]
    units = usual_units(line for grid in grids for line in (*grid.context, *grid.lines[:8]))
    source = Source(grids, _decimal_mark(grids), units)
    draft = Draft(source, Recipe.model_validate({"decimal": source.decimal}))
    starts = {grid.index for grid in grids if not _is_continuation(grid, grids)}
    covered: set[int] = set()
    for grid in grids:
        if grid.index in covered:
            continue
        try:
            sheet = _whole(draft, grid, starts)
            covered.update(slot.place.grid for row in sheet for slot in row)
            draft.plans.append((_first_that_holds(draft, grid, sheet), sheet))
        except (UnsureError, ShapeError) as doubt:
            draft.unsure.append((grid, str(doubt)))
    _link(draft)
    _keep_apart(draft)
    return recipe_text(file_name, source, [plan for plan, _ in draft.plans], draft.unsure)


def _decimal_mark(grids: Sequence[Grid]) -> str:
    """The mark that is followed by other than three digits more often."""
    text = " ".join(line for grid in grids for line in grid.lines)
    counts = {mark: len(re.findall(rf"\d[{mark}](?:\d\d?|\d{{4,}})\b", text)) for mark in ".,"}
    return "," if counts[","] > counts["."] else "."


def _is_continuation(grid: Grid, grids: Sequence[Grid]) -> bool:
    """A table that repeats the header of the one before can be read by itself."""
    repeats = grid.index > 0 and grid.lines[:1] == grids[grid.index - 1].lines[:1]
    follows = not grid.context or bool(grid.table.continues)
    return grid.table.continues == "beside" or (follows and not repeats)


def _whole(draft: Draft, grid: Grid, starts: set[int]) -> Sheet:
    if not grid.sheet:
        raise UnsureError("it is empty")
    grids = draft.source.grids
    return joined(grid, grids, entry_of({"name": "any"}), starts, habits_of(draft.recipe), set())


def _first_that_holds(draft: Draft, grid: Grid, sheet: Sheet) -> Plan:
    """Each kind in turn, and then each with rows and columns swapped."""
    doubts: list[str] = []
    for turned in (False, True):
        for plan in _plans(draft, grid, sheet, turned, [] if turned else doubts):
            try:
                return _tried(draft, plan, sheet)
            except (UnsureError, ShapeError) as doubt:
                # What has the words of one kind and fails as that is not tried as another.
                if not turned:
                    raise UnsureError(doubts[0] if doubts else str(doubt)) from None
    raise UnsureError(doubts[0] if doubts else NO_KIND)


def _plans(
    draft: Draft, grid: Grid, sheet: Sheet, turned: bool, doubts: list[str]
) -> Iterator[Plan]:
    try:
        table = survey(draft.source, grid, sheet, captions(grid, draft.source.grids), turned)
    except (UnsureError, ShapeError) as doubt:
        doubts.append(str(doubt))
        return
    for planner in (plan_factors, plan_capacities, plan_dimensions):
        try:
            if plan := planner(table):
                yield plan
        except UnsureError as doubt:
            doubts.append(str(doubt))


def _tried(draft: Draft, plan: Plan, sheet: Sheet) -> Plan:
    entry = plan.entry
    if entry["kind"] != "factors" and not name_series(plan):
        plan.add({"set": {"series": UNNAMED}})
    entry["header"] = header_phrases(plan.table) + entry.get("header", [])
    if not entry["header"]:
        raise UnsureError("its header has no words by which to find it again")
    if any("at" in rule for rule in entry.get("columns", ())):
        entry["width"] = [plan.table.grid.table.n_cols]
    _read(draft, plan, sheet)
    if _revised(draft, plan):
        _read(draft, plan, sheet)
    try_figures(plan.figures, draft.taken)
    if entry["kind"] in RATED and entry.get("set", {}).get("series") == UNNAMED:
        try_unnamed(plan.figures, [f for other, _ in draft.plans for f in other.figures])
    low, high = SURE_EFFICIENCY
    if plan.guess and low < (efficiency(plan.figures) or 0) < high:
        plan.remarks.append(f"Check this: {plan.guess}. Its powers and torques then agree.")
        plan.guess = ""
    if not plan.guess:
        draft.taken |= identities(plan.figures)
    return plan


def _revised(draft: Draft, plan: Plan) -> bool:
    """Change what only the figures can tell. True if anything was changed."""
    entry = plan.entry
    if entry["kind"] == "dimensions" and identities(plan.figures) & draft.taken:
        # The same letter is another dimension in another drawing.
        count = sum(other.entry["kind"] == "dimensions" for other, _ in draft.plans)
        plan.add({"set": {"item": f"drawing {count + 1}"}})
        plan.remarks.append("Its letters are used by an earlier table too. Give `item` a name.")
        return True
    if entry["name"] == "thermal factors" and raises_the_load(plan.figures):
        plan.add({"set": {"name": "thermal_service"}})
        return True
    at_output = [meaning for meaning in plan.meanings if meaning.get("power_at") == "output"]
    if at_output and (efficiency(plan.figures) or 1) < MIN_OUTPUT_SHARE:
        for meaning in at_output:
            meaning["power_at"] = "input"
        plan.remarks.append("Its torques come to less than its powers, so those are at the input.")
        return True
    return False


def _read(draft: Draft, plan: Plan, sheet: Sheet) -> None:
    entry, grid = entry_of(plan.entry), plan.table.grid
    fields = find(entry, draft.source.grids).get(grid.index)
    if fields is None:
        raise UnsureError("its caption could not be made into a pattern")
    habits = habits_of(with_shown_mark(draft.recipe, [grid.table]), entry)
    parts = stepped(sheet, entry, set())
    figures = [f for part in parts for f in read_sheet(part, entry, fields, habits).figures]
    plan.figures = [figure for figure in number_repeats(figures) if figure.status != ABSENT]


def _keep_apart(draft: Draft) -> None:
    """A table that is left out must not come in as the continuation of one that is read."""
    grids, habits = draft.source.grids, habits_of(draft.recipe)
    claimed = {plan.table.grid.index for plan, _ in draft.plans if not plan.guess}
    for plan, sheet in list(draft.plans):
        grid = plan.table.grid
        with suppress(ShapeError):
            if joined(grid, grids, entry_of(plan.entry), claimed, habits, set()) == sheet:
                continue
        if sheet == grid.sheet:
            plan.entry["join"] = "none"
        else:
            draft.plans.remove((plan, sheet))
            draft.unsure.append((grid, "it runs on into a table that is left out"))


def _link(draft: Draft) -> None:
    lumped = lumped_series([plan for plan, _ in draft.plans])
    for plan, sheet in draft.plans:
        if take_a_digit(plan, lumped):
            _read(draft, plan, sheet)
    rated = units_of([plan for plan, _ in draft.plans if plan.entry["kind"] in RATED])
    for plan, sheet in draft.plans:
        before = dict(plan.entry.get("set", {}))
        if link(plan, rated):
            _read(draft, plan, sheet)
            if identities(plan.figures) & draft.taken:
                plan.entry["set"] = before
                plan.remarks.pop()
            draft.taken |= identities(plan.figures)
        if plan.entry.get("set", {}).get("series") == UNNAMED:
            plan.remarks.append(f"No series is named near it, so it is called {UNNAMED!r}.")
