"""Telling dimension tables, and mapping their letters."""

import re
from collections import Counter

from gearcat.pipeline.base.printed_units import INCH, MILLIMETRE
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.axes import label_columns, label_spec
from gearcat.pipeline.transform.draft.finding import column_finder
from gearcat.pipeline.transform.draft.plan import Plan, Spec, UnsureError
from gearcat.pipeline.transform.draft.survey import Column, Survey

SYMBOL = (
    r"(?!(?:mm|in)$)[ØΦ∅]? ?([A-Z]{1,2}\d{0,2})"
    r"(?: \(?[a-z]{1,2}\d{1,2}\)?| ?\(?\d\)| [\[(]?(?:mm|in)[\])]?)*"
)
COUNTS = ("z", "Z", "n", "i", "No", "ca")
NO_LENGTH = re.compile(r"\b(?:kg|lbs?|кг|k?N|k?Nm|kW|hp|rpm|kgm2|bar|qty|anz)\b|°|%")
AMOUNTS = (
    ("weight", "kg", r"kg|кг"),
    ("weight", "lb", r"\blbs?\b"),
    ("oil", "l", r"\b[lL]\b|lit|литр|\bл\b"),
)
IMPERIAL = ("hp", "lbf·in", "lbf·ft")


def plan_dimensions(table: Survey) -> Plan | None:
    found = label_columns(table)[0]
    labels = {field: column for field, column in found.items() if field in ("series", "size")}
    if "size" not in labels:
        return None
    size = labels["size"]
    by_ratio = len(set(size.texts)) < len(size.cells)
    labels |= {"ratio": found["ratio"]} if by_ratio and "ratio" in found else {}
    others = [column for column in table.columns if column not in labels.values()]
    counts = Counter(map(_symbol, others))
    lettered = [column for column in others if _symbol(column) and counts[_symbol(column)] == 1]
    if len(lettered) < (2 if table.says(vocabulary.DIMENSION) else max(3, len(others) / 2)):
        return None
    if any(not column.numeric for column in others if column.index < size.index):
        raise UnsureError("it holds dimensions, and it is not clear which column names the unit")
    if by_ratio and len(labels) == 1:
        raise UnsureError("it holds dimensions, with more than one row for a size")
    if _is_shifted(table):
        raise UnsureError("it holds dimensions, and its header does not line up with its columns")
    plan = Plan(table, {"name": "dimensions", "kind": "dimensions", "type": "any"})
    plan.add({"steps": table.without_notes(), "columns": _rules(plan, others, lettered)})
    plan.add({"labels": [label_spec(field, column, table) for field, column in labels.items()]})
    plan.add({"across": [{"field": "name", "pattern": SYMBOL, "search": "up"}]})
    plan.entry["header_rows"] = len(table.header)
    _name_unit(plan, lettered)
    return plan


def _symbol(column: Column) -> str:
    hits = (re.fullmatch(SYMBOL, text, re.I) for text in column.titles)
    symbol = next((hit[1] for hit in hits if hit), "")
    amount = column.role in ("weight", "oil") or NO_LENGTH.search(column.words)
    return "" if symbol in COUNTS or amount or vocabulary.role_of(symbol) == "other" else symbol


def _is_shifted(table: Survey) -> bool:
    """OCR text loses header cells: a column has no title of its own, or a title no column."""
    if table.grid.table.page:
        return False
    titled = {c for row in table.header for c, slot in enumerate(row) if slot.own}
    dashed = {c.index for c in table.vacant if any(slot.own for slot in c.cells)}
    return titled - dashed != {column.index for column in table.columns} - dashed


def _rules(plan: Plan, others: list[Column], lettered: list[Column]) -> list[Spec]:
    rules, left = list[Spec](), [column for column in others if column not in lettered]
    # A length under the title of a weight shows that this end of the header has slipped.
    slipped = any(c.role in ("weight", "oil") and MILLIMETRE.search(c.titles[0]) for c in left)
    for name, unit, mark in () if slipped else AMOUNTS:
        named = [c for c in left if c.role == name and re.search(mark, c.words, re.I)]
        plain = len(named) == 1 and re.search(mark, named[0].titles[0], re.I)
        if plain and all(rule["set"]["name"] != name for rule in rules):
            rules.append(column_finder(named, others) | {"set": {"name": name, "unit": unit}})
            left.remove(named[0])
    if left:
        plan.remarks.append(f"Columns left out: {'; '.join(c.words[:40] for c in left)}.")
        rules.append({"at": [column.index for column in left], "skip": True})
    return rules


def _name_unit(plan: Plan, lettered: list[Column]) -> None:
    table = plan.table
    texts = [*(text for column in lettered for text in column.titles), *table.about[:4]]
    inch, metric = (any(map(unit.search, texts)) for unit in (INCH, MILLIMETRE))
    if inch and metric:
        raise UnsureError("it holds dimensions, and names both inches and millimetres")
    if inch:
        plan.add({"set": {"unit": "inch"}})
    elif not metric and set(IMPERIAL) & set(table.source.units.values()):
        plan.add({"set": {"unit": "inch"}})
        plan.guess = "it names no unit of length, and the catalog's other units suggest inches"
    elif not metric:
        plan.remarks.append("It names no unit, and mm is assumed. Check that.")
