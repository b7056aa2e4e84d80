"""The OCR models that are installed, found without loading or running any of them."""

import os
import shutil
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from gearcat.pipeline.base.errors import InputError

DETECTOR = "PP-OCRv6_det_small"
RECOGNISER = "PP-OCRv6_rec_small"
RUSSIAN_DATA = "rus.traineddata"
TESSDATA_FOLDERS = (
    "share/tessdata",
    "share/tesseract/tessdata",
    "share/tesseract-ocr/tessdata",
    "share/tesseract-ocr/5/tessdata",
    "share/tesseract-ocr/4.00/tessdata",
)
"""Where the packages of Tesseract put its data, from the folder above the program's."""


class Tesseract(NamedTuple):
    program: Path
    data: Path
    """The file of its Russian data."""


def model_path(name: str) -> Path:
    if path := _model_file(name):
        return path
    raise InputError(
        f"the OCR model {name} is missing. Run: pip install --force-reinstall 'rapidocr==3.10.*'"
    )


def russian_tesseract() -> Tesseract | None:
    """None unless both the program and its Russian data are there."""
    if not (found := shutil.which("tesseract")):
        return None
    program = Path(found).absolute()
    if chosen := os.environ.get("TESSDATA_PREFIX"):
        folders = [Path(chosen)]
    else:
        homes = program.parent, program.resolve().parent
        folders = [home.parent / folder for home in homes for folder in TESSDATA_FOLDERS]
        folders += [home / "tessdata" for home in homes]
    files = (folder / RUSSIAN_DATA for folder in folders)
    return next((Tesseract(program, file) for file in files if file.is_file()), None)


def ocr_version() -> str:
    """The name and size of each model. When this changes, a scan may read differently."""
    files = [_model_file(DETECTOR), _model_file(RECOGNISER)]
    if tesseract := russian_tesseract():
        files.append(tesseract.data)
    return " ".join(f"{file.name}:{file.stat().st_size}" for file in files if file)


def _model_file(name: str) -> Path | None:
    spec = find_spec("rapidocr")
    path = Path(spec.origin).parent / "models" / f"{name}.onnx" if spec and spec.origin else None
    return path if path and path.is_file() else None
