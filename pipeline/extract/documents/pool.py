"""Several workers on one file, each taking the next page as it becomes free."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from queue import Empty, LifoQueue, SimpleQueue
from typing import TypeVar

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents import tasks
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.extract.documents.workers import ReaderError, Worker, borrowed

T = TypeVar("T")

WAITING_SECONDS = 0.25


@contextmanager
def crew(count: int = 1) -> Iterator[list[Worker]]:
    """Workers that let go of their file at the end."""
    with borrowed(count) as workers:
        try:
            yield workers
        finally:
            for worker in workers:
                if worker.process:
                    with suppress(ReaderError):
                        worker.call(tasks.close)


@contextmanager
def naming(source: Source, page: int | None = None) -> Iterator[None]:
    """Put the file and page before the message of a worker's fault."""
    try:
        yield
    except (InputError, ReaderError) as error:
        where = f"{source.name}, page {page}" if page else source.name
        raise InputError(f"{where}: {sentence(error)}") from None


def sentence(error: Exception) -> str:
    return str(error).rstrip(".") + "."


def each_page(
    workers: list[Worker],
    pages: list[int],
    work: Callable[[Worker, int], T],
    waiting: Callable[[], object] = lambda: None,
) -> Generator[tuple[int, T | InputError | ReaderError]]:
    """Each page with its result or its fault, in the order in which they end.

    `waiting` is called several times a second. What it raises ends the pages that are under way.
    """
    free: LifoQueue[Worker] = LifoQueue()
    for worker in reversed(workers):
        free.put(worker)

    def attempt(page: int) -> tuple[int, T | InputError | ReaderError]:
        worker = free.get()
        try:
            return page, work(worker, page)
        except (InputError, ReaderError) as error:
            return page, error
        finally:
            free.put(worker)

    ended: SimpleQueue[Future[tuple[int, T | InputError | ReaderError]]] = SimpleQueue()
    with ThreadPoolExecutor(len(workers)) as threads:
        try:
            futures = [threads.submit(attempt, page) for page in pages]
            for future in futures:
                future.add_done_callback(ended.put)
            for _ in futures:
                yield _next(ended, waiting).result()
        except BaseException:
            for worker in workers:
                worker.cancel()
            threads.shutdown(cancel_futures=True)
            raise


def _next(queue: SimpleQueue[T], waiting: Callable[[], object]) -> T:
    while True:
        waiting()
        with suppress(Empty):
            return queue.get(timeout=WAITING_SECONDS)
