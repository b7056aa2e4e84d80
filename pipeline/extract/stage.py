"""Stage 1: an edition's source becomes its tables, as printed."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import sha256, write_atomic
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.extract.documents.document import Document, read_document
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.extract.documents.sources import identify
from gearcat.pipeline.extract.pdf.tables.continuation import link_tables
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.model.grid import Box, Region, Table
from gearcat.pipeline.store.editions import sources
from gearcat.pipeline.store.folders import Edition


class DrawnRegion(Protocol):
    """A recipe's entry for a `Region`."""

    @property
    def page(self) -> int: ...

    @property
    def box(self) -> Box: ...

    @property
    def edition(self) -> str: ...

    @property
    def file(self) -> str: ...


class ReaderSettings(Protocol):
    """What a recipe says of how its sources are opened."""

    @property
    def engine(self) -> str: ...

    @property
    def ignore_permissions(self) -> bool: ...

    @property
    def regions(self) -> Sequence[DrawnRegion]: ...


@dataclass(frozen=True, slots=True)
class UnreadPage:
    """A page that was not read in full."""

    file: str
    page: int
    message: str
    interrupted: bool = False
    """Its reader crashed or hung, so another try may read it."""

    def doubt(self) -> Doubt:
        message = f"This page was not read in full, so figures may be missing: {self.message}"
        if self.interrupted:
            message += " The next build tries it again."
        subject = f"{self.file} page {self.page}"
        place = Place(0, 0, 0, self.page, file=self.file)
        return Doubt("page_unread", message, subject=subject, place=place)


@dataclass(frozen=True, slots=True)
class Extracted:
    sources: dict[str, str]
    """Each source file's name and SHA-256."""
    tables: list[Table]
    unread: list[UnreadPage] = field(default_factory=list)

    @property
    def is_final(self) -> bool:
        """Whether reading the same sources again would give the same."""
        return not any(page.interrupted for page in self.unread)


def extract(
    edition: Edition, settings: ReaderSettings | None = None, progress: Progress = False
) -> Extracted:
    files = sources(edition)
    tables, unread = list[Table](), list[UnreadPage]()
    for path in files:
        if not path.resolve().is_relative_to(edition.root.resolve()):
            raise InputError(f"{path} links to a file outside the workspace. Copy the file in.")
        document = read_source(path, settings, progress, edition.name)
        tables += [replace(table, file=path.name) for table in document.tables]
        unread += [
            UnreadPage(path.name, each.page, each.message, each.page in document.interrupted)
            for each in document.failures
        ]
    if len(files) > 1 and all(identify(path).kind == "image" for path in files):
        tables = _linked_across_files(tables, [path.name for path in files])
    extracted = Extracted({path.name: sha256(path) for path in files}, tables, unread)
    write_atomic(edition.extracted, _serialise(extracted).encode())
    return extracted


def _linked_across_files(tables: list[Table], names: list[str]) -> list[Table]:
    """Images of one page each are the pages of one catalog, so a table may go on in the next."""
    if any(table.page != 1 for table in tables):
        return tables
    pages = {name: page for page, name in enumerate(names, start=1)}
    linked = link_tables([replace(table, page=pages[table.file]) for table in tables])
    return [replace(table, page=1) for table in linked]


def read_source(
    path: Path,
    settings: ReaderSettings | None = None,
    progress: Progress = False,
    edition: str = "",
) -> Document:
    """A source as its recipe has it read. It is refused only if every page broke the reader."""
    engine, ignore = (settings.engine, settings.ignore_permissions) if settings else ("auto", False)
    regions = [
        Region(region.page, region.box)
        for region in (settings.regions if settings else ())
        if region.edition in ("", edition) and region.file in ("", path.name)
    ]
    document = read_document(
        path, progress=progress, engine=engine, ignore_permissions=ignore, regions=regions
    )
    if document.pages and document.interrupted == document.pages:
        first = document.failures[0]
        raise InputError(f"{path}: no page could be read. Page {first.page}: {first.message}")
    return document


def read_whole(
    path: Path,
    settings: ReaderSettings | None = None,
    progress: Progress = False,
    edition: str = "",
) -> list[Table]:
    """The tables of all of a source's pages."""
    return list(read_source(path, settings, progress, edition).tables)


def read_extracted(edition: Edition) -> Extracted:
    try:
        data = json.loads(edition.extracted.read_bytes())
        tables = [Table.from_json(table) for table in data["tables"]]
        return Extracted(data["sources"], tables, [UnreadPage(**p) for p in data.get("unread", ())])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{edition} has not been extracted. Run `gearcat extract {edition.catalog}`."
        ) from None


def _serialise(extracted: Extracted) -> str:
    """JSON with one line for each row of a table, so that `git diff` shows what changed."""
    tables = []
    for table in extracted.tables:
        data = table.to_json()
        rows: dict[int, list[str]] = {}
        for cell in data.pop("cells"):
            rows.setdefault(cell["row"], []).append(_compact(cell))
        cells = ",\n".join(",".join(row) for row in rows.values())
        tables.append(f'{_compact(data)[:-1]},"cells":[\n{cells}]}}')
    unread = {"unread": list(map(asdict, extracted.unread))} if extracted.unread else {}
    opening = _compact({"format": FORMAT, "sources": extracted.sources} | unread)[:-1]
    return opening + ',"tables":[\n' + ",\n".join(tables) + "]}\n"


def _compact(data: dict[str, Any]) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
