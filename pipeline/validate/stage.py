"""Stage 2: tables become checked figures and findings."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.extract.stage import UnreadPage, read_extracted
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.model.frame import to_frame
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.folders import Edition
from gearcat.pipeline.transform.derive import derived
from gearcat.pipeline.transform.quote import quoted
from gearcat.pipeline.transform.recipe.apply import Applied, apply_recipe, habits_of
from gearcat.pipeline.transform.recipe.decimals import with_shown_mark
from gearcat.pipeline.transform.recipe.model import Recipe
from gearcat.pipeline.validate import schemas
from gearcat.pipeline.validate.confirmation import confirmed_flags
from gearcat.pipeline.validate.corrections.carried import carried_decisions
from gearcat.pipeline.validate.corrections.decisions import Decision, read_decisions
from gearcat.pipeline.validate.output import is_loaded, write_validated
from gearcat.pipeline.validate.printed_doubts import PrintedDoubts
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
    unread: Sequence[UnreadPage] = (),
    known: PrintedDoubts | None = None,
) -> Checked:
    """The whole stage, with no file read or written but what is `known`."""
    recipe = with_shown_mark(recipe, tables)
    habits = habits_of(recipe)

    def check(figures: Sequence[Figure]) -> list[Doubt]:
        as_printed = figures is applied.figures
        return known.get(lambda: run(figures)) if known and as_printed else run(figures)

    def run(figures: Sequence[Figure]) -> list[Doubt]:
        frame = to_frame(figures, habits.number_fields, recipe.decimal)
        return schemas.check(frame, recipe.decimal) if figures else []

    with collector_paused():
        applied = apply_recipe(recipe, tables)
        applied.doubts += [page.doubt() for page in unread]
        result = review(applied.figures, applied.doubts, check, own, inherited, habits, edition)
    result.figures += derived(result.figures, recipe.derive) + quoted(result.figures, recipe.quote)
    return Checked(applied, result)


def decisions_of(edition: Edition) -> list[Decision]:
    return read_decisions(edition.corrections, f"raw/{edition}/corrections.csv")


def validate(edition: Edition, recipe: Recipe, known: PrintedDoubts | None = None) -> Checked:
    """An edition that gives no figure is refused, and its last result stays."""
    extracted, own = read_extracted(edition), decisions_of(edition)
    inherited = carried_decisions(edition)
    checked = check_tables(
        recipe, extracted.tables, own, inherited, str(edition), extracted.unread, known
    )
    wanted = any(not entry.skip for entry in recipe.table)
    if wanted and not any(map(is_loaded, checked.review.figures)):
        reasons = [doubt.message for doubt in checked.applied.doubts if doubt.table][:3]
        raise InputError(
            f"{edition}: the recipe finds no figure in this source. {' '.join(reasons)} "
            f"`gearcat recipe check {edition.catalog}` shows how each table is read."
        )
    accounts = checked.applied.accounts
    confirmed = confirmed_flags(edition, extracted.tables, checked.applied)
    write_validated(edition, recipe, extracted.sources, accounts, confirmed, checked.review)
    return checked
