"""Telling factor and dimension tables, and mapping their axes."""

import re
from collections import Counter

from pipeline.draft import vocabulary
from pipeline.draft.axes import Spec, column_finder, label_columns, label_spec
from pipeline.draft.plan import Plan
from pipeline.draft.survey import Column, Survey, UnsureError, number_in, phrase
from pipeline.notation import parse_label

FACTOR_RANGE = (0.1, 6)
SYMBOL = (
    r"(?-i:[Øø∅]? ?([A-Za-z]{1,2}\d{0,2}))(?: \(?[a-zA-Z]\d{1,2}\)?| \d\)| \(?\[?(?:mm|in)\]?\)?)*"
)
NOT_A_SYMBOL = r"(?!(?:mm|kg|in|Nm|kW|kN|No|ca)\b)"


def plan_factors(table: Survey) -> Plan | None:
    label, *figures = table.columns
    numbers = [n for column in figures for n in column.numbers if n is not None]
    low, high = FACTOR_RANGE
    if (
        not table.says(vocabulary.FACTOR)
        or not numbers
        or not all(low <= n <= high for n in numbers)
    ):
        return None
    if not all(column.numeric for column in figures):
        raise UnsureError("it holds factors, in more than one list or under more than one label")
    name, row_label = _factor_rows(table, label, figures[0])
    entry: Spec = {"name": f"{name.replace('_', ' ')} factors", "kind": "factors"}
    entry |= {"header_rows": len(table.header), "labels": [row_label], "set": {"name": name}}
    if len(figures) > 1:
        entry["across"] = [{"field": _factor_columns(table, figures), "search": "up"}]
    return Plan(table, entry)


def _factor_rows(table: Survey, label: Column, first: Column) -> tuple[str, Spec]:
    classes = {
        phrase(text): name
        for text in label.texts
        for name, words in vocabulary.LOAD_CLASSES.items()
        if re.search(words, text, re.I)
    }
    if len(classes) == len(set(classes.values())) == len(label.texts) > 1:
        return "application", {"field": "load_class", "map": classes}
    if label.numeric and vocabulary.AMBIENT.search(" ".join((label.words, *label.texts))):
        points = sorted(
            (t, f) for t, f in zip(label.numbers, first.numbers, strict=True) if t and f
        )
        if len(points) > 1:
            # One kind of thermal factor lowers the capacity, and the other raises the load.
            name = "thermal" if points[-1][1] < points[0][1] else "thermal_service"
            return name, {"field": "ambient_c"}
    if label.numeric and vocabulary.STARTS.search(label.words):
        return "starts", {"field": "starts_per_hour"}
    if not label.numeric and len(label.texts) > 4 and table.says(vocabulary.HOURS):
        return "application", {"field": "application"}
    raise UnsureError("it holds factors, but it is not clear what its rows stand for")


def _factor_columns(table: Survey, figures: list[Column]) -> str:
    words = " ".join((figures[0].words, *table.banners))
    lowest = [next((s.words for s in reversed(c.title) if s.text), "") for c in figures]
    if all(parse_label(text, table.decimal) for text in lowest):
        if "%" in words:
            return "duty_cycle_pct"
        if vocabulary.STARTS.search(words):
            return "starts_per_hour"
        hours = max(
            number_in(n, table.decimal) or 0 for t in lowest for n in re.findall(r"[\d.,]+", t)
        )
        if vocabulary.HOURS.search(words + " ".join(lowest)) and hours <= 24:
            return "hours_per_day"
    raise UnsureError("it holds factors, but it is not clear what its columns stand for")


def plan_dimensions(table: Survey) -> Plan | None:
    size = label_columns(table)[0].get("size")
    others = [column for column in table.columns if column is not size]
    symbols = {column.index: _symbol(column) for column in others}
    counts = Counter(symbols.values())
    lettered = [c for c in others if symbols[c.index] and counts[symbols[c.index]] == 1]
    if size is None or len(lettered) < max(2, len(others) / 2):
        return None
    if len(size.texts) < len(size.cells) or len(set(size.texts)) < len(size.texts):
        raise UnsureError("it holds dimensions, with more than one row for a size")
    rules = []
    for name, unit, mark in (("weight", "kg", r"kg|кг"), ("oil", "l", r"\b[lL]\b|lit|литр|\bл\b")):
        named = [c for c in others if c.role == name and re.search(mark, c.words, re.I)]
        if len(named) == 1:
            rules.append(column_finder(named, others) | {"set": {"name": name, "unit": unit}})
            others.remove(named[0])
    left = [
        c for c in others if c not in lettered or c.role in ("torque", "power", "weight", "oil")
    ]
    if left:
        rules.append({"at": [column.index for column in left], "skip": True})
    entry = {
        "name": "dimensions",
        "kind": "dimensions",
        "type": "any",
        "header_rows": len(table.header),
        "labels": [label_spec("size", size, table)],
        "across": [{"field": "name", "pattern": NOT_A_SYMBOL + SYMBOL, "search": "up"}],
        "columns": rules,
        "set": {"unit": "inch"} if table.says(vocabulary.INCH) else {},
    }
    remarks = [f"Columns left out: {'; '.join(c.words[:30] for c in left)}."] if left else []
    if not entry["set"] and not table.says(vocabulary.DIMENSION):
        remarks.append("It names no unit, and mm is assumed. Check that.")
    return Plan(table, entry, remarks)


def _symbol(column: Column) -> str:
    hits = (re.fullmatch(NOT_A_SYMBOL + SYMBOL, s.words, re.I) for s in reversed(column.title))
    return next((hit[1] for hit in hits if hit), "")
