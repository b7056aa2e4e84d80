"""Reading one sheet into figures."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import prod

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.fields import KINDS, SCRATCH
from gearcat.pipeline.model.figures import ABSENT, Figure, Place
from gearcat.pipeline.model.grid import MIN_CONFIDENCE
from gearcat.pipeline.transform.recipe.body import BodyCell, body_cells
from gearcat.pipeline.transform.recipe.header import Header, read_header
from gearcat.pipeline.transform.recipe.identity import require_fitting_labels
from gearcat.pipeline.transform.recipe.labels import Habits, Reading, read_label
from gearcat.pipeline.transform.recipe.limits import (
    MAX_FIGURES_A_CELL,
    MAX_LABEL_LENGTH,
    require_few,
)
from gearcat.pipeline.transform.recipe.matching import Grid, parts_so_far
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, Slot
from gearcat.pipeline.transform.recipe.titles import Surroundings, TitleReader
from gearcat.pipeline.transform.recipe.unit_check import require_units
from gearcat.pipeline.transform.recipe.unit_names import parts_of
from gearcat.pipeline.transform.recipe.values import incomplete, set_value

TEMPLATE = re.compile(r"\{(\w+)\}")
MAX_UNREADABLE_SHARE = 0.5
"""Beyond this the recipe is reading the wrong cells, and the table is not loaded."""


@dataclass(slots=True)
class SheetReading:
    figures: list[Figure] = field(default_factory=list)
    accounted: set[Place] = field(default_factory=set)
    bad_labels: dict[tuple[str, Place], list[Figure]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """The figures under each label cell that cannot be read, by its field and place."""
    unsure_labels: dict[tuple[str, Place], list[Figure]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """The same for the labels of which OCR was unsure."""


def read_sheet(
    sheet: Sheet,
    entry: Entry,
    found: dict[str, str],
    habits: Habits,
    grid: Grid,
    grids: Sequence[Grid],
) -> SheetReading:
    """The figures of a sheet. `found` holds the fields that its caption and header gave."""
    header = read_header(sheet, entry, habits)
    result = SheetReading(accounted=_accounted(sheet, header, entry, habits))
    fixed = _canonical(entry.set, habits, ".") | _canonical(found, habits, habits.decimal)
    caught = list(_caught(entry, found, sheet[0][0], habits))
    titles = TitleReader(entry.titles, Surroundings(sheet[: header.rows], grid, grids), habits)
    for cell in body_cells(sheet, header, entry, habits):
        cell.readings[:0] = [*caught, *titles.over(cell.slot)] if entry.titles else caught
        for figure in _figures(cell, entry, fixed, habits):
            result.figures.append(figure)
            if figure.status != ABSENT:
                _note_doubtful_labels(result, figure, cell.readings, entry)
        require_few(len(result.figures))
    present = [figure for figure in result.figures if figure.status != ABSENT]
    lost = {id(figure) for figures in result.bad_labels.values() for figure in figures}
    lost |= {id(figure) for figure in present if figure.status == "unreadable"}
    if len(present) > 3 and len(lost) > MAX_UNREADABLE_SHARE * len(present):
        raise ShapeError(f"{len(lost)} of its {len(present)} figures or their labels make no sense")
    require_fitting_labels(result.figures)
    require_units(result.figures, sheet, header, entry, parts_so_far(grid, grids))
    return result


def _note_doubtful_labels(
    result: SheetReading, figure: Figure, readings: list[Reading], entry: Entry
) -> None:
    for reading in readings:
        place = reading.slot.place
        if reading.unreadable in figure.fields:
            name = "size" if reading.unreadable == "unit_name" else reading.unreadable
            result.bad_labels[name, place].append(figure)
        elif place.confidence is not None and place.confidence < MIN_CONFIDENCE:
            given = reading.choices[0].keys()
            made = (name for name, text in entry.set.items() if given & TEMPLATE.findall(text))
            name = next((name for name in (*given, *made) if name in figure.fields), "")
            name = "size" if name == "unit_name" else name
            if name and not figure.copy_of:
                result.unsure_labels[name, place].append(figure)


def _caught(entry: Entry, found: dict[str, str], corner: Slot, habits: Habits) -> Iterator[Reading]:
    place = corner.place._replace(confidence=None)
    for label in entry.caught:
        slot = Slot(found.get(label.field) or _fill(entry.set.get(label.field, ""), found), place)
        if not (reading := read_label(label, slot, habits)):
            raise ShapeError(f"its caption gives {slot.text!r}, which is no {label.field}")
        yield reading


def label_doubts(reading: SheetReading) -> Iterator[Doubt]:
    for (name, _), figures in reading.bad_labels.items():
        if kept := [figure for figure in figures if figure.id]:
            text = kept[0].labels[name][0]
            says = f"reads {text!r}, which is no {name}" if text else "is missing"
            ids = tuple(figure.id for figure in kept)
            yield Doubt("unreadable_label", f"The {name} label {says}.", ids, field=name)
    for (name, place), figures in reading.unsure_labels.items():
        if kept := [figure for figure in figures if figure.id]:
            message = (
                f"The {name} label was read as {kept[0].fields[name]!r}, and OCR was only "
                f"{place.confidence:.0%} sure of it. Compare it with the page."
            )
            yield Doubt("low_confidence", message, tuple(figure.id for figure in kept), field=name)


def _accounted(sheet: Sheet, header: Header, entry: Entry, habits: Habits) -> set[Place]:
    """All cells but a header row of numbers that labels nothing: that is a lost body row."""
    used = {reading.slot.place for column in header.columns for reading in column.readings}
    places = set[Place]()
    for r, row in enumerate(sheet):
        numbers = sum(parse_number(slot.words, habits.decimal) is not None for slot in row)
        idle = r < header.rows and entry.header_rows is None and 2 * numbers > len(row)
        if not idle or any(slot.place in used for slot in row):
            places.update(slot.place for slot in row)
    return places


def _canonical(fields: dict[str, str], habits: Habits, decimal: str) -> dict[str, str]:
    if not fields:
        return {}
    own = Habits(decimal, habits.number_fields, habits.marks)
    return {name: own.canonical(name, text) or text for name, text in fields.items()}


def _figures(
    cell: BodyCell, entry: Entry, fixed: dict[str, str], habits: Habits
) -> Iterator[Figure]:
    rule, slot = cell.column.rule, cell.slot
    own = _canonical(cell.column.fields | rule.set | slot.fields, habits, ".")
    templates = {name: text for name, text in (entry.set | own).items() if "{" in text}
    marks = [*slot.marks, *cell.column.marks]
    marks += [mark for reading in cell.readings for mark in reading.slot.marks]
    notes = tuple(dict.fromkeys(habits.marks[mark] for mark in marks if mark in habits.marks))
    labels = {
        name: (reading.slot.text, reading.slot.place)
        for reading in cell.readings
        for name in reading.choices[0]
    }
    if "unit_name" in labels:
        labels.setdefault("size", labels["unit_name"])
    parts = _parts(cell, entry)
    if len(parts) * prod(len(reading.choices) for reading in cell.readings) > MAX_FIGURES_A_CELL:
        raise ShapeError(f"its labels make over {MAX_FIGURES_A_CELL:,} figures of one cell")
    for choice in product(*(reading.choices for reading in cell.readings)):
        fields = fixed | {name: text for one in choice for name, text in one.items()}
        fields |= {name: text for name, text in own.items() if name not in templates}
        if "unit_name" in fields and "size" not in fields:
            fields |= parts_of(fields["unit_name"])
        for name, template in templates.items():
            fields[name] = _fill(template, fields)
        for text, part in parts:
            every = fields | _canonical(part, habits, ".")
            figure = _figure(entry, cell, {k: v for k, v in every.items() if k not in rule.omit})
            figure.printed = text + "".join(m for m in slot.marks if "*" in m or not text)
            figure.labels, figure.notes = labels, notes
            set_value(figure, text, bool(slot.marks), rule.type or entry.type, habits)
            if problem := incomplete(figure):
                if figure.status == ABSENT:
                    continue
                raise ShapeError(f"{figure.printed!r} at {slot.place} {problem}")
            yield figure


def _fill(template: str, fields: dict[str, str]) -> str:
    text = TEMPLATE.sub(lambda found: fields.get(found[1], ""), template[:MAX_LABEL_LENGTH])
    if max(len(text), len(template)) > MAX_LABEL_LENGTH:
        raise ShapeError(f"{template[:40]!r} makes a label of over {MAX_LABEL_LENGTH:,} characters")
    return text.strip()


def _parts(cell: BodyCell, entry: Entry) -> list[tuple[str, dict[str, str]]]:
    parts = cell.column.rule.parts or entry.parts
    matches = [(part.pattern.search(cell.slot.words), part.set) for part in parts]
    texts = [(m[min(m.re.groups, 1)] or "", fields) for m, fields in matches if m]
    return texts or [(cell.slot.text, parts[0].set if parts else {})]


def _figure(entry: Entry, cell: BodyCell, fields: dict[str, str]) -> Figure:
    fields = {name: text for name, text in fields.items() if text and name[0] != SCRATCH}
    kind = fields.pop("kind", entry.kind)
    if kind not in KINDS:
        raise ShapeError(f"{kind!r} is no kind of figure")
    names = KINDS[kind].names
    if len(names) == 1:
        fields.setdefault("name", next(iter(names)))
    if kind == "ratings":
        fields.setdefault("basis", "mechanical")
    printed_unit = fields.pop("unit", names.get(fields.get("name", ""), KINDS[kind].unit))
    unit, scale = standard_unit("" if printed_unit == "-" else printed_unit)
    return Figure(
        entry.name,
        kind,
        fields,
        cell.slot.place,
        printed="",
        unit=unit,
        printed_unit=printed_unit if scale != 1 else "",
        scale=scale,
        row=cell.row,
        col=cell.column.index,
        copy_of=cell.column.rule.copy_of or entry.copy_of,
    )
