"""Sharing the rows of a long list among the processor's cores."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import TypeVar

Row = TypeVar("Row")
Result = TypeVar("Result")
LEAST_SHARE = 100
"""Fewer rows are answered before another process has read its figures."""


def cores_for(rows: int) -> int:
    """One where a process cannot safely fork. A new one would have to shortlist again."""
    if sys.platform != "linux":
        return 1
    return max(1, min(len(os.sched_getaffinity(0)), rows // LEAST_SHARE))


def shared_out(
    work: Callable[[Sequence[Row]], Iterable[Result]], rows: Sequence[Row], cores: int
) -> Iterator[Result]:
    """The results in the order of the rows. This process takes the first share itself.

    It also takes over from one that fails, so that an error is raised here, after the rows
    before it.
    """
    own, *others = (
        rows[len(rows) * place // cores : len(rows) * (place + 1) // cores]
        for place in range(cores)
    )
    with ExitStack() as running:
        waits = [running.enter_context(_forked(work, share)) for share in others]
        yield from work(own)
        for share, results in zip(others, waits, strict=True):
            yield from results() or work(share)


@contextmanager
def _forked(
    work: Callable[[Sequence[Row]], Iterable[Result]], share: Sequence[Row]
) -> Iterator[Callable[[], list[Result] | None]]:
    """Gives the function that waits for the results, or for None if the process has failed."""
    inlet, outlet = os.pipe()
    with os.fdopen(inlet, "rb") as reading:
        with os.fdopen(outlet, "wb") as writing:
            try:
                child = os.fork()
            except OSError:
                child = None
            if child == 0:
                try:
                    reading.close()  # So that it ends if nobody is left to read.
                    pickle.dump(list(work(share)), writing)
                    writing.close()
                finally:
                    os._exit(0)

        def results() -> list[Result] | None:
            try:
                return list(pickle.load(reading))
            except (EOFError, pickle.UnpicklingError):
                return None

        try:
            yield results
        finally:
            if child:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
