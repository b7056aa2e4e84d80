"""What each stage read and wrote when it last ran. It runs again when any of that has changed.

The records are in .gearcat/, and not beside the output, which thus holds nothing but the data.
"""

import json
import shutil
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.store.hashes import file_hash


@dataclass(frozen=True, slots=True)
class Record:
    code: str
    read: dict[str, str]
    wrote: dict[str, str] = field(default_factory=dict)
    """Like `read`, a hash for each path in the workspace."""
    result: dict[str, Any] = field(default_factory=dict)

    def is_intact(self, root: Path) -> bool:
        return all(file_hash(root, root / name) == digest for name, digest in self.wrote.items())

    def holds(self, root: Path, code: str, read: dict[str, str]) -> bool:
        return (self.code, self.read) == (code, read) and self.is_intact(root)


def read_record(root: Path, name: str) -> Record | None:
    try:
        return Record(**json.loads(_path(root, name).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None


def write_record(root: Path, name: str, record: Record) -> None:
    """Only once the stage has ended well, so that one that is killed is redone."""
    write_atomic(_path(root, name), json.dumps(asdict(record), default=_plain).encode())


def forget(root: Path, name: str) -> None:
    """Remove a record, and those whose names go on from it."""
    _path(root, name).unlink(missing_ok=True)
    if (folder := records_folder(root) / name).is_dir():
        shutil.rmtree(folder, ignore_errors=True)


def records_folder(root: Path) -> Path:
    return root / ".gearcat" / "records"


def _plain(number: Any) -> Any:
    """Python's own number or truth value for one of numpy's."""
    return number.item()


def _path(root: Path, name: str) -> Path:
    # No catalog's or edition's name has this sign, so no record's file can take a folder's name.
    return records_folder(root) / f"{name}@.json"
