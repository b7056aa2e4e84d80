"""Finding a recipe's tables by what they say."""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gearcat.pipeline.base.notation import plain
from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.recipe.labels import captured
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.patterns import Pattern
from gearcat.pipeline.transform.recipe.sheet import Sheet, Slot, row_words, to_sheet

HEADER_ROWS = 6
"""How far down a table its `header` patterns are looked for."""
CONTINUED = re.compile(
    r"\W*(?:table )?\W*(?:cont(?:inued|inuation|'?d)?|Fortsetzung|suite|segue|continuación"
    r"|продолжение|续表?)\W*",
    re.I,
)


@dataclass(frozen=True)
class Grid:
    """An extracted table, with its text ready to be searched."""

    index: int
    table: Table

    @cached_property
    def sheet(self) -> Sheet:
        return to_sheet(self.table, self.index)

    @cached_property
    def lines(self) -> list[str]:
        return [row_words(row) for row in self.sheet]

    @cached_property
    def head(self) -> str:
        return " ".join(self.lines[: max(HEADER_ROWS, self.table.header_rows)])

    @cached_property
    def context(self) -> list[str]:
        """The lines above the table, nearest first."""
        lines = (self.table.caption, *reversed(self.table.context))
        return list(dict.fromkeys(plain(line) for line in lines if line))

    @cached_property
    def context_slots(self) -> list[Slot]:
        """The same lines, each with how sure OCR was of it."""
        table = self.table
        sure = dict(zip(map(plain, table.context), table.context_confidences, strict=False))
        sure.setdefault(plain(table.caption), table.caption_confidence)
        place = self.place._replace(row=-1, box=None)
        return [Slot(line, place._replace(confidence=sure.get(line))) for line in self.context]

    @cached_property
    def lone_cells(self) -> list[Slot]:
        """The cells that have a row to themselves, last first."""
        rows = ([slot for slot in row if slot.own] for row in reversed(self.sheet))
        return [cells[0] for cells in rows if len(cells) == 1]

    @property
    def is_untitled(self) -> bool:
        return all(map(CONTINUED.fullmatch, self.context))

    @property
    def place(self) -> Place:
        table = self.table
        return Place(self.index, 0, 0, table.page, table.line, table.box, file=table.file)

    @property
    def title(self) -> str:
        """A few words by which a person can tell it, and which outlast a change of page."""
        return " ".join(f"{plain(self.table.caption)[:50]} / {self.head[:70]}".strip(" /").split())


def find(entry: Entry, grids: Sequence[Grid]) -> dict[int, dict[str, str]]:
    """The tables that an entry describes, by index, with the fields that its patterns caught."""
    found = [(g.index, fields) for g in grids if (fields := _match(entry, g, grids)) is not None]
    if entry.occurrence:
        found = [item for n, item in enumerate(found, start=1) if n in entry.occurrence]
    return dict(found)


def nearest(entry: Entry, grids: Iterable[Grid]) -> Grid | None:
    """The table that comes closest to an entry which matches none."""
    patterns = (*entry.header, *entry.contains, *entry.caption)
    words = re.findall(r"[^\W\d_]{3,}", " ".join(p.pattern for p in patterns).lower())

    def score(grid: Grid) -> float:
        text = " ".join([grid.head, *grid.context])
        own = set(re.findall(r"[^\W\d_]{3,}", text.lower()))
        alike = sum(bool(difflib.get_close_matches(word, own, 1, 0.75)) for word in words)
        return sum(bool(p.search(text)) for p in patterns) + alike / max(len(words), 1)

    best = max(grids, key=score, default=None)
    return best if best and score(best) else None


def nearest_entry(grid: Grid, grids: Sequence[Grid], entries: Iterable[Entry]) -> str:
    """For a table that no entry finds, a sentence on the entry that it misses most narrowly."""
    best, hint = 0.0, ""
    for entry in entries:
        searches = list(_searches(entry, grid, grids))
        lacking = [p for p, texts in searches if not any(map(p.search, texts))]
        # A section holds for every table after it, so it alone is no likeness.
        alike = any(p not in lacking and p not in entry.section for p, _ in searches)
        if lacking and alike and (met := 1 - len(lacking) / len(searches)) > best:
            best, hint = met, f"It is nearest to {entry.name!r}, but lacks '{lacking[0].pattern}'. "
    return hint


def borrows_title(entry: Entry, grid: Grid) -> bool:
    """Whether it takes a field, such as its series, from the lines above an earlier table."""
    own = [*grid.context, " ".join(reversed(grid.context))]
    patterns = (*entry.caption, *entry.section)
    return any(p.groupindex and not any(map(p.search, own)) for p in patterns)


def _match(entry: Entry, grid: Grid, grids: Sequence[Grid]) -> dict[str, str] | None:
    if entry.width and grid.table.n_cols not in entry.width:
        return None
    fields: dict[str, str] = {}
    for pattern, texts in _searches(entry, grid, grids):
        hit = next(filter(None, map(pattern.search, texts)), None)
        if not hit:
            return None
        fields = captured(hit) | fields
    ruled_out = any(p.search(text) for p in entry.unless for text in (grid.head, *grid.context))
    return None if ruled_out else fields


def _searches(
    entry: Entry, grid: Grid, grids: Sequence[Grid]
) -> Iterator[tuple[Pattern, Iterable[str]]]:
    yield from ((pattern, [grid.head]) for pattern in entry.header)
    yield from ((pattern, grid.lines) for pattern in entry.contains)
    yield from ((pattern, _caption_texts(grid, grids)) for pattern in entry.caption)
    yield from ((pattern, preceding(grid, grids)) for pattern in entry.section)


def _caption_texts(grid: Grid, grids: Sequence[Grid]) -> list[str]:
    """Line by line, and then as one text, for a caption that runs over several."""
    lines = captions(grid, grids)
    return [*lines, " ".join(reversed(lines))]


def captions(grid: Grid, grids: Sequence[Grid]) -> list[str]:
    """A table's own lines of context, and those of the table that it continues."""
    return [line for part in parts_so_far(grid, grids) for line in part.context]


def parts_so_far(grid: Grid, grids: Sequence[Grid]) -> list[Grid]:
    """A table, and then the ones that it continues."""
    parts = [grid]
    while grid.index and (grid.table.continues or grid.is_untitled):
        earlier = grids[grid.index - 1]
        if not grid.table.continues and earlier.lines[0] != grid.lines[0]:
            break
        parts.append(grid := earlier)
    return parts


def preceding(grid: Grid, grids: Sequence[Grid]) -> Iterable[str]:
    yield from grid.context
    for earlier in reversed(grids[: grid.index]):
        yield earlier.head
        yield from earlier.context
