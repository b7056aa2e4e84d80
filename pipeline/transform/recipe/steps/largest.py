"""A step for cells that list several alternatives."""

import re
from dataclasses import replace

from gearcat.pipeline.transform.recipe.base import Regex
from gearcat.pipeline.transform.recipe.patterns import Pattern
from gearcat.pipeline.transform.recipe.sheet import Sheet, Slot
from gearcat.pipeline.transform.recipe.steps import Accounted, Step

PLAIN_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


class Largest(Step):
    """Of a cell that lists numbers, such as the motors `1.5/2.0`, keep the largest.

    A cell with anything else in its list stays whole.
    """

    separator: Regex = Pattern("/")

    def apply(self, sheet: Sheet, accounted: Accounted) -> list[Sheet]:
        return [[[self._largest(slot) for slot in row] for row in sheet]]

    def _largest(self, slot: Slot) -> Slot:
        parts = [part.strip() for part in self.separator.split(slot.words)]
        if len(parts) < 2 or not all(map(PLAIN_NUMBER.fullmatch, parts)):
            return slot
        return replace(slot, text=max(parts, key=lambda part: float(part.replace(",", "."))))
