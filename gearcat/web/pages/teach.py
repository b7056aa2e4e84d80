"""Teach: each table on its printed page, to confirm, or to say what its columns are."""

from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Form, Query
from fastapi.responses import RedirectResponse, Response
from pydantic import BaseModel, Field, ValidationError

from gearcat import InputError
from gearcat.evidence.excerpts import unchanged_source
from gearcat.evidence.page_pictures import page_count, page_picture
from gearcat.evidence.printed_tables import extracted
from gearcat.pipeline.model.grid import Box
from gearcat.pipeline.store.folders import catalogs
from gearcat.teaching import history, lesson, results, saving
from gearcat.teaching.open_catalog import OpenCatalog, open_catalog
from gearcat.web.lesson_view import LessonView, table_picture
from gearcat.web.overlay import outline
from gearcat.web.pages.start import start_page
from gearcat.web.site import Note, Site, ThisSite
from gearcat.web.wording import counted, link

router = APIRouter()
MIN_BOX_PCT = 1
Percent = Annotated[float, Field(ge=0, le=100)]


class Asked(BaseModel):
    table: int | None = None
    lesson: str = ""
    ask: str = ""
    at: int = Field(0, ge=0)
    verb: str = ""
    what: str = ""
    value: str = ""
    part: bool = False
    """Only the lesson, for the page to put in place of its own."""


class Drawn(BaseModel):
    file: str
    left: Percent
    top: Percent
    right: Percent
    bottom: Percent


@router.get("/teach")
def choose(site: ThisSite) -> Response:
    listed = [one for one in site.workspace.status() if one.editions]
    if len(listed) == 1:
        return RedirectResponse(link("teach", listed[0].catalog))
    return site.page("teach_catalogs", listed=listed) if listed else start_page(site)


@router.get("/teach/{catalog}")
def teach(site: ThisSite, catalog: str, asked: Annotated[Asked, Query()]) -> Response:
    opened = open_catalog(site.workspace.path, catalog)
    if not opened.layouts:
        return RedirectResponse(link("teach", catalog, "page", 1))
    index = opened.first_of(opened.layouts[0]) if asked.table is None else asked.table
    view, refusal = LessonView(opened, index, _lesson(asked.lesson), asked.ask, asked.at), ""
    try:
        view.act(asked.verb, asked.what, asked.value)
    except (InputError, ValidationError) as error:
        refusal = str(error) if isinstance(error, InputError) else "That is too long. Shorten it."
    shown = {"view": view, "refusal": refusal, "lessons": lesson, "results": results}
    if asked.part:
        return site.page("lesson", **shown, opened=opened)
    return site.page("teach", **shown, **_frame(site, opened))


@router.get("/teach/{catalog}/picture/{index}")
def picture(site: ThisSite, catalog: str, index: int) -> Response:
    if not (found := table_picture(open_catalog(site.workspace.path, catalog), index)):
        raise InputError("This table is printed on no page.")
    return Response(found.png, media_type="image/png")


@router.get("/teach/{catalog}/page/{number}")
def page(site: ThisSite, catalog: str, number: int, file: str = "", png: bool = False) -> Response:
    opened = open_catalog(site.workspace.path, catalog)
    files = list(extracted(opened.edition).sources)
    path = unchanged_source(opened.edition, file or files[0])
    if not 0 < number <= (pages := page_count(path)):
        raise InputError(f"{path.name} has {counted(pages, 'page')} to draw on.")
    drawn = page_picture(path, number)
    if png:
        return Response(drawn.png, media_type="image/png")
    outlines = [
        (grid.index, outline(drawn.view, grid.table.box))
        for grid in opened.printed.book.grids
        if (grid.table.file, grid.table.page) == (path.name, number) and grid.table.box
    ]
    shown = {"number": number, "pages": pages, "file": path.name, "files": files}
    frame = _frame(site, opened)
    return site.page("teach_page", **shown, **frame, outlines=outlines, size=drawn.view.size_px)


@router.post("/teach/{catalog}/page/{number}")
def box(site: ThisSite, catalog: str, number: int, drawn: Annotated[Drawn, Form()]) -> Response:
    opened, root = open_catalog(site.workspace.path, catalog), site.workspace.path
    _, _, width, height = page_picture(
        unchanged_source(opened.edition, drawn.file), number
    ).view.area
    (left, right), (top, bottom) = (
        sorted((drawn.left, drawn.right)),
        sorted((drawn.top, drawn.bottom)),
    )
    area = left * width / 100, top * height / 100, right * width / 100, bottom * height / 100
    found: list[int] = []

    def add() -> str:
        if min(right - left, bottom - top) < MIN_BOX_PCT:
            raise InputError(
                "The box is too small. Drag from one corner of the table to the other."
            )
        saving.add_box(opened, drawn.file, number, area)
        try:
            site.workspace.extract(catalog)
            found.extend(_tables_in(open_catalog(root, catalog), drawn.file, number, area))
            if not found:
                raise InputError("No table can be read in that box, so it is not kept.")
        except InputError:
            history.undo(root, catalog)
            site.workspace.extract(catalog)
            raise
        return "The table in your box is read. Now say what it holds."

    _change(site, catalog, add)
    back = link("teach", catalog, "page", number, file=drawn.file)
    return RedirectResponse(link("teach", catalog, table=found[0]) if found else back, 303)


@router.post("/teach/{catalog}/save")
def save(site: ThisSite, catalog: str, asked: Annotated[Asked, Form()]) -> Response:
    def write() -> str:
        if not (taught := _lesson(asked.lesson)):
            raise InputError("Nothing has been said of this table yet.")
        saved = saving.teach(open_catalog(site.workspace.path, catalog), asked.table or 0, taught)
        figures, tables = counted(saved.figures, "figure"), counted(saved.tables, "table")
        unread = "".join(f" It does not read the table at {one}." for one in saved.unread[:5])
        more = f" Nor {len(saved.unread) - 5} more." if saved.unread[5:] else ""
        return f"Saved. The lesson reads {figures} from {tables}.{unread}{more}"

    kept = "" if _change(site, catalog, write) else asked.lesson
    return RedirectResponse(link("teach", catalog, table=asked.table, lesson=kept), 303)


@router.post("/teach/{catalog}/skip")
def skip(site: ThisSite, catalog: str, asked: Annotated[Asked, Form()]) -> Response:
    def write() -> str:
        opened, taught = open_catalog(site.workspace.path, catalog), _lesson(asked.lesson)
        count = saving.leave_out(opened, asked.table or 0, bool(taught and taught.is_for_one_table))
        return f"{counted(count, 'table')} marked as not needed."

    done = _change(site, catalog, write)
    return RedirectResponse(link("teach", catalog, table=None if done else asked.table), 303)


@router.post("/teach/{catalog}/undo")
def undo(site: ThisSite, catalog: str) -> Response:
    def write() -> str:
        said = history.last_change(site.workspace.path, catalog)
        history.undo(site.workspace.path, catalog)
        site.workspace.extract(catalog)  # It may have been a box.
        return f"Undone: {said}"

    _change(site, catalog, write)
    return RedirectResponse(link("teach", catalog), 303)


@router.post("/teach/{catalog}/confirm")
def confirm(site: ThisSite, catalog: str) -> Response:
    catalogs(site.workspace.path, catalog)
    site.rebuilder.wait()
    try:
        done = site.workspace.confirm_recipe(catalog)
    except InputError as error:
        site.notes[catalog] = Note(str(error), failed=True)
        return RedirectResponse(link("teach", catalog), 303)
    return RedirectResponse(link("teach", done.catalog, "confirmed"), 303)


@router.get("/teach/{catalog}/confirmed")
def confirmed(site: ThisSite, catalog: str) -> Response:
    opened = open_catalog(site.workspace.path, catalog)
    return site.page("confirmed", **_frame(site, opened))


def _lesson(text: str) -> lesson.Lesson | None:
    try:
        return lesson.Lesson.model_validate_json(text).checked() if text else None
    except ValidationError:
        raise InputError(
            "The lesson in this address cannot be read. Open the table again."
        ) from None


def _change(site: Site, catalog: str, write: Callable[[], str]) -> bool:
    """The next page says how it went, and the database follows behind it."""
    catalogs(site.workspace.path, catalog)
    try:
        site.notes[catalog] = Note(write(), failed=False)
    except (InputError, OSError) as error:
        site.notes[catalog] = Note(str(error), failed=True)
        return False
    site.rebuilder.request(catalog)
    return True


def _tables_in(opened: OpenCatalog, file: str, page: int, area: Box) -> list[int]:
    return [
        grid.index
        for grid in opened.printed.book.grids
        if (grid.table.file, grid.table.page) == (file, page)
        and (own := grid.table.box)
        and area[0] <= (own[0] + own[2]) / 2 <= area[2]
        and area[1] <= (own[1] + own[3]) / 2 <= area[3]
    ]


def _frame(site: Site, opened: OpenCatalog) -> dict[str, object]:
    catalog = opened.edition.catalog
    return {
        "opened": opened,
        "note": site.notes.pop(catalog, None),
        "last_change": history.last_change(site.workspace.path, catalog),
    }
