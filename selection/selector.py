"""One duty through every catalog, each by its own method."""

import math
from collections.abc import Iterator, Sequence

from gearcat.selection.answer import VERDICTS, Answer, Candidate, LeftOut
from gearcat.selection.candidates import add_particulars
from gearcat.selection.catalog.edition import Catalog, read_catalogs
from gearcat.selection.catalog.store import Database, EditionRows, Store
from gearcat.selection.catalog.units import same_series, size_order, window
from gearcat.selection.duty.keys import COMMON_KEYS
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import DutyError, NotServed, UnknownApplication, UnknownUnit
from gearcat.selection.machines.applications import name_list
from gearcat.selection.method import all_methods, duty_keys
from gearcat.selection.search import Outcome
from gearcat.selection.working import Working

DEFAULT_METHOD = "service_factor"
SPEED_WEIGHT = 4
"""In the ranking, 1 % off the speed counts as much as this many % of unused capacity."""
UNIT_KINDS = ("ratings", "life_ratings", "ratios", "properties")
COMMON = frozenset(key.name for key in COMMON_KEYS)


class Selector:
    """Answers duties from one open database, and keeps what it has read of it."""

    def __init__(self, db: Database) -> None:
        self._store = Store(db)
        self.editions = read_catalogs(self._store)

    def select(self, duty: Duty) -> Answer:
        answer = Answer(duty)
        catalogs = self.catalogs(duty.text("catalog"), duty.text("edition"))
        asked = [catalog.held for catalog in catalogs if not _declined(catalog, duty)]
        self._store.expect(asked, window(duty))
        refusals: list[NotServed] = []
        for catalog in catalogs:
            try:
                _add(answer, run_method(catalog, duty))
            except NotServed as refusal:
                answer.left_out.append(LeftOut(catalog.id, str(refusal)))
                refusals.append(refusal.with_traceback(None))
        if not answer.candidates:
            _require_known_unit(duty, catalogs, refusals)
            _require_known_application(duty, catalogs, refusals)
            answer.closest = min(answer.rejected, key=_shortfall, default=None)
        answer.candidates.sort(key=rank)
        self._add_particulars(answer.candidates, {catalog.id: catalog for catalog in catalogs})
        return answer

    def select_each(self, duties: Sequence[Duty]) -> Iterator[Answer]:
        """An answer for each, in turn. One that cannot be answered has its `error`."""
        for duty in duties:
            try:
                yield self.select(duty)
            except DutyError as error:
                yield Answer(duty, error=str(error))

    def _add_particulars(self, candidates: list[Candidate], catalogs: dict[str, Catalog]) -> None:
        sizes: dict[EditionRows, set[str]] = {}
        for found in candidates:
            sizes.setdefault(catalogs[found.catalog].held, set()).add(found.size)
        self._store.expect_sizes(sizes)
        for found in candidates:
            add_particulars(catalogs[found.catalog], found)

    def catalogs(self, names: str | None = None, edition: str | None = None) -> list[Catalog]:
        """The newest editions, or the ones asked for."""
        known = {catalog.id.casefold(): catalog.id for catalog in self.editions}
        asked = [name.strip() for name in (names or "").split(",") if name.strip()]
        for name in asked:
            if name.casefold() not in known:
                have = ", ".join(known.values()) or "none"
                raise DutyError(f"catalog: {name!r} is not in the database. It has {have}.")
        wanted = {name.casefold() for name in asked} or known.keys()
        own = [catalog for catalog in self.editions if catalog.id.casefold() in wanted]
        found = [c for c in own if (c.about.edition == edition if edition else c.about.newest)]
        if edition and not found:
            have = ", ".join(f"{c.id} {c.about.edition}" for c in own)
            raise DutyError(f"edition: there is no {edition!r}. The database has {have}.")
        return found


def _method_name(catalog: Catalog) -> str:
    return (catalog.about.method or DEFAULT_METHOD).replace("-", "_")


def _declined(catalog: Catalog, duty: Duty) -> str | None:
    name, methods = _method_name(catalog), all_methods()
    if name not in methods:
        return f"its recipe names the method {name!r}, which is not one of {', '.join(methods)}."
    declines = methods[name].declines
    return declines(duty) if declines else None


def run_method(catalog: Catalog, duty: Duty) -> list[Outcome]:
    if reason := _declined(catalog, duty):
        raise NotServed(reason)
    method = all_methods()[_method_name(catalog)]
    work = Working(catalog, duty, method.keys)
    if duty.phases and not method.weighs_phases:
        work.assume("the heaviest phase lasts all the time: this method has no equivalent load")
    for name in sorted(duty.given.keys() - COMMON - {key.name for key in method.keys}):
        if duty_keys()[name].demand and duty.given[name]:
            work.consult(f"This catalog's method does not check {name}.")
    outcomes = [outcome for outcome in method.select(work) if any(outcome)]
    if not outcomes:
        raise NotServed("it has no unit for this duty.")
    return outcomes


def _add(answer: Answer, outcomes: list[Outcome]) -> None:
    for found, rejected in outcomes:
        if found:
            found.smaller = rejected
            answer.candidates.append(found)
        elif rejected:
            answer.too_small.append(rejected)
        if rejected:
            answer.rejected.append(rejected)


def _require_known_unit(duty: Duty, catalogs: list[Catalog], refusals: list[NotServed]) -> None:
    if not catalogs or sum(isinstance(r, UnknownUnit) for r in refusals) < len(catalogs):
        return
    sizes = [s for c in catalogs for kind in UNIT_KINDS for s in c.outline(kind)]
    own = {s.size for s in sizes if same_series(duty.text("series") or "?", s.series)}
    known = sorted(own, key=size_order) or dict.fromkeys(s.series for s in sizes)
    where = catalogs[0].id if len(catalogs) == 1 else "the database"
    raise DutyError(
        f"{where} has no {duty.named_unit}. "
        f"The {'sizes' if own else 'series'} are {', '.join(known)}."
    )


def _require_known_application(
    duty: Duty, catalogs: list[Catalog], refusals: list[NotServed]
) -> None:
    text = duty.text("application") or ""
    unknown = [refusal for refusal in refusals if isinstance(refusal, UnknownApplication)]
    if (
        duty.from_list
        or not unknown
        or any(catalog.kept(name_list).match(text).names for catalog in catalogs)
    ):
        return
    nearest = dict.fromkeys(name for error in unknown for name in error.suggestions[:2])
    hint = f" Did you mean {' or '.join(map(repr, list(nearest)[:4]))}?" if nearest else ""
    raise DutyError(
        f"application: no catalog lists {text!r}.{hint} Search the lists with "
        "`gearcat applications WORD`, or give load_class or application_factor."
    )


def rank(found: Candidate) -> tuple[int, float]:
    """By verdict, then by fit: little unused capacity, and close to the speed."""
    unused = -math.log(found.usage) if found.usage else math.inf
    return VERDICTS.index(found.verdict), unused + SPEED_WEIGHT * abs(found.speed_error_pct) / 100


def _shortfall(found: Candidate) -> tuple[bool, float]:
    """A unit that misses the speed was not held against the load, so it comes last."""
    failed = [check for check in found.checks if check.ok is False and check.on_fail == "reject"]
    off_speed = any(check.name == "speed" for check in failed)
    return off_speed, max((check.usage or math.inf for check in failed), default=0)
