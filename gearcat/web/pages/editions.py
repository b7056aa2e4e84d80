"""Editions: what changed between two of a catalog."""

from fastapi import APIRouter
from fastapi.responses import Response
from markupsafe import Markup

from gearcat.editions.diff_report import diff_html
from gearcat.web.site import ThisSite

router = APIRouter()


@router.get("/editions")
def editions(site: ThisSite, catalog: str = "", old: str = "", new: str = "") -> Response:
    known: dict[str, list[str]] = {}
    for row in site.rows("editions"):
        known.setdefault(row["catalog"], []).append(row["edition"])
    comparable = {name: listed for name, listed in known.items() if len(listed) > 1}
    catalog = catalog or next(iter(comparable), "")
    diff = site.workspace.diff(catalog, old or None, new or None) if catalog else None
    return site.page(
        "editions",
        known=known,
        comparable=comparable,
        diff=diff,
        report=Markup(diff_html(diff, whole_page=False)) if diff else "",  # It comes escaped.
    )
