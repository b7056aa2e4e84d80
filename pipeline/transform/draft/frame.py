"""One sheet with a header of some depth, as the sources that a reading can choose from."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Literal

import numpy as np

from gearcat.pipeline.base.notation import parse_amount
from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import FIGURE_FORMS, Spec, Value, text_map, value_in
from gearcat.pipeline.transform.draft.headings import Axis, class_of, read_headings, sole_mentions
from gearcat.pipeline.transform.draft.sources import Case, Column, Source
from gearcat.pipeline.transform.recipe.header import column_titles
from gearcat.pipeline.transform.recipe.matching import Grid, captions
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet, Slot
from gearcat.pipeline.transform.recipe.steps.blocks import Blocks
from gearcat.pipeline.transform.recipe.titles import Surroundings
from gearcat.pipeline.transform.words.codes import is_code
from gearcat.pipeline.transform.words.meaning import Meaning
from gearcat.pipeline.transform.words.mentions import NUMBER

MIN_CASES = 5
MAX_LEADERS = 4
CAPTION_LINES = 6
MIN_SHARE = 0.7
"""Of a column's cells, for it to be taken for what they are."""


class Frame:
    def __init__(self, sheet: Sheet, depth: int, grid: Grid, book: Book) -> None:
        self.sheet, self.depth, self.grid, self.book = sheet, depth, grid, book
        self.habits = book.habits(grid)
        self.decimal = self.habits.decimal
        self.around = Surroundings(sheet[:depth], grid, book.grids)
        self.body = sheet[depth:]
        titles = column_titles(sheet[:depth], len(sheet[0]))
        self.columns = [
            Column(c, titles[c], list(cells), [self._value(slot) for slot in cells])
            for c, cells in enumerate(zip(*self.body, strict=True))
        ]
        self.axes = read_headings(self.columns, self.about, self.decimal)
        self.blocks: dict[int, Spec] = {}
        """By column, the step for a label that stands midway down its rows."""
        self.sources = list(self._column_sources())
        self.sources += [self._axis_source(key, axis) for key, axis in self.axes.items()]

    def _value(self, slot: Slot) -> Value | None:
        return value_in(slot.words, self.decimal) if slot.text else None

    @cached_property
    def about(self) -> list[str]:
        """The titles over its first figures, nearest first."""
        rows = [title.words for title in self.body[0][-1].titles]
        return [*rows, *captions(self.grid, self.book.grids)[:CAPTION_LINES]]

    @cached_property
    def classes(self) -> dict[tuple[object, ...], list[Column]]:
        classes = defaultdict(list)
        seen: Counter[object] = Counter()
        cased = {c.meaning.quantity for c in self.columns if c.case} & {"power", "torque"}
        for column in (column for column in self.columns if column.texts):
            # A column for no stated case, such as a maximum, is not one of those for each life.
            apart = not column.case and column.meaning.quantity in cased
            key = (column.numeric, apart, *class_of(column))
            seen[key, column.case] += 1
            classes[(*key, seen[key, column.case])].append(column)
        return classes

    @cached_property
    def cases(self) -> list[Case]:
        """Each that no other includes, and each that one class has beside a narrower one."""
        cases = list(dict.fromkeys(c.case for c in self.columns if c.numeric and c.texts))
        mixed = {c.case for group in self.classes.values() for c in group if len(group) > 1}
        widest = [c for c in cases if not any(c < other for other in cases)]
        kept = [c for c in cases if c in widest or (c in mixed and self._beside_narrower(c))]
        return kept or [frozenset()]

    def _beside_narrower(self, case: Case) -> bool:
        groups = ([column.case for column in group] for group in self.classes.values())
        return any(case in own and any(case < other for other in own) for own in groups)

    @property
    def overruns(self) -> bool:
        """Whether text has one more column than its row of sizes, so that all may be one off."""
        cased = [column for column in self.columns if column.numeric and column.case]
        if self.grid.table.page or len(cased) < MIN_CASES:
            return False
        full = len(cased[-1].texts) == len(self.body)
        return full and [column.turn for column in cased[-MIN_CASES:]] == [1] * (MIN_CASES - 1) + [
            2
        ]

    @cached_property
    def leader(self) -> int:
        """The full column whose numbers most steadily rise or fall."""

        def steadiness(column: Column) -> float:
            moves = np.sign(np.diff([value.number for value in column.values if value]))
            return float(max(np.sum(moves > 0), np.sum(moves < 0)))

        return max(self.columns, key=steadiness).index

    def _column_sources(self) -> Iterator[Source]:
        for key, group in self.classes.items():
            owners = [
                max((c for c in group if c.case <= case), key=lambda c: len(c.case), default=None)
                for case in self.cases
            ]
            yield self.column_source(("column", *key), group, owners)
            if not group[0].numeric and len(group) == 1:
                yield from self._parts(key, group[0], owners)

    def column_source(
        self,
        key: tuple[object, ...],
        group: list[Column],
        owners: list[Column | None],
        part: Callable[[str], str] | None = None,
        names: str = "",
    ) -> Source:
        """`part` takes from a cell's text what counts, and `names` is a pattern for labels."""
        run_on = {c.index: self._run_on(c, names) for c in group}
        shape = len(self.body), len(self.cases)
        texts, numbers = np.full(shape, "", dtype=object), np.full((3, *shape), np.nan)
        forms = set()
        read: dict[int, tuple[list[str], list[tuple[float, float, float]]]] = {}
        for g, column in enumerate(owners):
            if column is None:
                continue
            if column.index not in read:
                own = (
                    [part(text) for text in run_on[column.index]] if part else run_on[column.index]
                )
                values = [value_in(text, self.decimal) if text else None for text in own]
                forms |= {value.form for value in values if value}
                read[column.index] = (
                    own,
                    [
                        (
                            v.number,
                            v.number if s.text and v.form in FIGURE_FORMS else np.nan,
                            v.step,
                        )
                        if v
                        else (np.nan,) * 3
                        for v, s in zip(values, column.cells, strict=True)
                    ],
                )
            texts[:, g] = read[column.index][0]
            numbers[:, :, g] = np.array(read[column.index][1]).T
        slots = [
            slot for column in group for slot in (*column.cells, *column.title[-1:]) if slot.text
        ]
        tags = frozenset().union(*(column.meaning.tags for column in group))
        meaning = group[0].meaning._replace(tags=tags)
        values_read = numbers[0], numbers[1], numbers[2]
        return Source(
            key,
            "column",
            texts,
            *values_read,
            slots,
            meaning,
            "",
            [],
            group,
            owners,
            frozenset(forms),
        )

    def _run_on(self, column: Column, names: str) -> list[str]:
        cells = column.cells
        filled = [r for r, slot in enumerate(cells) if slot.text]
        apart = sum(r + 1 not in filled for r in filled) >= len(filled) / 2
        sparse = apart and len(filled) <= len(cells) / 2 and not column.case
        step: Spec = {"op": "blocks", "column": column.index, "by": self.leader}
        step |= {"header_rows": self.depth} | ({"pattern": names} if names else {})
        by = self._centring(step) if sparse and len(filled) > 1 else None
        step["by"] = self.leader if by is None else by
        midway = sparse and (filled[0] > 0 or by is not None)
        if (midway or names) and column.index != step["by"]:
            with suppress(ShapeError):
                (sheet,) = Blocks.model_validate(step).apply(self.sheet, set())
                cells = [row[column.index] for row in sheet[self.depth :]]
                self.blocks[column.index] = step
        texts, last = [], ""
        for slot in cells:
            last = slot.words if slot.text else last
            texts.append(last)
        return texts

    def _centring(self, step: Spec) -> int | None:
        """The column whose numbers start again for each of the step's labels, if one does."""
        full = (c.index for c in self.columns if c.numeric and len(c.texts) > len(c.cells) / 2)
        tried = dict.fromkeys([self.leader, *islice(full, MAX_LEADERS)])
        steps = (Blocks.model_validate(step | {"by": by}) for by in tried)
        return next((one.by for one in steps if one.is_centred(self.sheet)), None)

    def _parts(
        self, key: tuple[object, ...], column: Column, owners: list[Column | None]
    ) -> Iterator[Source]:
        """A speed or a power that each cell mentions, and a number in each cell's name."""
        found = [sole_mentions(text) for text in column.texts]
        for kind, times in Counter(kind for own in found for kind in own).items():
            if times >= MIN_SHARE * len(found):
                patterns = dict.fromkeys(own[kind].pattern for own in found if kind in own)
                yield self._part(key, column, owners, kind, f".*?{next(iter(patterns))}.*")
        if sum(map(is_code, column.texts)) >= MIN_SHARE * len(column.texts):
            runs = Counter(len(re.findall(NUMBER, text)) for text in column.texts)
            for n in range(1, min(runs.most_common(1)[0][0], 4)):
                pattern = rf"(?:\D*\d+(?!\d)){{{n}}}\D+?({NUMBER})(?!\d).*"
                yield self._part(key, column, owners, f"number {n} of a name", pattern)

    def _part(
        self,
        key: tuple[object, ...],
        column: Column,
        owners: list[Column | None],
        kind: str,
        pattern: str,
    ) -> Source:
        def part(text: str) -> str:
            found = re.fullmatch(pattern, text, re.I)
            return self.amount(found[1], kind) if found else ""

        source = self.column_source(("part", kind, *key), [column], owners, part)
        source.kind, source.specs = kind, [{"pattern": pattern}]
        return source

    def amount(self, text: str, kind: str) -> str:
        amount = parse_amount(text, self.decimal) if kind == "hp" else None
        return text if amount is None else f"{amount:.4f}".replace(".", self.decimal)

    def _axis_source(self, key: int | str, axis: Axis) -> Source:
        kind = key if isinstance(key, str) else ""
        texts = [self.amount(dict(case).get(key, ""), kind) for case in self.cases]
        slots = [slot for slot, _ in axis.cells.values()]
        source = self.plain_source(
            ("header", key), "header", [texts] * len(self.body), slots, axis.meaning
        )
        source.kind = kind
        if kind == "condition":
            source.specs = [{"map": text_map({s.words: v for s, v in axis.cells.values()})}]
        elif kind:
            found = [sole_mentions(slot.words)[kind] for slot in slots]
            source.specs = [
                {"pattern": f".*?{p}.*", "search": "up"}
                for p in dict.fromkeys(m.pattern for m in found)
            ]
            if any(mention.kind == "input_rpm" for mention in found):
                source.meaning = Meaning("speed", frozenset({"input"}))
        else:
            source.specs = [{"row": key}]
        return source

    def plain_source(
        self,
        key: tuple[object, ...],
        where: Literal["header", "title"],
        texts: Sequence[Sequence[str]],
        slots: list[Slot],
        meaning: Meaning,
    ) -> Source:
        """One that is no column, from its text at each row and case."""
        table = np.array(texts, dtype=object)
        values = {text: value_in(text, self.decimal) for text in set(table.flat) if text}
        numbers = np.full((2, *table.shape), np.nan)
        for text, value in values.items():
            if value:
                numbers[:, table == text] = [[value.number], [value.step]]
        forms = frozenset(value.form for value in values.values() if value)
        return Source(
            key, where, table, numbers[0], numbers[0], numbers[1], slots, meaning, forms=forms
        )
