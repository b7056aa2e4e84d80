"""confirmed.toml: the readings of a drafted recipe that someone has held against the catalog.

A reading has two fingerprints, and stays confirmed while either is on record. `figures` is all
that the recipe makes of the table, before corrections, and outlasts an edit that changes none of
it. `layout` is the recipe's entry with the headings that it meets, and outlasts a new edition
that prints other figures under them.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text, write_atomic
from gearcat.pipeline.base.toml_files import parse_toml
from gearcat.pipeline.base.versions import FORMAT
from gearcat.pipeline.model.figures import ABSENT, Figure, short_hash
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.store.folders import Edition, confirmed_path, recipe_path
from gearcat.pipeline.transform.recipe.apply import Account, Applied

DRAFT_COMMENT = re.compile(r"\s*(?:ignore_permissions\s*=.*\s*)?# Drafted from")
MEANINGS = ("name", "kind", "unit", "basis", "power_at", "condition")
"""A label that gives one of these is a heading, wherever it stands."""
OPENING = """\
# Written by `gearcat recipe confirm`. Delete an entry to take its confirmation back.
"""


@dataclass(frozen=True, slots=True)
class Reading:
    """How the recipe reads one printed table, or that it leaves it out."""

    account: Account
    place: str
    """With its file, where the edition has several."""
    gives: tuple[str, ...]
    """Each quantity in words, such as `ratings: torque in Nm, by ratio, series, size`."""
    loaded: tuple[Figure, ...]
    figures: str
    layout: str


def is_draft(root: Path, catalog: str) -> bool:
    """Format 1 had no `drafted` key at first, and marked a draft by its opening comment."""
    path = recipe_path(root, catalog)
    text = read_text(path)
    return bool(parse_toml(text, path).get("drafted", DRAFT_COMMENT.match(text)))


def confirmed_flags(edition: Edition, tables: Sequence[Table], applied: Applied) -> list[bool]:
    """For each account, whether its reading can be relied on."""
    if not is_draft(edition.root, edition.catalog):
        return [True] * len(applied.accounts)
    if not (known := recorded(edition)):
        return [False] * len(applied.accounts)
    return [bool({r.figures, r.layout} & known) for r in readings(edition, tables, applied)]


def readings(edition: Edition, tables: Sequence[Table], applied: Applied) -> list[Reading]:
    """One for each account."""
    path = recipe_path(edition.root, edition.catalog)
    recipe = parse_toml(read_text(path), path)
    by_table = defaultdict(list)
    for figure in applied.figures:
        by_table[figure.place.grid, figure.table].append(figure)
    result, several = [], len({table.file for table in tables}) > 1
    above: dict[str, tuple[str, list[tuple[int, str]]]] = {}
    for account in applied.accounts:
        table, cells = tables[account.place.grid], by_table[account.place.grid, account.table]
        caption, headings = _words(table.caption), _headings(table, cells)
        if cells and account.table in above and (table.continues or not headings):
            # A part that runs on is read by the headings of the part before.
            caption = caption or above[account.table][0]
            headings = headings or above[account.table][1]
        above[account.table] = caption, headings
        present = tuple(figure for figure in cells if figure.status != ABSENT)
        derived = [rule for rule in recipe.get("derive", ()) if rule["table"] == account.table]
        shown = account.outcome, caption, headings, derived
        rules = _rules(recipe, account.table) if present else ()
        figures = _fingerprint(shown, [_as_read(figure) for figure in present])
        layout = _fingerprint(shown, rules, sorted({_column(figure) for figure in present}))
        place = f"{table.file}, {account.place}" if several else str(account.place)
        result.append(Reading(account, place, _gives(present), present, figures, layout))
    return result


def recorded(edition: Edition) -> set[str]:
    """The fingerprints that are confirmed, in whichever edition of the catalog."""
    path = confirmed_path(edition.root, edition.catalog)
    entries = parse_toml(read_text(path), path).get("table", []) if path.exists() else []
    try:
        return {entry[name] for entry in entries for name in ("figures", "layout")}
    except (KeyError, TypeError):
        raise InputError(
            f"{path}: a [[table]] lacks its figures or layout. Remove it, and run "
            f"`gearcat recipe confirm {edition.catalog}` again."
        ) from None


def confirm(edition: Edition, chosen: Iterable[Reading], by: str) -> None:
    """Add to the file, and keep what it has for other editions. The caller holds the lock."""
    import tomlkit

    known, path = recorded(edition), confirmed_path(edition.root, edition.catalog)
    entries = [
        {
            "name": reading.account.table,
            "where": f"{edition.name}, {reading.place}",
            "reads": list(reading.gives) or [reading.account.outcome],
            "figures": reading.figures,
            "layout": reading.layout,
            "by": by,
            "on": date.today(),
        }
        for reading in chosen
        if not {reading.figures, reading.layout} <= known
    ]
    if entries:
        text = read_text(path) if path.exists() else f"{OPENING}format = {FORMAT}\n"
        write_atomic(path, f"{text.rstrip()}\n\n{tomlkit.dumps({'table': entries})}".encode())


def _headings(table: Table, figures: Sequence[Figure]) -> list[tuple[int, str]]:
    first = min((figure.place.row for figure in figures), default=table.header_rows or 1)
    rows = min(first, table.header_rows or first)
    return [(cell.col, _words(cell.text)) for cell in table.cells if cell.row < rows and cell.text]


def _rules(recipe: dict[str, Any], name: str) -> list[Any]:
    """From the file and not the model, so that a new key's default lapses nothing."""
    entries = [
        {key: value for key, value in entry.items() if key != "name"}
        for entry in recipe["table"]
        if entry["name"] == name
    ]
    return [entries, *(recipe.get(key) for key in ("decimal", "marks", "fields"))]


def _as_read(figure: Figure) -> list[Any]:
    where = figure.place.row, figure.place.col
    value = figure.value, figure.text, figure.unit, figure.notes
    return [where, figure.kind, _fields(figure), value, bool(figure.copy_of)]


def _column(figure: Figure) -> str:
    headings = [_words(figure.labels[name][0]) for name in MEANINGS if name in figure.labels]
    meaning = [figure.fields.get(name) for name in MEANINGS]
    return repr((figure.place.col, figure.kind, figure.unit, figure.scale, meaning, headings))


def _gives(figures: Sequence[Figure]) -> tuple[str, ...]:
    quantities: dict[str, set[str]] = {}
    for figure in figures:
        unit = figure.printed_unit or figure.unit
        what = f"{figure.kind}: {figure.fields.get('name', '')}" + (f" in {unit}" if unit else "")
        quantities.setdefault(what, set()).update(_fields(figure).keys() - set(MEANINGS))
    return tuple(
        f"{what}, by {', '.join(sorted(fields))}" if fields else what
        for what, fields in quantities.items()
    )


def _fields(figure: Figure) -> dict[str, str]:
    """`repeat` follows from the other tables."""
    return {name: text for name, text in figure.fields.items() if name != "repeat"}


def _words(text: str) -> str:
    return " ".join(text.split())


def _fingerprint(*parts: object) -> str:
    return short_hash(json.dumps(parts, sort_keys=True, default=str), length=16)
