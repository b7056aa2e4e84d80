"""Adding a catalog behind the page, which shows how far it has come and can cancel it."""

import logging
import secrets
import threading
from collections.abc import Collection

from gearcat import InputError, Workspace
from gearcat.editions.add import Added
from gearcat.web.uploads import Upload

LOG = logging.getLogger("gearcat")


class _Cancelled(Exception):
    pass


class Adding:
    def __init__(
        self,
        workspace: Workspace,
        upload: Upload,
        catalog: str,
        edition: str,
        ticked: Collection[str],
    ) -> None:
        """`ticked` may hold `protected`, and `keep` for an edition that is to be taught first."""
        self.ticked = ticked
        self.id = secrets.token_hex(8)
        self.file_name, self.catalog, self.edition = upload.path.name, catalog, edition
        self.pages_done = self.pages = 0
        self.added: Added | None = None
        self.fault = ""
        self.cancelled = False
        self._thread = threading.Thread(target=self._run, args=(workspace, upload), name="add")
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def cancel(self) -> None:
        self.cancelled = True

    def wait(self) -> None:
        self._thread.join()

    def _progress(self, file_name: str, done: int, total: int) -> None:
        if self.cancelled:
            raise _Cancelled
        if file_name == self.file_name:  # The earlier editions are read again too.
            self.pages_done, self.pages = max(done, self.pages_done), total

    def _run(self, workspace: Workspace, upload: Upload) -> None:
        try:
            self.added = workspace.add(
                upload.path,
                self.catalog,
                self.edition,
                build="keep" not in self.ticked,
                ignore_permissions="protected" in self.ticked,
                progress=self._progress,
            )
            if "keep" in self.ticked:
                workspace.extract(self.catalog)
        except _Cancelled:
            pass
        except (InputError, OSError) as error:
            self.fault = upload.explained(error)
        except Exception:
            LOG.exception(f"Adding {self.file_name} failed.")
            self.fault = "Internal error. Report what the terminal of `gearcat serve` prints."
        finally:
            upload.discard()
