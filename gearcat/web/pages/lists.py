"""Lists: a drive list is dropped in, its columns are checked, and every drive gets its answer."""

from collections import Counter
from collections.abc import Callable

from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import RedirectResponse, Response

from gearcat import DutyError, InputError, calculation_sheet
from gearcat.output.labels import key_label
from gearcat.sizing.answered_lists import AnsweredRow
from gearcat.sizing.lists.columns import column_keys, read_meaning
from gearcat.sizing.lists.headings import key_of
from gearcat.sizing.lists.saved_columns import save_columns
from gearcat.sizing.lists.worksheets import MAX_LIST_BYTES
from gearcat.web.duty_form import duty_query
from gearcat.web.offers import Offers, download, printable
from gearcat.web.pages.start import has_figures, start_page
from gearcat.web.site import Site, ThisSite
from gearcat.web.sized_list import SizedList
from gearcat.web.uploads import UploadError, receive
from gearcat.web.wording import link

router = APIRouter()
SUFFIXES = (".xlsx", ".xlsm", ".csv", ".tsv", ".txt")
LISTS_KEPT = 8


@router.get("/lists")
def form(site: ThisSite) -> Response:
    return _form(site)


@router.post("/lists")
async def size(site: ThisSite, request: Request) -> Response:
    try:
        upload, _ = await receive(request, MAX_LIST_BYTES, SUFFIXES)
    except UploadError as error:
        return _form(site, str(error), error.status)
    sized = SizedList(site.workspace, upload)
    site.lists[sized.id] = sized
    for old in list(site.lists)[:-LISTS_KEPT]:
        site.lists.pop(old).upload.discard()
    return RedirectResponse(link("lists", sized.id), 303)


@router.get("/lists/{list_id}")
def answers(site: ThisSite, list_id: str, kept: bool = False) -> Response:
    if list_id not in site.lists:
        return _form(site, "That list is no longer held. Drop it in again.", 404)
    return _answers(site, site.lists[list_id], kept=kept)


@router.post("/lists/{list_id}")
async def remap(site: ThisSite, list_id: str, request: Request) -> Response:
    typed = {name: str(text).strip() for name, text in (await request.form(max_files=0)).items()}
    return await run_in_threadpool(_remap, site, _sized(site, list_id), typed)


@router.get("/lists/{list_id}/row/{number}")
def row(site: ThisSite, list_id: str, number: int, unit: str = "") -> Response:
    found, offers = _row(site, list_id, number, unit)
    query = duty_query(offers.answer.duty)
    return site.page("list_row", sized=_sized(site, list_id), row=found, offers=offers, query=query)


@router.get("/lists/{list_id}/row/{number}/sheet")
def row_sheet(site: ThisSite, list_id: str, number: int, unit: str = "") -> Response:
    _, offers = _row(site, list_id, number, unit)
    return printable(calculation_sheet(offers.answer, offers.for_sheet()))


@router.get("/lists/{list_id}/{name}")
def file(site: ThisSite, list_id: str, name: str) -> Response:
    sized = _sized(site, list_id)
    done = sized.answers()
    makers: dict[str, Callable[[], bytes | str]] = {
        "answers.xlsx": done.xlsx,
        "sheets.html": done.sheets,
        "enquiry.xlsx": lambda: done.enquiry().xlsx(),
        "enquiry.html": lambda: done.enquiry().html(),
    }
    if name not in makers:
        raise InputError("There is no such page.")
    return download(makers[name](), f"{sized.upload.path.stem}-{name}")


def _sized(site: Site, list_id: str) -> SizedList:
    if list_id not in site.lists:
        raise InputError("That list is no longer held. Drop it in again, under Lists.")
    return site.lists[list_id]


def _row(site: Site, list_id: str, number: int, unit: str) -> tuple[AnsweredRow, Offers]:
    for found in _sized(site, list_id).answers().rows:
        if found.number == number and found.answer:
            path = "lists", list_id, "row", number
            return found, Offers(found.answer, unit, path, (*path, "sheet"), {})
    raise InputError(f"Row {number} of this list has no answer.")


def _remap(site: Site, sized: SizedList, typed: dict[str, str]) -> Response:
    if "worksheet" in typed:
        sized.worksheet, sized.meanings = typed["worksheet"], {}
        return RedirectResponse(link("lists", sized.id), 303)
    changed = {}
    for column, _ in sized.columns():
        key, unit = (typed.get(f"{part}-{column.place}", "") for part in ("key", "unit"))
        if key and (key, unit) != (column.key, column.unit):
            left_over = unit == column.unit and not ((new := key_of(key)) and new.takes(unit))
            changed[column.label] = key if left_over else f"{key} {unit}".strip()
    try:
        for heading, meaning in changed.items():
            read_meaning(heading, meaning)
        sized.remap(changed)
        if keep := "keep" in typed and bool(sized.meanings):
            sized.answers()  # What does not work is not kept for the next list.
            save_columns(site.workspace.path, sized.meanings)
    except (DutyError, InputError) as error:
        return _answers(site, sized, sized.upload.explained(error))
    return RedirectResponse(link("lists", sized.id, kept=1 if keep else None), 303)


def _answers(site: Site, sized: SizedList, fault: str = "", kept: bool = False) -> Response:
    if not has_figures(site):
        return start_page(site)
    try:
        done = sized.answers()
    except (DutyError, InputError) as error:
        done, fault = None, sized.upload.explained(error)
    return site.page(
        "list",
        400 if fault else 200,
        sized=sized,
        done=done,
        fault=fault,
        kept=kept,
        columns=sized.columns(),
        keys=sorted(column_keys(), key=key_label),
        verdict_of=_verdict,
        counts=Counter(map(_verdict, done.rows if done else ())),
    )


def _verdict(row: AnsweredRow) -> str:
    if not row.answer:
        return "bad_row"
    return row.answer.best.verdict if row.answer.best else "nothing_fits"


def _form(site: Site, fault: str = "", status: int = 200) -> Response:
    return site.page(
        "lists",
        status,
        fault=fault,
        held=list(site.lists.values())[::-1],
        suffixes=SUFFIXES,
        max_bytes=MAX_LIST_BYTES,
    )
