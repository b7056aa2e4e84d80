"""A dimension that is far more likely a misread than what it says."""

from collections.abc import Iterator

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.dimension_odds import Odds
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.evidence import Evidence
from gearcat.pipeline.validate.rules.misreads import digits_of, misread_between


def odd_dimension(evidence: Evidence) -> Iterator[Doubt]:
    """A dimension breaks a relation, order or habit of its table that one misread would restore."""
    table = evidence.dimensions
    # A few hundred at a time, since each is held against its whole column.
    parts = np.split(worth := table.worth_weighing(), range(500, len(worth), 500))
    odds_each = (odds for part in parts if len(part) for odds in table.of_each(part))
    weighed = list(zip(odds_each, worth.tolist(), strict=True))
    bar = tol.DIMENSION_ODDS * (1 + np.nan_to_num(table.sigma / tol.ROUGH_COLUMN) ** 2)
    found: set[int] = set()
    for odds, figure in sorted(weighed, key=lambda pair: -pair[0].odds / bar[pair[1]]):
        witnesses = (*table.claims_on(figure).sources[:1].ravel(), *table.beside[figure])
        if odds.odds > bar[figure] and found.isdisjoint(witnesses):
            found.add(figure)
            yield _blame(evidence, figure, odds)


def _blame(evidence: Evidence, figure: int, odds: Odds) -> Doubt:
    case, table = evidence.case, evidence.dimensions
    said = table.claims_on(figure)
    if len(backers := said.sources[np.abs(said.value - odds.value) < tol.SAME_MM]):
        fellow, term = backers[0].tolist()
        cited = (
            f"{case.reads(f)} for {wording.subject(case, f)}" for f in (term, fellow) if f >= 0
        )
        why = f"It breaks what the table's other rows keep, going by {' and '.join(cited)}."
    else:
        beside = wording.listed(case.reads(f) for f in table.beside[figure].tolist() if f >= 0)
        why = f"It does not suit its column, which has {beside} beside it."
    suggested = ""
    if odds.rival > 0:
        rivals = (_written(case, figure, value) for value in (odds.value, odds.rival))
        why += f" {' and '.join(rivals)} would fit equally."
    elif odds.share > tol.CLEAR_SHARE:
        suggested = _written(case, figure, odds.value)
        reason = misread_between(case.digits(figure), odds.value / case.scale[figure])[1]
        why += f" Likely {suggested}{reason and ', '}{reason}."
    return case.doubt("odd_dimension", f"{wording.reads(case, figure)} {why}", [figure], suggested)


def _written(case: Case, figure: int, value: float) -> str:
    return case.styled(figure, digits_of(value / case.scale[figure], 0.001).rstrip("0").rstrip("."))
