"""Select: a duty, its candidates side by side, and the calculation sheet."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response

from gearcat import Answer, Candidate, Duty, DutyError, InputError, calculation_sheet
from gearcat.sizing.duty_files import read_duty
from gearcat.web.comparison import side_by_side
from gearcat.web.duty_form import duty_query, form_groups, given_keys
from gearcat.web.guards import SHEET_POLICY
from gearcat.web.pages.start import has_figures, start_page
from gearcat.web.site import Site, ThisSite, records
from gearcat.web.wording import link

router = APIRouter()
MAX_SAVED_DUTIES = 60


@router.get("/select")
def select(site: ThisSite, request: Request, unit: str = "") -> Response:
    given = given_keys(request, besides=["unit"])
    if any(not text.strip() for text in request.query_params.values()):
        # A form sends its blank fields too, and the address is meant to be passed on.
        return RedirectResponse(link("select", **given, unit=unit), 303)
    if not has_figures(site):
        return start_page(site)
    answer, fault = None, ""
    try:
        answer = site.workspace.select(given) if given else None
    except DutyError as error:
        fault = str(error)
    offered = _offered(answer) if answer else {}
    return site.page(
        "select",
        400 if fault else 200,
        given=given,
        groups=form_groups(given, fault),
        fault=fault,
        answer=answer,
        offered=offered,
        facts=side_by_side(offered.values()),
        chosen=_chosen(answer, unit) if answer else None,
        saved=[] if given else list(_saved(site.workspace.path)),
        suggestions=_suggestions(site),
    )


@router.get("/sheet")
def sheet(site: ThisSite, request: Request, unit: str = "") -> Response:
    answer = site.workspace.select(given_keys(request, besides=["unit"]))
    if unit and unit not in _offered(answer):
        raise InputError(f"{unit} is not a candidate for this duty now. Select again.")
    html = calculation_sheet(answer, _chosen(answer, unit))
    return HTMLResponse(html, headers={"Content-Security-Policy": SHEET_POLICY})


def _offered(answer: Answer) -> dict[str, Candidate]:
    """By a name that still means the same unit when a rebuild has changed the ranking."""
    shown = answer.candidates or filter(None, [answer.closest])
    return {f"{found.catalog} {found.label}": found for found in shown}


def _chosen(answer: Answer, unit: str) -> Candidate | None:
    return _offered(answer).get(unit) or answer.best or answer.closest


def _suggestions(site: Site) -> dict[str, list[str]]:
    listed = {
        "application": records(site.workspace.applications()),
        "catalog": site.rows("editions"),
    }
    return {key: sorted({row[key] for row in rows}) for key, rows in listed.items()}


def _saved(root: Path) -> Iterator[tuple[str, Duty, dict[str, str]]]:
    for path in sorted((root / "duties").glob("*.toml"))[:MAX_SAVED_DUTIES]:
        with suppress(DutyError, InputError):  # `make` reports a broken one.
            duty = read_duty(path)
            yield duty.name or path.stem, duty, duty_query(duty)
