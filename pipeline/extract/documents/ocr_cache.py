"""OCR behind its own cache, so that a change in the layout reader never repeats it."""

import hashlib

import numpy as np
from PIL.Image import Image

from gearcat.pipeline.extract.documents.cache import PageCache, code_version
from gearcat.pipeline.extract.documents.limits import OCR_TIME_FACTOR
from gearcat.pipeline.extract.documents.settings import Settings
from gearcat.pipeline.extract.documents.worker_main import restart_watchdog
from gearcat.pipeline.extract.ocr.arrays import Boxes
from gearcat.pipeline.extract.ocr.frames import Scan
from gearcat.pipeline.extract.ocr.installed import ocr_version

OCR_CODE = ("extract/ocr/*.py", "extract/ocr/*.txt", "extract/pdf/content.py")


def recognise(picture: Image, settings: Settings, known: Boxes | None = None) -> Scan:
    """What the picture shows outside the `known` boxes. It is kept under its pixels."""
    pixels = np.asarray(picture)
    version = f"{code_version(OCR_CODE, ())} {ocr_version()}"
    cache = PageCache(settings.cache_folder, "ocr", version)
    digest = hashlib.sha256(pixels.data)
    digest.update(b"" if known is None else known.round().tobytes())
    key = f"{digest.hexdigest()} {picture.size}"
    if (data := cache.get(key)) is None:
        # Imported here because the networks' runtime is slow to load, and seldom needed.
        from gearcat.pipeline.extract.ocr.models import Models
        from gearcat.pipeline.extract.ocr.scan import read_picture

        restart_watchdog(OCR_TIME_FACTOR)
        data = read_picture(pixels, Models(settings.ocr_threads), known).to_bytes()
        cache.put(key, data)
    return Scan.from_bytes(data)
