"""What each stage depends on, and what has changed since it ran. Nothing heavy is imported."""

from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from gearcat import units
from gearcat.pipeline.base.code_version import PAGE_LIBRARIES, code_version
from gearcat.pipeline.store.folders import DATABASE, Edition, catalogs, subfolders
from gearcat.pipeline.store.hashes import fingerprint, hashes
from gearcat.pipeline.store.records import Record, read_record
from gearcat.pipeline.store.source_types import IMAGE_SUFFIXES, is_corrections
from gearcat.pipeline.store.sources import sources

SHARED_CODE = ("base/*.py", "model/*.py", "store/*.py", "stages/*.py")
EXTRACT_CODE = (*SHARED_CODE, "extract/**/*.*")
VALIDATE_CODE = (*SHARED_CODE, "extract/*.py", "transform/**/*.*", "validate/**/*.*")
LOAD_CODE = (*SHARED_CODE, "load/**/*.*")
SETTINGS = ("recipe.toml", "editions.toml", "confirmed.toml")
NAMED = 3
"""How many changed files a message names."""


class Cause(Enum):
    """Why a catalog is due, from the weightiest reason to the slightest."""

    RAW = "raw/ has changed"
    OUTPUT = "extracted/ or validated/ is not as it was built"
    UNKNOWN = "it has not been built here"
    CODE = "gearcat, a library or the OCR model has changed"
    PAGES = "a page broke the reader, and the next build tries it again"


@dataclass(frozen=True, slots=True)
class Due:
    cause: Cause
    detail: str = ""

    def __str__(self) -> str:
        return self.detail or self.cause.value


def has_pages(name: str) -> bool:
    return name.lower().endswith((".pdf", *IMAGE_SUFFIXES))


def extract_code(files: dict[str, str]) -> str:
    """With the page readers and the OCR model, if one of these files needs them."""
    if not any(map(has_pages, files)):
        return code_version(EXTRACT_CODE, ("openpyxl",))
    from gearcat.pipeline.extract.ocr.installed import ocr_version

    return fingerprint([code_version(EXTRACT_CODE, ("openpyxl", *PAGE_LIBRARIES)), ocr_version()])


def validate_code() -> str:
    libraries = ("msgspec", "numpy", "pandas", "pandera", "pydantic", "regex")
    table = code_version(("units.py",), (), Path(units.__file__).parent)
    return fingerprint([code_version(VALIDATE_CODE, libraries), table])


def load_code() -> str:
    return code_version(LOAD_CODE, ("duckdb", "pandera"))


def catalog_code(raw: dict[str, str]) -> str:
    return fingerprint([extract_code(raw), validate_code()])


def raw_files(root: Path, catalog: str) -> list[Path]:
    """All in raw/ that bears on the catalog's data. A recipe with no edition bears on none."""
    folder, files = root / "raw" / catalog, []
    for edition in (Edition(root, catalog, name) for name in subfolders(folder)):
        files += [*sources(edition), *sorted(filter(is_corrections, edition.raw.iterdir()))]
    return [*files, *(folder / name for name in SETTINGS)] if subfolders(folder) else []


def raw_hashes(root: Path, catalog: str) -> dict[str, str]:
    return hashes(root, (file for file in raw_files(root, catalog) if file.name[0] not in ".~"))


def built(root: Path, catalog: str) -> Record | None:
    """The record of the catalog's last good run through extract and validate."""
    return read_record(root, f"catalogs/{catalog}/built")


def due(root: Path, catalog: str) -> Due | None:
    """Why the catalog's validated/ is not what a build would make now, if it is not."""
    record, raw = built(root, catalog), raw_hashes(root, catalog)
    if record is None:
        has_editions = raw or subfolders(root / "validated" / catalog)
        return Due(Cause.UNKNOWN) if has_editions else None
    if record.read != raw:
        return Due(Cause.RAW, _changes(record.read, raw))
    if not record.is_intact(root):
        return Due(Cause.OUTPUT)
    if record.code != catalog_code(raw):
        return Due(Cause.CODE)
    return None if record.result["final"] else Due(Cause.PAGES)


def failure(root: Path, catalog: str) -> str:
    """Why the last build of the catalog failed, if nothing has changed since."""
    if record := read_record(root, f"catalogs/{catalog}/failed"):
        raw = raw_hashes(root, catalog)
        if record.holds(root, catalog_code(raw), raw):
            return str(record.result["message"])
    return ""


def database_stamp(root: Path) -> list[int]:
    """Its size and time. It is too large to hash for each query, and only we should write it."""
    try:
        status = (root / DATABASE).stat()
    except FileNotFoundError:
        return []
    return [status.st_size, status.st_mtime_ns]


def loaded(root: Path) -> Record | None:
    """The record of the last load, unless the database has been touched or replaced since.

    It `read` a fingerprint of each catalog's validated/, and has their `raw` hashes as a result.
    """
    record = read_record(root, "database")
    return record if record and record.result["stamp"] == database_stamp(root) else None


def behind(root: Path) -> dict[str, str]:
    """For each catalog of which the database does not have what raw/ has now, how they differ."""
    if not (stamp := database_stamp(root)) or not (root / "raw").is_dir():
        return {}
    record, names = read_record(root, "database"), catalogs(root)
    # A workspace that is copied gets newer times, and an old database that is put back does not.
    if not record or stamp[0] != record.result["stamp"][0] or stamp < record.result["stamp"]:
        newer = {name: _newer(root, name, stamp[1]) for name in names}
        return {name: said for name, said in newer.items() if said}
    was = record.result["raw"]
    changes = dict.fromkeys(sorted(was.keys() - set(names)), "its folder is gone")
    for name in names:
        if name in was and was[name] is None:
            changes[name] = "it has the figures of an earlier build"
        elif (raw := raw_hashes(root, name)) != was.get(name, {}):
            changes[name] = _changes(was[name], raw) if name in was else "it is not loaded"
    return changes


def _newer(root: Path, catalog: str, time_ns: int) -> str:
    """Of a database with no record, only its time is known."""
    files = (f for f in raw_files(root, catalog) if f.exists() and f.stat().st_mtime_ns > time_ns)
    file = next(files, None)
    return f"{file.relative_to(root).as_posix()} is newer" if file else ""


def _changes(old: dict[str, str], new: dict[str, str]) -> str:
    said = [
        f"{name} {'is new' if name not in old else 'has changed' if name in new else 'is gone'}"
        for name in sorted(old.keys() | new.keys())
        if old.get(name) != new.get(name)
    ]
    return ", ".join(said[:NAMED]) + (f" and {len(said) - NAMED} more" if said[NAMED:] else "")
