"""Telling tables of factors, and what their rows and columns stand for."""

import re
from collections.abc import Sequence

from gearcat.pipeline.base.notation import label_bounds, parse_label
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.axes import header_rows, words_near
from gearcat.pipeline.transform.draft.patterns import NUMBER, text_map
from gearcat.pipeline.transform.draft.plan import Plan, Spec, UnsureError
from gearcat.pipeline.transform.draft.survey import Column, Survey

FACTOR_RANGE = (0.1, 6)
MIN_APPLICATIONS = 4
NAMES: tuple[tuple[str, set[str], set[str]], ...] = (
    (
        "application",
        {"load_class", "application"},
        {"hours_per_day", "starts_per_hour", "prime_mover"},
    ),
    ("thermal", {"ambient_c"}, {"duty_cycle_pct"}),
    ("starts", {"starts_per_hour"}, set()),
    ("prime_mover", {"prime_mover"}, set()),
)
"""Each factor, the fields of which it has one, and the further ones that it may have."""


def plan_factors(table: Survey) -> Plan | None:
    figures = _factor_columns(table)
    if not figures or not table.says(vocabulary.FACTOR) or table.bands:
        return None
    labels = [
        _field(column.texts, [column.words, *table.titles], table, rows=True) | {"at": column.index}
        for column in table.columns
        if column not in figures
    ]
    across = [
        axis | {"row": table.title_rows[r]}
        for r, texts in header_rows(figures)
        if len(texts) > 1
        if (axis := _field(texts, words_near(table, figures, r), table, rows=False))
    ]
    fields = [str(spec["field"]) for spec in (*labels, *across) if "field" in spec]
    if len(figures) > 1 and not across:
        raise UnsureError("it holds factors, but it is not clear what its columns stand for")
    name = next((n for n, one, more in NAMES if one & {*fields} and {*fields} <= one | more), "")
    if not name or len(set(fields)) < len(fields) or _is_for_peaks(table, fields):
        raise UnsureError("it holds factors, but it is not clear what for")
    entry: Spec = {"name": f"{name.replace('_', ' ')} factors", "kind": "factors"}
    entry |= {"steps": table.steps, "header_rows": len(table.header), "set": {"name": name}}
    if "application" in fields:
        # A row with no factor is a heading for the machines under it.
        entry["bands"] = [{"field": "industry"}]
    elif table.notes:
        raise UnsureError("it holds factors, under headings whose meaning is not clear")
    return Plan(table, entry | {"labels": labels, "across": across})


def _is_for_peaks(table: Survey, fields: list[str]) -> bool:
    return table.says(vocabulary.PEAK) and "starts_per_hour" not in fields


def _factor_columns(table: Survey) -> list[Column]:
    """The columns at the right whose numbers could all be factors."""
    low, high = FACTOR_RANGE
    figures: list[Column] = []
    for column in reversed(table.columns):
        numbers = [number for number in column.numbers if number is not None]
        likely = sum(low <= number <= high for number in numbers) >= 0.9 * len(numbers)
        plain = likely and column.share(NUMBER) >= 0.8
        if not plain or (column is table.columns[0] and len(column.texts) > 1):
            break
        figures.insert(0, column)
    return figures if len(table.columns) - len(figures) <= 3 else []


def _field(texts: list[str], near: list[str], table: Survey, rows: bool) -> Spec:
    """What a column of labels, or a header row, stands for."""
    distinct = list(dict.fromkeys(texts))
    if len(distinct) == 1:
        return {}
    for field, names in (
        ("load_class", vocabulary.LOAD_CLASSES),
        ("prime_mover", vocabulary.PRIME_MOVERS),
    ):
        values = {text: vocabulary.named_in(text, names) for text in distinct}
        if "" not in values.values() and len(set(values.values())) == len(distinct):
            return {"field": field, "map": text_map(values)}
    spans = {
        text: parse_label(text, table.decimal) or _span(text, table.decimal) for text in distinct
    }
    if all(spans.values()) and (field := _numeric_field(spans, near)):
        worded = not all(parse_label(text, table.decimal) for text in distinct)
        return {"field": field, "map": text_map(spans)} if worded else {"field": field}
    listed = (
        len(distinct) >= MIN_APPLICATIONS and sum(map(bool, spans.values())) < len(distinct) / 2
    )
    if rows and listed and table.says(vocabulary.DRIVEN):
        return {"field": "application"}
    if rows:
        raise UnsureError("it holds factors, but it is not clear what its rows stand for")
    return {}


def _span(text: str, decimal: str) -> str:
    """A range that is put in words.

    >>> [_span(t, ".") for t in ("jusqu'à 8 h/j", "de 8 à 16", "oltre 16 ore", "1/2 hour", "long")]
    ['..8', '8..16', '16..', '0.5', '']
    """
    text = re.sub(r"\b1[/⁄]2\b", "0.5", text)
    numbers = [parse_label(number, decimal) or "" for number in re.findall(NUMBER, text)]
    if len(numbers) != 1:
        return "..".join(numbers) if len(numbers) == 2 and all(numbers) else ""
    if vocabulary.UP_TO.search(text):
        return f"..{numbers[0]}"
    return f"{numbers[0]}.." if vocabulary.OVER.search(text) else numbers[0]


def _numeric_field(spans: dict[str, str], near: list[str]) -> str:
    highest = max(end or 0 for span in spans.values() for end in label_bounds(span))
    for text in (" ".join(spans), *near):
        if "°F" in text.replace(" ", ""):
            return ""
        if "%" in text:
            return "duty_cycle_pct" if any(map(vocabulary.DUTY_CYCLE.search, near)) else ""
        if vocabulary.STARTS.search(text):
            return "starts_per_hour"
        if vocabulary.HOURS.search(text):
            return "hours_per_day" if highest <= 24 else ""
        if vocabulary.AMBIENT.search(text):
            return "ambient_c"
    return ""


def raises_the_load(figures: Sequence[Figure]) -> bool:
    """One kind of thermal factor lowers the capacity as it gets hotter. The other kind rises."""
    points = [
        (max(end for end in label_bounds(f.fields["ambient_c"]) if end is not None), f.value)
        for f in figures
        if f.value and label_bounds(f.fields.get("ambient_c", "")) != (None, None)
    ]
    return bool(points) and max(points)[1] > max(v for t, v in points if t == min(points)[0])
