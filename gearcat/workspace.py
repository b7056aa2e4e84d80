"""A workspace, with a method for each command. Heavy libraries load only when one needs them."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gearcat import build as building
from gearcat import decisions as deciding
from gearcat.build import EditionSummary
from gearcat.editions import add as adding
from gearcat.editions.add import Added
from gearcat.query import Rows, run_query
from gearcat.status import CatalogStatus, behind, status, warn_if_behind

if TYPE_CHECKING:
    import pandas as pd

    from gearcat.editions.diff import Diff
    from gearcat.evidence.excerpts import Excerpt
    from gearcat.evidence.printed_tables import PrintedTable
    from gearcat.pipeline.extract.documents.progress import Progress
    from gearcat.recipe_check import RecipeCheck
    from gearcat.recipe_confirm import Confirmation
    from gearcat.selection.answer import Answer
    from gearcat.selection.replacements import Replacements
    from gearcat.sizing.answered_lists import AnsweredList
    from gearcat.sizing.saved_duties import SavedDuty
    from gearcat.sizing.select import DutyLike

EditionName = str | int | None
"""An edition is often named by its year, which people write as a number."""


class Workspace:
    """A folder with `raw/`, and the database that is built from it."""

    def __init__(self, path: str | os.PathLike[str] = ".") -> None:
        self.path = Path(path).expanduser()

    def __repr__(self) -> str:
        return f"Workspace({str(self.path)!r})"

    def build(
        self, catalog: str | None = None, *, progress: "Progress" = False, force: bool = False
    ) -> list[EditionSummary]:
        """Extract, validate and load what has changed.

        A catalog that fails keeps its last good data. It raises once the others are built.
        """
        return building.build(self.path, catalog, progress, force)

    def status(self, catalog: str | None = None) -> list[CatalogStatus]:
        """Each catalog's editions, what is stale, and what needs a look. It builds nothing."""
        return status(self.path, catalog)

    def behind(self) -> list[str]:
        """A sentence for each catalog in which raw/ has changed since the database was built."""
        return behind(self.path)

    def extract(self, catalog: str | None = None, *, progress: "Progress" = False) -> None:
        """Read the sources' tables into extracted/."""
        building.extract(self.path, catalog, progress)

    def validate(self, catalog: str | None = None) -> int:
        """Check extracted/ and write validated/. Returns how many findings are open."""
        return sum(building.validate(self.path, catalog).values())

    def load(self) -> list[EditionSummary]:
        """Build catalog.duckdb from validated/."""
        return building.load(self.path)

    def add(
        self,
        file: str | os.PathLike[str],
        catalog: str,
        edition: str | int,
        *,
        build: bool = True,
        ignore_permissions: bool = False,
        progress: "Progress" = False,
    ) -> Added:
        """File a source as the catalog's newest edition. An unknown catalog gets a draft recipe.

        `file` may be a folder of page images. `progress` may be a function of a file's name, the
        pages done and their total. If it raises, the workspace stays as it was.
        """
        return adding.add(
            self.path, Path(file), catalog, str(edition), build, ignore_permissions, progress
        )

    def check_recipe(
        self,
        catalog: str,
        *,
        edition: EditionName = None,
        file: str | os.PathLike[str] | None = None,
        progress: "Progress" = False,
    ) -> "RecipeCheck":
        """How the recipe reads each table of the newest edition, of another, or of a file."""
        from gearcat.recipe_check import check_recipe

        return check_recipe(
            self.path, catalog, _text(edition), Path(file) if file else None, progress
        )

    def confirm_recipe(
        self,
        catalog: str,
        *,
        edition: EditionName = None,
        grids: Collection[int] | None = None,
        by: str | None = None,
        rebuild: bool = True,
        progress: "Progress" = False,
    ) -> "Confirmation":
        """Record that a drafted recipe reads the newest edition rightly, and say how it does.

        `grids` confirms only those tables, so an empty list records nothing.
        """
        from gearcat.recipe_confirm import confirm_recipe

        return confirm_recipe(self.path, catalog, _text(edition), grids, by, rebuild, progress)

    def diff(self, catalog: str, old: EditionName = None, new: EditionName = None) -> "Diff":
        """What changed between two editions. By default the newest, and the one before it."""
        from gearcat.editions.diff import diff

        return diff(self.path, catalog, _text(old), _text(new))

    def summary(self) -> list[EditionSummary]:
        """How many figures each edition has, and how many are corrected or in doubt."""
        return building.summary(self.path)

    def sql(
        self, query: str, parameters: list[Any] | dict[str, Any] | None = None
    ) -> "pd.DataFrame":
        """Run a read-only query."""
        warn_if_behind(self.path)
        return self.query(query, parameters).frame()

    def query(
        self,
        query: str,
        parameters: list[Any] | dict[str, Any] | None = None,
        *,
        max_rows: int | None = None,
        timeout_s: float | None = None,
    ) -> Rows:
        """As `sql`, with plain rows for a result, and limits for a query that others wrote."""
        return run_query(self.path, query, parameters, max_rows, timeout_s)

    def findings(
        self,
        catalog: str | None = None,
        *,
        edition: EditionName = None,
        state: str | None = None,
        all_editions: bool = False,
    ) -> "pd.DataFrame":
        """What the checks found. Open findings that overstate a capacity come first."""
        return deciding.findings(self.path, catalog, _text(edition), state, all_editions).frame()

    def correct(
        self,
        finding: str,
        value: str | float,
        *,
        reason: str,
        by: str | None = None,
        rebuild: bool = True,
    ) -> None:
        """Record a finding's repair in corrections.csv. A figure is given in its printed unit."""
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
        deciding.decide(self.path, finding, text, reason, by, rebuild)

    def accept(
        self, finding: str, *, reason: str, by: str | None = None, rebuild: bool = True
    ) -> None:
        """Record in corrections.csv that what a finding doubts is right."""
        deciding.decide(self.path, finding, None, reason, by, rebuild)

    def printed_table(
        self, catalog: str, grid: int, *, edition: EditionName = None
    ) -> "PrintedTable":
        """A table as the catalog prints it, and its figures. `source_tables` lists each `grid`."""
        from gearcat.evidence.printed_tables import printed_table

        return printed_table(self.path, catalog, grid, _text(edition))

    def excerpt(
        self,
        catalog: str,
        cell_id: str | Sequence[str],
        *,
        edition: EditionName = None,
        label: str | None = None,
    ) -> "Excerpt":
        """Where a figure is printed. With `label`, the heading of that text is marked instead."""
        from gearcat.evidence.excerpts import excerpt

        return excerpt(self.path, catalog, cell_id, _text(edition), label)

    def neighbours(
        self, catalog: str, cell_id: str, *, edition: EditionName = None
    ) -> "pd.DataFrame":
        """A figure among those of the next sizes, ratios or speeds, with all else the same."""
        from gearcat.evidence.neighbours import neighbours

        return neighbours(self.path, catalog, cell_id, _text(edition)).frame()

    def select(self, duty: "DutyLike | None" = None, **keys: object) -> "Answer":
        """Size a gearbox for a duty: a dict, a TOML file or keywords, which go over the others."""
        from gearcat.sizing.select import select

        warn_if_behind(self.path)
        return select(self.path, duty, **keys)

    def select_each(
        self, duties: "Iterable[DutyLike] | pd.DataFrame", /, **keys: object
    ) -> "list[Answer]":
        """As `select`, for many duties from one build of the database."""
        from gearcat.sizing.select import select_each

        warn_if_behind(self.path)
        return select_each(self.path, duties, **keys)

    def select_list(
        self,
        file: str | os.PathLike[str],
        /,
        *,
        columns: Mapping[str, str] | None = None,
        worksheet: str | None = None,
        **keys: object,
    ) -> "AnsweredList":
        """Answer each row of a CSV or XLSX file. A bad row gets its error, and stops no other."""
        from gearcat.sizing.answered_lists import select_list

        warn_if_behind(self.path)
        return select_list(self.path, file, columns, worksheet, **keys)

    def duties(self) -> "list[SavedDuty]":
        """Answer the duties and drive lists that are saved in duties/."""
        from gearcat.sizing.saved_duties import answer_saved

        warn_if_behind(self.path)
        return answer_saved(self.path)

    def applications(self, words: str = "", *, catalog: str | None = None) -> "pd.DataFrame":
        """Search the catalogs' lists of driven machines."""
        from gearcat.sizing.search import applications

        return applications(self.path, words, catalog).frame()

    def replacements(self, series: str, size: str, **keys: object) -> "Replacements":
        """Other catalogs' units that are rated for this one's torque, at `ratio=`."""
        from gearcat.sizing.search import replacements

        return replacements(self.path, series, size, **keys)

    def export(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        catalog: str | None = None,
        views: Sequence[str] = (),
        all_editions: bool = False,
    ) -> list[Path]:
        """Write the data as an XLSX workbook, or a folder of CSV or Parquet files."""
        from gearcat.output.views import export

        return export(
            self.path, path, format, catalog=catalog, views=views, all_editions=all_editions
        )


def init(path: str | os.PathLike[str], *, empty: bool = False) -> Workspace:
    """Make a workspace with all recipes and, unless `empty`, the bundled editions and duties."""
    from gearcat.new_workspace import create

    workspace = Workspace(path)
    create(workspace.path, empty)
    return workspace


def _text(edition: EditionName) -> str | None:
    return None if edition is None else str(edition)
