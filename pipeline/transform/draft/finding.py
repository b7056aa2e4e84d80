"""The words by which a recipe finds a table and its columns again, also in a later edition."""

import re
from collections.abc import Iterator, Sequence

from gearcat.pipeline.base.notation import parse_label
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.patterns import phrase, wordy_runs
from gearcat.pipeline.transform.draft.plan import Spec
from gearcat.pipeline.transform.draft.survey import Column, Survey
from gearcat.pipeline.transform.recipe.matching import Grid, find
from gearcat.pipeline.transform.recipe.model import Entry

HEADER_PHRASES = 3


def header_phrases(table: Survey) -> list[str]:
    """Words of the header. Units are left out where there is a choice: an edition changes them."""
    cells = [slot.words for row in table.header for slot in row if slot.own]
    cells = [text for text in cells if not parse_label(text)]
    runs = dict.fromkeys(run for text in cells for run in wordy_runs(text)[:1])
    found = [run for run in runs if re.search(phrase(run, 30), table.grid.head, re.I)]
    named = [run for run in found if vocabulary.role_of(run) not in ("power", "torque")] or found
    named = named or [text for text in dict.fromkeys(cells) if text and text in table.grid.head]
    named.sort(key=lambda run: not run.isascii() or len(run) < 4)
    return [phrase(run, 30) for run in named[:HEADER_PHRASES]]


def column_finder(wanted: Sequence[Column], among: Sequence[Column], unit: str = "") -> Spec:
    """The words that pick these columns and no others, or else their positions.

    Words that hold the `unit` are preferred, so that another unit is not read as this one.
    """
    indexes = [column.index for column in wanted]
    for pattern in _column_patterns(wanted[0], unit):
        if [c.index for c in among if re.search(pattern, c.matched, re.I)] == indexes:
            return {"header": pattern}
    return {"at": indexes}


def _column_patterns(column: Column, unit: str) -> Iterator[str]:
    cells = sorted(column.titles, key=lambda t: (not vocabulary.role_of(t), not t.isascii()))
    tails = [" ".join(reversed(column.titles[:count])) for count in (2, 3)]
    for text in (text for text in (*cells, *tails) if unit in text and re.search(r"\D", text)):
        whole = phrase(text, 200)
        yield from (short for length in (20, 40) if unit in (short := phrase(text, length)))
        yield from (whole, f"(?:^| ){whole}$", f"^{whole}$")


def narrowed(entry: Spec, own: list[Grid], grids: Sequence[Grid]) -> Spec:
    """The entry with as little added as makes it find its own tables and no others."""
    wanted = [grid.index for grid in own]

    def finds(more: Spec) -> list[int]:
        return list(find(Entry.model_validate(entry | more), grids))

    found = finds({})
    tries = _narrowings(entry, own, [grids[index] for index in found if index not in wanted])
    places = [n for n, index in enumerate(found, start=1) if index in wanted]
    return entry | next((more for more in tries if finds(more) == wanted), {"occurrence": places})


def _narrowings(entry: Spec, own: list[Grid], rivals: list[Grid]) -> Iterator[Spec]:
    yield {}
    for key, texts in (("caption", own[0].context[:2]), ("header", own[0].lines[:2])):
        for text in texts:
            for run in (*wordy_runs(text)[:3], *re.findall(r"[^\W\d_]{4,}", text)[:8], text):
                yield {key: [*entry.get(key, []), phrase(run)]}
    theirs = [" ".join((grid.head, *grid.context[:1])) for grid in rivals]
    ours = " ".join(text for grid in own for text in (grid.head, *grid.context)).lower()
    words = [[w for w in re.findall(r"[^\W\d_]{2,}", t) if w.lower() not in ours] for t in theirs]
    if all(words):
        yield {"unless": list(dict.fromkeys(max(choice, key=len) for choice in words))}
    yield {"width": sorted({grid.table.n_cols for grid in own})}
