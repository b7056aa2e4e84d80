"""Looking a factor up in its table."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from operator import attrgetter
from typing import Literal

from gearcat.selection.catalog.figures import (
    Bounds,
    Figure,
    Value,
    key_fields,
    label_bounds,
    number,
)
from gearcat.selection.working import Working

Rule = Literal["worse", "nearest", "up_to"]
"""How to choose among rows. `worse`: between two rows or on their shared edge, the less favourable.
`nearest`: the nearer row. `up_to`: a band includes its upper end, so an edge goes to the lower."""

HARSH_BELOW = frozenset({"utilisation_pct", "input_rpm"})
MILD_ABOVE = frozenset({"utilisation_pct"})
"""Past the mild end of a table, its last row is on the safe side. For most fields that is below."""
_KEY, _VALUE = attrgetter("key"), attrgetter("value")


def look_up(
    work: Working,
    rows: Sequence[Figure],
    symbol: str,
    label: str,
    at: Mapping[str, float] | None = None,
    *,
    worse: Literal["higher", "lower"] = "higher",
    rules: Mapping[str, Rule] | None = None,
) -> Value:
    """The factor among `rows` that holds `at` these numbers, such as {"ambient_c": 40}.

    `worse` says which way it is less favourable. Past the harsh end of the table the last row is
    used and the verdict is `consult`. So it is where there is no number: the table's worst, or 1.
    """
    near = rows
    for name, value in (at or {}).items():
        labels, places = _axis(tuple(map(_KEY, near)), name)
        if labels != (None,):
            work.used.add(name)
        chosen, end = choose(labels, value, (rules or {}).get(name, "worse"))
        if end is not None and _is_harsh(name, value, end):
            work.cannot_check(
                name,
                f"{name} = {number(value)} is beyond the table for the {label}, "
                f"which ends at {number(end)}.",
            )
        near = [near[place] for label in labels if label in chosen for place in places[label]]
    pick = max if worse == "higher" else min
    readable = [r for r in near if r.value is not None] or [r for r in rows if r.value is not None]
    doubts = tuple([row for row in near if row.doubtful])
    if not readable:
        work.consult(f"The catalog as loaded gives no {label} for this duty, so 1 is used.")
        return work.add(Value(1, symbol, label, cells=doubts))
    row = pick(readable, key=_VALUE)
    cells = (row, *(other for other in doubts if other is not row)) if doubts else (row,)
    unit = (row.unit or "").strip("-")
    return work.add(Value(row.value, symbol, label, unit, cells=cells, note=conditions(row.key)))


@lru_cache(maxsize=4096)
def _axis(
    keys: tuple[str, ...], name: str
) -> tuple[tuple[str | None, ...], dict[str | None, list[int]]]:
    """A field's labels among some rows, and where each stands."""
    places: dict[str | None, list[int]] = {}
    for place, key in enumerate(keys):
        places.setdefault(key_fields(key).get(name), []).append(place)
    return tuple(places), places


@lru_cache(maxsize=8192)
def choose(
    labels: tuple[str | None, ...], value: float, rule: Rule
) -> tuple[frozenset[str | None], float | None]:
    """The labels that may hold for a value, and the table's end if the value is past it.

    A row without a label that can be read may always hold.

    >>> sorted(choose(("10", "20", "30"), 25, "worse")[0]), choose(("10", "20"), 25, "worse")
    (['20', '30'], (frozenset({'20'}), 20.0))
    >>> choose(("3..10", "10.."), 10, "up_to")
    (frozenset({'3..10'}), None)
    """
    bands = {label: ends for label in labels if label and (ends := label_bounds(label))}
    always = frozenset(labels).difference(bands)
    if not bands or math.isnan(value):
        return frozenset(labels), None
    near = [ends for ends in bands.values() if ends[0] <= value <= ends[1]]
    end = None
    if near and rule == "up_to":
        near = [min(near, key=lambda ends: ends[1])]
    elif not near:
        near, end = _neighbours(list(bands.values()), value, rule)
    return always | {label for label, ends in bands.items() if ends in near}, end


def _neighbours(bands: list[Bounds], value: float, rule: Rule) -> tuple[list[Bounds], float | None]:
    below = max((ends for ends in bands if ends[1] < value), key=lambda e: e[1], default=None)
    above = min((ends for ends in bands if ends[0] > value), default=None)
    if below and above:
        lead = (above[0] - value) - (value - below[1])
        if rule == "nearest" and lead:
            return [below if lead > 0 else above], None
        return [below, above], None
    return ([below], below[1]) if below else ([above], above[0]) if above else ([], None)


def _is_harsh(name: str, value: float, end: float) -> bool:
    return name not in MILD_ABOVE if value > end else name in HARSH_BELOW


@lru_cache(maxsize=4096)
def conditions(key: str) -> str:
    """A row's key in words.

    >>> conditions("name=peak; condition=steady; starts_per_hour=1..5; hours_per_day=10..")
    'steady, 1 to 5 starts an hour, from 10 h a day'
    """
    words = []
    for name, label in key_fields(key).items():
        if name in WORDS and label_bounds(label):
            low, dots, high = label.partition("..")
            span = f"{low} to {high}" if low and high else f"up to {high}" if high else low
            text = WORDS[name].format(f"from {low}" if dots and not high else span)
            words.append("1 start an hour" if text == "1 starts an hour" else text)
        elif name != "name":
            named = name in ("size", "ratio") or label_bounds(label)
            words.append((f"{name} {label}" if named else label).replace("_", " "))
    return ", ".join(words)


WORDS = {
    "hours_per_day": "{} h a day",
    "starts_per_hour": "{} starts an hour",
    "duty_cycle_pct": "{} % duty cycle",
    "ambient_c": "{} °C",
    "altitude_m": "{} m",
    "utilisation_pct": "{} % utilisation",
    "input_rpm": "{} rpm",
}
