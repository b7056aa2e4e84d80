"""The tables of any PDF, page image, spreadsheet or text, with no recipe and no workspace."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from gearcat.output.table_export import export_tables, table_json
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.document import Document, PageFailure, read_document
from gearcat.pipeline.extract.documents.inspection import draw_tables
from gearcat.pipeline.extract.page_ranges import choose_pages
from gearcat.pipeline.model import grid

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, slots=True, repr=False)
class Table(grid.Table):
    """A table as printed: its cells with their spans, boxes and footnote marks."""

    def to_frame(self, *, header: bool = True) -> "pd.DataFrame":
        """The texts as a frame, with a merged cell's text in every place that it covers.

        The header rows name the columns, unless `header` is false. Nothing is made a number.
        """
        import pandas as pd

        texts = self.rows()
        for cell in self.cells:
            for row in texts[cell.row : cell.row + cell.rowspan]:
                row[cell.col : cell.col + cell.colspan] = [cell.text] * cell.colspan
        levels = texts[: self.header_rows] if header else []
        columns = None
        if levels:
            columns = pd.MultiIndex.from_arrays(levels) if levels[1:] else pd.Index(levels[0])
        return pd.DataFrame(texts[len(levels) :], columns=columns, dtype="str")

    def __repr__(self) -> str:
        where = f"page {self.page}" if self.page else f"line {self.line}"
        if self.page and self.line:
            where = f"sheet {self.page}, row {self.line}"
        return f"<Table {where}, {self.n_rows} × {self.n_cols}, {self.caption!r}>"


@dataclass(frozen=True)
class Tables(Sequence[Table]):
    """A file's tables in reading order, and the pages that could not be read."""

    tables: tuple[Table, ...]
    failures: tuple[PageFailure, ...] = ()

    @overload
    def __getitem__(self, index: int) -> Table: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Table]: ...
    def __getitem__(self, index: int | slice) -> Table | Sequence[Table]:
        return self.tables[index]

    def __iter__(self) -> Iterator[Table]:
        return iter(self.tables)

    def __len__(self) -> int:
        return len(self.tables)

    def to_frames(self) -> list["pd.DataFrame"]:
        return [table.to_frame() for table in self.tables]

    def to_json(self) -> dict[str, Any]:
        """What `gearcat tables --format json` prints."""
        return {
            "tables": [table_json(table) for table in self.tables],
            "failures": [asdict(failure) for failure in self.failures],
        }

    def export(self, path: Path | str, format: str | None = None) -> list[Path]:
        """Write `.xlsx`, `.json`, `.csv` or `.txt`, or a folder of CSV files. Returns the files."""
        return export_tables(self.tables, self.failures, Path(path), format)


def tables(
    path: Path | str,
    *,
    pages: str | int | Iterable[int] | None = None,
    engine: str = "auto",
    password: str | None = None,
    ignore_permissions: bool = False,
    jobs: int | None = None,
    cache: bool = True,
    progress: bool = False,
    debug: Path | str | None = None,
) -> Tables:
    """Read every table of a PDF, a page image or a folder of them, a spreadsheet, or text.

    `pages` counts from 1, as numbers or as in `"1,3-5"`. A workbook's pages are its sheets, and a
    folder's are its images. `debug` is a folder for pictures of the pages with the grid drawn over
    them. A page that fails is listed in the result's `failures`, and a fault of the whole file
    raises InputError.
    """
    if debug is not None and Path(debug).is_file():
        raise InputError(f"{debug}: this is a file. Name a folder for the pictures.")

    def read(file: Path | str, pages: str | int | Iterable[int] | None) -> Document:
        document = read_document(
            file,
            pages=pages,
            engine=engine,
            password=password,
            ignore_permissions=ignore_permissions,
            jobs=jobs,
            cache=cache,
            progress=progress,
        )
        if debug is not None:
            draw_tables(file, document, Path(debug), password=password, jobs=jobs)
        return document

    document = _read_folder(Path(path), pages, read) if Path(path).is_dir() else read(path, pages)
    found = (Table(*(getattr(t, field.name) for field in fields(t))) for t in document.tables)
    return Tables(tuple(found), tuple(document.failures))


def _read_folder(
    folder: Path, pages: str | int | Iterable[int] | None, read: Callable[[Path, None], Document]
) -> Document:
    """An image that cannot be read is a page that fails, unless none can."""
    from gearcat.pipeline.extract.new_source import files_of

    images, whole, refusals = files_of(folder), Document([]), []
    chosen = choose_pages(pages, len(images), str(folder))
    for page in chosen:
        image = images[page - 1]
        try:
            document = read(image, None)
        except InputError as error:
            refusals.append(error)
            whole.failures.append(PageFailure(page, str(error)))
            continue
        whole.tables.extend(replace(t, page=page, file=image.name) for t in document.tables)
        whole.failures.extend(
            PageFailure(page, f"{image}: {failure.message}") for failure in document.failures
        )
    if len(refusals) == len(chosen):
        raise refusals[0]
    return whole
