"""Putting together a table that goes on overleaf or on the facing page."""

from collections.abc import Container, Sequence

from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.transform.recipe.header import is_figure
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, row_words


def joined(
    first: Grid,
    grids: Sequence[Grid],
    entry: Entry,
    claimed: Container[int],
    habits: Habits,
    accounted: set[Place],
) -> Sheet:
    """The table with its continuations. A table that an entry finds by itself is none."""
    sheet = first.sheet
    for grid in grids[first.index + 1 :]:
        way = _way(grid, first, entry, habits)
        if grid.index in claimed or not way:
            break
        if way == "beside":
            sheet = _beside(sheet, grid, habits)
            if entry.join == "beside" and not grid.table.continues:
                break
        else:
            repeated = _repeated_rows(first, grid)
            accounted.update(slot.place for row in grid.sheet[:repeated] for slot in row)
            sheet = sheet + grid.sheet[repeated:]
    return sheet


def _way(grid: Grid, first: Grid, entry: Entry, habits: Habits) -> str:
    same_width = grid.table.n_cols == first.table.n_cols
    if entry.join == "beside":
        return "beside" if grid.index == first.index + 1 or grid.table.continues == "beside" else ""
    if entry.join == "below":
        return "below" if same_width else ""
    if entry.join == "none":
        return ""
    if grid.table.continues == "beside":
        return "beside"
    cells = [slot for slot in grid.sheet[0] if slot.own]
    headless = grid.is_untitled and 2 * sum(is_figure(slot, habits) for slot in cells) > len(cells)
    return "below" if same_width and (grid.table.continues or headless) else ""


def _repeated_rows(first: Grid, grid: Grid) -> int:
    pairs = zip(first.lines, grid.lines, strict=False)
    return next((r for r, (one, other) in enumerate(pairs) if one != other), 0)


def _beside(left: Sheet, grid: Grid, habits: Habits) -> Sheet:
    """Row for row from the foot, since the two headers may differ in depth."""
    right = grid.sheet
    extra = len(left) - len(right)
    short, long = (right, left) if extra > 0 else (left, right)
    for row in long[: abs(extra) + 1] if extra else ():
        if any(slot.own and slot.text and is_figure(slot, habits) for slot in row):
            raise ShapeError(
                f"it has {len(left)} rows and its other half at {grid.place} has {len(right)}"
            )
    if extra and not _same_height(left[-1][-1].place, right[-1][0].place):
        raise ShapeError(f"the row {row_words(left[-1])!r} does not line up with its other half")
    short = [[slot.emptied() for slot in short[0]]] * abs(extra) + short
    left, right = (long, short) if extra > 0 else (short, long)
    return [one + other for one, other in zip(left, right, strict=True)]


def _same_height(one: Place, other: Place) -> bool:
    if not (one.box and other.box):
        return True
    return one.box[1] < (other.box[1] + other.box[3]) / 2 < one.box[3]
