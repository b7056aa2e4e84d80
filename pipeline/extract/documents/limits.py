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
PAGE_SECONDS = 60.0
OCR_TIME_FACTOR = 10
"""A page that needs OCR may take this many times as long."""


def page_seconds() -> float:
    """How long one page may take before it counts as hung."""
    text = os.environ.get("GEARCAT_PAGE_SECONDS", "")
    try:
        seconds = float(text or PAGE_SECONDS)
    except ValueError:
        seconds = 0
    if not 0 < seconds <= 86_400:
        raise InputError(f"GEARCAT_PAGE_SECONDS is {text!r}. Set it to seconds, such as 120.")
    return seconds
