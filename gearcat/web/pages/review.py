"""Review: the open findings one at a time, and the decision about each."""

import threading
from collections import Counter
from typing import Annotated, Literal

from fastapi import APIRouter, Form
from fastapi.responses import RedirectResponse, Response
from pydantic import BaseModel

from gearcat import InputError, PrintedTable
from gearcat.pipeline.validate.corrections.withdraw import withdraw
from gearcat.web.pages.figure import evidence
from gearcat.web.rebuild import Decided
from gearcat.web.site import Record, Site, ThisSite, records
from gearcat.web.table_layout import lay_out
from gearcat.web.wording import link

router = APIRouter()
DECIDED = ("corrected", "accepted")
_deciding = threading.Lock()
"""So that a form which is sent twice writes one line."""


class Decision(BaseModel):
    action: Literal["correct", "accept"]
    value: str = ""
    reason: str = ""


@router.get("/review")
def first(site: ThisSite, catalog: str = "", recorded: str = "") -> Response:
    queue = _open_findings(site)
    if chosen := _of_catalog(queue, catalog):
        return RedirectResponse(link("review", chosen[0]["id"], catalog=catalog, recorded=recorded))
    counts = Counter(row["catalog"] for row in queue)
    return site.page("reviewed", catalog=catalog, counts=counts, recorded=_receipt(site, recorded))


@router.get("/review/{finding_id}")
def review(site: ThisSite, finding_id: str, catalog: str = "", recorded: str = "") -> Response:
    if recorded and not site.rows("finding", id=finding_id):
        return first(site, catalog, recorded)  # The decision before has settled this one too.
    return _page(site, _finding(site, finding_id), catalog, recorded=recorded)


@router.post("/review/{finding_id}")
def decide(
    site: ThisSite, finding_id: str, decision: Annotated[Decision, Form()], catalog: str = ""
) -> Response:
    with _deciding:
        finding = _finding(site, finding_id)
        before = [row["id"] for row in _of_catalog(_open_findings(site), catalog)]
        try:
            _record(site, finding, decision)
        except (InputError, OSError) as error:
            return _page(site, finding, catalog, typed=decision, fault=str(error))
    later = before[before.index(finding_id) + 1 :] if finding_id in before else []
    following = [row["id"] for row in _open_findings(site) if row["id"] in later][:1]
    return RedirectResponse(link("review", *following, catalog=catalog, recorded=finding_id), 303)


@router.post("/review/{finding_id}/undo")
def undo(site: ThisSite, finding_id: str, catalog: str = "") -> Response:
    with _deciding:
        waiting = [one for one in site.rebuilder.waiting() if one.finding == finding_id]
        finding = _finding(site, finding_id)
        try:
            if not (waiting[-1].said if waiting else finding["state"] in DECIDED):
                raise InputError("There is no decision on this finding to undo.")
            withdraw(site.workspace.path, finding | ({"state": "open"} if waiting else {}))
        except (InputError, OSError) as error:
            return _page(site, finding, catalog, fault=str(error))
        _rebuild(site, finding, "")
    return RedirectResponse(link("review", finding_id, catalog=catalog, recorded=finding_id), 303)


@router.get("/decided")
def decided(site: ThisSite, catalog: str = "") -> Response:
    found = records(site.workspace.findings(catalog or None))
    return site.page(
        "decided", catalog=catalog, findings=[row for row in found if row["state"] in DECIDED]
    )


def _record(site: Site, finding: Record, decision: Decision) -> None:
    if finding["state"] != "open":
        raise InputError("This finding has been decided. To change that, undo the decision first.")
    if decision.action == "correct":
        site.workspace.correct(finding["id"], decision.value, reason=decision.reason, rebuild=False)
        _rebuild(site, finding, f"correct {decision.value.strip()}")
    else:
        site.workspace.accept(finding["id"], reason=decision.reason, rebuild=False)
        _rebuild(site, finding, "accept")


def _rebuild(site: Site, finding: Record, said: str) -> None:
    about = finding["id"], finding["catalog"], finding["edition"], frozenset(finding["cell_ids"])
    site.rebuilder.request(finding["catalog"], Decided(*about, said))


def _receipt(site: Site, finding_id: str) -> Decided | None:
    """An address alone cannot make the page say that something was recorded."""
    latest = site.rebuilder.latest
    return latest if latest and latest.finding == finding_id else None


def _page(
    site: Site,
    finding: Record,
    catalog: str,
    typed: Decision | None = None,
    fault: str = "",
    recorded: str = "",
) -> Response:
    queue = _open_findings(site)
    about = finding["catalog"], finding["edition"], finding["cell_ids"]
    suggested = finding["suggested"] or ""
    # A shifted row has a field too, but there the figures are out of place and the label is right.
    label = finding["printed"] or "" if finding["field"] and " by " not in suggested else ""
    shown = evidence(site, *about, "" if finding["field"] else suggested, label)
    printed = None if shown else _table_of(site, finding)
    return site.page(
        "review",
        400 if fault else 200,
        finding=finding,
        evidence=shown,
        label=label,
        printed=printed,
        layout=lay_out(printed) if printed else None,
        queue=[row["id"] for row in _of_catalog(queue, catalog)],
        counts=Counter(row["catalog"] for row in queue),
        catalog=catalog,
        # Neither choice is ticked at first, so that no suggestion is recorded by a slip.
        typed=typed or {"action": "", "value": suggested, "reason": ""},
        fault=fault,
        recorded=_receipt(site, recorded),
    )


def _table_of(site: Site, finding: Record) -> PrintedTable | None:
    for row in site.rows("table_of_finding", id=finding["id"]):
        catalog, edition = finding["catalog"], finding["edition"]
        return site.workspace.printed_table(catalog, row["grid"], edition=edition)
    return None


def _finding(site: Site, finding_id: str) -> Record:
    """Its state is `waiting` where a rebuild has yet to say what became of it."""
    waiting = site.rebuilder.waiting()
    found = site.rows("finding", id=finding_id)
    if not found:
        raise InputError(f"There is no finding {finding_id!r}. A rebuild may have settled it.")
    is_open = found[0]["state"] == "open"
    if any(one.touches(found[0]) if is_open else one.finding == finding_id for one in waiting):
        return found[0] | {"state": "waiting"}
    return found[0]


def _open_findings(site: Site) -> list[Record]:
    # Read in this order, a rebuild that ends in between cannot bring a decided finding back.
    waiting = site.rebuilder.waiting()
    found = records(site.workspace.findings(state="open"))
    return [row for row in found if not any(one.touches(row) for one in waiting)]


def _of_catalog(findings: list[Record], catalog: str) -> list[Record]:
    return [row for row in findings if catalog in ("", row["catalog"])]
