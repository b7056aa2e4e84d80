"""The hashes of a workspace's files. A large file is read again only once it has been touched."""

import hashlib
import json
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from gearcat.pipeline.base.files import sha256

REMEMBERED_BYTES = 64_000
SETTLED_NS = 2_000_000_000
"""The coarsest clock of a file system. A file as young as this may change and keep its times."""


def file_hash(root: Path, path: Path) -> str:
    """SHA-256, or an empty text if there is no such file."""
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return ""
    if status.st_size < REMEMBERED_BYTES:
        return sha256(path) if path.is_file() else ""
    # Unzipping and syncing set a file's time of modification, but cannot set its time of change.
    stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino} "
    note = root / ".gearcat" / "hashes" / fingerprint(_relative(root, path))
    with suppress(OSError, ValueError):
        if len(text := note.read_text("ascii")) == len(stamp) + 64 and text.startswith(stamp):
            return text[-64:]
    settled = time.time_ns() - status.st_ctime_ns > SETTLED_NS
    digest = sha256(path)
    if settled:
        with suppress(OSError):
            note.parent.mkdir(exist_ok=True)
            note.write_text(stamp + digest, "ascii")
    return digest


def hashes(root: Path, paths: Iterable[Path]) -> dict[str, str]:
    """Of the files that exist, by their paths in the workspace."""
    return {_relative(root, path): digest for path in paths if (digest := file_hash(root, path))}


def fingerprint(data: object) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True, default=str).encode()).hexdigest()


def _relative(root: Path, path: Path) -> str:
    return "/".join(path.parts[len(root.parts) :])
