"""Lines of text read as Russian by the Tesseract program, all in one run."""

import io
import os
import subprocess
from typing import NamedTuple

from PIL import Image

from gearcat.pipeline.extract.ocr.arrays import Pixels
from gearcat.pipeline.extract.ocr.installed import Tesseract

ALLOWED_SECONDS = 120
ONE_LINE = "7"
WORD_LEVEL = "5"


class TesseractError(Exception):
    """The program did not run to its end."""


class RussianWord(NamedTuple):
    text: str
    left: float
    right: float
    confidence: float


def read_lines(pictures: list[Pixels], tesseract: Tesseract) -> list[list[RussianWord]]:
    """The words of each picture of one line, dark on light."""
    first, *others = map(Image.fromarray, pictures)
    first.save(tiff := io.BytesIO(), "TIFF", save_all=True, append_images=others)
    command = [
        *(str(tesseract.program), "stdin", "stdout", "--tessdata-dir", str(tesseract.data.parent)),
        *("-l", "rus", "--psm", ONE_LINE, "--dpi", "300", "-c", "tessedit_create_tsv=1"),
    ]
    try:
        done = subprocess.run(
            command,
            input=tiff.getvalue(),
            capture_output=True,
            check=True,
            timeout=ALLOWED_SECONDS,
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except (OSError, subprocess.SubprocessError) as error:
        raise TesseractError from error
    lines: list[list[RussianWord]] = [[] for _ in pictures]
    for row in done.stdout.decode(errors="replace").splitlines():
        if len(cells := row.split("\t")) == 12 and cells[0] == WORD_LEVEL and cells[11].strip():
            left, width, percent = (float(cells[index]) for index in (6, 8, 10))
            word = RussianWord(cells[11].strip(), left, left + width, percent / 100)
            lines[int(cells[1]) - 1].append(word)
    return lines
