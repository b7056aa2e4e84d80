"""Reading text as people save it, and writing so that no reader sees half a file."""

import codecs
import hashlib
import os
import re
import shutil
import threading
from contextlib import suppress
from pathlib import Path

from gearcat.pipeline.base.errors import InputError

MARKED_ENCODINGS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
BOM = "\ufeff"
HEAD_BYTES = 2048
DECLARED = re.compile(rb"<meta[^<>]*charset=[\"']?(?!utf)([\w-]+)", re.I)
UTF8_LETTER = re.compile(rb"[\xc2\xc3\xd0\xd1][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
FOREIGN_WORD = re.compile(rb"[\xc0-\xff]{4}|(?:[\xb0-\xf7][\xa1-\xfe]){3}")
"""No Western word has this many accented letters in a row. Russian and Chinese pages do."""


def read_text(path: Path, max_bytes: int | None = None) -> str:
    """The file's text with `\\n` line ends, from UTF-8, UTF-16 or Windows-1252."""
    return unified(read_as_saved(path, max_bytes)[0])


def unified(text: str) -> str:
    """Without a byte-order mark, and with `\\n` for every kind of line end."""
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    return text.lstrip(BOM).rstrip("\x1a")


def read_as_saved(path: Path, max_bytes: int | None = None) -> tuple[str, str]:
    """The text with its byte-order mark and line ends, and the encoding that restores its bytes."""
    if not path.is_file():
        raise InputError(f"{path}: no such file. Check the path.")
    if max_bytes and path.stat().st_size > max_bytes:
        raise InputError(f"{path} is larger than {max_bytes / 1e6:g} MB. Is it the right file?")
    data = path.read_bytes()
    encoding = _encoding(data, path)
    with suppress(UnicodeError, LookupError):
        if "\0" not in (text := data.decode(encoding)):
            return text, encoding
    raise InputError(f"{path}: this is not text in a known encoding. Save it as UTF-8.")


def _encoding(data: bytes, path: Path) -> str:
    head = data[:HEAD_BYTES]
    if marked := [name for mark, name in MARKED_ENCODINGS if head.startswith(mark)]:
        return marked[0]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError as error:
        return _code_page(data, error.start, path)
    return "utf-8"


def _code_page(data: bytes, first_misfit: int, path: Path) -> str:
    if declared := DECLARED.search(data[:HEAD_BYTES]):
        # As in a browser, Latin-1 stands for its Windows superset.
        return re.sub(r"(?i)^(?:iso-8859-1|latin-?1|us-ascii)$", "cp1252", declared[1].decode())
    if b"\0" in data:
        return "cp1252"
    if foreign := FOREIGN_WORD.search(data):
        at, problem = foreign.start(), "is in a code page that the file does not name"
    elif UTF8_LETTER.search(data):
        at, problem = first_misfit, "is not in UTF-8, and the rest of the file is"
    else:
        return "cp1252"
    line = data.count(b"\n", 0, at) + 1
    raise InputError(f"{path}, line {line}: this {problem}. Save the file as UTF-8.")


def write_atomic(path: Path, data: bytes) -> None:
    """Write aside and rename into place. A file that already holds `data` is left alone."""
    if path.is_file() and path.read_bytes() == data:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    # A name of its own, since the file's name may be as long as a name can be.
    aside = path.with_name(f".{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        with aside.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(path, aside)
        aside.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        aside.unlink(missing_ok=True)


def remove_leftovers(folder: Path) -> None:
    """Remove what killed writers had put aside. No other may be at work in the folder."""
    for path in folder.rglob(".*-*.tmp"):
        if re.fullmatch(r"\.\d+-\d+\.tmp", path.name):
            path.unlink()


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
