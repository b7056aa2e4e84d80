"""Telling rating, thermal and ratio tables, and mapping their axes and units."""

import re
from collections import defaultdict
from collections.abc import Sequence

from pipeline.draft import vocabulary
from pipeline.draft.axes import (
    Spec,
    column_finder,
    header_axes,
    in_caption,
    label_columns,
    label_spec,
)
from pipeline.draft.naming import name_size
from pipeline.draft.plan import Plan
from pipeline.draft.survey import (
    SIZE_CODE,
    SPEED_IN_TEXT,
    UNIT_CODE,
    Column,
    Survey,
    UnsureError,
    phrase,
)

QUANTITIES = ("power", "torque", "actual_ratio")
NAMES = {
    "ratings": "ratings",
    "life_ratings": "life ratings",
    "thermal_ratings": "thermal ratings",
    "ratios": "actual ratios",
}


def plan_capacities(table: Survey) -> Plan | None:
    """None if the table does not speak of power, torque or actual ratios."""
    labels, remarks = label_columns(table)
    rest = [column for column in table.columns if column not in labels.values()]
    texts = [column for column in rest if not column.numeric]
    figures = [column for column in rest if column.numeric]
    if not figures:
        return None
    plan = Plan(table, {}, remarks)
    specs = {column.index: label_spec(field, column, table) for field, column in labels.items()}
    speaks_of = _read_quantities(plan, specs, texts, figures, labels)
    if not speaks_of and {"ratio", "input_rpm"} <= set(labels):
        raise UnsureError("it looks like ratings, but does not say of what, or in which unit")
    if not speaks_of:
        return None
    axes = header_axes(table, speaks_of, set(labels))
    fields = {*labels, *axes, *table.bands}
    plan.add({"bands": list(table.bands.values())})
    if table.body_codes and "size" in axes:
        del axes["size"]
        plan.add({"bands": [{"field": "size", "pattern": UNIT_CODE, "per_column": True}]})
    kind = _kind(plan, fields, specs, texts)
    if kind is None:
        return None
    _complete(plan, kind, fields)
    used = {*specs, *(column.index for column in speaks_of)}
    if left := [column for column in table.columns if column.index not in used]:
        plan.remarks.append(f"Columns left out: {'; '.join(sorted({c.words[:30] for c in left}))}.")
        ignored = (c for c in left if "columns" not in plan.entry or c.index < speaks_of[0].index)
        specs |= {column.index: {"at": column.index} for column in ignored}
    if table.bands:
        plan.entry["header_rows"] = len(table.header)
    if "columns" in plan.entry:
        plan.add({"columns": [{"skip": True}]})
    plan.entry |= {"name": NAMES[kind], "kind": kind}
    plan.add({"labels": [specs[index] for index in sorted(specs)], "across": list(axes.values())})
    return plan


def _read_quantities(
    plan: Plan,
    specs: dict[int, Spec],
    texts: list[Column],
    figures: list[Column],
    labels: dict[str, Column],
) -> list[Column]:
    """Say what the figures are: by row, by column, or all alike. Returns their columns."""
    table = plan.table
    for column in texts:
        named = [text for text in column.texts if len(vocabulary.quantities_in(text)) == 1]
        if len(named) >= 0.9 * len(column.texts):
            meanings = {phrase(text, 60): _meaning([text], table) for text in named}
            specs[column.index] = {"at": column.index, "map": meanings}
            return [figure for figure in figures if figure.index > column.index]
    groups: dict[str, list[Column]] = defaultdict(list)
    meanings = {}
    for column in figures:
        if column.role in QUANTITIES and not vocabulary.PEAK.search(column.words):
            meaning = _meaning([slot.words for slot in reversed(column.title)], table, column.role)
            meanings[str(meaning)] = meaning
            groups[str(meaning)].append(column)
    if groups:
        rules = [
            column_finder(group, figures) | {"set": meanings[k]} for k, group in groups.items()
        ]
        plan.add({"columns": rules})
        return sorted((c for group in groups.values() for c in group), key=lambda c: c.index)
    corner = [slot.words for slot in table.columns[0].title]
    for text in (*table.banners, *corner, *table.grid.context[:5]):
        quantities = vocabulary.quantities_in(text)
        if len(quantities) == 1 and vocabulary.unit_in(text, quantities[0]):
            plan.add({"set": _meaning([text], table)})
            return _under_one_title(figures)
        if vocabulary.role_of(text) == "actual_ratio" or _near_nominal(labels, figures):
            plan.add({"set": {"kind": "ratios"}})
            return figures
    return []


def _under_one_title(figures: list[Column]) -> list[Column]:
    """The columns that the header numbers. One with only words for a title is something else."""
    numbered = [c for c in figures if any(re.fullmatch(SIZE_CODE, s.words) for s in c.title)]
    return numbered or [c for c in figures if c.role in ("", "size", "ratio", "input_rpm")]


def _near_nominal(labels: dict[str, Column], figures: Sequence[Column]) -> bool:
    """Figures that all lie close to their row's nominal ratio are actual ratios."""
    nominal = labels["ratio"].numbers if "ratio" in labels else []
    pairs = [(a, b) for c in figures for a, b in zip(nominal, c.numbers, strict=False) if a and b]
    return len(pairs) > 5 and sum(abs(b / a - 1) < 0.12 for a, b in pairs) > 0.9 * len(pairs)


def _meaning(texts: list[str], table: Survey, quantity: str = "") -> dict[str, str]:
    """The fields of a quantity that these texts name, the most particular first."""
    quantity = quantity or vocabulary.quantities_in(texts[0])[0]
    if quantity == "actual_ratio":
        return {"kind": "ratios"}
    units = (vocabulary.unit_in(text, quantity) for text in (*texts, *table.about))
    if not (unit := next(filter(None, units), "")):
        raise UnsureError(f"the unit of its {quantity} is not given")
    words = " ".join(texts)
    meaning = {"name": quantity, "unit": unit}
    if vocabulary.THERMAL.search(words):
        meaning["basis"] = "thermal"
    if quantity == "power":
        own = next((text for text in texts if vocabulary.POWER.search(text)), words)
        at_output = vocabulary.OUTPUT.search(own) and not vocabulary.INPUT.search(own)
        meaning["power_at"] = "output" if at_output else "input"
    return meaning


def _meanings(plan: Plan, specs: dict[int, Spec]) -> list[dict[str, str]]:
    by_row = [meaning for spec in specs.values() for meaning in spec.get("map", {}).values()]
    by_column = [rule["set"] for rule in plan.entry.get("columns", ())]
    return by_row or by_column or [plan.entry["set"]]


def _kind(plan: Plan, fields: set[str], specs: dict[int, Spec], texts: list[Column]) -> str | None:
    meanings = _meanings(plan, specs)
    if all(meaning.get("kind") == "ratios" for meaning in meanings):
        meanings[0].pop("kind")
        return "ratios" if "ratio" in fields else None
    spare = [column for column in texts if column.index not in specs]
    if all(m.get("basis") == "thermal" and m["name"] == "power" for m in meanings):
        for meaning in meanings:
            del meaning["basis"], meaning["power_at"]
        _thermal_condition(plan, specs, spare)
        return "thermal_ratings"
    if "life_factor" in fields:
        for column in spare:
            if column.share(r"L\d") > 0.9:
                specs[column.index] = {"field": "load_spectrum", "at": column.index}
        return "life_ratings"
    if not fields & {"ratio", "output_rpm"}:
        return None
    for column in spare:
        if column.role == "motor" and "ratio" not in fields:
            specs[column.index] = label_spec("motor", column, plan.table)
    if any(m.get("power_at") == "input" for m in meanings) and not _names_input_power(plan.table):
        plan.remarks.append(
            "It does not say which shaft the power is for. Input is the safe reading. "
            'If it is the output, set power_at = "output".'
        )
    return "ratings"


def _names_input_power(table: Survey) -> bool:
    texts = [*table.about, *(t for c in table.columns for t in (c.words, *c.texts[:4]))]
    return any(vocabulary.POWER.search(text) and vocabulary.INPUT.search(text) for text in texts)


def _thermal_condition(plan: Plan, specs: dict[int, Spec], spare: list[Column]) -> None:
    if not spare:
        plan.add({"set": {"condition": "none"}})
        plan.remarks.append("No cooling is named in its rows, so none is assumed. Check that.")
        return
    column = spare[0]
    sites = {
        text: next((s for s, words in vocabulary.SITES.items() if re.search(words, text, re.I)), "")
        for text in column.texts
    }
    specs[column.index] = {"field": "condition", "at": column.index}
    if "" not in sites.values() and len(set(sites.values())) == len(sites):
        specs[column.index]["map"] = {phrase(text): site for text, site in sites.items()}


def _complete(plan: Plan, kind: str, fields: set[str]) -> None:
    """Take from the caption what neither the rows nor the columns give."""
    if "size" not in fields and not name_size(plan):
        raise UnsureError(f"it looks like {NAMES[kind]}, but the size was not found")
    if kind == "ratings" and "input_rpm" not in fields:
        found = in_caption(plan.table, SPEED_IN_TEXT)
        if not found and "output_rpm" not in fields:
            raise UnsureError("it looks like ratings, but the input speed was not found")
        plan.add(found)
