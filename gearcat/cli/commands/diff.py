from pathlib import Path

import click

from gearcat.editions.diff_report import CSV_COLUMNS, diff_rows, diff_text
from gearcat.output.rows import format_option, print_json, print_rows
from gearcat.workspace import Workspace


@click.command("diff")
@click.argument("catalog")
@click.argument("old", required=False)
@click.argument("new", required=False)
@format_option("csv", "html")
@click.option("--all", "every", is_flag=True, help="List every figure, however many.")
@click.pass_obj
def command(
    root: Path, catalog: str, old: str | None, new: str | None, form: str, every: bool
) -> None:
    """Compare two editions, and their answers to the saved duties.

    NEW is the newest edition unless it is named, and OLD the one before it.
    """
    diff = Workspace(root).diff(catalog, old, new)
    if form == "json":
        print_json(diff.to_dict())
    elif form == "csv":
        print_rows(CSV_COLUMNS, diff_rows(diff), form)
    else:
        click.echo(diff.to_html().encode() if form == "html" else diff_text(diff, every))
