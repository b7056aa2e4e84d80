"""What a worker can be asked to do. The imports are inside, to spare the process that asks."""

from typing import TYPE_CHECKING

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.limits import MAX_PAGES
from gearcat.pipeline.extract.documents.page_bytes import pack, unpack
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.model.grid import MAX_CELLS

__all__ = ["Settings", "close", "count_pages", "picture_tables", "read_page"]

if TYPE_CHECKING:
    from gearcat.pipeline.extract.documents.damaged_pdf import DamagedPdf
    from gearcat.pipeline.extract.documents.image_file import ImageFile
    from gearcat.pipeline.extract.documents.pdf_file import PdfFile


_open: dict[Source, "PdfFile | DamagedPdf | ImageFile"] = {}


def count_pages(source: Source) -> int:
    count = _opened(source).page_count
    if count > MAX_PAGES:
        raise InputError(f"{count:,} pages are over the limit of {MAX_PAGES:,}. Split the file.")
    return count


def read_page(source: Source, page: int, settings: Settings) -> bytes:
    reading = _opened(source).tables(page, settings)
    if any(table.n_rows * table.n_cols > MAX_CELLS for table in reading.tables):
        raise InputError(f"a table is over the limit of {MAX_CELLS:,} cells. Split it.")
    return pack(reading.tables, reading.unread)


def picture_tables(source: Source, page: int, packed: bytes) -> bytes:
    from gearcat.pipeline.extract.documents.pictures import grid_picture

    return grid_picture(_opened(source), page, unpack(packed))


def close() -> None:
    """Let go of the file. Windows cannot move or delete one that is open."""
    while _open:
        _open.popitem()[1].close()


def _opened(source: Source) -> "PdfFile | DamagedPdf | ImageFile":
    if source not in _open:
        close()
        if source.kind == "pdf":
            _open[source] = _open_pdf(source)
        else:
            from gearcat.pipeline.extract.documents.image_file import ImageFile

            _open[source] = ImageFile(source)
    return _open[source]


def _open_pdf(source: Source) -> "PdfFile | DamagedPdf":
    from gearcat.pipeline.extract.documents.pdf_file import DAMAGED, PdfFile

    try:
        return PdfFile(source)
    except InputError as error:
        if str(error) != DAMAGED:
            raise
    from gearcat.pipeline.extract.documents.damaged_pdf import DamagedPdf

    return DamagedPdf(source)
