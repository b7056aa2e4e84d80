"""OCR behind its own cache, so that a change in the layout reader never repeats it."""

import hashlib

import numpy as np
from PIL.Image import Image

from pipeline.documents.cache import Shelf, code_version
from pipeline.documents.limits import OCR_TIME_FACTOR
from pipeline.documents.serving import restart_watchdog
from pipeline.documents.tasks import Settings
from pipeline.grid import Table
from pipeline.ocr.arrays import Boxes
from pipeline.ocr.frames import Scan, moved_table
from pipeline.ocr.readings import best_tables

OCR_CODE = ("ocr/*.py", "pdf/content.py")


def recognise(picture: Image, settings: Settings, known: Boxes | None = None) -> Scan:
    """What the picture shows outside the `known` boxes. It is kept under its pixels."""
    pixels = np.asarray(picture)
    shelf = Shelf(settings.cache_folder, "ocr", code_version(OCR_CODE, ("rapidocr",)))
    digest = hashlib.sha256(pixels.data)
    digest.update(b"" if known is None else known.round().tobytes())
    key = f"{digest.hexdigest()} {picture.size}"
    if (data := shelf.get(key)) is None:
        # Imported here because the networks' runtime is slow to load, and seldom needed.
        from pipeline.ocr.models import Models
        from pipeline.ocr.scan import read_picture

        restart_watchdog(OCR_TIME_FACTOR)
        data = read_picture(pixels, Models(settings.ocr_threads), known).to_bytes()
        shelf.put(key, data)
    return Scan.from_bytes(data)


def scan_tables(scan: Scan, page: int, engine: str) -> list[Table]:
    """The tables of the straightened sheet, with their boxes where the page has them."""
    return [moved_table(table, scan.to_page) for table in best_tables(scan.content, page, engine)]
