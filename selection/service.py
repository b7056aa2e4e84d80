"""The service factor of a duty in a catalog: given, by application, or by load class."""

from collections.abc import Mapping

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.duty.keys import LOAD_CLASSES
from gearcat.selection.factors import Rule, look_up
from gearcat.selection.machines.applications import listed, matches, say_match, say_unsettled
from gearcat.selection.machines.names import Match
from gearcat.selection.working import Working

LABEL = "service factor"
LONG_DAY_H = 10
CUSTOMARY = {"uniform": 1.0, "moderate": 1.25, "heavy": 1.75, "extra_heavy": 2.0}
"""Our own default for a catalog that has no factor for a load class, up to LONG_DAY_H."""
CUSTOMARY_STEP = 0.25


def application_factor(
    work: Working, symbol: str = "f1", rules: Mapping[str, Rule] | None = None
) -> Value:
    """The factor named `application`, by whichever fields its table has.

    The duty's `application_factor` comes first, then its `application`, then its `load_class`.
    """
    given = work.duty.number("application_factor")
    if given is not None:
        return work.add(given_factor(work, symbol, LABEL))
    rows = work.catalog.figures("factors", name="application")
    by_class = any(row.field("load_class") for row in rows[:1] + rows[-1:])
    if rows and not by_class and (match := matches(work)).names:
        factor = _by_application(work, match, symbol, rules)
        work.covers("application")
        # The list knows no load classes, but its factor may be as high as a rough load needs.
        if factor >= CUSTOMARY[work.duty.text("load_class") or "uniform"]:
            work.covers("load_class")
        return factor
    kind = load_class(work)
    if own := work.catalog.kept(_rows_of_class, kind):
        return _by_hours(work, own, symbol, rules)
    return _customary(work, kind, symbol, has_table=bool(rows))


def given_factor(work: Working, symbol: str, label: str) -> Value:
    """The duty's own f1, which stands for the driven machine and its hours."""
    work.covers("application", "load_class", "hours_per_day")
    return Value(work.given("application_factor"), symbol, label, note="given")


def prime_mover_factor(work: Working, symbol: str = "f2") -> Value:
    rows = work.catalog.figures(
        "factors", name="prime_mover", prime_mover=work.choice("prime_mover")
    )
    return look_up(work, rows, symbol, "prime mover factor")


def load_class(work: Working) -> str:
    """The heavier of the duty's `load_class` and the one that is listed for its `application`."""
    text, given = work.duty.text("application"), work.duty.text("load_class")
    rows, match = work.catalog.kept(listed), matches(work)
    figures = {n: f for n in match.names for f in rows[n] if f.kind == "applications"}
    work.covers("application", "load_class")
    if not figures:
        if text and not given:
            reason = f"The catalog has no load class for {text!r}. Give load_class."
            # In a drive list, `matches` has given its own reason.
            said = work.duty.from_list and work.catalog.kept(listed) and work.reasons
            work.cannot_check("application", work.reasons[-1] if said else reason)
        return work.choice("load_class", "heavy" if text else None)
    classes = {n: c for n, f in figures.items() if (c := class_named(work.catalog, f.text))}
    ranked = sorted(classes, key=lambda name: -LOAD_CLASSES.index(classes[name]))
    name = ranked[0] if ranked else next(iter(figures))
    figure, found = figures[name], classes.get(name, given or "heavy")
    if given and (figure.doubtful or name not in classes) and not _is_referred(figure):
        work.assume(f"load_class stands in for the class of {str(name)!r}, which is in doubt")
        return max(found, given, key=LOAD_CLASSES.index)
    work.use(figure)
    if name not in classes:
        work.consult(f"The catalog gives no load class for {str(name)!r} ({figure.place}).")
    others = {other: classes[other] for other in ranked if classes[other] != found}
    say_match(work, name, f"{found.replace('_', ' ')} load, {figure.place}", others)
    unsettled = [n for n, f in figures.items() if n != name and (f.doubtful or n not in classes)]
    unsettled = [n for n in unsettled if not given or _is_referred(figures[n])]
    say_unsettled(work, match, unsettled if ranked else [])
    return max(found, given or found, key=LOAD_CLASSES.index)


def _is_referred(figure: Figure) -> bool:
    """Whether the catalog withholds the class on purpose, and has not merely lost it."""
    return figure.status == "on_request" or "refer_to_maker" in figure.marks


def class_named(catalog: Catalog, printed: str | None) -> str | None:
    """A load class in our words. The recipe's parameters say what a printed letter means."""
    word = catalog.parameters.get(f"load_class_{printed}") or (printed or "").lower()
    return word if word in LOAD_CLASSES else None


def _rows_of_class(catalog: Catalog, kind: str) -> list[Figure]:
    rows = catalog.figures("factors", name="application")
    own = [row for row in rows if class_named(catalog, row.field("load_class")) == kind]
    return own or [r for r in rows if not r.field("load_class") and not r.field("application")]


def _by_application(
    work: Working, match: Match, symbol: str, rules: Mapping[str, Rule] | None
) -> Value:
    rows = work.catalog.kept(listed)
    if len(match.names) == 1:
        factor = _by_hours(work, rows[match.names[0]], symbol, rules)
        say_match(work, match.names[0], f"{symbol} = {number(factor)}", {})
        return factor
    trials = {name: work.blank() for name in match.names}
    factors = {name: _by_hours(trials[name], rows[name], symbol, rules) for name in trials}
    unsettled = [name for name, trial in trials.items() if trial.verdict() == "consult"]
    name = max(factors, key=lambda name: (factors[name], name not in unsettled))
    factor = _by_hours(work, rows[name], symbol, rules)
    lighter = sorted(factors.keys() - unsettled, key=lambda name: (-factors[name], str(name)))
    others = {other: number(factors[other]) for other in lighter if factors[other] != factor}
    say_match(work, name, f"{symbol} = {number(factor)}", others)
    say_unsettled(work, match, [other for other in unsettled if other != name])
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
    if has_table and "application" not in work.gaps:
        work.consult(
            f"The catalog has no service factor for a {load}. "
            "Give an application from its list, or application_factor."
        )
    return work.add(Value(factor, symbol, LABEL, note=f"default for a {load}"))
