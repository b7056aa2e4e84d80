"""A limit on a worker's memory, kept from outside it.

The systems' own limits would not do: two of the three lack them, and under one a library dies
without saying why.
"""

import subprocess
import threading
from contextlib import suppress

from gearcat.pipeline.extract.documents.forked import Forked

Process = subprocess.Popen[bytes] | Forked

POLL_SECONDS = 0.05
MEGABYTE = 1_000_000


class MemoryGuard:
    """While it is entered, it ends the process if that holds more than the limit."""

    def __init__(self, process: Process, megabytes: float) -> None:
        self.process, self.megabytes = process, megabytes
        self.verdict = ""
        """Why the process was ended, if it was."""
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)

    def __enter__(self) -> None:
        self._thread.start()

    def __exit__(self, *_: object) -> None:
        self._done.set()
        self._thread.join()

    def _watch(self) -> None:
        if self._done.wait(POLL_SECONDS):
            return
        import psutil  # A run of quick pages is spared this import.

        with suppress(psutil.Error):
            watched = [psutil.Process(self.process.pid)]
            # There a virtual environment's python.exe only starts the real one.
            watched += watched[0].children() if psutil.WINDOWS else []
            while sum(each.memory_info().rss for each in watched) <= self.megabytes * MEGABYTE:
                if self._done.wait(POLL_SECONDS):
                    return
            self.verdict = (
                f"the page takes more than the limit of {self.megabytes:,.0f} MB of memory."
                " Scan or export it at 300 dpi, or allow more with GEARCAT_PAGE_MB"
            )
            self.process.kill()
