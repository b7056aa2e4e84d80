import textwrap
from itertools import groupby
from pathlib import Path

import click

from gearcat.output.rows import cell_text, format_option, print_rows
from gearcat.sizing.answer_text import WIDTH
from gearcat.sizing.search import applications


@click.command("applications")
@click.argument("words", metavar="[WORD]...", nargs=-1)
@click.option("--catalog", metavar="ID", help="Only this catalog's list.")
@format_option("csv")
@click.pass_context
def command(ctx: click.Context, words: tuple[str, ...], catalog: str | None, form: str) -> None:
    """Search the catalogs' lists of driven machines.

    Each is shown with its load class or its factors.
    """
    root: Path = ctx.obj
    found = applications(root, " ".join(words), catalog)
    if form != "text":
        print_rows(found.columns, found.rows, form)
    for name, rows in groupby(found.records() if form == "text" else [], lambda r: r["catalog"]):
        click.secho(name, bold=True)
        for row in rows:
            machine = " / ".join(
                filter(None, (row["industry"], row["heading"], row["application"]))
            )
            what = row["factors"] or (row["load_class"] or "no class").replace("_", " ")
            status = "" if row["status"] == "printed" else f" [{row['status']}]"
            click.echo(_entry(cell_text(machine), cell_text(what + status)))
    if not found.rows:
        click.echo("No list has such a machine. Try fewer or shorter words.", err=True)
        ctx.exit(1)


def _entry(machine: str, what: str) -> str:
    """The factors go on a line of their own where they do not fit beside the name."""
    name = textwrap.fill(f"{machine}:", WIDTH, initial_indent="  ", subsequent_indent="    ")
    fits = len(name.rpartition("\n")[2]) + len(what) < WIDTH
    return f"{name} {what}" if fits else f"{name}\n      {what}"
