"""Telling how far the reading of a file has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = bool | Callable[[str, int, int], None]
"""True shows a bar on a terminal. A function gets the file's name, the pages done and their total,
after each page and several times a second. To cancel the reading, it raises."""


@contextmanager
def reporting(progress: Progress, name: str, total: int) -> Iterator[Callable[[int], object]]:
    """A function that takes the number of pages done."""
    if callable(progress):
        yield lambda done: progress(name, done, total)
    elif progress and sys.stderr and sys.stderr.isatty():
        from tqdm import tqdm

        with tqdm(desc=name, total=total, leave=False, unit="page") as bar:
            yield lambda done: bar.update(done - bar.n)
    else:
        yield lambda done: None
