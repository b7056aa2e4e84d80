"""Tables of factors and of dimensions. They obey no law, so their words decide."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from gearcat.pipeline.base.notation import label_bounds, parse_label
from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.transform.draft.cells import Spec, text_map
from gearcat.pipeline.transform.draft.entries import SYMBOL
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.headings import table_meaning
from gearcat.pipeline.transform.draft.names import name_units
from gearcat.pipeline.transform.draft.reading import Pins, Reading
from gearcat.pipeline.transform.draft.roles import prior, role_of
from gearcat.pipeline.transform.draft.sources import Column, Source
from gearcat.pipeline.transform.words.meaning import Meaning, meaning_of
from gearcat.pipeline.transform.words.mentions import NUMBER
from gearcat.pipeline.transform.words.vocabulary import named_in, symbol_senses, word_senses

FACTOR_RANGE = (0.1, 6)
MIN_APPLICATIONS = 4
FACTORS: tuple[tuple[str, set[str], set[str]], ...] = (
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
COUNTS = ("z", "Z", "n", "i", "iN", "No", "ca")
IMPERIAL = ("hp", "lbf·in", "lbf·ft")
WORTH = 8.0


def _says(frame: Frame, sense: str) -> bool:
    texts = [
        *frame.about[:3],
        *(slot.words for row in frame.sheet[: frame.depth + 1] for slot in row),
    ]
    return any(sense in word_senses(text) | symbol_senses(text) for text in texts)


def _one_source(frame: Frame, columns: Sequence[Column], name: str) -> Source:
    owners: list[Column | None] = [columns[0]] * len(frame.cases)
    return frame.column_source((name, columns[0].index), list(columns), owners)


def header_row(frame: Frame, r: int, columns: Sequence[Column]) -> Source:
    """A header row as a label, whether or not the search would take it for one."""
    slots = [column.title[r] for column in columns]
    source = frame.plain_source(
        ("header", r),
        "header",
        [[slots[0].words] * len(frame.cases)] * len(frame.body),
        slots,
        Meaning(),
    )
    source.printed, source.specs = (
        list(dict.fromkeys(s.words for s in slots if s.text)),
        [{"row": r}],
    )
    for column in columns:
        column.case |= {(r, column.title[r].words)} if column.title[r].text else set()
    return source


def read_factors(frame: Frame, pins: Pins) -> Reading | None:
    pinned = [c for s, pin in pins.items() if pin.role == "factor" for c in s.columns]
    figures = _factor_columns(frame)
    figures = figures if set(pinned) <= set(figures) else pinned
    if not figures or not (pinned or _says(frame, "factor")):
        return None
    reading = Reading(frame, {_one_source(frame, figures, "factors"): "factor"}, score=WORTH)
    told = {
        source.key[:2] if source.where == "header" else source.columns[0].index: pin.role
        for source, pin in pins.items()
        if source.where != "title"
    }
    for column in frame.columns[: figures[0].index]:
        near = [*(s.words for s in reversed(column.title)), *frame.about[:2]]
        if len(set(column.texts)) > 1:
            _add_label(reading, _one_source(frame, [column], "label"), near, told.get(column.index))
    for r in range(frame.depth):
        if len({column.title[r].words for column in figures} - {""}) > 1:
            near = [
                *(s.words for s in reversed(figures[0].title[:r])),
                *(c.title[r].words for c in frame.columns[: figures[0].index]),
                *frame.about[:2],
            ]
            _add_label(reading, header_row(frame, r, figures), near, told.get(("header", r)))
    fields = [role for role in reading.roles.values() if role != "factor"]
    name = next((n for n, one, more in FACTORS if one & {*fields} and {*fields} <= one | more), "")
    across = any(source.where == "header" for source in reading.roles)
    titled = len({id(row[-1].titles) for row in frame.body}) > 1
    if not name or len(set(fields)) < len(fields) or (len(figures) > 1 and not across):
        reading.fault = "it holds factors, and it is not clear what for"
    elif _says(frame, "peak") and "starts_per_hour" not in fields and not pinned:
        reading.fault = "its factors are for peaks, which this method does not use"
    elif "application" in fields:
        reading.extra["titles"] = [
            {"field": "industry", "pattern": "(.+)", "look": ["rows"]}
        ] * any(row[-1].titles for row in frame.body)
    elif titled:
        reading.fault = "it holds factors under headings whose meaning is not clear"
    reading.extra["set"] = {
        "name": "thermal_service" if _rises_with_heat(reading, figures) else name
    }
    return reading


def _factor_columns(frame: Frame) -> list[Column]:
    """The columns at the right whose numbers could all be factors."""
    low, high = FACTOR_RANGE
    figures: list[Column] = []
    filled = [column for column in frame.columns if column.texts]
    for column in reversed(filled[1:]):
        numbers = [value.number for value in column.values if value and value.form == "plain"]
        if sum(low <= number <= high for number in numbers) < 0.8 * len(column.texts):
            break
        figures.insert(0, column)
    return figures if len(filled) - len(figures) <= 3 else []


def _add_label(reading: Reading, source: Source, near: list[str], told: str | None) -> None:
    texts, decimal = source.printed, reading.frame.decimal
    spans = {text: parse_label(text, decimal) or _span(text, decimal) for text in texts}
    field, spec = "", Spec()
    for group in ("load_class", "prime_mover"):
        values = {text: named_in(text, group) for text in texts}
        if not field and "" not in values.values() and len(set(values.values())) == len(texts):
            field, spec = group, {"map": text_map(values)}
    if not field and all(spans.values()) and (field := told or _numeric_field(spans, near)):
        spec = {} if all(parse_label(text, decimal) for text in texts) else {"map": text_map(spans)}
    headed = any("driven" in word_senses(s.words) for c in source.columns for s in c.title)
    listed = headed or len(texts) >= MIN_APPLICATIONS
    listed &= sum(map(bool, spans.values())) < len(texts) / 2
    if not field and listed and source.where == "column" and _says(reading.frame, "driven"):
        field = "application"
    if field := field if told is None else told:
        source.specs = [(source.specs or [{}])[0] | spec]
        reading.roles[source] = field
    elif source.where == "column" and told is None:
        reading.fault = "it holds factors, and it is not clear what its rows stand for"
    elif told is None and all(spans.values()):
        reading.fault = "it holds factors, and it is not clear what its columns stand for"


def _span(text: str, decimal: str) -> str:
    """A range that is put in words.

    >>> [_span(t, ".") for t in ("jusqu'à 8 h/j", "de 8 à 16", "oltre 16 ore", "1/2 hour", "long")]
    ['..8', '8..16', '16..', '0.5', '']
    """
    text = re.sub(r"\b1[/⁄]2\b", "0.5", text)
    numbers = [parse_label(number, decimal) or "" for number in re.findall(NUMBER, text)]
    if len(numbers) != 1:
        return "..".join(numbers) if len(numbers) == 2 and all(numbers) else ""
    senses = word_senses(f"{text} x")
    return (
        f"..{numbers[0]}"
        if "up_to" in senses
        else f"{numbers[0]}.."
        if "over" in senses
        else numbers[0]
    )


def _numeric_field(spans: dict[str, str], near: list[str]) -> str:
    highest = max(end or 0 for span in spans.values() for end in label_bounds(span))
    for text in (" ".join(spans), *near):
        senses = word_senses(text)
        if "°F" in text.replace(" ", ""):
            return ""
        if "%" in text:
            return "duty_cycle_pct" if any("duty_cycle" in word_senses(t) for t in near) else ""
        if "starts" in senses:
            return "starts_per_hour"
        if "hours" in senses:
            return "hours_per_day" if highest <= 24 else ""
        if "ambient" in senses:
            return "ambient_c"
    return ""


def _rises_with_heat(reading: Reading, figures: Sequence[Column]) -> bool:
    """One kind of thermal factor lowers the capacity as it gets hotter. The other kind rises."""
    if not (heat := reading.of("ambient_c")):
        return False
    if heat.where == "column":
        texts, values = heat.columns[0].cells, figures[0].values
    else:
        texts, values = heat.slots, [column.values[0] for column in figures]
    found = [
        (re.search(r"-?\d+", slot.words), value) for slot, value in zip(texts, values, strict=True)
    ]
    points = [(int(hit[0]), value.number) for hit, value in found if hit and value]
    return bool(points) and max(points)[1] > min(points)[1]


def read_dimensions(frame: Frame, sources: Sequence[Source], pins: Pins) -> Reading | None:
    pinned = [source for source, pin in pins.items() if pin.role == "dimension"]
    taken = {c for s, pin in pins.items() if pin.role != "dimension" for c in s.columns}
    filled = [column for column in frame.columns if column.texts]
    counts = Counter(map(_symbol, filled))
    lettered = [c for c in filled[1:] if _symbol(c) and counts[_symbol(c)] == 1 and c not in taken]
    if not lettered or (
        not pinned and len(lettered) < (2 if _says(frame, "dimension") else max(3, len(filled) / 2))
    ):
        return None
    if table_meaning(frame.about[:1])[0].quantity not in ("", "length", "weight") and not (
        pinned or _says(frame, "dimension")
    ):
        return None
    letters = _one_source(frame, lettered, "dimensions")
    reading = Reading(frame, {letters: "dimension"}, score=WORTH - 2)
    reading.extra = {
        "type": "any",
        "across": [{"field": "name", "pattern": SYMBOL, "search": "up"}],
    }
    free = [s for s in sources if not set(s.columns) & set(lettered) and s.where != "header"]
    reading.roles |= {s: pin.role for s, pin in pins.items() if pin.role not in ("", "dimension")}
    for source in free:
        role, units = role_of(source.meaning), source.meaning.units
        if (
            role in ("weight", "oil")
            and source.holds_figures
            and not reading.of(role)
            and source not in pins
        ):
            if (
                units[:1] in ((("kg",), ("lb",)) if role == "weight" else (("l",),))
                and len(source.columns) == 1
            ):
                reading.roles[source], reading.units[source] = role, units[0]
        elif (
            role == "ratio"
            and source.where == "column"
            and (prior(source, "ratio") > 0 or not source.numeric)
            and not reading.of(role)
        ):
            reading.roles[source] = role
    name_units(reading, free, pins)
    name = reading.of("unit_name") or reading.of("size")
    if name and (
        name.where == "title" or name.columns[0].index > lettered[0].index or reading.of("variant")
    ):
        reading.fault = "it holds dimensions, and it is not clear what its rows stand for"
    if _has_slipped(frame) and not pinned:
        reading.fault = "it holds dimensions, and its header does not line up with its columns"
    reading.units[letters] = next((pins[s].unit for s in pinned), "") or _length_unit(
        reading, lettered
    )
    return reading


def _symbol(column: Column) -> str:
    hits = (re.fullmatch(SYMBOL, slot.words, re.I) for slot in reversed(column.title) if slot.text)
    symbol = next((hit[1] for hit in hits if hit), "")
    units = [unit for slot in column.title for unit in units_in(slot.words) if slot.words != symbol]
    amount = any(unit.ours != "mm" for unit in units) or "°" in "".join(
        s.words for s in column.title
    )
    worded = {meaning_of(slot.words).quantity for slot in column.title if len(slot.words) > 3}
    numbers = np.mean([bool(re.match(r"[ØΦ∅M]? ?\d", text)) for text in column.texts]) > 0.5
    return (
        symbol
        if numbers
        and not (
            symbol in COUNTS or amount or worded & {"weight", "oil", "torque", "power", "radial"}
        )
        and column.turn == 1
        else ""
    )


def _has_slipped(frame: Frame) -> bool:
    """OCR text loses header cells: a column has no title of its own, or a title no column."""
    if frame.grid.table.page:
        return False
    titled = {c for row in frame.sheet[: frame.depth] for c, slot in enumerate(row) if slot.own}
    filled = {column.index for column in frame.columns if any(slot.own for slot in column.cells)}
    return titled | {0} != filled | {0}


def _length_unit(reading: Reading, lettered: Sequence[Column]) -> str:
    frame = reading.frame
    texts = [*(slot.words for column in lettered for slot in column.title), *frame.about[:4]]
    named = {unit.name for text in texts for unit in units_in(text) if unit.ours == "mm"}
    if len(named) > 1:
        reading.fault = f"it holds dimensions, and names both {' and '.join(sorted(named))}"
    elif not named and set(IMPERIAL) & set(frame.book.usual_units.values()):
        reading.fault = (
            "it holds dimensions in no stated unit, and the catalog's other units suggest inches"
        )
    elif not named:
        reading.remarks.append("It names no unit of length, and mm is assumed.")
    return named.pop() if named else "mm"
