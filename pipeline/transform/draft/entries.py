"""A reading as the body of a recipe's entry: all of it but how its tables are found."""

import re
from collections.abc import Iterator, Sequence

from gearcat.pipeline.transform.draft.cells import Spec, number_label
from gearcat.pipeline.transform.draft.names import is_plain_case
from gearcat.pipeline.transform.draft.reading import Reading, UnsureError
from gearcat.pipeline.transform.draft.roles import FIGURES, are_motors
from gearcat.pipeline.transform.draft.shapes import UNIT_CODE, Shape, renames_columns
from gearcat.pipeline.transform.draft.sources import Column, Source
from gearcat.pipeline.transform.recipe.header import title_words
from gearcat.pipeline.transform.recipe.unit_names import parts_of
from gearcat.pipeline.transform.words.mentions import literal

NO_SERIES = "main"
DENSE = 0.7
"""A label that fills this share of its rows does not run on through an empty cell."""
NAMES = {
    "ratings": "ratings",
    "gearmotors": "gearmotors",
    "life_ratings": "life ratings",
    "thermal_ratings": "thermal ratings",
    "ratios": "exact ratios",
}
METRIC_TORQUE = r"\W+(?P<unit>(?:k|da)?Nm)\b"
SYMBOL = r"(?!(?:mm|in|lb|kg)$)[ØΦφ∅]? ?([^\W\d_]{1,2} ?\d{0,2})(?:[ (\[].{0,10})?"
"""The letter of a dimension, less its tolerance or unit."""


def entry_of(reading: Reading, shape: Shape) -> Spec:
    frame = reading.frame
    fields = {source: _fields(reading, source) for source in reading.figures}
    first = fields[reading.figures[0]]
    kind = first["kind"]
    entry: Spec = {"name": NAMES.get(kind) or _name(first), "kind": kind}
    entry |= {"steps": [*shape.steps, *_steps(reading)], "header_rows": frame.depth}
    columns = {s: [c for c in s.columns if is_plain_case(c.case)] for s in fields}
    every = [column for own in columns.values() for column in own]
    if not every:
        raise UnsureError("none of its columns is for a service factor of 1")
    for source, role in sorted(reading.roles.items(), key=lambda item: _cells_in(item[0])):
        if role not in FIGURES:
            for key, spec in _labels(reading, source, role, every):
                entry.setdefault(key, []).append(spec) if key != "set" else entry.setdefault(
                    key, {}
                ).update(spec)
    for key, value in reading.extra.items():
        entry[key] = entry.get(key, {}) | value if isinstance(value, dict) else value
    name = reading.of("unit_name")
    unnamed = not name or not all("series" in parts_of(text) for text in name.printed)
    if unnamed and not reading.of("series") and kind not in ("factors", "dimensions", "properties"):
        entry["set"] = {"series": NO_SERIES} | entry.get("set", {})
    _add_bands(entry, reading)
    _add_columns(entry, reading, fields, columns)
    return entry


def _name(fields: Spec) -> str:
    return (
        "dimensions"
        if fields["kind"] == "dimensions"
        else f"{fields['name'].replace('_', ' ')} {fields['kind']}".removesuffix(" properties")
    )


def _cells_in(source: Source) -> int:
    return len(source.columns[0].texts) if source.columns else 0


def _steps(reading: Reading) -> Iterator[Spec]:
    ratio = reading.of("ratio")
    if ratio and len(ratio.columns) == 1 and not ratio.kind:
        # Rows of words under the last ratio are something else, and stay a finding.
        column = ratio.columns[0]
        last = max(r for r, value in enumerate(column.values) if value)
        words = [s.words for s in column.cells[last + 1 :] if s.own and len(s.words) > 3]
        if words and reading.rates:
            yield {"op": "rows", "stop": literal(words[0][:40])}
    for source, role in reading.roles.items():
        for column in source.columns:
            once = role in ("power", "output_power") and not column.case and are_motors(source)
            if (role not in FIGURES or once) and column.index in reading.frame.blocks:
                yield reading.frame.blocks[column.index]
            elif once and not _is_dense(column):
                yield {"op": "fill", "columns": column.index}


def _is_dense(column: Column) -> bool:
    return sum(bool(slot.text) for slot in column.cells) >= DENSE * len(column.cells)


def _fields(reading: Reading, source: Source) -> Spec:
    role = reading.roles[source]
    figure = FIGURES[role]
    fields: Spec = {"kind": figure.kind, "name": figure.name, **dict(figure.more)}
    if role == "torque" and reading.of("service_factor"):
        fields["kind"] = "gearmotors"
    elif role == "torque" and reading.of("life_factor"):
        fields["kind"] = "life_ratings"
    elif role == "thermal_power" and reading.of("thermal_torque"):
        at = "output" if reading.of("output_power") else "input"
        fields |= {"kind": "ratings", "basis": "thermal", "power_at": at}
    elif role == "thermal_power" and not reading.of("condition"):
        fields["condition"] = "none"
    elif role == "weight" and reading.of("dimension"):
        fields["kind"] = "dimensions"
    elif role == "factor":
        fields["name"] = reading.extra.get("set", {}).get("name", "application")
    fields["unit"] = reading.units.get(source) or figure.unit
    return {key: value for key, value in fields.items() if value}


def _labels(
    reading: Reading, source: Source, role: str, figures: Sequence[Column]
) -> Iterator[tuple[str, Spec]]:
    frame = reading.frame
    common: Spec = {"field": role}
    if role == "motor_kw" and reading.units.get(source, "kW") != "kW":
        common["unit"] = reading.units[source]
    if (
        role in frame.habits.number_fields
        and not source.kind
        and not any("map" in s for s in source.specs)
    ):
        rated = [c for s in reading.figures[:1] for c in s.columns]
        texts = (
            source.printed
            if source.where != "header"
            else [dict(c.case).get(source.key[1], "") for c in rated]
        )
        common |= number_label(source.printed, frame.decimal, False)
        common |= number_label(texts, frame.decimal, role == "ratio" and reading.rates)
        if "unit" in common:
            common.pop("split", None)
            common["pattern"] = r"(\d[\d.,/ ]*?)(?: ?[^\d\s.,/].*)?"
    elif (
        role == "size"
        and not reading.rates
        and any(re.fullmatch(r"\d+/\d+", t) for t in source.printed)
    ):
        common["split"] = "/"
    if source.where == "title":
        for spec in source.specs:
            yield ("set", {role: spec["set"]}) if "set" in spec else ("titles", common | spec)
    elif source.where == "header":
        partial = len(source.specs) > 1 or any(source.key[1] not in dict(c.case) for c in figures)
        for spec in source.specs:
            yield "across", common | spec | ({"optional": True} if partial else {})
    else:
        columns = source.columns
        grouped = len(columns) > 1 or (columns[0].case and columns[0].numeric)
        place: Spec = (
            {"grouped": [c.index for c in columns]} if grouped else {"at": columns[0].index}
        )
        if len(columns) > 2 and (header := _selector(columns, frame.columns)):
            place = {"header": header, "grouped": True}
        needless = role in ("motor", "variant") or (role == "output_rpm" and reading.of("ratio"))
        place |= {"optional": True} if needless else {}
        own = sum(slot.own for slot in columns[0].cells)
        place |= (
            {"fill": False}
            if own >= DENSE * len(frame.body) and role in ("ratio", "output_rpm")
            else {}
        )
        yield "labels", common | place | (source.specs[0] if source.specs else {})


def _add_bands(entry: Spec, reading: Reading) -> None:
    named = [axis for axis in entry.get("across", ()) if axis["field"] in ("size", "unit_name")]
    if named and renames_columns(reading.frame.sheet):
        entry["bands"] = [{"field": named[0]["field"], "pattern": UNIT_CODE, "per_column": True}]


def _add_columns(
    entry: Spec, reading: Reading, fields: dict[Source, Spec], columns: dict[Source, list[Column]]
) -> None:
    frame = reading.frame
    labels = {
        c.index for s, role in reading.roles.items() if role not in FIGURES for c in s.columns
    }
    rest = [column for column in frame.columns if column.index not in labels]
    groups: dict[str, tuple[Spec, list[Column]]] = {}
    for source, own in fields.items():
        rule: Spec = {"set": {k: v for k, v in own.items() if (k, v) != ("kind", entry["kind"])}}
        rule |= {"each": reading.holds_for[source]} if source in reading.holds_for else {}
        if (
            reading.roles[source] == "weight"
            and reading.rates
            and len(source.columns[0].texts) < DENSE * len(frame.body)
        ):
            rule["omit"] = [
                "ratio",
                "input_rpm",
                "output_rpm",
                *entry.get("set", {}).keys() & {"listed_rpm"},
            ]
        of_heat = [
            role
            for s, role in reading.roles.items()
            if role in ("ambient_c", "condition") and s.where != "header"
        ]
        if of_heat and reading.rates and own["kind"] != "thermal_ratings":
            rule["omit"] = [*rule.get("omit", ()), *of_heat]
        if reading.roles[source].startswith("rated_"):
            rule["omit"] = [*rule.get("omit", ()), "motor_kw", "motor"]
        groups.setdefault(repr(rule), (rule, []))[1].extend(columns[source])
    read = {column.index for _, own in groups.values() for column in own}
    unread = [column for column in rest if column.index not in read and column.texts]
    main = max(groups.values(), key=lambda group: len(group[1]))
    rules = []
    for rule, group in groups.values():
        if group and group is not main[1]:
            rules.append(_place(group, rest) | rule)
    # The widest quantity takes what is left, so that a table with more sizes is read too.
    nameless = len(groups) == 1 or "at" in _place(main[1], rest)
    if (
        len(main[1]) > 1
        and nameless
        and len(groups) + len(unread) <= 3
        and main[1][0].case
        and all(c.turn == 1 for c in rest if c.texts)
    ) or reading.of("dimension"):
        rules += (
            [{"at": _positions(unread, main[1], frame.columns), "skip": True}] if unread else []
        )
        if rules or set(main[0]) != {"set"}:
            rules.append(main[0])
        else:
            entry["set"] = entry.get("set", {}) | main[0]["set"]
    else:
        rules = [_place(own, rest) | rule for rule, own in groups.values() if own]
        rules.append({"skip": True})
    entry["columns"] = [_unit_from_header(rule, rest) for rule in rules]
    positions = [
        spec
        for spec in (*rules, *entry.get("labels", ()))
        if "at" in spec or isinstance(spec.get("grouped"), list)
    ]
    if any("set" in spec or "grouped" in spec for spec in positions):
        entry["width"] = [frame.grid.table.n_cols]


def _unit_from_header(rule: Spec, among: Sequence[Column]) -> Spec:
    """So that an edition which goes from kNm to Nm is read too."""
    fields = dict(rule.get("set", {}))
    if "header" not in rule or (unit := fields.pop("unit", "")) not in ("Nm", "daNm", "kNm"):
        return rule
    header = rule["header"] + METRIC_TORQUE
    titles = [t for c in among if re.search(rule["header"], t := title_words(c.title), re.I)]
    found = (re.search(header, title, re.I) for title in titles)
    if not all(hit and hit["unit"] == unit for hit in found):
        return rule
    return rule | {"header": header, "set": fields}


def _positions(
    columns: Sequence[Column], main: Sequence[Column], every: Sequence[Column]
) -> list[int]:
    """Those right of the figures count from the end."""
    return [c.index - len(every) if c.index > main[-1].index else c.index for c in columns]


def _place(columns: Sequence[Column], among: Sequence[Column]) -> Spec:
    if len(columns) == 1:
        return {"at": columns[0].index}
    if header := _selector(columns, among):
        return {"header": header}
    turn = columns[0].turn
    peers = [column for column in among if column.turn == turn and column.texts]
    if all(column.turn == turn for column in columns) and any(c.turn > 1 for c in among):
        if all(column in columns for column in peers if column.numeric) and turn > 1:
            return {"turn": turn}
        if header := _selector(columns, peers):
            return {"header": header, "turn": turn}
    return {"at": [column.index for column in columns]}


def _selector(columns: Sequence[Column], among: Sequence[Column]) -> str:
    """The shortest heading that just these columns have."""
    titles = {c.index: title_words(c.title) for c in among if c.texts or c in columns}
    wanted = {column.index for column in columns}
    given = {text for column in columns for _, text in column.case}
    cells = [
        slot.words for slot in reversed(columns[0].title) if slot.text and slot.words not in given
    ]
    words = [word for text in cells for word in re.findall(r"[^\W\d_]\w*", text)]
    patterns = [rf"\b{word}\b" for word in words] + [literal(text[:60]) for text in cells]
    patterns += [
        f"{a}.*{b}" for b in patterns[: len(words)] for a in patterns[: len(words)] if a != b
    ][:60]
    for pattern in patterns:
        if {c for c, title in titles.items() if re.search(pattern, title, re.I)} == wanted:
            return pattern
    return ""
