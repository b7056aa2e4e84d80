"""Which decimal mark a source uses, where its own numbers show it. Editions may differ."""

from collections import Counter
from collections.abc import Iterable, Sequence

from gearcat.pipeline.base.notation import sure_mark
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.recipe.model import Recipe

MIN_NUMBERS = 5
MIN_SHARE = 0.95


def shown_mark(tables: Iterable[Table]) -> str | None:
    marks = Counter(sure_mark(cell.text) for table in tables for cell in table.cells)
    needed = max(MIN_NUMBERS, MIN_SHARE * (marks["."] + marks[","]))
    return next((mark for mark in ".," if marks[mark] >= needed), None)


def with_shown_mark(recipe: Recipe, tables: Sequence[Table]) -> Recipe:
    """The recipe with the decimal mark of these tables."""
    return recipe.model_copy(update={"decimal": shown_mark(tables) or recipe.decimal})
