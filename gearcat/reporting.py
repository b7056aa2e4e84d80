"""What the build and review commands have in common: options, and the summary."""

from collections.abc import Sequence
from dataclasses import asdict, astuple

import click

from gearcat.building import EditionSummary
from gearcat.printing import Command, print_json, text_table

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
    if form == "json":
        print_json([asdict(edition) for edition in editions])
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
    if strict and any(e.open_findings for e in editions if catalog in (None, e.catalog)):
        click.echo("gearcat: findings are open, and --strict was given.", err=True)
        raise click.exceptions.Exit(1)
