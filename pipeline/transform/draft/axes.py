"""Finding what labels a table's figures: its leading columns and its header rows."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations

from gearcat.pipeline.base.notation import parse_label
from gearcat.pipeline.transform.draft import vocabulary
from gearcat.pipeline.transform.draft.finding import column_finder
from gearcat.pipeline.transform.draft.patterns import (
    IN_TEXT,
    RATIO_CELL,
    SIZE_CODE,
    number_in,
    ratio_in,
)
from gearcat.pipeline.transform.draft.plan import Spec
from gearcat.pipeline.transform.draft.sizes import are_sizes, size_label
from gearcat.pipeline.transform.draft.survey import Column, Survey

SPEED_TOLERANCE = 0.06
LEADING_COLUMNS = 5
SERIES_CODE = r"(?!.*\d\d)\d?[A-ZА-Я][A-ZА-Я\d]{0,5}"
MOTOR_SPEEDS_RPM = {3600, 3500, 3000, 2900, 2800, 1800, 1750, 1500, 1450, 1440, 1400, 1200, 1160}
MOTOR_SPEEDS_RPM |= {1170, 1150, 580, 1000, 960, 950, 900, 870, 750, 720, 700, 600, 500}


def label_columns(table: Survey) -> tuple[dict[str, Column], list[str]]:
    """The columns that hold series, size, ratio and speeds, and remarks on how they were found."""
    found: dict[str, Column] = {}
    usable = [
        column
        for column in table.columns
        if not vocabulary.PEAK.search(column.words) and not _under_an_axis(column, table)
    ]
    for role in ("ratio", "input_rpm", "output_rpm"):
        if named := [column for column in usable if column.role == role and column.numeric]:
            found[role] = named[0]
    found |= _naming_columns(usable, table.columns[0])
    exact = [c for c in table.columns if c.role == "actual_ratio" and c.numeric]
    if "ratio" not in found and len(exact) == 1:
        found["ratio"] = exact[0]
    if triple := _speed_triple(table, found):
        said = "The output speeds equal input speed / ratio, which confirms these three columns."
        return found | triple, [said]
    return found, []


def _naming_columns(usable: list[Column], first: Column) -> dict[str, Column]:
    named = [column for column in usable if column.role in ("size", "series")]
    series = [column for column in named if column.share(SERIES_CODE) == 1]
    sizes = [column for column in named if column.role == "size" and are_sizes(column.texts)]
    if len(sizes) > 1:
        sizes = [column for column in sizes if column not in series[:1]]
    unnamed = [column for column in usable if not column.role and are_sizes(column.texts)]
    sizes += [column for column in unnamed if vocabulary.GEARBOX.search(column.words)]
    sizes += [column for column in unnamed if column is first and not column.numeric]
    found = {"size": sizes[0]} if sizes else {}
    return found | ({"series": series[0]} if series and series[:1] != sizes[:1] else {})


def _under_an_axis(column: Column, table: Survey) -> bool:
    """A title over many columns of figures, such as `Sizes`, names their axis and not them."""
    numbered = any(
        re.search(r"(?<![A-Za-z\d])\d|[A-Z]\d\d", re.sub(r"min ?-1|1/min|n ?[12]\b", "", text))
        for text in column.titles
    )
    return numbered and sum(c.role == column.role and c.numeric for c in table.columns) > 1


def _speed_triple(table: Survey, named: dict[str, Column]) -> dict[str, Column]:
    """Three columns of which one is the product of the others: n1 = i · n2."""
    leading = [
        column
        for column in table.columns[:LEADING_COLUMNS]
        if column.numeric and column.role in ("", "speed", "ratio", "input_rpm", "output_rpm")
    ]
    fits = []
    for ratio, fast, slow in permutations(leading, 3):
        triple = {"ratio": ratio, "input_rpm": fast, "output_rpm": slow}
        if ratio.role in ("", "ratio") and all(named.get(r, c) is c for r, c in triple.items()):
            rows = list(zip(ratio.numbers, fast.numbers, slow.numbers, strict=True))
            good = sum(
                bool(i and a and b and abs(a / i - b) <= SPEED_TOLERANCE * b + 0.05)
                for i, a, b in rows
            )
            if len(rows) > 2 and good >= 0.8 * len(rows):
                fits.append(triple)
    # The product cannot tell ratio from output speed, but a ratio recurs at each input speed.
    fits.sort(key=lambda triple: len(set(triple["ratio"].numbers)))
    counts = [len(set(triple["ratio"].numbers)) for triple in fits]
    return fits[0] if fits and counts.count(counts[0]) == 1 else {}


def label_spec(field: str, column: Column, table: Survey) -> Spec:
    finder = column_finder([column], table.columns)
    place = {"at": column.index} if "at" in finder else finder
    if field == "size":
        return size_label(column.texts) | place
    if field == "ratio":
        return _ratio_label(column.texts, table.decimal) | place
    return {"field": field} | place


def _ratio_label(texts: list[str], decimal: str) -> Spec:
    if any(";" in text for text in texts):
        return {"field": "ratio", "split": ";"}
    written = any(ratio_in(text, decimal) and not parse_label(text, decimal) for text in texts)
    return {"field": "ratio", "pattern": RATIO_CELL} if written else {"field": "ratio"}


def header_rows(figures: Sequence[Column]) -> Iterator[tuple[int, list[str]]]:
    """Each header row over these columns, with its distinct texts."""
    for r in range(len(figures[0].title)):
        if texts := list(dict.fromkeys(c.title[r].words for c in figures if c.title[r].text)):
            yield r, texts


def words_near(table: Survey, figures: Sequence[Column], r: int) -> list[str]:
    """What may name a header row, likeliest first: the cells above it, and those to its left."""
    above = [slot.words for slot in reversed(figures[0].title[:r])]
    before = [column for column in table.columns if column.index < figures[0].index]
    left = [slot.words for column in reversed(before) for slot in column.title[r : r + 1]]
    corner = [slot.words for column in before[:1] for slot in column.title[r:]]
    return [text for text in (*above, *table.banners, *left, *corner) if text]


def header_axes(table: Survey, figures: Sequence[Column], known: set[str]) -> dict[str, Spec]:
    """The header rows that label the figure columns, by the field that each gives."""
    axes: dict[str, Spec] = {}
    rows = {}
    spoken_for = {c.words for c in table.columns if c.numeric and c not in figures}
    for r, texts in header_rows(figures):
        if sum(bool(re.search(r"\d", text)) for text in texts) < 0.8 * len(texts):
            continue
        taken = known | set(axes)
        near = [t for t in words_near(table, figures, r) if vocabulary.role_of(t) not in taken]
        near = [t for t in near if t not in spoken_for]
        choices = _axis_choices(texts, near, taken, table)
        if choice := next((c for c in choices if c[0] not in taken), None):
            axes[choice[0]], rows[choice[0]] = choice[1], r
    if len(axes) > 1:
        # Each must read its own row, since a number would pass for either.
        for field, r in rows.items():
            axes[field]["row"] = table.title_rows[r]
    return axes


def _axis_choices(
    texts: list[str], near: list[str], known: set[str], table: Survey
) -> Iterator[tuple[str, Spec]]:
    for pattern in IN_TEXT["input_rpm"]:
        if all(re.search(pattern, t, re.I) and not vocabulary.OUTPUT.search(t) for t in texts):
            if not any(vocabulary.role_of(text) == "output_rpm" for text in near[:1]):
                yield "input_rpm", {"pattern": f".*?{pattern}.*"}
            return
    roles = set(map(vocabulary.role_of, texts))
    numbers = [ratio_in(text, table.decimal) for text in texts]
    if all(numbers) and (roles == {"ratio"} or all(re.search(r":|/1$", t) for t in texts)):
        yield "ratio", _ratio_label(texts, table.decimal)
    if roles == {"size"} and are_sizes(texts):
        yield "size", size_label(texts)
    if roles != {""}:
        return
    numeric = sum(map(bool, numbers)) >= 0.8 * len(texts) and not re.match(r"\D", texts[0])
    for text in near:
        role = vocabulary.role_of(text).removeprefix("actual_")
        if numeric and vocabulary.LIFE.search(text):
            yield "life_factor", {"field": "life_factor"}
        elif numeric and vocabulary.AMBIENT.search(" ".join((text, *texts))):
            yield "ambient_c", {"field": "ambient_c"}
        elif role == "size" and are_sizes(texts):
            yield "size", size_label(texts)
        elif numeric and role == "ratio":
            yield role, _ratio_label(texts, table.decimal)
        elif numeric and role in ("input_rpm", "output_rpm"):
            yield role, {"field": role}
        elif numeric and role == "speed" and text == near[0]:
            break
    headed = near[:1] and vocabulary.role_of(near[0]) == "speed"
    speeds = {number_in(text, table.decimal) for text in texts}
    if (
        known & {"size", "ratio"}
        and (headed or "size" in known)
        and len(speeds) > 1
        and speeds <= MOTOR_SPEEDS_RPM
    ):
        yield "input_rpm", {"field": "input_rpm"}
    if all(re.fullmatch(SIZE_CODE, text) for text in texts) and _rising(texts) and not headed:
        yield "size", size_label(texts)


def _rising(texts: list[str]) -> bool:
    numbers = [float(re.findall(r"\d+", text.split("/")[0])[-1]) for text in texts]
    return len(numbers) > 1 and all(a < b for a, b in pairwise(numbers))
