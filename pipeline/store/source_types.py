"""The kinds of file that an edition's source can be."""

from collections.abc import Iterable
from pathlib import Path

TEXT_SUFFIXES = (".txt", ".md", ".html", ".htm")
CSV_SUFFIXES = (".csv", ".tsv")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".webp")
SOURCE_SUFFIXES = (".pdf", *IMAGE_SUFFIXES, *TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *CSV_SUFFIXES)


def choose_sources(files: Iterable[Path]) -> list[Path]:
    """Those of an edition's files that are sources.

    People keep working sheets beside a catalog, so a spreadsheet is a source only where there is
    no other kind. Neither `corrections.csv` nor a copy of it ever is.
    """
    known = [f for f in files if f.suffix.lower() in SOURCE_SUFFIXES and f.name[0] not in ".~"]
    printed = [f for f in known if f.suffix.lower() not in (*WORKBOOK_SUFFIXES, *CSV_SUFFIXES)]
    return printed or [file for file in known if not is_corrections(file)]


def is_corrections(file: Path) -> bool:
    is_sheet = file.suffix.lower() in (*WORKBOOK_SUFFIXES, *CSV_SUFFIXES)
    return is_sheet and file.name.lower().lstrip(".~").startswith("corrections")
