"""How a worker is to read one page."""

from dataclasses import dataclass
from pathlib import Path

from gearcat.pipeline.model.grid import Box


@dataclass(frozen=True, slots=True)
class Settings:
    engine: str = "auto"
    cache_folder: Path | None = None
    ocr_threads: int = 1
    regions: tuple[Box, ...] = ()
    """The boxes on this page that each hold one table."""
