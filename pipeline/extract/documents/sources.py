"""What kind of file a source is, and the faults that show without parsing it."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.limits import MAX_FILE_BYTES, MAX_TEXT_BYTES
from gearcat.pipeline.store.source_types import (
    CSV_SUFFIXES,
    SOURCE_SUFFIXES,
    TEXT_SUFFIXES,
    WORKBOOK_SUFFIXES,
)

IMAGE_SIGNATURE = re.compile(rb"\x89PNG|\xff\xd8\xff|II[*+]\0|MM\0[*+]|RIFF....WEBP", re.DOTALL)
PDF_SIGNATURE = re.compile(rb"%PDF-\d")
PDF_OBJECT = re.compile(rb"\d+\s+\d+\s+obj")
ZIP_SIGNATURE = b"PK\3\4"
OTHER_WORKBOOKS = (".xls", ".xlsb", ".ods", ".numbers")
HEAD_BYTES = 1024
TAIL_BYTES = 1_000_000

Kind = Literal["pdf", "image", "text", "csv", "workbook"]


@dataclass(frozen=True, slots=True)
class Source:
    path: Path
    kind: Kind
    name: str
    """The path as the user gave it, for messages."""
    stamp: tuple[int, int]
    """Size and time of change, so that a worker never serves a file that was replaced."""
    password: str | None = field(default=None, repr=False)
    ignore_permissions: bool = False

    @property
    def has_pages(self) -> bool:
        return self.kind in ("pdf", "image")


def identify(
    path: Path | str, password: str | None = None, ignore_permissions: bool = False
) -> Source:
    """The file as a source. Its first bytes count for more than its suffix."""
    path = Path(path)
    if not path.exists():
        raise InputError(f"{path}: no such file. Check the path.")
    if not path.is_file():
        raise InputError(f"{path}: this is not a file. Name a PDF, an image, a sheet or text.")
    status = path.stat()
    if not status.st_size:
        raise InputError(f"{path}: the file is empty. Download or copy it again.")
    kind = _kind(path)
    limit = MAX_FILE_BYTES if kind in ("pdf", "image") else MAX_TEXT_BYTES
    if status.st_size > limit:
        raise InputError(
            f"{path}: {status.st_size / 1e6:,.0f} MB is over the limit of {limit / 1e6:,.0f} MB."
            " Split the file."
        )
    if kind == "pdf" and _is_cut_short(path, status.st_size):
        raise InputError(f"{path}: the PDF is truncated. Download or copy it again.")
    stamp = status.st_size, status.st_mtime_ns
    return Source(path.absolute(), kind, str(path), stamp, password, ignore_permissions)


def _kind(path: Path) -> Kind:
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    suffix = path.suffix.lower()
    if IMAGE_SIGNATURE.match(head):
        return "image"
    if PDF_SIGNATURE.match(head):
        return "pdf"
    if suffix in (*WORKBOOK_SUFFIXES, *CSV_SUFFIXES):
        is_csv = suffix in CSV_SUFFIXES and not head.startswith(ZIP_SIGNATURE)
        return "csv" if is_csv else "workbook"
    if suffix in TEXT_SUFFIXES:
        return "text"
    if PDF_SIGNATURE.search(head):
        return "pdf"
    if suffix in OTHER_WORKBOOKS:
        raise InputError(f"{path}: cannot read this kind of workbook. Save it as XLSX.")
    if suffix in SOURCE_SUFFIXES:
        named = "a PDF" if suffix == ".pdf" else "an image"
        found = " but a web page" if b"<html" in head.lower() else ""
        raise InputError(f"{path}: this is not {named}{found}. Download or export it again.")
    raise InputError(
        f"{path}: cannot read this kind of file. Give one of {', '.join(SOURCE_SUFFIXES)}."
    )


def _is_cut_short(path: Path, size: int) -> bool:
    """PDFium mends a truncated file without a word, and its lost pages come out blank."""
    with path.open("rb") as file:
        file.seek(max(0, size - TAIL_BYTES))
        _, end, after = file.read().rpartition(b"%%EOF")
    return not end or PDF_OBJECT.search(after[:HEAD_BYTES]) is not None
