"""What a header says of each column: its meaning, and the case for which it holds."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from gearcat.pipeline.base.notation import plain
from gearcat.pipeline.base.printed_units import units_in
from gearcat.pipeline.transform.draft.cells import value_in
from gearcat.pipeline.transform.draft.roles import role_of
from gearcat.pipeline.transform.draft.shapes import masked
from gearcat.pipeline.transform.draft.sources import Case, Column
from gearcat.pipeline.transform.recipe.header import turn_of
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.words.codes import is_code, names_in
from gearcat.pipeline.transform.words.meaning import (
    LABELS,
    QUANTITIES,
    Meaning,
    meaning_of,
    stacked,
)
from gearcat.pipeline.transform.words.mentions import Mention, mentions_in
from gearcat.pipeline.transform.words.vocabulary import named_in, symbol_senses

NO_FIGURE = ("", "share", *LABELS)
OTHER_RATINGS = frozenset({"thermal", "peak", "emergency", "acceleration"})
CONDITIONS = ("fem_class", "life_h", "frequency_hz", "ambient_c", "service_factor", "condition")
"""These hold for the columns under them, even where the header names only one."""
NAMING = ("size", "series", "gearbox")
HEADLINE_LENGTH, HEADLINES = 60, 2
"""A line this short and this near is a table's title, and no remark."""
MAX_TITLE_LENGTH = 200
FOOTNOTE = re.compile(r"[*†‡※]|\(?\d\)|[¹²³]")
REMARK = re.compile(rf"^(?:{FOOTNOTE.pattern})|[^\W\d]{{4}}[.!。]$")
DRAWING_LETTERS = 4
LETTER = re.compile(r"[ØΦ∅]? ?[A-Za-z]{1,2} ?\d{0,2}(?: ?\(?[a-zA-Z]\d+\)?)?")
SURE_NAME = re.compile(r"\d\d|[^\W\d]{2}[ -]\d|[^\W\d]{3}\d")
"""No letter of a drawing, such as `D1` or `LA2`, looks so."""
FEM_CLASS = re.compile(r"M[1-8]")
LIFE_SPECTRUM = re.compile(r"L[1-4]")


class Axis(NamedTuple):
    """A header row, or a kind of mention, that tells columns of one quantity apart."""

    cells: dict[int, tuple[Slot, str]]
    """By column, the cell and what it gives."""
    meaning: Meaning


Axes = dict[int | str, Axis]
"""By header row, or by kind of mention."""


def read_headings(columns: list[Column], about: Sequence[str], decimal: str) -> Axes:
    """Give the columns their meaning and case. `about` has the table's titles, nearest first."""
    numeric = [column for column in columns if column.numeric]
    depth = len(columns[0].title)
    rows: Axes = {r: _row_axis(columns, numeric, r, decimal) for r in range(depth)}
    axes = _mentions(columns, about)
    titles = [column.title for column in columns]
    upright = len({title[0].place.row for title in titles if title}) == 1
    shows_spans = upright and any(slot.from_left for title in titles for slot in title)
    for column in columns:
        # A heading runs on through empty cells only where that is how the source shows a span.
        left = columns[column.index - 1]
        runs_on = not column.index or (not shows_spans and column.numeric == left.numeric)
        labels = [
            a.cells[column.index][0] for a in (rows | axes).values() if column.index in a.cells
        ]
        own = {
            r: slot
            for r, slot in enumerate(column.title)
            if runs_on or slot is not left.title[r] or any(slot is label for label in labels)
        }
        column.turn = turn_of(column.index, titles)
        column.meaning = _own_meaning(column, own, rows | axes, len(numeric))
        column.case = _case(axes, column)
    _read_legends(columns, about)
    _mend_meanings(columns, {c for a in rows.values() if _lists_cases(a) for c in a.cells})
    axes = {r: axis for r, axis in rows.items() if _tells_apart(axis, numeric)} | axes
    for column in columns:
        column.case = _case(axes, column)
    _inherit(numeric, [*_stub_titles(columns, axes), *about])
    _take_headline(numeric, about)
    axes |= _variants(numeric, axes, depth)
    turned_titles = len({id(column.cells[0].titles) for column in numeric}) > 1
    for column in columns:
        column.case = _case(axes, column)
        if turned_titles:
            above = (title.text for title in reversed(column.cells[0].titles) if title.own)
            column.case |= {(("title", n), text) for n, text in enumerate(above)}
    return axes


def _lists_cases(axis: Axis) -> bool:
    """Whether it is a row of ratios, of classes, or of the sizes of one series."""
    texts = {text for _, text in axis.cells.values()}
    return _is_one_series(texts) or axis.meaning.quantity in ("ratio", "fem_class")


def _is_one_series(texts: set[str]) -> bool:
    sure = (text for text in texts if SURE_NAME.search(text))
    names = Counter(letters for text in sure for _, letters in names_in(text)[:1])
    return max(names.values(), default=0) > max(2, 0.8 * len(texts))


def _case(axes: Axes, column: Column) -> Case:
    own = ((key, axis.cells) for key, axis in axes.items() if column.index in axis.cells)
    return frozenset((key, cells[column.index][1]) for key, cells in own)


def _row_axis(columns: list[Column], numeric: list[Column], r: int, decimal: str) -> Axis:
    cells = {c.index: c.title[r] for c in numeric if c.title[r].text and not c.title[r].from_above}
    texts = {c: slot.words for c, slot in cells.items()}
    numbers = {c for c, text in texts.items() if value_in(text, decimal) and not mentions_in(text)}
    codes = {c for c, text in texts.items() if c not in numbers and _may_be_a_name(text)}
    start = min(numbers | codes, default=0)
    # Its name stands over it, or to its left.
    over = [slot.words for slot in reversed(columns[start].title[:r]) if slot.text]
    left = [c.title[r].words for c in reversed(columns[:start]) if _names_its_row(c, r)]
    said = [meaning_of(text) for text in (*over[:1], *left, *over[1:])]
    named = (
        (m, q) for m in said for q in (m.quantity, *QUANTITIES) if q in {m.quantity, *m.rivals}
    )
    meaning = next((_as_label(m, q) for m, q in named if q in LABELS), Meaning())
    if not meaning.quantity and left:
        meaning = meaning_of(left[-1])._replace(quantity="")
    sure = sum(bool(names_in(texts[c]) and SURE_NAME.search(texts[c])) for c in codes)
    worded = sum(meaning_of(texts[c]).quantity in NAMING for c in codes)
    classes = {c for c, text in texts.items() if FEM_CLASS.fullmatch(text)}
    # Mounting positions are numbered so too, from M1.
    if len(classes) > 1 and not {"M1", "M2"} & set(texts.values()) and any(over):
        return Axis({c: (cells[c], texts[c]) for c in sorted(classes)}, Meaning("fem_class"))
    if 2 * max(sure, worded) < len(codes) and meaning.quantity not in NAMING:
        codes = {c for c in codes if LIFE_SPECTRUM.fullmatch(texts[c]) and meaning.quantity}
    elif meaning.quantity in ("speed", "ratio") and _is_one_series({texts[c] for c in codes}):
        meaning = Meaning()  # The word heads a column to its left.
    elif worded > len(numbers) and meaning.quantity not in NAMING:
        meaning = Meaning("size")
    return Axis({c: (cells[c], texts[c]) for c in sorted(numbers | codes)}, meaning)


def _as_label(meaning: Meaning, quantity: str) -> Meaning:
    """In `Max. power / Motor speed`, the maximum is the power's."""
    tags = meaning.tags if quantity == meaning.quantity else meaning.tags - {"maximum"}
    return meaning._replace(quantity=quantity, tags=tags, units=())


def _names_its_row(column: Column, r: int) -> bool:
    """A corner cell heads the column below it, unless that has another heading or cannot be it."""
    slot = column.title[r]
    if not slot.text or slot.from_above:
        return False
    own = meaning_of(slot.words)
    others = {meaning_of(s.words).quantity for s in column.title} - {own.quantity}
    if not column.texts or others & set(LABELS) or own.rivals & set(LABELS):
        return True
    if column.numeric:
        return own.quantity not in (*LABELS, "")
    return own.quantity not in NAMING or not any(map(is_code, column.texts))


def _may_be_a_name(text: str) -> bool:
    quantity = meaning_of(text).quantity
    bare = quantity in ("", *NAMING) or (bool(names_in(text)) and not symbol_senses(text))
    return is_code(text) and bare and not mentions_in(text)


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


def _mentions(columns: list[Column], about: Sequence[str]) -> Axes:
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


def _own_meaning(column: Column, title: dict[int, Slot], axes: Axes, width: int) -> Meaning:
    """`title` has its cells by row. `Ratio` over 5, 10 and 20 names those, and not the figures."""
    below = {key: axis for key, axis in axes.items() if column.index in axis.cells}
    given = {id(axis.cells[column.index][0]): key for key, axis in below.items()}
    texts: list[str] = []
    spent = set[str]()
    for r, slot in reversed(title.items()):
        meaning, key = meaning_of(slot.words), given.get(id(slot))
        if key is not None:
            spent.add(below[key].meaning.quantity or "")
            spent.update(NAMING if below[key].meaning.quantity in NAMING else ())
            spent.update(LABELS if isinstance(key, str) and "output" not in meaning.tags else ())
        names_axis = meaning.quantity in spent and "actual" not in meaning.tags
        names_row = (
            r in axes
            and len(axes[r].cells) > max(1, width / 2)
            and column.index < min(axes[r].cells)
        )
        names_row = names_row and _names_its_row(column, r) and not meaning.rivals
        over_many = bool(texts) and meaning.quantity in NAMING and column.index > 2
        if meaning.quantity in LABELS and (names_axis or over_many or names_row):
            continue
        if meaning.rivals & spent:
            lines = map(plain, slot.text.split("\n"))
            texts.append(" ".join(line for line in lines if meaning_of(line).quantity not in spent))
        elif slot.text and not isinstance(key, int):
            texts.append(slot.words)
    units = [value.unit for value in column.values if value and value.unit]
    if len(units) > len(column.texts) / 2:
        texts.insert(0, f"[{max(set(units), key=units.count)}]".replace("per cent", "%"))
    return stacked(texts)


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
        legends = [wordy[-len(run) :], *(s.words.split(" / ") for s in cells)]
        legends += [re.split(r"\n|[/(;]", s.text) for s in cells]
        legends += [re.split(r"[/(;]", text) for text in about[:4]]
        for legend in legends:
            said = [
                m
                for text in legend
                if (m := meaning_of(" ".join(text.split()))).quantity not in NO_FIGURE
            ]
            # `Power (kW)` is one heading with its unit, and not two.
            whole = any(
                a.quantity == b.quantity and b.units and not a.units and not b.tags & OTHER_RATINGS
                for a, b in pairwise(said)
            )
            if len(set(said)) == len(said) == len(run) and not whole:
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
        said = [meaning_of(text) for text in left.texts if not left.numeric]
        bare = all(
            s.place == t.place or not s.text for s, t in zip(column.title, left.title, strict=True)
        )
        alike = len({meaning.quantity for meaning in said}) == 1 and said[0].quantity in LABELS
        if column.numeric and column.index <= 2 and bare and alike:
            column.meaning = said[0]
    # Among the letters of a drawing, P1 and i are letters too.
    leaves = [
        next((s.words for s in reversed(c.title) if s.text and not units_in(s.words)), "")
        for c in columns
    ]
    for column in columns:
        words = [slot.words for slot in column.title if slot.own]
        if words[1:] == ["in"] and LETTER.fullmatch(words[0]):
            column.meaning = Meaning("length")
    uncased = {
        leaf for column, leaf in zip(columns, leaves, strict=True) if column.index not in cased
    }
    letters = [text for text in uncased if LETTER.fullmatch(text) and not symbol_senses(text)]
    drawn = len(letters) >= max(DRAWING_LETTERS, len(columns) / 3)
    # M2 between M1 and M3 is a mounting position, and no torque.
    runs = Counter(text[0] for text in uncased if re.fullmatch(r"[A-Za-z]\d", text))
    for column, leaf in zip(columns, leaves, strict=True):
        lettered = LETTER.fullmatch(leaf) and (drawn or runs[leaf[0]] >= DRAWING_LETTERS)
        if lettered and not column.meaning.units and column.index not in cased:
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
    own = column.inherited, column.turn
    return meaning.quantity, *own, *sorted(tags), *meaning.units[:1]


def _tells_apart(axis: Axis, columns: list[Column]) -> bool:
    groups: dict[object, set[str]] = defaultdict(set)
    for column in columns:
        if column.index in axis.cells:
            words = (s.words for s in column.title if s is not axis.cells[column.index][0])
            key = column.meaning.quantity or "".join(map(masked, words))
            groups[key, column.case].add(axis.cells[column.index][1])
    return any(len(texts) > 1 for texts in groups.values())


def _stub_titles(columns: list[Column], axes: Axes) -> Iterator[str]:
    """A column with one text for all its rows, or a corner, may say what the figures are."""
    for column in columns:
        if not column.numeric and len(set(column.texts)) == 1:
            yield column.texts[0]
    first = columns[0].meaning
    if not columns[0].numeric or (first.quantity in NO_FIGURE and "actual" not in first.tags):
        yield from (
            s.words
            for r, s in enumerate(columns[0].title)
            if s.own and (r not in axes or axes[r].meaning.quantity)
        )


def table_meaning(about: Sequence[str]) -> tuple[Meaning, str]:
    """The nearest title that names a kind of figure, and its meaning."""
    lines = [text for text in about if len(text) <= MAX_TITLE_LENGTH and not FOOTNOTE.match(text)]
    for n, text in enumerate(lines):
        meaning = meaning_of(text)
        if meaning.quantity not in NO_FIGURE or (
            meaning.quantity == "ratio" and "actual" in meaning.tags
        ):
            alike = (m.units for m in map(meaning_of, lines[n:]) if m.quantity == meaning.quantity)
            return meaning._replace(units=next(filter(None, alike), ())), text
    return Meaning(), ""


def _inherit(numeric: list[Column], about: Sequence[str]) -> None:
    """Columns with no words of their own are what the title says, and units come from it too."""
    whole = table_meaning(about)[0]
    nameless = [column for column in numeric if column.meaning.quantity in ("", "share")]
    named = any(column.meaning.quantity in ("power", "torque") for column in numeric)
    if any(role_of(c.meaning) == role_of(whole) and c.meaning.units for c in numeric):
        nameless = []
    for column in numeric if whole.quantity else ():
        own = column.meaning
        alone = len(nameless) == 1 and column.index and not named
        if column in nameless and (column.case or alone):
            column.meaning, column.inherited = whole._replace(tags=whole.tags | own.tags), True
        elif own.quantity == whole.quantity and not own.units:
            column.meaning = own._replace(units=whole.units)


def _take_headline(numeric: list[Column], about: Sequence[str]) -> None:
    """Under the title `Thermal ratings`, a column that only says `P1` is no mechanical rating."""
    rated = [column for column in numeric if column.meaning.quantity in ("power", "torque")]
    lines = [text for text in about[:HEADLINES] if not REMARK.search(text)]
    said = [meaning_of(text) for text in lines if len(text) <= HEADLINE_LENGTH]
    if any(column.meaning.tags & {"mechanical", *OTHER_RATINGS} for column in rated):
        return
    for meaning in (m for m in said if "mechanical" not in m.tags):
        own = [column for column in rated if meaning.quantity in (column.meaning.quantity, "")]
        tags = meaning.tags & (OTHER_RATINGS if meaning.quantity else {"thermal"})
        for column in own if len(own) == len(rated) else ():
            column.meaning = column.meaning._replace(tags=column.meaning.tags | tags)


def _variants(numeric: list[Column], axes: Axes, depth: int) -> Axes:
    """A row of words over groups of columns that nothing else tells apart."""
    groups: dict[object, list[Column]] = defaultdict(list)
    for column in numeric:
        if column.meaning.quantity in ("power", "torque") and column.case:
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
