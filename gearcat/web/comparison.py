"""The candidates' facts, in rows that line up from one to the next."""

from collections.abc import Iterable

from gearcat import Candidate
from gearcat.web.wording import grouped, spaced


def side_by_side(candidates: Iterable[Candidate]) -> list[list[tuple[str, str]]]:
    """Each candidate's names and texts. A fact that none of them has is left out."""
    each = [_facts(found) for found in candidates]
    return [
        [(name, text or "–") for name, text in facts.items() if any(one[name] for one in each)]
        for facts in each
    ]


def _facts(found: Candidate) -> dict[str, str]:
    return {
        "type": ", ".join(map(spaced, filter(None, (found.gear_type, found.arrangement)))),
        "output": f"{grouped(found.output_rpm)} rpm ({found.speed_error_pct:+.1f} %)",
        "service factor": f"{found.service_factor:.2f}" if found.service_factor else "",
        "rated torque": _measure(found.rated_torque_nm, "Nm"),
        "efficiency": _efficiency(found),
        "cooling": spaced(found.cooling or ""),
        "motor": _measure(found.motor_kw, "kW"),
        "weight": _measure(found.weight_kg, "kg"),
        "oil": _measure(found.oil_l, "l"),
        "input shaft": _measure(found.input_shaft_mm, "mm"),
        "output shaft": _measure(found.output_shaft_mm, "mm"),
    }


def _efficiency(found: Candidate) -> str:
    if not found.efficiency:
        return ""
    return f"{found.efficiency * 100:.0f} %" + " (assumed)" * found.efficiency_assumed


def _measure(value: float | None, unit: str) -> str:
    return f"{grouped(value)} {unit}" if value else ""
