"""Looking at a source without reading its tables: whether it opens, and pictures of its pages."""

from contextlib import closing
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.pipeline.extract.documents import tasks
from gearcat.pipeline.extract.documents.document import Document
from gearcat.pipeline.extract.documents.page_bytes import pack
from gearcat.pipeline.extract.documents.pool import crew, each_page, naming
from gearcat.pipeline.extract.documents.sources import Source, identify
from gearcat.pipeline.extract.documents.typed_sources import check_typed
from gearcat.pipeline.extract.documents.workers import Worker, core_count


def check_source(
    path: Path | str, *, password: str | None = None, ignore_permissions: bool = False
) -> None:
    """Raise InputError for a file that is missing, empty, truncated, locked or of no known kind."""
    source = identify(path, password, ignore_permissions)
    if not source.has_pages:
        check_typed(source)
        return
    with crew() as (worker,), naming(source):
        worker.call(tasks.count_pages, source)


def draw_tables(
    path: Path | str,
    document: Document,
    folder: Path,
    *,
    password: str | None = None,
    jobs: int | None = None,
) -> None:
    """Save a picture of each page that was read, with the grid of its tables drawn over it."""
    source = _with_pages(path, password)
    failed = {failure.page for failure in document.failures}
    pages = [page for page in document.pages if page not in document.interrupted]

    def draw(worker: Worker, page: int) -> None:
        packed = pack([table for table in document.tables if table.page == page])
        picture = worker.call(tasks.picture_tables, source, page, packed)
        write_atomic(folder / f"{source.path.stem}-page-{page:03}.png", picture)

    with crew(jobs or core_count()) as workers, closing(each_page(workers, pages, draw)) as drawn:
        faults = {page: fault for page, fault in drawn if fault and page not in failed}
    if faults:
        with naming(source, min(faults)):
            raise faults[min(faults)]


def _with_pages(path: Path | str, password: str | None) -> Source:
    # Showing a page copies no text out of it.
    source = identify(path, password, ignore_permissions=True)
    if not source.has_pages:
        raise InputError(f"{path}: a text file or spreadsheet has no pages to draw.")
    return source
