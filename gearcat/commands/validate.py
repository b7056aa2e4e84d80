from pathlib import Path

import click

from gearcat.reporting import strict_option
from gearcat.workspace import Workspace


@click.command("validate")
@click.argument("catalog", required=False)
@strict_option
@click.pass_obj
def command(root: Path, catalog: str | None, strict: bool) -> None:
    """Check the extracted tables, and write validated/."""
    open_findings = Workspace(root).validate(catalog)
    if strict and open_findings:
        click.echo(f"gearcat: {open_findings} findings are open, and --strict was given.", err=True)
        raise click.exceptions.Exit(1)
