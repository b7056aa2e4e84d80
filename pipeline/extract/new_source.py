"""Filing a source as a catalog's newest edition."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, sha256, write_atomic
from gearcat.pipeline.extract.documents.inspection import check_source
from gearcat.pipeline.store.editions import editions, record_order
from gearcat.pipeline.store.folders import BEING_ADDED, Edition
from gearcat.pipeline.store.source_types import IMAGE_SUFFIXES, choose_sources
from gearcat.pipeline.store.sources import in_page_order, sources


def files_of(path: Path) -> list[Path]:
    """The file, or a folder's page images in the order of their numbers."""
    if not path.is_dir():
        return [path]
    found = in_page_order(choose_sources(filter(Path.is_file, path.iterdir())))
    if images := [file for file in found if file.suffix.lower() in IMAGE_SUFFIXES]:
        return images
    example = f", such as {found[0]}" if found else ""
    raise InputError(
        f"{path}: this folder holds no page image ({', '.join(IMAGE_SUFFIXES)}). "
        f"Name one file{example}."
    )


def already_filed(
    files: Sequence[Path], edition: Edition, ignore_permissions: bool
) -> Edition | None:
    """The edition that holds these very files. Refuses others under a name that is in use."""
    for file in files:
        check_source(file, ignore_permissions=ignore_permissions)
    digests = set(map(sha256, files))
    found = editions(edition.root, edition.catalog)
    holders = [old for old in found if digests.issubset(map(sha256, sources(old)))]
    if edition in holders:
        return edition
    for old in found:
        if old.name.casefold() == edition.name.casefold():
            raise InputError(
                f"{old} is already another file, {sources(old)[0].name}. "
                "Give this one another edition name."
            )
    return holders[0] if holders else None


def filed_name(file: Path) -> str:
    """A name under which the file counts as a source."""
    name = file.name.lstrip(".~")
    return name if choose_sources([Path(name)]) else f"source {name}"


def file_sources(files: Sequence[Path], edition: Edition) -> None:
    """A new folder is filled aside, so that a kill never leaves an edition with half its pages."""
    aside = edition.raw.with_name(BEING_ADDED)
    shutil.rmtree(aside, ignore_errors=True)
    folder = edition.raw if edition.raw.exists() else aside
    for file in files:
        write_atomic(folder / filed_name(file), file.read_bytes())
    if folder == aside:
        aside.rename(edition.raw)
    record_order(edition.root, edition.catalog)


def permit_copying(recipe: Path) -> None:
    """Record in the recipe that its PDFs are read though they are marked "no copying"."""
    import tomlkit

    document = tomlkit.parse(read_text(recipe))
    document["ignore_permissions"] = True
    write_atomic(recipe, tomlkit.dumps(document).encode())


@contextmanager
def undone_on_failure(edition: Edition) -> Iterator[None]:
    """Whatever stops the block, a cancel too, the catalog's files are put back as they were."""
    folder = edition.raw.parent
    rewritten = [*folder.glob("*.toml"), *folder.glob(f"*/{edition.carried.name}")]
    settings = {path: path.read_bytes() for path in rewritten}
    ours = [folder / BEING_ADDED, edition.raw, edition.extracted.parent, edition.validated]

    def present() -> set[Path]:
        above = {path for one in ours for path in (one, *one.parents[:2]) if path.exists()}
        return above.union(folder.glob("*.toml"), *(one.glob("*") for one in ours))

    before = present()
    try:
        yield
    except BaseException:
        for path in sorted(present() - before, reverse=True):
            with suppress(OSError):
                path.rmdir() if path.is_dir() else path.unlink()
        for path, data in settings.items():
            write_atomic(path, data)
        raise
