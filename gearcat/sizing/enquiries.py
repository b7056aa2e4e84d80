"""A request for quotation: for each maker, its units with their duties and open questions."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from gearcat.database import connect
from gearcat.pipeline.base.errors import InputError
from gearcat.pipeline.base.files import write_atomic
from gearcat.selection.answer import Answer, Candidate
from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.model import Duty
from gearcat.sizing import duty_words
from gearcat.sizing.verdicts import sentence
from gearcat.sql import stored_query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from gearcat.sizing.answered_lists import AnsweredRow

ANY_MAKER = "Any maker"
TO_THE_USER = re.compile(r"(?<=\. )(?:Give|Name|Size|Tell|Search|Run|Say) .*")
"""What a reason tells gearcat's user to do means nothing to a maker."""
ASIDE = re.compile(r"\. Others: .*| \(give [^()]*\)")
NOT_CHECKED = re.compile(r"(\w+) = .* is not checked: ")
COOLING = re.compile(r"It (?:may need|needs) cooling")
DRAFT = "The recipe is a draft"
FILTERS = ("catalog", "edition", "series", "size")
NO_UNIT = "We found no unit for this duty in the catalogs that we hold. What do you propose?"


class EnquiryItem(NamedTuple):
    number: int
    """Counted through the whole enquiry, so a drive has the same number with every maker."""
    tag: str
    quantity: int
    remarks: str
    duty: Duty
    unit: Candidate | None
    outline: list[tuple[str, str]]
    """The catalog's table of the unit's dimensions, by its name, if it has one."""

    @property
    def particulars(self) -> list[tuple[str, str]]:
        return list(_particulars(self.unit)) if self.unit else []

    @property
    def performance(self) -> list[tuple[str, str]]:
        if not (unit := self.unit):
            return []
        pairs = [("Runs at", f"{number(unit.output_rpm)} rpm")]
        if unit.rated_torque_nm and unit.service_factor:
            pairs.append(("Rated torque", f"{number(unit.rated_torque_nm)} Nm"))
            pairs.append(("Service factor", f"{unit.service_factor:.2f}"))
        return pairs

    @property
    def conditions(self) -> list[tuple[str, str]]:
        return list(duty_words.further_rows(self.duty, FILTERS))

    @property
    def assumed(self) -> list[str]:
        own = self.unit.assumptions if self.unit else self.duty.assumptions
        news = (text for text in own if text.partition(" = ")[0] not in self.duty.given)
        return duty_words.each(ASIDE.sub("", text) for text in news)

    @property
    def questions(self) -> list[str]:
        return list(dict.fromkeys(_questions(self.duty, self.unit)))


@dataclass(slots=True)
class Enquiry:
    makers: dict[str, list[EnquiryItem]] = field(default_factory=dict)
    """By name, and last the drives without a unit, under ANY_MAKER."""
    left_out: list[tuple[str, str]] = field(default_factory=list)
    """The rows that could not be read, each with its error."""

    def html(self) -> str:
        from gearcat.output.html import templates

        template = templates().get_template("enquiry.html")
        return template.render(enquiry=self, words=duty_words, filters=FILTERS)

    def xlsx(self) -> bytes:
        from gearcat.sizing.enquiry_workbook import enquiry_workbook

        return enquiry_workbook(self)

    def write(self, path: str | os.PathLike[str]) -> None:
        path = Path(path)
        if path.suffix.lower() not in (".xlsx", ".html", ".htm"):
            raise InputError(f"{path}: cannot tell the format. End its name in .xlsx or .html.")
        write_atomic(path, self.xlsx() if path.suffix.lower() == ".xlsx" else self.html().encode())


def enquiry(root: Path, drives: "Iterable[Answer | AnsweredRow]", every: bool = False) -> Enquiry:
    """A drive goes to the maker of its best unit, or with `every`, to each that has one."""
    made = Enquiry()
    with connect(root) as db:
        outline = cache(partial(_outline, db))
        for place, drive in enumerate(drives, start=1):
            answer, row = (drive, None) if isinstance(drive, Answer) else (drive.answer, drive)
            if not answer or answer.error:
                name = f"Row {row.number} {row.name}".strip() if row else f"Duty {place}"
                made.left_out.append((name, duty_words.worded(drive.error or "")))
                continue
            beside = (row.name, row.quantity, row.remarks) if row else (answer.duty.name, 1, "")
            tag, quantity, remarks = beside[0], 1 if beside[1] is None else beside[1], beside[2]
            for maker, unit in _offers(answer, every).items():
                lengths = outline(_which(unit, answer.duty)) if unit else []
                item = EnquiryItem(place, tag, quantity, remarks, answer.duty, unit, lengths)
                made.makers.setdefault(maker, []).append(item)
    order = sorted(made.makers, key=lambda maker: (maker == ANY_MAKER, maker.casefold()))
    made.makers = {maker: made.makers[maker] for maker in order}
    return made


def _offers(answer: Answer, every: bool) -> dict[str, Candidate | None]:
    offers: dict[str, Candidate | None] = {}
    for found in answer.candidates[: None if every else 1]:
        offers.setdefault(found.source.maker or found.catalog, found)
    return offers or {ANY_MAKER: None}


def _particulars(unit: Candidate) -> Iterator[tuple[str, str]]:
    for name, value, form in (
        ("Input shaft", unit.input_shaft_mm, "Ø {} mm"),
        ("Output shaft", unit.output_shaft_mm, "Ø {} mm"),
        ("Weight", unit.weight_kg, "{} kg"),
        ("Oil", unit.oil_l, "{} l"),
    ):
        if value is not None:
            yield name, form.format(number(value))


def _which(unit: Candidate, duty: Duty) -> tuple[tuple[str, object], ...]:
    names = ("catalog", "edition", "series", "size", "variant")
    further = {"ratio": unit.ratio or unit.actual_ratio, "fixing": duty.text("fixing") or "foot"}
    return *((name, getattr(unit, name)) for name in names), *further.items()


def _outline(
    db: "DuckDBPyConnection", which: Iterable[tuple[str, object]]
) -> list[tuple[str, str]]:
    """By the symbols of the maker's own drawing."""
    rows = db.execute(stored_query("unit_dimensions"), dict(which)).fetchall()
    lengths = ", ".join(f"{name}\u00a0{value:g}" for _, name, value in rows)
    return [(f"Table “{rows[0][0]}”, in mm", lengths)] if rows else []


def _questions(duty: Duty, unit: Candidate | None) -> Iterator[str]:
    for doubt in duty.doubts:
        yield f"{_to_the_maker(doubt).replace('The list', 'Our list', 1)} Does that matter?"
    if not unit:
        yield NO_UNIT
        return
    silent = [found[1] for text in unit.reasons if (found := NOT_CHECKED.match(text))]
    if asked := [name for name in silent if name in duty.given]:
        settings = (
            f"{duty_words.label(name)}: {duty_words.setting_words(name, duty.given[name])}"
            for name in asked
        )
        yield f"The catalog does not let us check: {'; '.join(settings)}. Does the unit suit?"
    for reason, text in zip(unit.reasons, duty_words.reasons(unit), strict=True):
        if COOLING.match(reason):
            yield f"{sentence(text)} Which cooling do you offer, or which size does without?"
        elif reason.startswith(DRAFT):
            yield "A program read its ratings, and nobody has checked them. Are they right?"
        elif reason not in duty.doubts and not (asked and NOT_CHECKED.match(reason)):
            yield f"{_to_the_maker(text)} Can you confirm the unit?"
    if parts := ", ".join(duty_words.worded(part) for part in unit.open_parts):
        yield f"The designation leaves open: {parts}. What do you advise?"
    if not list(_particulars(unit)):
        yield "What are its shaft diameters and its weight?"


def _to_the_maker(reason: str) -> str:
    text = TO_THE_USER.sub("", sentence(duty_words.worded(reason))).strip()
    return duty_words.capital(re.sub(r"\bask the maker\b", "we ask you", text))
