"""Telling rating, thermal and ratio tables, and mapping their axes."""

import re
from statistics import median

from gearcat.pipeline.transform.draft import quantities, vocabulary
from gearcat.pipeline.transform.draft.axes import header_axes, label_columns, label_spec
from gearcat.pipeline.transform.draft.finding import column_finder
from gearcat.pipeline.transform.draft.heat import name_condition
from gearcat.pipeline.transform.draft.naming import from_caption
from gearcat.pipeline.transform.draft.patterns import NUMBER, UNIT_CODE, text_map
from gearcat.pipeline.transform.draft.plan import Plan, Spec, UnsureError
from gearcat.pipeline.transform.draft.quantities import Reading
from gearcat.pipeline.transform.draft.survey import Column, Survey

NAMES = {
    "ratings": "ratings",
    "life_ratings": "life ratings",
    "thermal_ratings": "thermal ratings",
    "ratios": "actual ratios",
}
MAX_SERVICE_FACTOR = 8


def plan_capacities(table: Survey) -> Plan | None:
    """None if the table does not speak of power, torque or actual ratios."""
    labels, remarks = label_columns(table)
    plan = Plan(table, {"steps": table.without_notes()}, remarks)
    rest = [column for column in table.columns if column not in labels.values()]
    if not (reading := _quantities(plan, rest, labels)):
        return None
    if any(re.fullmatch(NUMBER, text) for column in labels.values() for text in column.titles):
        raise UnsureError("its first rows have no label, so labels may stand mid-way in their rows")
    specs = {column.index: label_spec(field, column, table) for field, column in labels.items()}
    specs |= reading.labels
    axes = header_axes(table, reading.columns, {*labels, *table.bands})
    fields = {*labels, *axes, *table.bands}
    plan.add({"bands": [{"pattern": f".*?{pattern}.*"} for pattern in table.bands.values()]})
    if table.body_codes and "size" in axes:
        del axes["size"]
        plan.add({"bands": [{"pattern": UNIT_CODE, "per_column": True}]})
    plan.add({"across": list(axes.values())})
    spare = [c for c in rest if c.index not in specs and c not in reading.columns]
    if not (kind := _kind(plan, reading, fields, specs, spare)):
        return None
    _complete(plan, kind, fields, reading)
    # A cell that starts in a row of words may reach down beside the figures.
    spare += [column for column in table.vacant if any(s.from_above for s in column.cells)]
    _leave_out(plan, [column for column in spare if column.index not in specs], specs, reading)
    plan.meanings = reading.meanings
    for meaning in reading.meanings:
        for key in [key for key in meaning if key.startswith("_")]:
            del meaning[key]
    if not (table.body_codes or table.notes):
        plan.entry["header_rows"] = len(table.header)
    plan.entry |= {"name": NAMES[kind], "kind": kind, "labels": [specs[i] for i in sorted(specs)]}
    return plan


def _quantities(plan: Plan, rest: list[Column], labels: dict[str, Column]) -> Reading | None:
    figures = [column for column in rest if column.numeric]
    if not figures:
        return None
    nominal = labels["ratio"].numbers if "ratio" in labels else []
    reading = (
        quantities.by_row(plan, [column for column in rest if not column.numeric], figures)
        or quantities.by_column(plan, figures)
        or quantities.by_title(plan, figures, nominal)
    )
    if reading or not {"ratio", "input_rpm"} <= set(labels):
        return reading
    roles = {*map(vocabulary.role_of, plan.table.titles), *(column.role for column in figures)}
    if roles & {*quantities.NOT_RATINGS, "power", "torque", "?"}:
        raise UnsureError("it has the axes of a rating table, and its words name no sure rating")
    unit = plan.table.source.units.get("power", "kW")
    plan.guess = f"it does not say what its figures are. They behave like powers, perhaps in {unit}"
    plan.entry["set"] = {"name": "power", "unit": unit, "power_at": "input"}
    return Reading(figures, [plan.entry["set"]], {})


def _kind(
    plan: Plan, reading: Reading, fields: set[str], specs: dict[int, Spec], spare: list[Column]
) -> str | None:
    meanings = reading.meanings
    if "ratio" not in fields and from_caption(plan, "ratio", reach=2):
        fields.add("ratio")
    if all(meaning.get("kind") == "ratios" for meaning in meanings):
        meanings[0].pop("kind")
        return "ratios" if "ratio" in fields else None
    if all(m.get("basis") == "thermal" and m["name"] == "power" for m in meanings):
        name_condition(plan, reading, specs, spare)
        return "thermal_ratings"
    if "life_factor" in fields:
        for column in spare:
            if column.share(r"L\d") > 0.9:
                specs[column.index] = {"field": "load_spectrum", "at": column.index}
        return "life_ratings"
    if not fields & {"ratio", "output_rpm"}:
        return None
    for column in spare:
        if _is_service_factor(column):
            raise UnsureError(quantities.GEARMOTORS)
        if bases := _bases(column):
            specs[column.index] = {"field": "basis", "at": column.index, "map": text_map(bases)}
        if column.role == "motor" and "ratio" not in fields:
            specs[column.index] = label_spec("motor", column, plan.table)
    if any("_shaft" in meaning and "basis" not in meaning for meaning in meanings):
        plan.remarks.append(
            "It does not say which shaft the power is for. Input is the safe reading. "
            'If it is the output, set power_at = "output".'
        )
    return "ratings"


def _bases(column: Column) -> dict[str, str]:
    """The basis that each label gives, if the column parts mechanical from thermal rows."""
    words = {"thermal": vocabulary.THERMAL.pattern, "mechanical": vocabulary.MECHANICAL.pattern}
    bases = {text: vocabulary.named_in(text, words) for text in column.texts}
    return bases if set(bases.values()) == set(words) else {}


def _is_service_factor(column: Column) -> bool:
    numbers = [number for number in column.numbers if number]
    return column.role == "factor" and bool(numbers) and median(numbers) < MAX_SERVICE_FACTOR


def _complete(plan: Plan, kind: str, fields: set[str], reading: Reading) -> None:
    """Take from the caption what neither the rows nor the columns give."""
    if "size" not in fields and not from_caption(plan, "size", reach=3):
        raise UnsureError(f"it looks like {NAMES[kind]}, but the size was not found")
    if kind not in ("ratings", "thermal_ratings") or "input_rpm" in fields:
        return
    if from_caption(plan, "input_rpm", 4 if kind == "ratings" else 1) or kind != "ratings":
        return
    if "output_rpm" in fields:
        return
    if any(meaning.get("name") == "power" for meaning in reading.meanings):
        raise UnsureError("it looks like ratings, but the input speed was not found")
    plan.remarks.append("It names no input speed, so its torques are taken to hold at any.")


def _leave_out(plan: Plan, left: list[Column], specs: dict[int, Spec], reading: Reading) -> None:
    """Skip these columns by name, so that a new one in a later edition is noticed."""
    groups: dict[str, list[Column]] = {}
    for column in left:
        groups.setdefault(" ".join(column.titles[:1]), []).append(column)
    for group in groups.values():
        finder = column_finder(group, [c for c in plan.table.columns if c.index not in specs])
        if group[0].index < reading.columns[0].index and len(group) == 1:
            specs[group[0].index] = finder if "header" in finder else {"at": group[0].index}
        else:
            plan.entry["columns"] = [finder | {"skip": True}, *plan.entry.get("columns", [])]
    if left:
        names = (group[0].words[:40] or "?" for group in groups.values())
        plan.remarks.append(f"Columns left out: {'; '.join(names)}.")
