"""What the readers refuse. Each limit is well above any real catalog."""

import os

from gearcat.pipeline.base.errors import InputError

MAX_FILE_BYTES = 1_000_000_000
MAX_TEXT_BYTES = 50_000_000
MAX_PAGES = 5_000
MAX_WORDS = 100_000
"""Of one PDF page. A dense one has 3,000."""
MAX_PIXELS = 100_000_000
"""Of one page image. An A3 sheet at 600 dpi has 70 million."""
MAX_OCR_PIXELS = 25_000_000
"""A larger page is scaled down to this for OCR. That leaves an A3 sheet 360 dpi."""
PAGE_MEGABYTES = 1_500.0
"""Of one worker process. The largest image takes about half."""
PAGE_SECONDS = 60.0
OCR_TIME_FACTOR = 10
"""A page that needs OCR may take this many times as long."""


def page_seconds() -> float:
    """How long one page may take before it counts as hung."""
    return _setting("GEARCAT_PAGE_SECONDS", PAGE_SECONDS, 86_400, "seconds, such as 120")


def page_megabytes() -> float:
    """How much memory a worker may hold before its page is given up."""
    return _setting("GEARCAT_PAGE_MB", PAGE_MEGABYTES, 1e9, "megabytes, such as 3000")


def _setting(name: str, usual: float, most: float, example: str) -> float:
    text = os.environ.get(name, "")
    try:
        value = float(text or usual)
    except ValueError:
        value = 0
    if not 0 < value <= most:
        raise InputError(f"{name} is {text!r}. Set it to {example}.")
    return value
