"""`gearcat tables`."""

from pathlib import Path

import click

from gearcat.documents import tables
from gearcat.output.table_export import FORMATS, format_for, printed
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.extract.documents.document import ENGINES
from gearcat.pipeline.extract.documents.workers import allow_forking


@click.command("tables")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--pages", metavar="1,3-5", help="The pages or sheets to read. The default is all.")
@click.option("--format", type=click.Choice(FORMATS), help="The default is text, or as --output.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Write a .xlsx, .json, .csv or .txt file, or a folder with a CSV file for each table.",
)
@click.option("--engine", type=click.Choice(ENGINES), default="auto", help="Force one reader.")
@click.option("--password", envvar="GEARCAT_PASSWORD", help="The password of an encrypted PDF.")
@click.option("--ignore-permissions", is_flag=True, help='Read a PDF that is marked "no copying".')
@click.option(
    "--debug",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Save a picture of each page with the grid drawn over it.",
)
@click.option("--jobs", type=click.IntRange(1, 256), metavar="N", help="The default is all cores.")
@click.option("--no-cache", is_flag=True, help="Read every page anew, and keep nothing.")
def command(
    file: Path,
    pages: str | None,
    format: str | None,
    output: Path | None,
    engine: str,
    password: str | None,
    ignore_permissions: bool,
    debug: Path | None,
    jobs: int | None,
    no_cache: bool,
) -> None:
    """Print or export the tables of a file.

    FILE is a PDF, an image, a folder of images, a spreadsheet or text.
    """
    if output:
        format = format_for(output, format)
        if output.resolve() == file.resolve():
            raise InputError(f"{output}: this is the file to be read. Name another for --output.")
    elif format == "xlsx":
        raise InputError("a workbook cannot be printed. Add --output tables.xlsx.")
    allow_forking()
    found = tables(
        file,
        pages=pages,
        engine=engine,
        password=password,
        ignore_permissions=ignore_permissions,
        jobs=jobs,
        cache=not no_cache,
        progress=True,
        debug=debug,
    )
    if output:
        found.export(output, format)
        click.echo(f"Wrote {len(found)} table{'s' * (len(found) != 1)} to {output}.", err=True)
    else:
        for text in printed(found.tables, found.failures, format or "text"):
            # As bytes, because a pipe on Windows would otherwise take only its own code page.
            click.echo(text.encode(), nl=False)
    for failure in found.failures:
        click.echo(f"gearcat: {file}, page {failure.page}: {failure.message}", err=True)
    if found.failures:
        raise click.exceptions.Exit(1)
    if not found:
        click.echo(f"gearcat: {file}: no table was found.", err=True)
