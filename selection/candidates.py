"""A finished working as a candidate: its verdict, the reasons, and every figure in doubt."""

import math

from gearcat.selection.answer import Candidate
from gearcat.selection.catalog.edition import Catalog
from gearcat.selection.catalog.figures import Figure, number
from gearcat.selection.catalog.units import Unit, speed_error_pct
from gearcat.selection.working import Working


def candidate(work: Working, unit: Unit) -> Candidate:
    duty, figures = work.duty, work.all_figures()
    torque = work.rated_torque_nm
    torque = float(torque) if torque and math.isfinite(torque) else None
    reasons = _reasons(work, figures)
    remarks = [describe(figure) for figure in figures if figure.status != "printed"]
    consult = [] if work.failed else reasons
    return Candidate(
        source=work.catalog.about,
        series=unit.series,
        size=unit.size,
        variant=unit.variant,
        ratio=None if unit.output_rpm else unit.ratio,
        actual_ratio=unit.actual_ratio,
        output_rpm=duty.input_rpm / unit.actual_ratio,
        speed_error_pct=speed_error_pct(duty, unit),
        verdict=work.verdict(figures),
        reasons=tuple(dict.fromkeys(reasons)),
        checks=tuple(work.checks),
        values=tuple(work.values),
        figures=figures,
        assumptions=tuple(dict.fromkeys(work.assumptions)),
        caveats=tuple(dict.fromkeys(consult + work.caveats + remarks)),
        rated_torque_nm=torque,
        service_factor=torque / duty.torque_nm if torque else None,
        cooling=_cooling(work),
        motor_kw=work.motor_kw,
        details=work.details,
        designation=unit.designation,
    )


def describe(figure: Figure) -> str:
    """What is the matter with a figure that is not plain printed."""
    value = figure.text if figure.value is None else number(figure.value)
    misplaced = value == (figure.printed or "").replace(",", ".").replace(" ", "").rstrip("*")
    what = {
        "corrected": f"{value} is as printed, but its place or label is corrected"
        if misplaced
        else f"{value} is corrected (printed {figure.printed or 'nothing'})",
        "derived": f"{value} is derived, not printed",
        "suspect": f"{value} is suspect",
        "unreadable": f"{figure.printed or 'the figure'} is unreadable",
        "on_request": "the figure is given only on request",
    }.get(figure.status, f"{value} is {figure.status}")
    place = figure.place
    return f"{place[:1].upper()}{place[1:]}: {what}. {figure.reason or ''}".strip()


def add_particulars(catalog: Catalog, found: Candidate) -> None:
    """Weight, oil and shafts. They decide nothing, so one in doubt is named and left out."""
    names = {
        "weight_kg": "weight",
        "oil_l": "oil",
        "input_shaft_mm": _shaft_name(catalog, "input_shaft", found.series),
        "output_shaft_mm": _shaft_name(catalog, "output_shaft", found.series),
    }
    for attribute, name in names.items():
        figure = dimension(catalog, name, found) if name else None
        if figure and not figure.doubtful:
            setattr(found, attribute, figure.value)
        if figure and figure.status != "printed":
            what = attribute.rpartition("_")[0].replace("_", " ").capitalize()
            found.caveats += (f"{what}. {describe(figure)}",)


def _shaft_name(catalog: Catalog, shaft: str, series: str) -> str | None:
    return catalog.parameters.get(f"{shaft}_{series}") or catalog.parameters.get(shaft)


def dimension(catalog: Catalog, name: str, unit: Unit | Candidate) -> Figure | None:
    """A unit's dimension. Among mountings it is the unit's own, or else the first printed."""
    suiting = [
        figure
        for figure in catalog.figures("dimensions", name=name, size=unit.size)
        if figure.series in (unit.series, None)
        and (ends := figure.bounds("ratio") or (0, math.inf))
        and ends[0] <= (unit.ratio or 0) <= ends[1]
    ]
    return min(
        suiting,
        key=lambda f: (f.series is None, f.field("item") is not None, f.variant != unit.variant),
        default=None,
    )


def _reasons(work: Working, figures: tuple[Figure, ...]) -> list[str]:
    if work.failed:
        return [c.summary for c in work.checks if c.ok is False and c.on_fail == "reject"]
    reasons = work.reasons + [describe(figure) for figure in figures if figure.doubtful]
    for check in work.checks:
        unexplained = check.ok is None and not reasons
        if unexplained or (check.ok is False and check.on_fail == "consult"):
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
