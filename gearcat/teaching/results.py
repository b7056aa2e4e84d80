"""What a reading gives, told from its figures, so that it is true of a hand-written entry too."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from gearcat.pipeline.base.units import NM_RPM_PER_KW
from gearcat.pipeline.model.figures import Figure
from gearcat.pipeline.transform.draft import physics
from gearcat.pipeline.transform.draft.roles import FIGURES
from gearcat.teaching.lesson import ROLES, units_for

OF_THE_FIGURE = ("name", "basis", "power_at", "unit_name", "repeat", "listed_rpm", "symbol")
FIRST_LABELS = ("series", "size", "motor_kw", "ratio", "input_rpm", "output_rpm")
GOOD_SHARE = 0.9
LEAST_AT_OUTPUT = 0.92
"""No loss lies between a power and a torque of one shaft, only a nominal speed."""


class Row(NamedTuple):
    labels: dict[str, str]
    figures: dict[str, Figure]
    """By heading."""


class Agreement(NamedTuple):
    text: str
    good: bool


def role_of(figure: Figure) -> str:
    name, thermal = figure.fields.get("name", ""), figure.fields.get("basis") == "thermal"
    if figure.kind in ("factors", "applications"):
        return "factor"
    if figure.kind == "thermal_ratings" or thermal:
        return f"thermal_{name}"
    if name == "power" and figure.fields.get("power_at") == "output":
        return "output_power"
    if figure.kind == "dimensions" and name not in ("weight", "oil"):
        return "dimension"
    return name


def roles_by_cell(figures: Sequence[Figure]) -> dict[tuple[int, ...], str]:
    """By table, row and column. A cell that gives a size and more is marked as the size."""
    roles: dict[tuple[int, ...], str] = {}
    for figure in figures:
        for name, (_, place) in figure.labels.items():
            role = "size" if name == "unit_name" else name
            if role in ROLES and roles.get(place[:3]) != "size":
                roles[place[:3]] = role
    return roles | {figure.place[:3]: role_of(figure) for figure in figures}


def units_read(figures: Sequence[Figure]) -> dict[str, str]:
    units = {role_of(figure): figure.printed_unit or figure.unit for figure in reversed(figures)}
    return {role: unit for role, unit in units.items() if unit and units_for(role)}


def rows_of(figures: Sequence[Figure]) -> list[Row]:
    """Figures with the same labels share a row."""
    rows: dict[tuple[tuple[str, str], ...], Row] = {}
    for figure in figures:
        labels = {name: text for name, text in figure.fields.items() if name not in OF_THE_FIGURE}
        key = (*sorted(labels.items()), ("", figure.fields.get("repeat", "")))
        role, name = role_of(figure), figure.fields.get("name", "")
        words = FIGURES[role].words if role in FIGURES and role != "dimension" else name
        rows.setdefault(key, Row(labels, {})).figures[f"{words} {figure.unit}".strip()] = figure
    return list(rows.values())


def label_names(rows: Sequence[Row]) -> list[str]:
    names = dict.fromkeys(name for row in rows for name in row.labels)
    return [name for name in dict.fromkeys((*FIRST_LABELS, *names)) if name in names]


def agreements(rows: Sequence[Row]) -> Iterator[Agreement]:
    """The laws that these rows let be tried."""
    speeds, powers, efficiencies = [], [], []
    for row in rows:
        ratio, fast, slow, motor_kw = (
            _number(row.labels.get(name, ""))
            for name in ("ratio", "input_rpm", "output_rpm", "motor_kw")
        )
        last_digit = 10.0 ** -len(row.labels.get("output_rpm", "").partition(".")[2])
        if ratio and fast and slow:
            off = abs(slow * ratio / fast - 1)
            speeds.append(off <= physics.SPEED_TOLERANCE + last_digit / 2 / slow)
        given = {role_of(figure): figure for figure in row.figures.values() if figure.value}
        torque, power = given.get("torque"), given.get("power") or given.get("output_power")
        rpm, kw = slow or (fast / ratio if ratio else 0), power.value if power else motor_kw
        if torque and torque.value and rpm and kw:
            efficiency = torque.value * rpm / NM_RPM_PER_KW / kw
            slack = 1 + _rounding(torque) + _rounding(power) + (slow and last_digit / 2 / slow)
            least = float(physics.least_efficiency(np.array([ratio or np.nan]))[0])
            least = LEAST_AT_OUTPUT if power and role_of(power) == "output_power" else least
            powers.append(least / slack <= efficiency <= physics.MAX_EFFICIENCY * slack)
            efficiencies.append(efficiency)
    if powers:
        usual = f", at an efficiency of about {median(efficiencies) * 100:,.0f} %"
        yield _agreement("Torque × speed agrees with power", powers, usual)
    if speeds:
        yield _agreement("Output speed × ratio agrees with input speed", speeds)


def _agreement(law: str, holds: list[bool], more: str = "") -> Agreement:
    text = f"{law} in {sum(holds)} of {len(holds)} rows{more}."
    return Agreement(text, sum(holds) >= GOOD_SHARE * len(holds))


def _rounding(figure: Figure | None) -> float:
    if not (figure and figure.value and figure.step):
        return 0
    return figure.step / figure.value / 2


def _number(label: str) -> float:
    """0 for a range, or for none."""
    try:
        return float(label)
    except ValueError:
        return 0
