"""Writing a draft as TOML that a person would want to edit."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

import tomlkit
from tomlkit.items import Item, Table

from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.draft.layouts import Layout
from gearcat.pipeline.transform.draft.reading import Reading
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry

WIDTH = 100
SHOWN_PLACES = 6
LAWS = {
    "speed": "Output speed × ratio agrees with the input speed",
    "power": "Torque × speed agrees with power",
}
LEFT_OUT = re.compile(r"^# Left out at (.*?), since (.*?)\.$", re.M | re.S)


def recipe_text(
    file_name: str,
    book: Book,
    layouts: Sequence[Layout],
    builds: Sequence[Spec],
    left_out: Sequence[tuple[Grid, str]],
) -> str:
    read = len({plan.grid.index for layout in layouts for plan in layout.plans})
    opening = _comment(
        f"Drafted from {file_name}. Tables read: {read}. Left out, and listed at the end: "
        f"{len(left_out)}. Hold it against the catalog with `gearcat recipe confirm`. "
        "docs/recipes.md explains each key."
    )
    settings: Spec = {
        "format": 1,
        "drafted": True,
        "title": "",
        "maker": "",
        "method": "service_factor",
    }
    settings["decimal"] = book.recipe.decimal
    if any("listed_rpm" in layout.entry.get("set", ()) for layout in layouts):
        settings["fields"] = {"listed_rpm": "number"}
    blocks = [f"{opening}\n{table_of(settings).as_string()}", *map(_layout_text, layouts)]
    for build in builds:
        blocks.append(f"# Proposed from the titles.\n[[units]]\n{table_of(build).as_string()}")
    return "\n".join([*blocks, *_left_out(left_out)])


def _layout_text(layout: Layout) -> str:
    grids = [plan.grid for plan in layout.plans]
    readings = [reading for plan in layout.plans for reading in plan.readings]
    remarks = dict.fromkeys(remark for plan in layout.plans for remark in plan.remarks)
    notes = [f"At {_places(grids)}: {_title(grids[0])}", *agreement(readings), *list(remarks)[:4]]
    return "\n".join(
        [*map(_comment, notes), "[[table]]", table_of(in_order(layout.entry)).as_string()]
    )


def agreement(readings: Sequence[Reading]) -> list[str]:
    """A sentence for each law that the tables let be tried."""
    sentences = []
    for name, words in LAWS.items():
        laws = [reading.laws[name] for reading in readings if name in reading.laws]
        if tested := sum(law.rows for law in laws):
            sentences.append(
                f"{words} in {sum(law.holds.sum() for law in laws):,} of {tested:,} rows."
            )
    return sentences


def in_order(entry: Spec) -> Spec:
    return {key: entry[key] for key in Entry.model_fields if entry.get(key) not in (None, [], {})}


def _left_out(left_out: Sequence[tuple[Grid, str]]) -> Iterator[str]:
    reasons: dict[str, list[Grid]] = {}
    for grid, why in left_out:
        reasons.setdefault(why, []).append(grid)
    if reasons:
        lines = [
            _comment(f"Left out at {_places(grids, None)}, since {why.rstrip('.')}.")
            for why, grids in reasons.items()
        ]
        yield "\n".join(
            ["# Each of these is a finding until a [[table]] loads or skips it.", *lines, ""]
        )


def reasons_in(recipe: str) -> dict[str, str]:
    """By place, such as `page 4`, why a draft left the table there out."""
    found = LEFT_OUT.findall(re.sub(r"\n#   ", " ", recipe))
    return {place: why for places, why in found for place in re.split("; ", places)}


def _places(grids: Sequence[Grid], most: int | None = SHOWN_PLACES) -> str:
    places = list(dict.fromkeys(str(grid.place) for grid in grids))
    more = f" and {len(places) - most} more" if most and len(places) > most else ""
    return "; ".join(places[:most]) + more


def _title(grid: Grid) -> str:
    return textwrap.shorten(next(iter(grid.context), "") or grid.head, 60, placeholder=" …")


def _comment(text: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in text)
    return textwrap.fill(
        printable, WIDTH, initial_indent="# ", subsequent_indent="#   ", break_on_hyphens=False
    )


def table_of(spec: Spec) -> Table:
    """Each key on one line, or a list with an item a line. Patterns keep single backslashes."""
    table = tomlkit.table()
    for key, value in spec.items():
        if value == "" and key not in ("title", "maker"):
            continue
        item = _item(value)
        if isinstance(value, list) and len(key) + len(item.as_string()) + 3 > WIDTH:
            item.multiline(True)  # type: ignore[attr-defined]
        table.add(key, item)
    return table


def _item(value: Any) -> Item:
    if isinstance(value, dict):
        inline = tomlkit.inline_table()
        inline.update({key: _item(item) for key, item in value.items()})
        return inline
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return tomlkit.string(value, literal=True)
    item: Item = tomlkit.item(value)
    return item
