"""A table as a full rectangle of slots, which a recipe's steps can cut and reshape."""

from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import Self

from gearcat.pipeline.base.notation import plain
from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.model.grid import Table


@dataclass(frozen=True, slots=True)
class Slot:
    """One position of a sheet. Wherever a step moves it, it remembers its cell."""

    text: str
    place: Place
    marks: tuple[str, ...] = ()
    bold: bool = False
    rule_above: str = ""
    from_above: bool = False
    from_left: bool = False
    """These two are set where the slot is covered by a merged cell that starts elsewhere."""
    fields: dict[str, str] = field(default_factory=dict)
    """Fields that a step gave to the figure in this slot."""
    titles: tuple["Slot", ...] = ()
    """The title rows above it, nearest first. One that had several cells is `from_left`."""

    @property
    def words(self) -> str:
        return plain(self.text)

    @property
    def own(self) -> bool:
        """Whether a cell with something in it starts here."""
        return bool(self.text or self.marks) and not (self.from_above or self.from_left)

    def under(self, titles: tuple["Slot", ...]) -> "Slot":
        return Slot(*_BUT_TITLES(self), titles)  # type: ignore[call-arg]

    def emptied(self) -> Self:
        return replace(self, text="", marks=(), from_above=False, from_left=False)


_BUT_TITLES = attrgetter(*Slot.__match_args__[:-1])
Row = list[Slot]
Sheet = list[Row]


class ShapeError(Exception):
    """The table is not laid out as the recipe expects, so none of it may be loaded."""


def to_sheet(table: Table, grid: int) -> Sheet:
    lines = {cell.row: cell.line for cell in table.cells}
    width = table.n_cols
    sheet = [
        [
            Slot("", Place(grid, row, col, table.page, lines.get(row), file=table.file))
            for col in range(width)
        ]
        for row in range(table.n_rows)
    ]
    for cell in table.cells:
        place = Place(
            grid, cell.row, cell.col, table.page, cell.line, cell.box, cell.confidence, table.file
        )
        for down in range(cell.rowspan):
            for right in range(cell.colspan):
                sheet[cell.row + down][cell.col + right] = Slot(
                    cell.text, place, cell.marks, cell.bold, cell.rule_above, down > 0, right > 0
                )
    return sheet


def row_words(row: Row) -> str:
    """A row as patterns see it: the text of its cells, joined by spaces."""
    return " ".join(slot.words for slot in row if slot.own and slot.text)


def padded(sheet: Sheet) -> Sheet:
    width = max(map(len, sheet), default=0)
    return [row + [row[-1].emptied()] * (width - len(row)) for row in sheet if row]
