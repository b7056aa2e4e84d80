import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from gearcat.output.rows import cell_text, format_option, print_json
from gearcat.pipeline.base.errors import InputError
from gearcat.workspace import Workspace

if TYPE_CHECKING:
    from gearcat.recipe_check import ReadFigure, RecipeCheck, TableReading
    from gearcat.recipe_confirm import Confirmation, ConfirmedTable

LISTED = 8


@click.group("recipe")
def command() -> None:
    """Work on a catalog's recipe."""


@command.command("check")
@click.argument("catalog")
@click.option("--edition", metavar="NAME", help="An edition other than the newest.")
@click.option("--file", type=click.Path(path_type=Path), help="Try it on a file not yet added.")
@click.option("--table", metavar="NAME", help="Only this table, with every figure.")
@click.option("--strict", is_flag=True, help="Exit with 1 if a table is not read or accounted for.")
@format_option()
@click.pass_obj
def check(
    root: Path,
    catalog: str,
    edition: str | None,
    file: Path | None,
    table: str | None,
    strict: bool,
    form: str,
) -> None:
    """Show how the recipe reads each table, and point at its line on a mistake."""
    result = Workspace(root).check_recipe(catalog, edition=edition, file=file, progress=True)
    if table is not None:
        _keep_only(result, table)
    if form == "json":
        print_json(result.to_dict())
    else:
        click.echo("\n".join(_lines(result, every=table is not None)))
    if strict and not result.ok:
        raise click.exceptions.Exit(1)


@command.command("confirm")
@click.argument("catalog")
@click.option("--edition", metavar="NAME", help="An edition other than the newest.")
@click.option("--by", help="Who says so. The default is your login name.")
@click.option("--dry-run", is_flag=True, help="Only show what would be confirmed.")
@click.option("--no-build", is_flag=True, help="Only record it. `make` will apply it.")
@format_option()
@click.pass_obj
def confirm(
    root: Path,
    catalog: str,
    edition: str | None,
    by: str | None,
    dry_run: bool,
    no_build: bool,
    form: str,
) -> None:
    """Record that you have held a drafted recipe against the catalog, and rebuild.

    Until then its answers are at best `consult`. It lapses for a table that a later edition, or
    an edit of the recipe, has read differently.
    """
    result = Workspace(root).confirm_recipe(
        catalog,
        edition=edition,
        grids=() if dry_run else None,
        by=by,
        rebuild=not (dry_run or no_build),
        progress=True,
    )
    if form == "json":
        print_json(result.to_dict())
    else:
        click.echo("\n".join(_confirmation_lines(result)))
    click.echo(_outcome(result, dry_run), err=True)


@command.command("schema")
def schema() -> None:
    """Print the JSON Schema of a recipe, with which an editor completes and checks one."""
    from gearcat.recipe_schema import recipe_schema

    print_json(recipe_schema())


def _confirmation_lines(result: "Confirmation") -> Iterator[str]:
    yield f"Tables read in {result.catalog}/{result.edition}: {len(result.read)}"
    alike: dict[object, list[ConfirmedTable]] = {}
    for table in result.read:
        alike.setdefault((table.table_name, table.gives, table.was_confirmed), []).append(table)
    for tables in alike.values():
        first = tables[0]
        known = " (confirmed before)" if first.was_confirmed and result.drafted else ""
        yield "\n" + click.style(cell_text(first.table_name), bold=True) + known
        places = _some(list(dict.fromkeys(table.place for table in tables)))
        yield _indented(f"{sum(table.figures for table in tables)} figures at {places}")
        yield from map(_indented, first.gives)
        if first.example:
            yield _indented(f"{first.place}: {first.example}")
    yield f"\nTables left out: {len(result.left_out)}"
    for table in result.left_out:
        why = table.reason or "the recipe does not account for it"
        yield _indented(f"{table.place} ({table.title}): {why}")


def _outcome(result: "Confirmation", dry_run: bool) -> str:
    new = sum(not table.was_confirmed for table in result.read)
    if not result.drafted:
        return f"The recipe of {result.catalog} is no draft, so it needs no confirming."
    if not result.read:
        return "The recipe reads no table, so there is no figure to confirm."
    if not new:
        return "Every table that is read was confirmed already."
    if dry_run:
        return f"Nothing was recorded. Tables that wait to be confirmed: {new}."
    return f"Tables confirmed: {new}. To take it back, delete raw/{result.catalog}/confirmed.toml."


def _keep_only(result: "RecipeCheck", name: str) -> None:
    names = [table.name for table in result.tables]
    if name not in names:
        raise InputError(f"{result.recipe} has no table {name!r}. It has: {', '.join(names)}.")
    result.tables[:] = [result.tables[names.index(name)]]
    result.unaccounted.clear()


def _lines(result: "RecipeCheck", every: bool) -> Iterator[str]:
    if not result.source:
        yield f"{result.recipe} has no mistake of form. There is no edition to try it on."
        return
    yield f"{result.recipe} on {result.source}"
    for table in result.tables:
        yield "\n" + click.style(cell_text(table.name), bold=True) + f" (line {table.recipe_line})"
        yield from map(_indented, _reading(table, every))
        for problem in table.problems:
            where = f"{result.recipe.name}, line {table.recipe_line}"
            yield click.style(_indented(f"PROBLEM ({where}): {problem}"), fg="red")
    if result.unaccounted:
        yield "\nNot accounted for. Give each a [[table]] that loads it, or one with skip:"
        yield from map(_indented, result.unaccounted)


def _reading(table: "TableReading", every: bool) -> Iterator[str]:
    yield f"found at {_some(table.found_at)}" if table.found_at else "not found"
    if table.skip:
        yield f"skipped: {table.skip}"
    if table.kinds:
        yield "figures: " + ", ".join(f"{count} {kind}" for kind, count in table.kinds.items())
    for name, values in table.labels.items():
        yield f"{name}: {_some(values)}"
    ends = table.figures[:1] + table.figures[1:][-1:]
    yield from map(_figure, table.figures if every else ends)


def _figure(figure: "ReadFigure") -> str:
    value = "no number" if figure.value is None else f"{cell_text(figure.value)} {figure.unit}"
    return f"{figure.place}: {figure.printed!r} is {value.strip()} for {figure.key}"


def _some(values: Sequence[str]) -> str:
    if len(values) <= LISTED:
        return "; ".join(values)
    return f"{'; '.join(values[: LISTED - 3])} … {values[-1]} ({len(values)} in all)"


def _indented(text: str) -> str:
    return textwrap.fill(cell_text(text), 80, initial_indent="  ", subsequent_indent="      ")
