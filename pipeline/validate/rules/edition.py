"""An edition's figures as arrays, and which of them the rules have blamed so far."""

import math
import re
from collections.abc import Callable, Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from gearcat.pipeline.base.notation import label_bounds, parse_number
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.fields import in_key
from gearcat.pipeline.model.figures import ABSENT
from gearcat.pipeline.model.frame import COLUMNS, LABEL, NUMBER, Frame, factorized
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import (
    Flags,
    Floats,
    Ints,
    codes,
    group_medians,
    grouped,
    log,
)
from gearcat.pipeline.validate.rules.meaning import LADDERS, is_capacity, safe_side
from gearcat.pipeline.validate.rules.misreads import digits_of, restyled

Texts = NDArray[np.object_]
GRAINS = (0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10, 50, 100)
"""What makers round to."""


class Case:
    """Figures are known by their position in the frame."""

    def __init__(self, frame: Frame, decimal: str, on_page: bool) -> None:
        self.frame, self.decimal, self.on_page = frame, decimal, on_page
        self.ids: list[str] = frame["id"].tolist()
        self.all: Ints = np.arange(len(self.ids))
        self.labels = _key_labels(frame)
        self._numbers: dict[str, Floats] = {}
        self._codes: dict[str, Ints] = {}
        self._distinct: dict[str, tuple[Ints, list[str]]] = {}
        self._levels: dict[str, Ints] = {}
        self._same_but: dict[tuple[str, ...], Ints] = {}
        self._places: dict[str, Floats] = {}
        self.value, self.scale, self.step = map(self.numbers, ("value", "scale", "step"))
        self.printed, self.status, self.kind = map(self.texts, ("printed", "status", "kind"))
        self.table, self.name = self.texts("table"), self.label("name")
        self.sheet, self.row, self.col = frame["sheet"], frame["row"], frame["col"]
        self.present: Flags = self.status != ABSENT
        self.loaded: Flags = self.texts("copy_of") == ""
        self.first: Flags = self.label("repeat") == ""
        self.positive: Flags = self.value > 0
        self.log: Floats = log(np.where(self.positive, self.value, np.nan))
        # The schema's range names a rating at ratio or speed 0. It is no evidence.
        at_rest = (self.numbers("ratio") <= 0) | (self.numbers("input_rpm") <= 0)
        self.blamed: Flags = (self.status == "suspect") | (at_rest & (self.kind == "ratings"))
        self.cell = codes(
            self.sheet, self.row, self.col, *map(self.codes, ("name", "basis", "item", "printed"))
        )
        """Figures that one cell prints for several sizes have the same number here."""

    def numbers(self, column: str) -> Floats:
        """A column of the frame, or a number field. NaN where no figure has that field."""
        if column not in self._numbers:
            found = self.frame.get(NUMBER + column, self.frame.get(column))
            self._numbers[column] = np.full(
                len(self.ids), np.nan if found is None else found, float
            )
        return self._numbers[column]

    def texts(self, column: str) -> Texts:
        return self.frame[column]

    def label(self, field: str) -> Texts:
        """A key field as the key writes it, or "" where a figure has none."""
        return self.labels.get(field, self._nothing)

    def codes(self, column: str) -> Ints:
        """A number for each distinct label or text, in order of appearance."""
        if column in COLUMNS and column not in self._codes:
            self._codes[column] = factorized(self.texts(column))[0]
        return self._codes[column] if column in COLUMNS else self.distinct(column)[0]

    def distinct(self, field: str) -> tuple[Ints, list[str]]:
        """The `codes` of a field, and the label of each."""
        if field not in self._distinct:
            self._distinct[field] = factorized(self.label(field))
        return self._distinct[field]

    def levels(self, field: str) -> Ints:
        """Like `codes`, in the field's own order where it has one."""
        if field not in self._levels:
            code, labels = self.distinct(field)
            places = [self.place(field, label) for label in labels]
            order = sorted(
                range(len(labels)), key=lambda n: math.inf if math.isnan(places[n]) else places[n]
            )
            self._levels[field] = np.argsort(order)[code]
        return self._levels[field]

    def places(self, field: str) -> Floats:
        """`place` for every figure."""
        if field not in self._places:
            _, firsts, level = np.unique(self.levels(field), return_index=True, return_inverse=True)
            labels = self.label(field)[firsts]
            places = np.array([self.place(field, label) for label in labels])[level]
            self._places[field] = self._by_strength(places) if field == "size" else places
        return self._places[field]

    def _by_strength(self, places: Floats) -> Floats:
        """Where size 35 lies between sizes 3 and 4, the series is ranked by its torques."""
        rated = self.own & (self.kind == "ratings") & (self.name == "torque")
        series = self.levels("series")
        unit = codes(series, self.levels("size"))
        strength = group_medians(np.where(rated, self.log, np.nan), unit)[0]
        firsts = np.unique(unit, return_index=True)[1]
        firsts = firsts[~np.isnan(strength[firsts])]
        weaker = (np.diff(strength[firsts]) < -tol.MISNUMBERED) & (np.diff(series[firsts]) == 0)
        return np.where(np.isin(series, series[firsts[1:][weaker]]), strength, places)

    def place(self, field: str, label: str) -> float:
        """Where a label stands along its field. NaN where there is no telling."""
        if NUMBER + field in self.frame:
            low, high = label_bounds(label)
            if low is None or high is None:
                return high - 1e-6 if high is not None else math.nan if low is None else low + 1e-6
            return (low + high) / 2
        if field == "size" and (digits := re.search(r"\d+(?:[.,]\d+)?", label)):
            return float(digits[0].replace(",", "."))
        return LADDERS.get(field, {}).get(label, math.nan)

    def fields_of(self, members: Ints) -> list[str]:
        """The key fields that differ among these figures."""
        return [
            field
            for field in self.labels
            if field != "repeat" and np.ptp(self.codes(field)[members]) > 0
        ]

    def same_but(self, *fields: str) -> Ints:
        """One number for the figures whose keys differ in nothing but these fields."""
        if fields not in self._same_but:
            others = (field for field in self.labels if field not in (*fields, "repeat"))
            self._same_but[fields] = codes(self.codes("kind"), *map(self.codes, others))
        return self._same_but[fields]

    @cached_property
    def _nothing(self) -> Texts:
        return np.full(len(self.ids), "", dtype=object)

    @cached_property
    def capacity(self) -> Flags:
        return self.where(is_capacity)

    def where(self, holds: Callable[[str, str], bool]) -> Flags:
        """The figures of whose kind and name this holds."""
        pairs = codes(self.codes("kind"), self.codes("name"))
        firsts = np.unique(pairs, return_index=True)[1]
        return np.array([holds(self.kind[n], self.name[n]) for n in firsts], dtype=bool)[pairs]

    @cached_property
    def motor_powers(self) -> Flags:
        """Ratings that are only the standard motors which a unit is sold with."""
        flags = np.zeros(len(self.ids), dtype=bool)
        rated = np.flatnonzero(self.own & (self.kind == "ratings") & (self.name == "power"))
        for members in grouped(rated, self.levels("series")):
            few = len(np.unique(self.value[members])) < tol.FEW_VALUES * len(members)
            listed = np.isnan(self.numbers("ratio")[members]).all()
            flags[members] = (few or listed) and not np.ptp(self.levels("input_rpm")[members])
        return flags

    @cached_property
    def own(self) -> Flags:
        """Loaded numbers with a key of their own, each cell counted once."""
        wanted = np.flatnonzero(self.positive & self.loaded & self.first)
        flags = np.zeros(len(self.ids), dtype=bool)
        flags[wanted[np.unique(self.cell[wanted], return_index=True)[1]]] = True
        return flags

    @cached_property
    def echoed(self) -> Flags:
        """Figures that read as a cell beside them does, or as the same power at another speed."""
        value = np.unique(self.value, return_inverse=True)[1]
        flags = np.zeros(len(value), dtype=bool)
        for along, across in ((self.row, self.col), (self.col, self.row)):
            line = codes(self.sheet, across, value)
            order = np.lexsort((along, line))
            pairs = (np.diff(line[order]) == 0) & (np.diff(along[order]) == 1)
            flags[order[:-1][pairs]] = flags[order[1:][pairs]] = True
        speeds = codes(value, self.same_but("input_rpm"))
        flags |= (self.name == "power") & (np.bincount(speeds, self.own)[speeds] > 1)
        return flags

    @cached_property
    def kin(self) -> Ints:
        """Figures that a table would round alike, if they were of one magnitude."""
        return codes(self.sheet, self.codes("name"), self.levels("input_rpm"))

    @cached_property
    def magnitude(self) -> Ints:
        """One number for the figures whose printed values lie in the same decade."""
        shown = np.where(self.positive, self.value / self.scale, 1)
        return np.asarray(np.floor(np.log10(shown) + 20).astype(np.intp) * self.positive)

    @cached_property
    def grain(self) -> Floats:
        """What each figure was rounded to: 5 for 145 among 150 and 205, 0.1 for 2 among 1.8."""
        shown = np.where(self.positive, self.value / self.scale, 1)
        group = codes(self.kin, self.magnitude)
        count = np.bincount(group)[group]
        grain = self.step / self.scale
        for unit in GRAINS:
            fits = multiples(shown, unit)
            usual = np.bincount(group, fits)[group] >= tol.GRAIN_SHARE * count
            fine = (unit <= shown / 20) | (unit <= self.step / self.scale * 1.001)
            grain = np.where(fits & usual & fine & (count >= tol.GRAIN_FIGURES), unit, grain)
        return np.asarray(grain * self.scale)

    @cached_property
    def rounding(self) -> Floats:
        """The variance that rounding gives each figure's logarithm."""
        return np.asarray((self.grain / np.where(self.positive, self.value, np.nan)) ** 2 / 12)

    @cached_property
    def slack(self) -> Floats:
        """The most that rounding can have moved each figure's logarithm."""
        return np.sqrt(3 * self.rounding)

    def grain_near(self, figure: int, value: float) -> float:
        """What this figure would be rounded to if it were `value`, in the printed unit."""
        kin = self._kin_members[self.kin[figure]]
        nearest = kin[np.abs(self.log[kin] - math.log(value)).argsort(kind="stable")[:5]]
        grains = sorted(self.grain[nearest].tolist()) or [self.grain[figure]]
        return float(grains[(len(grains) - 1) // 2] / self.scale[figure])

    @cached_property
    def _kin_members(self) -> dict[int, Ints]:
        return {self.kin[m[0]]: m[self.positive[m]] for m in grouped(self.all, self.kin)}

    @cached_property
    def _by_cell(self) -> tuple[Ints, Ints]:
        """The figures in the order of their cells, and where each cell's start."""
        return np.argsort(self.cell), np.append(0, np.cumsum(np.bincount(self.cell)))

    def digits(self, figure: int) -> str:
        scale = self.scale[figure]
        return digits_of(self.value[figure] / scale, self.step[figure] / scale)

    def reads(self, figure: int) -> str:
        """The figure's text, or what it was corrected to."""
        printed = str(self.printed[figure])
        if self.status[figure] != "corrected" or not self.positive[figure]:
            return printed
        was = parse_number(printed, self.decimal)
        same = was and math.isclose(was.value * self.scale[figure], self.value[figure])
        return printed if same else self.styled(figure, self.digits(figure))

    def styled(self, figure: int, digits: str) -> str:
        return restyled(digits, self.printed[figure], self.decimal)

    def shown(self, figure: int, value: float) -> str:
        """A value as this figure's table would print it."""
        grain = min(self.grain_near(figure, value), value / self.scale[figure] / 10)
        return self.styled(figure, digits_of(value / self.scale[figure], grain))

    def overstates(self, figure: int, truth: float) -> bool:
        side = safe_side(self.kind[figure], self.name[figure])
        return bool((self.value[figure] - truth) * side > 0)

    def too_low(self, figure: int, truth: float) -> bool:
        limit = safe_side(self.kind[figure], self.name[figure]) > 0
        return bool(limit and 0 < self.value[figure] < truth)

    def flatters(self, figure: int, value: float) -> bool:
        """Whether `value` in the figure's place would make a unit look stronger."""
        return bool(
            (value - self.value[figure]) * safe_side(self.kind[figure], self.name[figure]) > 0
        )

    def doubt(
        self,
        rule: str,
        message: str,
        figures: Iterable[int],
        suggested: str = "",
        overstates: bool = False,
        field: str = "",
        blame: bool = True,
        too_low: bool = False,
    ) -> Doubt:
        """With `blame`, later rules neither use these figures as evidence nor report them again."""
        members = list(figures)
        order, starts = self._by_cell
        cells = set(self.cell[members].tolist())
        sharing = sorted(
            f for cell in cells for f in order[starts[cell] : starts[cell + 1]].tolist()
        )
        members = list(dict.fromkeys((*members, *sharing)))
        self.blamed[members] |= blame
        ids = tuple(self.ids[figure] for figure in members)
        message = message[0].upper() + message[1:]
        return Doubt(rule, message, ids, suggested, field, overstates, too_low)


def multiples(values: Floats, grain: float) -> Flags:
    return np.asarray(np.abs(values / grain - np.round(values / grain)) < 1e-6)


def _key_labels(frame: Frame) -> dict[str, Texts]:
    """Each field's labels, where they tell figures apart."""
    fields = [column.removeprefix(LABEL) for column in frame if column.startswith(LABEL)]
    labels = {f: frame[LABEL + f] for f in fields if in_key(f, ())}
    if {"output_rpm", "ratio"} <= labels.keys():
        labels["output_rpm"] = np.where(labels["ratio"] == "", labels["output_rpm"], "")
    return labels
