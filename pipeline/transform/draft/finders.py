"""The words by which a recipe finds a layout's tables again, in a later edition too."""

import re
from collections.abc import Sequence

from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.draft.headings import table_meaning
from gearcat.pipeline.transform.draft.tables import Plan
from gearcat.pipeline.transform.recipe.matching import HEADER_ROWS, Grid, captions, find
from gearcat.pipeline.transform.recipe.model import Entry
from gearcat.pipeline.transform.recipe.steps.titles import count_figures
from gearcat.pipeline.transform.words.meaning import meaning_of
from gearcat.pipeline.transform.words.mentions import literal, without_mentions
from gearcat.pipeline.transform.words.vocabulary import symbol_senses, word_senses

WORD = re.compile(r"(?<!\w)[^\W\d_]\w{0,29}(?!\w)")
MAX_WORDS, MAX_UNLESS, MAX_CAPTIONS = 8, 4, 3


def finder(plans: Sequence[Plan], book: Book) -> Spec:
    """Keys that find these tables and no others."""
    own = list({plan.grid.index: plan.grid for plan in plans}.values())
    spec = _by_headings(plans, own) | _by_caption(plans, book)
    if not spec:
        spec = {"contains": [r"\d"], "width": sorted({grid.table.n_cols for grid in own})}
    if "width" in plans[0].entry:
        spec["width"] = sorted({grid.table.n_cols for grid in own})
    return narrowed(spec, own, book)


def narrowed(spec: Spec, own: Sequence[Grid], book: Book) -> Spec:
    wanted = {grid.index for grid in own}
    found = found_by(spec, book)
    if not wanted <= set(found):
        spec = {"contains": ["."], "width": sorted({grid.table.n_cols for grid in own})}
        found = found_by(spec, book)
    ours = " ".join(text for grid in own for text in (grid.head, *grid.context)).casefold()
    for _ in range(MAX_UNLESS):
        strays = [book.grids[n] for n in found if n not in wanted]
        words = [[w for w in _words(grid) if w.casefold() not in ours] for grid in strays]
        telling = [
            w for some in words for w in some if word_senses(w) or symbol_senses(w) or len(w) > 3
        ]
        if not telling:
            break
        word = max(
            telling, key=lambda w: (telling.count(w), bool(word_senses(w) or symbol_senses(w)))
        )
        spec["unless"] = [*spec.get("unless", ()), word]
        found = found_by(spec, book)
    widths = {grid.table.n_cols for grid in own}
    if any(book.grids[n].table.n_cols not in widths for n in found):
        spec["width"] = sorted(widths)
        found = found_by(spec, book)
    if set(found) != wanted:
        spec["occurrence"] = [place for place, n in enumerate(found, start=1) if n in wanted]
    return spec


def found_by(spec: Spec, book: Book) -> list[int]:
    return list(find(Entry.model_validate(spec | {"name": "any"}), book.grids))


def _words(grid: Grid) -> list[str]:
    rows = zip(grid.sheet[:HEADER_ROWS], grid.lines, strict=False)
    texts = [*(line for row, line in rows if count_figures(row) < 2), *grid.context[:3]]
    return list(dict.fromkeys(word for text in texts for word in WORD.findall(text)))


def _by_headings(plans: Sequence[Plan], own: Sequence[Grid]) -> Spec:
    """A word of each heading that is read, in their order, so that moved columns are noticed."""
    reading, grid = plans[0].readings[0], plans[0].grid
    frame = reading.frame
    columns = [source.columns[0] for source in reading.roles if source.columns]
    slots = [slot for column in columns for slot in column.title if slot.text]
    slots += [slot for row in frame.sheet[: frame.depth] for slot in row[:1] if slot.text]
    given = {text for column in frame.columns for _, text in column.case}
    cells = {
        s.place[1:3]: s.words for s in slots if s.place.grid == grid.index and s.words not in given
    }
    deep = any(row >= max(HEADER_ROWS, grid.table.header_rows) for row, _ in cells)
    chosen: list[str] = []
    for (row, _), text in sorted(cells.items()):
        words = sorted(
            WORD.findall(text),
            key=lambda w: (not meaning_of(w).quantity, not symbol_senses(w), -len(w)),
        )
        for word in words if row < max(HEADER_ROWS, grid.table.header_rows) else ():
            longer = ".*".join(rf"\b{w}\b" if len(w) < 3 else w for w in (*chosen, word))
            if len(chosen) < MAX_WORDS and all(re.search(longer, g.head, re.I) for g in own):
                chosen.append(word)
                break
    spec: Spec = {}
    if chosen:
        spec["header"] = [".*".join(rf"\b{w}\b" if len(w) < 3 else w for w in chosen)]
    if deep or not chosen:
        words = [w for text in cells.values() for w in WORD.findall(text) if meaning_of(w).quantity]
        shared = [
            w for w in dict.fromkeys(words) if all(any(w in line for line in g.lines) for g in own)
        ]
        spec |= {"contains": shared[:3]} if shared and len(chosen) < 3 else {}
    return spec


def _by_caption(plans: Sequence[Plan], book: Book) -> Spec:
    """Where the caption says what the figures are, another caption may mean other figures."""
    phrases: dict[str, None] = {}
    for plan in plans:
        reading = plan.readings[0]
        text = table_meaning(reading.frame.about)[1]
        if not any(s.inherited for s in reading.figures) or text not in captions(
            plan.grid, book.grids
        ):
            return {}
        clauses = re.split(r"[,;:/] ?", text)
        clause = next(
            (c for c in clauses if meaning_of(c).quantity == meaning_of(text).quantity), text
        )
        words = re.split(r" ?\S*\d| [A-Z]{2,5}\b", clause)[0] if without_mentions(clause) else ""
        if not meaning_of(words).quantity:
            return {}
        phrases[literal(words.strip()[:60])] = None
    return (
        {"caption": [f"(?:^|[,;:/] ?)(?:{'|'.join(phrases)})"]}
        if len(phrases) <= MAX_CAPTIONS
        else {}
    )
