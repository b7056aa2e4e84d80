"""Browse: the catalogs, and their tables as they are printed."""

from collections import Counter

from fastapi import APIRouter
from fastapi.responses import RedirectResponse, Response

from gearcat import InputError
from gearcat.web.site import ThisSite
from gearcat.web.table_layout import lay_out
from gearcat.web.wording import link

router = APIRouter()


@router.get("/browse")
def catalogs(site: ThisSite) -> Response:
    counts = {(one.catalog, one.edition): one for one in site.workspace.summary()}
    return site.page("catalogs", editions=site.rows("editions"), counts=counts)


@router.get("/browse/{catalog}/{edition}")
def first_table(site: ThisSite, catalog: str, edition: str) -> Response:
    tables = site.rows("tables", catalog=catalog, edition=edition)
    if not tables:
        raise InputError(f"The database has no tables of {catalog}/{edition}.")
    first = max(tables, key=lambda row: (row["has_ratings"], row["figures"] > 0))
    return RedirectResponse(link("browse", catalog, edition, first["grid"]))


@router.get("/browse/{catalog}/{edition}/{grid}")
def table(site: ThisSite, catalog: str, edition: str, grid: int, cell: str = "") -> Response:
    printed = site.workspace.printed_table(catalog, grid, edition=edition)
    tables = site.rows("tables", catalog=catalog, edition=edition)
    editions = [row for row in site.rows("editions") if row["catalog"] == catalog]
    entry = next((row for row in tables if row["grid"] == grid), None)
    if entry is None:
        raise InputError(f"Table {grid} is not in the database yet. Run `gearcat build`.")
    return site.page(
        "table",
        printed=printed,
        layout=lay_out(printed),
        entry=entry,
        tables=tables,
        about=next(row for row in editions if row["edition"] == edition),
        editions=editions,
        statuses=Counter(printed.status(*place) for place in printed.figures),
        marked=cell,
    )
