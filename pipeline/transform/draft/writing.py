"""Writing a draft as TOML that a person would want to edit."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from gearcat.pipeline.transform.draft.finding import narrowed
from gearcat.pipeline.transform.draft.plan import Plan, Spec
from gearcat.pipeline.transform.draft.survey import Source
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.model import Entry

WIDTH = 100
MIN_NUMBERS = 4


def recipe_text(
    file_name: str, source: Source, plans: Sequence[Plan], unsure: Sequence[tuple[Grid, str]]
) -> str:
    read = sum(not plan.guess for plan in plans)
    opening = comment(
        f"Drafted from {file_name}. Tables read: {read}. Left out, and listed at the end: "
        f"{len(plans) - read + len(unsure)}. Hold `gearcat recipe check` against the catalog "
        "before you trust an answer. docs/recipes.md explains each key."
    )
    settings = {"format": 1, "title": "", "maker": "", "method": "service_factor"}
    settings["decimal"] = source.decimal
    head = [opening, *(f"{key} = {value_text(value)}" for key, value in settings.items())]
    alike: dict[str, list[Plan]] = {}
    for plan in sorted(plans, key=lambda plan: bool(plan.guess)):
        # Patterns ignore case, so a header with "KW" is the same as one with "kW".
        entry = plan.entry | {"header": repr(plan.entry.get("header")).casefold()}
        alike.setdefault(repr((entry, plan.guess)), []).append(plan)
    entries = [_entry_text(group, source) for group in alike.values()]
    return "\n\n".join(["\n".join(head), *entries, *_left_out(unsure)]) + "\n"


def _entry_text(plans: list[Plan], source: Source) -> str:
    """Tables that are read alike share an entry. One that rests on a guess is commented out."""
    own = [plan.table.grid for plan in plans]
    places = ", ".join(dict.fromkeys(str(grid.place) for grid in own))
    remarks = dict.fromkeys(remark for plan in plans for remark in plan.remarks)
    lines = _table_lines(narrowed(plans[0].entry, own, source.grids))
    if guess := plans[0].guess:
        where = f"Unsure at {places} ({_title(own[0])}): {guess}."
        remarks["If that is right, take the # off the lines below."] = None
        lines = [f"# {line}" for line in lines]
    else:
        where = f"At {places}: {_title(own[0])}"
    return "\n".join([*map(comment, (where, *remarks)), *lines])


def _left_out(unsure: Sequence[tuple[Grid, str]]) -> Iterator[str]:
    sections: dict[str, list[str]] = {
        "Left out, and findings until a [[table]] loads or skips them:": [],
        "Left out, with hardly a number:": [],
    }
    for grid, why in unsure:
        wordy = len(re.findall(r"\b\d", " ".join(grid.lines))) < MIN_NUMBERS
        list(sections.values())[wordy].append(f"Unsure at {grid.place} ({_title(grid)}): {why}.")
    for title, lines in sections.items():
        if lines:
            yield "\n".join(map(comment, (title, *lines)))


def _title(grid: Grid) -> str:
    return textwrap.shorten(next(iter(grid.context), "") or grid.head, 70, placeholder=" …")


def comment(text: str) -> str:
    printable = "".join(c if c.isprintable() else " " for c in text)
    return textwrap.fill(printable, WIDTH, initial_indent="# ", subsequent_indent="# ")


def _table_lines(entry: Spec) -> list[str]:
    lines = ["[[table]]"]
    for key in sorted(entry, key=list(Entry.model_fields).index):
        value = entry[key]
        line = f"{key} = {value_text(value)}"
        if len(line) > WIDTH and isinstance(value, list):
            lines += [f"{key} = [", *(f"  {value_text(item)}," for item in value), "]"]
        elif value not in ([], {}):
            lines.append(line)
    return lines


def value_text(value: Any) -> str:
    r"""A TOML value on one line. A pattern keeps its backslashes single.

    >>> print(value_text({"at": [1], "pattern": r"\d+", "skip": True, "a b": "it's"}))
    { at = [1], pattern = '\d+', skip = true, "a b" = "it's" }
    """
    if isinstance(value, dict):
        pairs = (f"{_key(key)} = {value_text(item)}" for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    if isinstance(value, str) and "\\" in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z_]\w*", key, re.ASCII) else value_text(key)
