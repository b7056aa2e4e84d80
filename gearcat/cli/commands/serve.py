from pathlib import Path

import click

from gearcat.workspace import Workspace

DEFAULT_PORT = 8765


@click.command("serve")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=DEFAULT_PORT,
    show_default=True,
    metavar="N",
    help="0 takes any free port.",
)
@click.pass_obj
def command(root: Path, port: int) -> None:
    """Serve the web page, to this machine only."""
    from gearcat.web.server import serve

    def announce(address: str) -> None:
        click.echo(f"Serving {root.resolve()} at {address} (Ctrl-C stops it).", err=True)

    serve(Workspace(root), port, announce)
