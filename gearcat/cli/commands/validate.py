from pathlib import Path

import click

from gearcat.build import validate
from gearcat.cli.summary import exit_if_open, strict_option
from gearcat.output.rows import format_option, print_rows


@click.command("validate")
@click.argument("catalog", required=False)
@strict_option
@format_option("csv")
@click.pass_obj
def command(root: Path, catalog: str | None, strict: bool, form: str) -> None:
    """Check the extracted tables, and write validated/."""
    open_findings = validate(root, catalog)
    print_rows(("catalog", "open_findings"), open_findings.items(), form)
    exit_if_open(sum(open_findings.values()), strict)
