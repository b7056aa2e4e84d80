"""The bits of HTML, Markdown and LaTeX that OCR tools leave inside a cell or a line."""

import html
import re

from gearcat.pipeline.base.notation import split_marks
from gearcat.pipeline.extract.text.limits import MAX_CELL_CHARACTERS, TextError
from gearcat.pipeline.model.grid import Cell

ATTRIBUTES = r"(?:[\s/][^<>]*)?"
BREAK = re.compile(
    rf"</?(?:br|p|div|h[1-6r]|[uod]l|li|d[td]|pre|blockquote|figure|figcaption|section|article"
    rf"|header|footer|main|nav|html|body|center|col|colgroup|!doctype){ATTRIBUTES}>",
    re.I,
)
STYLE = re.compile(
    rf"</?(?:b|strong|i|em|u|a|span|font|small|big|code|nobr|mark|ins|math|o:p){ATTRIBUTES}>", re.I
)
PICTURE = re.compile(rf"<img{ATTRIBUTES}>|!\[[^\[\]]*\]\([^()]*\)", re.I)
LINK = re.compile(r"\[([^\[\]]+)\]\((?:https?:|[./#]|[\w/-]+\.[a-z]{2})[^()]*\)|`([^`]+)`")
FOOTNOTE = re.compile(r"\[\^(\d{1,2}|[a-z])\]")
STRUCK = re.compile(rf"</?(?:s|del|strike){ATTRIBUTES}>", re.I)
STRUCK_OUT = "~~"
"""Around a figure that is struck out, so that it never reads as a number."""
RAISED = re.compile(
    rf"<sup{ATTRIBUTES}>([^<>]*)</sup>|\$ ?(?:\{{ ?\}})?\^\{{([^{{}}]*)\}} ?\$", re.I
)
LOWERED = re.compile(rf"<sub{ATTRIBUTES}>([^<>]*)</sub>", re.I)
BOLD_TAG = re.compile(rf"\s*(?:<(?:p|span|div){ATTRIBUTES}>\s*)*<(?:b|strong){ATTRIBUTES}>", re.I)
STARRED = re.compile(r"(?<![^\s>])\*\*(?=[^\s*])(.{1,300}?)(?<=[^\s\\])\*\*")
SLANTED = re.compile(r"\*(\w[^*]*)(?<=[^\s\\])\*")
INLINE_MATH = re.compile(r"\\\( ?(.{1,300}?) ?\\\)")
ESCAPED = re.compile(r"\\([-+.#|<>~!])")
ONE_MARK = re.compile(r"\(?(?:\d{1,2}|[a-z])\)|\[\d{1,2}\]|\d{1,2}|[a-z]|[*†‡§]+", re.I)
MARKS = re.compile(rf"(?:(?>{ONE_MARK.pattern})(?:[,; ]+|(?<=\))|$))+", re.I)
BEFORE_POWER = re.compile(r"(?:(?<![^\W\d])(?:[kcdm]?m|in|ft|s|kgm|[кcсдм]?м|[GW][DR])|[x×·] ?10)$")
SUPERSCRIPTS = str.maketrans("0123456789-–−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻")
INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff\xad"))
MARKUP = re.compile(r"[<&*$`\[\\!\u200b\u200e\u200f\ufeff\xad]")


def read_cell(source: str, row: int, col: int, line: int, spans: tuple[int, int] = (1, 1)) -> Cell:
    r"""A cell from its source, with its footnote marks apart.

    >>> cell = read_cell("<b>1&nbsp;450</b><sup>2)</sup>", 0, 0, line=7)
    >>> cell.text, cell.marks, cell.bold
    ('1 450', ('2)',), True)
    >>> read_cell("n<sub>1</sub><br>min<sup>-1</sup>", 0, 0, line=7).text
    'n1\nmin⁻¹'
    """
    text, raised, bold = " ".join(source.split()), list[str](), False
    if "<" in text or "![" in text:
        text = " ".join(PICTURE.sub(" ", text).split())
    if len(text) > MAX_CELL_CHARACTERS:
        raise TextError(
            f"line {line}: a cell of over {MAX_CELL_CHARACTERS:,} characters. Is this OCR text?"
        )
    if MARKUP.search(text):
        bold = bool(BOLD_TAG.match(text) or STARRED.match(text.lstrip()))
        text = "\n".join(_lines(text, raised))
    text, marks = split_marks(text)
    return Cell(row, col, text, *spans, marks=(*marks, *raised), line=line, bold=bold)


def plain_cell(source: str, row: int, col: int, line: int) -> Cell:
    """A spreadsheet's cell, in which `<` and `*` are no markup."""
    lines = (" ".join(part.split()) for part in source.translate(INVISIBLE).splitlines())
    text, marks = split_marks("\n".join(filter(None, lines)))
    return Cell(row, col, text, marks=marks, line=line)


def prose(line: str) -> list[str]:
    """The words of a line outside any table. Its tags may break it into several."""
    parts = _lines(PICTURE.sub(" ", line)[-MAX_CELL_CHARACTERS:], None)
    return [words for part in parts if (words := part.strip(" #*-_").replace("**", "").strip())]


def _lines(text: str, marks: list[str] | None) -> list[str]:
    """Raised footnote marks go into `marks`, or without it stay in the text."""
    text = STRUCK.sub(STRUCK_OUT, FOOTNOTE.sub(r"<sup>\1</sup>", LINK.sub(r"\1\2", text)))
    text = STARRED.sub(r"\1", INLINE_MATH.sub(r"$\1$", STYLE.sub("", text)))
    if slanted := SLANTED.fullmatch(text):
        text = slanted[1]
    text = LOWERED.sub(_lowered, RAISED.sub(lambda found: _raised(found, marks), text))
    lines = (_unescaped(line).split() for line in BREAK.split(text))
    return [" ".join(words) for words in lines if words]


def _unescaped(text: str) -> str:
    # An entity of thousands of digits is more than Python will convert.
    text = re.sub(r"&(?=#\w{10})", "&amp;", ESCAPED.sub(r"\1", text))
    return html.unescape(text).translate(INVISIBLE)


def _lowered(found: re.Match[str]) -> str:
    after_digit = found.string[: found.start()][-1:].isdigit()
    return f"_{found[1]}" if after_digit and found[1][:1].isdigit() else found[1]


def _raised(found: re.Match[str], marks: list[str] | None) -> str:
    """What stays of raised text. It must never run into a figure as one more digit."""
    text = _unescaped(found[1] or found[2] or "").replace("\\", "").strip()
    before = found.string[max(0, found.start() - 8) : found.start()].rstrip()
    is_number = re.fullmatch(r"[-–−]?\d+", text) is not None
    is_power = is_number and BEFORE_POWER.search(before) is not None
    if marks is not None and MARKS.fullmatch(text) and not is_power:
        marks += ONE_MARK.findall(text)
        return " "
    return text.translate(SUPERSCRIPTS) if is_number else f" {text}"
