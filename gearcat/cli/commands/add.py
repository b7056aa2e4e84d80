import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

import click

from gearcat.cli.summary import report
from gearcat.editions.account import account, has_ratings
from gearcat.editions.add import Added
from gearcat.editions.diff_report import duties_headline, headline
from gearcat.output.rows import format_option, print_json
from gearcat.workspace import Workspace


@click.command("add")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--catalog", required=True, metavar="ID", help="The catalog, known or new.")
@click.option("--edition", required=True, metavar="NAME", help="A name for this edition.")
@click.option("--no-build", is_flag=True, help="Only file it. `make` will build it.")
@click.option("--ignore-permissions", is_flag=True, help='Read a PDF that is marked "no copying".')
@format_option()
@click.pass_obj
def command(
    root: Path,
    file: Path,
    catalog: str,
    edition: str,
    no_build: bool,
    ignore_permissions: bool,
    form: str,
) -> None:
    """File a source as a catalog's newest edition, and build it.

    FILE is a PDF, a page image or a folder of them, a workbook, CSV, Markdown, HTML or OCR text.
    For an unknown catalog a recipe is drafted. It ends with an account of what was loaded, what
    was left out, and what to do next.
    """
    workspace = Workspace(root)
    added = workspace.add(
        file,
        catalog,
        edition,
        build=not no_build,
        ignore_permissions=ignore_permissions,
        progress=True,
    )
    built = added.new and not no_build
    failed = built and not has_ratings(workspace, catalog)
    if form == "json":
        print_json(asdict(added))
    elif built and not (failed and form == "text"):
        report([e for e in workspace.summary() if e.catalog == catalog], False, form)
    for line in _what_next(workspace, added, file, built, failed):
        click.echo(line, err=True)


def _what_next(
    workspace: Workspace, added: Added, file: Path, built: bool, failed: bool
) -> Iterator[str]:
    catalog = added.catalog
    if not added.new:
        yield f"{file} is {catalog}/{added.edition} already. Nothing has changed."
        return
    if not failed:
        drafted = f", and drafted {added.drafted}" if added.drafted else ""
        yield f"Added {catalog}/{added.edition}{drafted}."
    if not built:
        yield "Run `make` or `gearcat build` to load it."
        return
    yield from account(workspace, catalog)
    if added.previous:
        diff = workspace.diff(catalog, added.previous, added.edition)
        yield f"Against {diff.old}: {headline(diff)}."
        if outcomes := Counter(item.outcome for item in diff.corrections):
            yield (
                f"Corrections: {outcomes['fixed']} fixed by the maker, "
                f"{outcomes['carried']} carried over, {outcomes['lapsed']} lapsed."
            )
        yield duties_headline(diff)
        yield f"See: gearcat diff {shlex.join((catalog, diff.old, diff.new))}"
