"""What holds for a whole source: its tables, its decimal mark, its usual units and its series."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property

from gearcat.pipeline.base.notation import sure_mark
from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.recipe.apply import habits_of
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.transform.words.codes import names_in
from gearcat.pipeline.transform.words.vocabulary import symbol_senses, word_senses

USUAL_SHARE = 0.7
"""A unit is the catalog's own if it has this share of those of its quantity."""


class Book:
    def __init__(self, tables: Sequence[Table]) -> None:
        self.grids = [Grid(index, table) for index, table in enumerate(tables)]
        marks = Counter(sure_mark(cell.text) for table in tables for cell in table.cells)
        self.recipe = Recipe(decimal="," if marks[","] > marks["."] else ".")

    def habits(self, grid: Grid) -> Habits:
        return habits_of(with_shown_mark(self.recipe, [grid.table]))

    @cached_property
    def _texts(self) -> Counter[str]:
        texts = Counter(line for grid in self.grids for line in grid.context)
        for grid in self.grids:
            texts.update(
                " ".join(c.text.split())
                for c in grid.table.cells
                if not c.text[-1:].isdigit() or not c.text[:1].isdigit()
            )
        return texts

    @cached_property
    def usual_units(self) -> dict[str, str]:
        """By our unit, the one that the catalog nearly always prints for that quantity."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for text, times in self._texts.items():
            for unit in units_in(text):
                counts[unit.ours][unit.name] += times
        return {
            ours: name
            for ours, count in counts.items()
            for name, times in count.most_common(1)
            if times >= USUAL_SHARE * count.total()
        }

    @cached_property
    def is_about_gears(self) -> bool:
        """Whether it anywhere speaks of a ratio or a gear unit, as no catalog of couplings does."""
        senses = (word_senses(text) | symbol_senses(text) for text in self._texts)
        return any(own & {"ratio", "gearbox"} for own in senses)

    @cached_property
    def series(self) -> Counter[str]:
        """How many different names begin with each series."""
        return Counter(series for _, series in {n for text in self._texts for n in names_in(text)})
