"""The service factor of a duty in a catalog: given, by application, or by load class."""

from collections.abc import Mapping

from selection.catalog import Catalog
from selection.errors import UnknownApplication
from selection.factors import Rule, look_up
from selection.figures import Figure, Value, number
from selection.keys import LOAD_CLASSES
from selection.matching import Name, NameList, suits_power
from selection.working import Working

LABEL = "service factor"
LONG_DAY_H = 10
CUSTOMARY = {"uniform": 1.0, "moderate": 1.25, "heavy": 1.75, "extra_heavy": 2.0}
"""Our own default for a catalog that has no factor for a load class, up to LONG_DAY_H."""
CUSTOMARY_STEP = 0.25
MAX_OTHERS_NAMED = 4


def application_factor(
    work: Working, symbol: str = "f1", rules: Mapping[str, Rule] | None = None
) -> Value:
    """The factor named `application`, by whichever fields its table has.

    The duty's `application_factor` comes first, then its `application`, then its `load_class`.
    """
    given = work.duty.number("application_factor")
    if given is not None:
        return work.add(Value(given, symbol, LABEL, note="given"))
    rows = work.catalog.figures("factors", name="application")
    by_class = any(row.field("load_class") for row in rows[:1] + rows[-1:])
    if rows and not by_class and work.duty.text("application") and (names := _matches(work)):
        return _by_application(work, names, symbol, rules)
    kind = load_class(work)
    own = [row for row in rows if class_named(work.catalog, row.field("load_class")) == kind]
    own = own or [r for r in rows if not r.field("load_class") and not r.field("application")]
    if own:
        return _by_hours(work, own, symbol, rules)
    return _customary(work, kind, symbol, has_table=bool(rows))


def prime_mover_factor(work: Working, symbol: str = "f2") -> Value:
    rows = work.catalog.figures(
        "factors", name="prime_mover", prime_mover=work.choice("prime_mover")
    )
    return look_up(work, rows, symbol, "prime mover factor")


def load_class(work: Working) -> str:
    """The heavier of the duty's `load_class` and the one that is listed for its `application`."""
    text, given = work.duty.text("application"), work.duty.text("load_class")
    rows = work.catalog.kept(listed)
    classed = [(n, f) for n in _matches(work) for f in rows[n] if f.kind == "applications"]
    if not classed:
        if text and not given:
            work.consult(f"The catalog has no load class for {text!r}. Give load_class.")
        return work.choice("load_class", "heavy" if text else None)
    classes = {name: class_named(work.catalog, figure.text) for name, figure in classed}
    name, figure = max(classed, key=lambda pair: _weight(classes[pair[0]]))
    work.use(figure, *(other for _, other in classed if other.doubtful))
    found = classes[name]
    if found is None:
        work.consult(f"The catalog gives no load class for {str(name)!r} ({figure.place}).")
        found = given or "heavy"
    others = {n: c or "no class" for n, c in classes.items() if c != classes[name]}
    _say_match(work, name, f"{found} load, {figure.place}", others)
    return max(found, given or found, key=_weight)


def class_named(catalog: Catalog, printed: str | None) -> str | None:
    """A load class in our words. The recipe's parameters say what a printed letter means."""
    word = catalog.parameters.get(f"load_class_{printed}") or (printed or "").lower()
    return word if word in LOAD_CLASSES else None


def listed(catalog: Catalog) -> dict[Name, list[Figure]]:
    """The catalog's driven machines, each with its load class or its factors."""
    rows: dict[Name, list[Figure]] = {}
    for figure in catalog.figures("applications") + catalog.figures("factors", name="application"):
        if application := figure.field("application"):
            name = Name(figure.field("industry"), figure.field("heading"), application)
            rows.setdefault(name, []).append(figure)
    return rows


def name_list(catalog: Catalog) -> NameList:
    return NameList(catalog.kept(listed))


def _matches(work: Working) -> list[Name]:
    text = work.duty.text("application")
    if not text or not (names := work.catalog.kept(name_list)):
        return []
    found = [name for name in names.match(text) if suits_power(name, work.duty.power_kw)]
    if not found and not work.duty.text("load_class"):
        raise UnknownApplication(text, names.suggest(text))
    if not found:
        work.assume(f"{text!r} is not in this catalog's list, so load_class is used")
    return found


def _by_application(
    work: Working, names: list[Name], symbol: str, rules: Mapping[str, Rule] | None
) -> Value:
    rows = work.catalog.kept(listed)
    trials = {name: work.fork() for name in names}
    factors = {name: _by_hours(trials[name], rows[name], symbol, rules) for name in names}
    name = max(names, key=factors.__getitem__)
    factor = _by_hours(work, rows[name], symbol, rules)
    # A match whose factor is not known may be the heaviest.
    for other, trial in trials.items():
        if other != name and trial.verdict() == "consult" and work.verdict() != "consult":
            work.consult(f"The application also matches {str(other)!r}, which has no sure factor.")
    others = {other: number(value) for other, value in factors.items() if value != factor}
    _say_match(work, name, f"{symbol} = {number(factor)}", others)
    return factor


def _by_hours(
    work: Working, rows: list[Figure], symbol: str, rules: Mapping[str, Rule] | None
) -> Value:
    if any(row.field("prime_mover") for row in rows):
        mover = work.choice("prime_mover")
        rows = [row for row in rows if row.field("prime_mover") in (mover, None)]
    fields = ("hours_per_day", "starts_per_hour")
    at = {name: work.given(name) for name in fields if any(row.field(name) for row in rows)}
    return look_up(work, rows, symbol, LABEL, at, rules=rules)


def _customary(work: Working, kind: str, symbol: str, has_table: bool) -> Value:
    long_day = work.given("hours_per_day") > LONG_DAY_H
    factor = CUSTOMARY[kind] + CUSTOMARY_STEP * long_day
    load = f"{kind.replace('_', ' ')} load"
    work.assume(f"{symbol} = {number(factor)} is gearcat's default for a {load}, not the maker's")
    if has_table:
        work.consult(
            f"The catalog has no service factor for a {load}. "
            "Give an application from its list, or application_factor."
        )
    return work.add(Value(factor, symbol, LABEL, note=f"default for a {load}"))


def _say_match(work: Working, name: Name, result: str, others: Mapping[Name, str]) -> None:
    text = f"application taken as {str(name)!r} ({result})"
    if others:
        named = [f"{str(other)!r} ({what})" for other, what in others.items()]
        more = len(named) - MAX_OTHERS_NAMED
        text += f", the heaviest match. Others: {', '.join(named[:MAX_OTHERS_NAMED])}"
        text += f" and {more} more" if more > 0 else ""
    work.assume(text)


def _weight(kind: str | None) -> int:
    return len(LOAD_CLASSES) if kind is None else LOAD_CLASSES.index(kind)
