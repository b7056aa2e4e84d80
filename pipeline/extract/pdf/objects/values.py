"""Sets of values, for the small arrays of one page.

numpy's own `unique`, `isin` and `median` take several times as long over these, and load its
masked arrays, which takes as long as to read a plain page.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """Each value once, in rising order."""
    ordered = np.sort(values, axis=None)
    first = np.ones(len(ordered), bool)
    first[1:] = ordered[1:] != ordered[:-1]
    return ordered[first]


def among(values: NDArray[Any], wanted: Iterable[int]) -> NDArray[np.bool_]:
    """Which of the values are wanted."""
    ordered = np.array(sorted(wanted), values.dtype)
    if not len(ordered):
        return np.zeros(values.shape, bool)
    return np.asarray(ordered.take(ordered.searchsorted(values), mode="clip") == values)


def quantile(values: NDArray[Any], share: float = 0.5) -> float:
    ordered = np.sort(values, axis=None)
    index, rest = divmod(share * (len(ordered) - 1), 1)
    low = float(ordered[int(index)])
    return low + rest * (float(ordered[int(index) + 1]) - low) if rest else low
