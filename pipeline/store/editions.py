"""A catalog's editions, in the order that `editions.toml` records. Each is known by its content."""

import json
import logging
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, write_atomic
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.store.folders import (
    Edition,
    checked_name,
    editions_path,
    recipe_path,
    subfolders,
)
from gearcat.pipeline.store.hashes import file_hash, fingerprint
from gearcat.pipeline.store.last_database import stored_rows
from gearcat.pipeline.store.sources import sources as sources

LOG = logging.getLogger("gearcat")
OPENING = "# Oldest first. The last one is what the plain views and `select` use.\n"


@dataclass(frozen=True, slots=True)
class _Order:
    names: list[str]
    """Oldest first, with any whose folder has lost its source."""
    contents: dict[str, str]
    """The hash of each one's source."""
    renamed: dict[str, str]
    """The new name for each old one."""
    news: list[str]
    """How this differs from the record, in sentences."""


def editions(root: Path, catalog: str) -> list[Edition]:
    """Oldest first. Folders that were dropped in come last, in the order that they came."""
    order = _order(root, catalog)
    return [Edition(root, catalog, name) for name in order.names if name in order.contents]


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
    order = _order(root, catalog)
    for edition in (Edition(root, catalog, name) for name in order.names):
        if edition.name not in order.contents:
            raise InputError(
                f"{edition}: its source is missing. Put it back in {edition.raw}, "
                "or remove that folder to give up the edition."
            )


def record_order(root: Path, catalog: str) -> list[Edition]:
    """Write the order down, so that it never rests on a file's time or a folder's name again."""
    order, (names, contents) = _order(root, catalog), _recorded(root, catalog)
    now = {name: order.contents.get(name) or contents.get(name, "") for name in order.names}
    if (order.names, now) != (names, contents):
        import tomlkit

        path = editions_path(root, catalog)
        text = read_text(path) if path.exists() else f"{OPENING}format = {FORMAT}\n"
        document = tomlkit.parse(text.rstrip() + "\n")
        if order.names != names:
            document["editions"] = order.names
        document["sha256"] = now
        if order.renamed:
            _rename_in_recipe(recipe_path(root, catalog), order.renamed)
        write_atomic(path, tomlkit.dumps(document).encode())
    for sentence in order.news:
        LOG.warning(sentence)
    return [Edition(root, catalog, name) for name in order.names if name in order.contents]


def _rename_in_recipe(path: Path, renamed: dict[str, str]) -> None:
    """A box that was drawn on a page names its edition."""
    import tomlkit

    text = read_text(path, MAX_TOML_BYTES) if path.exists() else ""
    regions = parse_toml(text, path).get("regions")
    names = [r.get("edition") for r in regions if type(r) is dict] if type(regions) is list else []
    if any(str(name) in renamed for name in names):
        document = tomlkit.parse(text)
        for region in document.get("regions", ()):
            if (old := str(region.get("edition"))) in renamed:
                region["edition"] = renamed[old]
        write_atomic(path, tomlkit.dumps(document).encode())


def _order(root: Path, catalog: str) -> _Order:
    folders = [checked_name(name, "an edition") for name in subfolders(root / "raw" / catalog)]
    contents = {
        name: _content(file_hash(root, file) for file in files)
        for name in folders
        if (files := sources(Edition(root, catalog, name)))
    }
    recorded, known = _recorded(root, catalog)
    now = {name: name for name in recorded if name in folders and name not in contents}
    now |= {name: name for name in recorded if known.get(name, "?") == contents.get(name)}
    spare = [name for name in contents if name not in now]
    spare.sort(key=lambda name: (root / "raw" / catalog / name).stat().st_mtime_ns)
    for name in (name for name in recorded if name not in now and spare):
        was = known.get(name) or ("" if name in folders else _last_built(root, catalog, name))
        if renamed := [other for other in spare if contents[other] == was]:
            now[name] = renamed[0]
            spare.remove(renamed[0])
    # What is left under its old name has had its source replaced.
    now |= {name: name for name in recorded if name not in now and name in spare}
    names = [now[name] for name in recorded if name in now]
    news = [
        f"{catalog}/{name} is now called {now[name]}, and keeps its place among the editions."
        if name in now
        else f"{catalog}/{name} is no longer in raw/, so it leaves the database."
        for name in recorded
        if now.get(name) != name
    ]
    for name in (name for name in spare if name not in now.values()):
        twins = [other for other in names if contents.get(other) == contents[name]]
        names.insert(names.index(twins[-1]) + 1 if twins else len(names), name)
        if twins and name != names[-1]:
            news.append(f"{catalog}/{name} has the source of {twins[-1]}, so it is not the newest.")
    return _Order(names, contents, {old: new for old, new in now.items() if old != new}, news)


def _content(digests: Iterable[str]) -> str:
    first, *more = sorted(set(digests))
    return fingerprint([first, *more]) if more else first


def _last_built(root: Path, catalog: str, name: str) -> str:
    """What an edition held, where editions.toml is from before it had hashes."""
    try:
        manifest = json.loads(
            (Edition(root, catalog, name).validated / "edition.json").read_bytes()
        )
        return _content(manifest["sources"].values())
    except (OSError, ValueError, KeyError):
        query = "select sha256 from editions_all where catalog = ? and edition = ?"
        rows = stored_rows(root, query, catalog, name)
        return _content(rows[0]["sha256"].split(", ")) if rows else ""


def _recorded(root: Path, catalog: str) -> tuple[list[str], dict[str, str]]:
    path = editions_path(root, catalog)
    if not path.exists():
        return [], {}
    data = parse_toml(read_text(path, MAX_TOML_BYTES), path)
    names, contents = data.get("editions"), data.get("sha256")
    if isinstance(names, list):
        names = [str(name) if type(name) is int else name for name in names]
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError(f'{path}: list the editions, oldest first: editions = ["2019", "2027"].')
    return list(dict.fromkeys(names)), contents if isinstance(contents, dict) else {}
