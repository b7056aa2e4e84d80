"""A source: one thing on the page that may be a quantity, with its value at each figure."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.base.notation import is_blank
from gearcat.pipeline.transform.draft.cells import FIGURE_FORMS, Spec, Value
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.words.meaning import Meaning

Numbers = NDArray[np.float64]
"""A row of the body by a case of the header. NaN is no number."""
Case = frozenset[tuple[object, str]]
"""What the header says of a column besides its quantity, such as its size and input speed."""


@dataclass(eq=False)
class Column:
    index: int
    title: list[Slot]
    cells: list[Slot]
    values: list[Value | None]
    meaning: Meaning = field(default_factory=Meaning)
    inherited: bool = False
    """Its meaning comes from the table's title."""
    case: Case = frozenset()
    turn: int = 1

    @cached_property
    def texts(self) -> list[str]:
        """Its own cells, less the dashes."""
        return [s.words for s in self.cells if s.own and any(map(str.isalnum, s.text))]

    @cached_property
    def numeric(self) -> bool:
        numbers = sum(v is not None and s.own for v, s in zip(self.values, self.cells, strict=True))
        return numbers > 0.5 * len(self.texts)


@dataclass(eq=False)
class Source:
    key: tuple[object, ...]
    """The same in every table of a layout."""
    where: Literal["column", "header", "title"]
    texts: NDArray[np.object_]
    """With labels run on through the empty cells below them."""
    labels: Numbers
    figures: Numbers
    steps: Numbers
    """One unit of the last printed digit."""
    slots: list[Slot]
    meaning: Meaning = field(default_factory=Meaning)
    kind: str = ""
    """The kind of mention that it is read from, if it is only a part of a text."""
    specs: list[Spec] = field(default_factory=list)
    """How a recipe finds it, less the field."""
    columns: list[Column] = field(default_factory=list)
    owners: list[Column | None] = field(default_factory=list)
    """For each case, the column that serves it."""
    forms: frozenset[str] = frozenset()

    @cached_property
    def printed(self) -> list[str]:
        return list(dict.fromkeys(text for text in self.texts.T.ravel().tolist() if text))

    @cached_property
    def numbers(self) -> Numbers:
        return self.labels[np.isfinite(self.labels)]

    @cached_property
    def numeric(self) -> bool:
        return self.numbers.size > 0.5 * sum(
            not is_blank(text) for text in self.texts.ravel().tolist()
        )

    @cached_property
    def median(self) -> float:
        return float(np.median(self.numbers)) if self.numbers.size else 0.0

    @cached_property
    def holds_figures(self) -> bool:
        whole = self.where == "column" and not self.kind and self.numeric and self.median > 0
        return whole and bool(self.forms & set(FIGURE_FORMS))

    @property
    def borrowed(self) -> bool:
        """Whether it comes from the title of an earlier table."""
        return self.where == "title" and "earlier" in self.specs[0].get("look", ())

    @property
    def inherited(self) -> bool:
        return any(column.inherited for column in self.columns)

    @property
    def name(self) -> str:
        """For messages."""
        if self.where != "column":
            return f"the {self.where} {self.slots[0].words[:30]!r}"
        title = " ".join(s.words for s in self.columns[0].title if s.text and not s.from_above)
        return f"the column {title[-30:]!r}" if title else f"column {self.columns[0].index + 1}"
