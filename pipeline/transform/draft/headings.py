"""What a header says of each column: its meaning, and the case for which it holds."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.transform.draft.cells import value_in
from gearcat.pipeline.transform.draft.roles import role_of
from gearcat.pipeline.transform.draft.shapes import masked
from gearcat.pipeline.transform.draft.sources import Column
from gearcat.pipeline.transform.recipe.header import turn_of
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.words.codes import is_code, names_in
from gearcat.pipeline.transform.words.meaning import LABELS, Meaning, meaning_of, stacked
from gearcat.pipeline.transform.words.mentions import Mention, mentions_in
from gearcat.pipeline.transform.words.vocabulary import named_in, symbol_senses

NO_FIGURE = ("", "share", *LABELS)
OTHER_RATINGS = frozenset({"thermal", "peak", "emergency", "acceleration"})
CONDITIONS = ("fem_class", "life_h", "frequency_hz", "ambient_c", "service_factor", "condition")
"""These hold for the columns under them, even where the header names only one."""
NAMING = ("size", "series", "gearbox")
HEADLINE_LENGTH, HEADLINES = 70, 2
"""A line this short and this near is a table's title, and no remark."""
MAX_TITLE_LENGTH = 200
DRAWING_LETTERS = 4
LETTER = re.compile(r"[ØΦ∅]? ?[A-Za-z]{1,2} ?\d{0,2}(?: ?\(?[a-zA-Z]\d+\)?)?")
LIFE_SPECTRUM = re.compile(r"L[1-4]")


class Axis(NamedTuple):
    """A header row, or a kind of mention, that tells columns of one quantity apart."""

    cells: dict[int, tuple[Slot, str]]
    """By column, the cell and what it gives."""
    meaning: Meaning


def read_headings(
    columns: list[Column], about: Sequence[str], decimal: str
) -> dict[int | str, Axis]:
    """Give the columns their meaning and case. `about` has the table's titles, nearest first."""
    numeric = [column for column in columns if column.numeric]
    depth = len(columns[0].title)
    rows = {r: _row_axis(columns, numeric, r, decimal) for r in range(depth)}
    mentioned = _mentions(columns, about)
    titles = [column.title for column in columns]
    cells = [slot for title in titles for slot in title]
    upright = bool(depth) and len({title[0].place.row for title in titles}) == 1
    shows_spans = upright and any(slot.from_left for slot in cells)
    for column in columns:
        column.turn = turn_of(column.index, titles)
        given = {id(a.cells[column.index][0]) for a in rows.values() if column.index in a.cells}
        named = {
            id(a.cells[column.index][0]) for a in mentioned.values() if column.index in a.cells
        }
        # A heading runs on through empty cells only where that is how the source shows a span.
        left = columns[column.index - 1]
        runs_on = not shows_spans and column.numeric == left.numeric
        own = [
            s
            for s, other in zip(column.title, left.title, strict=True)
            if runs_on or s is not other or id(s) in given | named
        ]
        column.meaning = _own_meaning(column, own if column.index else column.title, given, named)
    _read_legends(columns, about)
    _mend_meanings(
        columns,
        {c for axis in rows.values() if axis.meaning.quantity == "ratio" for c in axis.cells},
    )
    for column in columns:
        column.case = frozenset(_items(mentioned, column))
    axes: dict[int | str, Axis] = {r: a for r, a in rows.items() if _tells_apart(a, numeric)}
    axes |= mentioned.items()
    for column in columns:
        column.case = frozenset(_items(axes, column))
    _inherit(numeric, [*_stub_titles(columns), *about])
    axes |= _variants(numeric, axes, depth)
    for column in columns:
        # Titles that stood among the rows of a table on its side.
        above = enumerate(t.text for t in reversed(column.cells[0].titles) if t.own)
        shared = len({id(c.cells[0].titles) for c in numeric}) < 2
        column.case = frozenset(
            (*_items(axes, column), *(() if shared else ((("title", n), t) for n, t in above)))
        )
    return axes


def _items(
    axes: dict[int | str, Axis] | dict[str, Axis], column: Column
) -> Iterator[tuple[object, str]]:
    return ((key, a.cells[column.index][1]) for key, a in axes.items() if column.index in a.cells)


def _row_axis(columns: list[Column], numeric: list[Column], r: int, decimal: str) -> Axis:
    cells = {c.index: c.title[r] for c in numeric if c.title[r].text and not c.title[r].from_above}
    numbers = {
        c for c, s in cells.items() if value_in(s.words, decimal) and not mentions_in(s.words)
    }
    codes = {c for c, s in cells.items() if c not in numbers and _may_be_a_name(s.words)}
    start = min(numbers | codes, default=0)
    # Its name stands over it, or to its left in a cell that heads no column of its own.
    over = [s.words for s in reversed(columns[start].title[:r]) if s.text]
    beside = [c.title[r] for c in reversed(columns[:start])]
    left = [s.words for s in beside if s.text and not s.from_above]
    said = [meaning_of(text) for text in (*over[:2], *left, *over[2:])]
    meaning = next((m for m in said if m.quantity in LABELS or m.rivals & set(LABELS)), Meaning())
    if not meaning.quantity and left:
        meaning = meaning_of(left[-1])._replace(quantity="")
    sure = sum(
        bool(names_in(cells[c].words)) and bool(re.search(r"\d\d", cells[c].words)) for c in codes
    )
    worded = sum(meaning_of(cells[c].words).quantity in NAMING for c in codes)
    if 2 * max(sure, worded) < len(codes) and meaning.quantity not in NAMING:
        codes = {c for c in codes if LIFE_SPECTRUM.fullmatch(cells[c].words) and meaning.quantity}
    return Axis({c: (cells[c], cells[c].words) for c in sorted(numbers | codes)}, meaning)


def _may_be_a_name(text: str) -> bool:
    quantity = meaning_of(text).quantity
    plain = quantity in ("", *NAMING) or (bool(names_in(text)) and not symbol_senses(text))
    return is_code(text) and plain and not mentions_in(text)


def sole_mentions(text: str) -> dict[str, Mention]:
    """By kind, those of which the text has only one value. Both kinds of input speed are one."""
    groups: dict[str, list[Mention]] = defaultdict(list)
    for mention in mentions_in(text):
        groups["speed" if mention.kind == "input_rpm" else mention.kind].append(mention)
    if "speed" in groups:
        groups.pop("poles", None)
    if "power" in groups:
        groups.pop("hp", None)
    if "fem_class" in groups:
        del groups["fem_class"][1:]
    return {kind: own[0] for kind, own in groups.items() if len({m.value for m in own}) == 1}


def condition_in(text: str) -> str:
    return named_in(text, "cooling") or named_in(text, "site")


def _mentions(columns: list[Column], about: Sequence[str]) -> dict[str, Axis]:
    found: dict[str, dict[int, tuple[Slot, str]]] = defaultdict(dict)
    texts = [*about[:4], *(slot.words for column in columns for slot in column.title)]
    of_heat = any("thermal" in meaning_of(text).tags for text in texts)
    for column in columns:
        for slot in column.title:
            for kind, mention in sole_mentions(slot.words).items():
                found[kind][column.index] = slot, mention.value
            if of_heat and column.numeric and (condition := condition_in(slot.words)):
                found["condition"][column.index] = slot, condition
    return {
        kind: Axis(cells, _around(cells, columns))
        for kind, cells in found.items()
        if len({value for _, value in cells.values()}) > 1
        or (kind in CONDITIONS and all(columns[c].numeric for c in cells))
    }


def _around(cells: dict[int, tuple[Slot, str]], columns: list[Column]) -> Meaning:
    """What the words in and over the first mention, or left of it, say of a speed."""
    c, (slot, _) = next(iter(cells.items()))
    r = next(r for r, other in enumerate(columns[c].title) if other is slot)
    near = [
        *reversed(columns[c].title[: r + 1]),
        *(k.title[r] for k in columns[:c] if not k.numeric),
    ]
    return next((m for s in near if (m := meaning_of(s.words)).quantity == "speed"), Meaning())


def _own_meaning(column: Column, title: list[Slot], given: set[int], named: set[int]) -> Meaning:
    texts, under_axis = [], False
    for slot in reversed(title):
        if id(slot) in given:
            under_axis = True
        elif slot.text:
            # `Ratio` over 5, 10 and 20 names those, and not the figures below them.
            names_axis = (
                meaning_of(slot.words).quantity in LABELS
                and "actual" not in meaning_of(slot.words).tags
            )
            over_many = (
                bool(texts) and meaning_of(slot.words).quantity in NAMING and not column.index < 3
            )
            if not over_many and not (names_axis and (under_axis or _only_mention(slot, named))):
                texts.append(slot.words)
            under_axis = under_axis or id(slot) in named
    units = [v.unit for v in column.values if v and v.unit]
    if len(units) > len(column.texts) / 2:
        texts.insert(0, f"[{max(set(units), key=units.count)}]".replace("per cent", "%"))
    return stacked(texts)


def _only_mention(slot: Slot, named: set[int]) -> bool:
    """`Input speed 1400` gives a case. `Output speed at n1 = 1400` heads its column."""
    return id(slot) in named and "output" not in meaning_of(slot.words).tags


def _read_legends(columns: list[Column], about: Sequence[str]) -> None:
    """Neighbours under one heading take, in turn, its units or the lines of a legend."""
    runs: list[list[Column]] = []
    for column in columns:
        if column.numeric and column.turn > 1 and runs:
            runs[-1].append(column)
        elif column.numeric:
            runs.append([column])
    first = next((run[0].index for run in runs if len(run) > 1), 0)
    wordy = [
        " ".join((*(s.words for s in c.title), *c.texts[:1]))
        for c in columns[:first]
        if not c.numeric
    ]
    for run in (run for run in runs if len(run) > 1):
        cells = [slot for slot in reversed(run[0].title) if slot.text]
        legends = [wordy[-len(run) :], *(re.split(r"\n|[/(;]", s.text) for s in cells)]
        legends += [re.split(r"[/(;]", text) for text in about[:4]]
        for legend in legends:
            said = [
                m
                for text in legend
                if (m := meaning_of(" ".join(text.split()))).quantity not in NO_FIGURE
            ]
            if len(said) == len(run) and len(set(said)) == len(said):
                for column, meaning in zip(run, said, strict=True):
                    same = (
                        meaning.quantity == column.meaning.quantity or not column.meaning.quantity
                    )
                    tags = meaning.tags | (column.meaning.tags if same else frozenset())
                    column.meaning = meaning._replace(tags=tags)
                break


def _mend_meanings(columns: list[Column], cased: set[int]) -> None:
    for left, column in pairwise(columns):
        # On its side, `Size` over a row of sizes stands in the column before them.
        said = (
            meaning_of(left.texts[0])
            if len(set(left.texts)) == 1 and not left.numeric
            else Meaning()
        )
        if (
            column.numeric
            and said.quantity in LABELS
            and column.index <= 2
            and all(s is t or not s.text for s, t in zip(column.title, left.title, strict=True))
        ):
            column.meaning = said
    # Among the letters of a drawing, P1 and i are letters too.
    leaves = [
        next((s.words for s in reversed(c.title) if s.text and not units_in(s.words)), "")
        for c in columns
    ]
    letters = [text for text in set(leaves) if LETTER.fullmatch(text) and not symbol_senses(text)]
    if len(letters) >= max(DRAWING_LETTERS, len(columns) / 3):
        for column, leaf in zip(columns, leaves, strict=True):
            if LETTER.fullmatch(leaf) and not column.meaning.units and column.index not in cased:
                column.meaning = Meaning("length")


def class_of(column: Column) -> tuple[object, ...]:
    """Columns of one class hold one quantity, each for its own case."""
    meaning = column.meaning
    given = {text for _, text in column.case}
    if meaning.quantity in ("", "other", "length", "share") or not column.numeric:
        words = "".join(
            masked(s.words)
            for s in column.title
            if s.words not in given and not mentions_in(s.words) and not s.from_above
        )
        return meaning.quantity, words if not condition_in(words) else "", column.turn
    tags = meaning.tags & (OTHER_RATINGS | {"input", "actual"}) - (
        {"input"} if "output" in meaning.tags else set()
    )
    return meaning.quantity, column.inherited, *sorted(tags), *meaning.units[:1], column.turn


def _tells_apart(axis: Axis, columns: list[Column]) -> bool:
    groups: dict[object, set[str]] = defaultdict(set)
    for column in columns:
        if column.index in axis.cells:
            words = (s.words for s in column.title if s is not axis.cells[column.index][0])
            key = column.meaning.quantity or "".join(map(masked, words))
            groups[key, column.case].add(axis.cells[column.index][1])
    return any(len(texts) > 1 for texts in groups.values())


def _stub_titles(columns: list[Column]) -> Iterator[str]:
    """A column with one text for all its rows, or a corner, may say what the figures are."""
    for column in columns:
        if not column.numeric and len(set(column.texts)) == 1:
            yield column.texts[0]
    if not columns[0].numeric or columns[0].meaning.quantity in NO_FIGURE:
        yield from (slot.words for slot in columns[0].title if slot.own)


def table_meaning(about: Sequence[str]) -> tuple[Meaning, str]:
    """The nearest title that names a kind of figure, and its meaning."""
    lines = [text for text in about if len(text) <= MAX_TITLE_LENGTH]
    for n, text in enumerate(lines):
        meaning = meaning_of(text)
        if meaning.quantity not in NO_FIGURE or (
            meaning.quantity == "ratio" and "actual" in meaning.tags
        ):
            alike = (m.units for m in map(meaning_of, lines[n:]) if m.quantity == meaning.quantity)
            return meaning._replace(units=next(filter(None, alike), ())), text
    return Meaning(), ""


def _inherit(numeric: list[Column], about: Sequence[str]) -> None:
    whole, text = table_meaning(about)
    headline = text in about[: HEADLINES + 1] and len(text) <= HEADLINE_LENGTH
    nameless = [column for column in numeric if column.meaning.quantity in ("", "share")]
    named = any(column.meaning.quantity in ("power", "torque") for column in numeric)
    if any(
        role_of(column.meaning) == role_of(whole) and column.meaning.units for column in numeric
    ):
        nameless = []
    for column in numeric:
        own = column.meaning
        if column in nameless and (
            column.case or (len(nameless) == 1 and column.index and not named)
        ):
            column.meaning = whole._replace(tags=whole.tags | own.tags) if whole.quantity else own
            column.inherited = bool(whole.quantity)
        elif own.quantity == whole.quantity or {own.quantity, whole.quantity} == {
            "power",
            "torque",
        }:
            is_open = headline and not own.tags & {"mechanical", *OTHER_RATINGS}
            is_open &= not any(
                c.meaning.tags & whole.tags & OTHER_RATINGS
                for c in numeric
                if c.inherited is False
                and c is not column
                and c.meaning.tags & OTHER_RATINGS
                and c.index > column.index
            )
            tags = (
                whole.tags & OTHER_RATINGS
                if is_open and "mechanical" not in whole.tags
                else frozenset()
            )
            tags &= OTHER_RATINGS if own.quantity == whole.quantity else frozenset()
            units = own.units or (whole.units if own.quantity == whole.quantity else ())
            column.meaning = own._replace(tags=own.tags | tags, units=units)


def _variants(numeric: list[Column], axes: dict[int | str, Axis], depth: int) -> dict[int, Axis]:
    """A row of words over groups of columns that nothing else tells apart."""
    groups: dict[object, list[Column]] = defaultdict(list)
    for column in numeric:
        if column.meaning.quantity in ("power", "torque"):
            groups[class_of(column), column.case].append(column)
    twins = [group for group in groups.values() if len(group) > 1]
    for r in (r for r in range(depth) if r not in axes and len(twins) > 1):
        if all(len({c.title[r].words for c in group}) == len(group) for group in twins):
            headed = [
                c
                for c in numeric
                if any(c.title[r].place == t.title[r].place for g in twins for t in g)
            ]
            return {
                r: Axis(
                    {c.index: (c.title[r], c.title[r].words) for c in headed}, Meaning("variant")
                )
            }
    return {}
