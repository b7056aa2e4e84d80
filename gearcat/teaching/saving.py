"""Putting a lesson into the recipe, in the place of what read those tables until now."""

import re
import tomllib
from collections.abc import Sequence
from typing import Any, NamedTuple

from gearcat.evidence.printed_tables import extracted
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.model.grid import Box
from gearcat.pipeline.store.editions import editions
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.finders import found_by, narrowed
from gearcat.pipeline.transform.draft.layouts import Tables, fingerprint, layouts_of
from gearcat.pipeline.transform.draft.writing import in_order
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.sheet import ShapeError
from gearcat.teaching import history
from gearcat.teaching.applying import apply_lesson
from gearcat.teaching.lesson import Lesson
from gearcat.teaching.open_catalog import OpenCatalog
from gearcat.teaching.recipe_text import appended, replaced, with_field

Spec = dict[str, Any]
FINDING_KEYS = ("header", "contains", "caption", "section", "unless", "width", "occurrence")
SKIP_WORDS = 4
WORD = re.compile(r"\b[^\W\d_]{2,30}\b")


class Saved(NamedTuple):
    tables: int
    figures: int
    unread: list[str]
    """Each table of the layout that the lesson does not read, with the reason."""


def teach(opened: OpenCatalog, index: int, lesson: Lesson) -> Saved:
    printed, grid = opened.printed, opened.grid(index)
    plans, prints, unread, figures = [], {}, [], 0
    for head in _heads(opened, index, lesson.is_for_one_table):
        outcome = apply_lesson(printed, head, lesson)
        if outcome.fault and head == printed.head_of[index]:
            raise InputError(f"Nothing is saved, since {outcome.fault}.")
        if outcome.fault:
            unread.append(f"{opened.grid(head).place}: {outcome.fault}")
        for plan, own in zip(outcome.plans, outcome.figures, strict=True):
            plans.append(plan)
            prints[id(plan)] = fingerprint(own)
            figures += len(own)
    entries = [in_order(one.entry) for one in layouts_of(plans, prints, printed.tables)]
    parts = {part for plan in plans for part in printed.tables.parts[plan.grid.index]}
    _write(opened, entries, parts, f"Taught on the table at {grid.place}.")
    return Saved(len(parts), figures, unread)


def leave_out(opened: OpenCatalog, index: int, alone: bool) -> int:
    """Returns how many tables that holds for."""
    printed, grid = opened.printed, opened.grid(index)
    parts = {p for head in _heads(opened, index, alone) for p in printed.tables.parts[head]}
    own = [opened.grid(part) for part in sorted(parts)]
    words = dict.fromkeys(WORD.findall(grid.head))
    shared = [word for word in words if all(word in other.head for other in own)][:SKIP_WORDS]
    finder = narrowed({"header": shared} if shared else {"contains": ["."]}, own, printed.book)
    name = " ".join(["not needed:", *shared]).removesuffix(":")
    entry = {"name": name, **finder, "skip": "It was marked as not needed."}
    _write(opened, [entry], parts, f"Marked the table at {grid.place} as not needed.")
    return len(parts)


def add_box(opened: OpenCatalog, file: str, page: int, box: Box) -> None:
    edition = opened.edition
    region = {"page": page, "box": [round(side, 1) for side in box], "edition": edition.name}
    region |= {"file": file} if len(extracted(edition).sources) > 1 else {}
    said = f"Drew a box round a table on page {page}."
    history.change(edition.root, edition.catalog, said, lambda t: appended(t, "regions", region))


def _heads(opened: OpenCatalog, index: int, alone: bool) -> list[int]:
    head = opened.printed.head_of[index]
    return [head] if alone else opened.printed.kin[head]


def _write(opened: OpenCatalog, entries: list[Spec], parts: set[int], said: str) -> None:
    edition = opened.edition
    older = editions(edition.root, edition.catalog)[:-1]
    books = [opened.printed.book, *(Book(extracted(old).tables) for old in older)]
    entries = [_sparing(entry, books) for entry in entries]
    taken = [parts, *({n for e in entries for n in _found(e, book)} for book in books[1:])]

    def edit(text: str) -> str:
        if text != opened.text:
            raise InputError("The recipe has changed meanwhile. Look at the table again.")
        text = _with_entries(text, entries, books, taken, said)
        listed = any("listed_rpm" in entry.get("set", ()) for entry in entries)
        return with_field(text, "listed_rpm", "number") if listed else text

    history.change(edition.root, edition.catalog, said, edit)


def _sparing(entry: Spec, books: Sequence[Book]) -> Spec:
    """The entry, less the tables of older editions that it would find and fail on."""
    found = [set(_found(entry, book)) for book in books]
    if entry.get("skip"):
        return entry
    older = zip(map(Tables, books[1:]), found[1:], strict=True)
    read = [found[0], *({n for n in own if _reads(entry, tables, n)} for tables, own in older)]
    return entry if read == found else _confined(entry, books, read)


def _reads(entry: Spec, tables: Tables, index: int) -> bool:
    try:
        return bool(tables.figures(entry, tables.book.grids[index]))
    except ShapeError:
        return False


def _with_entries(
    text: str, entries: list[Spec], books: Sequence[Book], taken: Sequence[set[int]], said: str
) -> str:
    """`books` are the editions, and `taken` the tables of each that the new entries now own."""
    waiting = [e | {"optional": True} if not all(taken) else e for e in entries]
    for n, old in reversed(list(enumerate(tomllib.loads(text).get("table", ())))):
        found = [set(_found(old, book)) for book in books]
        rest = [own - lost for own, lost in zip(found, taken, strict=True)]
        if rest == found:
            continue
        if any(rest):
            # An entry that skips is only asked about the tables that no other reads.
            if not old.get("skip"):
                text = replaced(text, "table", n, _confined(old, books, rest))
            continue
        heir = next((new for new in waiting if new.get("kind") == old.get("kind")), None)
        if heir:
            waiting.remove(heir)
        # Corrections name their table, so the name stays.
        text = replaced(
            text, "table", n, heir and heir | {"name": old["name"]}, said if heir else ""
        )
    for entry in waiting:
        text = appended(text, "table", entry, said)
    return text


def _confined(old: Spec, books: Sequence[Book], rest: Sequence[set[int]]) -> Spec:
    """The entry, finding only the tables that it still has to read."""
    finder = {key: old[key] for key in FINDING_KEYS if key in old and key != "occurrence"}
    if isinstance(finder.get("unless"), str):
        finder["unless"] = [finder["unless"]]
    whole, own = Book([grid.table for book in books for grid in book.grids]), []
    start = 0
    for book, wanted in zip(books, rest, strict=True):
        own += [whole.grids[start + n] for n in sorted(wanted)]
        start += len(book.grids)
    strays = [whole.grids[n] for n in found_by(finder, whole) if whole.grids[n] not in own]
    if word := _telling_word(own, strays):
        header = finder.get("header", [])
        finder["header"] = [*([header] if isinstance(header, str) else header), rf"\b{word}\b"]
    new = {k: v for k, v in old.items() if k != "occurrence"} | narrowed(finder, own, whole)
    if [set(_found(new, book)) for book in books] != list(rest):
        raise InputError(
            f"The entry {old['name']!r} also reads other tables, and no word tells them from "
            "these. Nothing is saved. Part them in recipe.toml, with `unless` or `caption`."
        )
    return new if all(rest) else new | {"optional": True}


def _telling_word(own: Sequence[Grid], others: Sequence[Grid]) -> str:
    """One that heads all of these tables and none of the others, such as a unit."""
    theirs = {word.casefold() for grid in others for word in WORD.findall(grid.head)}
    ours = [set(WORD.findall(grid.head)) for grid in own]
    return min(
        (word for word in set.intersection(*ours) if word.casefold() not in theirs), default=""
    )


def _found(entry: Spec, book: Book) -> list[int]:
    return found_by({key: entry[key] for key in FINDING_KEYS if key in entry}, book)
