"""An answer as a page offers it, whether to the form's duty or to a row of a list."""

from collections.abc import Mapping
from typing import NamedTuple

from fastapi.responses import HTMLResponse, Response

from gearcat import Answer, Candidate, InputError
from gearcat.web.comparison import side_by_side
from gearcat.web.guards import SHEET_POLICY
from gearcat.web.wording import link

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Offers(NamedTuple):
    answer: Answer
    unit: str
    """The one whose working is asked for."""
    page: tuple[object, ...]
    sheet: tuple[object, ...]
    query: Mapping[str, str]

    @property
    def units(self) -> dict[str, Candidate]:
        """By a name that still means the same unit when a rebuild has changed the ranking."""
        shown = self.answer.candidates or filter(None, [self.answer.closest])
        return {f"{found.catalog} {found.label}": found for found in shown}

    @property
    def facts(self) -> list[list[tuple[str, str]]]:
        return side_by_side(self.units.values())

    @property
    def chosen(self) -> Candidate | None:
        return self.units.get(self.unit) or self.answer.best or self.answer.closest

    def address(self, path: tuple[object, ...], unit: str) -> str:
        return link(*path, **self.query, unit=unit)

    def for_sheet(self) -> Candidate | None:
        if self.unit and self.unit not in self.units:
            raise InputError(f"{self.unit} is not a candidate for this duty now. Select again.")
        return self.chosen


def printable(html: str) -> Response:
    return HTMLResponse(html, headers={"Content-Security-Policy": SHEET_POLICY})


def download(data: bytes | str, name: str) -> Response:
    headers = {
        "Content-Disposition": f"attachment; filename*=UTF-8''{link(name)[1:]}",
        "Content-Security-Policy": SHEET_POLICY,
    }
    return Response(data, headers=headers, media_type=XLSX if ".xlsx" in name else "text/html")
