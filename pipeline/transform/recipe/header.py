"""Where a sheet's header ends, and what it says of each column."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import product
from math import prod

from gearcat.pipeline.base.notation import ON_REQUEST, is_blank, parse_number
from gearcat.pipeline.transform.recipe.labels import (
    Habits,
    Reading,
    captured,
    is_strict,
    main_field,
    read_label,
    unreadable_label,
)
from gearcat.pipeline.transform.recipe.limits import require_few
from gearcat.pipeline.transform.recipe.model import Axis, Column, Entry, RowLabel
from gearcat.pipeline.transform.recipe.sheet import Row, ShapeError, Sheet, Slot

MAX_HEADER_ROWS = 15


@dataclass(slots=True)
class FigureColumn:
    index: int
    rule: Column
    fields: dict[str, str]
    marks: tuple[str, ...]
    readings: list[Reading] = field(default_factory=list)
    foreign: frozenset[int] = frozenset()
    """Which of the header's labels belong to other groups."""

    @property
    def labels(self) -> dict[str, str]:
        read = {name: text for one in self.readings for name, text in one.choices[0].items()}
        return read | self.fields | self.rule.set


@dataclass(frozen=True, slots=True)
class Header:
    rows: int
    labels: list[tuple[int, RowLabel]]
    columns: list[FigureColumn]


def read_header(sheet: Sheet, entry: Entry, habits: Habits) -> Header:
    rows = _header_rows(sheet, entry, habits) if entry.header_rows is None else entry.header_rows
    titles = column_titles(sheet[:rows], len(sheet[0]))
    labels = _label_columns(titles, entry)
    taken = {index for index, _ in labels}
    columns = []
    for index, title in enumerate(titles):
        rule, fields = _rule(entry, index, titles)
        filled = any(row[index].own for row in sheet)
        if index not in taken and not rule.skip and filled:
            marks = tuple(mark for slot in title for mark in slot.marks)
            require_few(prod(map(len, rule.each.values())) * len(sheet))
            for values in product(*rule.each.values()):
                own = dict(zip(rule.each, values, strict=True))
                columns.append(FigureColumn(index, rule, fields | own, marks))
        elif rule.at and not (filled or rule.skip) and any(axis.values for axis in entry.across):
            # With no header to go by, an empty column is the only sign that the others have moved.
            raise ShapeError(f"its column {index} is empty")
    for axis in entry.across:
        columns = _apply_axis(axis, columns, titles, sheet[rows:], habits)
    _part_groups(columns, labels, titles, entry, habits)
    return Header(rows, labels, columns)


def _part_groups(
    columns: list[FigureColumn],
    labels: list[tuple[int, RowLabel]],
    titles: list[list[Slot]],
    entry: Entry,
    habits: Habits,
) -> None:
    """A grouped label serves the figures that have all that `across` finds above it."""
    for label in (label for label in entry.labels if label.grouped is not False):
        own = {
            n: _labels_above(titles[c], entry, habits)
            for n, (c, other) in enumerate(labels)
            if other is label
        }
        for column in columns:
            # The one that shares most labels with it, and of those the nearest on its left.
            ranked = (
                (len(above), labels[n][0] < column.index, n)
                for n, above in own.items()
                if above <= column.labels.items()
            )
            *_, best = max(ranked, default=(None,))
            column.foreign |= own.keys() - {best}


def _labels_above(title: list[Slot], entry: Entry, habits: Habits) -> set[tuple[str, str]]:
    hits = filter(None, (_search(axis, title, habits) for axis in entry.across))
    return {item for _, reading in hits for item in reading.choices[0].items()}


def is_figure(slot: Slot, habits: Habits) -> bool:
    text = slot.words
    number = parse_number(text, habits.decimal) is not None
    return number or is_blank(text) or ON_REQUEST.search(text) is not None


def _header_rows(sheet: Sheet, entry: Entry, habits: Habits) -> int:
    """The body starts at the first row that has a label and mostly figures, or at a band."""
    problem = "no row has both the labels and figures"
    for r in range(min(len(sheet), MAX_HEADER_ROWS + 1)):
        try:
            labels = _label_columns(column_titles(sheet[:r], len(sheet[0])), entry)
        except ShapeError as error:
            problem = str(error)
            continue
        if _starts_body(sheet[r], labels, entry, habits):
            ignored = {c for c, label in labels if not main_field(label)}
            while r > 1 and _is_band(sheet[r - 1], ignored, entry, habits):
                r -= 1
            return r
    raise ShapeError(problem)


def _starts_body(
    row: Row, labels: list[tuple[int, RowLabel]], entry: Entry, habits: Habits
) -> bool:
    strict = [(c, label) for c, label in labels if is_strict(label, habits)]
    labelled = any(
        row[c].own and read_label(label, row[c], habits) for c, label in strict or labels
    )
    taken = {c for c, _ in labels}
    cells = [slot for c, slot in enumerate(row) if slot.own and c not in taken]
    if not cells:
        return bool(strict) and all(read_label(label, row[c], habits) for c, label in strict)
    if strict and labelled and (entry.type != "number" or entry.parts):
        return True
    return labelled and 2 * sum(is_figure(slot, habits) for slot in cells) >= len(cells)


def _is_band(row: Row, ignored: set[int], entry: Entry, habits: Habits) -> bool:
    cells = [slot for c, slot in enumerate(row) if slot.own and c not in ignored]
    return any(
        cells
        and (band.per_column or len(cells) == 1)
        and all(read_label(band, slot, habits) for slot in cells)
        for band in entry.bands
    )


def column_titles(header: Sheet, width: int) -> list[list[Slot]]:
    """Each column's header cells from the top, one a row.

    Text shows a merged cell as empty fields, so a title runs on to the right until a cell
    starts there or in a row above.
    """
    titles: list[list[Slot]] = [[] for _ in range(width)]
    starts = {0}
    for row in header:
        for c, slot in enumerate(row):
            if (slot.text or slot.marks) and not slot.from_left:
                starts.add(c)
            titles[c].append(slot if c in starts or slot.text else titles[c - 1][-1])
    return titles


def title_words(title: list[Slot]) -> str:
    return " ".join(slot.words for slot in title if slot.text and not slot.from_above)


def _label_columns(titles: list[list[Slot]], entry: Entry) -> list[tuple[int, RowLabel]]:
    found: list[tuple[int, RowLabel]] = []
    for label in entry.labels:
        taken = [index for index, _ in found]
        places = list(range(len(titles)))
        if isinstance(label.grouped, tuple):
            places = [c for c in places if c in label.grouped]
        elif label.at is not None:
            places = [c for c in places if label.at in (c, c - len(titles))]
        elif not label.header:
            places = places[taken[-1] + 1 if taken else 0 :]
        if label.header:
            places = [c for c in places if label.header.search(title_words(titles[c]))]
        if free := [c for c in places if c not in taken or label.at is not None]:
            found += [(c, label) for c in (free[:1] if label.grouped is False else free)]
        elif not label.optional:
            raise ShapeError(f"no column holds the label {main_field(label) or len(found) + 1}")
    return found


def _rule(entry: Entry, index: int, titles: list[list[Slot]]) -> tuple[Column, dict[str, str]]:
    for rule in entry.columns:
        if rule.at and index not in rule.at and index - len(titles) not in rule.at:
            continue
        if rule.turn and rule.turn != turn_of(index, titles):
            continue
        if not rule.header:
            return rule, {}
        if found := rule.header.search(title_words(titles[index])):
            return rule, captured(found)
    return Column(), {}


def turn_of(index: int, titles: list[list[Slot]]) -> int:
    """Which one it is of the neighbours that stand under the very same cells, from 1."""
    cells = [(slot.place, slot.text) for slot in titles[index] if slot.text]
    first = index
    while first and [(s.place, s.text) for s in titles[first - 1] if s.text] == cells:
        first -= 1
    return index - first + 1


def _apply_axis(
    axis: Axis, columns: list[FigureColumn], titles: list[list[Slot]], body: Sheet, habits: Habits
) -> list[FigureColumn]:
    name = main_field(axis)
    needy = [c for c in columns if name not in (*c.rule.set, *c.rule.omit, *c.fields)]
    if axis.values:
        return _apply_values(axis, columns, needy)
    found = {c.index: _search(axis, titles[c.index], habits) for c in needy}
    missing = {c for c, hit in found.items() if not hit and any(row[c].own for row in body)}
    rows = Counter(hit[0] for hit in found.values() if hit)
    if not axis.optional and missing and (2 * len(missing) >= len(needy) or not rows):
        raise ShapeError(f"the header does not give the {name} of {len(missing)} columns")
    for column in needy:
        if hit := found[column.index]:
            column.readings.append(hit[1])
        elif column.index in missing and not axis.optional:
            slot = titles[column.index][rows.most_common(1)[0][0]]
            column.readings.append(unreadable_label(axis, slot))
    return [c for c in columns if axis.optional or c.index in missing or found.get(c.index, True)]


def _apply_values(
    axis: Axis, columns: list[FigureColumn], needy: list[FigureColumn]
) -> list[FigureColumn]:
    if len(needy) != len(axis.values):
        raise ShapeError(f"it has {len(needy)} columns for {len(axis.values)} {axis.field} values")
    for column, value in zip(needy, axis.values, strict=True):
        column.fields[axis.field] = value
    return [column for column in columns if column.fields.get(axis.field) != ""]


def _search(axis: Axis, title: list[Slot], habits: Habits) -> tuple[int, Reading] | None:
    rows = list(range(len(title)))
    if axis.row is not None:
        rows = [r for r in rows if axis.row in (r, r - len(title))]
    joined = title_words(title) if axis.search == "joined" else ""
    for r in rows if axis.search == "down" else reversed(rows):
        if title[r].text and (reading := read_label(axis, title[r], habits, joined)):
            return r, reading
    return None
