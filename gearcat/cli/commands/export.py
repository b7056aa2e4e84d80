from pathlib import Path

import click

from gearcat.output.views import FORMATS, export


@click.command("export")
@click.argument("path", type=click.Path(path_type=Path))
@click.option("--format", "form", type=click.Choice(FORMATS), help="Where PATH does not say.")
@click.option("--catalog", metavar="ID", help="Only this catalog.")
@click.option("--view", "views", metavar="NAME", multiple=True, help="Only this view. Repeatable.")
@click.option("--all-editions", is_flag=True, help="Older editions too.")
@click.pass_obj
def command(
    root: Path,
    path: Path,
    form: str | None,
    catalog: str | None,
    views: tuple[str, ...],
    all_editions: bool,
) -> None:
    """Write the data as XLSX, CSV or Parquet.

    PATH is a workbook, or a folder that gets a file for each view.
    """
    files = export(root, path, form, catalog=catalog, views=views, all_editions=all_editions)
    click.echo(
        f"Wrote {files[0] if len(files) == 1 else f'{len(files)} files in {path}'}", err=True
    )
