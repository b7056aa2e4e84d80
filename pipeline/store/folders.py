"""Where things are in a workspace."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from gearcat.pipeline.base.errors import InputError

DATABASE = "catalog.duckdb"
BEING_ADDED = ".adding"
"""Beside the editions: the folder of a new one, until it is whole."""
MAX_NAME_LENGTH = 80
MAX_NAME_BYTES = 200
RESERVED = re.compile(
    r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?|(?:recipe|editions|confirmed)\.toml", re.I
)
"""Windows' devices, and the files that stand beside the editions."""


def checked_name(name: str, what: Literal["a catalog", "an edition"]) -> str:
    """A catalog's or edition's name becomes a folder's, so it must not lead anywhere else."""
    # A catalog's name is typed in commands, where a space would part it.
    signs = "-_.+" if what == "a catalog" else "-_.+ "
    is_letter = [unicodedata.category(sign)[0] in "LMN" for sign in name]
    allowed = all(letter or sign in signs for letter, sign in zip(is_letter, name, strict=True))
    if not (name and allowed and is_letter[0] and is_letter[-1]):
        inside = " ".join(signs.strip()) + (" and spaces" if " " in signs else "")
        raise InputError(
            f"{name!r} cannot name {what}. Use letters and digits, with {inside} inside."
        )
    if len(name) > MAX_NAME_LENGTH or len(name.encode()) > MAX_NAME_BYTES:
        raise InputError(f"{name[:20]!r}... cannot name {what}, since it is too long. Shorten it.")
    if RESERVED.fullmatch(name):
        raise InputError(f"{name!r} cannot name {what}, since it is reserved. Choose another.")
    return name


@dataclass(frozen=True, slots=True)
class Edition:
    root: Path
    catalog: str
    name: str

    def __str__(self) -> str:
        return f"{self.catalog}/{self.name}"

    @property
    def raw(self) -> Path:
        return self.root / "raw" / self.catalog / self.name

    @property
    def corrections(self) -> Path:
        return self.raw / "corrections.csv"

    @property
    def carried(self) -> Path:
        return self.raw / "corrections-carried.csv"

    @property
    def extracted(self) -> Path:
        return self.root / "extracted" / self.catalog / self.name / "tables.json"

    @property
    def validated(self) -> Path:
        return self.root / "validated" / self.catalog / self.name


def recipe_path(root: Path, catalog: str) -> Path:
    return root / "raw" / catalog / "recipe.toml"


def editions_path(root: Path, catalog: str) -> Path:
    return root / "raw" / catalog / "editions.toml"


def confirmed_path(root: Path, catalog: str) -> Path:
    return root / "raw" / catalog / "confirmed.toml"


def subfolders(folder: Path) -> list[str]:
    entries = folder.iterdir() if folder.is_dir() else ()
    return sorted(path.name for path in entries if path.is_dir() and path.name[0] not in "._")


def name_fault(folder: str) -> str:
    """Why a folder of raw/ is no catalog, if it is none."""
    try:
        checked_name(folder, "a catalog")
    except InputError as error:
        return f"raw/{folder} is not read: {error}"
    return ""


def catalogs(root: Path, only: str | None = None) -> list[str]:
    """The workspace's catalogs, or just the one named."""
    if not (root / "raw").is_dir():
        raise InputError(
            f"{root.resolve()} is no workspace: it has no raw/ folder. "
            "Name one with -C, or make one with `gearcat init DIR`."
        )
    names = [name for name in subfolders(root / "raw") if not name_fault(name)]
    if only is not None and only not in names:
        raise InputError(f"there is no catalog {only!r}. There are: {', '.join(names) or 'none'}.")
    return names if only is None else [only]
