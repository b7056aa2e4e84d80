"""A finished working as a candidate: its verdict, the reasons, and every figure in doubt."""

import math

from gearcat.selection.candidate import Candidate, Verdict
from gearcat.selection.catalog.figures import Figure, describe
from gearcat.selection.catalog.units import Unit
from gearcat.selection.ladders import speed_error_pct
from gearcat.selection.unchecked import unchecked
from gearcat.selection.working import Working

OTHERWISE = {
    "fits": "Otherwise the unit fits.",
    "needs_cooling": "Otherwise the unit fits, with cooling.",
    "consult": "Confirming it would not settle the other doubts.",
}


def candidate(work: Working, unit: Unit) -> Candidate:
    duty, figures = work.duty, work.all_figures()
    torque = work.rated_torque_nm
    torque = float(torque) if torque and math.isfinite(torque) else None
    gaps = {} if work.failed else unchecked(work)
    verdict: Verdict = "consult" if gaps else work.verdict(figures)
    reasons = [*gaps.values(), *_reasons(work, figures)]
    if_confirmed = None
    drafted = work.catalog.unconfirmed
    if drafted and not work.failed and any(figure.grid in drafted for figure in figures):
        if_confirmed, verdict = verdict, "consult"
        reasons.append(
            f"The recipe is a draft that nobody has confirmed. {OTHERWISE[if_confirmed]} Hold it "
            f"against the catalog with `gearcat recipe confirm {work.catalog.id}`."
        )
    remarks = [describe(figure) for figure in figures if figure.status != "printed"]
    consult = [] if work.failed else reasons
    rpm = unit.output_rpm(duty.input_rpm)
    return Candidate(
        source=work.catalog.about,
        series=unit.series,
        size=unit.size,
        variant=_variant(unit),
        ratio=unit.ratio or None,
        actual_ratio=unit.actual_ratio or duty.input_rpm / rpm,
        output_rpm=rpm,
        speed_error_pct=speed_error_pct(duty, unit),
        verdict=verdict,
        reasons=tuple(dict.fromkeys(reasons)),
        checks=tuple(work.checks),
        values=tuple(work.values),
        figures=figures,
        assumptions=tuple(dict.fromkeys(work.assumptions)),
        caveats=tuple(dict.fromkeys(consult + work.caveats + remarks)),
        rated_torque_nm=torque,
        service_factor=torque / work.load_nm if torque else None,
        cooling=_cooling(work),
        motor_kw=work.motor_kw,
        details=work.details,
        unit=unit,
        label=unit.name or _label(unit),
        unchecked=tuple(gaps),
        if_confirmed=if_confirmed,
        continuous=work.continuous,
        efficiency=work.efficiency,
    )


def _variant(unit: Unit) -> str | None:
    """A gearmotor is told from the others of its size by its motor."""
    motor = unit.motor or (unit.motor_kw and f"{unit.motor_kw:g} kW")
    return f"{unit.variant or ''} {motor}".strip() if motor else unit.variant


def _label(unit: Unit) -> str:
    alone = unit.size.startswith(unit.series.partition("/")[0]) and not unit.size.isdigit()
    name = unit.printed_name or (unit.size if alone else f"{unit.series} {unit.size}")
    variant = _variant(unit)
    return f"{name} {variant}" if variant and variant not in name else name


def _reasons(work: Working, figures: tuple[Figure, ...]) -> list[str]:
    if work.failed:
        return [c.summary for c in work.checks if c.ok is False and c.on_fail == "reject"]
    reasons = work.reasons + [describe(figure) for figure in figures if figure.doubtful]
    for check in work.checks:
        unexplained = check.ok is None and not reasons and not work.gaps
        asks = check.ok is False and check.on_fail == "consult" and check.name not in work.explained
        if unexplained or asks:
            reasons.append(check.summary)
    if work.needs_cooling:
        reasons.append(_why_cooling(work))
    return reasons


def _why_cooling(work: Working) -> str:
    how = (work.cooling or "auxiliary").replace("_", " ")
    hot = next((c for c in work.checks if c.ok is False and c.on_fail == "cooling"), None)
    if hot is None:
        unrated = any(c.ok is None and c.on_fail == "cooling" for c in work.checks)
        return f"It {'may need' if unrated else 'needs'} cooling ({how})."
    return (
        f"It needs cooling ({how}): {hot.required.text} is above its thermal limit of "
        f"{hot.available.text}."
    )


def _cooling(work: Working) -> str | None:
    """None where heat was not checked, or could not be."""
    if work.cooling or work.needs_cooling:
        return work.cooling or "auxiliary"
    heat = [c for c in work.checks if c.on_fail == "cooling" or c.name.startswith("thermal")]
    return "none" if heat and all(check.ok for check in heat) else None
