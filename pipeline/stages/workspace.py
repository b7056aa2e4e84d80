"""Running the stages over a workspace. A catalog that fails stops no other."""

import logging
import shutil
from collections.abc import Callable, Collection, Iterable
from contextlib import ExitStack
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.stages import staleness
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
            if force:
                forget(root, f"catalogs/{name}")
            _refresh(root, name, progress, retry)
        elif due := staleness.due(root, name):
            require_sound(root, name)
            if due.cause is Cause.RAW:
                LOG.warning(f"{name} is behind raw/: {due}. Run `gearcat build`.")
            else:
                _refresh(root, name, progress, retry=False)

    if force:
        forget(root, "database")
    return _load(root, _each(catalogs(root), run))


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
        data, sets, kept = dict[str, str](), dict[str, list[Edition]](), []
        raw: dict[str, dict[str, str] | None] = {}
        for name in names:
            record = staleness.built(root, name)
            if record and name not in failures and record.is_intact(root):
                if own := [Edition(root, name, edition) for edition in record.result["editions"]]:
                    sets[name], data[name] = own, record.result["data"]
                if record.read:
                    raw[name] = record.read
            elif not (record or name in failures):
                continue
            elif name in (last.read if last else _in_database(root)):
                kept.append(name)
                data[name] = last.read[name] if last else ""
                raw[name] = last.result["raw"][name] if last else None
            elif own := _whole(root, name):
                sets[name], data[name], raw[name] = own, "", None
        result = dict(last.result) if last else {}
        if not (last and last.holds(root, code, data)):
            result = _write_database(root, sets, kept, data, last)
        stamp = staleness.database_stamp(root)
        write_record(
            root, "database", Record(code, data, {}, result | {"stamp": stamp, "raw": raw})
        )
        _remove_gone(root, names)
    told = {
        name: f"{message} " + ("Its last good data stays." if name in data else "It is left out.")
        for name, message in failures.items()
    }
    return told | {name: fault for name in subfolders(root / "raw") if (fault := name_fault(name))}


def _write_database(
    root: Path,
    sets: dict[str, list[Edition]],
    kept: Collection[str],
    data: dict[str, str],
    last: Record | None,
) -> dict[str, int]:
    """Replace just the catalogs that changed, until the space that this wastes is worth a load."""
    from gearcat.pipeline.load import stage

    if last and last.code == staleness.load_code():
        compact = last.result["compact_bytes"]
        if last.result["stamp"][0] < 2 * compact:
            changed = [name for name in data | last.read if data.get(name) != last.read.get(name)]
            stage.update(root, {name: sets.get(name, []) for name in changed})
            return {"compact_bytes": compact}
    return {"compact_bytes": stage.load(root, list(sets.values()), kept).stat().st_size}


def _in_database(root: Path) -> set[str]:
    return {row["catalog"] for row in stored_rows(root, "select catalog from editions")}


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
