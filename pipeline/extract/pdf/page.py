"""The tables of one page."""

from collections import Counter
from dataclasses import replace

import numpy as np

from gearcat.pipeline.extract.pdf.content import PageContent, Word
from gearcat.pipeline.extract.pdf.engines.plumber import plumber_tables
from gearcat.pipeline.extract.pdf.objects.boxes import rows_of
from gearcat.pipeline.extract.pdf.ruled.find import ruled_drafts
from gearcat.pipeline.extract.pdf.ruled.overhang import take_overhang
from gearcat.pipeline.extract.pdf.ruled.tolerances import FEWEST_WORDS
from gearcat.pipeline.extract.pdf.rulings.networks import find_rulings, segments
from gearcat.pipeline.extract.pdf.tables.assembly import assemble
from gearcat.pipeline.extract.pdf.tables.captions import with_context
from gearcat.pipeline.extract.pdf.tables.charts import find_charts, is_chart
from gearcat.pipeline.extract.pdf.tolerances import FEWEST_TURNED_WORDS, RIVAL_SHARE
from gearcat.pipeline.extract.pdf.unruled.find import unruled_drafts
from gearcat.pipeline.extract.pdf.unruled.turned_headings import take_turned_headings
from gearcat.pipeline.extract.pdf.words.cells import Draft, within, word_boxes
from gearcat.pipeline.extract.pdf.words.cleanup import tidy_words
from gearcat.pipeline.extract.pdf.words.leaders import without_leaders
from gearcat.pipeline.extract.pdf.words.phrases import Phrase, find_phrases, outside, type_size
from gearcat.pipeline.extract.pdf.words.rotation import as_shown, upright_content
from gearcat.pipeline.extract.pdf.words.small_figures import with_small_figures_joined
from gearcat.pipeline.model.grid import Box, Table


def find_tables(content: PageContent, page_number: int, engine: str = "auto") -> list[Table]:
    """The page's tables in reading order. The engine `pdfplumber` uses its geometry alone."""
    if engine == "pdfplumber":
        return plumber_tables(content, page_number)
    words = tidy_words(content)
    tables: list[Table] = []
    turns = Counter([word.turn for word in words])
    for rank, (turn, count) in enumerate(turns.most_common()):
        if count < (FEWEST_TURNED_WORDS if rank else FEWEST_WORDS):
            break
        words = _outside(words, [table.box for table in tables if table.box])
        if not rank or sum(word.turn == turn for word in words) >= FEWEST_TURNED_WORDS:
            upright = upright_content(replace(content, words=words), turn)
            tables += [as_shown(table, turn) for table in _upright_tables(upright, page_number)]
    return tables


def with_own_context(new: list[Table], others: list[Table], content: PageContent) -> list[Table]:
    """Tables that were not found here, with their captions and context."""
    every = others + new
    loose = find_phrases([word for word in tidy_words(content) if not word.turn])
    return with_context(every, outside(loose, [t.box for t in every if t.box]))[len(others) :]


def _upright_tables(content: PageContent, page_number: int) -> list[Table]:
    content = with_small_figures_joined(without_leaders(content))
    if len(content.words) < FEWEST_WORDS:
        return []
    drafts, loose = _drafts(content)
    loose = outside(loose, [draft.box for draft in drafts])
    tables = [assemble(draft, content, page_number) for draft in drafts]
    return with_context(in_reading_order(tables), loose)


def _drafts(content: PageContent) -> tuple[list[Draft], list[Phrase]]:
    """Ruled tables take their words first. The phrases that they leave are returned too."""
    em = type_size(content.words)
    rulings, charts = find_rulings(content, em), find_charts(content)
    figures = rows_of(content.figures)
    ruled = [
        d
        for d in ruled_drafts(content.words, rulings, figures, content.images, em)
        if not is_chart(d, charts)
    ]
    sure = [draft for draft in ruled if not draft.doubtful]
    free = _outside(content.words, [d.box for d in sure])
    words, turned = [w for w in free if not w.turn], [w for w in free if w.turn % 180]
    loose = [phrase for phrase in find_phrases(words, segments(rulings.plumb)) if phrase.text]
    for draft in sure:
        loose = take_overhang(draft, loose)
    unruled = unruled_drafts(loose, segments(rulings.level), figures, [d.box for d in sure])
    unruled = [draft for draft in unruled if not is_chart(draft, charts)]
    for draft in unruled if turned else ():
        take_turned_headings(draft, turned, loose)
    for draft in (draft for draft in ruled if draft.doubtful):
        shares = [_covered_share(draft, other.box) for other in unruled]
        if max(shares, default=0) < RIVAL_SHARE:
            unruled = [other for other, share in zip(unruled, shares, strict=True) if not share]
            sure.append(draft)
    return sure + unruled, loose


def _covered_share(draft: Draft, area: Box) -> float:
    boxes = [word.box for patch in draft.patches for p in patch.phrases for word in p.words]
    return float(within(rows_of(boxes), area).mean())


def _outside(words: list[Word], areas: list[Box]) -> list[Word]:
    if not areas or not words:
        return words
    boxes = word_boxes(words)
    taken = np.any([within(boxes, area) for area in areas], axis=0)
    return [words[index] for index in np.flatnonzero(~taken).tolist()]


def in_reading_order(tables: list[Table]) -> list[Table]:
    """From the top down, and from the left where tables stand side by side."""
    placed = sorted(((table.box, table) for table in tables if table.box), key=lambda t: t[0][1])
    keys: list[tuple[float, float, int]] = []
    tier_top, tier_middle = 0.0, float("-inf")
    for box, _ in placed:
        if box[1] > tier_middle:
            tier_top, tier_middle = box[1], (box[1] + box[3]) / 2
        keys.append((tier_top, box[0], len(keys)))
    return [placed[index][1] for *_, index in sorted(keys)]
