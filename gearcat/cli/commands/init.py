from pathlib import Path

import click

from gearcat.workspace import init


@click.command("init")
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@click.option("--empty", is_flag=True, help="Only the recipes: no editions and no duties.")
def command(folder: Path, empty: bool) -> None:
    """Make a workspace with the recipes and bundled editions."""
    init(folder, empty=empty)
    then = (
        "`gearcat add FILE --catalog ID --edition NAME`" if empty else "`make` or `gearcat build`"
    )
    click.echo(f"Made the workspace {folder}. In it, run {then}.", err=True)
