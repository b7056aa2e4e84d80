"""What a source can be, and how far its words and values speak for each role."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.base.units import standard_unit
from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.sources import Source
from gearcat.pipeline.transform.words.meaning import Meaning

SAID, HINTED, UNSAID, DOUBTED, DENIED = 4.0, 1.0, -1.5, -3.0, -20.0
"""What the words are worth. A law that holds in full is worth `LAW`."""
LAW = 7.0


class Figure(NamedTuple):
    words: str
    kind: str
    name: str
    unit: str = ""
    more: tuple[tuple[str, str], ...] = ()


FIGURES = {
    "torque": Figure("Output torque", "ratings", "torque", "Nm"),
    "power": Figure("Input power", "ratings", "power", "kW", (("power_at", "input"),)),
    "output_power": Figure("Output power", "ratings", "power", "kW", (("power_at", "output"),)),
    "service_factor": Figure("Service factor", "gearmotors", "service_factor"),
    "rated_torque": Figure("Gear unit's own torque", "ratings", "torque", "Nm"),
    "rated_power": Figure(
        "Gear unit's own power", "ratings", "power", "kW", (("power_at", "input"),)
    ),
    "thermal_power": Figure("Thermal power", "thermal_ratings", "power", "kW"),
    "thermal_torque": Figure("Thermal torque", "ratings", "torque", "Nm", (("basis", "thermal"),)),
    "actual_ratio": Figure("Exact ratio", "ratios", "actual_ratio"),
    "efficiency": Figure("Efficiency", "properties", "efficiency"),
    "overhung_load": Figure("Overhung load", "properties", "overhung_load", "N"),
    "input_radial_load": Figure(
        "Overhung load on the input", "properties", "input_radial_load", "N"
    ),
    "axial_load": Figure("Axial load", "properties", "axial_load", "N"),
    "weight": Figure("Weight", "properties", "weight", "kg"),
    "acceleration_torque": Figure("Acceleration torque", "properties", "acceleration_torque", "Nm"),
    "emergency_torque": Figure("Emergency stop torque", "properties", "emergency_torque", "Nm"),
    "peak_torque": Figure("Peak torque", "properties", "peak_torque", "Nm"),
    "nominal_torque": Figure("Torque of a size", "properties", "nominal_torque", "Nm"),
    "adapter_torque": Figure(
        "Torque limit of a motor adapter", "properties", "adapter_torque", "Nm"
    ),
    "max_motor_power": Figure("Largest motor", "properties", "max_motor_power", "kW"),
    "max_input_speed": Figure("Highest input speed", "properties", "max_input_speed", "rpm"),
    "nominal_input_speed": Figure(
        "Rated speed at the input", "properties", "nominal_input_speed", "rpm"
    ),
    "factor": Figure("Factor", "factors", ""),
    "dimension": Figure("Dimension", "dimensions", "", "mm"),
    "oil": Figure("Oil quantity", "dimensions", "oil", "l"),
}
LABELS = {
    "unit_name": "Model",
    "series": "Series",
    "size": "Size",
    "ratio": "Ratio",
    "input_rpm": "Input speed",
    "output_rpm": "Output speed",
    "motor_kw": "Motor power",
    "motor": "Motor",
    "variant": "Variant",
    "life_h": "Life in hours",
    "life_factor": "Output speed times life",
    "load_spectrum": "Load spectrum",
    "fem_class": "FEM class",
    "frequency_hz": "Mains frequency",
    "ambient_c": "Ambient temperature",
    "condition": "Cooling or site",
    "application": "Driven machine",
    "load_class": "Load class",
    "prime_mover": "Prime mover",
    "hours_per_day": "Hours a day",
    "starts_per_hour": "Starts an hour",
    "duty_cycle_pct": "Duty cycle",
}
SPEEDS = ("ratio", "output_rpm", "input_rpm")
POWER_UNITS = {"power": "kW", "hp": "hp", "watts": "W"}
"""By the kind of mention."""


def role_of(meaning: Meaning) -> str:
    """The role that words give. `speed` is either one, and `other` is none of ours."""
    quantity, tags = meaning.quantity, meaning.tags
    at_input = "input" in tags and "output" not in tags
    thermal = "thermal" in tags
    if thermal and "mechanical" in tags:
        return "other"
    brief = next((tag for tag in ("emergency", "acceleration", "peak") if tag in tags), "")
    if quantity == "torque":
        if at_input:
            return "other"
        return "thermal_torque" if thermal else f"{brief}_torque" if brief else "torque"
    if quantity == "power":
        limit = {"maximum", "motor"} <= tags
        return (
            "thermal_power"
            if thermal
            else "other"
            if brief
            else "max_motor_power"
            if limit
            else "power"
        )
    if quantity == "speed":
        if "maximum" in tags or brief:
            return "other" if "output" in tags else "max_input_speed"
        return (
            "input_rpm"
            if at_input
            else "output_rpm"
            if tags & {"input", "output"} == {"output"}
            else "speed"
        )
    if quantity == "ratio":
        return "actual_ratio" if "actual" in tags else "ratio"
    if quantity == "radial":
        return "input_radial_load" if at_input else "overhung_load"
    if quantity in ("axial", "efficiency") and (at_input or brief):
        return "other"
    if quantity == "factor":
        return "other" if thermal else "service_factor"
    names = {"axial": "axial_load", "gearbox": "size", "life": "life_h", "series": "size"}
    return names.get(quantity, quantity)


def prior(source: Source, role: str) -> float:
    """The evidence for one of the roles that the laws are about, before any law is tried."""
    if not source.numeric or source.median <= 0:
        return DENIED
    if role in SPEEDS:
        return _of_speed(source, role)
    if role == "power" and not source.holds_figures:
        if source.kind in POWER_UNITS:
            return HINTED + 1 if are_motors(source) else UNSAID
        by_words = (
            source.where != "title"
            and not source.kind
            and source.meaning.quantity in ("power", "motor")
        )
        bare = not source.kind and source.where != "column" and motor_share(source) == 1
        return SAID - 1 if by_words and are_motors(source) else UNSAID if bare else DENIED
    if not source.holds_figures:
        return DENIED
    said, tags = role_of(source.meaning), source.meaning.tags
    if role == "service_factor":
        plausible = 0.6 <= source.median <= 15 and bool(np.any(source.numbers != 1))
        return (
            DENIED
            if not plausible
            else SAID + ("service" in tags)
            if said == role
            else UNSAID
            if not said
            else DENIED
        )
    if said == role:
        metric = source.meaning.units[:1] in (("Nm",), ("kW",))
        shaft = "output" if role == "torque" else "input"
        worth = (
            SAID
            + 0.6 * ("nominal" in tags)
            - 0.6 * ("maximum" in tags and role == "torque")
            + 0.3 * metric
            + (0.3 if role == "torque" else 1) * (shaft in tags)
        )
        worth -= 2 * (role == "torque" and "motor" in tags and "output" not in tags)
        # A title that names both quantities does not say which the figures are.
        return worth - (
            2 if source.inherited and source.meaning.rivals & {"power", "torque"} else 0
        )
    if role == source.meaning.quantity == "torque" and said == "other" and "thermal" not in tags:
        return DOUBTED
    if role == "power" and said in ("max_motor_power", "motor"):
        return HINTED
    if source.inherited and not source.meaning.units and role in source.meaning.rivals:
        return DENIED if source.meaning.quantity == "other" else HINTED
    return DENIED if said else UNSAID


def _of_speed(source: Source, role: str) -> float:
    said, tags, kind = role_of(source.meaning), source.meaning.tags, source.kind
    numbers = source.numbers
    if source.meaning.quantity in ("life_factor", "life", "stages") and not kind:
        return DENIED
    if kind.startswith("number"):
        worded = "ratio" in (source.meaning.quantity, *source.meaning.rivals)
        varied = np.unique(numbers).size > 2
        usual = physics.share_of_usual_ratios(numbers) > 0.7
        return (2 * worded + (0.8 if usual else UNSAID)) if role == "ratio" and varied else DENIED
    if source.where == "title" and role != "input_rpm" and len(source.slots[0].words) > 60:
        return DENIED
    if kind == "speed":
        said = "input_rpm" if "input" in tags else "output_rpm" if "output" in tags else "speed"
        if source.where == "title" and "maximum" in tags:
            return DOUBTED if role == "input_rpm" else DENIED
    elif kind:
        said = kind
    elif source.where == "title":
        said = ""
    as_ratios = "ratio" in source.forms and 2 * sum(
        ":" in t or "/" in t for t in source.printed
    ) > len(source.printed)
    if as_ratios and said in ("", "size", "speed"):
        said = "ratio"
    if source.where == "title" and role != said and (role, said) != ("input_rpm", "speed") and kind:
        return DENIED
    motors = physics.share_of_motor_speeds(numbers)
    if role == "input_rpm":
        if source.median < 5 or not (said in ("input_rpm", "speed") or motors > 0.7):
            return DENIED
        bonus = 2 * motors - 1 - (2 if source.where == "title" else 0)
        worth = {
            "input_rpm": SAID,
            "speed": HINTED + 1.5 * (kind == "speed"),
            "": 0,
            "size": DOUBTED,
            "max_input_speed": DENIED,
        }
        return worth.get(said, DOUBTED if said in SPEEDS else DENIED) + bonus
    if role == "ratio":
        if source.median < 0.9:
            return DENIED
        rival = "ratio" in source.meaning.rivals and source.meaning.quantity in ("speed", "size")
        usual = np.unique(numbers).size > 2 and physics.share_of_usual_ratios(numbers) > 0.85
        # Such numbers are common, so a nameless column of them must stand where labels do.
        usual &= not source.columns or source.columns[0].index < 2
        worth = {
            "ratio": SAID + 0.3 * ("nominal" in tags),
            "actual_ratio": SAID - 1,
            "": UNSAID + 2 * usual,
        }
        if source.inherited and said == "actual_ratio":
            return DENIED
        worth_here = (
            HINTED
            if rival
            else worth.get(said, DOUBTED if said in ("speed", "size", *SPEEDS) else DENIED)
        )
        return worth_here - 2 * (source.where == "title")
    if source.where == "title":
        return HINTED if said == role else DENIED
    worth = {
        "output_rpm": SAID,
        "speed": 2 - 2.5 * (motors > 0.9),
        "": UNSAID + 1.5 * ("output" in tags),
    }
    return worth.get(said, DOUBTED if said in (*SPEEDS, "size") and not kind else DENIED)


@lru_cache(maxsize=256)
def motor_share(source: Source) -> float:
    """The share of its numbers that are powers of standard motors."""
    unit = POWER_UNITS.get(source.kind) or next(iter(source.meaning.units), "")
    in_kw = physics.share_near(
        source.numbers * standard_unit(unit if unit == "W" else "kW")[1], physics.MOTOR_POWERS_KW
    )
    in_hp = physics.share_near(source.numbers, physics.MOTOR_POWERS_HP, 0.03)
    return in_hp if unit in ("hp", "PS") else in_kw if unit else max(in_kw, in_hp)


def are_motors(source: Source) -> bool:
    return motor_share(source) > 0.7
