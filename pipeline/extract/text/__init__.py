"""Tables out of OCR text, which may hold them as tabs, Markdown or HTML, and mix the three."""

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
from gearcat.pipeline.model.grid import Table

PAGE_SUFFIXES = (".html", ".htm")


def read_text_tables(path: Path) -> list[Table]:
    try:
        return text_tables(read_text(path), page=path.suffix.lower() in PAGE_SUFFIXES)
    except TextError as error:
        raise InputError(f"{path}, {error}") from None


def text_tables(text: str, page: bool = False) -> list[Table]:
    """In a web `page`, tabs and line ends between the tables are only white space."""
    if text.count("\n") > MAX_LINES:
        raise TextError(f"line {MAX_LINES + 1}: the file has over {MAX_LINES:,} lines. Split it.")
    tables: list[Table] = []
    context: deque[str] = deque(maxlen=CONTEXT_LINES)
    for block in _blocks(visible(text), page):
        if isinstance(block, str):
            context.append(block)
        elif block.cells:
            lines = [words for line in context for words in prose(line)]
            lines = [*lines, *prose(block.caption)][-CONTEXT_LINES:]
            tables.append(replace(block, caption=lines[-1] if lines else "", context=tuple(lines)))
            context.clear()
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
