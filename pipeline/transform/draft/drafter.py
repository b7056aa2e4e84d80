"""From an unknown catalog's tables to its recipe."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from gearcat.pipeline.base.gc_pause import collector_paused
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.model.grid import Table
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.builds import proposed_builds
from gearcat.pipeline.transform.draft.cells import text_map
from gearcat.pipeline.transform.draft.entries import NO_SERIES
from gearcat.pipeline.transform.draft.layouts import Tables, fingerprint, layouts_of
from gearcat.pipeline.transform.draft.reading import UnsureError
from gearcat.pipeline.transform.draft.tables import Plan, TableReader
from gearcat.pipeline.transform.draft.writing import recipe_text
from gearcat.pipeline.transform.recipe.matching import captions
from gearcat.pipeline.transform.units import RATED

MAX_VARIANT_LENGTH = 80
CLASHING, LINKED = 0.3, 0.5
"""Shares of a table's figures that contradict earlier ones, and of its sizes that a series has."""


@dataclass
class Draft:
    tables: Tables
    plans: list[Plan] = field(default_factory=list)
    prints: dict[int, int] = field(default_factory=dict)
    left_out: dict[int, str] = field(default_factory=dict)
    """By table, the reason."""
    values: dict[int, tuple[float | None, int]] = field(default_factory=dict)
    """By the hash of each figure's key, its value and its table."""
    sizes: dict[str, set[str]] = field(default_factory=dict)
    """By rated series."""
    series_of: dict[int, set[str]] = field(default_factory=dict)


def draft_recipe(tables: Sequence[Table], file_name: str) -> str:
    with collector_paused():
        draft = Draft(Tables(Book(tables)))
        plans = _plans(draft)
        # The other tables take the names that the ratings use.
        for plan in sorted(
            plans, key=lambda plan: (plan.entry["kind"] not in RATED, plan.grid.index)
        ):
            try:
                _admit(draft, plan)
            except UnsureError as why:
                draft.left_out.setdefault(plan.grid.index, str(why))
        draft.plans.sort(key=lambda plan: plan.grid.index)
        layouts = layouts_of(draft.plans, draft.prints, draft.tables)
    read = {plan.grid.index for plan in draft.plans}
    book = draft.tables.book
    left_out = [(book.grids[n], why) for n, why in sorted(draft.left_out.items()) if n not in read]
    return recipe_text(file_name, book, layouts, proposed_builds(book, draft.series_of), left_out)


def _plans(draft: Draft) -> list[Plan]:
    """The largest tables first, since they hold the most evidence for their layouts."""
    book, sheets = draft.tables.book, draft.tables.sheets
    reader, plans = TableReader(book), []
    for n in sorted(sheets, key=lambda n: -len(sheets[n]) * len(sheets[n][0])):
        try:
            plans += reader.plans(book.grids[n], sheets[n])
        except UnsureError as why:
            draft.left_out[n] = str(why)
    return plans


def _admit(draft: Draft, plan: Plan) -> None:
    figures = draft.tables.tried(plan)
    if plan.entry["kind"] not in RATED and _link(draft, plan, figures):
        figures = draft.tables.tried(plan)
    sizes = {re.sub(r"\D.*", "", f.fields.get("size", "")).lstrip("0") for f in figures}
    rated = {re.sub(r"\D.*", "", size).lstrip("0") for own in draft.sizes.values() for size in own}
    foreign = plan.readings[0].of("unit_name") and not any(
        f.fields["series"][:2] in s
        for f in figures[:1] + figures[-1:]
        if "series" in f.fields
        for s in draft.sizes
    )
    if rated and plan.entry["kind"] not in (*RATED, "factors") and (foreign or not sizes & rated):
        raise UnsureError("it is not about the gear units that the catalog rates")
    if (rival := _rival(draft, figures)) is not None:
        _set_apart(draft, plan, rival)
        figures = draft.tables.tried(plan)
        if (rival := _rival(draft, figures)) is not None:
            raise UnsureError(_clash(draft, rival))
    for figure in figures:
        draft.values.setdefault(hash((figure.kind, figure.key)), (figure.value, plan.grid.index))
        if figure.kind in RATED:
            draft.sizes.setdefault(figure.fields["series"], set()).add(figure.fields["size"])
            draft.series_of.setdefault(plan.grid.index, set()).add(figure.fields["series"])
    draft.plans.append(plan)
    draft.prints[id(plan)] = fingerprint(figures)


def _link(draft: Draft, plan: Plan, figures: Sequence[Figure]) -> bool:
    """Give bare sizes the series that rates them, if just one does. True if that changes them."""
    named = {(f.fields.get("series"), f.fields["size"]) for f in figures if "size" in f.fields}
    if (
        not named
        or plan.readings[0].of("unit_name")
        or any(size in draft.sizes.get(s or "", ()) for s, size in named)
    ):
        return False
    sizes = {size for _, size in named}
    likely = [
        s
        for s, rated in draft.sizes.items()
        if len(sizes & rated) >= LINKED * min(len(sizes), len(rated))
    ]
    if len(likely) != 1:
        if likely and plan.entry["kind"] == "thermal_ratings":
            plan.readings[0].remarks.append(
                f"Its sizes are those of {' and '.join(likely[:4])}. "
                "`select` will not use it until it has the series."
            )
        return False
    if (
        any(series not in (None, NO_SERIES) for series, _ in named)
        and likely != [NO_SERIES]
        and plan.entry["kind"] != "thermal_ratings"
    ):
        return False
    plan.entry["titles"] = [title for title in plan.entry["titles"] if title["field"] != "series"]
    plan.entry["set"] = plan.entry.get("set", {}) | {"series": likely[0]}
    return True


def _rival(draft: Draft, figures: Sequence[Figure]) -> int | None:
    """The earlier table that has other values under the same labels."""
    main = [figure for figure in figures if figure.kind == figures[0].kind]
    earlier = [(f, draft.values.get(hash((f.kind, f.key)))) for f in main]
    unlike = Counter(old[1] for figure, old in earlier if old and old[0] != figure.value)
    return unlike.most_common(1)[0][0] if unlike.total() > CLASHING * len(main) else None


def _set_apart(draft: Draft, plan: Plan, rival: int) -> None:
    grids = draft.tables.book.grids
    if plan.entry["kind"] == "dimensions":
        count = sum(other.entry["kind"] == "dimensions" for other in draft.plans)
        plan.entry["set"] = plan.entry.get("set", {}) | {"item": f"drawing {count + 1}"}
        plan.readings[0].remarks.append(
            "An earlier table uses its letters too. Give `item` a name."
        )
        return
    theirs = {line.casefold() for line in captions(grids[rival], grids)}
    lines = [line for line in captions(plan.grid, grids)[:3] if line.casefold() not in theirs]
    line = next((line for line in lines if len(line) <= MAX_VARIANT_LENGTH), "")
    if plan.entry["kind"] not in RATED or not line or plan.readings[0].of("variant"):
        raise UnsureError(_clash(draft, rival))
    variant = " ".join(line.replace(";", ",").replace("{", "(").split())
    plan.entry["titles"] = [
        *plan.entry["titles"],
        {"field": "variant", "map": text_map({line: variant}), "look": ["caption"]},
    ]
    plan.readings[0].remarks.append(
        "An earlier table rates the same units, so its caption is taken for a variant."
    )


def _clash(draft: Draft, rival: int) -> str:
    place = draft.tables.book.grids[rival].place
    return f"it has other figures under the same labels as the table at {place}"
