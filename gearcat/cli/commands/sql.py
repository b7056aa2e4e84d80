from pathlib import Path

import click

from gearcat.output.rows import format_option, print_rows
from gearcat.workspace import Workspace


# A query may start with a comment, which looks like an option.
@click.command("sql", context_settings={"ignore_unknown_options": True})
@click.argument("query")
@format_option("csv")
@click.pass_obj
def command(root: Path, query: str, form: str) -> None:
    """Run a read-only QUERY on the database."""
    result = Workspace(root).query(query)
    print_rows(result.columns, result.rows, form)
