"""How much a recipe may make of a source. Each limit is well above any real catalog."""

from gearcat.pipeline.base.errors import InputError

MAX_FIGURES = 1_000_000
"""Of one edition, with its empty cells."""
MAX_FIGURES_A_CELL = 1_000
MAX_LABEL_LENGTH = 2_000
MAX_STEPS = 50


def require_few(figures: int) -> None:
    if figures > MAX_FIGURES:
        raise InputError(f"the recipe makes over {MAX_FIGURES:,} figures. Split the catalog.")
