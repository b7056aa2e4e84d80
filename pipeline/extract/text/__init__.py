"""Tables out of Markdown, web pages and OCR text, which may mix tabs, Markdown and HTML."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.extract.text.html_tables import html_blocks, page_lines, visible
from gearcat.pipeline.extract.text.limits import CONTEXT_LINES, MAX_LINES, Allowance, TextError
from gearcat.pipeline.extract.text.line_tables import line_blocks
from gearcat.pipeline.extract.text.markup import prose
from gearcat.pipeline.extract.text.web_pages import as_seen
from gearcat.pipeline.model.grid import Table

PAGE_SUFFIXES = (".html", ".htm")
HEADING = re.compile(r" {0,3}(#{1,6}) ")
SENTENCE = re.compile(r".{120,}|(?:\S+ ){6,}\S+[.!?]|.{20,}。")


def read_text_tables(path: Path) -> list[Table]:
    suffix = path.suffix.lower()
    try:
        return text_tables(read_text(path), suffix in PAGE_SUFFIXES, headings=suffix != ".txt")
    except TextError as error:
        raise InputError(f"{path}, {error}") from None


def text_tables(text: str, page: bool = False, headings: bool = False) -> list[Table]:
    """In a web `page`, tabs and line ends between the tables are only white space.

    With `headings`, those since the table before stay in the context however much text follows
    them, and the nearest is the caption where the line above the table is a sentence.
    """
    if text.count("\n") > MAX_LINES:
        raise TextError(f"line {MAX_LINES + 1}: the file has over {MAX_LINES:,} lines. Split it.")
    tables: list[Table] = []
    context: deque[str] = deque(maxlen=CONTEXT_LINES)
    outline: dict[int, str] = {}
    for block in _blocks(as_seen(text) if page else visible(text), page):
        if isinstance(block, str):
            context.append(block)
            if headings and (heading := HEADING.match(block)) and (words := prose(block)):
                depth = len(heading[1])
                outline = {d: line for d, line in outline.items() if d < depth} | {depth: words[0]}
        elif block.cells:
            lines = [words for line in context for words in prose(line)]
            lines = [*lines, *prose(block.caption)][-CONTEXT_LINES:]
            titles, caption = list(outline.values()), lines[-1] if lines else ""
            if titles and not block.caption and SENTENCE.fullmatch(caption):
                caption = titles[-1]
            lines[:0] = [title for title in titles if title not in lines]
            tables.append(replace(block, caption=caption, context=tuple(lines)))
            context.clear()
            outline = {}
    return tables


def _blocks(text: str, page: bool) -> Iterator[Table | str]:
    """The tables, and the lines of text between them."""
    allowance = Allowance()
    blocks = list(html_blocks(text, allowance))
    for block in blocks:
        if isinstance(block, Table):
            yield block
        elif page and len(blocks) > 1:
            yield from page_lines(block.text)
        else:
            yield from line_blocks(block.text, block.line, allowance)
