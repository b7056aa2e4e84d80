from pathlib import Path

import click

from gearcat.cli.summary import report, strict_option
from gearcat.output.rows import format_option
from gearcat.workspace import Workspace


@click.command("load")
@strict_option
@format_option("csv")
@click.pass_obj
def command(root: Path, strict: bool, form: str) -> None:
    """Build catalog.duckdb from validated/."""
    report(Workspace(root).load(), strict, form)
