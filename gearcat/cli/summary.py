"""What the build and review commands have in common: options, and the summary."""

from collections.abc import Sequence
from dataclasses import astuple, fields

import click

from gearcat.build import EditionSummary
from gearcat.output.rows import Command, print_rows, text_table

strict_option = click.option("--strict", is_flag=True, help="Exit with 1 if a finding is open.")


def decision_options(command: Command) -> Command:
    for option in (
        click.option("--no-build", is_flag=True, help="Only record it. `make` will apply it."),
        click.option("--by", help="Who says so. The default is your login name."),
        click.option("--reason", required=True, help="Why."),
    ):
        command = option(command)
    return command


def report(
    editions: Sequence[EditionSummary], strict: bool, form: str, catalog: str | None = None
) -> None:
    if form != "text":
        print_rows([field.name for field in fields(EditionSummary)], map(astuple, editions), form)
    else:
        columns = ("catalog", "edition", "figures loaded", "corrected", "in doubt", "open findings")
        click.echo(text_table(columns, [astuple(e)[: len(columns)] for e in editions]))
    for edition in editions:
        if edition.tables_not_loaded:
            click.echo(
                f"{edition.catalog}/{edition.edition}: {edition.tables_not_loaded} tables are "
                f"missing, changed or unaccounted for. See `gearcat findings {edition.catalog}`.",
                err=True,
            )
    asked = [edition for edition in editions if catalog in (None, edition.catalog)]
    if not asked:
        click.echo(
            f"{catalog or 'The workspace'} has no edition yet. Give it one: "
            f"gearcat add FILE --catalog {catalog or 'ID'} --edition NAME",
            err=True,
        )
    exit_if_open(sum(edition.open_findings for edition in asked), strict)


def exit_if_open(open_findings: int, strict: bool) -> None:
    if strict and open_findings:
        click.echo(
            f"gearcat: --strict was given, and findings are open: {open_findings}.", err=True
        )
        raise click.exceptions.Exit(1)
