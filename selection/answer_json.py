"""An answer as plain dicts and lists, for JSON."""

import math
from functools import lru_cache
from operator import attrgetter
from typing import Any

from gearcat.selection.candidate import Candidate, Check
from gearcat.selection.catalog.figures import Figure, Value
from gearcat.selection.duty.model import Duty

Record = dict[str, Any]
FACTS = (
    "catalog",
    "edition",
    "series",
    "size",
    "variant",
    "ratio",
    "verdict",
    "actual_ratio",
    "output_rpm",
    "speed_error_pct",
    "service_factor",
    "rated_torque_nm",
    "cooling",
    "motor_kw",
    "weight_kg",
    "oil_l",
    "input_shaft_mm",
    "output_shaft_mm",
)
_FACTS_OF = attrgetter(*FACTS)


def plain(value: Any) -> Any:
    """Six significant digits, whole numbers without a point, and None for a missing one.

    >>> plain(75.00000000000001), plain(1 / 3), plain(float("nan")), plain(2530001.0)
    (75, 0.333333, None, 2530001)
    """
    return _rounded(value) if isinstance(value, float) else value


@lru_cache(maxsize=1024)  # An answer has the same few numbers again and again.
def _rounded(value: float) -> float | None:
    if value.is_integer():
        return int(value)
    if -1e5 < value < 1e5:
        rounded = float(f"{value:.6g}")
        return int(rounded) if rounded.is_integer() else rounded
    return round(value) if math.isfinite(value) else None


def duty_record(duty: Duty) -> Record:
    """The keys as given, in our units, and under `worked_out` the load and speeds that follow."""
    record = {name: plain(value) for name, value in duty.given.items()}
    if duty.phases:
        record["phases"] = [{k: plain(v) for k, v in p._asdict().items()} for p in duty.phases]
    names = ("power_kw", "torque_nm", "input_rpm", "output_rpm", "ratio")
    return record | {"worked_out": {name: plain(getattr(duty, name)) for name in names}}


def facts(found: Candidate) -> Record:
    known = dict(zip(FACTS, map(plain, _FACTS_OF(found)), strict=True))
    return known if found.ratio else known | {"actual_ratio": None}


def candidate_record(found: Candidate) -> Record:
    cooler, smaller = found.without_cooling, found.might_do
    return facts(found) | {
        "label": found.label,
        "designation": found.designation,
        "open_parts": list(found.open_parts),
        "gear_type": found.gear_type,
        "arrangement": found.arrangement,
        "efficiency": plain(found.efficiency),
        "efficiency_assumed": found.efficiency_assumed,
        "energy_lost_kwh": plain(found.energy_lost_kwh),
        "unchecked": list(found.unchecked),
        "if_confirmed": found.if_confirmed,
        "not_loaded": list(found.not_loaded),
        "maker": found.source.maker,
        "method": found.source.method,
        "details": {name: plain(value) for name, value in found.details.items()},
        "reasons": list(found.reasons),
        "checks": [_check_record(check) for check in found.checks],
        "values": [_value_record(value) for value in found.values],
        "figures": [_figure_record(figure) for figure in found.figures],
        "assumptions": list(found.assumptions),
        "caveats": list(found.caveats),
        "without_cooling": short_record(cooler) if cooler else None,
        "might_do": short_record(smaller) if smaller else None,
    }


def short_record(found: Candidate) -> Record:
    return {
        "catalog": found.source.catalog,
        "edition": found.source.edition,
        "series": found.series,
        "size": found.size,
        "variant": found.variant,
        "ratio": plain(found.ratio),
        "verdict": found.verdict,
        "reason": "; ".join(found.reasons),
        "checks": [_check_record(check) for check in found.checks],
    }


def _check_record(check: Check) -> Record:
    name, required, available, ok, _ = check
    return {
        "name": name,
        "required": plain(required),
        "available": plain(available),
        "unit": required.unit or available.unit,
        "ok": ok,
        "formula": check.formula,
        "cell_ids": list({f.cell_id: None for f in required.figures + available.figures}),
    }


def _value_record(value: Value) -> Record:
    return {
        "symbol": value.symbol,
        "label": value.label,
        "value": plain(value),
        "unit": value.unit,
        "formula": value.working,
        "note": value.note,
        "cell_ids": [figure.cell_id for figure in value.cells],
    }


def _figure_record(figure: Figure) -> Record:
    return {
        "cell_id": figure.cell_id,
        "table": figure.table,
        "key": figure.key,
        "value": figure.value,
        "unit": figure.unit,
        "printed": figure.printed,
        "status": figure.status,
        "notes": figure.notes,
        "at_least": figure.at_least,
        "page": figure.page,
        "line": figure.line,
    }
