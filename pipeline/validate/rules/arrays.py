"""Array types, and robust statistics over groups."""

from collections.abc import Hashable, Iterable, Iterator
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Key = TypeVar("Key", bound=Hashable)

MAD_TO_SIGMA = 1.4826


def log(values: Floats) -> Floats:
    """Natural logarithms, without the last bits, in which machines differ."""
    return np.asarray(np.round(np.log(values) * 2**26) / 2**26)


def codes(*columns: Ints) -> Ints:
    """One number from 0 for each distinct combination, in ascending order of the columns."""
    joined, span = np.zeros(len(columns[0]), dtype=np.intp), 1
    for column in columns:
        width = int(column.max(initial=0)) + 2
        if span * width > 2**62:
            joined, span = np.unique(joined, return_inverse=True)[1], len(joined)
        joined, span = joined * width + column + 1, span * width
    if span > 16 * len(joined):
        return np.unique(joined, return_inverse=True)[1]
    return np.asarray(np.cumsum(np.bincount(joined) > 0)[joined] - 1)


def grouped(members: Ints, *columns: Ints) -> Iterator[Ints]:
    """`members` parted by what `columns` hold for them. Each part keeps their order."""
    if len(members):
        group = codes(*(column[members] for column in columns))
        order = np.argsort(group, kind="stable")
        yield from np.split(members[order], np.flatnonzero(np.diff(group[order])) + 1)


def collect(pairs: Iterable[tuple[Key, int]]) -> dict[Key, list[int]]:
    found: dict[Key, list[int]] = {}
    for key, member in pairs:
        found.setdefault(key, []).append(member)
    return found


def group_medians(values: Floats, group: Ints) -> tuple[Floats, Ints]:
    """For each value, its group's median and count. NaN is left out, and all are within ±500.

    >>> group_medians(np.array([1, 9, 2, np.nan]), np.array([0, 0, 0, 1]))
    (array([ 2.,  2.,  2., nan]), array([3, 3, 3, 0]))
    """
    known = ~np.isnan(values)
    counts = np.bincount(group[known], minlength=group.max(initial=0) + 1)
    # One plain sort is many times faster than sorting by two keys.
    ranked = np.append(np.sort(np.clip(values[known], -500, 500) + 1024.0 * group[known]), np.nan)
    starts = np.cumsum(counts) - counts
    middle = (ranked[starts + (counts - 1) // 2] + ranked[starts + counts // 2]) / 2
    middle -= 1024.0 * np.arange(len(counts))
    return np.where(counts > 0, middle, np.nan)[group], counts[group]


def median(values: Floats) -> float:
    """NaN is left out, and nothing gives NaN."""
    ranked = np.sort(values[~np.isnan(values)])
    count = len(ranked)
    return float(ranked[(count - 1) // 2] + ranked[count // 2]) / 2 if count else np.nan


def spread(values: Floats) -> float:
    """A standard deviation that outliers do not move."""
    return MAD_TO_SIGMA * median(np.abs(values - median(values)))


def beside(values: Floats, group: Ints, along: Floats, reach: int) -> Floats:
    """For each value, a column with the `reach` before and after it in its group, or NaN."""
    order = np.lexsort((along, group))
    steps = np.array([step for step in range(-reach, reach + 1) if step])
    at = np.argsort(order) + steps[:, None]
    other = order[at % max(len(order), 1)]
    return np.where((at >= 0) & (at < len(order)) & (group[other] == group), values[other], np.nan)


def nearby_medians(values: Floats, group: Ints, along: Floats, reach: int) -> Floats:
    """For each value, the median of the `reach` before and after it in its group.

    >>> nearby_medians(np.array([1., 9, 3, 7]), np.array([0, 0, 0, 1]), np.arange(4.), 1)
    array([ 9.,  2.,  9., nan])
    """
    return column_medians(beside(values, group, along, reach))


def column_medians(table: Floats) -> Floats:
    """NaN is left out, and nothing gives NaN."""
    ranked = np.sort(table, axis=0)
    count = (~np.isnan(ranked)).sum(axis=0)
    middle = np.take_along_axis(ranked, np.array([(count - 1) // 2, count // 2]), axis=0)
    return np.asarray(middle.mean(axis=0))
