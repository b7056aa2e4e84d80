"""A digest of the code that makes a result, so that the result is made again when it changes."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

PIPELINE = Path(__file__).parents[1]
PAGE_LIBRARIES = (
    *("pypdfium2", "pdfplumber", "pdfminer.six", "camelot-py", "pillow", "numpy"),
    *("rapidocr", "onnxruntime", "opencv-python-headless"),
)


@cache
def code_version(
    patterns: tuple[str, ...], libraries: tuple[str, ...], folder: Path = PIPELINE
) -> str:
    """Of our files that match `patterns`, and of the versions of Python and of `libraries`."""
    digest = hashlib.sha256(repr((sys.version_info[:2], *map(_version, libraries))).encode())
    for pattern in patterns:
        digest.update(_code(folder, pattern))
    return digest.hexdigest()


def code_files(folder: Path, pattern: str) -> list[Path]:
    found = sorted(folder.glob(pattern), key=str)
    return [path for path in found if "__pycache__" not in path.parts and path.is_file()]


@cache
def _code(folder: Path, pattern: str) -> bytes:
    return hashlib.sha256(b"\0".join(map(Path.read_bytes, code_files(folder, pattern)))).digest()


def _version(library: str) -> str:
    if found := _installed().get(library.replace("-", "_").replace(".", "_")):
        return found
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version(library)
    except PackageNotFoundError:
        return ""


@cache
def _installed() -> dict[str, str]:
    """From the folders' names: parsing their metadata would slow a build with nothing to do."""
    versions = {}
    for folder in reversed(sys.path):
        with suppress(OSError), os.scandir(folder or ".") as entries:
            for name in (entry.name for entry in entries if entry.name.endswith(".dist-info")):
                library, _, version = name.removesuffix(".dist-info").partition("-")
                versions[library.lower().replace(".", "_")] = version
    return versions
