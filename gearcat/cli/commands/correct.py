from pathlib import Path

import click

from gearcat.cli.summary import decision_options
from gearcat.workspace import Workspace


@click.command("correct", context_settings={"ignore_unknown_options": True})
@click.argument("finding")
@click.argument("value")
@decision_options
@click.pass_obj
def command(
    root: Path, finding: str, value: str, reason: str, by: str | None, no_build: bool
) -> None:
    """Record what a FINDING's figure should be, and rebuild.

    VALUE is the figure in its printed unit. For a wrong label it is the right one, for a shifted
    row a move such as 'size by -1', and for a doubled one 'drop'.
    """
    Workspace(root).correct(finding, value, reason=reason, by=by, rebuild=not no_build)
    click.echo(f"Recorded in corrections.csv: {finding} is corrected to {value}.", err=True)
