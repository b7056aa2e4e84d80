"""Lessons to start from: what the recipe says now, and the readings that the drafter sees."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft.entries import NO_SERIES
from gearcat.pipeline.transform.draft.lookups import read_dimensions, read_factors
from gearcat.pipeline.transform.draft.reading import Reading
from gearcat.pipeline.transform.draft.roles import SPEEDS
from gearcat.pipeline.transform.draft.search import readings_of
from gearcat.pipeline.transform.draft.shapes import depths_of
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.teaching.lesson import MAX_HEADER_ROWS, ROLES, TYPED, Lesson
from gearcat.teaching.open_catalog import Printed
from gearcat.teaching.results import role_of, roles_by_cell, units_read
from gearcat.teaching.spots import Panel, cells_of, panels_of, shape_of

OFFERED = 3
MIN_SHARE = 0.3
"""Of a spot's cells that have a role, for the spot to have it."""


class Proposal(NamedTuple):
    lesson: Lesson
    words: list[str]
    """What it takes for what."""


def _views(printed: Printed, head: int) -> Iterator[tuple[Lesson, Panel]]:
    """Each way to part the table into header and body, with its largest panel."""
    decimal = printed.book.habits(printed.book.grids[head]).decimal
    for turned in (False, True):
        if shape := shape_of(printed, head, turned):
            largest = max(shape.sheets, key=len)
            for depth in depths_of(largest, decimal):
                panels = panels_of(printed, head, shape._replace(sheets=[largest]), depth)
                if panels and depth <= MAX_HEADER_ROWS:
                    yield Lesson(turned=turned, header_rows=depth), panels[0]


@lru_cache(maxsize=64)
def _ranked(printed: Printed, head: int) -> list[tuple[bool, Proposal]]:
    found: list[tuple[Reading, Lesson, Panel]] = []
    for view, panel in _views(printed, head):
        frame = panel.frame
        sources = [s for s in panel.spots.values() if s.columns or s.kind or s in frame.sources]
        with np.errstate(all="ignore"):
            readings = [*readings_of(frame, sources, {}), read_dimensions(frame, sources, {})]
            found += [(one, view, panel) for one in (*readings, read_factors(frame, {})) if one]
    found.sort(key=lambda item: (bool(item[0].fault), item[1].turned - item[0].score))
    return [(not one.fault, _proposal(one, view, panel)) for one, view, panel in found]


def proposals(printed: Printed, head: int) -> list[Proposal]:
    sound = {repr(sorted(p.words)): p for ok, p in _ranked(printed, head) if ok}
    return list(sound.values())[:OFFERED]


def blank(printed: Printed, head: int, turned: bool | None = None) -> Lesson:
    """No roles, and the header as deep as in the likeliest reading."""
    ranked = sorted(_ranked(printed, head), key=lambda one: not one[0] and one[1].lesson.turned)
    views = (proposal.lesson for _, proposal in ranked)
    view = next((one for one in views if turned in (None, one.turned)), Lesson(turned=bool(turned)))
    return Lesson(turned=view.turned, header_rows=view.header_rows or 1)


def _proposal(reading: Reading, view: Lesson, panel: Panel) -> Proposal:
    roles, units = dict[str, str](), dict[str, str]()
    for source, said in reading.roles.items():
        role = "size" if said == "unit_name" else said
        if name := _spot_of(source, panel):
            roles[name] = role
            units |= {role: unit} if (unit := reading.units.get(source)) else {}
    return Proposal(view.changed(roles=roles, units=units), list(reading.described()))


def _spot_of(source: Source, panel: Panel) -> str:
    """All the factors or dimensions of a table are one source, for which the first stands."""
    for name, spot in panel.spots.items():
        if spot.key == source.key:
            return name
    first = source.columns[:1]
    return next((n for n, s in panel.spots.items() if first and first[0] in s.columns), "")


def from_recipe(printed: Printed, head: int, figures: Sequence[Figure]) -> Lesson:
    """The lesson that comes nearest to these figures, so that a click changes one thing only."""
    if not figures:
        return blank(printed, head)
    marked = roles_by_cell(figures)
    fits = [_fitted(view, panel, figures, marked) for view, panel in _views(printed, head)]
    lesson = max(fits, key=lambda fit: fit[0])[1] if fits else Lesson()
    typed = {}
    for role in set(TYPED) - set(lesson.roles.values()):
        values = {figure.fields.get(role, "") for figure in figures} - {NO_SERIES}
        unprinted = not any(role in f.labels or "unit_name" in f.labels for f in figures[:1])
        if len(values) == 1 and "" not in values and (unprinted or role not in ("series", "size")):
            typed[role] = re.sub("[{};|=]", " ", values.pop())[:60]
    return lesson.changed(units=units_read(figures), typed=typed)


def _fitted(
    view: Lesson, panel: Panel, figures: Sequence[Figure], marked: dict[tuple[int, ...], str]
) -> tuple[float, Lesson]:
    best: dict[str, tuple[float, str]] = {}
    covered = 0
    for name, source in panel.spots.items():
        if source.where == "title" or (source.kind and source.columns):
            role, share = _by_text(source, figures)
        else:
            cells = [marked.get(slot.place[:3], "") for slot in cells_of(source) if slot.text]
            role, times = next(iter(Counter(filter(None, cells)).most_common(1)), ("", 0))
            share = times / max(len(cells), 1)
            covered += times if source.where == "column" else 0
            # Then the number is a part of the cell, which is a spot of its own.
            share /= 2 if role in SPEEDS and not source.numeric else 1
        if role in ROLES and share > max(MIN_SHARE, best.get(role, (0, ""))[0]):
            best[role] = share, name
    gives = {role_of(figure) for figure in figures} & best.keys()
    fit = sum(share for share, _ in best.values()) + len(gives) - view.turned / 2
    fit += len(best) * min(covered / len(marked), 1)
    return fit, view.changed(roles={name: role for role, (_, name) in best.items()})


def _by_text(source: Source, figures: Sequence[Figure]) -> tuple[str, float]:
    """A title, or a part of a cell, may hold several labels. Its value tells which this is."""
    places, values = {s.place[:3] for s in source.slots}, set(source.printed)
    values |= {f"{number:g}" for number in source.numbers}
    for figure in figures[:: max(1, len(figures) // 20)]:
        for name, (_, place) in figure.labels.items():
            if place[:3] in places and figure.fields.get(name) in values:
                role = "size" if name == "unit_name" else name
                # A name is cleaned where it is read, so its whole column comes first.
                return role, MIN_SHARE + 0.01 if role == "size" and source.columns else 0.9
    return "", 0
