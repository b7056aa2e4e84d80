from pathlib import Path

import click

from gearcat.cli.summary import report, strict_option
from gearcat.output.rows import format_option
from gearcat.workspace import Workspace


@click.command("build")
@click.argument("catalog", required=False)
@strict_option
@click.option("--force", is_flag=True, help="Run every stage, though nothing has changed.")
@format_option("csv")
@click.pass_obj
def command(root: Path, catalog: str | None, strict: bool, force: bool, form: str) -> None:
    """Extract, validate and load what has changed.

    Without CATALOG, that is done for every catalog.
    """
    report(Workspace(root).build(catalog, progress=True, force=force), strict, form, catalog)
