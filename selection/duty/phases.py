"""Reading a varying load: a list of phases, or the same as one line of text."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from gearcat.selection.catalog.figures import number
from gearcat.selection.duty.keys import Key, key_name
from gearcat.selection.duty.known_keys import duty_keys
from gearcat.selection.errors import DutyError
from gearcat.selection.mechanics import shaft_torque_nm

TIME_SUM_TOLERANCE_PCT = 0.5
TIME = Key("time_pct", "Share of the running time.", "%", high=100)
PHASE_TEXT = re.compile(r"(.+?)(?: for |@|:)([^%]+)%?(?: at (.+))?")


class Phase(NamedTuple):
    torque_nm: float
    time_pct: float
    output_rpm: float


def read_phases(listed: object, rpm: float, decimal: str | None) -> tuple[Phase, ...]:
    if isinstance(listed, str):
        listed = [_phase_keys(part) for part in re.split(r"[;|\n]", listed) if part.strip()]
    if not isinstance(listed, list | tuple) or not all(isinstance(p, Mapping) for p in listed):
        raise DutyError("phases: give a list like [{torque_nm = 47000, time_pct = 20}, ...].")
    phases = []
    for place, keys in enumerate(listed, start=1):
        try:
            phases.append(_phase({key_name(str(k)): v for k, v in keys.items()}, rpm, decimal))
        except DutyError as error:
            raise DutyError(f"phase {place}: {error}") from None
    total = sum(phase.time_pct for phase in phases)
    if abs(total - 100) > TIME_SUM_TOLERANCE_PCT:
        raise DutyError(f"phases: time_pct adds up to {number(total)}. It must make 100.")
    if not any(phase.torque_nm for phase in phases):
        raise DutyError("phases: none has a load.")
    return tuple(phases)


def _phase_keys(text: str) -> dict[str, str]:
    found = PHASE_TEXT.fullmatch(text.strip())
    if not found:
        raise DutyError(f"phases: cannot read {text.strip()!r}. Write it like '47 kNm for 20 %'.")
    load = "power_kw" if re.search(r"(?i)(w|hp|ps|cv)\s*$", found[1]) else "torque_nm"
    return {load: found[1], "time_pct": found[2]} | ({"output_rpm": found[3]} if found[3] else {})


def _phase(keys: Mapping[str, object], rpm: float, decimal: str | None) -> Phase:
    known = {name: duty_keys()[name]._replace(low=0) for name in ("torque_nm", "power_kw")}
    known |= {"time_pct": TIME, "output_rpm": duty_keys()["output_rpm"]}
    for name in sorted(keys.keys() - known.keys()):
        raise DutyError(f"unknown key {name!r}. A phase has {', '.join(known)}.")
    read = {name: float(known[name].read(value, decimal)) for name, value in keys.items()}
    if "time_pct" not in read or ("torque_nm" in read) == ("power_kw" in read):
        raise DutyError("give time_pct, and one of torque_nm and power_kw.")
    rpm = read.get("output_rpm", rpm)
    torque = read["torque_nm"] if "torque_nm" in read else shaft_torque_nm(read["power_kw"], rpm)
    return Phase(torque, read["time_pct"], rpm)
