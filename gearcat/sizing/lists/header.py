"""Finding a drive list's header, which may have groups above it and units below."""

import re
from collections.abc import Callable
from typing import NamedTuple

from gearcat.sizing.lists.headings import ideas_of, is_heading, is_sizing, is_unit, read_heading
from gearcat.sizing.lists.vocabulary import is_filled, text_of
from gearcat.sizing.lists.worksheets import Worksheet

HEADER_SEARCH_ROWS = 30
MAX_HEADER_ROWS = 4
NO_GROUP = {"?", "plain", "other", "clerical", "operating", "gearbox", "machine", "site"}
"""A group with only these ideas does not change what the headings under it mean."""


class Title(NamedTuple):
    """The heading of one column."""

    shown: str
    """Its cells from the top down, with the unit in brackets."""
    ways: tuple[str, ...]
    """The ways to read it, the fullest first."""


class Header(NamedTuple):
    rows: range
    main: int
    """The row that has most of the words."""
    titles: list[Title]


def find_header(sheet: Worksheet, is_given: Callable[[str], bool]) -> Header | None:
    """`is_given` tells the headings that the user has explained."""
    top = slice(HEADER_SEARCH_ROWS + MAX_HEADER_ROWS)
    written, rows = (
        [[text_of(cell) if is_filled(cell) else "" for cell in row] for row in own[top]]
        for own in (sheet.written, sheet.rows)
    )
    scores = [_score(row, is_given) for row in written[:HEADER_SEARCH_ROWS]]
    if not scores or max(scores) <= 0:
        return None
    first = last = scores.index(max(scores))
    while last - first + 1 < MAX_HEADER_ROWS and last + 1 < len(rows):
        if not _continues(written[last + 1]):
            break
        last += 1
    while last - first + 1 < MAX_HEADER_ROWS and first and _stands_over(written[first - 1]):
        first -= 1
    span = range(first, last + 1)
    main = max(span, key=lambda r: sum(bool(text) and not is_unit(text) for text in written[r]))
    width = max(len(rows[r]) for r in span)
    return Header(span, main, _titles([rows[r] + [""] * (width - len(rows[r])) for r in span]))


def _score(row: list[str], is_given: Callable[[str], bool]) -> int:
    named = [text for text in row if text and (is_given(text) or is_heading(text))]
    return len(named) + sum(map(is_sizing, named)) - 2 * sum(map(_is_number, row))


def _is_number(text: str) -> bool:
    return bool(re.match(r"[-+−]?\d", text)) and not is_unit(text)


def _continues(row: list[str]) -> bool:
    """A row of units, or of the headings in another language or under their groups."""
    texts = list(filter(None, row))
    if any(map(_is_number, texts)):
        return False
    known = list(filter(is_heading, texts))
    return any(map(is_unit, texts)) or (2 * len(known) >= len(texts) and any(map(is_sizing, known)))


def _stands_over(row: list[str]) -> bool:
    """A row of groups or headings, and no title."""
    texts = list(filter(None, row))
    if not texts or any(map(_is_number, texts)) or (len(texts) == 1 and row[0]):
        return False
    ideas = [ideas_of(text) for text in texts if is_heading(text)]
    return 2 * len(ideas) >= len(texts) and any(own - {"clerical", "other"} for own in ideas)


def _titles(rows: list[list[str]]) -> list[Title]:
    titles, group = [], ""
    for cells in zip(*rows, strict=True):
        own = list(dict.fromkeys(filter(None, cells)))
        ways = [_joined(own)]
        if cells[0]:
            group = cells[0] if len(own) > 1 else ""
            below = read_heading(_joined(own[1:]))
            if ideas_of(group) <= NO_GROUP and below and not (below.guess and is_sizing(own[-1])):
                ways.append(_joined(own[1:]))
        elif own and group:
            # CSV has no merged cells, so the group to the left may reach this far, or may not.
            alone = read_heading(ways[0])
            ways.insert(int(bool(alone and not alone.guess)), _joined([group, *own]))
        titles.append(Title(_joined(own), tuple(ways)))
    return titles


def _joined(cells: list[str]) -> str:
    """In a row of its own, even an unknown short word is a unit."""
    if len(cells) > 1 and cells[-1][0] not in "([":
        last = cells[-1]
        if is_unit(last) or (len(last) <= 5 and not is_heading(last)):
            return " ".join([*cells[:-1], f"({last})"])
    return " ".join(cells)
