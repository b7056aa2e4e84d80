"""Sources whose cells are typed and not drawn: text, web pages and spreadsheets."""

from collections.abc import Iterable
from pathlib import Path

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.base.workbooks import opened_workbook
from gearcat.pipeline.extract.documents.sources import Source
from gearcat.pipeline.model.grid import Table


def read_typed_tables(source: Source, pages: str | int | Iterable[int] | None) -> list[Table]:
    path = Path(source.name)
    if source.kind == "workbook":
        from gearcat.pipeline.extract.sheets.workbook import read_workbook_tables

        return read_workbook_tables(path, pages)
    if pages is not None:
        raise InputError(f"{path}: a text file has no pages to choose. Leave out --pages.")
    if source.kind == "csv":
        from gearcat.pipeline.extract.sheets.csv_sheet import read_csv_tables

        return read_csv_tables(path)
    from gearcat.pipeline.extract.text import read_text_tables

    return read_text_tables(path)


def check_typed(source: Source) -> None:
    """Raise InputError for a file that cannot be an edition's source."""
    path = Path(source.name)
    if source.kind == "workbook":
        with opened_workbook(path, data_only=True):
            return
    if not read_text(path).strip():
        raise InputError(f"{path}: the file is empty. Download or copy it again.")
