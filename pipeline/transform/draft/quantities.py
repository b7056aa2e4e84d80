"""Saying what a table's figures are: by row, by column, or all alike."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from gearcat.pipeline.base.printed_units import unit_in
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.finding import column_finder
from gearcat.pipeline.transform.draft.meanings import Meaning, is_rating, meaning_of, pin, preferred
from gearcat.pipeline.transform.draft.patterns import phrase, text_map
from gearcat.pipeline.transform.draft.plan import Plan, Spec, UnsureError
from gearcat.pipeline.transform.draft.survey import Column, Survey

NEAR_NOMINAL = 0.12
NOT_RATINGS = ("other", "factor", "weight", "oil")
GEARMOTORS = (
    "it lists gearmotors with their service factors, so its torques are what the motor gives "
    "and not what the gear unit carries"
)
SWAPPABLE = {"torque": "(?:k|da)?Nm", "power": "kW|hp"}
"""Spellings that a recipe can catch as `unit`, so that an edition may go from one to another."""


class Reading(NamedTuple):
    columns: list[Column]
    meanings: list[Meaning]
    """The very dicts that the entry holds, so a change to one changes the entry."""
    labels: dict[int, Spec]


def by_row(plan: Plan, texts: list[Column], figures: list[Column]) -> Reading | None:
    """A column of words names each row's quantity, and the next may give its unit."""
    for column in texts:
        named = [text for text in column.texts if vocabulary.role_of(text) in ("power", "torque")]
        if not named or (len(named) < 0.3 * len(column.texts) and named[0] != column.texts[0]):
            continue
        rows = _row_words(column, next((c for c in texts if c.index == column.index + 1), None))
        rated = {t: meaning_of(plan, words) for t, words in rows.items() if is_rating(words)}
        rated = {text: rated[text] for text in preferred({t: (t, m) for t, m in rated.items()})}
        if not rated:
            continue
        others = [text for text in rows if text not in rated]
        if "factor" in map(vocabulary.role_of, others):
            raise UnsureError(GEARMOTORS)
        if others and len(column.texts) == len(rows) and list(rows)[: len(rated)] == list(rated):
            plan.add({"steps": [{"op": "rows", "stop": "^" + phrase(others[0])}]})
            others = []
        meanings = rated | {text: _as_printed(text) for text in others}
        label = {"at": column.index, "map": text_map(meanings)}
        columns = [figure for figure in figures if figure.index > column.index]
        return Reading(columns, list(rated.values()), {column.index: label}) if columns else None
    return None


def _row_words(column: Column, beside: Column | None) -> dict[str, list[str]]:
    """Each label of a column, with the unit beside it. One label with two meanings is refused."""
    rows: dict[str, list[str]] = {}
    for r, slot in enumerate(column.cells):
        more = beside.cells[r].words if beside else ""
        if slot.text and (slot.own or more):
            words = [slot.words, more] if vocabulary.quantities_in(more) else [slot.words]
            if rows.setdefault(slot.words, words) != words and len(words) > 1:
                raise UnsureError(f"its rows {slot.words!r} are not all in one unit")
    return rows


def _as_printed(text: str) -> Meaning:
    return {"kind": "properties", "name": re.sub(r"[;|={}]", " ", text), "unit": "-"}


def by_column(plan: Plan, figures: list[Column]) -> Reading | None:
    meanings = {
        column.index: (column.words, meaning_of(plan, column.titles, column.role))
        for column in figures
        if column.role == "actual_ratio"
        or (column.role in ("power", "torque") and is_rating(column.titles))
    }
    kept = preferred(meanings)
    columns = [column for column in figures if column.index in kept]
    groups: dict[str, list[Column]] = defaultdict(list)
    for column in columns:
        groups[str(meanings[column.index][1])].append(column)
    rules = [_rule(group, figures, meanings[group[0].index][1]) for group in groups.values()]
    plan.add({"columns": rules})
    return Reading(columns, [rule["set"] for rule in rules], {}) if rules else None


def _rule(group: list[Column], figures: list[Column], meaning: Meaning) -> Spec:
    spelling = meaning.pop("_spelling", "")
    finder = column_finder(group, figures, spelling if spelling in group[0].words else "")
    swappable = SWAPPABLE.get(meaning.get("name", ""), "")
    pattern = finder.get("header", "")
    if spelling and re.fullmatch(swappable, spelling) and pattern.count(spelling) == 1:
        pattern = pattern.replace(spelling, f"(?P<unit>{swappable})")
        if [c for c in figures if re.search(pattern, c.matched, re.I)] == group:
            del meaning["unit"]
            return {"header": pattern, "set": meaning}
    return finder | {"set": meaning}


def by_title(plan: Plan, figures: list[Column], nominal: Sequence[float | None]) -> Reading | None:
    """The nearest line that names a quantity speaks for all the figures."""
    table = plan.table
    corner = [text for text in table.columns[0].titles if vocabulary.quantities_in(text)]
    columns = [c for c in figures if c.role not in (*NOT_RATINGS, "speed")]
    # Beside columns that are numbered, one with only words for a title is something else.
    columns = [c for c in columns if re.search(r"\d", c.words)] or columns
    if not columns:
        return None
    text = next((t for t in (*table.banners, *corner, *table.captions[:5]) if _names(t, table)), "")
    role = vocabulary.role_of(text)
    if role == "actual_ratio" or _near_nominal(nominal, columns):
        plan.entry["set"] = {"kind": "ratios"}
    elif role in ("power", "torque") and is_rating([text]):
        plan.entry["set"] = meaning_of(plan, [text])
        pin(plan, text, plan.entry["set"])
    else:
        return None
    return Reading(columns, [plan.entry["set"]], {})


def _names(text: str, table: Survey) -> bool:
    """Whether a line says what the figures are. Prose must name the unit as well."""
    role = vocabulary.role_of(text)
    if role in ("power", "torque"):
        return text in table.titles or bool(unit_in(text, role))
    return role == "actual_ratio" or (text in table.titles and role in NOT_RATINGS)


def _near_nominal(nominal: Sequence[float | None], figures: Sequence[Column]) -> bool:
    """Figures that all lie close to their row's nominal ratio are actual ratios."""
    pairs = [(a, b) for c in figures for a, b in zip(nominal, c.numbers, strict=False) if a and b]
    near = sum(abs(b / a - 1) < NEAR_NOMINAL for a, b in pairs)
    return len(pairs) > 5 and near > 0.9 * len(pairs)
