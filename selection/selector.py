"""One duty through every catalog, each by its own method."""

import math

from selection.answer import VERDICTS, Answer, Candidate, LeftOut
from selection.candidates import add_particulars
from selection.catalog import Catalog, read_catalogs
from selection.duty import Duty
from selection.errors import DutyError, NotServed, UnknownApplication
from selection.keys import COMMON_KEYS
from selection.method import Method, all_methods, duty_keys
from selection.search import Outcome
from selection.service import name_list
from selection.store import Database, Store
from selection.units import ratio_window
from selection.working import Working

DEFAULT_METHOD = "service_factor"
SPEED_WEIGHT = 4
"""In the ranking, 1 % off the speed counts as much as this many % of unused capacity."""
COMMON = frozenset(key.name for key in COMMON_KEYS)


class Selector:
    """Answers duties from one open database, and keeps what it has read of it."""

    def __init__(self, db: Database) -> None:
        self._store = Store(db)
        self.editions = read_catalogs(self._store)

    def select(self, duty: Duty) -> Answer:
        answer = Answer(duty)
        catalogs = self.catalogs(duty.text("catalog"), duty.text("edition"))
        self._store.expect([catalog.shelf for catalog in catalogs], ratio_window(duty))
        unknown: list[UnknownApplication] = []
        for catalog in catalogs:
            try:
                outcomes = run_method(catalog, duty)
            except NotServed as error:
                answer.left_out.append(LeftOut(catalog.id, str(error)))
                unknown += [error] if isinstance(error, UnknownApplication) else []
                continue
            for found, rejected in outcomes:
                if found:
                    add_particulars(catalog, found)
                    found.smaller = rejected
                    answer.candidates.append(found)
                elif rejected:
                    answer.too_small.append(rejected)
                if rejected:
                    answer.rejected.append(rejected)
        if (
            unknown
            and not answer.candidates
            and not any(_lists(catalog, duty) for catalog in catalogs)
        ):
            raise DutyError(_ask_for_application(duty, unknown))
        answer.candidates.sort(key=rank)
        if not answer.candidates:
            answer.closest = min(answer.rejected, key=_shortfall, default=None)
        return answer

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


def method_of(catalog: Catalog) -> Method:
    name = (catalog.about.method or DEFAULT_METHOD).replace("-", "_")
    if name not in all_methods():
        raise NotServed(
            f"its recipe names the method {name!r}, which is not one of {', '.join(all_methods())}."
        )
    return all_methods()[name]


def run_method(catalog: Catalog, duty: Duty) -> list[Outcome]:
    method = method_of(catalog)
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


def _lists(catalog: Catalog, duty: Duty) -> bool:
    return bool(catalog.kept(name_list).match(duty.text("application") or ""))


def _ask_for_application(duty: Duty, unknown: list[UnknownApplication]) -> str:
    nearest = dict.fromkeys(name for error in unknown for name in error.suggestions[:2])
    hint = f" Did you mean {' or '.join(map(repr, list(nearest)[:4]))}?" if nearest else ""
    return (
        f"application: no catalog lists {duty.text('application')!r}.{hint} Search the lists with "
        "`gearcat applications WORD`, or give load_class or application_factor."
    )


def rank(found: Candidate) -> tuple[int, float]:
    """By verdict, then by fit: little unused capacity, and close to the speed."""
    unused = -math.log(found.usage) if found.usage else math.inf
    return VERDICTS.index(found.verdict), unused + SPEED_WEIGHT * abs(found.speed_error_pct) / 100


def _shortfall(found: Candidate) -> float:
    return max((check.usage or math.inf for check in found.checks if check.ok is False), default=0)
