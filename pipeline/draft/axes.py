"""Finding what labels a table's figures: its leading columns, header rows and caption."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import Any

from pipeline.draft import vocabulary
from pipeline.draft.survey import (
    SIZE_CODE,
    SPEED_IN_TEXT,
    Column,
    Survey,
    UnsureError,
    number_in,
    phrase,
)

Spec = dict[str, Any]
SPEED_TOLERANCE = 0.06
LEADING_COLUMNS = 5


def label_columns(table: Survey) -> tuple[dict[str, Column], list[str]]:
    """The columns that hold size, ratio and speeds, and remarks on how they were found."""
    found: dict[str, Column] = {}
    for role in ("size", "ratio", "input_rpm", "output_rpm"):
        named = [column for column in table.columns if column.role == role]
        named = [column for column in named if not vocabulary.PEAK.search(column.words)]
        if role == "size":
            named = [c for c in named if c.share(SIZE_CODE) > 0.7 and not _under_an_axis(c, table)]
        else:
            named = [c for c in named if c.numeric and not _under_an_axis(c, table)]
        if named:
            found[role] = named[0]
    if "size" not in found and (first := table.columns[0]).role == "":
        coded = first.share(SIZE_CODE) > 0.9 and not first.numeric
        found |= {"size": first} if coded else {}
    exact = [c for c in table.columns if c.role == "actual_ratio" and c.numeric]
    if "ratio" not in found and len(exact) == 1:
        found["ratio"] = exact[0]
    if triple := _speed_triple(table, found):
        said = "The output speeds equal input speed / ratio, which confirms these three columns."
        return found | triple, [said]
    return found, []


def _under_an_axis(column: Column, table: Survey) -> bool:
    """A title over many columns of figures, such as `Sizes`, names their axis and not them."""
    own = [slot for slot in column.title if slot.text]
    labelled = any(
        re.search(r"(?<![A-Za-z])\d", slot.words.replace("min-1", ""))
        and not slot.words.startswith("1/")
        for slot in own
    )
    return labelled and sum(other.role == column.role for other in table.columns) > 1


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
    spec: Spec = {"field": field, **column_finder([column], table.columns)}
    if "at" in spec:
        spec["at"] = column.index
    return spec


def column_finder(wanted: Sequence[Column], among: Sequence[Column]) -> Spec:
    """The words that pick these columns and no others, or else their positions."""
    indexes = [column.index for column in wanted]
    texts = [slot.words for slot in wanted[0].title if vocabulary.role_of(slot.words)]
    for text in sorted(texts, key=lambda text: not text.isascii()):
        for pattern in (phrase(text, 20), phrase(text)):
            if [c.index for c in among if re.search(pattern, c.words, re.I)] == indexes:
                return {"header": pattern}
    return {"at": indexes}


def header_axes(table: Survey, figures: Sequence[Column], known: set[str]) -> dict[str, Spec]:
    """The header rows that label the figure columns, by the field that each gives."""
    axes: dict[str, Spec] = {}
    for r in range(len(figures[0].title)):
        texts = [column.title[r].words for column in figures]
        distinct = list(dict.fromkeys(filter(None, texts)))
        if not distinct or not all(re.search(r"\d", text) for text in distinct):
            continue
        near = [slot.words for slot in reversed(figures[-1].title[:r])] + table.banners
        near += [
            slot.words for slot in table.columns[0].title[r:] if table.columns[0] not in figures
        ]
        for field, spec in _axis_choices(distinct, near, table):
            if field not in known and field not in axes:
                axes[field] = spec
                break
    return axes


def _axis_choices(texts: list[str], near: list[str], table: Survey) -> Iterator[tuple[str, Spec]]:
    for pattern in SPEED_IN_TEXT:
        if all(
            re.search(pattern, text, re.I) and not vocabulary.OUTPUT.search(text) for text in texts
        ):
            yield "input_rpm", {"pattern": f".*?{pattern}.*"}
    numbers = [number_in(text, table.decimal) for text in texts]
    numeric = sum(number is not None for number in numbers) >= 0.8 * len(texts)
    coded = sum(bool(re.fullmatch(SIZE_CODE, text)) for text in texts) >= 0.8 * len(texts)
    sizes: Spec = {"field": "size", "pattern": SIZE_CODE}
    if any(re.fullmatch(r"\d+/\d+", text) for text in texts) and not numeric:
        sizes["split"] = "/"
    named = False
    for text in filter(None, near):
        role = vocabulary.role_of(text)
        if numeric and vocabulary.LIFE.search(text):
            yield "life_factor", {"field": "life_factor"}
        elif coded and role == "size":
            yield "size", sizes
        elif numeric and role in ("ratio", "actual_ratio", "input_rpm"):
            field = role.removeprefix("actual_")
            yield field, {"field": field}
        elif numeric and role in ("speed", "output_rpm") and not named:
            return
        named = named or role in ("size", "ratio", "input_rpm")
    if coded and not any(map(vocabulary.role_of, texts)) and _rising(texts):
        yield "size", sizes


def _rising(texts: list[str]) -> bool:
    numbers = [float(re.findall(r"\d+", text)[0]) for text in texts]
    return len(numbers) > 1 and all(a < b for a, b in pairwise(numbers))


def in_caption(table: Survey, patterns: Sequence[str], reach: int = 4) -> Spec:
    """The first of these patterns that the table's header or the lines above it answer."""
    for pattern in patterns:
        head = " ".join((*table.banners, *(column.words for column in table.columns)))
        if len(set(re.findall(pattern, head, re.I))) == 1:
            return {"header": [pattern]}
        for line in table.captions[:reach]:
            if len(hits := set(re.findall(pattern, line, re.I))) > 1:
                raise UnsureError(f"the line {line[:50]!r} could label it in several ways")
            if hits:
                return {"caption": [pattern]}
    return {}
