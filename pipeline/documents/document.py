"""Reading a whole document: from the cache where it can, and on all cores where it must."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from pipeline.collector import collector_paused
from pipeline.documents import tasks
from pipeline.documents.cache import Shelf, cache_folder, code_version, prune
from pipeline.documents.crew import crew, each_page, naming, sentence
from pipeline.documents.packing import unpack
from pipeline.documents.page_ranges import choose_pages
from pipeline.documents.sources import Source, identify
from pipeline.documents.workers import Worker, core_count
from pipeline.errors import InputError
from pipeline.files import sha256
from pipeline.grid import Table
from pipeline.pdf.continuation import link_tables

T = TypeVar("T")

ENGINES = ("auto", "pdfplumber", "camelot")
READER_CODE = ("grid.py", "notation.py", "documents/*.py", "ocr/*.py", "pdf/*.py")
READER_LIBRARIES = ("pypdfium2", "pdfplumber", "camelot-py", "rapidocr")


@dataclass(frozen=True, slots=True)
class PageFailure:
    page: int
    message: str


@dataclass(frozen=True, slots=True)
class Document:
    tables: list[Table]
    failures: list[PageFailure] = field(default_factory=list)
    pages: list[int] = field(default_factory=list)
    """The pages that were asked for. Text has none."""


def read_document(
    path: Path | str,
    *,
    pages: str | int | Iterable[int] | None = None,
    engine: str = "auto",
    password: str | None = None,
    ignore_permissions: bool = False,
    jobs: int | None = None,
    cache: bool = True,
    progress: bool = False,
) -> Document:
    """Every table of the file, in reading order. A page that fails is named and the rest go on.

    `pages` counts from 1, as numbers or as in `1,3-5`. A fault of the whole file raises InputError.
    """
    if engine not in ENGINES:
        raise InputError(f"there is no engine {engine!r}. Choose {', '.join(ENGINES)}.")
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs is {jobs}. Give 1 or more.")
    source = identify(path, password, ignore_permissions)
    if source.kind == "text":
        if pages is not None:
            raise InputError(f"{path}: a text file has no pages to choose. Leave out --pages.")
        from pipeline.text import read_text_tables  # A PDF is spared the HTML parser.

        return Document(read_text_tables(Path(path)))
    if source.kind == "image" and engine == "camelot":
        raise InputError(f"{path}: the camelot engine reads only PDFs. Leave out --engine.")
    # What a password protects is not left in the clear on the disk.
    folder = cache_folder() if cache and not password else None
    with crew(jobs or core_count()) as workers, collector_paused():
        document = _read_pages(source, pages, engine, folder, workers, progress)
    if folder:
        prune(folder)
    return document


def _read_pages(
    source: Source,
    pages: str | int | Iterable[int] | None,
    engine: str,
    folder: Path | None,
    workers: list[Worker],
    progress: bool,
) -> Document:
    shelf = _page_shelf(source, engine, folder)
    chosen = choose_pages(pages, _page_count(source, shelf, workers), source.name)
    settings = tasks.Settings(engine, folder, max(1, len(workers) // max(1, len(chosen))))

    def read(worker: Worker, page: int) -> list[Table]:
        if (packed := shelf.get(str(page))) is None:
            packed = worker.call(tasks.read_page, source, page, settings)
            shelf.put(str(page), packed)
        return unpack(packed)

    with closing(each_page(workers, chosen, read)) as ending:
        results = dict(_with_bar(ending, len(chosen), source) if progress else ending)
    tables, failures = list[Table](), list[PageFailure]()
    for page in chosen:
        if isinstance(result := results[page], Exception):
            failures.append(PageFailure(page, sentence(result)))
        else:
            tables += result
    if engine == "auto" and len(chosen) > 1:
        tables = link_tables(tables)
    return Document(tables, failures, chosen)


def _page_shelf(source: Source, engine: str, folder: Path | None) -> Shelf:
    if not folder:
        return Shelf(None, "pages", "")
    code = code_version(READER_CODE, READER_LIBRARIES)
    version = f"{code} {sha256(source.path)} {engine} {source.ignore_permissions}"
    return Shelf(folder, "pages", version)


def _page_count(source: Source, shelf: Shelf, workers: list[Worker]) -> int:
    if (known := shelf.get("count")) is not None:
        return int(known)
    with naming(source):
        # Few files have one page, so a second worker gets ready while the first counts.
        for worker in workers[:2]:
            worker.start()
        count = workers[0].call(tasks.count_pages, source)
    shelf.put("count", str(count).encode())
    return count


def _with_bar(items: Iterator[T], total: int, source: Source) -> Iterable[T]:
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    from tqdm import tqdm

    return tqdm(items, source.path.name, total, leave=False, unit="page")
