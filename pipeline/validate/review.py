"""Where rules and decisions meet: each figure gets its status, and each finding its state.

The rules run twice. On the figures as printed they give the findings that a repair answers. On
the repaired figures they give what is still open, which a shifted row may have hidden.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from gearcat.pipeline.base.notation import parse_number
from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.model.fields import in_key
from gearcat.pipeline.model.figures import ABSENT, Figure
from gearcat.pipeline.transform.recipe.labels import Habits
from gearcat.pipeline.validate.corrections.decisions import Decision
from gearcat.pipeline.validate.corrections.keys import Picker, guard, still_reads
from gearcat.pipeline.validate.corrections.repair import Matched, repaired
from gearcat.pipeline.validate.findings import Finding, to_finding
from gearcat.pipeline.validate.label_witnesses import unwitnessed

REPAIRS = ("correct", "move", "drop")
Check = Callable[[Sequence[Figure]], list[Doubt]]


@dataclass(slots=True)
class Review:
    figures: list[Figure]
    findings: list[Finding] = field(default_factory=list)
    carried: list[tuple[Decision, str]] = field(default_factory=list)
    """Each decision of an earlier edition, and whether it `carried`, was `fixed` or `lapsed`."""


def review(
    printed: list[Figure],
    read_doubts: Sequence[Doubt],
    before: list[Doubt],
    check: Check,
    own: Sequence[Decision],
    inherited: Sequence[Decision],
    habits: Habits,
    edition: str,
) -> Review:
    """`before` is what `check` says of the `printed` figures."""
    picker, read_doubts = Picker(printed), unwitnessed(read_doubts, printed)
    matched, carried, stale = _match(picker, own, inherited, read_doubts, habits)
    repairs = [item for item in matched if item.decision.action in REPAIRS]
    figures = repaired(printed, repairs, habits)
    ledger = Ledger(picker, matched, figures, edition)
    doubted = ledger.doubted()
    believed = [replace(f, status="suspect") if f.id in doubted else f for f in figures]
    after = check(believed) if repairs or doubted else before
    slight = [doubt for doubt in after if doubt.at_least]
    before, after = ([d for d in doubts if not d.at_least] for doubts in (before, after))
    for doubt in (*read_doubts, *before):
        ledger.add_if_repaired(doubt)
    for doubt in before:
        ledger.add_if_doubted(doubt, doubted)
    for doubt in (*filter(ledger.unrepaired, read_doubts), *after, *stale):
        ledger.add_standing(doubt)
    ledger.add_unprompted()
    ledger.note_floors()
    ledger.note_margins(slight)
    findings = sorted(ledger.findings.values(), key=lambda f: (f.page or 0, f.line or 0, f.id))
    return Review(figures, findings, carried)


def _match(
    picker: Picker,
    own: Sequence[Decision],
    inherited: Sequence[Decision],
    read_doubts: Sequence[Doubt],
    habits: Habits,
) -> tuple[list[Matched], list[tuple[Decision, str]], list[Doubt]]:
    subjects = {(doubt.table, doubt.subject) for doubt in read_doubts if not doubt.figures}
    matched, carried, stale = [], [], []
    for n, decision in enumerate((*inherited, *own)):
        figures = picker.pick(decision.table, decision.key)
        holds = bool(figures) and still_reads(figures, decision, habits.decimal)
        if decision.action == "accept" and not figures:
            holds = (decision.table, decision.key) in subjects or decision.printed == ""
        if holds:
            matched.append(Matched(decision, figures))
        fixed = not holds and _is_fixed(decision, figures, habits)
        if n < len(inherited):
            carried.append((decision, "carried" if holds else "fixed" if fixed else "lapsed"))
        elif not holds:
            stale.append(_stale(decision, figures, fixed))
    return matched, carried, stale


def _is_fixed(decision: Decision, figures: list[Figure], habits: Habits) -> bool:
    if decision.action != "correct" or len(figures) != 1:
        return False
    now = parse_number(figures[0].printed, habits.decimal)
    wanted = parse_number(decision.value, decision.decimal or habits.decimal)
    return bool(now and wanted and now.value == wanted.value)


def _stale(decision: Decision, figures: list[Figure], fixed: bool) -> Doubt:
    now = f"the source now reads {guard(figures)!r}" if figures else "no figure has this key"
    message = (
        f"{decision.where} ({decision.action}) is for {decision.printed!r} at {decision.key}, "
        f"but {now}. It was not applied. {'Remove' if fixed else 'Update or remove'} the line."
    )
    # Figures that were thought wrong, and now read otherwise, are not thereby right.
    unsafe = decision.action != "accept" and not fixed
    ids = tuple(figure.id for figure in figures if unsafe and figure.status != ABSENT)
    place = figures[0].place if figures else None
    return Doubt(
        "stale_correction", message, ids, table=decision.table, subject=decision.key, place=place
    )


class Ledger:
    """Turns doubts into findings, and marks the figures that an open one concerns."""

    def __init__(
        self, picker: Picker, matched: list[Matched], figures: list[Figure], edition: str
    ) -> None:
        self.picker, self.matched, self.edition = picker, matched, edition
        self.printed = {figure.id: figure for figure in picker.figures}
        self.current = {figure.id: figure for figure in figures}
        self.findings: dict[str, Finding] = {}
        self.answered: set[Decision] = set()
        self.explained: set[str] = set()
        self.explained_as_low: set[str] = set()
        self.too_low: dict[str, bool] = {}
        self.decided: dict[str, list[Decision]] = {}
        for item in matched:
            for figure in item.figures:
                self.decided.setdefault(figure.id, []).append(item.decision)

    def unrepaired(self, doubt: Doubt) -> bool:
        return not doubt.figures or not all(self._repairs(doubt, id_) for id_ in doubt.figures)

    def add_if_repaired(self, doubt: Doubt) -> None:
        if repairs := [d for id_ in doubt.figures for d in self._repairs(doubt, id_)]:
            self.answered.update(repairs)
            self._add(doubt, "corrected", repairs[-1])

    def doubted(self) -> set[str]:
        """Figures that a decision makes suspect. They are no evidence for or against others."""
        return {
            id_
            for id_ in self.decided
            if any(self._decisions(id_, "doubt"))
            and not any(self._decisions(id_, "correct", "accept"))
            and self.printed[id_].status != ABSENT
        }

    def add_if_doubted(self, doubt: Doubt, doubted: set[str]) -> None:
        """A decision that doubts the same figures is an answer to the rule, not a second fault."""
        ids = tuple(id_ for id_ in doubt.figures if id_ in doubted)
        if ids and not any(self._repairs(doubt, id_) for id_ in doubt.figures):
            self.explained.update(ids)
            self.explained_as_low.update(ids if doubt.too_low else ())
            self._add(replace(doubt, figures=ids), "open", next(self._decisions(ids[0], "doubt")))

    def add_standing(self, doubt: Doubt) -> None:
        if accepted := self._acceptance(doubt):
            self._add(doubt, "accepted", accepted)
            return
        if not doubt.field and doubt.figures and all(map(self._has_new_value, doubt.figures)):
            # The decision stands, since someone gave a reason for it, but it may be a slip.
            message = f"The corrected value is doubtful too. {doubt.message}"
            self._add(replace(doubt, rule="doubtful_correction", message=message), "open")
            for figure in filter(None, map(self.current.get, doubt.figures)):
                figure.notes = tuple(dict.fromkeys((*figure.notes, "doubtful_correction")))
                figure.reason = f"{figure.reason} {message}"
            return
        if doubt.rule != "doubted" or not self.explained.issuperset(doubt.figures):
            self._add(doubt, "open")
        for figure in (self.current[id_] for id_ in doubt.figures if id_ in self.current):
            describes = doubt.field and not in_key(doubt.field, figure.fields)
            if not describes:
                self.too_low[figure.id] = self.too_low.get(figure.id, True) and doubt.too_low
            if describes:
                figure.label_status = "suspect"
            elif figure.status in ("printed", "corrected"):
                figure.status = "suspect"
            elif figure.status == ABSENT and not figure.printed and len(doubt.figures) == 1:
                figure.status = "unreadable"
            figure.reason = f"{figure.reason} {doubt.message}".strip()

    def add_unprompted(self) -> None:
        """Decisions that no rule asked for are findings too, so that none is silent."""
        for item in self.matched:
            decision = item.decision
            ids = tuple(f.id for f in item.figures if f.status != ABSENT or len(item.figures) == 1)
            if decision.action == "doubt":
                left = tuple(id_ for id_ in ids if not self._has_new_value(id_))
                # A decision gives no direction. A rule that doubts every one of its figures does.
                low = self.explained_as_low.issuperset(left)
                if left:
                    self.add_standing(Doubt("doubted", decision.reason, left, too_low=low))
            elif ids and decision.action in REPAIRS and decision not in self.answered:
                self._add(Doubt("correction", decision.reason, ids), "corrected", decision)

    def note_floors(self) -> None:
        """A capacity that is doubted only for being too low can be relied on as printed."""
        for figure in (self.current[id_] for id_, low in self.too_low.items() if low):
            if figure.status == "suspect":
                figure.notes = (*figure.notes, "too_low")

    def note_margins(self, slight: Sequence[Doubt]) -> None:
        """A figure that someone has accepted or corrected is relied on in full."""
        for doubt in slight:
            for id_ in doubt.figures:
                if not any(self._decisions(id_, "accept", "correct")):
                    self.current[id_].at_least = doubt.at_least

    def _decisions(self, id_: str, *actions: str) -> Iterator[Decision]:
        return (d for d in self.decided.get(id_, ()) if d.action in actions)

    def _has_new_value(self, id_: str) -> bool:
        return any(self._decisions(id_, "correct"))

    def _repairs(self, doubt: Doubt, id_: str) -> list[Decision]:
        return list(self._decisions(id_, *(("move", "drop") if doubt.field else REPAIRS)))

    def _acceptance(self, doubt: Doubt) -> Decision | None:
        if not doubt.figures:
            about = ("accept", doubt.table, doubt.subject)
            decisions = (item.decision for item in self.matched if not item.figures)
            return next((d for d in decisions if (d.action, d.table, d.key) == about), None)
        accepts = [next(self._decisions(id_, "accept"), None) for id_ in doubt.figures]
        return accepts[0] if all(accepts) else None

    def _add(self, doubt: Doubt, state: str, decision: Decision | None = None) -> None:
        said = ""
        if decision:
            said = f"{decision.action} {decision.value}".strip() + f": {decision.reason}"
            said += f" ({decision.by})" if decision.by else ""
        figures = [self.printed[id_] for id_ in doubt.figures]
        finding = to_finding(doubt, figures, self.picker, self.edition, state, said)
        self.findings[finding.id] = finding
