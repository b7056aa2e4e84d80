from pathlib import Path

import click

from gearcat.workspace import Workspace


@click.command("extract")
@click.argument("catalog", required=False)
@click.pass_obj
def command(root: Path, catalog: str | None) -> None:
    """Read the sources' tables into extracted/."""
    Workspace(root).extract(catalog, progress=True)
