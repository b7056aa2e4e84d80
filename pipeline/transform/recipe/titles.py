"""Labels that stand in a title: a row among the figures, a header cell, or a line above."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from gearcat.pipeline.transform.recipe.labels import Habits, Reading, fields_of
from gearcat.pipeline.transform.recipe.matching import Grid, parts_so_far
from gearcat.pipeline.transform.recipe.model import Title
from gearcat.pipeline.transform.recipe.sheet import Sheet, Slot

LOOKS = ("rows", "header", "caption", "earlier")


@dataclass(slots=True)
class Surroundings:
    """What is printed in and above one sheet."""

    header: Sheet
    grid: Grid
    grids: Sequence[Grid]

    def texts(self, look: str) -> Iterator[Slot]:
        """Nearest first."""
        if look == "header":
            yield from (slot for row in self.header for slot in row if slot.own)
        elif look == "caption":
            for part in parts_so_far(self.grid, self.grids):
                yield from part.context_slots
                # The first part of a table that runs on may have the title in its own rows.
                if part is not self.grid:
                    yield from part.lone_cells
        elif look == "earlier":
            for n in reversed(range(self.grid.index)):
                yield from self.grids[n].lone_cells
                yield from self.grids[n].context_slots


@dataclass(slots=True)
class TitleReader:
    titles: Sequence[Title]
    around: Surroundings
    habits: Habits
    _known: dict[int, list[Reading]] = field(default_factory=dict)

    def over(self, slot: Slot) -> list[Reading]:
        """What the titles say of this cell. For each field, the nearest holds."""
        key = id(slot.titles)
        if key not in self._known:
            readings: list[Reading] = []
            waiting = list(self.titles)
            for look in LOOKS:
                texts = slot.titles if look == "rows" else self.around.texts(look)
                readings += self._read(look, texts, waiting)
            self._known[key] = readings[::-1]
        return self._known[key]

    def _read(self, look: str, texts: Iterable[Slot], waiting: list[Title]) -> Iterator[Reading]:
        for slot in texts:
            if not (titles := [title for title in waiting if look in title.look]):
                return
            for title in titles:
                if title in waiting and (fields := fields_of(title, slot.words, self.habits, True)):
                    waiting[:] = [other for other in waiting if not other.gives <= fields.keys()]
                    yield Reading(slot, (fields,))
