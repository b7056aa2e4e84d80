"""A plain account of what a catalog's newest edition gave, and of what to do next."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.model.figures import Place
from gearcat.pipeline.store.folders import recipe_path
from gearcat.sql import stored_query

if TYPE_CHECKING:
    from gearcat.workspace import Workspace

MAX_SERIES, MAX_SIZES, MAX_REASONS, MAX_PLACES = 10, 12, 6, 8
EXAMPLE_FACTOR = 1.25
EXAMPLE_LOAD = 0.7
"""The example's torque as a share of a rating, which leaves room for the factor."""

Record = dict[str, Any]


def account(workspace: "Workspace", catalog: str) -> list[str]:
    """Lines of text. One that starts with two spaces is an item of the line above it."""

    def records(view: str) -> list[Record]:
        return workspace.query(f"from {view} where catalog = ?", [catalog]).records()

    if not (editions := records("editions")):
        raise InputError(f"{catalog} is not in the database. Run `gearcat build`.")
    edition, tables = editions[0], sorted(records("source_tables"), key=lambda t: t["grid"])
    findings = [finding for finding in records("findings") if finding["state"] == "open"]
    rated = workspace.query(stored_query("account_ratings"), {"catalog": catalog}).rows
    count = "select count(*) from cells where catalog = ?"
    figures: int = workspace.query(count, [catalog]).rows[0][0]
    left_out = [table for table in tables if table["outcome"] in ("unaccounted", "changed")]
    # A draft's comments name places in the source that it was drafted from.
    first = edition["position"] == 1
    recipe = recipe_path(workspace.path, catalog).read_text("utf-8") if first else ""
    steps = []
    if any(t["outcome"] == "loaded" and not t["confirmed"] for t in tables):
        steps.append(
            f"gearcat recipe confirm {catalog}  "
            "# hold the draft against the pages: until then no unit is better than consult"
        )
    if tables and (left_out or not rated):
        steps.append("gearcat serve  # teach the tables that were left out, by pointing at them")
    if doubts := sum(not f["rule"].startswith(("table_", "page_")) for f in findings):
        steps.append(f"gearcat findings {catalog}  # {_count(doubts, 'doubt')} about what was read")
    if rated and first:
        steps += _example(workspace, catalog)
    if not tables:
        steps.append("gearcat tables FILE  # try a sharper copy, or the pages with the ratings")
    return [
        *(_ratings(rated) if rated else [_no_rating(edition, figures, len(tables))]),
        *_left_out(left_out, len(tables), recipe),
        *_unread([finding for finding in findings if finding["rule"] == "page_unread"]),
        *(["Next:", *(f"  {step}" for step in steps)] if steps else []),
    ]


def has_ratings(workspace: "Workspace", catalog: str) -> bool:
    return bool(workspace.query(stored_query("account_ratings"), {"catalog": catalog}).rows)


def _no_rating(edition: Record, figures: int, tables: int) -> str:
    filed = f"It is filed as {edition['catalog']}/{edition['edition']}"
    if figures:
        return (
            f"No rating was loaded from {edition['source']}, so no gearbox can be sized from it. "
            f"{filed}, with {_count(figures, 'other figure')}."
        )
    why = "" if tables else ": no table was found in it"
    return f"No figure was loaded from {edition['source']}{why}. {filed}, and sizes nothing."


def _ratings(rated: list[tuple[Any, ...]]) -> Iterator[str]:
    kinds, sizes = Counter[str](), defaultdict[str, list[str]](list)
    for kind, series, size, count in rated:
        kinds[kind] += count
        sizes[series].append(size)
    counts = " and ".join(_count(count, kind) for kind, count in sorted(kinds.items()))
    yield f"Loaded {counts}, of {len(sizes)} series:"
    for series, own in list(sizes.items())[:MAX_SERIES]:
        yield f"  {series}: {'sizes' if len(set(own)) > 1 else 'size'} {_some(own, MAX_SIZES)}"
    if rest := list(sizes)[MAX_SERIES:]:
        yield f"  and {_some(rest, MAX_SERIES)}"


def _left_out(tables: list[Record], found: int, recipe: str) -> Iterator[str]:
    from gearcat.pipeline.transform.draft.writing import LEFT_OUT

    if not tables:
        return
    # A page may have several tables, each left out for its own reason.
    drafted = defaultdict[str, list[str]](list)
    for places, why in LEFT_OUT.findall(re.sub(r"\n#   ", " ", recipe)):
        for place in places.split("; "):
            drafted[place].append(why)
    reasons = defaultdict[str, list[str]](list)
    for table in tables:
        place = str(Place(0, 0, 0, table["page"], table["line"]))
        own = [table["reason"]] if table["reason"] else drafted[place]
        for why in own or ["the recipe has no entry for it"]:
            reasons[why].append(place)
    yield f"Left out {len(tables):,} of {_count(found, 'table')}:"
    commonest = sorted(reasons.items(), key=lambda item: -len(set(item[1])))
    for why, places in commonest[:MAX_REASONS]:
        yield f"  {_places(places)}: {why}"
    if rest := [place for _, places in commonest[MAX_REASONS:] for place in places]:
        yield f"  {_places(rest)}: other reasons, which `gearcat serve` shows with each table"


def _unread(findings: list[Record]) -> Iterator[str]:
    if findings:
        places = (f"page {page}" for page in sorted(f["page"] for f in findings))
        yield f"Not read in full, so figures may be missing: {_places(places)}."


def _example(workspace: "Workspace", catalog: str) -> Iterator[str]:
    for nm, n2, n1 in workspace.query(stored_query("account_example"), {"catalog": catalog}).rows:
        torque = float(f"{nm * EXAMPLE_LOAD:.2g}")
        speeds = f"--output-rpm {float(f'{n2:.3g}'):g}" + (f" --input-rpm {n1:g}" if n1 else "")
        yield (
            f"gearcat select --catalog {catalog} --torque-nm {torque:.10g} {speeds} "
            f"--application-factor {EXAMPLE_FACTOR}"
        )


def _places(places: Iterable[str]) -> str:
    """`pages 1, 4, 5`, or for a workbook `sheet 1, row 3; sheet 2, row 9`."""
    places = list(dict.fromkeys(places))
    words, numbers = zip(*(place.split(" ", 1) for place in places), strict=True)
    if set(words) in ({"page"}, {"line"}) and len(places) > 1:
        return f"{words[0]}s {_some(numbers, MAX_PLACES)}"
    return _some(places, MAX_PLACES // 2, "; ")


def _some(names: Iterable[str], most: int, between: str = ", ") -> str:
    names = list(dict.fromkeys(names))
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return between.join(map(str, names[:most])) + more


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
