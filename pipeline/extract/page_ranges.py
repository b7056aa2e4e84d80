"""The pages that a user asks for."""

import re
from collections.abc import Iterable

from gearcat.pipeline.base.errors import InputError

RANGE = re.compile(r"(\d{1,9})(?:\s*([-–])\s*(\d{1,9})?)?")


def choose_pages(pages: str | int | Iterable[int] | None, count: int, name: str) -> list[int]:
    """The chosen pages of a document of `count` pages, in order and each once.

    >>> choose_pages("5-, 1,2-3", 6, "a.pdf")
    [1, 2, 3, 5, 6]
    """
    if pages is None:
        return list(range(1, count + 1))
    if isinstance(pages, str | int):
        spans = [_span(part.strip(), count) for part in str(pages).strip(", ").split(",")]
    else:
        spans = [(page, page) for page in pages]
    for page in (page for span in spans for page in span):
        if not 1 <= page <= count:
            has = "only page 1" if count == 1 else f"pages 1 to {count}"
            raise InputError(f"{name}: there is no page {page}. The file has {has}.")
    return sorted({page for first, last in spans for page in range(first, last + 1)})


def _span(text: str, count: int) -> tuple[int, int]:
    if match := RANGE.fullmatch(text):
        first = int(match[1])
        last = int(match[3]) if match[3] else max(first, count) if match[2] else first
        if first <= last:
            return first, last
    raise InputError(f"cannot read {text!r} as pages. Write them as in 1,3-5 or 10-.")
