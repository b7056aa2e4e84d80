from pathlib import Path

import click

from gearcat.cli.summary import decision_options
from gearcat.workspace import Workspace


@click.command("accept")
@click.argument("finding")
@decision_options
@click.pass_obj
def command(root: Path, finding: str, reason: str, by: str | None, no_build: bool) -> None:
    """Record that a FINDING is odd but right, and rebuild."""
    Workspace(root).accept(finding, reason=reason, by=by, rebuild=not no_build)
    click.echo(f"Recorded in corrections.csv: {finding} is accepted.", err=True)
