"""What the rest of the edition says of a figure, for every rule that has to lay blame."""

import math
from collections.abc import Collection, Iterator
from functools import cached_property

import numpy as np

from gearcat.pipeline.model.doubts import Doubt
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules import messages as wording
from gearcat.pipeline.validate.rules.arrays import (
    Flags,
    Floats,
    Ints,
    codes,
    grouped,
    log,
    median,
    spread,
)
from gearcat.pipeline.validate.rules.dimension_odds import DimensionOdds
from gearcat.pipeline.validate.rules.edition import Case
from gearcat.pipeline.validate.rules.fit import Estimate, Fit
from gearcat.pipeline.validate.rules.meaning import STANDARD_MOTORS
from gearcat.pipeline.validate.rules.misreads import Verdict, misread_between, weigh
from gearcat.pipeline.validate.rules.numerals import usual_form
from gearcat.pipeline.validate.rules.predictors import witnesses_of
from gearcat.pipeline.validate.rules.shafts import Shafts

SMOOTH_FIELDS = (
    *("size", "ratio", "input_rpm", "output_rpm", "life_factor", "life_h", "starts_per_hour"),
    *("ambient_c", "duty_cycle_pct", "utilisation_pct", "altitude_m"),
)
UNRELATED_FIELDS = ("application", "industry", "heading", "motor")
"""Neighbours along these say nothing of each other."""
OTHER_UNITS = ("series", "size", "ratio", "output_rpm", "variant", "life_h", "fem_class")
"""Neighbours along these have other gears, or another part is their weakest."""


class Block:
    """Figures that bear on each other, whichever pages they are printed on."""

    def __init__(self, case: Case, members: Ints, offset: Floats) -> None:
        self.case, self.members, self.offset = case, members, offset
        kind = case.kind[members[0]]
        chosen = np.isnan(case.numbers("ratio")[members]).all() or case.motor_powers[members].any()
        if kind == "thermal_ratings":
            # Some makers give the largest motor that heat allows.
            chosen = np.isin(case.value[members], STANDARD_MOTORS).all()
        self.tolerance = (
            tol.FIT_OF_MOTOR_POWERS
            if kind in ("ratings", "thermal_ratings") and chosen
            else tol.FITS[kind]
        )

    @cached_property
    def fit(self) -> Fit | None:
        case, members = self.case, self.members
        fields = case.fields_of(members)
        # A speed or design that comes with each unit only parts the neighbours from each other.
        for field in [f for f in fields if f not in ("name", "series", "size", "ratio")]:
            rest = [case.codes(f)[members] for f in fields if f != field]
            if rest and codes(*rest).max() + 1 == len(members):
                fields.remove(field)
        if not fields or len(members) < tol.BLOCK_FIGURES:
            return None
        levels = {field: codes(case.levels(field)[members]) for field in fields}
        if "size" in levels:
            rank = np.unique(case.places("size")[members], return_inverse=True)[1]
            levels["size"] = codes(rank, levels["size"])
        places = {f: self._places(f, levels[f]) for f in fields if f in SMOOTH_FIELDS}
        witnesses = [w for w in witnesses_of(levels, places) if w.field not in UNRELATED_FIELDS]
        logs = case.log[members] - self.offset[members]
        groups = [*levels.values(), case.sheet[members]]
        return Fit(logs, case.rounding[members], witnesses, groups) if witnesses else None

    def _places(self, field: str, level: Ints) -> Floats:
        """Along what a figure's logarithm runs most nearly straight."""
        places = self.case.places(field)[self.members]
        if field == "size" or np.isnan(places).any():
            return level.astype(np.float64)
        straight = field in ("ambient_c", "altitude_m") or places.min() <= 0
        return places if straight else log(places)


class Evidence:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.shafts = Shafts(case)
        self.vouched = self.shafts.capped.copy()
        """Figures that an exact law confirms, however odd they look."""
        self.confirmed = np.zeros(len(case.ids), dtype=bool)
        """Figures of a gearmotor list that its laws bear out."""
        self.speeds_agree = np.zeros(len(case.ids), dtype=bool)
        """Figures whose input speed over their ratio is their output speed."""
        self.pending: dict[str, list[Doubt]] | None = None
        """What the fit has found, under the name of the rule that is to report it."""

    @cached_property
    def dimensions(self) -> DimensionOdds:
        return DimensionOdds(self.case)

    @cached_property
    def usual_form(self) -> Floats:
        return usual_form(self.case)

    @cached_property
    def offset(self) -> Floats:
        """What physics explains of each logarithm: a power's speed and a ratio's nominal value."""
        case = self.case
        power = (case.kind == "ratings") & (case.name == "power") & ~case.motor_powers
        ratio = np.where(case.kind == "ratios", case.numbers("ratio"), 1)
        explained = log(np.where(power, self.shafts.speed, ratio))
        return np.where(np.isfinite(explained), explained, 0)

    @cached_property
    def blocks(self) -> list[Block]:
        case = self.case
        by_series = np.isin(case.kind, ("ratings", "life_ratings", "ratios"))
        by_table = ~by_series & (case.kind != "thermal_ratings")
        # A frame may hold a few rows of a series, which another's pattern says nothing of.
        by_series |= ~by_table & (not case.on_page)
        parts = grouped(
            np.flatnonzero(
                case.own & (case.label("application") == "") & (case.kind != "gearmotors")
            ),
            case.codes("kind"),
            case.levels("series") * by_series,
            case.codes("table") * by_table,
            case.codes("name")
            * (by_table | ((case.kind == "ratings") & (case.label("ratio") == ""))),
        )
        return [Block(case, members, self.offset) for members in parts]

    @cached_property
    def _homes(self) -> tuple[Ints, Ints]:
        """Each cell's block, or -1, and its place there."""
        blocks, places = np.full((2, len(self.case.ids)), -1)
        for n, block in enumerate(self.blocks):
            cells = self.case.cell[block.members]
            blocks[cells], places[cells] = n, np.arange(len(cells))
        return blocks, places

    def _home(self, figure: int) -> Iterator[tuple[Block, Fit, int, Estimate]]:
        n, at = (int(column[self.case.cell[figure]]) for column in self._homes)
        if n >= 0 and (fit := (block := self.blocks[n]).fit):
            # A fit takes long, and one from before the last few findings serves as well.
            estimate = fit.latest or fit.estimate(self.case.blamed[block.members])
            if not math.isnan(estimate.expected[at] + estimate.sigma[at]):
                yield block, fit, at, estimate

    def expected(self, figure: int) -> tuple[float, float]:
        """The value that its neighbours give it, and the relative error of that. NaN for none."""
        for block, _, at, estimate in self._home(figure):
            value = math.exp(estimate.expected[at] + self.offset[figure])
            return value, math.hypot(estimate.sigma[at], block.tolerance.sigma)
        return math.nan, math.nan

    def crosswise(
        self, kind: str, field: str, without: Flags | None = None
    ) -> tuple[Floats, Floats]:
        """Each logarithm and its error, going only by figures with the same label of `field`."""
        logs, sigma = np.full((2, len(self.case.ids)), np.nan)
        for block in self.blocks:
            members = block.members
            if self.case.kind[members[0]] != kind or not (fit := block.fit):
                continue
            if (heard := fit.apart_from((field,))).any():
                if without is not None:
                    fit.estimate((self.case.blamed | without)[members])
                estimate = fit.latest or fit.estimate(self.case.blamed[members])
                said = fit.second_opinion(estimate, np.arange(len(members)), heard)
                logs[members], sigma[members] = said[0] + self.offset[members], said[1]
        return logs, sigma

    def gain(self, figure: int, value: float, but: Collection[str] = ()) -> float:
        """How much better `value` suits the figure's neighbours than what is printed.

        Neighbours along the fields in `but` are not asked.
        """
        for _, fit, at, estimate in self._home(figure):
            return round(fit.gain(estimate, at, math.log(value) - self.offset[figure], but), 6)
        return 0.0

    def oddness(self, figure: int, value: float) -> float:
        """How far `value` would stand out among the like figures of its size, on a rough scale."""
        case = self.case
        if case.kind[figure] == "ratios":
            usual, width = math.log(case.numbers("ratio")[figure]), tol.ACTUAL_RATIO_TOLERANCE / 4
        else:
            fellows = case.own & (case.sheet == case.sheet[figure])
            for column in (case.codes("name"), case.levels("size")):
                fellows &= column == column[figure]
            logs = case.log[fellows] - self.offset[fellows]
            usual, width = median(logs) + self.offset[figure], max(spread(logs), 0.15)
        return round(float(np.nan_to_num(math.log1p(((math.log(value) - usual) / width) ** 2))), 6)

    def verdict(self, figure: int, expected: float, sigma: float, repair: bool = True) -> Verdict:
        case = self.case
        if math.isnan(expected + sigma) or not case.positive[figure]:
            return Verdict(0.0)
        grain, shown = case.grain_near(figure, expected), expected / case.scale[figure]
        return weigh(case.digits(figure), shown, sigma, grain, case.echoed[figure], repair)

    def bears_out(self, figure: int) -> bool:
        """Whether physics or the figures around leave room for little but what is printed."""
        case = self.case
        if self.confirmed[figure] or self.shafts.balanced[figure]:
            return True
        expected, sigma = self.expected(figure)
        miss = abs(case.log[figure] - math.log(expected)) - case.slack[figure]
        return bool(sigma < tol.SHARP and miss < tol.WITNESS_TOLERANCE)

    def second_witness(self, figure: int, value: float) -> bool:
        """Whether two independent witnesses want `value`, and one is about the same gears."""
        case, fields = self.case, []
        for _, fit, at, estimate in self._home(figure):
            logs = np.array([math.log(value), case.log[figure]]) - self.offset[figure]
            for field in {witness.field for witness in fit.witnesses}:
                heard = np.array([witness.field == field for witness in fit.witnesses])
                said, sigma = fit.second_opinion(estimate, np.array([at]), heard)
                new, old = np.abs(logs - said)
                rounding = case.grain_near(figure, value) * case.scale[figure] / value / 2
                within = tol.WITNESS_SIGMAS * sigma[0] + rounding
                if (
                    new < min(within + tol.WITNESS_TOLERANCE, old / 2)
                    and old > within / 2 + rounding
                ):
                    fields.append(field)
        return len(fields) > 1 and not set(fields) <= set(OTHER_UNITS)

    def blame(
        self, rule: str, figure: int, why: str, expected: float, sigma: float, proven: bool = False
    ) -> Doubt:
        """One figure is wrong, for the reason `why`. Say what it was, if that can be told.

        A repair that makes the unit stronger needs two witnesses. `proven` says that it has them.
        """
        case = self.case
        verdict = self.verdict(figure, expected, sigma)
        suggested, advice = "", ""
        if verdict.rivals:
            rivals = (case.styled(figure, text) for text in verdict.rivals)
            advice = f" {' and '.join(rivals)} would fit equally."
        elif verdict.value and not math.isclose(
            verdict.value * case.scale[figure], case.value[figure]
        ):
            value = verdict.value * case.scale[figure]
            if proven or not case.flatters(figure, value) or self.second_witness(figure, value):
                suggested = case.styled(figure, verdict.text)
                advice = f" Likely {suggested}, {verdict.reason}."
            else:
                advice = " No second witness confirms that, so no repair is offered."
        message = f"{wording.reads(case, figure)} {why}{advice}"
        overstates, low = case.overstates(figure, expected), case.too_low(figure, expected)
        return case.doubt(rule, message, [figure], suggested, overstates, too_low=low)

    def replace(self, rule: str, figure: int, why: str, other: int) -> Doubt:
        """One figure should be the same as another."""
        case = self.case
        value = case.value[other]
        reason = ""
        if case.positive[figure]:
            reason = misread_between(case.digits(figure), value / case.scale[figure])[1]
        same_unit = case.scale[figure] == case.scale[other]
        suggested = (
            case.styled(figure, case.digits(other)) if same_unit else case.shown(figure, value)
        )
        message = (
            f"{wording.reads(case, figure)} {why} Likely {suggested}{reason and ', '}{reason}."
        )
        overstates, low = case.overstates(figure, value), case.too_low(figure, value)
        return case.doubt(rule, message, [figure], suggested, overstates, too_low=low)
