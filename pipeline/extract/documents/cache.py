"""Results kept by content in the user's cache folder. A fault here only costs time."""

import hashlib
import os
import sys
import time
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from gearcat.pipeline.base.files import write_atomic

PIPELINE = Path(__file__).parents[2]
KINDS = ("pages", "ocr")
ENTRY = f"*{'[0-9a-f]' * 64}*"
"""It also matches the half-written file that a kill leaves."""
UNUSED_DAYS = 90
DAY_SECONDS = 86_400


def cache_folder() -> Path:
    if chosen := os.environ.get("GEARCAT_CACHE"):
        return Path(chosen).absolute()
    variable, usual = {
        "win32": ("LOCALAPPDATA", "~/AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "~/Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", "~/.cache"))
    # Path.expanduser raises for an account that has no home.
    return Path(os.environ.get(variable) or os.path.expanduser(usual), "gearcat").absolute()  # noqa: PTH111


@cache
def code_version(patterns: tuple[str, ...], libraries: tuple[str, ...]) -> str:
    """A digest of our own source files and of the versions of the libraries that they use."""
    from importlib.metadata import version  # A run that reads only text is spared this import.

    digest = hashlib.sha256(" ".join(map(version, libraries)).encode())
    for pattern in patterns:
        for path in sorted(PIPELINE.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


class PageCache:
    """One kind of result, made by one version of the code. With no folder it keeps nothing."""

    def __init__(self, folder: Path | None, kind: str, version: str) -> None:
        self.folder = folder / kind if folder else None
        self.version = version

    def get(self, key: str) -> bytes | None:
        if not self.folder:
            return None
        path = self.folder / self._name(key)
        try:
            data = zlib.decompress(path.read_bytes())  # Its checksum shows any damage.
        except (OSError, zlib.error):
            return None
        with suppress(OSError):
            os.utime(path)
        return data

    def put(self, key: str, data: bytes) -> None:
        if self.folder:
            with suppress(OSError):
                self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                write_atomic(self.folder / self._name(key), zlib.compress(data, 1))

    def _name(self, key: str) -> str:
        return hashlib.sha256(f"{self.version} {key}".encode()).hexdigest()


def prune(folder: Path) -> None:
    """Once a day, drop the entries that have long gone unused."""
    stamp, now = folder / "pruned", time.time()
    with suppress(OSError):
        if stamp.exists() and now - stamp.stat().st_mtime < DAY_SECONDS:
            return
        stamp.touch()
        for path in (path for kind in KINDS for path in (folder / kind).glob(ENTRY)):
            if now - path.stat().st_mtime > UNUSED_DAYS * DAY_SECONDS:
                path.unlink()
