"""A worker made by a fork, which spares it starting Python again: a fifth of a short command.

Only a process that is wholly ours may be forked, since the copy closes every file that it inherits.
"""

import gc
import os
import signal
import sys
import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from gearcat.pipeline.extract.documents.worker_main import serve

FAILED_STATUS = 70


def can_fork() -> bool:
    """Other systems' libraries forbid it. So do threads, and numpy starts some of its own."""
    return (
        sys.platform == "linux"
        and threading.active_count() == 1
        and Path("/proc/self/fd").is_dir()
        and "numpy" not in sys.modules
        and None not in (sys.__stdin__, sys.__stdout__, sys.__stderr__)
    )


class Forked:
    """The part of `subprocess.Popen` that a worker uses."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        (its_input, requests), (answers, its_output) = os.pipe(), os.pipe()
        self.pid = os.fork()
        if not self.pid:
            _become_worker(its_input, its_output, environment)
        os.close(its_input)
        os.close(its_output)
        self.stdin, self.stdout = os.fdopen(requests, "wb"), os.fdopen(answers, "rb")
        self._status: int | None = None

    def poll(self) -> int | None:
        if self._status is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            self._status = os.waitstatus_to_exitcode(status) if pid else None
        return self._status

    def wait(self) -> int:
        if self._status is None:
            self._status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        return self._status

    def kill(self) -> None:
        if self._status is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)


def _become_worker(requests: int, answers: int, environment: Mapping[str, str]) -> NoReturn:
    try:
        for number, own in enumerate((requests, answers, os.open(os.devnull, os.O_WRONLY))):
            os.dup2(own, number)
        # A worker that held the parent's end of a pipe would outlive the parent.
        os.closerange(3, max(int(path.name) for path in Path("/proc/self/fd").iterdir()) + 1)
        os.environ.update(environment)
        gc.freeze()
        gc.enable()
        serve()
    finally:
        os._exit(FAILED_STATUS)
