"""How a table writes its numbers, and how well each figure keeps to that.

158 among figures that end in 0 or 5 is suspect before its size is looked at, and so is 1.9 among
1.79 and 9.70.
"""

from itertools import pairwise

import numpy as np

from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, codes
from gearcat.pipeline.validate.rules.edition import GRAINS, Case, multiples


def usual_form(case: Case) -> Floats:
    """How often a sound figure is written as each one is, against the table's usual way."""
    form = np.ones(len(case.ids))
    own = np.flatnonzero(case.own)
    if not case.on_page or not len(own):
        return form
    shown, step = case.value[own] / case.scale[own], case.step[own] / case.scale[own]
    magnitude = case.magnitude[own]
    near = codes(case.kin[own], magnitude)
    wide = codes(*(case.codes(c)[own] for c in ("kind", "series", "name")), magnitude)
    # The width of true values that the table writes as one figure of each grain.
    usual, found = np.zeros((2, len(own)))
    for fine, coarse in pairwise(GRAINS):
        off = ~multiples(shown, coarse)
        width = _share(off, near, wide) / (1 / fine - 1 / coarse)
        found = np.where(off & multiples(shown, fine), width, found)
        usual = np.where(_share(~multiples(shown, fine), near, wide) < 0.5, width, usual)
    form[own] = np.where((found > 0) & (found < usual), found / usual, 1)
    for digit in np.unique(step):
        short = _share(step > digit * 0.999, near, wide) / _share(
            multiples(shown, digit), near, wide
        )
        form[own] *= np.where(step == digit, np.minimum(short, 1), 1)
    return np.clip(form, tol.ODDEST_FORM, 1)


def _share(holds: Flags, near: Ints, wide: Ints) -> Floats:
    """The share of each figure's fellows of which this holds. Those near it count most."""
    share = np.ones(len(holds))
    for group, prior in ((wide, 1), (near, tol.NUMERAL_PRIOR)):
        others, count = np.bincount(group, holds)[group] - holds, np.bincount(group)[group] - 1
        share = (others + prior * share) / (count + prior)
    return share
