"""Turned text and turned pages, set upright."""

from dataclasses import replace

from gearcat.pipeline.extract.pdf.content import Fill, PageContent, Rule, Word
from gearcat.pipeline.extract.pdf.words.phrases import (
    Phrase,
    find_phrases,
    group_lines,
    line_text,
    phrase_of,
)
from gearcat.pipeline.model.grid import Box, Table, enclosing


def upright_box(box: Box, turn: int) -> Box:
    """The box, turned about the origin so that text with this turn reads from left to right."""
    left, top, right, bottom = box
    match turn % 360:
        case 90:
            return top, -right, bottom, -left
        case 180:
            return -right, -bottom, -left, -top
        case 270:
            return -bottom, left, -top, right
    return box


def upright_word(word: Word, turn: int) -> Word:
    return replace(word, box=upright_box(word.box, turn), turn=(word.turn - turn) % 360)


def upright_content(content: PageContent, turn: int) -> PageContent:
    if not turn:
        return content
    return replace(
        content,
        words=[upright_word(word, turn) for word in content.words],
        rules=[Rule(upright_box(rule.box, turn), rule.colour) for rule in content.rules],
        fills=[Fill(upright_box(fill.box, turn), fill.colour) for fill in content.fills],
        images=[upright_box(box, turn) for box in content.images],
        figures=[upright_box(box, turn) for box in content.figures],
    )


def as_shown(table: Table, turn: int) -> Table:
    """A table that was read upright, with its boxes back where the page has them."""
    if not turn:
        return table
    cells = tuple(
        replace(cell, box=cell.box and upright_box(cell.box, -turn)) for cell in table.cells
    )
    return replace(table, cells=cells, box=table.box and upright_box(table.box, -turn))


def turned_phrases(words: list[Word]) -> list[Phrase]:
    """One phrase for each direction of the turned words of one cell, in their reading order."""
    phrases = []
    for turn in sorted({word.turn for word in words} - {0}):
        own = [word for word in words if word.turn == turn]
        lines = group_lines(find_phrases([upright_word(word, turn) for word in own]))
        text, box = "\n".join(map(line_text, lines)), enclosing(word.box for word in own)
        phrase = phrase_of([replace(own[0], text=text, box=box)])
        phrase.words = own
        phrase.marks += tuple(mark for line in lines for each in line for mark in each.marks)
        phrases.append(phrase)
    return phrases
