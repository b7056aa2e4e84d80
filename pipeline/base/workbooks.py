"""Opening an XLSX file that anyone may have sent."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError

MAX_UNPACKED_BYTES = 200_000_000


@contextmanager
def opened_workbook(path: Path, *, data_only: bool, rich_text: bool = False) -> Iterator[Any]:
    """The workbook, read only. Its sheets are parsed inside the block, so damage shows there."""
    from openpyxl import load_workbook

    data = io.BytesIO(path.read_bytes())
    try:
        if sum(file.file_size for file in zipfile.ZipFile(data).filelist) > MAX_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to more than {MAX_UNPACKED_BYTES / 1e6:g} MB")
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(data, read_only=True, data_only=data_only, rich_text=rich_text)
            with closing(book):
                yield book
    except InputError:
        raise
    # openpyxl lets the errors of zip, zlib and XML through, and adds some of its own.
    except Exception as error:
        raise InputError(
            f"{path}: cannot read this as a workbook ({error}). Save it as XLSX without a password."
        ) from None
