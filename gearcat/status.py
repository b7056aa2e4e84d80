"""Where each catalog stands, and whether the database is behind raw/. Nothing is built."""

import logging
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.code_version import code_version
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.stages import staleness
from gearcat.pipeline.store.folders import Edition, catalogs, name_fault, subfolders
from gearcat.pipeline.store.hashes import fingerprint, hashes
from gearcat.pipeline.store.last_database import stored_rows
from gearcat.pipeline.store.sources import strays
from gearcat.sql import stored_query

LOG = logging.getLogger("gearcat")
_last_said: dict[Path, list[str]] = {}


@dataclass(frozen=True, slots=True)
class CatalogStatus:
    """The counts are of the newest edition in the database, and None where it has none."""

    catalog: str
    editions: list[str]
    """Those in raw/, oldest first."""
    stale: str
    """Why a build has work to do. Empty if it has none."""
    error: str
    """Why it cannot be built as it is."""
    tables_not_loaded: int | None
    """Missing, changed or unaccounted for."""
    tables_skipped: int | None
    open_findings: int | None
    drafted: bool
    confirmed: bool
    """The recipe is no draft, or every table that it loads is confirmed."""
    unconfirmed_tables: int | None
    notices: list[str]
    """Files that are not read."""


def status(root: Path, only: str | None = None) -> list[CatalogStatus]:
    names = catalogs(root, only)
    for sentence in (*strays(root), *filter(None, map(name_fault, subfolders(root / "raw")))):
        LOG.warning(sentence)
    counts: dict[str, dict[str, Any]] = defaultdict(dict)
    for row in stored_rows(root, stored_query("status")):
        counts[row["catalog"]] = row
    late = staleness.behind(root)
    for gone in () if only else late.keys() - set(names):
        LOG.warning(f"{gone} is no longer in raw/. The next build takes it out of the database.")
    return [_status(root, name, counts[name], late.get(name, "")) for name in names]


def behind(root: Path) -> list[str]:
    try:
        late = staleness.behind(root)
    except OSError as error:
        return [f"The database may be behind raw/: {error.filename}: {error.strerror}."]
    return [f"The database is behind raw/ for {name}: {how}." for name, how in late.items()]


def warn_if_behind(root: Path) -> None:
    """Once for each state, so that a loop of queries is told once."""
    sentences, key = behind(root), root.absolute()
    if sentences and sentences != _last_said.get(key):
        LOG.warning("\n".join(sentences) + " Run `gearcat build`.")
    _last_said[key] = sentences


def state_of_answers(root: Path) -> str:
    """A fingerprint of all that the saved duties' answers rest on. Empty if a build is due."""
    names, record = catalogs(root), staleness.loaded(root)
    if not record or record.code != staleness.load_code() or staleness.behind(root):
        return ""
    if any(_stale(root, name, "") for name in names) or names != subfolders(root / "raw"):
        return ""
    duties = hashes(root, sorted((root / "duties").rglob("*")))
    here = Path(__file__).parent
    code = code_version(("selection/**/*.*", "sizing/*.py", "units.py"), (), here)
    notices = [sentence for name in (None, *names) for sentence in strays(root, name)]
    return fingerprint([record.read, record.code, duties, code, notices])


def _status(root: Path, name: str, counts: dict[str, Any], late: str) -> CatalogStatus:
    from gearcat.pipeline.stages.workspace import require_sound
    from gearcat.pipeline.store.editions import editions
    from gearcat.pipeline.validate.confirmation import is_draft

    found, drafted, error = list[Edition](), False, ""
    try:
        found = editions(root, name)
        drafted = (root / "raw" / name / "recipe.toml").exists() and is_draft(root, name)
        require_sound(root, name)
    except InputError as fault:
        error = str(fault)
    unconfirmed = counts.get("unconfirmed") if drafted else (0 if counts else None)
    return CatalogStatus(
        name,
        [edition.name for edition in found],
        _stale(root, name, late),
        error,
        counts.get("not_loaded"),
        counts.get("skipped"),
        counts.get("open_findings"),
        drafted,
        not drafted or bool(counts.get("loaded") and not unconfirmed),
        unconfirmed,
        list(strays(root, name)),
    )


def _stale(root: Path, name: str, late: str) -> str:
    if due := staleness.due(root, name):
        return str(due)
    built, loaded = staleness.built(root, name), staleness.loaded(root)
    if built and built.result["editions"]:
        if not loaded or loaded.read.get(name) != built.result["data"]:
            return "it is validated, and not yet loaded"
        if loaded.code != staleness.load_code():
            return staleness.Cause.CODE.value
    return late
