"""Stage 1: an edition's source becomes its tables, as printed."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import sha256, write_atomic
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.extract.documents.document import read_document
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.editions import sources
from gearcat.pipeline.store.folders import Edition


class ReaderSettings(Protocol):
    """What a recipe says of how its sources are opened."""

    @property
    def engine(self) -> str: ...

    @property
    def ignore_permissions(self) -> bool: ...


@dataclass(frozen=True, slots=True)
class Extracted:
    sources: dict[str, str]
    """Each source file's name and SHA-256."""
    tables: list[Table]


def extract(
    edition: Edition, settings: ReaderSettings | None = None, progress: bool = False
) -> Extracted:
    files = sources(edition)
    tables = []
    for path in files:
        if not path.resolve().is_relative_to(edition.root.resolve()):
            raise InputError(f"{path} links to a file outside the workspace. Copy the file in.")
        tables += [replace(table, file=path.name) for table in read_whole(path, settings, progress)]
    extracted = Extracted({path.name: sha256(path) for path in files}, tables)
    write_atomic(edition.extracted, _serialise(extracted).encode())
    return extracted


def read_whole(
    path: Path, settings: ReaderSettings | None = None, progress: bool = False
) -> list[Table]:
    """A source's tables. A page that fails stops this, since its figures would go missing."""
    engine, ignore = (settings.engine, settings.ignore_permissions) if settings else ("auto", False)
    document = read_document(path, progress=progress, engine=engine, ignore_permissions=ignore)
    if document.failures:
        pages = "; ".join(f"page {f.page}: {f.message.rstrip('.')}" for f in document.failures)
        raise InputError(f"{path}: {pages}. Tables would go missing, so it is not loaded.")
    return list(document.tables)


def read_extracted(edition: Edition) -> Extracted:
    try:
        data = json.loads(edition.extracted.read_bytes())
        return Extracted(data["sources"], [Table.from_json(table) for table in data["tables"]])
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
    opening = _compact({"format": FORMAT, "sources": extracted.sources})[:-1]
    return opening + ',"tables":[\n' + ",\n".join(tables) + "]}\n"


def _compact(data: dict[str, Any]) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
