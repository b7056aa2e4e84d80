"""Reading a whole document: from the cache where it can, and on all cores where it must."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from gearcat.pipeline.base.code_version import PAGE_LIBRARIES, code_version
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import sha256
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.extract.documents import tasks
from gearcat.pipeline.extract.documents.cache import PageCache, cache_folder, prune
from gearcat.pipeline.extract.documents.page_bytes import PageReading, unpack, unpack_reading
from gearcat.pipeline.extract.documents.pool import crew, each_page, naming, sentence
from gearcat.pipeline.extract.documents.progress import Progress, reporting
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.sources import Source, identify
from gearcat.pipeline.extract.documents.typed_sources import read_typed_tables
from gearcat.pipeline.extract.documents.workers import ReaderError, Worker, core_count
from gearcat.pipeline.extract.ocr.installed import ocr_version
from gearcat.pipeline.extract.page_ranges import choose_pages
from gearcat.pipeline.extract.pdf.tables.continuation import link_tables
from gearcat.pipeline.model.grid import PageFailure, Region, Table

__all__ = ["ENGINES", "Document", "PageFailure", "read_document"]

ENGINES = ("auto", "pdfplumber", "camelot")
READER_CODE = (
    "model/grid.py",
    "base/notation.py",
    *(f"extract/{part}/**/*.py" for part in ("documents", "ocr", "pdf")),
)


@dataclass(frozen=True, slots=True)
class Document:
    tables: list[Table]
    failures: list[PageFailure] = field(default_factory=list)
    pages: list[int] = field(default_factory=list)
    """The pages that were asked for. Text has none."""
    interrupted: list[int] = field(default_factory=list)
    """The failed pages whose reader crashed or hung. Another try may read them."""


def read_document(
    path: Path | str,
    *,
    pages: str | int | Iterable[int] | None = None,
    engine: str = "auto",
    password: str | None = None,
    ignore_permissions: bool = False,
    jobs: int | None = None,
    cache: bool = True,
    progress: Progress = False,
    regions: Sequence[Region] = (),
) -> Document:
    """Every table of the file, in reading order. A page that fails is named and the rest go on.

    `pages` counts from 1, as numbers or as in `1,3-5`. A fault of the whole file raises InputError.
    Each of the `regions` is read as one table, in place of those that are found there.
    """
    if engine not in ENGINES:
        raise InputError(f"there is no engine {engine!r}. Choose {', '.join(ENGINES)}.")
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs is {jobs}. Give 1 or more.")
    source = identify(path, password, ignore_permissions)
    if not source.has_pages:
        return Document(read_typed_tables(source, pages))
    if source.kind == "image" and engine == "camelot":
        raise InputError(f"{path}: the camelot engine reads only PDFs. Leave out --engine.")
    # What a password protects is not left in the clear on the disk.
    folder = cache_folder() if cache and not password else None
    with crew(jobs or core_count()) as workers, collector_paused():
        document = _read_pages(source, pages, engine, folder, workers, progress, regions)
    if folder:
        prune(folder)
    return document


def _read_pages(
    source: Source,
    pages: str | int | Iterable[int] | None,
    engine: str,
    folder: Path | None,
    workers: list[Worker],
    progress: Progress,
    regions: Sequence[Region],
) -> Document:
    page_cache = _page_cache(source, engine, folder)
    chosen = choose_pages(pages, _page_count(source, page_cache, workers), source.name)
    settings = Settings(engine, folder, max(1, len(workers) // max(1, len(chosen))))

    def read(worker: Worker, page: int) -> bytes:
        boxes = tuple(region.box for region in regions if region.page == page)
        if (packed := page_cache.get(key := f"{page} {boxes}")) is None:
            packed = worker.call(tasks.read_page, source, page, replace(settings, regions=boxes))
            page_cache.put(key, packed)
        return packed

    results: dict[int, PageReading | InputError | ReaderError] = {}
    with reporting(progress, source.path.name, len(chosen)) as report:
        with closing(each_page(workers, chosen, read, lambda: report(len(results)))) as ending:
            for page, ended in ending:
                # Unpacked here, while the worker is already at its next page.
                results[page] = unpack_reading(ended) if isinstance(ended, bytes) else ended
        report(len(results))
    tables, failures = list[Table](), list[PageFailure]()
    for page in chosen:
        if isinstance(result := results[page], Exception):
            failures.append(PageFailure(page, sentence(result)))
        else:
            tables += result.tables
            failures += [PageFailure(page, result.unread)] if result.unread else []
    if engine == "auto" and tables:
        start = _table_before(tables[0], chosen[0], lambda page: unpack(read(workers[0], page)))
        tables = link_tables(start + tables)[len(start) :]
        tables[0] = replace(tables[0], continues="")
    interrupted = [page for page in chosen if isinstance(results[page], ReaderError)]
    return Document(tables, failures, chosen, interrupted)


def _table_before(first: Table, page: int, read: Callable[[int], list[Table]]) -> list[Table]:
    """Where the chosen pages open with rows that have no header, the table that they go on from.

    Only that shows a column which is empty here.
    """
    if first.header_rows or first.page != page or page == 1:
        return []
    with suppress(InputError, ReaderError):
        return read(page - 1)[-1:]
    return []


def _page_cache(source: Source, engine: str, folder: Path | None) -> PageCache:
    if not folder:
        return PageCache(None, "pages", "")
    code = code_version(READER_CODE, PAGE_LIBRARIES)
    version = f"{code} {ocr_version()} {sha256(source.path)} {engine} {source.ignore_permissions}"
    return PageCache(folder, "pages", version)


def _page_count(source: Source, page_cache: PageCache, workers: list[Worker]) -> int:
    if (known := page_cache.get("count")) is not None:
        return int(known)
    with naming(source):
        # Few files have one page, so a second worker gets ready while the first counts.
        for worker in workers[:2]:
            worker.start()
        count = workers[0].call(tasks.count_pages, source)
    page_cache.put("count", str(count).encode())
    return count
