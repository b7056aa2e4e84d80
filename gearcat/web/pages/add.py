"""Add: a catalog or a new edition is dropped in, read behind the page, and accounted for."""

from collections.abc import Mapping
from itertools import takewhile

from fastapi import APIRouter, Request
from fastapi.responses import RedirectResponse, Response
from markupsafe import Markup

from gearcat import InputError
from gearcat.editions.account import account, has_ratings
from gearcat.editions.diff_report import diff_html
from gearcat.pipeline.store.folders import catalogs, checked_name
from gearcat.pipeline.store.source_types import SOURCE_SUFFIXES
from gearcat.web.adding import Adding
from gearcat.web.site import Site, ThisSite
from gearcat.web.uploads import UploadError, receive
from gearcat.web.wording import link

router = APIRouter()
MAX_BYTES = 500_000_000
"""A maker's full catalog of a thousand pages, scanned, comes to about half of this."""


@router.get("/add")
def form(site: ThisSite, catalog: str = "") -> Response:
    return _form(site, {"catalog": catalog})


@router.post("/add")
async def add(site: ThisSite, request: Request) -> Response:
    try:
        upload, typed = await receive(request, MAX_BYTES, SOURCE_SUFFIXES)
    except UploadError as error:
        return _form(site, {}, str(error), error.status)
    try:
        catalog = _catalog_id(site, typed.get("catalog", ""))
        edition = checked_name(typed.get("edition", ""), "an edition")
    except InputError as error:
        upload.discard()
        return _form(site, typed, str(error), 400)
    job = Adding(site.workspace, upload, catalog, edition, typed.keys() & {"protected", "keep"})
    site.addings[job.id] = job
    return RedirectResponse(link("add", job.id), 303)


@router.get("/add/{job_id}")
def outcome(site: ThisSite, job_id: str) -> Response:
    if not (job := site.addings.get(job_id)):
        return RedirectResponse(link("add"))
    if job.running:
        return site.page("adding", job=job)
    if not (added := job.added):
        typed = dict.fromkeys(job.ticked, "on") | {"catalog": job.catalog, "edition": job.edition}
        return _form(site, typed, job.fault, 400 if job.fault else 200, cancelled=not job.fault)
    about = added.catalog, added.edition
    counts = [one for one in site.workspace.summary() if (one.catalog, one.edition) == about]
    diff = None
    if counts and added.previous:
        diff = site.workspace.diff(added.catalog, added.previous, added.edition)
    return site.page(
        "added",
        job=job,
        added=added,
        count=counts[0] if counts else None,
        diff=diff,
        account=_account(site, added.catalog) if counts else [],
        rated=bool(counts) and has_ratings(site.workspace, added.catalog),
        report=Markup(diff_html(diff, whole_page=False)) if diff else "",  # It comes escaped.
    )


@router.post("/add/{job_id}/cancel")
def cancel(site: ThisSite, job_id: str) -> Response:
    if job := site.addings.get(job_id):
        job.cancel()
    return RedirectResponse(link("add", job_id), 303)


def _account(site: Site, catalog: str) -> list[tuple[str, list[str]]]:
    """Each line with its items. What to do next is for the terminal, and the page has buttons."""
    lines: list[tuple[str, list[str]]] = []
    for line in takewhile("Next:".__ne__, account(site.workspace, catalog)):
        if line.startswith("  ") and lines:
            lines[-1][1].append(line.strip())
        else:
            lines.append((line, []))
    return lines


def _catalog_id(site: Site, typed: str) -> str:
    """People type `Acme Gears` for the catalog that is filed as `acme-gears`."""
    name = checked_name("-".join(typed.split()), "a catalog")
    known = catalogs(site.workspace.path)
    same = [one for one in known if one.casefold() == name.casefold()]
    return name if name in known or not same else same[0]


def _form(
    site: Site,
    typed: Mapping[str, str],
    fault: str = "",
    status: int = 200,
    cancelled: bool = False,
) -> Response:
    return site.page(
        "add",
        status,
        typed=typed,
        fault=fault,
        cancelled=cancelled,
        known=catalogs(site.workspace.path),
        running=[job for job in list(site.addings.values()) if job.running],
        suffixes=SOURCE_SUFFIXES,
        max_bytes=MAX_BYTES,
    )
