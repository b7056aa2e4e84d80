"""Trying a drafted entry on its table. A wrong mapping is worse than none."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from gearcat.pipeline.base.notation import label_bounds
from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.fields import key_of
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft.linking import UNNAMED
from gearcat.pipeline.transform.draft.plan import UnsureError

EFFICIENCY_RANGE = (0.15, 1.15)
MAX_CLASHING = 0.1
MAX_RATIO_OFF = 0.1
MAX_SPEED_OFF = 0.15
MIN_RISING = 0.8
SLOPES = {"power": (-1.5, -0.25), "torque": (-0.6, 1.2)}
"""How a rating may go with the ratio, as an exponent. At a steady torque, power has -1."""

Identity = tuple[str, str]


def identities(figures: Sequence[Figure]) -> set[Identity]:
    return {(figure.kind, figure.key) for figure in figures}


def try_figures(figures: Sequence[Figure], taken: set[Identity]) -> None:
    """Raise unless the figures behave like what they were taken for."""
    if not figures:
        raise UnsureError("no figure could be read from it")
    if sum("repeat" in figure.fields for figure in figures) > MAX_CLASHING * len(figures):
        raise UnsureError("its figures need another label to tell them apart")
    if len(identities(figures) & taken) > MAX_CLASHING * len(figures):
        raise UnsureError("it has the labels of an earlier table: a repeat, or another series")
    if sum(figure.status == "unreadable" for figure in figures) > MAX_CLASHING * len(figures):
        raise UnsureError("too many of its cells are no numbers")
    ratings = _ratings(figures)
    if len({figure.fields["size"] for figure in ratings}) == len(ratings) > 0:
        raise UnsureError("it has one figure a size, which is too few for a rating table")
    _try_ratios([figure for figure in figures if figure.kind == "ratios" and figure.value])
    _try_speeds(ratings)
    _try_sizes(ratings)
    if (share := efficiency(figures)) is None:
        _try_slopes(ratings)
    elif not EFFICIENCY_RANGE[0] < share < EFFICIENCY_RANGE[1]:
        raise UnsureError(
            f"read as ratings, its torques come to {share:.2g} times its powers, "
            "so a unit or an axis is not what it seems"
        )


def try_unnamed(figures: Sequence[Figure], earlier: Sequence[Figure]) -> None:
    """Ratings of no known series may be those of a known one, under other conditions."""

    def loosely(figure: Figure) -> str:
        size = re.sub(r"^\D+", "", figure.fields.get("size", ""))
        return key_of(figure.key_fields | {"series": "", "size": size})

    known = {loosely(figure) for figure in _ratings(earlier) if figure.fields["series"] != UNNAMED}
    if sum(loosely(figure) in known for figure in figures) > len(figures) / 3:
        raise UnsureError("it names no series, and has the labels of an earlier table")


def efficiency(figures: Sequence[Figure]) -> float | None:
    """Torque times speed over power, where both are printed."""
    ratings = _ratings(figures)
    torques = {_key(f, "name"): f.value for f in ratings if f.fields["name"] == "torque"}
    shares = []
    for power in (figure for figure in ratings if figure.fields["name"] == "power"):
        fast, ratio = _number(power, "input_rpm"), _number(power, "ratio")
        slow = fast / ratio if fast and ratio else _number(power, "output_rpm")
        if (torque := torques.get(_key(power, "name"))) and slow and power.value:
            shares.append(torque * slow / NM_RPM_PER_KW / power.value)
    return median(shares) if shares else None


def _ratings(figures: Sequence[Figure]) -> list[Figure]:
    return [figure for figure in figures if figure.kind == "ratings" and (figure.value or 0) > 0]


def _key(figure: Figure, without: str) -> str:
    return key_of({name: text for name, text in figure.key_fields.items() if name != without})


def _number(figure: Figure, field: str) -> float | None:
    return label_bounds(figure.fields.get(field, ""))[0]


def _try_ratios(ratios: Sequence[Figure]) -> None:
    offs = [abs((f.value or 0) / nominal - 1) for f in ratios if (nominal := _number(f, "ratio"))]
    if offs and median(offs) > MAX_RATIO_OFF:
        raise UnsureError("read as actual ratios, its figures are far from the nominal ones")


def _try_speeds(ratings: Sequence[Figure]) -> None:
    triples = ([_number(f, name) for name in ("input_rpm", "ratio", "output_rpm")] for f in ratings)
    offs = [
        abs(fast / ratio / slow - 1) for fast, ratio, slow in triples if fast and ratio and slow
    ]
    if offs and sum(off > MAX_SPEED_OFF for off in offs) > 0.3 * len(offs):
        raise UnsureError("read as ratings, its output speeds are not input speed / ratio")


def _try_sizes(ratings: Sequence[Figure]) -> None:
    """Along a row, a later size carries more."""
    rows: dict[tuple[int, str], dict[str, float]] = defaultdict(dict)
    for f in ratings:
        rows[f.row, _key(f, "size")].setdefault(f.fields["size"], f.value or 0)
    rises = [a <= b for row in rows.values() for a, b in pairwise(row.values())]
    if rises and 1 - MIN_RISING < sum(rises) / len(rises) < MIN_RISING:
        raise UnsureError("read as ratings, its figures do not rise with the size")


def _try_slopes(ratings: Sequence[Figure]) -> None:
    """With no second quantity to check it, a rating must at least follow the ratio."""
    runs: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for f in ratings:
        if f.fields["basis"] == "mechanical" and (ratio := _number(f, "ratio") or 0) > 0:
            runs[f.fields["name"], _key(f, "ratio")].append((ratio, f.value or 0))
    for name, (low, high) in SLOPES.items():
        ends = [(min(run), max(run)) for (own, _), run in runs.items() if own == name]
        slopes = [math.log(b[1] / a[1], b[0] / a[0]) for a, b in ends if b[0] >= 2 * a[0]]
        if slopes and not low < median(slopes) < high:
            raise UnsureError(f"its figures do not go with the ratio as a rated {name} does")
