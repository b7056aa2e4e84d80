"""The words of headings and cells, from the two TOML files beside this one."""

import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from gearcat.selection.machines.lexicon import Lexicon, fold, listed_words

DASHES = "-–—−_"
CELLS_KEPT = 4096
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


@cache
def data(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text("utf-8"))


@cache
def heading_words() -> Lexicon:
    return Lexicon(data("headings")["words"], data("headings")["fillers"])


@cache
def cell_words(table: str) -> Lexicon:
    return Lexicon(data("cells")[table], data("cells")["fillers"])


@cache
def _marks() -> dict[str, str]:
    marks = data("cells")["marks"]
    return {fold(word): mark for mark, words in marks.items() for word in listed_words(words)}


def text_of(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = "" if cell is None else str(cell)
    return " ".join((text if text.isascii() else text.translate(FULL_WIDTH)).split())


def mark_of(cell: Any) -> str | None:
    """What a cell says as a whole, if it is one of the marks or is empty.

    >>> [mark_of(cell) for cell in (" – ", "T.B.D.", "(idem)", "Nein", 45)]
    ['not_given', 'open', 'ditto', 'no', None]
    """
    return _mark(text_of(cell))


@lru_cache(CELLS_KEPT)
def _mark(cell: str) -> str | None:
    text = cell.strip("()[]")
    return _marks().get(fold(text)) if text.strip(DASHES) else "not_given"


def is_filled(cell: Any) -> bool:
    return mark_of(cell) != "not_given"
