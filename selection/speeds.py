"""A rating at an input speed that the catalog does not tabulate."""

from collections.abc import Iterable
from typing import Literal

from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, Value, number
from gearcat.selection.mechanics import SAME_SPEED, interpolate
from gearcat.selection.working import Working

SLIP = 0.05
"""A motor runs this much below its nominal speed, and still counts as within the table."""
MOST_SLIP = 0.1
"""A table for small motors, as at 1400 or 900 rpm, lies this far below their nominal speed."""


def rated_at(
    work: Working,
    figures: Iterable[Figure],
    symbol: str,
    label: str,
    between: Literal["scale", "interpolate"] = "scale",
    allowed_rpm: tuple[float, float] | None = None,
) -> Value:
    """One unit's power or torque at the duty's input speed, from its figures at several speeds.

    Between two speeds, `scale` keeps the torque of the faster one and `interpolate` draws a line.
    Below the slowest the torque is kept, and above the fastest the power: neither promises more
    than is printed. There the verdict is `consult`, unless the speed is within `allowed_rpm`.
    A maker may promise the torque above the fastest too, up to the recipe's `constant_torque_rpm`.
    """
    rpm = work.duty.input_rpm
    by_speed = {figure.input_rpm: figure for figure in figures if figure.input_rpm}
    slower = max((speed for speed in by_speed if speed <= rpm * (1 + SAME_SPEED)), default=0)
    faster = min((speed for speed in by_speed if speed >= rpm * (1 - SAME_SPEED)), default=0)
    if slower == faster:
        return work.read(by_speed.get(slower), symbol, label)
    if slower and faster and between == "interpolate":
        return _between(work, by_speed[slower], by_speed[faster], symbol, label)
    low, high = allowed_rpm or (min(by_speed) * (1 - SLIP), max(by_speed))
    if not low <= rpm <= high:
        work.cannot_check(
            "input_rpm",
            f"{number(rpm)} rpm is beyond the tables: the nearest input speed that they rate is "
            f"{number(faster or slower)} rpm.",
        )
    return _scaled(work, by_speed[faster or slower], symbol, label)


def rated_speeds(catalog: Catalog) -> tuple[float, float]:
    """The slowest and the fastest input speed at which the catalog rates any unit."""
    speeds = [
        rpm
        for listed in catalog.outline()
        for rpm in (listed.slowest_rpm, listed.fastest_rpm)
        if rpm
    ]
    return min(speeds, default=0), max(speeds, default=0)


def _at_own_speed(work: Working, figure: Figure, symbol: str, label: str) -> Value:
    speed = number(figure.input_rpm or 0)
    return work.read(figure, f"{symbol}({speed})", f"{label} at {speed} rpm")


def _scaled(work: Working, figure: Figure, symbol: str, label: str) -> Value:
    rpm, tabulated = work.input_speed, figure.input_rpm or 0
    promised_rpm = max(tabulated, work.catalog.parameter("constant_torque_rpm", 0.0))
    kept = "torque" if rpm <= promised_rpm else "power"
    work.assume(
        f"the {label} is scaled from {number(tabulated)} to {number(rpm)} rpm at constant {kept}"
    )
    printed = _at_own_speed(work, figure, symbol, label)
    if (printed.unit == "kW") == (kept == "power"):
        return work.step(symbol, label, printed, printed.unit, "{}", printed)
    over, under = (rpm, tabulated) if kept == "torque" else (tabulated, rpm)
    scaled = printed * over / under
    return work.step(symbol, label, scaled, printed.unit, "{} · {} / {}", printed, over, under)


def _between(work: Working, slower: Figure, faster: Figure, symbol: str, label: str) -> Value:
    rpm, low, high = work.input_speed, slower.input_rpm or 0, faster.input_rpm or 0
    work.assume(f"the {label} is interpolated between {number(low)} and {number(high)} rpm")
    first, second = (_at_own_speed(work, figure, symbol, label) for figure in (slower, faster))
    value = interpolate(rpm, low, first, high, second)
    template = "{0} + ({1} − {0}) · ({2} − {3}) / ({4} − {3})"
    return work.step(symbol, label, value, first.unit, template, first, second, rpm, low, high)
