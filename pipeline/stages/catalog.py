"""Extract and validate one catalog, under its lock. An edition's step runs only when it is due."""

import shutil
from contextlib import suppress
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, remove_leftovers
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.extract.stage import extract, read_extracted
from gearcat.pipeline.stages import staleness
from gearcat.pipeline.store.editions import record_order, require_sources
from gearcat.pipeline.store.folders import (
    BEING_ADDED,
    Edition,
    confirmed_path,
    recipe_path,
    subfolders,
)
from gearcat.pipeline.store.hashes import fingerprint, hashes
from gearcat.pipeline.store.locks import catalog_lock
from gearcat.pipeline.store.records import Record, forget, read_record, records_folder, write_record
from gearcat.pipeline.store.sources import sources
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.parse import recipe_of
from gearcat.pipeline.validate.as_printed import Remembered
from gearcat.pipeline.validate.corrections.carried import hand_down
from gearcat.pipeline.validate.corrections.recovery import recovered

READER_KEYS = ("engine", "ignore_permissions", "regions")
"""All that extract takes from a recipe."""


def extract_catalog(
    root: Path, catalog: str, progress: Progress = False, retry: bool = False
) -> None:
    """With `retry`, pages that broke the reader are tried again though nothing has changed."""
    with catalog_lock(root, catalog):
        for edition in _editions(root, catalog):
            _extract(edition, progress, retry)


def validate_catalog(
    root: Path, catalog: str, progress: Progress = False, retry: bool = False
) -> None:
    """Extract what is due first. If it fails, the record of the last good run stays."""
    with catalog_lock(root, catalog):
        try:
            _run(root, catalog, progress, retry)
        except InputError as error:
            raw = staleness.raw_hashes(root, catalog)
            failed = Record(staleness.catalog_code(raw), raw, result={"message": str(error)})
            write_record(root, f"catalogs/{catalog}/failed", failed)
            raise
        forget(root, f"catalogs/{catalog}/failed")


def carry_corrections(root: Path, catalog: str) -> None:
    """Give each edition its copy of the earlier ones' decisions, ahead of the build."""
    with catalog_lock(root, catalog):
        _carry(root, catalog, record_order(root, catalog))


def _run(root: Path, catalog: str, progress: Progress, retry: bool) -> None:
    found = _editions(root, catalog)
    # Hashed before it is read, so that a file that is saved meanwhile is due again.
    raw = staleness.raw_hashes(root, catalog)
    extracted = [_extract(edition, progress, retry) for edition in found]
    _carry(root, catalog, found)
    raw |= hashes(root, (edition.carried for edition in found))
    validated = [_validate(edition) for edition in found]
    names = [edition.name for edition in found]
    for stage in ("extracted", "validated"):
        for name in set(subfolders(root / stage / catalog)) - set(names):
            shutil.rmtree(root / stage / catalog / name)
            forget(root, f"catalogs/{catalog}/editions/{name}")
        with suppress(OSError):
            (root / stage / catalog).rmdir()
    result = {
        "editions": names,
        "final": all(step.result["final"] for step in extracted),
        "open_findings": sum(step.result["open_findings"] for step in validated),
        "data": fingerprint([step.wrote for step in validated]),
    }
    wrote = {name: digest for step in extracted + validated for name, digest in step.wrote.items()}
    record = Record(staleness.catalog_code(raw), raw, wrote, result)
    write_record(root, f"catalogs/{catalog}/built", record)


def _editions(root: Path, catalog: str) -> list[Edition]:
    require_sources(root, catalog)
    for stage in ("raw", "extracted", ".gearcat/records/catalogs"):
        remove_leftovers(root / stage / catalog)
    shutil.rmtree(root / "raw" / catalog / BEING_ADDED, ignore_errors=True)
    return record_order(root, catalog)


def _extract(edition: Edition, progress: Progress, retry: bool) -> Record:
    root, name = edition.root, f"catalogs/{edition.catalog}/editions/{edition.name}/extract"
    path = recipe_path(root, edition.catalog)
    written = parse_toml(read_text(path, MAX_TOML_BYTES), path) if path.exists() else {}
    read = hashes(root, sources(edition))
    code = staleness.extract_code(read)
    read["settings"] = fingerprint([written.get(key) for key in READER_KEYS])
    record = read_record(root, name)
    if not (record and record.holds(root, code, read) and (record.result["final"] or not retry)):
        final = extract(edition, recipe_of(root, edition.catalog), progress).is_final
        record = Record(code, read, hashes(root, [edition.extracted]), {"final": final})
        write_record(root, name, record)
    return record


def _carry(root: Path, catalog: str, found: list[Edition]) -> None:
    def mark_of(edition: Edition) -> str:
        """An edition's decisions are written with its decimal mark."""
        recipe = recipe_of(root, catalog)
        with suppress(InputError):
            recipe = with_shown_mark(recipe, read_extracted(edition).tables)
        return recipe.decimal

    first = staleness.built(root, catalog) is None
    hand_down(found, mark_of, lambda edition: recovered(edition, mark_of) if first else [])


def remembered(edition: Edition) -> Remembered:
    """Where the edition's figures as printed are kept, for as long as they hold."""
    root, catalog = edition.root, edition.catalog
    read = hashes(
        root, [edition.extracted, recipe_path(root, catalog), confirmed_path(root, catalog)]
    )
    path = records_folder(root) / f"catalogs/{catalog}/editions/{edition.name}/printed@.msgpack"
    return Remembered(path, fingerprint([staleness.validate_code(), read]))


def _validate(edition: Edition) -> Record:
    root, catalog = edition.root, edition.catalog
    name, code = f"catalogs/{catalog}/editions/{edition.name}/validate", staleness.validate_code()
    settings = recipe_path(root, catalog), confirmed_path(root, catalog)
    # A spreadsheet that has taken the place of corrections.csv is an error, which must be met.
    read = hashes(root, [edition.extracted, *settings, *edition.raw.glob("[cC]orrections*")])
    record = read_record(root, name)
    if not (record and record.holds(root, code, read)):
        with collector_paused():
            # The rules need numpy, whose import the other stages need not pay for.
            from gearcat.pipeline.validate.stage import validate

            known = remembered(edition)
            findings = validate(edition, recipe_of(root, catalog), known).review.findings
        result = {"open_findings": sum(finding.state == "open" for finding in findings)}
        wrote = hashes(root, [*edition.validated.glob("*.csv"), edition.validated / "edition.json"])
        record = Record(code, read, wrote, result)
        write_record(root, name, record)
    return record
