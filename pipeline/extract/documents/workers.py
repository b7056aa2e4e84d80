"""Processes that do the reading, so that a page which crashes or hangs costs only itself.

They are plain subprocesses or forks. Those of `multiprocessing` would run the user's script again.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import ParamSpec, TypeVar, cast

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.forked import Forked, can_fork
from gearcat.pipeline.extract.documents.limits import page_megabytes, page_seconds
from gearcat.pipeline.extract.documents.memory_guard import MemoryGuard, Process

P = ParamSpec("P")
T = TypeVar("T")

WATCHDOG_STATUS = 1
ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "ORT_DISABLE_TELEMETRY": "1",
}


class ReaderError(Exception):
    """The reader crashed, hung or met something it did not expect."""


class Worker:
    """One process, started on first use and again after it dies."""

    def __init__(self) -> None:
        self.process: Process | None = None
        self.cancelled = False

    def call(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Run a module's function in the process. Raises InputError or ReaderError."""
        seconds, megabytes, started = page_seconds(), page_megabytes(), time.monotonic()
        process = self.start()
        assert process.stdin and process.stdout
        guard = MemoryGuard(process, megabytes)
        try:
            # Sent first, since starting the guard waits for the threads that unpack other pages.
            process.stdin.write(pickle.dumps((function, args, kwargs, seconds)))
            process.stdin.flush()
            with guard:
                outcome, value = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            cause = _cause(self.stop(), time.monotonic() - started, seconds)
            raise ReaderError(guard.verdict or cause) from None
        except BaseException:
            self.stop()  # Its answer would reach the next caller.
            raise
        if guard.verdict:  # It was ended just as it answered.
            self.stop()
        if outcome != "done":
            raise (InputError if outcome == "refused" else ReaderError)(value)
        return cast(T, value)

    def cancel(self) -> None:
        """End the call that another thread is waiting for, and refuse any more."""
        self.cancelled = True
        if process := self.process:
            process.kill()

    def stop(self) -> int:
        """End the process, and return its exit status."""
        process, self.process = self.process, None
        if not process:
            return 0
        for pipe in filter(None, (process.stdin, process.stdout)):
            with suppress(OSError):
                pipe.close()
        process.kill()
        return process.wait()

    def start(self) -> Process:
        """The running process. This does not wait until it is ready."""
        if self.cancelled:
            raise ReaderError("the reading was cancelled")
        if self.process and self.process.poll() is None:
            return self.process
        self.stop()
        if _forking and can_fork():
            self.process = Forked(ENVIRONMENT)
            return self.process
        # -P keeps the current folder, which may be a stranger's workspace, off the import path.
        paths = [*filter(None, map(str, sys.path)), str(Path(__file__).parents[4])]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__package__}.worker_main import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | ENVIRONMENT | {"PYTHONPATH": os.pathsep.join(paths)},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        return self.process


def _cause(status: int, elapsed: float, allowed: float) -> str:
    if status == WATCHDOG_STATUS and elapsed >= allowed:
        return (
            f"the reader hung, and was stopped after {elapsed:.0f} s."
            " GEARCAT_PAGE_SECONDS allows more time"
        )
    how = f"signal {-status}" if status < 0 else f"status {status}"
    return f"the reader crashed ({how}). Saving the file anew from a viewer may mend it"


_idle: list[Worker] = []
_lock = threading.Lock()
_forking = False


def allow_forking() -> None:
    """For a command, which has its process to itself."""
    global _forking
    _forking = True


@contextmanager
def borrowed(count: int = 1) -> Iterator[list[Worker]]:
    """Workers for one job. They are kept for the next, which saves loading the libraries."""
    with _lock:
        workers = [_idle.pop() if _idle else Worker() for _ in range(count)]
    try:
        yield workers
    finally:
        for worker in workers:
            if worker.cancelled:
                worker.stop()
        with _lock:
            _idle.extend(worker for worker in reversed(workers) if worker.process)


@atexit.register
def stop_idle() -> None:
    with _lock:
        while _idle:
            _idle.pop().stop()


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


if hasattr(os, "register_at_fork"):
    # A forked child must not talk down its parent's pipes.
    os.register_at_fork(after_in_child=_idle.clear)
