"""One table on the Teach page: the lesson so far, drawn over it, and what that reads."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gearcat import InputError
from gearcat.evidence.excerpts import unchanged_source
from gearcat.evidence.page_pictures import PagePicture, page_picture, row_degrees
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.writing import reasons_in
from gearcat.teaching import proposals, results
from gearcat.teaching.applying import Outcome, apply_lesson
from gearcat.teaching.lesson import QUESTIONS, Lesson, our_unit
from gearcat.teaching.open_catalog import OpenCatalog
from gearcat.teaching.spots import cells_of
from gearcat.web.overlay import Drawing, Mark, Rect


class Spot(NamedTuple):
    name: str
    words: str
    role: str
    is_title: bool
    rects: list[Rect]
    """None for a line above the table, or a part of a cell. Those are listed in words."""


def table_picture(opened: OpenCatalog, index: int) -> PagePicture | None:
    table = opened.grid(index).table
    placed = [cell for cell in table.cells if cell.box]
    if table.line or not (table.page and placed):
        return None
    path = unchanged_source(opened.edition, table.file)
    return page_picture(path, table.page, row_degrees(placed))


@dataclass
class LessonView:
    opened: OpenCatalog
    index: int
    unsaved: Lesson | None = None
    ask: str = ""
    """The kind of table whose QUESTIONS are being asked."""
    at: int = 0
    no_picture: str = ""

    @property
    def head(self) -> int:
        return self.opened.printed.head_of[self.opened.grid(self.index).index]

    @property
    def question(self) -> str:
        return "".join(QUESTIONS.get(self.ask, ())[self.at : self.at + 1])

    @property
    def lesson(self) -> Lesson:
        return self.unsaved or self._saved_lesson

    @cached_property
    def _saved_lesson(self) -> Lesson:
        return proposals.from_recipe(self.opened.printed, self.head, self._saved_figures)

    @property
    def _saved_figures(self) -> list[Figure]:
        parts = sorted(self.opened.printed.tables.parts[self.head])
        return [figure for part in parts for figure in self.opened.figures[part]]

    def act(self, verb: str, what: str, value: str) -> None:
        """Call it before anything is shown."""
        printed = self.opened.printed
        if verb == "ask":
            self.unsaved, self.ask, self.at = proposals.blank(printed, self.head), what, 0
        elif verb == "answer" and self.question:
            self.unsaved = self.lesson.with_role(what, self._answer(what)) if what else self.lesson
            self.at += 1
        elif verb == "stop":
            self.ask = ""
        elif verb == "role":
            self.unsaved = self.lesson.with_role(what, value)
        elif verb == "unit":
            self.unsaved = self.lesson.changed(units=self.lesson.units | {what: value})
        elif verb == "type":
            typed = self.lesson.typed | {what: " ".join(value.split())}
            self.unsaved = self.lesson.changed(typed={k: v for k, v in typed.items() if v})
        elif verb == "header":
            self.unsaved, self.at = Lesson(turned=self.lesson.turned).changed(header_rows=value), 0
        elif verb == "turn":
            self.unsaved, self.at = proposals.blank(printed, self.head, value == "rows"), 0
        elif verb == "alone":
            self.unsaved = self.lesson.changed(alone=value == "true")
        elif verb == "take":
            offered = {str(n): one.lesson for n, one in enumerate(self.proposals)}
            self.unsaved, self.ask = offered.get(what, self.unsaved), ""

    def _answer(self, spot: str) -> str:
        """One question asks for the power, and the column's heading says at which shaft."""
        if self.question != "power":
            return self.question
        sources = apply_lesson(self.opened.printed, self.head, self.lesson).spots.get(spot, ())
        at_output = any(one.meaning.tags & {"input", "output"} == {"output"} for one in sources)
        return "output_power" if at_output else "power"

    @cached_property
    def outcome(self) -> Outcome:
        return apply_lesson(self.opened.printed, self.head, self.lesson)

    @cached_property
    def figures(self) -> list[Figure]:
        """Those of the part that is shown."""
        every = (f for own in self.outcome.figures for f in own) if self.unsaved else None
        return [f for f in every or self._saved_figures if f.place.grid == self.index]

    @cached_property
    def rows(self) -> list[results.Row]:
        return results.rows_of(self.figures)

    @property
    def remarks(self) -> list[str]:
        if not self.unsaved:
            return []
        before, now = len(self.opened.figures[self.index]), len(self.figures)
        loss = f"The recipe reads {before} figures from this table now, and this reads {now}."
        return [*self.outcome.remarks, *[loss] * (now < before)]

    @property
    def proposals(self) -> list[proposals.Proposal]:
        return proposals.proposals(self.opened.printed, self.head)

    @property
    def why_left_out(self) -> str:
        said = (account.reason for account in self.opened.accounts[self.index])
        place = str(self.opened.grid(self.index).place)
        return next(filter(None, said), "") or reasons_in(self.opened.text).get(place, "")

    @cached_property
    def drawing(self) -> Drawing:
        picture = None
        try:
            picture = table_picture(self.opened, self.index)
        except InputError as error:
            self.no_picture = str(error)
        return Drawing(self.opened.grid(self.index).table, picture.view if picture else None)

    @cached_property
    def spots(self) -> list[Spot]:
        """Columns first, so that a title among their rows lies on top of them."""
        spots, covered = [], set[tuple[int, int]]()
        found = self.outcome.spots.items()
        cells = self.opened.grid(self.index).table.cells
        # A cell that spans several columns is none's own, and would lie over them all.
        shared = {
            (c.row, c.col) for c in cells if (c.rowspan if self.lesson.turned else c.colspan) > 1
        }
        for name, sources in sorted(found, key=lambda item: item[1][0].where != "column"):
            first, places = sources[0], self._places(sources)
            if first.where == "column" and not first.kind:
                heads = (slot.place for s in sources for c in s.columns for slot in c.title[-1:])
                places |= {head[1:3] for head in heads if head.grid == self.index}
                places -= shared
            elif first.where == "column" or (first.where == "title" and places & covered):
                places = set()
            elif not first.specs:
                places = self._row_handles(places)
            covered |= places if first.where != "column" else set()
            rects = self.drawing.rects(places)
            spots.append(
                Spot(name, _words(first), self._role(name, first), first.where == "title", rects)
            )
        return spots

    def _row_handles(self, places: set[tuple[int, int]]) -> set[tuple[int, int]]:
        """A heading belongs to its column, unless the table is one of factors."""
        return places if "factor" in self.lesson.roles.values() else set()

    def _places(self, sources: list[Source]) -> set[tuple[int, int]]:
        places = (slot.place for source in sources for slot in cells_of(source))
        return {(p.row, p.col) for p in places if p.grid == self.index and p.row >= 0}

    def _role(self, name: str, source: Source) -> str:
        found = any(r.of("series") is source for p in self.outcome.plans for r in p.readings)
        return self.lesson.roles.get(name, "series" if found and self.unsaved else "")

    @cached_property
    def marks(self) -> list[Mark]:
        """From the figures where there are any, since they show what is really read."""
        cells = results.roles_by_cell(self.figures).items()
        roles = {(row, col): role for (grid, row, col), role in cells if grid == self.index}
        if not roles:
            for name, sources in self.outcome.spots.items():
                if role := self.lesson.roles.get(name):
                    roles |= dict.fromkeys(self._places(sources), role)
        return self.drawing.marks(roles)

    @property
    def units(self) -> dict[str, str]:
        """For each role that has one."""
        found = {
            role: unit
            for plan in self.outcome.plans
            for reading in plan.readings
            for source, role in reading.roles.items()
            if (unit := reading.units.get(source))
        }
        return found | self.lesson.units | results.units_read(self.figures)

    def unit_of(self, role: str) -> str:
        return self.units.get(role) or our_unit(role) or "-"


def _words(source: Source) -> str:
    if source.where == "column" and not source.kind:
        return source.name.removeprefix("the ")
    if source.where == "header":
        return f"row {' '.join(source.printed[:3] if source.specs else _texts(source))} …"
    text, value = source.slots[0].words, "".join(source.printed[:1])
    return repr(text) if text == value else f"{value} in {text[:36] + '…' * (len(text) > 36)!r}"


def _texts(source: Source) -> list[str]:
    return [slot.words[:14] for slot in source.slots[:3]]
