"""A catalog's editions, in the order that `editions.toml` records."""

import json
import logging
import re
from collections.abc import Iterable
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, write_atomic
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.store.folders import Edition, checked_name, subfolders
from gearcat.pipeline.store.source_types import choose_sources

LOG = logging.getLogger("gearcat")


def sources(edition: Edition) -> list[Path]:
    """An edition's source files, in page order."""
    return in_page_order(choose_sources(edition.raw.iterdir() if edition.raw.is_dir() else ()))


def in_page_order(files: Iterable[Path]) -> list[Path]:
    """By name, with page 2 before page 10."""

    def parts(file: Path) -> list[str | int]:
        return [int(p) if n % 2 else p for n, p in enumerate(re.split(r"([0-9]+)", file.name))]

    return sorted(sorted(files), key=parts)


def editions(root: Path, catalog: str) -> list[Edition]:
    """Oldest first. Folders that were dropped in come last, in the order that they came."""
    names = [checked_name(name, "an edition") for name in subfolders(root / "raw" / catalog)]
    present = {name: e for name in names if sources(e := Edition(root, catalog, name))}
    recorded = [present.pop(name) for name in _recorded(root, catalog) if name in present]
    return recorded + sorted(present.values(), key=lambda edition: edition.raw.stat().st_mtime_ns)


def chosen_edition(root: Path, catalog: str, name: str | None) -> Edition | None:
    """The edition of this name, or the newest. None where the catalog has none."""
    known = editions(root, catalog)
    chosen = [edition for edition in known if name in (None, edition.name)]
    if name and not chosen:
        have = ", ".join(edition.name for edition in known) or "none"
        raise InputError(f"{catalog} has no edition {name!r}. It has: {have}.")
    return chosen[-1] if chosen else None


def require_sources(root: Path, catalog: str) -> None:
    """An edition whose source has gone must not just drop out of the database."""
    folders = subfolders(root / "raw" / catalog)
    for name in _recorded(root, catalog):
        if name in folders and not sources(edition := Edition(root, catalog, name)):
            raise InputError(
                f"{edition}: its source is missing. Put it back in {edition.raw}, "
                "or remove that folder to give up the edition."
            )


def record_order(root: Path, catalog: str) -> list[Edition]:
    """Write down the editions' order, so that it never rests on a file's time again."""
    found, recorded = editions(root, catalog), _recorded(root, catalog)
    folders = set(subfolders(root / "raw" / catalog))
    kept = [name for name in recorded if name in folders]
    for name in recorded:
        if name not in kept:
            LOG.warning(f"{catalog}/{name} is no longer in raw/, so it leaves the database.")
    names = list(dict.fromkeys([*kept, *(edition.name for edition in found)]))
    if names != recorded:
        text = (
            "# Oldest first. The last one is what the plain views and `select` use.\n"
            f"format = {FORMAT}\neditions = {json.dumps(names, ensure_ascii=False)}\n"
        )
        write_atomic(_record_path(root, catalog), text.encode())
    return found


def _record_path(root: Path, catalog: str) -> Path:
    return root / "raw" / catalog / "editions.toml"


def _recorded(root: Path, catalog: str) -> list[str]:
    path = _record_path(root, catalog)
    if not path.exists():
        return []
    names = parse_toml(read_text(path, MAX_TOML_BYTES), path).get("editions")
    if isinstance(names, list):
        names = [str(name) if type(name) is int else name for name in names]
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f'{path}: list the editions, oldest first: editions = ["2019", "2027"].')
    return names
