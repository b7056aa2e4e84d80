"""The saved duties, answered by two editions of one catalog."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError
from gearcat.selection.selector import Selector
from gearcat.sizing.saved_duties import read_saved
from gearcat.sizing.select import with_selector
from gearcat.sizing.verdicts import failure, sentence, unit_name, why_nothing


class Outcome(NamedTuple):
    verdict: str
    """A candidate's verdict. Or `fails` for a named unit, `nothing_fits`, or `no_answer`."""
    unit: str | None = None
    series: str | None = None
    size: str | None = None
    ratio: float | None = None
    why: str = ""

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.unit, self.verdict.replace("_", " "))))


class DutyEffect(NamedTuple):
    duty: str
    installed: bool
    """Whether the duty names its unit."""
    old: Outcome
    new: Outcome

    @property
    def differs(self) -> bool:
        return (self.old.unit, self.old.verdict) != (self.new.unit, self.new.verdict)

    @property
    def overloaded(self) -> bool:
        """Whether an installed unit no longer carries its load."""
        return self.installed and self.new.verdict == "fails" != self.old.verdict

    def to_dict(self) -> dict[str, Any]:
        sides = {"old": self.old._asdict(), "new": self.new._asdict()}
        return self._asdict() | sides | {"overloaded": self.overloaded}


def duty_effects(
    root: Path, catalog: str, old: str, new: str
) -> tuple[list[DutyEffect], list[str]]:
    """The duties that either edition can answer, and what was wrong with those not read."""
    saved = list(read_saved(root))
    problems = [f"Not checked: {one.error}" for one in saved if one.error]
    duties = [(one.name, one.duty) for one in saved if one.duty and _admits(one.duty, catalog)]

    def answer_all(selector: Selector) -> Iterator[DutyEffect]:
        for name, duty in duties:
            was, now = (
                _outcome(selector, duty.replace(catalog=catalog, edition=edition))
                for edition in (old, new)
            )
            if not was.verdict == now.verdict == "no_answer":
                yield DutyEffect(name, bool(duty.text("size")), was, now)

    effects = with_selector(root, lambda selector: list(answer_all(selector)))
    return sorted(effects, key=lambda e: (not e.overloaded, not e.installed)), problems


def _admits(duty: Duty, catalog: str) -> bool:
    names = (duty.text("catalog") or catalog).split(",")
    return catalog.casefold() in (name.strip().casefold() for name in names)


def _outcome(selector: Selector, duty: Duty) -> Outcome:
    try:
        answer = selector.select(duty)
    except DutyError as error:
        return Outcome("no_answer", why=str(error))
    found = answer.best or (answer.closest if duty.text("size") else None)
    if not found:
        return Outcome("nothing_fits" if answer.closest else "no_answer", why=why_nothing(answer))
    smaller = [failure(found.smaller, "next smaller")] if found.smaller else []
    why = " ".join([*smaller, *map(sentence, found.reasons)])
    return Outcome(found.verdict, unit_name(found), found.series, found.size, found.ratio, why)
