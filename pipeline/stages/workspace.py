"""Running the stages over a workspace. A catalog that fails stops no other."""

import logging
import shutil
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.stages import staleness
from gearcat.pipeline.stages.second_core import second_core
from gearcat.pipeline.stages.staleness import Cause
from gearcat.pipeline.store.editions import editions, require_sources
from gearcat.pipeline.store.folders import Edition, catalogs, name_fault, subfolders
from gearcat.pipeline.store.last_database import stored_rows
from gearcat.pipeline.store.locks import catalog_lock, database_lock
from gearcat.pipeline.store.records import Record, forget, records_folder, write_record
from gearcat.pipeline.store.sources import strays

LOG = logging.getLogger("gearcat")
Failures = dict[str, str]
"""What went wrong, by catalog."""


@dataclass(frozen=True, slots=True)
class _Part:
    """What the database is to hold of one catalog."""

    editions: list[Edition] | None
    """None keeps what the last database has."""
    data: str = ""
    """A fingerprint of their validated/."""
    raw: dict[str, str] | None = None
    """The hashes of what that was made from, where they are known."""


def extract(root: Path, only: str | None, progress: Progress) -> Failures:
    from gearcat.pipeline.stages.catalog import extract_catalog

    _name_strays(root, only)
    return _each(catalogs(root, only), lambda name: extract_catalog(root, name, progress, True))


def validate(root: Path, only: str | None) -> Failures:
    return _each(catalogs(root, only), lambda name: _refresh(root, name, False, retry=False))


def build(
    root: Path, only: str | None, progress: Progress, force: bool = False, retry: bool = True
) -> Failures:
    """With a catalog named, another whose files were edited since its last build is left so."""
    wanted = catalogs(root, only)
    _name_strays(root, None)

    def run(name: str) -> None:
        if name in wanted:
            wait_for(name)
            _refresh(root, name, progress, retry)
        elif due := staleness.due(root, name):
            require_sound(root, name)
            if due.cause is Cause.RAW:
                LOG.warning(f"{name} is behind raw/: {due}. Run `gearcat build`.")
            else:
                _refresh(root, name, progress, retry=False)

    if force:
        for record in ("database", *(f"catalogs/{name}" for name in wanted)):
            forget(root, record)
    with second_core(root, wanted) as wait_for:
        failures = _each(catalogs(root), run)
    return _load(root, failures)


def load(root: Path) -> Failures:
    """A catalog fails unless its validated/ is what raw/ gives now."""

    def check(name: str) -> None:
        if not (due := staleness.due(root, name)) or due.cause is Cause.PAGES:
            return
        require_sound(root, name)
        # Of a fresh clone's validated/, or an older release's, only a run can tell.
        if due.cause in (Cause.RAW, Cause.OUTPUT) or _whole(root, name) != editions(root, name):
            raise InputError(f"{name} has not been validated: {due}. Run `gearcat build {name}`.")
        _refresh(root, name, False, retry=False)

    return _load(root, _each(catalogs(root), check))


def _refresh(root: Path, catalog: str, progress: Progress, retry: bool) -> None:
    if staleness.due(root, catalog):
        from gearcat.pipeline.stages.catalog import validate_catalog

        validate_catalog(root, catalog, progress, retry)


def require_sound(root: Path, catalog: str) -> None:
    """Raise for a fault that is known, or that shows without a build."""
    from gearcat.pipeline.transform.recipe.parse import recipe_of

    if message := staleness.failure(root, catalog):
        raise InputError(message)
    require_sources(root, catalog)
    if editions(root, catalog):
        recipe_of(root, catalog)


def _each(names: Iterable[str], work: Callable[[str], None]) -> Failures:
    failures = {}
    for name in names:
        try:
            work(name)
        except InputError as error:
            failures[name] = str(error) if name in str(error) else f"{name}: {error}"
        except PermissionError as error:
            failures[name] = f"{error.filename}: {error.strerror}. Check its permissions."
    return failures


def _name_strays(root: Path, only: str | None) -> None:
    for name in [only] if only else [None, *catalogs(root)]:
        for sentence in strays(root, name):
            LOG.warning(sentence)


def _load(root: Path, failures: Failures) -> Failures:
    """Load what is current. Any other catalog keeps its last good data, and its failure says so."""
    names = catalogs(root)
    with database_lock(root), ExitStack() as held:
        for name in names:
            held.enter_context(catalog_lock(root, name))
        last, code = staleness.loaded(root), staleness.load_code()
        parts = {n: part for n in names if (part := _part(root, n, n in failures, last))}
        data = {name: part.data for name, part in parts.items()}
        if not (last and last.holds(root, code, data)):
            _write_database(root, parts, last if last and last.code == code else None)
        raw = {name: part.raw for name, part in parts.items()}
        result = {"stamp": staleness.database_stamp(root), "raw": raw}
        write_record(root, "database", Record(code, data, result=result))
        _remove_gone(root, names)
    told = {
        name: f"{message} " + ("Its last good data stays." if name in data else "It is left out.")
        for name, message in failures.items()
    }
    return told | {name: fault for name in subfolders(root / "raw") if (fault := name_fault(name))}


def _part(root: Path, catalog: str, failed: bool, last: Record | None) -> _Part | None:
    record = staleness.built(root, catalog)
    if record and not failed and record.is_intact(root):
        own = [Edition(root, catalog, name) for name in record.result["editions"]]
        return _Part(own, record.result["data"], record.read) if record.read else None
    if not (record or failed):
        return None
    if last and catalog in last.read:
        return _Part(None, last.read[catalog], last.result["raw"][catalog])
    if not last and stored_rows(root, "select 1 from editions where catalog = ?", catalog):
        return _Part(None)
    return _Part(whole) if (whole := _whole(root, catalog)) else None


def _write_database(root: Path, parts: dict[str, _Part], last: Record | None) -> None:
    """Where the same code made the `last` one, only the catalogs that changed are replaced."""
    from gearcat.pipeline.load import stage

    new = {name: part.editions for name, part in parts.items() if part.editions is not None}
    if last:
        changed = {
            name: own for name, own in new.items() if parts[name].data != last.read.get(name)
        }
        stage.update(root, {name: [] for name in last.read if name not in parts} | changed)
    else:
        stage.load(root, list(new.values()), [name for name in parts if name not in new])


def _whole(root: Path, catalog: str) -> list[Edition]:
    """The editions of which validated/ has a whole result, however old."""
    from gearcat.pipeline.load.stage import read_manifest

    if record := staleness.built(root, catalog):
        found = [Edition(root, catalog, name) for name in record.result["editions"]]
    else:
        try:
            found = editions(root, catalog)
        except InputError:
            return []
    return list(filter(read_manifest, found))


def _remove_gone(root: Path, names: list[str]) -> None:
    known = {*subfolders(root / "validated"), *subfolders(records_folder(root) / "catalogs")}
    for gone in sorted(known - set(names)):
        if (root / "validated" / gone).exists():
            LOG.warning(f"{gone} is no longer in raw/, so it has left the database.")
        forget(root, f"catalogs/{gone}")
        for stage in ("extracted", "validated"):
            shutil.rmtree(root / stage / gone, ignore_errors=True)
