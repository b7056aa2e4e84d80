"""Ties a rating to what else the catalog prints for the same unit: torque, ratio and speed."""

from functools import cached_property

import numpy as np

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.validate import tolerances as tol
from gearcat.pipeline.validate.rules.arrays import Flags, Floats, Ints, codes, nearby_medians
from gearcat.pipeline.validate.rules.edition import Case


class Shafts:
    """Each array has an entry for every figure. -1 is for none."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.rating = (case.kind == "ratings") & case.positive & case.first

    def match(self, key: Ints, givers: Ints) -> Ints:
        """For each figure, the first of `givers` that has its key."""
        found = np.full(key.max() + 1, -1)
        found[key[givers][::-1]] = givers[::-1]
        return found[key]

    @cached_property
    def torque(self) -> Ints:
        """For a power, the torque that is printed with it and follows from it."""
        return np.where(self.capped, -1, self._printed_torque)

    @cached_property
    def capped(self) -> Flags:
        """Powers that the input shaft or adapter limits to less than their torque would take.

        Several ratios of the size then have that same power.
        """
        case, torque = self.case, self._printed_torque
        line = case.same_but("ratio")
        value = np.where(self.rating & (torque >= 0), case.value, 0)
        same = codes(line, np.unique(value, return_inverse=True)[1])
        needed = case.value[torque] * self.nominal_speed / NM_RPM_PER_KW
        short = (value > 0) & (needed > (value + case.grain / 2) * (1 + tol.ENERGY_TOLERANCE))
        cap = (np.bincount(same)[same] > 1) & (np.bincount(same, short)[same] > 0)
        # One misread could look so. A real limit shows at several ratios or speeds of the size.
        size = codes(case.levels("series"), case.levels("size"))
        shown = np.bincount(size, cap & short)[size] >= tol.CAP_FIGURES
        return np.asarray(cap & shown & (case.label("basis") != "thermal"))

    @cached_property
    def _printed_torque(self) -> Ints:
        case = self.case
        key = codes(case.codes("table"), case.same_but("name"))
        torques = self.match(key, np.flatnonzero(self.rating & (case.name == "torque")))
        return np.where((case.kind == "ratings") & (case.name == "power"), torques, -1)

    @cached_property
    def actual(self) -> Ints:
        """For a rating, its unit's actual ratio: the one in its own row, if there are several."""
        case = self.case
        ratios = np.flatnonzero((case.kind == "ratios") & case.positive & case.loaded)
        unit = codes(*map(case.levels, ("series", "size", "ratio")))
        beside = self.match(codes(unit, case.levels("input_rpm")), ratios)
        return np.where(beside >= 0, beside, self.match(unit, ratios))

    @cached_property
    def nominal_speed(self) -> Floats:
        case = self.case
        speed = case.numbers("input_rpm") / case.numbers("ratio")
        speed = np.where(np.isfinite(speed), speed, case.numbers("output_rpm"))
        return np.where(speed > 0, speed, np.nan)

    @cached_property
    def speed(self) -> Floats:
        """The output speed. Where a torque is printed too, the power goes with the actual ratio."""
        case = self.case
        slip = case.value[self.actual] / case.numbers("ratio")
        sound = (
            (self.actual >= 0) & (self.torque >= 0) & (abs(slip - 1) < tol.ACTUAL_RATIO_TOLERANCE)
        )
        return np.asarray(self.nominal_speed / np.where(sound | self.bears_out, slip, 1))

    @cached_property
    def bears_out(self) -> Flags:
        """Powers that equal their torque at the actual ratio, and not at the nominal one."""
        case = self.case
        nominal = case.value[self.torque] * self.nominal_speed / NM_RPM_PER_KW
        actual = nominal * case.numbers("ratio") / case.value[self.actual]
        slack = case.grain / 2 + 0.01 * case.value
        printed = (self.actual >= 0) & (self.torque >= 0)
        return printed & (abs(actual - case.value) <= slack) & (abs(nominal - case.value) > slack)

    @cached_property
    def efficiency(self) -> Floats:
        """For a power, the share of it that its torque carries off."""
        torque = np.where(self.torque >= 0, self.case.value[self.torque], np.nan)
        power = np.where(self.rating, self.case.value, np.nan)
        return np.asarray(torque * self.speed / NM_RPM_PER_KW / power)

    @cached_property
    def imbalance(self) -> Floats:
        """For a power, the logarithm of its efficiency over that at the neighbouring ratios."""
        case = self.case
        powers = np.flatnonzero(~np.isnan(self.efficiency))
        line = codes(case.codes("table"), case.same_but("ratio"))[powers]
        logs, errors = np.log(self.efficiency[powers]), np.full(len(case.ids), np.nan)
        believed = ~(case.status == "suspect")[powers] & (logs < 2 * tol.BALANCE_TOLERANCE)
        usual = nearby_medians(
            np.where(believed, logs, np.nan),
            line,
            case.numbers("ratio")[powers],
            tol.BALANCE_RATIOS,
        )
        errors[powers] = logs - usual
        return errors

    @cached_property
    def balanced(self) -> Flags:
        """Powers and torques that bear each other out, and their ratio and speed with them."""
        case = self.case
        slack = case.slack + case.slack[self.torque]
        flags = np.abs(self.imbalance) < slack + tol.BALANCE_TOLERANCE
        flags &= self.efficiency < 1 + slack + tol.BALANCE_TOLERANCE
        flags[self.torque[flags]] = True
        return np.asarray(flags)

    @cached_property
    def nominal_torque(self) -> Ints:
        """For a rating, the nominal torque of its size."""
        case = self.case
        given = (case.name == "nominal_torque") & case.positive & case.loaded & case.first
        general = given & (case.label("series") == "")
        own = self.match(codes(case.levels("series"), case.levels("size")), np.flatnonzero(given))
        return np.where(own >= 0, own, self.match(case.levels("size"), np.flatnonzero(general)))
