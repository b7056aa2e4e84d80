"""What the user can point at: the drafter's sources, and any other header row or title."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, pairwise

from gearcat.pipeline.model.figures import short_hash
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.shapes import Shape, shapes_of
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.titles import title_source, title_sources, title_texts
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Slot
from gearcat.pipeline.transform.words.meaning import Meaning
from gearcat.pipeline.transform.words.mentions import NUMBER, literal
from gearcat.teaching.open_catalog import Printed

TITLE_LINES = 2
NUMBERS_A_TITLE = 2
LEAD_LETTERS = 20
MAX_NAME_LETTERS = 40


@dataclass(frozen=True, slots=True)
class Panel:
    """One sheet of a table. Most tables have one, and panels or sections have one each."""

    frame: Frame
    spots: dict[str, Source]
    """By a name that is the same in every table of the layout."""


def shape_of(printed: Printed, head: int, turned: bool) -> Shape | None:
    with suppress(ShapeError):
        return next(islice(shapes_of(printed.tables.sheets[head]), int(turned), None))
    return None


def panels_of(printed: Printed, head: int, shape: Shape | None, depth: int) -> dict[int, Panel]:
    panels = {}
    for n, sheet in enumerate(shape.sheets if shape else ()):
        if len(sheet) > depth:
            frame = Frame(sheet, depth, printed.book.grids[head], printed.book)
            sources = [*frame.sources, *_header_rows(frame), *_titles(frame)]
            panels[n] = Panel(frame, _named(sources))
    return panels


def _named(sources: list[Source]) -> dict[str, Source]:
    """A speed that heads several columns is only a title where a table has one. It is one spot."""
    named: dict[str, Source] = {}
    for source in sources:
        by_kind = [source.kind] if source.kind and source.where != "column" else []
        names = (short_hash(_steady(key), length=6) for key in (*by_kind, source.key))
        if name := next((name for name in names if name not in named), ""):
            named[name] = source
    return named


def _steady(key: object) -> str:
    """As `repr`, but a set has one order in every process."""
    if isinstance(key, frozenset | set):
        return f"{{{sorted(map(_steady, key))}}}"
    return f"({list(map(_steady, key))})" if isinstance(key, tuple) else repr(key)


def cells_of(source: Source) -> list[Slot]:
    """Of a column its body, since its headings may be spots of their own."""
    if source.where == "column":
        return [slot for column in source.columns for slot in column.cells]
    return source.slots


def _header_rows(frame: Frame) -> Iterator[Source]:
    """The rows that head no repeated columns. Over factors they are labels all the same."""
    taken = {slot.place for one in frame.sources if one.where == "header" for slot in one.slots}
    for r, row in enumerate(frame.sheet[: frame.depth]):
        slots = [slot for slot in row[1:] if slot.own]
        if len(slots) > 1 and r not in frame.axes and taken.isdisjoint(s.place for s in slots):
            texts = [[slots[0].words] * len(frame.cases)] * len(frame.body)
            yield frame.plain_source(("header", r), "header", texts, slots, Meaning())


def _titles(frame: Frame) -> Iterator[Source]:
    """The drafter knows a title by its words. The user can also name one in unknown words."""
    # One of several sizes that head the columns is no title of the whole table.
    rows = (one for one in frame.sources if one.where == "header" and one.printed[1:])
    heads = {slot.place for row in rows for slot in row.slots}
    known = [one for one in title_sources(frame) if not {s.place for s in one.slots} <= heads]
    yield from known
    seen, texts = [source.printed for source in known], title_texts(frame)
    for look, lines in (("rows", 1), ("caption", TITLE_LINES)):
        for slot in texts[look][:lines]:
            for pattern in _patterns(slot.words):
                source = title_source(frame, pattern, [{"pattern": pattern}], ("rows", "caption"))
                if source and source.printed not in seen:
                    source.kind = ""
                    seen.append(source.printed)
                    yield source


def _patterns(title: str) -> Iterator[str]:
    """For its first numbers, by the words beside them, and for a short title as a whole."""
    words = re.split(NUMBER, title)
    for before, after in list(pairwise(words))[:NUMBERS_A_TITLE]:
        lead, tail = before[-LEAD_LETTERS:].strip(), "".join(after.split()[:1])
        if any(map(str.isalpha, lead + tail)):
            yield rf"{literal(lead)} ?({NUMBER}) ?{literal(tail)}".removeprefix(" ?")
    if len(title) <= MAX_NAME_LETTERS:
        yield "^(" + r" ?\d[\d.,]* ?".join(literal(part.strip()) for part in words) + ")$"
