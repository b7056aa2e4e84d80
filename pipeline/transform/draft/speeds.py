"""Readings of the ratio, the output speed and the input speed, held to n2 = n1 / i."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.options import (
    CONTRADICTED,
    LAW_SUFFICES,
    PINNED,
    WORDS_SUFFICE,
    Option,
    Options,
)
from gearcat.pipeline.transform.draft.reading import Reading
from gearcat.pipeline.transform.draft.roles import DOUBTED, HINTED, LAW
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.words.meaning import meaning_of

MOSTLY = 0.7
MIXED_SPEEDS = 0.06
"""If so many more rows fit some speed than fit the title's, the list is for several motors."""
SAME_SPEED = 0.02


def speed_readings(frame: Frame, options: Options) -> Iterator[Reading]:
    for ratio, slow in product(options["ratio"], options["output_rpm"]):
        if ratio.source and slow.source:
            yield from _with_law(frame, ratio, slow, options["input_rpm"])
        elif _stands_alone(frame, ratio, slow):
            for fast in options["input_rpm"]:
                source = fast.source
                unsaid = source and source.where == "column" and fast.worth < HINTED
                if not source or not (unsaid or source in (ratio.source, slow.source)):
                    yield _reading(frame, ratio, slow, fast)


def _reading(frame: Frame, ratio: Option, slow: Option, fast: Option) -> Reading:
    worth = ratio.worth + slow.worth + fast.worth - 0.5 * bool(fast.source and fast.source.borrowed)
    return Reading(frame).given(
        worth, ratio=ratio.source, output_rpm=slow.source, input_rpm=fast.source
    )


def _stands_alone(frame: Frame, ratio: Option, slow: Option) -> bool:
    """Whether the words support a ratio or an output speed that no law can check."""
    if slow.source:
        return slow.worth > 0
    if not ratio.source or ratio.worth >= WORDS_SUFFICE:
        return True
    if not ratio.source.kind:
        return ratio.worth >= 0 and frame.book.is_about_gears
    if ratio.source.kind == "ratio":
        return ratio.worth >= 0
    # Couplings and bushings have torques too, and numbers in their names.
    headings = (slot.words for column in frame.columns for slot in column.title)
    said = map(meaning_of, (*headings, *frame.about))
    geared = any(m.quantity in ("ratio", "gearbox", "speed") or "output" in m.tags for m in said)
    return ratio.worth >= 0 and geared


def _with_law(frame: Frame, ratio: Option, slow: Option, fasts: list[Option]) -> Iterator[Reading]:
    assert ratio.source and slow.source
    if ratio.source is slow.source:
        return
    i, n2, step = ratio.source.labels, slow.source.labels, slow.source.steps
    said = min(ratio.worth, slow.worth) > 0
    # Among many nameless columns, some pair comes near the law by chance.
    if not (said or physics.is_exact(i, n2, step)):
        fasts = [fast for fast in fasts if fast.worth >= HINTED]
    free = physics.speed_law(i, n2, step, None) if fasts else None
    for fast in fasts:
        if not free or fast.source in (ratio.source, slow.source):
            continue
        law = physics.speed_law(i, n2, step, fast.source.labels) if fast.source else free
        if not said and (law.share < MOSTLY or law.strength < LAW_SUFFICES):
            continue
        if law.share < CONTRADICTED and physics.trend(n2, i).follows > MOSTLY:
            continue
        titled = fast.source and fast.source.where == "title" and fast.worth < PINNED
        if fast.source and titled and not _bears_out(fast.source, law, free, (i * n2)[law.holds]):
            continue
        reading = _reading(frame, ratio, slow, fast)
        reading.laws |= {"speed": law} if law.rows else {}
        known = bool(fast.source)
        reading.score += (LAW - 1 + known) * law.strength + known * law.share
        reading.score += (1 + known) * DOUBTED * (law.rows > 2 and law.share < CONTRADICTED)
        yield reading


def _bears_out(
    title: Source, law: physics.Law, free: physics.Law, products: physics.Numbers
) -> bool:
    if law.share < max(free.share - MIXED_SPEEDS, CONTRADICTED):
        return False
    return not title.borrowed or abs(float(np.median(products)) / title.median - 1) <= SAME_SPEED
