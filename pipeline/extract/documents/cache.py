"""Results kept by content in the user's cache folder. A fault here only costs time."""

import hashlib
import os
import re
import time
import zlib
from contextlib import suppress
from pathlib import Path

from gearcat.pipeline.base.code_version import code_version as code_version
from gearcat.pipeline.base.files import write_atomic

KINDS = ("pages", "ocr")
ENTRY = re.compile(r"[0-9a-f]{64}")
LEFTOVER = re.compile(r"\.(?:[0-9a-f]{64}\.)?\d+-\d+\.tmp")
"""The half-written file that a kill leaves."""
LEFTOVER_SECONDS = 600
"""A younger one may belong to a run that is still writing it."""
UNUSED_DAYS = 90
DAY_SECONDS = 86_400
LIMIT_MB = 500
MANY_FILES, REST_SECONDS = 2000, 600
"""To look through so many takes as long as to read a page, so it is not done for each file."""


def cache_folder() -> Path:
    if chosen := os.environ.get("GEARCAT_CACHE"):
        return Path(chosen).absolute()
    from platformdirs import user_cache_dir

    return Path(user_cache_dir("gearcat", appauthor=False, opinion=False)).absolute()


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
    """Drop what kills left, what has long gone unused, and the least used beyond the limit."""
    now, room, stamp = time.time(), _limit_bytes(), folder / "pruned"
    with suppress(OSError):
        if 0 <= now - stamp.stat().st_mtime < REST_SECONDS:
            return
    files = sorted(_files(folder), reverse=True)
    if len(files) > MANY_FILES:
        with suppress(OSError):
            stamp.touch()
    for used, size, path in files:
        if ENTRY.fullmatch(path.name):
            room -= size
            spent = room < 0 or now - used > UNUSED_DAYS * DAY_SECONDS
        else:
            spent = bool(LEFTOVER.fullmatch(path.name)) and now - used > LEFTOVER_SECONDS
        if spent:
            with suppress(OSError):
                path.unlink()


def _files(folder: Path) -> list[tuple[float, int, Path]]:
    """Each with its last use and its size. Another run may be pruning too."""
    found = []
    for kind in KINDS:
        with suppress(OSError):
            for path in (folder / kind).iterdir():
                with suppress(OSError):
                    status = path.stat()
                    found.append((status.st_mtime, status.st_size, path))
    return found


def _limit_bytes() -> float:
    try:
        return float(os.environ.get("GEARCAT_CACHE_MB", LIMIT_MB)) * 1e6
    except ValueError:
        return LIMIT_MB * 1e6
