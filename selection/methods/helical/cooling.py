"""The cooling ladder: the first kind of cooling for which Pe ≤ PG · fw."""

from typing import NamedTuple

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.floors import as_floor, floor_of
from gearcat.selection.catalog.units import Unit
from gearcat.selection.factors import look_up
from gearcat.selection.speeds import rated_at
from gearcat.selection.working import Working


class Rung(NamedTuple):
    condition: str
    number: int
    """The index of its symbols, as in PG2 and fw2."""
    words: str

    @property
    def check(self) -> str:
        return "thermal" if self.condition == "none" else f"thermal_{self.condition}"

    @property
    def label(self) -> str:
        return f"thermal rating {self.words}"


LADDER = (
    Rung("none", 1, "without cooling"),
    Rung("fan", 2, "with a fan"),
    Rung("coil", 3, "with a coil"),
    Rung("fan_and_coil", 4, "with fan and coil"),
)
LAST_RESORT = "external_cooler"


def thermal_capacity_kw(rating_kw: float, thermal_factor: float) -> float:
    """The power that a unit can pass at the duty's ambient and duty cycle: PG · fw.

    >>> round(thermal_capacity_kw(1360, 0.83))
    1129
    """
    return rating_kw * thermal_factor


class ThermalFactors:
    """fw for each kind of cooling. It is the same for all sizes, so it is looked up once."""

    def __init__(self, work: Working) -> None:
        self._blank = work.blank()
        self._found: dict[Rung, tuple[Value, Working]] = {}

    def use(self, work: Working, rung: Rung) -> Value:
        if rung not in self._found:
            self._found[rung] = self._look_up(rung)
        factor, notes = self._found[rung]
        work.take_notes(notes)
        return work.add(factor)

    def _look_up(self, rung: Rung) -> tuple[Value, Working]:
        notes = self._blank.fork()
        rows = notes.catalog.figures("factors", name="thermal", condition=rung.condition)
        at = {name: notes.given(name) for name in ("ambient_c", "duty_cycle_pct")}
        return look_up(notes, rows, f"fw{rung.number}", "thermal factor", at, worse="lower"), notes


def check_heat(work: Working, unit: Unit, power: Value, factors: ThermalFactors) -> None:
    """Climb the ladder. A rung without a trusted rating is named and passed over."""
    ratings = work.catalog.kept(_ratings, unit.series, unit.size, unit.ratio)
    floors = work.catalog.kept(_floors, unit.series, unit.size, unit.ratio)
    work.has_floor = any(floors.values())
    unrated: Rung | None = None
    for rung in LADDER:
        floor = floors[rung] if work.on_floors else []
        if floor and _carries(work.fork(), power, rung, floor, factors):
            _carries(work, power, rung, floor, factors)
            _cool(work, rung, surely_needed=not unrated)
            return
        if all(figure.doubtful for figure in ratings[rung]):
            if not unrated:
                _not_rated(work, unit, power, rung, ratings[rung])
                unrated = rung
        elif _carries(work, power, rung, ratings[rung], factors):
            _cool(work, rung, surely_needed=not unrated)
            return
    if unrated:
        _say_what_to_ask(work, power, unrated, factors)
    else:
        work.cool(LAST_RESORT)


def _ratings(catalog: Catalog, series: str, size: str, ratio: float) -> dict[Rung, list[Figure]]:
    """Each rung's ratings at the several speeds, from the rows for this unit's ratio."""
    own = [
        figure
        for figure in catalog.figures("thermal_ratings", series=series, size=size)
        if (ends := figure.bounds("ratio")) and ends[0] <= ratio <= ends[1]
    ]
    return {rung: [f for f in own if f.field("condition") == rung.condition] for rung in LADDER}


def _floors(catalog: Catalog, series: str, size: str, ratio: float) -> dict[Rung, list[Figure]]:
    """For each rung that has no trusted rating, what it is surely not below."""
    longer = catalog.parameters.get(f"one_more_stage_{series}", "")
    why = f"It is that of {longer} {size}, the same housing with one more stage, which runs hotter."
    housing = catalog.figures("thermal_ratings", series=longer, size=size)
    found: dict[Rung, list[Figure]] = {}
    for rung, own in catalog.kept(_ratings, series, size, ratio).items():
        floors = [floor for f in own if f.doubtful and (floor := catalog.kept(floor_of, f))]
        sure = [f for f in housing if f.field("condition") == rung.condition and not f.doubtful]
        others = [as_floor(figure, figure.value, why) for figure in sure if figure.value]
        found[rung] = (floors or others) if all(figure.doubtful for figure in own) else []
    return found


def _carries(
    work: Working, power: Value, rung: Rung, figures: list[Figure], factors: ThermalFactors
) -> bool:
    symbol = f"PG{rung.number}"
    rating = rated_at(work, figures, symbol, rung.label, between="interpolate")
    factor = factors.use(work, rung)
    value, label = thermal_capacity_kw(rating, factor), f"thermal capacity {rung.words}"
    capacity = work.step(f"Pt{rung.number}", label, value, "kW", "{} · {}", rating, factor)
    return bool(work.check(rung.check, power, capacity, on_fail="cooling"))


def _cool(work: Working, rung: Rung, surely_needed: bool) -> None:
    work.cool(rung.condition)
    if not surely_needed:
        work.caveat(f"It carries the heat {rung.words}. Less cooling may do.")
    if "coil" in rung.condition and (water := work.catalog.parameters.get("max_cooling_water_c")):
        work.caveat(f"The coil needs cooling water at {water} °C or less.")


def _not_rated(work: Working, unit: Unit, power: Value, rung: Rung, doubtful: list[Figure]) -> None:
    rpm, name = work.duty.input_rpm, f"{unit.series} {unit.size}"
    nearest = sorted(doubtful, key=lambda figure: abs((figure.input_rpm or 0) - rpm))[:1]
    on_request = work.catalog.parameters.get(f"{rung.condition}_on_request", "").split()
    if unit.series in on_request or any(f.status == "on_request" for f in nearest):
        work.consult(f"The maker gives the {rung.label} of {name} on request.")
    else:
        work.consult(
            f"The {unit.series} thermal table has no {'trusted ' if nearest else ''}rating "
            f"{rung.words} for size {unit.size} at ratio {number(unit.ratio)}."
        )
    unknown = Value(None, f"PG{rung.number}", rung.label, "kW", cells=tuple(nearest))
    work.check(rung.check, power, work.add(unknown), on_fail="cooling")


def _say_what_to_ask(work: Working, power: Value, rung: Rung, factors: ThermalFactors) -> None:
    needed = number(power / factors.use(work, rung))
    work.caveat(f"To run {rung.words}, the unit needs a thermal rating of {needed} kW.")
