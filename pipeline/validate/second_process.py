"""A process that takes work off a build, so that the build uses a second core."""

import importlib
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TypeVar

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.workers import ReaderError, Worker

T = TypeVar("T")
FAILURES = (ReaderError, InputError, OSError)
"""After these the build does the work itself, and so meets the fault where it can be told."""


class SecondProcess:
    """It runs functions of modules, in the order in which they are given."""

    def __init__(self) -> None:
        self._worker, self._thread = Worker(), ThreadPoolExecutor(1)

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        return self._thread.submit(self._worker.call, function, *arguments)

    def end(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)
        self._worker.cancel()
        self._thread.shutdown()
        self._worker.stop()


_with_pandera: ContextVar[SecondProcess | None] = ContextVar("with_pandera", default=None)


@contextmanager
def pandera_aside() -> Iterator[None]:
    """pandas and pandera take as long to import as the rules to run. Have both done at once."""
    process = SecondProcess()
    process.submit(_import, f"{__package__}.schemas")
    token = _with_pandera.set(process)
    try:
        yield
    finally:
        _with_pandera.reset(token)
        process.end()


def where_pandera_is(function: Callable[..., T], *arguments: object) -> T:
    if process := _with_pandera.get():
        with suppress(*FAILURES):
            return process.submit(function, *arguments).result()
    return function(*arguments)


def _import(module: str) -> None:
    importlib.import_module(module)
