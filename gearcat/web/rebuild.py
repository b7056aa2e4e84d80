"""Rebuilding behind the page, which goes on answering from the last good database."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from gearcat import InputError, Workspace
from gearcat.build import rebuild_after_edit


class Decided(NamedTuple):
    """A finding whose line in corrections.csv has come or gone since the database was built."""

    finding: str
    catalog: str
    edition: str
    cell_ids: frozenset[str]
    said: str
    """Empty where the decision was undone."""

    def touches(self, finding: Mapping[str, Any]) -> bool:
        """Whether it is this finding, or one about any of the same figures."""
        shared = finding["catalog"] == self.catalog and self.cell_ids & set(finding["cell_ids"])
        return bool(shared or finding["id"] == self.finding)


@dataclass(eq=False, slots=True)
class _Request:
    catalog: str | None
    decided: Decided | None = None
    failure: str = ""


class Rebuilder:
    """Runs one build at a time. Changes that come in meanwhile share the next one."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._lock = threading.Lock()
        self._requests: list[_Request] = []
        self._thread: threading.Thread | None = None
        self.latest: Decided | None = None
        self.running = False

    @property
    def failure(self) -> str:
        return " ".join(dict.fromkeys(one.failure for one in self._requests if one.failure))

    def request(self, catalog: str | None, decided: Decided | None = None) -> None:
        """Build this catalog, or with None all of them."""
        with self._lock:
            self._requests = [*self._requests, _Request(catalog, decided)]
            self.latest = decided or self.latest
        self.start()

    def start(self) -> None:
        """What has failed is tried again."""
        with self._lock:
            for one in self._requests:
                one.failure = ""
            if not self.running:
                self.running = True
                self._thread = threading.Thread(target=self._run, name="rebuild")
                self._thread.start()

    def wait(self) -> None:
        """Until each build that was asked for has ended or failed."""
        if self._thread:
            self._thread.join()

    def waiting(self) -> list[Decided]:
        return [one.decided for one in self._requests if one.decided]

    def _run(self) -> None:
        while batch := self._next_batch():
            try:
                if catalog := batch[0].catalog:
                    rebuild_after_edit(self._workspace.path, catalog)
                else:
                    self._workspace.build()
            except Exception as error:
                for one in batch:
                    one.failure = str(error) if isinstance(error, InputError) else repr(error)
            else:
                with self._lock:
                    self._requests = [one for one in self._requests if one not in batch]

    def _next_batch(self) -> list[_Request]:
        with self._lock:
            due = [one for one in self._requests if not one.failure]
            self.running = bool(due)
            return [one for one in due if one.catalog == due[0].catalog]
