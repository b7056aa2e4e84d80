"""Which files in raw/ are an edition's source, and which only look like one."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from gearcat.pipeline.store.folders import Edition, subfolders
from gearcat.pipeline.store.hashes import file_hash
from gearcat.pipeline.store.source_types import choose_sources

COPY = re.compile(
    r"(.+?)(?:[ _(-]+(?:copy|kopi[ea]|copie|c[oó]pia|kopya|копия|副本|コピー)[ _()\d-]*|のコピー.*"
    r"| \([^()]*conflict[^()]*\)|\.sync-conflict-.*)",
    re.I,
)
"""What file managers and sync programs make of a name. Group 1 is the original's."""
NOTES = re.compile(r"read ?me|notes?|licen[cs]e|todo|changelog", re.I)


def sources(edition: Edition) -> list[Path]:
    """An edition's source files, in page order."""
    files = _candidates(edition.raw)
    copies = _copies(edition.root, files)
    return [file for file in files if file not in copies]


def in_page_order(files: Iterable[Path]) -> list[Path]:
    """By name, with page 2 before page 10."""

    def parts(file: Path) -> list[str | int]:
        return [int(p) if n % 2 else p for n, p in enumerate(re.split(r"([0-9]+)", file.name))]

    return sorted(sorted(files), key=parts)


def strays(root: Path, catalog: str | None = None) -> Iterator[str]:
    """A sentence for each file that is not read: in a catalog's folder, or else in raw/ itself."""
    folder = root / "raw" / (catalog or "")
    for file in _misplaced(folder):
        shown, name = file.relative_to(root).as_posix(), catalog or "ID"
        if filed := _filed_as(root, file):
            yield f"{shown} is filed as {filed.relative_to(root).as_posix()}. Remove it here."
            continue
        yield (
            f"{shown} is not read, since it is in no edition's folder. Move it to "
            f'raw/{name}/EDITION/, or run: gearcat add "{shown}" --catalog {name} --edition NAME'
        )
    for name in subfolders(folder) if catalog else ():
        shown, files = f"raw/{catalog}/{name}", _candidates(folder / name)
        for copy, original in _copies(root, files).items():
            yield (
                f"{shown}/{copy.name} is not read, since it is a copy of {original.name}. "
                "Remove it, or put it in the original's place."
            )
        for inner in () if files else subfolders(folder / name):
            if _misplaced(folder / name / inner):
                yield f"{shown}/{inner}/ is not read. Move its files up, to {shown}/."


def _candidates(folder: Path) -> list[Path]:
    return in_page_order(choose_sources(folder.iterdir() if folder.is_dir() else ()))


def _misplaced(folder: Path) -> list[Path]:
    files = (file for file in _candidates(folder) if file.is_file())
    return [file for file in files if not NOTES.fullmatch(file.stem)]


def _filed_as(root: Path, file: Path) -> Path | None:
    """`add` copies a file, and leaves it where it was."""
    size = file.stat().st_size
    alike = (
        f for f in root.glob("raw/[!._]*/[!._]*/*") if f.is_file() and f.stat().st_size == size
    )
    return next((f for f in alike if file_hash(root, f) == file_hash(root, file)), None)


def _copies(root: Path, files: list[Path]) -> dict[Path, Path]:
    """Each copy with its original: by its content, or by its name even if it was then edited."""
    if len(files) < 2:
        return {}
    copies, first = {}, dict[str, Path]()
    for file in sorted(files, key=lambda file: len(file.name)):
        named = COPY.fullmatch(file.stem)
        if (named and (original := file.with_stem(named[1])) in files) or (
            original := first.setdefault(file_hash(root, file), file)
        ) != file:
            copies[file] = original
    return copies
