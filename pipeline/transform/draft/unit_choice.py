"""The units of a power and a torque: those that are printed, unless physics needs others."""

import math
from itertools import product
from typing import NamedTuple

from gearcat.pipeline.base.printed_units import AS_FORCE, units_in
from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.transform.draft.frame import Frame
from gearcat.pipeline.transform.draft.physics import PowerLaw
from gearcat.pipeline.transform.draft.roles import POWER_UNITS
from gearcat.pipeline.transform.draft.sources import Source

UNPRINTED = {
    "Nm": {
        "Nm": 0.2,
        "kNm": 0.8,
        "kgf·m": 1.0,
        "daNm": 0.9,
        "lbf·in": 0.7,
        "lbf·ft": 1.0,
        "kgf·cm": 1.2,
        "1000 lbf·in": 1.2,
    },
    "kW": {"kW": 0.2, "hp": 0.6, "W": 1.3},
}
"""What it costs a reading to assume each unit."""
OVERRULING = 1.6
"""What more it costs where another one is printed."""
MIXED_SYSTEMS = 0.6
FIT = 4.0
CLOSE = 0.25


class Units(NamedTuple):
    worth: float
    torque: str
    power: str

    @property
    def scale(self) -> float:
        return standard_unit(self.torque)[1] / standard_unit(self.power)[1]


def printed_unit(source: Source, ours: str) -> str:
    units = (POWER_UNITS[source.kind],) if source.kind in POWER_UNITS else source.meaning.units
    names = (AS_FORCE.get(unit, unit) if ours == "N" else unit for unit in units)
    return next((name for name in names if standard_unit(name)[0] == ours), "")


def likely_unit(source: Source, ours: str, frame: Frame) -> str:
    """Its own, or else the only one in its header, in its titles, or in the catalog."""
    header = [slot.words for row in frame.sheet[: frame.depth] for slot in row if slot.own]
    for texts in (header, *([line] for line in frame.about)):
        near = {
            unit.name
            for text in texts
            for unit in units_in(text)
            if unit.ours == ours and not unit.of_amount
        }
        if len(near) == 1 and not printed_unit(source, ours):
            return near.pop()
    return printed_unit(source, ours) or frame.book.usual_units.get(ours, "")


def _costs(source: Source, ours: str, frame: Frame) -> dict[str, float]:
    printed, likely = printed_unit(source, ours), likely_unit(source, ours, frame)
    if source.kind in POWER_UNITS:
        return {printed: 0}
    costs = {
        unit: cost + (OVERRULING if printed else 0.3 * bool(likely))
        for unit, cost in UNPRINTED[ours].items()
    }
    costs |= {unit: 0.1 for unit in source.meaning.units if standard_unit(unit)[0] == ours}
    return costs | ({likely: 0.0 if printed else 0.1} if likely else {})


def best_units(
    law: PowerLaw, torque: Source, power: Source, frame: Frame, given: dict[Source, str]
) -> tuple[Units, Units | None]:
    """The best pair, and another that is nearly as good and would give other figures."""
    options = [
        {given[s]: 0.0} if given.get(s) else _costs(s, ours, frame)
        for s, ours in ((torque, "Nm"), (power, "kW"))
    ]
    middle = float(sorted(law.quotient)[law.quotient.size // 2])
    ranked = []
    for (nm, nm_cost), (kw, kw_cost) in product(*(costs.items() for costs in options)):
        units, cost = Units(0, nm, kw), nm_cost + kw_cost
        cost += MIXED_SYSTEMS * bool(cost > 0.2 and ("lbf" in nm) != (kw == "hp"))
        fit = law.fit(units.scale) if 0.05 < middle * units.scale < 1.3 else 0
        ranked.append(units._replace(worth=FIT * fit - cost))
    best, *others = sorted(ranked, reverse=True)
    rivals = (u for u in others if best.worth - u.worth < CLOSE and not _alike(u, best))
    return best, next(rivals, None)


def _alike(one: Units, other: Units) -> bool:
    pairs = (one.torque, other.torque), (one.power, other.power)
    return all(
        math.isclose(standard_unit(a)[1], standard_unit(b)[1], rel_tol=0.03) for a, b in pairs
    )
