import shlex
import shutil
import textwrap
from pathlib import Path
from typing import Any

import click

from gearcat.cli.summary import exit_if_open, strict_option
from gearcat.decisions import STATES, findings
from gearcat.output.rows import cell_text, format_option, print_rows


@click.command("findings")
@click.argument("catalog", required=False)
@click.option("--edition", metavar="NAME", help="An edition other than the newest.")
@click.option("--all-editions", is_flag=True, help="The older editions too.")
@click.option("--state", type=click.Choice(STATES), help="Only those in this state.")
@strict_option
@format_option("csv")
@click.pass_obj
def command(
    root: Path,
    catalog: str | None,
    edition: str | None,
    all_editions: bool,
    state: str | None,
    strict: bool,
    form: str,
) -> None:
    """List what the checks found, the most dangerous first."""
    result = findings(root, catalog, edition, state, all_editions)
    states = [row["state"] for row in result.records()]
    if form == "text":
        for row in result.records():
            click.echo(describe(row) + "\n")
        counts = (f"{states.count(name)} {name}" for name in STATES)
        click.echo(", ".join(counts) + ".", err=True)
    else:
        print_rows(result.columns, result.rows, form)
    exit_if_open(states.count("open"), strict)


def describe(row: dict[str, Any]) -> str:
    place = (
        f", line {row['line']}" if row["line"] else f", page {row['page']}" if row["page"] else ""
    )
    if row["page"] and row["line"]:
        place = f", sheet {row['page']}, row {row['line']}"
    flags = ", ".join(filter(None, (row["state"], row["overstates"] and "overstates", row["rule"])))
    lines = [f"{row['table_name']}: {row['key']}"] if row["cell_id"] else []
    lines.append(row["message"])
    if row["decision"]:
        lines.append(f"Decided: {row['decision']}")
    width = min(shutil.get_terminal_size().columns, 100)
    body = [
        textwrap.fill(cell_text(line), width, initial_indent="  ", subsequent_indent="  ")
        for line in lines
    ]
    if row["state"] == "open" and row["suggested"]:
        value = shlex.quote(row["suggested"])
        body.append(f'  Record it: gearcat correct {row["id"]} {value} --reason "..."')
    return "\n".join([f"{row['id']} {row['catalog']}/{row['edition']}{place} ({flags})", *body])
