"""Stage 2: tables become checked figures and findings."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.extract.stage import Extracted, read_extracted
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.transform.derive import derived
from gearcat.pipeline.transform.quote import quoted
from gearcat.pipeline.transform.recipe.apply import Applied, apply_recipe, habits_of
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.validate.as_printed import AsPrinted, Remembered
from gearcat.pipeline.validate.checking import check
from gearcat.pipeline.validate.confirmation import confirmed_flags
from gearcat.pipeline.validate.corrections.carried import carried_decisions
from gearcat.pipeline.validate.corrections.decisions import Decision, read_decisions
from gearcat.pipeline.validate.output import is_loaded, write_validated
from gearcat.pipeline.validate.review import Review, review


@dataclass(frozen=True, slots=True)
class Checked:
    applied: Applied
    """The figures as printed."""
    review: Review
    """The figures as they are loaded, and the findings."""


def check_tables(
    recipe: Recipe,
    tables: Sequence[Table],
    own: Sequence[Decision] = (),
    inherited: Sequence[Decision] = (),
    edition: str = "",
) -> Checked:
    """The whole stage, with no file read or written."""
    with collector_paused():
        printed = _as_printed(recipe, Extracted({}, list(tables), []))
        return _corrected(recipe, printed, own, inherited, edition)


def _as_printed(recipe: Recipe, extracted: Extracted) -> AsPrinted:
    recipe = with_shown_mark(recipe, extracted.tables)
    applied = apply_recipe(recipe, extracted.tables)
    applied.doubts += [page.doubt() for page in extracted.unread]
    doubts = check(applied.figures, habits_of(recipe))
    return AsPrinted(applied, doubts, recipe.decimal, extracted.sources, [])


def _corrected(
    recipe: Recipe,
    printed: AsPrinted,
    own: Sequence[Decision],
    inherited: Sequence[Decision],
    edition: str,
) -> Checked:
    applied, habits = printed.applied, replace(habits_of(recipe), decimal=printed.decimal)
    again = partial(check, habits=habits)
    result = review(
        applied.figures, applied.doubts, printed.doubts, again, own, inherited, habits, edition
    )
    result.figures += derived(result.figures, recipe.derive) + quoted(result.figures, recipe.quote)
    return Checked(applied, result)


def decisions_of(edition: Edition) -> list[Decision]:
    return read_decisions(edition.corrections, f"raw/{edition}/corrections.csv")


def validate(edition: Edition, recipe: Recipe, known: Remembered | None = None) -> Checked:
    """An edition that gives no figure is refused, and its last result stays."""

    def read() -> AsPrinted:
        extracted = read_extracted(edition)
        printed = _as_printed(recipe, extracted)
        return replace(
            printed, confirmed=confirmed_flags(edition, extracted.tables, printed.applied)
        )

    own, inherited = decisions_of(edition), carried_decisions(edition)
    printed = (known.kept() or known.keep(read())) if known else read()
    checked = _corrected(recipe, printed, own, inherited, str(edition))
    wanted = any(not entry.skip for entry in recipe.table)
    if wanted and not any(map(is_loaded, checked.review.figures)):
        reasons = [doubt.message for doubt in checked.applied.doubts if doubt.table][:3]
        raise InputError(
            f"{edition}: the recipe finds no figure in this source. {' '.join(reasons)} "
            f"`gearcat recipe check {edition.catalog}` shows how each table is read."
        )
    accounts = checked.applied.accounts
    write_validated(edition, recipe, printed.sources, accounts, printed.confirmed, checked.review)
    return checked
