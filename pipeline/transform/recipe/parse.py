"""Reading a recipe file, with errors that point at the line."""

import difflib
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel, ValidationError

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import read_text
from gearcat.pipeline.base.toml_files import MAX_TOML_BYTES, parse_toml
from gearcat.pipeline.model.fields import KINDS, NUMBER_FIELDS, SCRATCH, SETTINGS, TEXT_FIELDS
from gearcat.pipeline.store.folders import recipe_path
from gearcat.pipeline.transform.recipe.base import Strict
from gearcat.pipeline.transform.recipe.model import Axis, Entry, Label, Recipe
from gearcat.pipeline.transform.recipe.steps.reshape import Cycle

Location = Sequence[int | str]


def load_recipe(path: Path) -> Recipe:
    return parse_recipe(read_text(path, MAX_TOML_BYTES), str(path))


def parse_recipe(text: str, name: str = "recipe.toml") -> Recipe:
    if not (data := parse_toml(text, name)):
        raise InputError(f"{name}: the recipe is empty. Restore it. See docs/recipes.md.")
    try:
        recipe = Recipe.model_validate(data)
    except ValidationError as error:
        first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
        key = next((part for part in reversed(first["loc"]) if isinstance(part, str)), "")
        problem = f"{key}: {first['msg'].removeprefix('Value error, ')}."
        if first["type"] == "extra_forbidden":
            problem = f"unknown key {key!r}.{_hint(key, _all_keys(Strict) - {key})}"
        location = first["loc"][:-1] if first["type"] == "missing" else first["loc"]
        mistake: tuple[Location, str] | None = location, problem
    else:
        mistake = next(_mistakes(recipe), None)
        if mistake is None:
            return recipe
    assert mistake
    where = f"{name}, line {line_of(text, mistake[0])}"
    raise InputError(f"{where}: {mistake[1]} See docs/recipes.md.")


def line_of(text: str, location: Location) -> int:
    """The line of a key such as `("table", 3, "labels")`, or the nearest one that holds it."""
    lines, at = text.split("\n"), 0
    end = len(lines)
    if len(location) > 1 and isinstance(location[1], int):
        opening = re.compile(rf"\s*\[\[\s*{re.escape(str(location[0]))}\s*\]\]")
        starts = [n for n, line in enumerate(lines) if opening.match(line)]
        if location[1] < len(starts):
            at, end = [*starts, end][location[1] : location[1] + 2]
            location = location[2:]
    for key in location:
        if isinstance(key, str):
            word = re.compile(rf"^[^#]*?(?<!\w){re.escape(key)}(?:\s*[=\].>]|[\"'])")
            at = next((n for n in range(at, end) if word.search(lines[n])), at)
    return at + 1


def _all_keys(model: type[BaseModel]) -> set[str]:
    return set(model.model_fields).union(*map(_all_keys, model.__subclasses__()))


def _hint(word: str, known: set[str]) -> str:
    close = difflib.get_close_matches(word, sorted(known), n=1)
    return f" Did you mean {close[0]!r}?" if close else ""


def _mistakes(recipe: Recipe) -> Iterator[tuple[Location, str]]:
    known = {*TEXT_FIELDS, *NUMBER_FIELDS, *SETTINGS, *recipe.fields}
    names = {entry.name for entry in recipe.table}
    for name in recipe.fields:
        if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or name == "repeat":
            yield ("fields", name), f"{name!r} cannot name a field. Use a-z, 0-9 and _."
    for n, entry in enumerate(recipe.table):
        if not (entry.header or entry.contains or entry.caption or entry.section):
            yield ("table", n), "say how to find this table: header, contains, caption or section."
        if not entry.skip and entry.kind not in KINDS:
            yield ("table", n, "kind"), f"kind must be one of {', '.join(KINDS)}."
        for original in (entry.copy_of, *(column.copy_of for column in entry.columns)):
            if original and original not in names:
                yield ("table", n, "copy_of"), f"no table is named {original!r}."
        for key in ("labels", "across", "titles", "bands", "caught"):
            if any(map(_lacks_field, getattr(entry, key))):
                yield (
                    ("table", n, key),
                    f"{key}: a label with values, or a map to text, needs a field.",
                )
        for field in sorted(_fields_used(entry) - known):
            hint = _hint(field, known) or " Declare it under [fields]."
            yield ("table", n, field), f"unknown field {field!r}.{hint}"
    for n, derivation in enumerate(recipe.derive):
        if derivation.table not in names:
            yield ("derive", n, "table"), f"no table is named {derivation.table!r}."
        for field in sorted({*derivation.where, *derivation.set} - known):
            yield ("derive", n, field), f"unknown field {field!r}.{_hint(field, known)}"
    for n, quote in enumerate(recipe.quote):
        if quote.beside.table not in names:
            yield ("quote", n, "beside"), f"no table is named {quote.beside.table!r}."
        for field in sorted({*quote.beside.where, *quote.set} - known):
            yield ("quote", n, field), f"unknown field {field!r}.{_hint(field, known)}"
        for field in sorted(set(KINDS[quote.kind].requires) - quote.set.keys()):
            yield ("quote", n, "set"), f"a figure of this kind needs the field {field!r}."


def _lacks_field(label: Label) -> bool:
    gives_text = any(isinstance(value, str) and value for value in label.map.values())
    return not label.field and (gives_text or (isinstance(label, Axis) and bool(label.values)))


def _fields_used(entry: Entry) -> set[str]:
    used = set(entry.set)
    for pattern in (*entry.header, *entry.contains, *entry.caption, *entry.section):
        used.update(pattern.groupindex)
    for label in (*entry.labels, *entry.across, *entry.titles, *entry.bands, *entry.caught):
        used.add(label.field)
        used.update(label.pattern.groupindex if label.pattern else ())
        used.update(*(value for value in label.map.values() if isinstance(value, dict)))
    for column in entry.columns:
        used.update(column.set, column.each, column.omit, *(part.set for part in column.parts))
        used.update(column.header.groupindex if column.header else ())
    used.update(*(part.set for part in entry.parts))
    used.update(*(fields for step in entry.steps if isinstance(step, Cycle) for fields in step.set))
    return {name for name in used if name and not name.startswith(SCRATCH)}


def recipe_of(root: Path, catalog: str) -> Recipe:
    path = recipe_path(root, catalog)
    if not path.exists():
        raise InputError(f"{path} is missing. Write one, or let `gearcat add` draft it.")
    return load_recipe(path)
