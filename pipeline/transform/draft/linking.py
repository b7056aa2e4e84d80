"""Giving each table a series, so that a unit's ratings, ratios and heat are found together."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from gearcat.pipeline.model.fields import key_of
from gearcat.pipeline.transform.draft.patterns import UNIT_CODE
from gearcat.pipeline.transform.draft.plan import Plan
from gearcat.pipeline.transform.draft.sizes import JOINED

UNNAMED = "main"
RATED = ("ratings", "life_ratings")
SHARP_FALL = 0.5
WITH_DIGIT = r"(?P<size>(?P<series>[^\W\d_]{1,5}\d)[\w.,/-]*)"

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


def lumped_series(plans: Sequence[Plan]) -> set[str]:
    """The series whose sizes start again at a new first digit, as from `KX190` to `KX210`.

    That digit counts stages or the like, so it belongs to the series.
    """
    runs: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for f in (f for plan in plans for f in plan.figures if f.kind == "ratings" and f.value):
        series, size = f.fields["series"], f.fields["size"]
        if re.fullmatch(r"\d{3}", digits := size.removeprefix(series)) and digits != size:
            runs[series, key_of(f.key_fields | {"size": ""})][digits] = f.value or 0
    falls: dict[str, list[bool]] = defaultdict(list)
    for (series, _), run in runs.items():
        steps = (step for step in pairwise(sorted(run)) if step[0][0] != step[1][0])
        falls[series] += [run[later] < SHARP_FALL * run[earlier] for earlier, later in steps]
    return {series for series, each in falls.items() if sum(each) > max(2, len(each) / 2)}


def take_a_digit(plan: Plan, series: set[str]) -> bool:
    """Count the first digit of a table's sizes to these series. True if changed."""
    if not plan.figures or not {name for name, _ in units_of([plan])} <= series:
        return False
    labels = (label for key in ("labels", "across", "bands") for label in plan.entry.get(key, ()))
    sizes = [label for label in labels if label.get("pattern") in (JOINED, UNIT_CODE)]
    for label in sizes:
        label["pattern"] = WITH_DIGIT
    return bool(sizes)
