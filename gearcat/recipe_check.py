"""How a recipe reads an edition, table by table. Nothing is written."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.extract.documents.progress import Progress
from gearcat.pipeline.extract.new_source import files_of
from gearcat.pipeline.extract.stage import read_whole
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.editions import chosen_edition, sources
from gearcat.pipeline.store.folders import catalogs, recipe_path
from gearcat.pipeline.transform.recipe.apply import Applied, apply_recipe
from gearcat.pipeline.transform.recipe.parse import line_of, recipe_of


class ReadFigure(NamedTuple):
    place: str
    printed: str
    value: float | str | None
    unit: str
    key: str


@dataclass(slots=True)
class TableReading:
    """One name of the recipe. Entries that share it are alternatives."""

    name: str
    recipe_line: int
    skip: str = ""
    found_at: list[str] = field(default_factory=list)
    kinds: dict[str, int] = field(default_factory=dict)
    """How many figures it gives of each kind."""
    labels: dict[str, list[str]] = field(default_factory=dict)
    """The values that each field takes."""
    figures: list[ReadFigure] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class RecipeCheck:
    recipe: Path
    source: str | None
    """What it was tried on. None where the catalog has no edition yet."""
    tables: list[TableReading]
    unaccounted: list[str]
    """Printed tables that the recipe neither loads nor skips."""

    @property
    def ok(self) -> bool:
        return not self.unaccounted and not any(table.problems for table in self.tables)

    def to_dict(self) -> dict[str, Any]:
        tables = [asdict(t) | {"figures": [f._asdict() for f in t.figures]} for t in self.tables]
        about = {"recipe": str(self.recipe), "source": self.source, "ok": self.ok}
        return about | {"tables": tables, "unaccounted": self.unaccounted}


def check_recipe(
    root: Path, catalog: str, edition: str | None, file: Path | None, progress: Progress
) -> RecipeCheck:
    catalogs(root, catalog)
    recipe, path = recipe_of(root, catalog), recipe_path(root, catalog)
    text = read_text(path)
    readings: dict[str, TableReading] = {}
    for n, entry in enumerate(recipe.table):
        reading = TableReading(entry.name, line_of(text, ("table", n)), entry.skip)
        readings.setdefault(entry.name, reading)
    source, files, name = None, list[Path](), ""
    if file:
        source, files = str(file), files_of(file)
    elif chosen := chosen_edition(root, catalog, edition):
        source, files, name = str(chosen), sources(chosen), chosen.name
    tables: list[Table] = [t for one in files for t in read_whole(one, recipe, progress, name)]
    applied = apply_recipe(recipe, tables) if files else Applied()
    for name, reading in readings.items():
        _fill(reading, applied, [f for f in applied.figures if f.table == name])
    unaccounted = [f"{a.place}: {a.title}" for a in applied.accounts if not a.table]
    return RecipeCheck(path, source, list(readings.values()), unaccounted)


def _fill(reading: TableReading, applied: Applied, figures: Sequence[Figure]) -> None:
    places = (str(account.place) for account in applied.accounts if account.table == reading.name)
    reading.found_at = list(dict.fromkeys(places))
    figures = [figure for figure in figures if figure.status != ABSENT]
    reading.kinds = dict(Counter("compared" if f.copy_of else f.kind for f in figures))
    labels: dict[str, dict[str, None]] = {}
    for figure in figures:
        for name, label in figure.fields.items():
            labels.setdefault(name, {})[label] = None
    reading.labels = {name: list(values) for name, values in labels.items()}
    reading.figures = [
        ReadFigure(str(f.place), f.printed, f.text or f.value, f.unit, f.key) for f in figures
    ]
    reading.problems = [_problem(d) for d in applied.doubts if d.table == reading.name]


def _problem(doubt: Doubt) -> str:
    """The place of a missing table is that of the nearest, which its message has."""
    placed = doubt.place and doubt.rule != "table_missing"
    return f"{doubt.place}: {doubt.message}" if placed else doubt.message
