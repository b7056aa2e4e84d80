"""Findings for the figures that a fit cannot believe, each with its surest witness."""

from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import Ints, grouped
from gearcat.pipeline.validate.rules.evidence import OTHER_UNITS, Block, Evidence
from gearcat.pipeline.validate.rules.fit import Fit
from gearcat.pipeline.validate.rules.predictors import Witness


def report(evidence: Evidence, block: Block, fit: Fit, wrong: Ints) -> Iterator[Doubt]:
    case, estimate = evidence.case, fit.latest
    if estimate is None or not len(wrong):
        return
    yield from _whole_lines(evidence, block.members, block.members[wrong])
    # The same unit's other figures make the plainest case, so they are cited where they will do.
    favour = np.array([0.1 if w.field in ("input_rpm", "name") else 1 for w in fit.witnesses])
    for at in wrong.tolist():
        figure = int(block.members[at])
        if case.blamed[figure]:
            continue
        expected, sigma = evidence.expected(figure)
        doubt = estimate.variance[:, at] + (estimate.said[:, at] - estimate.expected[at]) ** 2
        witness = fit.witnesses[int(np.nanargmin(np.round(np.log(doubt * favour), 3)))]
        rule, source = _testimony(evidence, block, witness, at)
        why = f"It should be near {case.shown(figure, expected)}, going by {source}."
        own = [w.field not in OTHER_UNITS for w in fit.witnesses]
        lone = case.kind[figure] == "ratings" and np.isnan(estimate.said[own, at]).all()
        if lone and 0 < fit.logs[at] - estimate.expected[at] < tol.LONE_LOW:
            # Its gears may just be stronger, and other gears cannot tell its digits.
            yield case.doubt(
                rule, f"{wording.reads(case, figure)} {why}", [figure], overstates=True
            )
        else:
            yield evidence.blame(rule, figure, why, expected, sigma)


def _testimony(evidence: Evidence, block: Block, witness: Witness, at: int) -> tuple[str, str]:
    case, field = evidence.case, witness.field
    others = [
        int(block.members[o[at]]) for o in (witness.partner, witness.opposite) if o is not None
    ]
    cited = " and ".join(f"{case.reads(o)} ({wording.label_of(case, o, field)})" for o in others)
    if case.kind[others[0]] == "ratings" and field == "name":
        source = f"its {case.name[others[0]]} of {case.reads(others[0])}"
        return "efficiency", f"{source} and the efficiency of the units around it"
    if case.kind[others[0]] == "ratings" and field == "input_rpm":
        return "power_speed", f"the same unit's {cited}"
    return "neighbours", f"{cited} and the figures around"


def _whole_lines(evidence: Evidence, members: Ints, wrong: Ints) -> Iterator[Doubt]:
    case = evidence.case
    for word, position in (("row", case.row), ("column", case.col)):
        for bad in grouped(wrong, case.sheet, position):
            line = (case.sheet[members] == case.sheet[bad[0]]) & (
                position[members] == position[bad[0]]
            )
            if (
                len(bad) >= max(tol.LINE_FIGURES, tol.LINE_SHARE * line.sum())
                and not case.blamed[bad].any()
            ):
                expected = [evidence.expected(figure)[0] for figure in bad.tolist()]
                pairs = list(zip(bad.tolist(), expected, strict=True))
                message = (
                    f"The {word} of {wording.subject(case, bad)} does not fit its table. It reads "
                    f"{wording.listed(map(case.reads, bad.tolist()))}, where the figures around "
                    f"give {wording.listed(case.shown(*pair) for pair in pairs)}."
                )
                overstates = any(case.overstates(*pair) for pair in pairs)
                low = all(case.too_low(*pair) for pair in pairs)
                yield case.doubt("neighbours", message, bad.tolist(), "", overstates, too_low=low)
