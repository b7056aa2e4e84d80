from pathlib import Path

import click

from gearcat.output.rows import cell_text, format_option, print_json, print_rows
from gearcat.sizing.answer_text import brief_text
from gearcat.sizing.verdicts import ANSWER_COLUMNS, answer_cells
from gearcat.workspace import Workspace


@click.command("duties")
@format_option("csv")
@click.pass_obj
def command(root: Path, form: str) -> None:
    """Answer the duties and drive lists in duties/.

    Exit status: 1 if a duty has no candidate, 2 if a duty cannot be read.
    """
    saved = Workspace(root).duties()
    width = min(30, max((len(one.name) for one in saved), default=0))
    if form == "json":
        print_json([one.to_dict() for one in saved])
    elif form == "csv":
        rows = ([one.name, *answer_cells(one.answer, one.error)] for one in saved)
        print_rows(("duty", *ANSWER_COLUMNS), rows, form)
    if not saved:
        click.echo(f"{root / 'duties'} holds no duty. Save one there as TOML.", err=True)
    for one in saved:
        if not one.duty:
            click.echo(f"gearcat: {one.error}", err=True)
        elif form == "text" and one.answer:
            click.echo(brief_text(one.name, one.answer, width))
        elif form == "text":
            click.echo(cell_text(f"{one.name:<{width}}  not answered. {one.error}"))
    statuses = (0 if one.answer and one.answer.best else 1 if one.duty else 2 for one in saved)
    raise click.exceptions.Exit(max(statuses, default=0))
