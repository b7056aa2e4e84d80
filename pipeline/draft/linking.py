"""Giving each table a series, so that a unit's ratings, ratios and heat are found together."""

from collections.abc import Sequence

from pipeline.draft.plan import Plan

UNNAMED = "main"
RATED = ("ratings", "life_ratings")

Unit = tuple[str, str]


def units_of(plans: Sequence[Plan]) -> set[Unit]:
    figures = (figure for plan in plans for figure in plan.figures)
    return {(f.fields.get("series", ""), f.fields.get("size", "")) for f in figures}


def link(plan: Plan, rated: set[Unit]) -> bool:
    """Name a table's units as the ratings do, where that can be done in one way. True if changed.

    Else `select` would not see a unit's thermal rating, and would pass it unchecked.
    """
    own = units_of([plan])
    if plan.entry["kind"] in (*RATED, "factors") or own & rated or not rated:
        return False
    series, sizes = {series for series, _ in own}, {size for _, size in own}
    choices = {
        (name, "{series}{size}" if size not in sizes else "")
        for name, size in rated
        if series in ({name}, {UNNAMED}) and {size, size.removeprefix(name)} & sizes
    }
    if len(choices) == 1:
        name, template = choices.pop()
        plan.add({"set": {"series": name} if series == {UNNAMED} else {}})
        plan.add({"set": {"size": template} if template else {}})
        plan.remarks.append(f"Its sizes are taken to be those of the series {name}.")
        return True
    if plan.entry["kind"] != "dimensions":
        plan.remarks.append(
            "No rating has its series and sizes, so `select` will not use it. Name them alike."
        )
    return False
