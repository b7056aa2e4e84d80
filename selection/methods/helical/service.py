"""The service factor f = f1 · f2."""

import math
from collections.abc import Sequence

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.factors import Rule, look_up
from gearcat.selection.machines.applications import matched_figures
from gearcat.selection.service import application_factor, class_named
from gearcat.selection.working import Working

FULL_DAY_H = 24
HOURS_RULE: dict[str, Rule] = {"hours_per_day": "up_to"}


def service_factor(work: Working) -> Value:
    """f1 for the driven machine, prime mover and hours, times f2 for the starts."""
    f1 = application_factor(work, "f1", HOURS_RULE)
    if f1.cells:
        f1 = _for_full_day(work, f1)
    f2 = starts_factor(work, f1)
    factor = work.step("f", "overall service factor", f1 * f2, "", "{} · {}", f1, f2)
    return _no_less_than_for_fewer_hours(work, f1, factor) if f1.cells and f2 > 1 else factor


def starts_factor(work: Working, f1: Value) -> Value:
    """f2. Each column holds from its f1 up to the next column's."""
    columns, starts = work.catalog.kept(_starts_columns), work.given("starts_per_hour")
    column = max((c for c in columns if c <= f1), default=min(columns, default=f1))
    rows = columns.get(column, [])
    # The row "over 320" leaves 320 to the row before it. Any other shared edge is ambiguous.
    over = any(row.bounds("starts_per_hour") == (starts, math.inf) for row in rows)
    at = {"starts_per_hour": starts}
    rule: Rule = "up_to" if over else "worse"
    f2 = look_up(work, rows, "f2", "starting factor", at, rules={"starts_per_hour": rule})
    if f1 < column and f2 > 1:
        work.assume(f"f2 is that of f1 = {number(column)}, where the table of starts begins")
    return f2


def _starts_columns(catalog: Catalog) -> dict[float, list[Figure]]:
    columns: dict[float, list[Figure]] = {}
    for row in catalog.figures("factors", name="starts"):
        if ends := row.bounds("application_factor"):
            columns.setdefault(ends[0], []).append(row)
    return columns


def _for_full_day(work: Working, f1: Value) -> Value:
    """Some machines are classed for 24 hours a day only, however briefly they run."""
    marked = [figure for figure in matched_figures(work) if "only_24_hours" in figure.marks]
    if not marked:
        return f1
    classes = {work.duty.text("load_class"), *(class_named(work.catalog, f.text) for f in marked)}
    rows = [row for row in _same_prime_mover(work, f1) if row.field("load_class") in classes]
    at, label = {"hours_per_day": FULL_DAY_H}, "service factor for 24 hours"
    if not rows or look_up(work.fork(), rows, "f1", label, at) <= f1:
        return f1
    work.use(*marked)
    work.assume(
        f"f1 is that of 24 hours a day: the catalog classes {marked[0].field('application')!r} "
        f"for no shorter day ({marked[0].place})"
    )
    work.values = [value for value in work.values if value is not f1]
    return look_up(work, rows, "f1", label, at)


def _no_less_than_for_fewer_hours(work: Working, f1: Value, factor: Value) -> Value:
    """f2 falls in steps as f1 grows, so their product can dip where the hours rise."""
    load_class = f1.cells[0].field("load_class")
    for row in _same_prime_mover(work, f1):
        if row.field("load_class") != load_class or not row.value or row.value >= f1:
            continue
        shorter = Value(row.value, "f1'", "service factor for fewer hours", cells=(row,))
        f2 = starts_factor(work.fork(), shorter)
        if shorter * f2 > factor:
            work.assume(f"f is that of a shorter day, which exceeds {number(factor)}")
            f2 = Value(f2, "f2'", f2.label, cells=f2.cells, note=f2.note)
            inputs = work.add(shorter), work.add(f2)
            factor = work.step("f", factor.label, shorter * f2, "", "{} · {}", *inputs)
    return factor


def _same_prime_mover(work: Working, f1: Value) -> Sequence[Figure]:
    mover = f1.cells[0].field("prime_mover")
    return work.catalog.figures("factors", name="application", prime_mover=mover)
