"""A saved web page, cut down to what its reader saw. Every line keeps its number.

What is left has only the tags that the table reader knows, and no attributes but spans.
"""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

TABLE_TAGS = {"table", "caption", "thead", "tbody", "tfoot", "tr", "td", "th"}
KEPT = {"b", "strong", "sup", "sub", "s", "del", "strike", "h1", "h2", "h3", "h4", "h5", "h6"}
UNSEEN = {"script", "style", "svg", "select", "noscript", "template", "textarea", "iframe", "nav"}
BLOCK = re.compile(
    r"br|hr|p|div|[uod]l|li|d[td]|pre|blockquote|figure|figcaption|section|article|aside|header"
    r"|footer|main|html|head|body|center|form|fieldset|legend|details|summary|address|dialog|button"
)
INLINE = re.compile(
    r"a|i|u|q|em|tt|span|font|small|big|code|kbd|var|samp|nobr|wbr|mark|ins|abbr|acronym|cite|dfn"
    r"|time|data|bd[io]|label|input|img|picture|source|video|audio|canvas|object|embed|param|map"
    r"|area|meta|link|base|col|colgroup|math|m[inos]|mrow|[a-z]+[-:][\w:-]+"
)
HIDING = re.compile(r"display\s*:\s*none|\b(?:sr-only|visually-?hidden|screen-reader-text)\b", re.I)
RAISING = re.compile(r"vertical-align\s*:\s*super", re.I)
FIGURE = re.compile(r"\s*\d[\d\s.,]*")
MIN_FIGURES = 4
"""A table around other tables only lays out the page, unless it has this many figures itself."""


@dataclass(slots=True)
class OpenTable:
    is_for_layout: bool
    tags: list[int] = field(default_factory=list)
    """Where its own tags stand in the output."""
    holds_tables: bool = False
    cells: int = 0
    figures: int = 0


def as_seen(page: str) -> str:
    parser = _Simplifier()
    parser.feed(page)
    parser.close()
    return "".join(parser.parts)


class _Simplifier(HTMLParser):
    def __init__(self) -> None:
        super().__init__(convert_charrefs=True)
        self.parts: list[str] = []
        self.line = 1
        self.tables: list[OpenTable] = []
        self.unseen: list[str] = []
        """The element that is being passed over, once for each time that it is open."""
        self.spans: list[str] = []
        """What ends each open `span`."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        own = {name: value or "" for name, value in attrs}
        if self._passes_over(tag):
            self.unseen += [tag] * (tag == self.unseen[0])
        elif tag in UNSEEN or (tag == "span" and self.tables and _is_hidden(own)):
            # A hidden span is a sort key or a label. Hidden blocks are tabs, and hold real tables.
            self.unseen = [tag]
        elif tag in TABLE_TAGS:
            self._open_table_part(tag, own)
        elif tag == "span":
            is_raised = RAISING.search(own.get("style", "")) is not None
            self.spans.append("</sup>" * is_raised)
            self._put("<sup>" * is_raised)
        else:
            self._put(_plain_tag(tag, "", self.get_starttag_text() or ""))

    def handle_endtag(self, tag: str) -> None:
        if self._passes_over(tag):
            if tag == self.unseen[0]:
                self.unseen.pop()
        elif tag in TABLE_TAGS:
            self._put_table_tag(f"</{tag}>")
            if tag == "table" and self.tables:
                self._close(self.tables.pop())
        elif tag == "span":
            self._put(self.spans.pop() if self.spans else "")
        else:
            self._put(_plain_tag(tag, "/", ""))

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            if self.tables and FIGURE.fullmatch(data):
                self.tables[-1].figures += 1
            self._put(data.replace("&", "&amp;").replace("<", "&lt;"))

    def _passes_over(self, tag: str) -> bool:
        """A span that was left open ends with its cell."""
        if self.unseen[:1] == ["span"] and tag in TABLE_TAGS:
            self.unseen = []
        return bool(self.unseen)

    def _open_table_part(self, tag: str, own: dict[str, str]) -> None:
        if tag == "table":
            if self.tables:
                self.tables[-1].holds_tables = True
            self.tables.append(OpenTable(own.get("role") in ("presentation", "none")))
        elif self.tables and tag in ("td", "th"):
            self.tables[-1].cells += 1
        spans = (
            (name, re.search(r"\d{1,9}", own.get(name, ""))) for name in ("rowspan", "colspan")
        )
        self._put_table_tag(f"<{tag}{''.join(f' {name}={n[0]}' for name, n in spans if n)}>")

    def _put_table_tag(self, tag: str) -> None:
        self._put(tag)
        if self.tables:
            self.tables[-1].tags.append(len(self.parts) - 1)

    def _close(self, table: OpenTable) -> None:
        frames = table.is_for_layout or table.holds_tables
        if (frames and table.figures < MIN_FIGURES) or (table.cells == 1 and not table.figures):
            for at in table.tags:
                self.parts[at] = "<br>"

    def _put(self, text: str) -> None:
        if (behind := self.getpos()[0] - self.line) > 0:
            self.parts.append("\n" * behind)
            self.line += behind
        self.parts.append(text)
        self.line += text.count("\n")


def _is_hidden(attributes: dict[str, str]) -> bool:
    looks = f"{attributes.get('style', '')} {attributes.get('class', '')}"
    return "hidden" in attributes or HIDING.search(looks) is not None


def _plain_tag(tag: str, slash: str, source: str) -> str:
    """What is no element stays as it is written, for OCR tools leave the `<` of `n2<n1` bare."""
    if tag in KEPT:
        return f"<{slash}{tag}>"
    if tag == "title":
        return f"<{slash}h1>"
    return "<br>" if BLOCK.fullmatch(tag) else "" if INLINE.fullmatch(tag) else source
