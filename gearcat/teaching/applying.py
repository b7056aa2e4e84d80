"""Reading a table as a lesson says. Of what it leaves unsaid, only the series is looked for."""

import re
from dataclasses import dataclass, field

import numpy as np

from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft.lookups import read_dimensions, read_factors
from gearcat.pipeline.transform.draft.reading import Pin, Pins, Reading, UnsureError
from gearcat.pipeline.transform.draft.roles import FIGURES, SPEEDS, role_of
from gearcat.pipeline.transform.draft.search import readings_of
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.draft.tables import Plan, plans_of
from gearcat.pipeline.transform.draft.unit_choice import likely_unit
from gearcat.pipeline.transform.recipe.sheet import Slot
from gearcat.pipeline.transform.words.meaning import Meaning
from gearcat.teaching.lesson import ROLES, Lesson, our_unit
from gearcat.teaching.open_catalog import Printed
from gearcat.teaching.spots import Panel, panels_of, shape_of

PLAIN_NUMBER = re.compile(r"(?![1-9]\d{0,2}[.,]\d{3}$)[0-9]{1,7}(?:[.,][0-9]+)?")
"""Not 1,400, which is one number here and another there."""
SETTLED_BY_PHYSICS = ("torque", "power", "output_power", "motor_kw", "dimension")
"""The drafter finds the units of these, and says where it overrules a printed one."""


@dataclass(slots=True)
class Outcome:
    panels: dict[int, Panel]
    plans: list[Plan] = field(default_factory=list)
    figures: list[list[Figure]] = field(default_factory=list)
    """Of each plan."""
    fault: str = ""
    """Why there are none."""

    @property
    def spots(self) -> dict[str, list[Source]]:
        found: dict[str, list[Source]] = {}
        for panel in self.panels.values():
            for name, source in panel.spots.items():
                found.setdefault(name, []).append(source)
        return found

    @property
    def remarks(self) -> list[str]:
        said = [remark for plan in self.plans for remark in plan.remarks]
        if any(
            rule.get("overrule_unit") for p in self.plans for rule in p.entry.get("columns", ())
        ):
            said.append("The table prints another unit than the one that is read. Check the units.")
        if self.plans and (lost := len(self.panels) - sum(len(p.readings) for p in self.plans)):
            said.append(
                f"{lost} of its {len(self.panels)} parts have other headings, and are not read."
            )
        return list(dict.fromkeys(said))


def apply_lesson(printed: Printed, head: int, lesson: Lesson) -> Outcome:
    shape = shape_of(printed, head, lesson.turned)
    outcome = Outcome(panels_of(printed, head, shape, lesson.header_rows))
    good, faults = {}, []
    for n, panel in outcome.panels.items():
        try:
            with np.errstate(all="ignore"):
                good[n] = [_reading(panel, lesson)]
        except UnsureError as why:
            faults.append(str(why))
    try:
        if not (shape and good):
            raise UnsureError(faults[0] if faults else "it has no rows under so deep a header")
        plans = plans_of(printed.book.grids[head], shape, good)
        outcome.figures = [printed.tables.tried(plan) for plan in plans]
        outcome.plans = plans
    except UnsureError as why:
        outcome.fault = str(why)
    return outcome


def _reading(panel: Panel, lesson: Lesson) -> Reading:
    pins = _pins(panel, lesson)
    roles = {pin.role for pin in pins.values()}
    sources = [*panel.spots.values(), *(s for s in pins if s.key[0] == "typed")]
    if not roles & FIGURES.keys():
        raise UnsureError("nothing is marked as a torque, a power or another figure")
    for source, pin in pins.items():
        if pin.role in FIGURES and (source.where != "column" or source.kind):
            raise UnsureError(f"{ROLES[pin.role].lower()} needs a column of figures")
        if pin.role and source.where == "header" and not source.specs and "factor" not in roles:
            raise UnsureError(f"{source.name} does not head columns that repeat")
    if "factor" in roles:
        reading = read_factors(panel.frame, pins)
    elif "dimension" in roles:
        reading = read_dimensions(panel.frame, [s for s in sources if s.specs or s.columns], pins)
    else:
        reading = _rating(panel, sources, pins)
    if not reading:
        raise UnsureError("its figures do not bear these roles out")
    if reading.fault:
        raise UnsureError(reading.fault)
    return reading


def _rating(panel: Panel, sources: list[Source], pins: Pins) -> Reading | None:
    unsaid = {source: Pin("") for source in sources if source.kind != "series"}
    found = readings_of(panel.frame, sources, unsaid | pins)
    for source, pin in pins.items():
        # The search tells these apart by itself, and here the user has.
        if found and pin.role in ("power", "motor_kw") and not found[0].of("service_factor"):
            found[0].roles[source] = pin.role
    unread = (source for source in sources if source not in pins and source.holds_figures)
    factors = [source for source in unread if role_of(source.meaning) == "service_factor"]
    if found and factors and found[0].of("torque") and not found[0].of("service_factor"):
        found[0].remarks.append(
            f"If {factors[0].name} is a service factor, mark it. The torques are then what the "
            "motors give, and no ratings."
        )
    return found[0] if found else None


def _pins(panel: Panel, lesson: Lesson) -> Pins:
    pins = {}
    for spot, role in lesson.roles.items():
        if source := panel.spots.get(spot):
            source = _number_in(panel, source) if role in (*SPEEDS, "motor_kw") else source
            pins[source] = Pin(role, lesson.units.get(role) or _unit(panel, source, role))
        elif role:
            raise UnsureError(f"it does not print the {ROLES[role].lower()} in the same place")
    for role, text in lesson.typed.items():
        pins = {source: pin for source, pin in pins.items() if pin.role != role}
        pins[_typed(panel, role, text)] = Pin(role, our_unit(role))
    return pins


def _number_in(panel: Panel, source: Source) -> Source:
    """Of a column such as `P1 = 4 kW`, the number is meant."""
    parts = [one for one in panel.spots.values() if one.kind and one.columns == source.columns]
    if source.where != "column" or source.numeric or not parts:
        return source
    if parts[1:]:
        raise UnsureError(f"{source.name} holds several numbers. Choose that part of the cell")
    return parts[0]


def _unit(panel: Panel, source: Source, role: str) -> str:
    if role == "efficiency":
        return "per cent" if source.median > 1.5 else ""
    if role in SETTLED_BY_PHYSICS or not our_unit(role):
        return ""
    return likely_unit(source, our_unit(role), panel.frame) or our_unit(role)


def _typed(panel: Panel, role: str, text: str) -> Source:
    frame, printed = panel.frame, text
    if role in frame.habits.number_fields:
        if not PLAIN_NUMBER.fullmatch(text) or not (number := float(text.replace(",", "."))):
            raise UnsureError(f"{text!r} is no plain number. Write it like 1400 or 0.75")
        text = f"{number:.10g}"
        printed = text.replace(".", frame.decimal)
    texts = [[printed] * len(frame.cases)] * len(frame.body)
    slot = Slot(printed, frame.grid.place._replace(row=-1))
    source = frame.plain_source(("typed", role), "title", texts, [slot], Meaning())
    source.specs = [{"set": text}]
    return source
