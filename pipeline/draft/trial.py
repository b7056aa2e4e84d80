"""Trying a drafted entry on its table. A wrong mapping is worse than none."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from pipeline.draft.survey import UnsureError
from pipeline.figures import Figure
from pipeline.notation import label_bounds

EFFICIENCY_RANGE = (0.15, 1.15)
MAX_CLASHING = 0.1
MAX_RATIO_OFF = 0.1
MIN_RISING = 0.8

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
    ratings = [figure for figure in figures if figure.kind == "ratings" and figure.value]
    if len({figure.fields["size"] for figure in ratings}) == len(ratings) > 0:
        raise UnsureError("it has one figure a size, which is too few for a rating table")
    _try_ratios([figure for figure in figures if figure.kind == "ratios" and figure.value])
    _try_efficiency(ratings)
    _try_sizes(ratings)


def _number(figure: Figure, field: str) -> float | None:
    return label_bounds(figure.fields.get(field, ""))[0]


def _try_ratios(ratios: Sequence[Figure]) -> None:
    offs = [abs((f.value or 0) / nominal - 1) for f in ratios if (nominal := _number(f, "ratio"))]
    if offs and median(offs) > MAX_RATIO_OFF:
        raise UnsureError("read as actual ratios, its figures are far from the nominal ones")


def _try_efficiency(ratings: Sequence[Figure]) -> None:
    """Torque times speed must come to the power, or an axis or a unit is wrong."""
    torques = {f.key.partition(";")[2]: f.value for f in ratings if f.fields["name"] == "torque"}
    shares = []
    for power in (figure for figure in ratings if figure.fields["name"] == "power"):
        fast, ratio = _number(power, "input_rpm"), _number(power, "ratio")
        slow = fast / ratio if fast and ratio else _number(power, "output_rpm")
        if (torque := torques.get(power.key.partition(";")[2])) and slow and power.value:
            shares.append(torque * slow / 9550 / power.value)
    if shares and not EFFICIENCY_RANGE[0] < median(shares) < EFFICIENCY_RANGE[1]:
        raise UnsureError(
            f"read as ratings, its torques come to {median(shares):.2g} times its powers, "
            "so a unit or an axis is not what it seems"
        )


def _try_sizes(ratings: Sequence[Figure]) -> None:
    """Along a row, a later size carries more."""
    rows: dict[tuple[int, str, str], dict[str, float]] = defaultdict(dict)
    for f in ratings:
        rows[f.row, f.fields["name"], f.fields["basis"]].setdefault(f.fields["size"], f.value or 0)
    rises = [a <= b for row in rows.values() for a, b in pairwise(row.values())]
    if rises and 1 - MIN_RISING < sum(rises) / len(rises) < MIN_RISING:
        raise UnsureError("read as ratings, its figures do not rise with the size")
