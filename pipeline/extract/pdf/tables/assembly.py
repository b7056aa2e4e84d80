"""A draft becomes a table: rows, columns, spans, texts and the colours of its rules."""

import re
from collections import Counter
from operator import attrgetter

from gearcat.pipeline.base.notation import split_marks
from gearcat.pipeline.extract.pdf.content import EDGE, WHITE, PageContent, Rule
from gearcat.pipeline.extract.pdf.tables.headers import checked_header_rows, count_header_rows
from gearcat.pipeline.extract.pdf.tables.tolerances import ALONG_SHARE, OTHER_COLOUR, TINT
from gearcat.pipeline.extract.pdf.words.cells import Draft, Patch, number_boundaries
from gearcat.pipeline.extract.pdf.words.phrases import (
    IDEOGRAPH,
    Phrase,
    group_lines,
    least_sure,
    line_text,
    type_size,
)
from gearcat.pipeline.extract.pdf.words.spaced_digits import close_up_digits
from gearcat.pipeline.model.grid import Box, Cell, Table

MARK_ENDINGS = tuple("*†‡)⁾")
NO_MARK = re.compile(r"^[*†‡]+$|\(\*+\)$")
"""A sign alone in a cell stands for a value that is not given."""
SPREAD_DECIMAL = re.compile(r"\d+\. \d+")


def assemble(draft: Draft, content: PageContent, page_number: int) -> Table:
    patches, box = draft.patches, draft.box
    em = type_size([phrase for patch in patches for phrase in patch.phrases])
    cols, rows = number_boundaries(patches, 0, em), number_boundaries(patches, 1, em)
    close_up_digits(patches)
    accents = _accents(content, box, em)
    rounded = {place: round(place, 2) for place in (*cols, *rows)}
    cells = []
    for patch in patches:
        left, top, right, bottom = patch.box
        row, col = rows[top], cols[left]
        if rows[bottom] > row and cols[right] > col:
            accent = _rule_above(patch.box, accents, em) if accents else ""
            patch.box = rounded[left], rounded[top], rounded[right], rounded[bottom]
            cells.append(_cell(patch, row, col, rows[bottom] - row, cols[right] - col, accent))
    cells.sort(key=attrgetter("row", "col"))
    header = count_header_rows(cells) if draft.header_bottom is None else rows[draft.header_bottom]
    header = checked_header_rows(cells, header)
    return Table(
        tuple(cells),
        page_number,
        box=draft.box,
        caption=draft.caption,
        caption_confidence=draft.caption_confidence,
        header_rows=header,
    )


def _cell(patch: Patch, row: int, col: int, rowspan: int, colspan: int, accent: str) -> Cell:
    box, phrases = patch.box, patch.phrases
    if not phrases:
        return Cell(row, col, "", rowspan, colspan, box=box, rule_above=accent)
    text, marks = phrases[0].text, phrases[0].marks
    words = phrases[0].words
    if len(phrases) > 1:
        text = "\n".join(
            line_text(line) for part in _languages(phrases) for line in group_lines(part)
        )
        marks = tuple(mark for phrase in phrases for mark in phrase.marks)
        words = [word for phrase in phrases for word in phrase.words]
    if ". " in text and SPREAD_DECIMAL.fullmatch(text):
        text = text.replace(" ", "")
    if text.endswith(MARK_ENDINGS) and not NO_MARK.search(text):
        text, more = split_marks(text)
        marks = more + marks
    confidence = words[0].sureness if len(words) == 1 else least_sure(phrases)
    return Cell(
        row,
        col,
        text,
        rowspan,
        colspan,
        marks,
        None,
        box,
        confidence,
        words[0].bold and words[-1].bold,
        accent,
    )


def _languages(phrases: list[Phrase]) -> list[list[Phrase]]:
    """A text and its translation that stand side by side are read one after the other."""
    edge = max((p.right - p.size / 2 for p in phrases if IDEOGRAPH.search(p.text)), default=None)
    if edge is None or any(p.left < edge < p.right - p.size for p in phrases):
        return [phrases]
    parts = [p for p in phrases if p.left < edge], [p for p in phrases if p.left >= edge]
    return list(parts) if len(phrases) > 2 else [phrases]


def _accents(content: PageContent, box: Box, em: float) -> list[Rule]:
    """The table's level rules that are not of its usual colour."""
    left, top, right, bottom = box
    tints = {WHITE, EDGE} | {
        fill.colour for fill in content.fills if min(_channels(fill.colour)) > TINT
    }
    if len({rule.colour for rule in content.rules} - tints) < 2:
        return []
    own = [
        rule
        for rule in content.rules
        if top - em < rule.box[1] < bottom + em
        and rule.box[2] > left
        and rule.box[0] < right
        and rule.colour not in tints
    ]
    lengths: Counter[str] = Counter()
    for rule in own:
        lengths[rule.colour] += int(rule.box[2] - rule.box[0] + rule.box[3] - rule.box[1])
    if len(lengths) < 2:
        return []
    usual = _channels(lengths.most_common(1)[0][0])
    others = {
        colour
        for colour in lengths
        if max(abs(a - b) for a, b in zip(usual, _channels(colour), strict=True)) >= OTHER_COLOUR
    }
    return [rule for rule in own if rule.colour in others and rule.horizontal]


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour[1:])


def _rule_above(box: Box, accents: list[Rule], em: float) -> str:
    left, top, right, bottom = box
    reach = min(em, bottom - top) / 2
    covered: dict[str, float] = {}
    for rule in accents:
        if abs(rule.box[1] - top) < reach:
            along = min(right, rule.box[2]) - max(left, rule.box[0])
            covered[rule.colour] = covered.get(rule.colour, 0) + max(along, 0)
    return next((c for c, along in covered.items() if along >= ALONG_SHARE * (right - left)), "")
