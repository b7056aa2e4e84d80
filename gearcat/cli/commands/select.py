from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import click

from gearcat.cli.duty_options import DutyCommand, duty_options
from gearcat.output.csv_rows import csv_text
from gearcat.output.rows import cell_text, format_option, print_json
from gearcat.selection.answer import Answer
from gearcat.selection.errors import DutyError
from gearcat.selection.machines.vocabulary import words
from gearcat.sizing.answer_files import AnswerFiles, Item, Part
from gearcat.sizing.answer_text import answer_text, brief_text
from gearcat.sizing.duty_files import is_list
from gearcat.sizing.select import as_duty, with_selector

if TYPE_CHECKING:
    from gearcat.sizing.answered_lists import AnsweredRow
    from gearcat.sizing.drive_lists import DriveList

FILE = click.Path(path_type=Path)
NAME_WIDTH = 30


class Shown(NamedTuple):
    """All that the command needs of an answer, once it has been put into words."""

    name: str
    status: int
    text: str
    json: bytes
    part: Part


@click.command("select", cls=DutyCommand)
@click.argument("files", metavar="[FILE]...", nargs=-1, type=FILE)
@format_option("csv")
@click.option("--brief", is_flag=True, help="One line a duty, as for a list.")
@click.option("--all", "every", is_flag=True, help="Show the working of every candidate.")
@click.option("-o", "--output", type=FILE, help="Write the answers to a CSV or XLSX file.")
@click.option("--sheet", type=FILE, help="Write the calculation sheet to an HTML file.")
@click.option("--enquiry", type=FILE, help="Write a request for quotation, as XLSX or HTML.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="HEADING=KEY",
    help="What a list's column gives: a key, perhaps with a unit, or `ignore`.",
)
@click.option("--save-columns", is_flag=True, help="Keep each --column for later lists.")
@click.option("--worksheet", metavar="NAME", help="The sheet of a workbook that holds the list.")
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
    enquiry: Path | None,
    columns: tuple[str, ...],
    save_columns: bool,
    worksheet: str | None,
    **flags: object,
) -> None:
    """Size a gearbox for each duty, by each catalog's own method.

    A FILE is one duty in TOML, or one duty a row in CSV or XLSX. The flags make a duty on their
    own, or go over the keys of the files. A number may carry a unit: --power-kw "75 hp".

    Exit status: 1 if a duty has no candidate, 2 if a duty cannot be read.
    """
    root, keys = ctx.obj, {name: value for name, value in flags.items() if value is not None}
    if not files and not keys:
        raise click.UsageError("give a duty FILE, or flags such as --power-kw 50 --ratio 112.")
    if (columns or worksheet) and not any(map(is_list, files)):
        raise click.UsageError("--column and --worksheet are for a list in CSV or XLSX.")
    if save_columns and not columns:
        raise click.UsageError("--save-columns keeps what --column says. Give that too.")
    lists = _open_lists(root, files, _mapping(columns), worksheet, save_columns)
    only_list = lists.get(files[0]) if len(files) == 1 else None
    written = AnswerFiles(output, sheet, enquiry, every, only_list, bool(output or form == "csv"))
    written.require_writable([source.path for source in lists.values()])
    singles = {path: _single(root, path, keys) for path in files or [None] if path not in lists}
    brief = brief or (bool(lists) and not every)
    statuses = set()

    def show(item: Item) -> Shown:
        text, json = "", _json(item) if form == "json" and lists else b""
        if form == "text" and item.answer:
            text = _brief(item, item.answer) if brief else answer_text(item.answer, every)
        status = 2 if not item.answer else 0 if item.answer.best else 1
        return Shown(item.name, status, text, json, written.part(item))

    def each() -> Iterator[Shown]:
        for path in files or [None]:
            if path in lists:
                # Whole answers take longer to pass between processes than to work out.
                own = _listed(root, lists[path], keys, show, not written.keeps_answers)
            else:
                own = iter([show(singles[path])])
            for shown in own:
                statuses.add(shown.status)
                written.add(shown.part)
                yield shown

    texts: Iterable[str | bytes] = _texts((shown for shown in each() if shown.text), brief)
    if form == "json" and lists:
        texts = _json_lines(each())
    if written:
        # The files come first, so that a reader such as `head` cannot cut them short.
        texts = list(texts)
        written.write(root)
    for text in texts:
        click.echo(text)
    if form == "json" and not lists:
        answers = (singles[path].answer for path in files or [None])
        print_json([answer.to_dict() for answer in answers if answer])
    elif form == "csv":
        click.echo(csv_text(written.table()[only_list.header if only_list else 0 :]), nl=False)
    if with_selector(root, lambda selector: not selector.catalogs(None)):
        click.echo("The database has no catalog yet. Give it one with `gearcat add`.", err=True)
    ctx.exit(max(statuses))


command.params += duty_options()


def _mapping(columns: Iterable[str]) -> dict[str, str]:
    parts = [text.rpartition("=") for text in columns]
    if not all(heading.strip() and meaning.strip() for heading, _, meaning in parts):
        raise click.UsageError('write --column like "Shaft power=power_kw" or "Colour=ignore".')
    return {heading.strip(): meaning.strip() for heading, _, meaning in parts}


def _open_lists(
    root: Path, files: Iterable[Path], mapping: dict[str, str], worksheet: str | None, save: bool
) -> "dict[Path | None, DriveList]":
    if not (paths := list(filter(is_list, files))):
        return {}
    from gearcat.sizing.answered_lists import notices, open_list, require_columns, shown_columns
    from gearcat.sizing.lists.column_text import column_lines
    from gearcat.sizing.lists.saved_columns import save_columns

    lists = {path: open_list(root, path, mapping, worksheet) for path in paths}
    require_columns(lists.values(), mapping)
    for path, source in lists.items():
        if lines := [*column_lines(shown_columns(source)), *map(cell_text, notices(source))]:
            click.echo("\n".join([f"{path}:", *lines, ""]), err=True)
    if save:
        click.echo(f"The columns are saved in {save_columns(root, mapping)}.", err=True)
    return dict(lists.items())


def _single(root: Path, path: Path | None, keys: Mapping[str, object]) -> Item:
    duty = as_duty(root, path, keys)
    words(duty.text("application") or "")  # The vocabulary loads while the database is opening.
    try:
        found = with_selector(root, lambda selector: selector.select(duty))
    except DutyError as error:
        raise DutyError(f"{path}: {error}" if path else error) from None
    return Item(path.stem if path else duty.name or "duty", found)


def _listed(
    root: Path,
    source: "DriveList",
    keys: Mapping[str, object],
    show: Callable[[Item], Shown],
    every_core: bool,
) -> Iterator[Shown]:
    from gearcat.sizing.answered_lists import answer_rows

    def keep(row: "AnsweredRow") -> tuple[Shown, int, str | None]:
        item = Item(f"row {row.number} {row.name}".strip(), row.answer, row)
        return show(item), row.number, row.error

    for shown, number, error in answer_rows(root, source, keys, keep, every_core):
        if error:
            click.echo(cell_text(f"gearcat: {source.path}, row {number}: {error}"), err=True)
        yield shown


def _json(item: Item) -> bytes:
    """On one line. Indenting would take longer than the sizing."""
    from msgspec import json

    source = item.row or item.answer
    return json.format(json.encode(source.to_dict()), indent=0) if source else b""


def _json_lines(items: Iterable[Shown]) -> Iterator[bytes]:
    """An array with an item a line."""
    for place, item in enumerate(items):
        yield (b"," if place else b"[") + item.json
    yield b"]"


def _texts(items: Iterable[Shown], brief: bool) -> Iterator[str]:
    if not brief:
        for place, item in enumerate(items):
            yield f"\n{'─' * 80}\n\n" * bool(place) + item.text
        return
    lines = [(cell_text(item.name), item.text) for item in items]
    width = min(NAME_WIDTH, max((len(name) for name, _ in lines), default=0))
    yield from (f"{name:<{width}}{text}" for name, text in lines)


def _brief(item: Item, answer: Answer) -> str:
    """The line after the duty's name."""
    text = brief_text(item.name, answer).removeprefix(cell_text(item.name))
    if not item.row:
        return text
    count = f"{item.row.quantity} drives" if (item.row.quantity or 1) > 1 else ""
    beside = "; ".join(filter(None, (count, item.row.remarks)))
    return text + cell_text(f"  [{beside}]" * bool(beside))
