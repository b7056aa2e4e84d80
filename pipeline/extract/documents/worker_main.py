"""The inside of a worker process: call what the parent sends, under a watchdog."""

import faulthandler
import gc
import os
import pickle
import signal
import sys

from gearcat.pipeline.base.errors import InputError

OBJECTS_A_COLLECTION = 100_000
"""A page makes many objects and few cycles, so the collector is run seldom."""
M_TRIM_THRESHOLD, M_MMAP_THRESHOLD = -1, -3

_allowed_seconds = 0.0


def serve() -> None:
    global _allowed_seconds
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    gc.set_threshold(OBJECTS_A_COLLECTION)
    _keep_freed_memory()
    # Whatever a library prints must stay out of the answers.
    requests, answers = os.fdopen(0, "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    while True:
        try:
            function, args, kwargs, _allowed_seconds = pickle.load(requests)
        except EOFError:
            return
        restart_watchdog()
        try:
            answer = "done", function(*args, **kwargs)
        except InputError as error:
            answer = "refused", str(error)
        except Exception as error:
            answer = "failed", f"the reader failed ({type(error).__name__}: {error})"
        faulthandler.cancel_dump_traceback_later()
        answers.write(pickle.dumps(answer))
        answers.flush()


def _keep_freed_memory() -> None:
    """glibc would give each picture of a page back to the system, and fault the next in anew."""
    if sys.platform == "linux":
        import ctypes

        if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
            mallopt(M_MMAP_THRESHOLD, 32_000_000)
            mallopt(M_TRIM_THRESHOLD, 128_000_000)


def restart_watchdog(factor: float = 1) -> None:
    """End the process unless it answers in time. This works while native code holds the GIL."""
    if _allowed_seconds:
        faulthandler.dump_traceback_later(factor * _allowed_seconds, exit=True)
