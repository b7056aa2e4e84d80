"""A step for columns that two units share, with a coloured line between them."""

from dataclasses import replace

from gearcat.pipeline.transform.recipe.base import Regex
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, Slot
from gearcat.pipeline.transform.recipe.steps import Accounted, Step


class Divide(Step):
    """Give each part of a column its own label, where a header cell stacks several.

    The cell matches `pattern` and keeps its first label. The next becomes a band where a
    coloured rule crosses the column, so read it with a `per_column` band.
    """

    pattern: Regex

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        waiting: dict[int, list[Slot]] = {}
        new: Sheet = []
        for row in map(list, sheet):
            if crossed := [c for c in waiting if waiting[c] and row[c].rule_above]:
                new.append(
                    [waiting[c].pop(0) if c in crossed else s.emptied() for c, s in enumerate(row)]
                )
            for c, slot in enumerate(row):
                if slot.words and self.pattern.fullmatch(slot.words):
                    row[c], *waiting[c] = (replace(slot, text=word) for word in slot.words.split())
            new.append(row)
        for left in filter(None, waiting.values()):
            raise ShapeError(f"no coloured line shows where {left[0].text} starts")
        return [new]
