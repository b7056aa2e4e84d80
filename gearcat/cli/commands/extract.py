from pathlib import Path

import click

from gearcat.workspace import Workspace


@click.command("extract")
@click.argument("catalog", required=False)
@click.option(
    "--strict",
    is_flag=True,
    expose_value=False,
    help="As on the later stages. This one makes no findings.",
)
@click.pass_obj
def command(root: Path, catalog: str | None) -> None:
    """Read the sources' tables into extracted/."""
    Workspace(root).extract(catalog, progress=True)
