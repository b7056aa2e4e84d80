"""The independent cooling unit that makes up for a lack of thermal power."""

import re

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.fittings import dimensions
from gearcat.selection.methods.winch.formulas import cooler_power_kw
from gearcat.selection.working import Working

AIR_COOLER_BAND = re.compile(r"air_cooler_to_(\d+)_m")


def size_cooler(work: Working, unit: Unit, output_kw: Value, thermal: Value, eta: Value) -> None:
    """The smallest cooler of each kind. Air is preferred, since it needs no water supply."""
    fouling = Value(work.catalog.parameter("cooler_fouling"), "K1")
    power = cooler_power_kw(output_kw / eta, thermal, eta, fouling)
    template = "({0} / {1} − {2}) · (1 − {1}) · {3}"
    needed = work.step(
        "Ps", "cooler power", power, "kW", template, output_kw, eta, thermal, fouling
    )
    shares = {"air": _air_share(work.catalog, work.given("altitude_m")), "water": 1.0}
    found = {kind: _smallest(work.catalog, kind, needed, share) for kind, share in shares.items()}
    work.details |= {f"{kind}_cooler": _name(cooler) for kind, cooler in found.items() if cooler}
    kind, cooler = next(((k, c) for k, c in found.items() if c), ("", None))
    work.cool(f"oil-{kind} cooler {_name(cooler)}" if cooler else "external cooler")
    if cooler is None:
        work.consult(f"None of the catalog's coolers gives {needed.text}.")
        return
    rated, share = work.read(cooler, "PsN", "rated cooler power"), shares[kind]
    label = "cooler power at this altitude"
    here = work.step("Ps,site", label, rated * share, "kW", "{} · {}", rated, share)
    work.check("cooler", needed, here, "consult")
    warmest = work.catalog.parameter("cooler_air_max_c")
    if kind == "air" and work.given("ambient_c") > warmest:
        work.caveat(f"The air cooler gives less than its rating above {number(warmest)} °C.")
    _mind_flow(work, unit, _name(cooler))


def _name(cooler: Figure) -> str:
    return cooler.field("item") or "?"


def _smallest(catalog: Catalog, kind: str, needed_kw: float, share: float) -> Figure | None:
    coolers = catalog.figures("properties", name="cooler_power", condition=kind)
    enough = [c for c in coolers if not c.doubtful and (c.value or 0) * share >= needed_kw]
    return min(enough, key=lambda cooler: cooler.value or 0, default=None)


def _air_share(catalog: Catalog, altitude_m: float) -> float:
    """How much of its rating an air cooler gives. Above the last band none is promised."""
    bands = filter(None, map(AIR_COOLER_BAND.fullmatch, catalog.parameters))
    return max((catalog.parameter(b[0]) for b in bands if altitude_m <= int(b[1])), default=0)


def _mind_flow(work: Working, unit: Unit, cooler: str) -> None:
    flow = work.catalog.figure("properties", name="oil_flow", item=cooler)
    oil = next(iter(dimensions(work.catalog, "oil", unit)), None)
    if not (flow and flow.value and oil and oil.value):
        return
    most = oil.value * work.catalog.parameter("cooler_flow_share")
    if flow.value > most:
        work.caveat(
            f"The cooler pumps {number(flow.value)} l/min, and the catalog advises at most "
            f"{number(most)} l/min for {number(oil.value)} l of oil. Ask the maker."
        )
