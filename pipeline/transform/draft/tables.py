"""The best reading of one printed table, among all its shapes and depths of header."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from gearcat.pipeline.transform.draft.book import Book
from gearcat.pipeline.transform.draft.cells import Spec
from gearcat.pipeline.transform.draft.entries import entry_of
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.lookups import read_dimensions, read_factors
from gearcat.pipeline.transform.draft.options import CONTRADICTED
from gearcat.pipeline.transform.draft.reading import Pin, Reading, UnsureError
from gearcat.pipeline.transform.draft.roles import FIGURES, LABELS, SPEEDS
from gearcat.pipeline.transform.draft.search import readings_of
from gearcat.pipeline.transform.draft.shapes import Shape, depths_of, shapes_of
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.titles import title_sources
from gearcat.pipeline.transform.recipe.matching import Grid
from gearcat.pipeline.transform.recipe.sheet import ShapeError, Sheet

CORE = (*SPEEDS, "torque", "power", "output_power", "motor_kw", "service_factor")
CLOSE = 0.4
"""Readings whose scores differ by less are a choice for the user."""
FAR_BETTER = 4.0
CONVINCING = 20.0
"""With this score as printed, a table is not tried on its side."""
ON_ITS_SIDE = 0.7
MAX_COLUMNS = 600
MIN_ROWS_TO_CONTRADICT = 6


@dataclass
class Plan:
    """How some of a table's sheets are read."""

    grid: Grid
    entry: Spec
    readings: list[Reading]
    others: list[Reading] = field(default_factory=list)
    """The runners-up, for the largest sheet."""
    shape: Shape | None = None

    @property
    def remarks(self) -> list[str]:
        return list(dict.fromkeys(remark for one in self.readings for remark in one.remarks))


class TableReader:
    """It remembers each layout's reading, so that a small table is read as its larger kin."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.known: dict[object, dict[tuple[object, ...], Pin]] = {}

    def plans(self, grid: Grid, sheet: Sheet) -> list[Plan]:
        with np.errstate(all="ignore"):
            tried = list(self._shapes(grid, sheet))
        if not tried:
            raise UnsureError("it has no rows of figures under a header")
        _, upright, as_printed = tried[0]
        if not upright.transposed and all(own and own[0].frame.overruns for own in as_printed):
            raise UnsureError("it has one more column than its header, so they do not line up")
        _, shape, ranked = max(tried, key=lambda item: item[0])
        for own in ranked:
            if own and not own[0].fault:
                own[0].fault = _choice(own)
        good = {n: own for n, own in enumerate(ranked) if own and not own[0].fault}
        if not good:
            faults = [own[0] for _, _, every in tried for own in every if own and own[0].fault]
            raise UnsureError(max(faults, key=lambda reading: reading.score).fault)
        # A poor reading must not stand in for a far better one that is in doubt.
        doubted = [r for _, _, every in tried for own in every for r in own if r.fault and r.rates]
        best = max(doubted, key=lambda reading: reading.score, default=None)
        if best and best.score > max(own[0].score for own in good.values()) + FAR_BETTER:
            raise UnsureError(best.fault)
        for own in good.values():
            self._remember(own[0], shape)
        return plans_of(grid, shape, good)

    def _shapes(
        self, grid: Grid, sheet: Sheet
    ) -> Iterator[tuple[float, Shape, list[list[Reading]]]]:
        try:
            for shape in shapes_of(sheet):
                ranked = [self._ranked(grid, part, shape) for part in shape.sheets]
                sizes = [len(part) * len(part[0]) for part in shape.sheets]
                scores = [max(own[0].score, 1) if own and not own[0].fault else 0 for own in ranked]
                score = float(np.average(scores, weights=sizes))
                if any(ranked):
                    yield score - ON_ITS_SIDE * shape.transposed, shape, ranked
                if score >= CONVINCING:
                    return
        except ShapeError:
            return

    def _ranked(self, grid: Grid, sheet: Sheet, shape: Shape) -> list[Reading]:
        readings: list[Reading] = []
        if len(sheet[0]) > MAX_COLUMNS:
            return []
        for depth in depths_of(sheet, self.book.habits(grid).decimal):
            frame = Frame(sheet, depth, grid, self.book)
            sources = [*frame.sources, *title_sources(frame)]
            if recalled := self._recalled(frame, sources, shape):
                return [recalled]
            found = readings_of(frame, sources, {})
            if not found or not found[0].rates or found[0].fault:
                found += filter(
                    None, (read_dimensions(frame, sources, {}), read_factors(frame, {}))
                )
            readings += found
        return sorted(readings, key=lambda reading: (bool(reading.fault), -reading.score))

    def _recalled(self, frame: Frame, sources: list[Source], shape: Shape) -> Reading | None:
        known = self.known.get(_layout(frame, shape))
        pins = (
            {source: known[source.key] for source in sources if source.key in known}
            if known
            else {}
        )
        if not known or len(pins) < len(known):
            return None
        reading = next(iter(readings_of(frame, sources, pins)), None)
        if not reading or reading.fault:
            return None
        laws = reading.laws.values()
        fails = any(law.rows >= MIN_ROWS_TO_CONTRADICT and law.share < CONTRADICTED for law in laws)
        return None if fails else reading

    def _remember(self, reading: Reading, shape: Shape) -> None:
        if reading.rates:
            pins = {
                source.key: Pin(
                    "power" if role == "motor_kw" else role,
                    "" if source.inherited else reading.units.get(source, ""),
                )
                for source, role in reading.roles.items()
                if source.where != "title" and role in (*CORE, "size", "unit_name")
            }
            self.known.setdefault(_layout(reading.frame, shape), pins)


def _layout(frame: Frame, shape: Shape) -> object:
    return shape.transposed, frame.depth, tuple(frame.classes), tuple(frame.axes)


def _choice(ranked: list[Reading]) -> str:
    """What the choice is, if another reading is nearly as good and would load other figures."""
    best = ranked[0]
    for other in ranked[1:]:
        if other.fault or other.frame is not best.frame or best.score - other.score > CLOSE:
            continue
        for role in CORE:
            one, two = best.of(role), other.of(role)
            if one and two and one is not two and not _no_matter(role, best, one, other, two):
                words = LABELS.get(role) or FIGURES[role].words
                return f"the {words.lower()} may be {one.name} or {two.name}"
    return ""


def _no_matter(role: str, best: Reading, one: Source, other: Reading, two: Source) -> bool:
    """The same figures in another unit, or a pair of which the lower is taken."""
    quotient = (one.labels / two.labels)[np.isfinite(one.labels / two.labels)]
    if not quotient.size or np.median(np.abs(quotient - 1)) < 0.06:
        return True
    if role in SPEEDS or best.roles.get(two) in CORE:
        return False
    return (
        best.units.get(one) != other.units.get(two)
        or bool(np.median(quotient) < 1)
        or role != "torque"
    )


def plans_of(grid: Grid, shape: Shape, good: dict[int, list[Reading]]) -> list[Plan]:
    """Sheets that are read alike share a plan. Only sections can be read apart."""
    groups: dict[str, tuple[Spec, list[int]]] = {}
    largest = sorted(good, key=lambda n: -len(good[n][0].frame.body))
    for n in largest:
        entry = entry_of(good[n][0], shape)
        body = repr({key: value for key, value in entry.items() if key != "titles"})
        first, members = groups.setdefault(body, (entry, []))
        first["titles"] = united(first.get("titles", []), entry.get("titles", []))
        members.append(n)
    ops = [step["op"] for step in shape.steps]
    apart = "sections" in ops and "panels" not in ops
    plans = []
    for entry, members in list(groups.values())[: None if apart else 1]:
        if apart and len(members) < len(shape.sheets):
            take = {"take": sorted(n + 1 for n in members)}
            entry["steps"] = [s | take if s["op"] == "sections" else s for s in entry["steps"]]
        plans.append(Plan(grid, entry, [good[n][0] for n in members], good[members[0]][1:], shape))
    return plans


def united(one: list[Spec], other: list[Spec]) -> list[Spec]:
    """The titles of both. The longer pattern comes first, since it may hold the shorter."""
    titles = one + [title for title in other if title not in one]
    return sorted(
        titles, key=lambda title: (title.get("field", ""), -len(title.get("pattern", "")))
    )
