"""Filing a source as a catalog's newest edition."""

import re
import shutil
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, sha256, write_atomic
from gearcat.pipeline.extract.documents.inspection import check_source
from gearcat.pipeline.store.editions import record_order, sources
from gearcat.pipeline.store.folders import Edition


def already_filed(file: Path, edition: Edition, ignore_permissions: bool) -> Edition | None:
    """The edition that holds this very file. Refuses another file under a name that is in use."""
    check_source(file, ignore_permissions=ignore_permissions)
    digest = sha256(file)
    found = record_order(edition.root, edition.catalog)
    holders = [old for old in found if digest in map(sha256, sources(old))]
    if edition in holders:
        return edition
    for old in found:
        if old.name.casefold() == edition.name.casefold():
            raise InputError(
                f"{old} is already another file, {sources(old)[0].name}. "
                "Give this one another edition name."
            )
    return holders[0] if holders else None


def file_source(file: Path, edition: Edition) -> None:
    write_atomic(edition.raw / file.name.lstrip(".~"), file.read_bytes())
    record_order(edition.root, edition.catalog)


def permit_copying(recipe: Path) -> None:
    """Record in the recipe that its PDFs are read though they are marked "no copying"."""
    rest = re.sub(r"(?m)^\s*ignore_permissions\s*=.*\n?", "", read_text(recipe))
    write_atomic(recipe, f"ignore_permissions = true\n{rest}".encode())


def unfile(edition: Edition) -> None:
    """Take back a source that was just filed. What else its folder holds stays."""
    for path in sources(edition):
        path.unlink()
    if not any(edition.raw.iterdir()):
        edition.raw.rmdir()
    for folder in (edition.extracted.parent, edition.validated):
        shutil.rmtree(folder, ignore_errors=True)
    record_order(edition.root, edition.catalog, without=edition.name)
