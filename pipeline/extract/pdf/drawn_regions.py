"""The table inside a box that a user has drawn on the page."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, pairwise

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.page import find_tables, in_reading_order, with_own_context
from gearcat.pipeline.extract.pdf.rulings.networks import find_rulings, segments
from gearcat.pipeline.extract.pdf.tables.assembly import assemble
from gearcat.pipeline.extract.pdf.tolerances import WHOLE_SHARE
from gearcat.pipeline.extract.pdf.unruled.grid import grid_of
from gearcat.pipeline.extract.pdf.unruled.loose_text import has_full_rule
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, overlap, within, word_boxes
from gearcat.pipeline.extract.pdf.words.cleanup import tidy_words
from gearcat.pipeline.extract.pdf.words.phrases import (
    bounds,
    find_phrases,
    group_lines,
    line_y,
    type_size,
)
from gearcat.pipeline.extract.pdf.words.rotation import as_shown, upright_content
from gearcat.pipeline.model.grid import Box, Table


def with_regions(
    tables: list[Table], content: PageContent, regions: Sequence[Box], page_number: int
) -> list[Table]:
    """Each region's table takes the place of those that it meets. One with no text has none."""
    drawn = [table for box in regions if (table := _region_table(content, box, page_number))]
    if not drawn:
        return tables
    kept = [t for t in tables if not any(t.box and d.box and overlap(t.box, d.box) for d in drawn)]
    return in_reading_order(kept + with_own_context(drawn, kept, content))


def _region_table(content: PageContent, box: Box, page_number: int) -> Table | None:
    words = _inside(tidy_words(content), box)
    if not words:
        return None
    found = find_tables(replace(content, words=_inside(content.words, box)), page_number)
    if len(found) == 1 and len(_inside(words, found[0].box or box)) >= WHOLE_SHARE * len(words):
        return found[0]
    turn = Counter(word.turn for word in words).most_common(1)[0][0]
    upright = upright_content(replace(content, words=words), turn)
    return as_shown(assemble(_by_alignment(upright), upright, page_number), turn)


def _inside(words: list[Word], box: Box) -> list[Word]:
    return list(compress(words, within(word_boxes(words), box).tolist()))


def _by_alignment(content: PageContent) -> Draft:
    """All the words as one grid, however little they look like a table."""
    em = type_size(content.words)
    rulings = find_rulings(content, em)
    level, phrases = segments(rulings.level), find_phrases(content.words, segments(rulings.plumb))
    lines, (left, top, right, bottom) = group_lines(phrases), bounds(phrases)
    ys = [top - em, *map(line_y, lines), bottom + em]
    ruled = [has_full_rule(level, a, b, left, right) for a, b in pairwise(ys)]
    cuts = pairwise((a + b) / 2 for a, b in pairwise(ys))
    stack = [Patch((left, a, right, b), line) for line, (a, b) in zip(lines, cuts, strict=True)]
    return grid_of(lines, level, ruled, em) or Draft(stack)
