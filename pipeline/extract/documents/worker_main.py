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

_allowed_seconds = 0.0


def serve() -> None:
    global _allowed_seconds
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    gc.set_threshold(OBJECTS_A_COLLECTION)
    # Whatever a library prints must stay out of the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    while True:
        try:
            function, args, kwargs, _allowed_seconds = pickle.load(sys.stdin.buffer)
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


def restart_watchdog(factor: float = 1) -> None:
    """End the process unless it answers in time. This works while native code holds the GIL."""
    if _allowed_seconds:
        faulthandler.dump_traceback_later(factor * _allowed_seconds, exit=True)
