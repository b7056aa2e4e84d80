"""Invented, physically sound catalogs in many layouts, languages and units: the drafter's exam.

>>> invented = catalog(1, "speeds_across")
>>> invented.tables == catalog(1, "speeds_across").tables
True

`python -m benchmarks.invented --help` scores the drafter on them, and shows its misses.
"""

from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks.invented import development, held_out, other_tables
from benchmarks.invented.book import Book
from benchmarks.invented.files import write
from gearcat.pipeline.model.grid import Table

LAYOUTS = {layout.__name__: layout for layout in (*development.LAYOUTS, *held_out.LAYOUTS)}
DEVELOPMENT = tuple(layout.__name__ for layout in development.LAYOUTS)
HELD_OUT = tuple(layout.__name__ for layout in held_out.LAYOUTS)


@dataclass(frozen=True)
class Catalog:
    name: str
    language: str
    tables: list[Table]
    ratings: list[dict]
    """Every printed rating, in Nm, kW and rpm. What the page does not tell is None."""
    side_figures: list[dict]
    """Loads, efficiencies, weights and the like, each with its `name` and `value`."""

    def write(self, path: Path) -> Path:
        """As `.md`, `.html`, `.xlsx`, `.csv` or `.pdf`."""
        write(self.tables, path, self.language)
        return path

    def labels(self, file: str) -> dict:
        return {"file": file, "truth": "invented", "ratings": self.ratings}


def catalog(seed: int, layout: str | None = None, language: str | None = None) -> Catalog:
    """With no layout, the seed chooses one of `DEVELOPMENT`."""
    layout = layout or DEVELOPMENT[seed % len(DEVELOPMENT)]
    book = Book(Random(f"{layout} {seed}"), language)
    LAYOUTS[layout](book)
    for other in book.random.sample(other_tables.ALL, 4):
        other(book, book.units)
    return _finished(book, f"{layout}-{seed}")


def large_catalog(seed: int = 0, pages: int = 500) -> Catalog:
    """One maker's whole range. As in a real one, most pages list gearmotors."""
    book = Book(Random(f"large {seed}"))
    while book.page < pages:
        for layout, options in (
            (development.gearmotors_in_bands, {"motors": 99}),
            (development.speeds_across, {}),
        ):
            layout(book, sizes=9, **options)
            for other in (other_tables.dimensions, other_tables.oil):
                other(book, book.units[-9:])
        other_tables.motor_data(book, [])
    return _finished(book, f"large-{seed}")


def _finished(book: Book, name: str) -> Catalog:
    return Catalog(name, book.style.language, book.tables, book.ratings, book.side_figures)
