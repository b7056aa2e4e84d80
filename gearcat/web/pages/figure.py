"""One figure: what it is, where it is printed, and how it stands among its neighbours."""

from collections.abc import Sequence
from typing import NamedTuple

from fastapi import APIRouter
from fastapi.responses import Response

from gearcat import Excerpt, InputError
from gearcat.web.neighbour_plot import Plot, neighbour_plots
from gearcat.web.site import Record, Site, ThisSite, records
from gearcat.web.wording import link

router = APIRouter()
MAX_FIGURES_OUTLINED = 300
"""Their ids must fit in an address."""


class Evidence(NamedTuple):
    figure: Record
    excerpt: Excerpt | None
    no_excerpt: str
    """Why the source cannot be shown."""
    picture: str
    plots: list[Plot]


@router.get("/figure/{catalog}/{edition}/{cell_id}")
def figure(site: ThisSite, catalog: str, edition: str, cell_id: str) -> Response:
    keys = {"catalog": catalog, "edition": edition, "cell_id": cell_id}
    shown = evidence(site, catalog, edition, [cell_id])
    if shown is None:
        raise InputError(f"{catalog}/{edition} has no figure {cell_id!r}.")
    return site.page(
        "figure",
        evidence=shown,
        findings=site.rows("findings_of_figure", **keys),
        others=site.rows("same_cell", **keys),
    )


@router.get("/picture/{catalog}/{edition}")
def picture(
    site: ThisSite, catalog: str, edition: str, cells: str, label: str = "", whole: bool = False
) -> Response:
    excerpt = site.workspace.excerpt(catalog, cells.split(","), edition=edition, label=label)
    return Response(excerpt.picture(whole_page=whole), media_type="image/png")


def evidence(
    site: Site,
    catalog: str,
    edition: str,
    cell_ids: Sequence[str],
    suggested: str = "",
    label: str = "",
) -> Evidence | None:
    """For the first of the figures that is loaded. The excerpt marks them all."""
    found = site.rows("figure", catalog=catalog, edition=edition, cell_ids=list(cell_ids))
    if not found:
        return None
    excerpt, why_not = None, ""
    try:
        excerpt = site.workspace.excerpt(catalog, cell_ids, edition=edition, label=label)
    except InputError as error:
        why_not = str(error)
    neighbours = records(site.workspace.neighbours(catalog, found[0]["cell_id"], edition=edition))
    cells = ",".join(cell_ids[:MAX_FIGURES_OUTLINED])
    address = link("picture", catalog, edition, cells=cells, label=label)
    plots = neighbour_plots(found[0], neighbours, suggested)
    return Evidence(found[0], excerpt, why_not, address, plots)
