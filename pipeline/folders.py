"""Where things are in a workspace."""

import re
from dataclasses import dataclass
from pathlib import Path

from pipeline.errors import InputError

NAME = re.compile(r"\w(?:[\w.+-]{0,78}\w)?")
DATABASE = "catalog.duckdb"


def checked_name(name: str, what: str) -> str:
    """A catalog's or edition's name becomes a folder's, so it must not lead anywhere else."""
    if not NAME.fullmatch(name):
        raise InputError(
            f"{name!r} cannot name {what}. Use up to 80 letters and digits, with - _ . + inside."
        )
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
    def extracted(self) -> Path:
        return self.root / "extracted" / self.catalog / self.name / "tables.json"

    @property
    def validated(self) -> Path:
        return self.root / "validated" / self.catalog / self.name


def recipe_path(root: Path, catalog: str) -> Path:
    return root / "raw" / catalog / "recipe.toml"


def subfolders(folder: Path) -> list[str]:
    entries = folder.iterdir() if folder.is_dir() else ()
    return sorted(path.name for path in entries if path.is_dir() and path.name[0] not in "._")


def catalogs(root: Path, only: str | None = None) -> list[str]:
    """The workspace's catalogs, or just the one named."""
    if not (root / "raw").is_dir():
        raise InputError(
            f"{root.resolve()} is no workspace: it has no raw/ folder. "
            "Name one with -C, or make one with `gearcat init DIR`."
        )
    names = [checked_name(name, "a catalog") for name in subfolders(root / "raw")]
    if only is not None and only not in names:
        raise InputError(f"there is no catalog {only!r}. There are: {', '.join(names) or 'none'}.")
    return names if only is None else [only]
