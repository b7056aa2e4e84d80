"""What a build gives a second core to do: some of its catalogs, or with just one, the imports."""

import logging
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from logging.handlers import BufferingHandler
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.stages import staleness

LOG = logging.getLogger("gearcat")
SHARED_BYTES = 30_000
"""A catalog with less in raw/ is built before a second process has started."""


@contextmanager
def second_core(root: Path, names: Sequence[str]) -> Iterator[Callable[[str], None]]:
    """Gives what to call before each catalog is refreshed. It waits, if the other has taken it."""
    due = [name for name in names if _is_due(root, name)]
    if not due:
        yield lambda _: None
        return
    from gearcat.pipeline.extract.documents.workers import core_count
    from gearcat.pipeline.validate.second_process import FAILURES, SecondProcess, pandera_aside

    # The two work towards each other, from either end of the list.
    shared = [name for name in reversed(due[1:]) if _is_worth_sharing(root, name)]
    if core_count() < 2 or not shared:
        alone = core_count() < 2 or "pandera" in sys.modules
        with nullcontext() if alone else pandera_aside():
            yield lambda _: None
        return
    process = SecondProcess()
    jobs = {name: process.submit(_refresh, root.resolve(), name) for name in shared}

    def wait_for(name: str) -> None:
        if name in jobs and not jobs[name].cancel():
            with suppress(*FAILURES):
                for warning in jobs[name].result():
                    LOG.warning(warning)

    try:
        yield wait_for
    finally:
        process.end()


def _is_due(root: Path, catalog: str) -> bool:
    with suppress(InputError, OSError):
        return bool(staleness.due(root, catalog))
    return False


def _is_worth_sharing(root: Path, catalog: str) -> bool:
    """The reader of pages uses every core itself."""
    files = [file for file in staleness.raw_files(root, catalog) if file.is_file()]
    has_pages = any(staleness.has_pages(file.name) for file in files)
    return not has_pages and sum(file.stat().st_size for file in files) >= SHARED_BYTES


def _refresh(root: Path, catalog: str) -> list[str]:
    """Gives its warnings, which this process cannot show."""
    from gearcat.pipeline.stages.catalog import validate_catalog

    kept = BufferingHandler(sys.maxsize)
    LOG.addHandler(kept)
    try:
        with suppress(InputError):
            validate_catalog(root, catalog)
        return [record.getMessage() for record in kept.buffer]
    finally:
        LOG.removeHandler(kept)
