"""The maker's parking brake: strong enough to hold the load, and too weak to break the gears."""

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.catalog.units import Unit
from gearcat.selection.methods.winch.load import Load
from gearcat.selection.working import Working


def size_brake(work: Working, unit: Unit, load: Load, static: Value) -> None:
    """Where the duty asks for the brake it sizes the unit. Otherwise it is only advice."""
    margin, ratio = work.catalog.parameter("brake_margin"), Value(unit.ratio, "i")
    parts = margin, max(load.hold, load.torque), ratio
    needed = Value(
        margin * parts[1] / ratio, "MB", "brake torque needed", "Nm", "{} · {} / {}", parts
    )
    brakes = work.catalog.kept(_brakes, unit.size)
    sure = (brake for brake in brakes if not brake.doubtful and (brake.value or 0) >= needed)
    brake = next(sure, brakes[-1] if brakes else None)
    work.covers("parking_brake")
    if work.duty.flag("parking_brake"):
        _check(work, brake, work.add(needed), ratio, static)
    elif "parking_brake" not in work.duty.given:
        _advise(work, brake, needed, ratio, static)


def _check(work: Working, brake: Figure | None, needed: Value, ratio: Value, static: Value) -> None:
    torque = work.read(brake, "MBstat", "parking brake torque", "Nm")
    label = "parking brake torque at the drum"
    at_drum = work.step("M2B", label, torque * ratio, "Nm", "{} · {}", torque, ratio)
    holds = work.check("parking_brake", needed, torque)
    if not (work.check("parking_brake_at_drum", at_drum, static) and holds and brake):
        return
    work.details["brake"] = brake.field("item") or "?"
    tolerance = work.catalog.parameter("brake_tolerance")
    if at_drum * (1 + tolerance) > static:
        work.caveat(
            f"A brake at the top of its {number(tolerance * 100)} % tolerance exceeds the "
            "static torque."
        )
    highest_m = work.catalog.parameter("brake_max_altitude_m")
    if work.given("altitude_m") > highest_m:
        work.consult(f"The parking brakes are made for altitudes up to {number(highest_m)} m.")


def _advise(
    work: Working, brake: Figure | None, needed: Value, ratio: Value, static: Value
) -> None:
    if brake and not brake.doubtful and needed <= (brake.value or 0) <= static / ratio:
        work.details["brake"] = brake.field("item") or "?"
    else:
        work.caveat(
            f"No parking brake of this size gives {needed.text} and stays within the static "
            "torque. Set parking_brake to size the unit for one."
        )


def _brakes(catalog: Catalog, size: str) -> list[Figure]:
    """Those that mount on this size, weakest first. Their ranges overlap."""
    families = catalog.parameters.get(f"brakes_{size}", "").split()
    brakes = catalog.figures("properties", name="brake_torque")
    return sorted((b for b in brakes if b.variant in families), key=lambda b: b.value or 0)
