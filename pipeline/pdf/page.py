"""The tables of one page."""

from collections import Counter
from dataclasses import replace

import numpy as np

from pipeline.grid import Box, Table
from pipeline.pdf.assembly import assemble
from pipeline.pdf.content import PageContent, Word
from pipeline.pdf.context import with_context
from pipeline.pdf.leaders import without_leaders
from pipeline.pdf.phrases import find_phrases, phrase_of, type_size
from pipeline.pdf.plumber_engine import plumber_tables
from pipeline.pdf.ruled import FEWEST_WORDS, ruled_drafts, within
from pipeline.pdf.rulings import find_rulings, segments
from pipeline.pdf.turning import as_shown, upright_content
from pipeline.pdf.unruled import unruled_drafts

FEWEST_TURNED_WORDS = 20


def find_tables(content: PageContent, page_number: int, engine: str = "auto") -> list[Table]:
    """The page's tables in reading order. The engine `pdfplumber` uses its geometry alone."""
    if engine == "pdfplumber":
        return plumber_tables(content, page_number)
    words = [word for word in content.words if word.text.strip() and word.size > 0]
    tables: list[Table] = []
    turns = Counter(word.turn for word in words)
    for rank, (turn, _) in enumerate(turns.most_common()):
        words = _outside(words, [table.box for table in tables if table.box])
        if sum(word.turn == turn for word in words) >= (
            FEWEST_TURNED_WORDS if rank else FEWEST_WORDS
        ):
            upright = upright_content(replace(content, words=words), turn)
            tables += [as_shown(table, turn) for table in _upright_tables(upright, page_number)]
    return tables


def _upright_tables(content: PageContent, page_number: int) -> list[Table]:
    content = without_leaders(content)
    if len(content.words) < FEWEST_WORDS:
        return []
    em = type_size(content.words)
    rulings = find_rulings(content, em)
    figures = np.array(content.figures, float).reshape(-1, 4)
    drafts = ruled_drafts(content.words, rulings, figures, em)
    words = [word for word in _outside(content.words, [d.box for d in drafts]) if not word.turn]
    loose = find_phrases(words, segments(rulings.plumb))
    walls = [phrase_of([Word("", draft.box, em)]) for draft in drafts]
    unruled = unruled_drafts(loose, segments(rulings.level), figures, walls)
    taken = {
        word_id
        for draft in unruled
        for patch in draft.patches
        for phrase in patch.phrases
        for word_id in map(id, phrase.words)
    }
    loose = [phrase for phrase in loose if id(phrase.words[0]) not in taken]
    tables = [assemble(draft, content, page_number) for draft in drafts + unruled]
    return with_context(_in_reading_order(tables), loose)


def _outside(words: list[Word], areas: list[Box]) -> list[Word]:
    if not areas or not words:
        return words
    boxes = np.array([word.box for word in words])
    taken = np.any([within(boxes, area) for area in areas], axis=0)
    return [words[index] for index in np.flatnonzero(~taken).tolist()]


def _in_reading_order(tables: list[Table]) -> list[Table]:
    """From the top down, and from the left where tables stand side by side."""
    placed = sorted(((table.box, table) for table in tables if table.box), key=lambda t: t[0][1])
    keys: list[tuple[float, float, int]] = []
    tier_top, tier_middle = 0.0, float("-inf")
    for box, _ in placed:
        if box[1] > tier_middle:
            tier_top, tier_middle = box[1], (box[1] + box[3]) / 2
        keys.append((tier_top, box[0], len(keys)))
    return [placed[index][1] for *_, index in sorted(keys)]
