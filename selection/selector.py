"""One duty through every catalog, each by its own method."""

import importlib
import pkgutil
from collections.abc import Iterator, Sequence
from functools import cache

from gearcat.selection import methods
from gearcat.selection.answer import Answer, Candidate, LeftOut
from gearcat.selection.builds import TRAITS
from gearcat.selection.catalog.edition import Catalog, read_catalogs
from gearcat.selection.catalog.shortlist import Shortlist, Shortlister, Speeds
from gearcat.selection.catalog.store import Database, EditionRows, Store
from gearcat.selection.catalog.units import same_series, size_order
from gearcat.selection.duty.keys import Range
from gearcat.selection.duty.model import Duty
from gearcat.selection.errors import (
    DutyError,
    NotServed,
    UnknownApplication,
    UnknownUnit,
    UnlistedMachine,
)
from gearcat.selection.machines.applications import name_list
from gearcat.selection.method import Method
from gearcat.selection.particulars import add_particulars
from gearcat.selection.ranking import closest, ranked
from gearcat.selection.search import Outcome
from gearcat.selection.unchecked import checked_ranges
from gearcat.selection.working import Working

DEFAULT_METHOD = "service_factor"
DUTIES_A_QUERY = 2000
"""A longer list is shortlisted in parts of this many, so that memory stays flat."""


class Selector:
    """Answers duties from one open database, and keeps what it has read of it."""

    def __init__(self, db: Database, shortlists: Database | None = None) -> None:
        """`shortlists` may answer the queries that need only the table of rated speeds."""
        all_methods()  # Before the first query, which may have to wait for the database to open.
        self._store, self._shortlister = Store(db), Shortlister(shortlists or db)
        self.editions = read_catalogs(self._store)

    def select(self, duty: Duty) -> Answer:
        return self._answer(duty, next(self.shortlists([duty])))

    def select_each(self, duties: Sequence[Duty]) -> Iterator[Answer]:
        """An answer for each, in turn."""
        for start in range(0, len(duties), DUTIES_A_QUERY):
            some = duties[start : start + DUTIES_A_QUERY]
            yield from map(self.select_from, some, self.shortlists(some))

    def select_from(self, duty: Duty, shortlist: Shortlist) -> Answer:
        """One of several duties. If it cannot be answered, it has its `error`."""
        try:
            return self._answer(duty, shortlist)
        except DutyError as error:
            return Answer(duty, error=str(error))

    def shortlists(self, duties: Sequence[Duty]) -> Iterator[Shortlist]:
        """One for each duty, all from one query."""
        named = {n.strip().casefold() for d in duties for n in (d.text("catalog") or "").split(",")}
        catalogs = {c.id for c in self.editions if "" in named or c.id.casefold() in named}
        speeds = [
            Speeds(d.input_rpm, d.output_rpm, d.speed_tolerance_pct, "size" in d.given)
            for d in duties
        ]
        return self._shortlister.each(speeds, catalogs)

    def _answer(self, duty: Duty, shortlist: Shortlist) -> Answer:
        answer = Answer(duty)
        catalogs = self.catalogs(duty.text("catalog"), duty.text("edition"))
        declined = {catalog: _declined(catalog, duty) for catalog in catalogs}
        asked = [c.held for c in catalogs if not declined[c]]
        self._store.expect(
            asked, [held for held in asked if held.key in shortlist], self._shortlister.window
        )
        refusals: list[NotServed] = []
        for catalog in catalogs:
            try:
                if reason := declined[catalog]:
                    raise NotServed(reason)
                _add(answer, _run_method(catalog, duty, shortlist))
            except NotServed as refusal:
                answer.left_out.append(LeftOut(catalog.id, str(refusal)))
                refusals.append(refusal.with_traceback(None))
        if not answer.candidates:
            _require_known_unit(duty, catalogs, refusals)
            _require_known_application(duty, catalogs, refusals)
            answer.closest = closest(duty, answer.rejected)
        self._add_particulars(duty, answer.candidates, {c.id: c for c in catalogs})
        answer.candidates = ranked(answer.candidates)
        return answer

    def _add_particulars(
        self, duty: Duty, candidates: list[Candidate], catalogs: dict[str, Catalog]
    ) -> None:
        sizes: dict[EditionRows, set[str]] = {}
        for found in candidates:
            sizes.setdefault(catalogs[found.catalog].held, set()).add(found.size)
        self._store.expect_sizes(sizes)
        for found in candidates:
            add_particulars(catalogs[found.catalog], duty, found)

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


@cache
def all_methods() -> dict[str, Method]:
    names = sorted(module.name for module in pkgutil.iter_modules(methods.__path__))
    modules = {name: importlib.import_module(f"{methods.__name__}.{name}") for name in names}
    return {name: module.METHOD for name, module in modules.items() if hasattr(module, "METHOD")}


def _method_name(catalog: Catalog) -> str:
    return (catalog.about.method or DEFAULT_METHOD).replace("-", "_")


def _declined(catalog: Catalog, duty: Duty) -> str | None:
    name, known = _method_name(catalog), all_methods()
    if name not in known:
        return f"its recipe names the method {name!r}, which is not one of {', '.join(known)}."
    declines = known[name].declines
    return declines(duty) if declines else None


def _ranges(catalog: Catalog) -> dict[str, Range]:
    return checked_ranges(catalog, all_methods()[_method_name(catalog)].checks)


def _run_method(catalog: Catalog, duty: Duty, shortlist: Shortlist) -> list[Outcome]:
    method = all_methods()[_method_name(catalog)]
    work = Working(catalog, duty, catalog.kept(_ranges), shortlist.get(catalog.held.key, ()))
    if duty.phases and not method.weighs_phases:
        work.assume("the heaviest phase lasts all the time: this method has no equivalent load")
    outcomes = [outcome for outcome in method.select(work) if any(outcome)]
    if not outcomes:
        asked = " and ".join(f"{t} = {duty.given[t]}" for t in TRAITS if t in duty.given)
        raise NotServed(f"it has no unit {f'with {asked} ' * bool(asked)}for this duty.")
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
    sizes = [s for c in catalogs for s in c.outline()]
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
    raise UnlistedMachine(
        f"application: no catalog lists {text!r}.{hint} Search the lists with "
        "`gearcat applications WORD`, or give load_class or application_factor."
    )
