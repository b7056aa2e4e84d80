from collections.abc import Iterator
from dataclasses import astuple, fields
from pathlib import Path

import click

from gearcat.output.rows import cell_text, format_option, print_rows, text_table
from gearcat.status import CatalogStatus, state_of_answers, status

COLUMNS = ("catalog", "editions", "state", "tables not loaded", "open findings", "recipe")


@click.command("status")
@click.argument("catalog", required=False)
@click.option("--strict", is_flag=True, help="Exit with 1 if a build has work to do.")
@click.option(
    "--fingerprint",
    is_flag=True,
    help="For make: a hash of the data and the saved duties, or nothing if a build is due.",
)
@format_option("csv")
@click.pass_obj
def command(root: Path, catalog: str | None, strict: bool, fingerprint: bool, form: str) -> None:
    """Show each catalog's state.

    That is its editions, what is stale, and what needs a look."""
    if fingerprint:
        click.echo(state_of_answers(root))
        return
    catalogs = status(root, catalog)
    if form == "text":
        click.echo(text_table(COLUMNS, list(map(_row, catalogs))))
        if remarks := [cell_text(remark) for one in catalogs for remark in _remarks(one)]:
            click.echo("\n" + "\n".join(remarks))
    else:
        print_rows([field.name for field in fields(CatalogStatus)], map(astuple, catalogs), form)
    if strict and any(one.stale or one.error for one in catalogs):
        raise click.exceptions.Exit(1)


def _row(one: CatalogStatus) -> tuple[object, ...]:
    sound = "current" if one.editions else "no edition"
    state = "broken" if one.error else "stale" if one.stale else sound
    recipe = "written" if not one.drafted else "confirmed" if one.confirmed else "not confirmed"
    editions = ", ".join(one.editions)
    return one.catalog, editions, state, one.tables_not_loaded, one.open_findings, recipe


def _remarks(one: CatalogStatus) -> Iterator[str]:
    if one.error:
        yield f"{one.catalog} is broken: {one.error}"
    elif one.stale:
        yield f"{one.catalog} is stale: {one.stale}. Run `gearcat build`."
    if one.unconfirmed_tables:
        yield (
            f"{one.catalog} has drafted tables that are not confirmed: {one.unconfirmed_tables}. "
            f"Hold them against the catalog, and run `gearcat recipe confirm {one.catalog}`."
        )
    if one.drafted and one.tables_skipped:
        yield f"{one.catalog} has tables that its draft leaves out: {one.tables_skipped}."
    yield from one.notices
