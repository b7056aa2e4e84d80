"""Other readers' grids, for a page on which ours left figures loose or fused.

They supply only the boxes of the cells. The words are those that the page shows, and a grid is
taken only if it passes our checks and gives clearly more figures a cell of their own.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent
from gearcat.pipeline.extract.pdf.objects.boxes import meeting, middles, rows_of
from gearcat.pipeline.extract.pdf.page import in_reading_order, with_own_context
from gearcat.pipeline.extract.pdf.tables.assembly import assemble
from gearcat.pipeline.extract.pdf.tables.is_table import is_ruled_table
from gearcat.pipeline.extract.pdf.tables.loose_figures import NUMBER, loose_figures
from gearcat.pipeline.extract.pdf.tables.tolerances import FEWEST_GRIDDED
from gearcat.pipeline.extract.pdf.tolerances import FUSED_SHARE, LEAST_GAIN
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, overlap
from gearcat.pipeline.extract.pdf.words.cleanup import tidy_words
from gearcat.pipeline.extract.pdf.words.phrases import find_phrases, type_size
from gearcat.pipeline.extract.pdf.words.small_figures import with_small_figures_joined
from gearcat.pipeline.model.grid import Table

FUSED = re.compile(r"[\d.,]+ (?!\d{3}\b)[\d.,]+(?: [\d.,]+)*")


def is_doubtful(content: PageContent, tables: list[Table]) -> bool:
    return bool(len(loose_figures(content, tables))) or any(map(_is_fused, tables))


def with_second_reading(
    tables: list[Table],
    content: PageContent,
    page_number: int,
    readers: Iterable[Callable[[], list[Table]]],
) -> list[Table]:
    """Ask the readers in turn, for as long as the page is in doubt."""
    for reader in readers:
        if not is_doubtful(content, tables):
            break
        for grid in reader():
            if not (other := _refilled(grid, content, page_number)) or not other.box:
                continue
            rivals = [table for table in tables if table.box and overlap(table.box, other.box)]
            if _figures(other) >= max(LEAST_GAIN * sum(map(_figures, rivals)), FEWEST_GRIDDED):
                kept = [table for table in tables if table not in rivals]
                tables = in_reading_order(kept + with_own_context([other], kept, content))
    return tables


def _is_fused(table: Table) -> bool:
    fused = sum(FUSED.fullmatch(cell.text) is not None for cell in table.cells if " " in cell.text)
    return fused >= FEWEST_GRIDDED / 2 and fused > FUSED_SHARE * (fused + _figures(table))


def _figures(table: Table) -> int:
    """The cells that hold one number."""
    plain = (re.sub(r" (?=\d{3}\b)", "", cell.text) for cell in table.cells)
    return sum(NUMBER.fullmatch(text) is not None for text in plain)


def _refilled(grid: Table, content: PageContent, page_number: int) -> Table | None:
    """The grid with our words in its cells. None if that is no table."""
    content = with_small_figures_joined(replace(content, words=tidy_words(content)))
    words = [word for word in content.words if not word.turn]
    boxes = [cell.box for cell in grid.cells if cell.box]
    held = meeting(rows_of(boxes), middles(rows_of([word.box for word in words])))
    if not held.any():
        return None
    patches = [
        Patch(box, find_phrases([words[n] for n in np.flatnonzero(own).tolist()]))
        for box, own in zip(boxes, held, strict=True)
    ]
    draft = Draft(patches)
    if not is_ruled_table(draft, rows_of(content.figures), type_size(words)):
        return None
    return assemble(draft, content, page_number)
