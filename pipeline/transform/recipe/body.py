"""Walking a sheet's body: each figure cell with all the labels that apply to it."""

from collections.abc import Iterator
from dataclasses import dataclass

from gearcat.pipeline.base.notation import is_blank
from gearcat.pipeline.transform.recipe.header import FigureColumn, Header, is_figure
from gearcat.pipeline.transform.recipe.labels import (
    Habits,
    Reading,
    main_field,
    read_label,
    unreadable_label,
)
from gearcat.pipeline.transform.recipe.model import Band, Entry
from gearcat.pipeline.transform.recipe.sheet import Row, ShapeError, Sheet, Slot, row_words


@dataclass(frozen=True, slots=True)
class BodyCell:
    row: int
    slot: Slot
    column: FigureColumn
    readings: list[Reading]


def body_cells(sheet: Sheet, header: Header, entry: Entry, habits: Habits) -> Iterator[BodyCell]:
    bands = Bands(entry, header, habits)
    labels: dict[int, Reading] = {}
    for r, row in _body_rows(sheet, header, entry):
        used = bands.read(row)
        cells = [column for column in header.columns if column.index not in used]
        if used and not any(row[column.index].own for column in cells):
            # A band may share its row with the labels of the rows below.
            _read_labels(row, header, labels, habits, used)
            continue
        _read_labels(row, header, labels, habits, set())
        if not any(slot.own for slot in row):
            continue
        readings = {
            n: labels.get(n) or unreadable_label(label, row[c])
            for n, (c, label) in enumerate(header.labels)
            if main_field(label) and (n in labels or not label.optional)
        }
        for column in cells:
            own = (reading for n, reading in readings.items() if n not in column.foreign)
            found = [*column.readings, *bands.over(column.index), *own]
            yield BodyCell(r, row[column.index], column, found)


def _body_rows(sheet: Sheet, header: Header, entry: Entry) -> Iterator[tuple[int, Row]]:
    """The rows below the header, less the header where a page break has repeated it."""
    texts = [row_words(row) for row in sheet]
    is_titled = header.rows and any(map(str.isalpha, texts[0])) and not entry.bands
    r = header.rows
    while r < len(sheet):
        if not (is_titled and texts[r] == texts[0]):
            yield r, sheet[r]
            r += 1
            continue
        # Another header, or one with a caption above it, starts a table that may be anything.
        after_caption = sum(slot.own for slot in sheet[r - 1]) == 1
        if after_caption or texts[r : r + header.rows] != texts[: header.rows]:
            raise ShapeError(f"another table starts inside it, at {sheet[r][0].place}")
        r += header.rows


def _read_labels(
    row: Row, header: Header, labels: dict[int, Reading], habits: Habits, ignored: set[int]
) -> None:
    """Update the labels in force. An empty one runs on, until a label before it changes."""
    changed = False
    for n, (c, label) in enumerate(header.labels):
        slot = row[c]
        if c in ignored:
            continue
        if slot.text and not slot.from_left and not (label.optional and is_blank(slot.text)):
            labels[n] = read_label(label, slot, habits) or unreadable_label(label, slot)
            changed = changed or (slot.own and bool(main_field(label)))
        elif changed or slot.text or not label.fill:
            labels.pop(n, None)


class Bands:
    """The bands in force. A new band ends those that the recipe lists after it."""

    def __init__(self, entry: Entry, header: Header, habits: Habits) -> None:
        self.bands = entry.bands
        self.columns = [column.index for column in header.columns]
        self.habits = habits
        self.text_figures = entry.type == "text"
        self.current: list[dict[int, Reading]] = [{} for _ in self.bands]

    def over(self, column: int) -> list[Reading]:
        return [band[column] for band in self.current if column in band]

    def read(self, row: Row) -> set[int]:
        """Take up the row's band, if it has one, and return the columns that this uses."""
        has_figures = any(
            row[c].own and (self.text_figures or is_figure(row[c], self.habits))
            for c in self.columns
        )
        for n, band in enumerate(self.bands):
            if has_figures and band.with_figures == "never":
                continue
            if found := self._matches(band, row):
                columns = self._reach(band, found, row)
                for later in self.current[n:]:
                    for c in columns:
                        later.pop(c, None)
                if has_figures and band.with_figures == "ends":
                    return set()
                self.current[n] |= columns
                places = {reading.slot.place for reading in found.values()}
                return {c for c, slot in enumerate(row) if slot.place in places}
        return set()

    def _matches(self, band: Band, row: Row) -> dict[int, Reading]:
        found = {
            c: reading
            for c, slot in enumerate(row)
            if slot.own
            and band.bold in (None, slot.bold)
            and (not band.per_column or c >= min(self.columns, default=0))
            and (reading := read_label(band, slot, self.habits))
        }
        return found if band.per_column else dict(list(found.items())[:1])

    def _reach(self, band: Band, found: dict[int, Reading], row: Row) -> dict[int, Reading]:
        if not band.per_column:
            return dict.fromkeys(self.columns, next(iter(found.values())))
        # Where the source shows no spans, a band runs on to the next one.
        spans = any(slot.from_left for slot in row)
        reach = {}
        for c in self.columns:
            start = max((start for start in found if start <= c), default=None)
            if start is not None and (not spans or row[c].place == row[start].place):
                reach[c] = found[start]
        return reach
