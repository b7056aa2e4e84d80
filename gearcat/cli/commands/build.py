from pathlib import Path

import click

from gearcat.cli.summary import report, strict_option
from gearcat.output.rows import format_option
from gearcat.workspace import Workspace


@click.command("build")
@click.argument("catalog", required=False)
@strict_option
@format_option("csv")
@click.pass_obj
def command(root: Path, catalog: str | None, strict: bool, form: str) -> None:
    """Extract, validate and load every catalog, or one."""
    report(Workspace(root).build(catalog, progress=True), strict, form, catalog)
