"""Rebuilding behind the page, which goes on answering from the last good database."""

import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

from gearcat import InputError, Workspace


class Decided(NamedTuple):
    """A finding that has its line in corrections.csv, but is still open in the database."""

    finding: str
    catalog: str
    edition: str
    cell_ids: frozenset[str]
    said: str

    def touches(self, finding: Mapping[str, Any]) -> bool:
        """Whether it is this finding, or one about any of the same figures."""
        shared = finding["catalog"] == self.catalog and self.cell_ids & set(finding["cell_ids"])
        return bool(shared or finding["id"] == self.finding)


class Rebuilder:
    """Runs one build at a time. Decisions that come in meanwhile share the next one."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._lock = threading.Lock()
        self._waiting: list[Decided] = []
        self._thread: threading.Thread | None = None
        self.latest: Decided | None = None
        self.running = False
        self.failure = ""

    def add(self, decided: Decided) -> None:
        with self._lock:
            self._waiting = [*self._waiting, decided]
            self.latest = decided
        self.start()

    def start(self) -> None:
        with self._lock:
            if not self.running:
                self.running, self.failure = True, ""
                self._thread = threading.Thread(target=self._run, name="rebuild")
                self._thread.start()

    def wait(self) -> None:
        """Until the database has every decision, or a build has failed."""
        if self._thread:
            self._thread.join()

    def waiting(self) -> list[Decided]:
        return self._waiting

    def _run(self) -> None:
        while batch := self._next_batch():
            catalog = batch[0].catalog
            try:
                self._workspace.build(catalog)
            except Exception as error:
                with self._lock:
                    self.running = False
                    self.failure = str(error) if isinstance(error, InputError) else repr(error)
                return
            with self._lock:
                self._waiting = [decided for decided in self._waiting if decided not in batch]

    def _next_batch(self) -> list[Decided]:
        with self._lock:
            self.running = bool(self._waiting)
            return [one for one in self._waiting if one.catalog == self._waiting[0].catalog]
