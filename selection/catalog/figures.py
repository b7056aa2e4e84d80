"""A catalog's figure with its status and its place in the source, and values worked from it."""

import math
import re
from functools import lru_cache
from typing import NamedTuple, Self

DOUBTFUL = frozenset({"suspect", "unreadable", "on_request"})
FIELD = re.compile(r"(?:^|; )(\w+)=")
Bounds = tuple[float, float]


class Figure(NamedTuple):
    """One row of the view `cells`."""

    cell_id: str
    kind: str
    table: str
    key: str
    name: str
    value: float | None
    text: str | None
    unit: str | None
    status: str
    notes: str | None
    printed: str | None
    reason: str | None
    page: int | None
    line: int | None
    series: str | None
    size: str | None
    variant: str | None
    ratio: float | None
    input_rpm: float | None
    output_rpm: float | None
    basis: str | None
    power_at: str | None
    symbol: str | None
    grid: int = 0
    """Which table of the source it is from."""
    own_rpm: float | None = None
    """The output speed of a unit that brings its motor."""
    at_least: float | None = None
    """What the figures around bear out, where the rating is a little above them."""

    @property
    def doubtful(self) -> bool:
        return self.status in DOUBTFUL or "doubtful_correction" in (self.notes or "")

    @property
    def marks(self) -> list[str]:
        """The meanings of its footnote marks, such as `forced_lubrication`."""
        return re.split(r"[;, ]+", self.notes) if self.notes else []

    @property
    def place(self) -> str:
        """`power ratings, line 514`."""
        where = f"line {self.line}" if self.line else f"page {self.page}" if self.page else ""
        where = f"sheet {self.page}, row {self.line}" if self.page and self.line else where
        return f"{self.table}, {where}" if where else self.table

    def field(self, name: str) -> str | None:
        """Any field of the key as text, a recipe's own fields too."""
        return key_fields(self.key).get(name)

    def bounds(self, name: str) -> Bounds | None:
        """The ends of a numeric field. One number is both ends, and an open end is infinite."""
        label = key_fields(self.key).get(name)
        return None if label is None else label_bounds(label)


@lru_cache(maxsize=65536)
def key_fields(key: str) -> dict[str, str]:
    """
    >>> key_fields("name=power; size=20")
    {'name': 'power', 'size': '20'}
    """
    parts = FIELD.split(key)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


@lru_cache(maxsize=4096)
def label_bounds(label: str) -> Bounds | None:
    """
    >>> label_bounds("3..10"), label_bounds("..0.5"), label_bounds("40"), label_bounds("4O")
    ((3.0, 10.0), (-inf, 0.5), (40.0, 40.0), None)
    """
    low, dots, high = label.partition("..")
    try:
        return float(low or "-inf"), float((high if dots else low) or "inf")
    except ValueError:
        return None


def describe(figure: Figure) -> str:
    """What is the matter with a figure that is not plain printed."""
    value = figure.text if figure.value is None else number(figure.value)
    misplaced = value == (figure.printed or "").replace(",", ".").replace(" ", "").rstrip("*")
    what = {
        "corrected": f"{value} is as printed, but its place or label is corrected"
        if misplaced
        else f"{value} is corrected (printed {figure.printed or 'nothing'})",
        "derived": f"{value} is derived, not printed",
        "suspect": f"{value} is suspect",
        "unreadable": f"{figure.printed or 'the figure'} is unreadable",
        "on_request": "the figure is given only on request",
    }.get(figure.status, f"{value} is {figure.status}")
    place = figure.place
    return f"{place[:1].upper()}{place[1:]}: {what}. {figure.reason or ''}".strip()


class Value(float):
    """A number that knows where it came from. NaN stands for one that the catalog does not give.

    `template` has a `{}` for each of `inputs`, and gives the formula in symbols and in numbers:

    >>> power, factor = Value(50, "P2"), Value(1.5, "f1")
    >>> needed = Value(power * factor, "Pr", unit="kW", template="{} · {}", inputs=(power, factor))
    >>> needed.working
    'Pr = P2 · f1 = 50 · 1.5 = 75 kW'
    """

    __slots__ = (
        "_working",
        "cells",
        "figures",
        "inputs",
        "label",
        "note",
        "symbol",
        "template",
        "unit",
    )
    figures: tuple[Figure, ...]
    """Every figure that it rests on, however many steps back."""
    _working: str | None
    symbol: str
    label: str
    unit: str
    template: str
    inputs: tuple[float, ...]
    cells: tuple[Figure, ...]
    note: str

    def __new__(
        cls,
        value: float | None,
        symbol: str = "",
        label: str = "",
        unit: str = "",
        template: str = "",
        inputs: tuple[float, ...] = (),
        cells: tuple[Figure, ...] = (),
        note: str = "",
    ) -> Self:
        self = float.__new__(cls, math.nan if value is None else value)
        self.symbol, self.label, self.unit, self.note = symbol, label, unit, note
        self.template, self.inputs, self.cells = template, inputs, cells
        for part in inputs:
            if type(part) is Value:
                cells += part.figures
        self.figures, self._working = cells, None
        return self

    @property
    def known(self) -> bool:
        return self == self

    @property
    def text(self) -> str:
        if self != self:
            return "not known"
        return f"{number(self)} {self.unit}" if self.unit else number(self)

    @property
    def working(self) -> str:
        """The formula in symbols, then in numbers, then its result."""
        if self._working is None:
            self._working = self._written_out()
        return self._working

    def _written_out(self) -> str:
        symbol, template, text = self.symbol, self.template, self.text
        if not template:
            return f"{symbol} = {text}" if symbol else text
        numbers = list(map(number, self.inputs))
        symbols = [getattr(part, "symbol", "") or number(part) for part in self.inputs]
        forms = [symbol] if symbol else []
        for form in (template.format(*symbols), template.format(*numbers)):
            if form not in forms and form != number(self):
                forms.append(form)
        return " = ".join([*forms, text])


@lru_cache(maxsize=1024)  # An answer shows the same few numbers again and again.
def number(value: float) -> str:
    """Four significant digits, or the whole number, as an engineer writes it.

    >>> [number(v) for v in (82.5, 43.979, 1425.0, 35918.4, 0.00012345, float("nan"))]
    ['82.5', '43.98', '1425', '35918', '0.0001234', '?']
    """
    if -1000 < value < 1000:
        return f"{value or 0:.4g}"
    if value != value:
        return "?"
    return f"{value:.0f}" if abs(value) < 1e12 else f"{value:.4g}"
