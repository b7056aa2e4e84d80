"""HTML tables, in a web page or in the midst of other text.

Only the tags that give a table its shape are parsed. An HTML parser would take the `<` of
`n<1500` for a tag, and OCR tools do not always escape it.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gearcat.pipeline.extract.text.limits import Allowance, TextError, require_size
from gearcat.pipeline.extract.text.markup import ATTRIBUTES, BREAK, read_cell
from gearcat.pipeline.model.grid import Table

SHAPE = re.compile(rf"<(/?)(table|caption|thead|tbody|tfoot|tr|td|th)({ATTRIBUTES})>", re.I)
HIDDEN = re.compile(rf"<!--|<(script|style|head){ATTRIBUTES}>", re.I)
SPANS = [
    re.compile(rf"(?<![\w-]){way}span\s*=\s*[\\\"']*\s*(\d{{1,9}})", re.I) for way in ("row", "col")
]
MAX_DEPTH = 50


class Stretch(NamedTuple):
    """Text outside the tables."""

    text: str
    line: int


@dataclass(slots=True)
class Source:
    """A cell as it is written."""

    line: int
    rowspan: int = 1
    colspan: int = 1
    heads: bool = False
    parts: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Draft:
    """A table while its tags come in. HTML lets most closing tags be left out."""

    line: int
    rows: list[list[Source]] = field(default_factory=list)
    caption: Source = field(default_factory=lambda: Source(0))
    cell: Source | None = None
    in_row: bool = False
    in_head: bool = False
    size: int = 0

    def tag(self, name: str, closing: bool, attributes: str, line: int) -> None:
        self.cell = None
        if name in ("td", "th"):
            if not closing:
                self._open_cell(name == "th", attributes, line)
            return
        self.in_row = name == "tr" and not closing
        if self.in_row:
            self.rows.append([])
            require_size(len(self.rows), self.line)
        elif name == "caption" and not closing:
            self.cell = self.caption
        elif name != "tr":
            self.in_head = name == "thead" and not closing

    def _open_cell(self, heads: bool, attributes: str, line: int) -> None:
        if not self.in_row:
            self.tag("tr", False, "", line)
        down, across = (int(m[1]) if (m := span.search(attributes)) else 1 for span in SPANS)
        self.cell = Source(line, down, max(across, 1), heads or self.in_head)
        self.rows[-1].append(self.cell)
        self.size += self.cell.colspan
        require_size(self.size, self.line)


def visible(text: str) -> str:
    """The text less its comments, scripts and styles. Every line keeps its number."""
    parts, at = [], 0
    while opening := HIDDEN.search(text, at):
        closing = re.compile(f"</{opening[1]}>" if opening[1] else "-->", re.I)
        if not (end := closing.search(text, opening.end())):
            break
        parts += [text[at : opening.start()], "\n" * text.count("\n", opening.start(), end.end())]
        at = end.end()
    return "".join([*parts, text[at:]])


def page_lines(text: str) -> list[str]:
    """Text as a browser breaks it into lines, with its headings marked as in Markdown."""
    text = re.sub(r"<h([1-6])>(?:\s|<br>)*", lambda tag: f"<br>{'#' * int(tag[1])} ", text)
    return [line for block in BREAK.split(text) if (line := " ".join(block.split()))]


def html_blocks(text: str, allowance: Allowance) -> Iterator[Table | Stretch]:
    """The tables, and the text around them. A table inside a cell is a table of its own."""
    drafts: list[Draft] = []
    at, line = 0, 1
    for tag in SHAPE.finditer(text):
        closing, name, between = bool(tag[1]), tag[2].lower(), text[at : tag.start()]
        opens = name == "table" and not closing
        if drafts and drafts[-1].cell:
            drafts[-1].cell.parts.append(between)
        elif between.strip():
            if opens and drafts:
                yield _table(drafts.pop(), allowance)
            yield Stretch(between, line)
        at, line = tag.end(), line + between.count("\n")
        if opens:
            yield from _make_way(drafts, line, allowance)
            drafts.append(Draft(line))
        elif name == "table" and drafts:
            yield _table(drafts.pop(), allowance)
        elif name != "table" and (drafts or not closing):
            drafts = drafts or [Draft(line)]
            drafts[-1].tag(name, closing, tag[3], line)
        line += tag[3].count("\n")
    for draft in reversed(drafts):
        if draft.cell:
            raise TextError(
                f"line {draft.line}: this <table> is never closed, and ends inside a cell. "
                "Is the file cut short? Complete the table, or remove it."
            )
        yield _table(draft, allowance)
    yield Stretch(text[at:], line)


def _make_way(drafts: list[Draft], line: int, allowance: Allowance) -> Iterator[Table | Stretch]:
    """Before a new table: end one that was left open, or give up the words of the cell around."""
    if len(drafts) >= MAX_DEPTH:
        raise TextError(f"line {line}: tables are nested over {MAX_DEPTH} deep. Close them.")
    if drafts and (around := drafts[-1].cell):
        yield Stretch(" ".join("".join(around.parts).split()), line)
        around.parts.clear()
    elif drafts:
        yield _table(drafts.pop(), allowance)


def _table(draft: Draft, allowance: Allowance) -> Table:
    placed = list(_placed(draft))
    width = max((col + source.colspan for _, col, source in placed), default=0)
    allowance.take(len(draft.rows), width, draft.line)
    cells = (
        read_cell("".join(s.parts), row, col, _line(s), (s.rowspan, s.colspan))
        for row, col, s in placed
    )
    body = (r for r, row in enumerate(draft.rows) if not all(source.heads for source in row))
    return Table(
        tuple(cell for cell in cells if cell.text or cell.marks),
        line=draft.line,
        caption=" ".join("".join(draft.caption.parts).split()),
        header_rows=next(body, 0),
    )


def _line(source: Source) -> int:
    """The line of the cell's text, which an indented page has below its tag."""
    text = "".join(source.parts)
    return source.line + text.count("\n", 0, len(text) - len(text.lstrip()))


def _placed(draft: Draft) -> Iterator[tuple[int, int, Source]]:
    """Each cell's row and column: the first that no cell from above reaches into."""
    free_from: dict[int, int] = {}
    for row, sources in enumerate(draft.rows):
        col = 0
        for source in sources:
            while free_from.get(col, 0) > row:
                col += 1
            require_size((col + source.colspan) * len(draft.rows), draft.line)
            rows_left = len(draft.rows) - row
            source.rowspan = min(source.rowspan or rows_left, rows_left)
            for covered in range(col, col + source.colspan):
                free_from[covered] = max(free_from.get(covered, 0), row + source.rowspan)
            yield row, col, source
            col += source.colspan
