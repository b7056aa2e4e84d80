from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from gearcat.cli.duty_options import DutyCommand, duty_options
from gearcat.output.csv_rows import csv_text
from gearcat.output.rows import cell_text, format_option, print_json
from gearcat.selection.answer import Answer
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector
from gearcat.sizing.answer_text import answer_text, brief_text
from gearcat.sizing.duty_files import is_list
from gearcat.sizing.select import as_duty, with_selector
from gearcat.sizing.verdicts import ANSWER_COLUMNS, answer_cells, candidate_cells

if TYPE_CHECKING:
    from gearcat.sizing.answered_lists import AnsweredList, AnsweredRow

FILE = click.Path(path_type=Path)


class Item(NamedTuple):
    name: str
    answer: Answer | None
    row: "AnsweredRow | None" = None


@click.command("select", cls=DutyCommand)
@click.argument("files", metavar="[FILE]...", nargs=-1, type=FILE)
@format_option("csv")
@click.option("--brief", is_flag=True, help="One line a duty, as for a list.")
@click.option("--all", "every", is_flag=True, help="Show the working of every candidate.")
@click.option("-o", "--output", type=FILE, help="Write the answers to a CSV or XLSX file.")
@click.option("--sheet", type=FILE, help="Write the calculation sheet to an HTML file.")
@click.pass_context
def command(
    ctx: click.Context,
    /,
    files: tuple[Path, ...],
    form: str,
    brief: bool,
    every: bool,
    output: Path | None,
    sheet: Path | None,
    **flags: object,
) -> None:
    """Size a gearbox for each duty, by each catalog's own method.

    A FILE is one duty in TOML, or one duty a row in CSV or XLSX. The flags make a duty on their
    own, or go over the keys of the files. A number may carry a unit: --power-kw "75 hp".

    Exit status: 1 if a duty has no candidate, 2 if a duty cannot be read.
    """
    keys = {name: value for name, value in flags.items() if value is not None}
    if not files and not keys:
        raise click.UsageError("give a duty FILE, or flags such as --power-kw 50 --ratio 112.")
    lists = {path: _answer_list(ctx.obj, path, keys) for path in files if is_list(path)}
    items = _items(ctx.obj, files, keys, lists)
    only_list = lists.get(files[0]) if len(files) == 1 else None
    if sheet:
        from gearcat.sizing.sheets import write_sheet

        write_sheet(sheet, [item.answer for item in items if item.answer], every)
    if output:
        from gearcat.sizing.answered_lists import write_table

        only_list.write(output) if only_list else write_table(output, _table(items))
    if form == "json":
        print_json([source.to_dict() for item in items if (source := item.row or item.answer)])
    elif form == "csv":
        rows = only_list.table()[only_list.source.header :] if only_list else _table(items)
        click.echo(csv_text(rows), nl=False)
    else:
        _print_text(items, brief or (bool(lists) and not every), every)
    if with_selector(ctx.obj, lambda selector: not selector.catalogs(None)):
        click.echo("The database has no catalog yet. Give it one with `gearcat add`.", err=True)
    ctx.exit(max(2 if not item.answer else 0 if item.answer.best else 1 for item in items))


command.params += duty_options()


def _answer_list(root: Path, path: Path, keys: dict[str, object]) -> "AnsweredList":
    from gearcat.sizing.answered_lists import select_list

    answered = select_list(root, path, **keys)
    if answered.unread:
        unread = cell_text(", ".join(answered.unread))
        click.echo(f"{path}: these columns are no duty keys, and are not read: {unread}", err=True)
    for row in answered.rows:
        if row.error:
            click.echo(f"gearcat: {path}, row {row.number}: {row.error}", err=True)
    return answered


def _items(
    root: Path, files: tuple[Path, ...], keys: dict[str, object], lists: "dict[Path, AnsweredList]"
) -> list[Item]:
    duties = {path: as_duty(root, path, keys) for path in files or [None] if path not in lists}

    def answer(selector: Selector, path: Path | None) -> list[Item]:
        if path and path in lists:
            named = ((f"row {r.number} {r.keys.get('name', '')}", r) for r in lists[path].rows)
            return [Item(name.strip(), row.answer, row) for name, row in named]
        try:
            found = selector.select(duties[path])
        except DutyError as error:
            raise DutyError(f"{path}: {error}" if path else error) from None
        return [Item(path.stem if path else found.duty.name or "duty", found)]

    return with_selector(root, lambda s: [i for path in files or [None] for i in answer(s, path)])


def _table(items: list[Item]) -> list[list[Any]]:
    """A row for each candidate."""
    rows: list[list[Any]] = [["duty", *ANSWER_COLUMNS]]
    for name, answer, row in items:
        found = [candidate_cells(one) for one in answer.candidates] if answer else []
        rows += [[name, *cells] for cells in found or [answer_cells(answer, row and row.error)]]
    return rows


def _print_text(items: list[Item], brief: bool, every: bool) -> None:
    answered = [(name, answer) for name, answer, _ in items if answer]
    if brief:
        width = min(30, max((len(name) for name, _ in answered), default=0))
        click.echo("\n".join(brief_text(name, answer, width) for name, answer in answered))
    else:
        click.echo(f"\n\n{'─' * 80}\n\n".join(answer_text(found, every) for _, found in answered))
